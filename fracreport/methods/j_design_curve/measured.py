"""J as measured on a panel: from gauges round a contour, and from the crack mouth's opening."""

from __future__ import annotations

from ...trace import OWN_RULE, Check, Formula, Symbol, maximum, minimum, otherwise, when
from ...trace.expression import Comparison
from ...trace.judgement import plain
from ...worksheet import verifications as by
from ...worksheet.publications import READ
from ...worksheet.symbols import KN_PER_M, MM, MPA, E, sigma_Y
from .curve import J

# Of one row of the table of gauges.
eps_g = Symbol("eps_g", "ε", "", "Strain at a gauge")
dy = Symbol("dy", "Δy", MM, "Length of edge that a gauge stands for")
V_1 = Symbol("V_1", "V_1", MM, "Displacement at the end nearer the cracked side")
V_2 = Symbol("V_2", "V_2", MM, "Displacement at the end further from the cracked side")
w = Symbol("w", "w", MPA, "Strain work density")
sigma_g = Symbol("sigma_g", "σ", MPA, "Stress at a gauge")
term = Symbol("term", "ΔI", KN_PER_M, "One gauge's part of the contour integral")

I_DC = Symbol("I_DC", "I_DC", KN_PER_M, "Work term along the uncracked side")
I_AB = Symbol("I_AB", "I_AB", KN_PER_M, "Work term along the cracked side")
I_CA = Symbol("I_CA", "I_CA", KN_PER_M, "Traction term across the panel")
cmod = Symbol("cmod", "δ_M", MM, "Crack mouth opening displacement, as measured")
J_contour = Symbol("J_contour", "J_Γ", KN_PER_M, "J measured round the contour")
J_cmod = Symbol("J_cmod", "J_CMOD", KN_PER_M, "J from the crack mouth opening")
J_meas = Symbol("J_meas", "J_meas", KN_PER_M, "Measured J")
J_est = Symbol("J_est", "J_est", KN_PER_M, "Estimated J")
k_meas = Symbol("k_meas", "k_J", "", "Factor that raises the estimate to the measured J")


work_density = Formula(
    w,
    (
        when(abs(eps_g) <= sigma_Y / E, E * eps_g**2 / 2),
        otherwise(sigma_Y**2 / (2 * E) + sigma_Y * (abs(eps_g) - sigma_Y / E)),
    ),
    source=READ.formula("5"),
    note="The copy that was read misprints the second line of Eq. (5): it lacks the stroke in "
    "σ_Y/E, and its inequality is reversed.",
    verified=by.WORK_DENSITY,
)
edge_term = Formula(term, w * dy, source=READ.at("Section 2.1"), verified=by.WORK_DENSITY)
gauge_stress = Formula(
    sigma_g,
    maximum(minimum(E * eps_g, sigma_Y), -sigma_Y),
    source=READ.formula("4"),
    verified=by.UNCRACKED_BEAM,
)
traction_term = Formula(
    term,
    sigma_g * (V_1 - V_2) / 2,
    source=READ.formula("6"),
    note="Half of each displacement belongs to this half of the panel.",
    verified=by.UNCRACKED_BEAM,
)
contour = Formula(
    J_contour,
    2 * (I_DC - I_AB + I_CA),
    source=READ.formula("1"),
    note="The gauges cover one side of the crack plane; the factor 2 adds its mirror image.",
    valid_for=(
        Check(
            "contour-sign",
            "Measured J not negative",
            J_contour >= 0,
            OWN_RULE,
            remedy="Look for a failed gauge, or for the two sides swapped.",
            waivable=False,
        ),
    ),
    verified=by.WORK_DENSITY,
)
from_cmod = Formula(
    J_cmod,
    sigma_Y * cmod,
    source=READ.formula("10"),
    note="An approximation, found on tensile panels of HY130 steel.",
    verified=by.MEASURED_J,
)

raising = Formula(
    k_meas,
    (when(J_meas <= J_est, 1), otherwise(J_meas / J_est)),
    source=OWN_RULE,
    note="A measurement can raise J but never lower it. The searches on load and size keep this "
    "factor.",
    verified=by.MEASURED_J,
)
raised = Formula(J, k_meas * J_est, source=OWN_RULE, verified=by.MEASURED_J)
estimate_bounds = Check(
    "measured-above-estimate",
    "Estimate not below the measured J",
    J_meas <= J_est,
    OWN_RULE,
    kind="advice",
    remedy="The estimate is no bound for this panel, so the margins are uncertain.",
)


def in_words(formula: Formula) -> str:
    """From the tree that runs, so that the note cannot drift from it."""
    branches = (
        plain(Comparison((branch.expression,), ()))
        + ("" if branch.condition is None else f" if {plain(branch.condition)}")
        for branch in formula.branches
    )
    return f"{formula.symbol.display} = {', else '.join(branches)}".replace("^2", "²")
