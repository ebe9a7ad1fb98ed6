"""Read's J design curve, and the strain at which it is entered."""

from __future__ import annotations

from ...materials.stress_strain import for_steel
from ...trace import (
    DEFINITION,
    GEOMETRY,
    OWN_RULE,
    STATICS,
    Check,
    Formula,
    Symbol,
    maximum,
    otherwise,
    pi,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import READ
from ...worksheet.symbols import (
    KN_PER_M,
    MM,
    MPA,
    A_net,
    E,
    J_mat,
    K,
    R_m,
    W,
    a,
    sigma_b,
    sigma_m,
    sigma_s,
    sigma_Y,
    t,
)

eps = Symbol("eps", "ε", "", "Applied strain, remote from the flaw")
V = Symbol("V", "V", MM, "Displacement over the gauge length")
L_g = Symbol("L_g", "L_g", MM, "Gauge length")
K_T = Symbol("K_T", "K_T", "", "Elastic stress concentration factor")
sigma_res = Symbol("sigma_res", "σ_res", MPA, "Residual stress")

eps_V = Symbol("eps_V", "ε_V", "", "Mean strain over the gauge length")
sigma_st = Symbol("sigma_st", "σ_s,t", MPA, "Tensile part of the secondary stress")
e_nom = Symbol("e_nom", "e_nom", "", "Nominal strain over yield strain")
e_loc = Symbol("e_loc", "e_loc", "", "Strain at the stress concentration over yield strain")
e_res = Symbol("e_res", "e_res", "", "Residual strain over yield strain")
e_flaw = Symbol("e_flaw", "e", "", "Strain at the flaw over yield strain")
share = Symbol("cracked_share", "α", "", "Cracked fraction of the cross-section")
j = Symbol("j", "j", "", "Normalised J")
J = Symbol("J", "J", KN_PER_M, "Applied J")
J_lin = Symbol("J_lin", "J_lin", KN_PER_M, "Linear-elastic J")

GATE = 0.01
RISE_PAST_YIELD = 4 * (e_flaw - 1)

_NO_CREDIT = "No credit is taken for compression."

cracked_share = Formula(share, (W * t - A_net) / (W * t), source=GEOMETRY, verified=by.READ_GATE)
share_of_the_wall = Formula(
    share,
    a / t,
    source=GEOMETRY,
    note="Read's Section 3.4 puts a surface flaw across the whole width on the curve for through "
    "cracks. Its depth is the crack size.",
    verified=by.FULL_WIDTH_FLAW,
)
gate = Check(
    "one-percent-gate",
    "Flaw within 1 % of the cross-section",
    share <= GATE,
    READ.at("Section 3.1"),
    remedy="A larger flaw can make the net section yield, and J is then far above the curve. "
    "Use method `fad`.",
    waivable=False,
)
hardening = Check(
    "gross-yield-reachable",
    "Net section strong enough to yield the gross section",
    R_m * (1 - share) >= sigma_Y,
    STATICS,
    only_if=share <= GATE,
    remedy="With so little hardening, strain gathers at the flaw however small it is.",
    waivable=False,
)

gauge_strain = Formula(
    eps_V,
    V / L_g,
    source=READ.formula("9"),
    note="This holds the opening of the crack too, so it is not below the remote strain.",
)
tensile_secondary = Formula(
    sigma_st, maximum(sigma_s, 0), source=OWN_RULE, note=_NO_CREDIT, verified=by.EVERY_LOAD
)
nominal_strain = Formula(
    e_nom,
    (E * eps + E * eps_V + sigma_m + abs(sigma_b) + sigma_st) / sigma_Y,
    source=READ.formula("11b"),
    verified=by.EVERY_LOAD,
)
stress_below_yield = Check(
    "stress-below-yield",
    "Primary stress below yield",
    sigma_m + abs(sigma_b) < sigma_Y,
    READ.at("Section 3.4"),
    remedy="Past yield a stress does not fix the strain: give `load.strain` in its place.",
    waivable=False,
)
loads_added = Check(
    "loads-added",
    "The load is given in more than one way, and all are added",
    None,
    OWN_RULE,
    kind="advice",
    remedy="If the stress, strain or displacement describe the same load, keep one of them.",
)
own_k_unused = Check(
    "own-k",
    "The design curve cannot take `k_per_stress`",
    None,
    OWN_RULE,
    remedy="It may stand for a more severe geometry than a flat plate. Use `scf`, or method `fad`.",
)

neuber_strain = Formula(
    e_loc,
    (
        when(K_T * e_nom <= 1, K_T * e_nom, READ.formula("14a")),
        when(e_nom < 1, K_T**2 * e_nom**2, READ.formula("14b")),
        otherwise(
            K_T**2 * e_nom,
            OWN_RULE,
            "Neuber's rule with the nominal stress at yield. Read stops short of this case.",
        ),
    ),
    source=READ.formula("14"),
    valid_for=(
        Check(
            "neuber-range",
            "Nominal strain below yield at a stress concentration",
            e_nom < 1,
            READ.formula("14b"),
            only_if=K_T > 1,
            remedy="Give the local strain from your own analysis as `load.strain`, without `scf`.",
        ),
    ),
    verified=by.NEUBER,
)
unknown_residual = Formula(
    sigma_res,
    sigma_Y,
    title="Residual stress: unknown, so taken at yield",
    source=READ.at("Section 3.4"),
    verified=by.RESIDUAL_STRAIN,
)
residual_strain = Formula(
    e_res,
    maximum(sigma_res, 0) / sigma_Y,
    source=READ.at("Section 3.4"),
    note=_NO_CREDIT,
    verified=by.RESIDUAL_STRAIN,
)
strain_at_flaw = Formula(
    e_flaw,
    e_loc + e_res,
    source=DEFINITION,
    valid_for=(
        Check(
            "tested-strain",
            "Strain within the reach of Read's tests",
            e_flaw <= 9,
            READ.at("Section 2.2"),
            remedy="No panel was taken beyond about nine times the yield strain.",
        ),
    ),
    verified=by.RESIDUAL_STRAIN,
)

design_curve = Formula(
    j,
    (
        when(e_flaw <= 1, 2 * e_flaw**2, READ.formula("13a"), "Contained yielding."),
        otherwise(2 + RISE_PAST_YIELD, READ.formula("13b"), "Gross-section yielding."),
    ),
    title="Normalised J, from the design curve",
    source=READ.formula("13"),
    note="The curve is the upper bound of tests on HY130 steel.",
    verified=by.GRIFFITH,
)
applied_j = Formula(
    J,
    j * pi * a * sigma_Y**2 / E,
    source=READ.formula("11a").remarked("rearranged"),
    note="1 MPa·mm is 1 kN/m.",
    verified=by.GRIFFITH,
)
linear_j = Formula(
    J_lin,
    1000 * K**2 / E,
    source=READ.at("Appendix, Eq. (1), rearranged"),
    note="In plane stress. The factor 1000 turns m into mm.",
    verified=by.IRWIN,
)

within_toughness = Check(
    "j-toughness", "Applied J within the toughness", J <= J_mat, READ.at("Section 3.4"), "criterion"
)

nearly_elastic = Check(
    "elastic-strain",
    "Stress low enough for Hooke's law",
    sigma_m <= 0.8 * sigma_Y,
    OWN_RULE,
    remedy="Near yield a rounded curve strains more, and this method does not read "
    "`material.curve`: give `load.strain`.",
)
hardening_unknown = Check(
    "tensile-strength-unknown",
    "Yield with no tensile strength given",
    e_flaw <= 1,
    OWN_RULE,
    kind="advice",
    remedy="It is not checked that the net section can yield the gross section.",
)
measured_on_steel = for_steel(
    "design-curve",
    "the design curve was measured",
    "For another metal it is unproven: use method `fad`.",
)
