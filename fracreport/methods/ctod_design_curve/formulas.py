"""The CTOD design curves of Dawes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ...components.plate.newman_raju import Q
from ...components.plate.through_cracks import F
from ...materials.stress_strain import FERRITIC_YIELD_RATIO, STEEL_MODULUS
from ...trace import (
    DEFINITION,
    GEOMETRY,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    Verification,
    at_edge,
    maximum,
    minimum,
    otherwise,
    pi,
    when,
)
from ...trace.expression import Call, as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import DAWES
from ...worksheet.symbols import (
    MM,
    MPA,
    E,
    R_m,
    W,
    a,
    c,
    depth,
    sigma_b,
    sigma_m,
    sigma_s,
    sigma_Y,
    t,
)

delta_crit = Symbol("delta_crit", "δ_crit", MM, "Critical CTOD")
SCF = Symbol("SCF", "SCF", "", "Stress concentration factor")
sigma = Symbol("sigma", "σ", MPA, "Gross stress")
sigma_r = Symbol("sigma_r", "σ_res", MPA, "Residual stress")
sigma_1 = Symbol("sigma_1", "σ_1", MPA, "Effective local stress")
W_h = Symbol("W_h", "W_h", MM, "Width that belongs to one crack tip")
a_bar = Symbol("a_bar", "ā", MM, "Size of the equivalent through crack")
a_curve = Symbol("a_curve", "ā_curve", MM, "Size that the design curve allows")
a_net = Symbol("a_net", "ā_net", MM, "Size at which the net section yields")
a_max = Symbol("a_max", "ā_max", MM, "Greatest allowable size of a through crack")
d_max = Symbol("d_max", "d_max", MM, "Greatest depth that the ligament allows")
Phi_D = Symbol("Phi_D", "Φ_D", "", "Design curve for an infinite plate")
Phi_FW = Symbol("Phi_FW", "Φ_FWD", "", "Design curve for this width")
Phi = Symbol("Phi", "Φ", "", "Non-dimensional CTOD toughness")

_eq = DAWES.formula
_TABLE_1 = DAWES.at("Table 1")

gross_stress = Formula(sigma, sigma_m, source=DEFINITION, verified=by.DAWES_ELASTIC)
gross_stress_with_bending = Formula(
    sigma,
    sigma_m + abs(sigma_b),
    source=OWN_RULE,
    note="The curve is for tension. Bending is taken as tension, which errs on the safe side.",
    verified=by.DAWES_TABLE_1,
)
RESIDUAL_STRESS = {
    "as-welded": Formula(
        sigma_r,
        sigma_Y,
        title="Residual stress, as welded",
        source=_TABLE_1,
        verified=by.DAWES_TABLE_1,
    ),
    "pwht": Formula(
        sigma_r,
        0.25 * sigma_Y,
        title="Residual stress after heat treatment",
        source=_TABLE_1,
        note="This is the least that remains. Give any more as `secondary_stress`.",
        verified=by.DAWES_TABLE_1,
    ),
}
tensile_secondary = Symbol("sigma_S", "σ_S", MPA, "Secondary stress that counts")
no_credit_for_compression = Formula(
    tensile_secondary,
    maximum(sigma_s, 0),
    source=OWN_RULE,
    note="No credit is taken for compression.",
    verified=by.DAWES_TABLE_1,
)
local_stress = Formula(
    sigma_1,
    sigma * SCF + sigma_r + tensile_secondary,
    source=DAWES.at("Eq. (4) and Table 1"),
    valid_for=(
        Check("dawes-gross-stress", "Gross stress below yield", sigma < sigma_Y, _eq("4")),
        Check(
            "dawes-peak-stress",
            "Concentrated stress within twice yield",
            sigma * SCF <= 2 * sigma_Y,
            DAWES.at("note to Eq. (4)"),
            remedy="Beyond it the local strain needs an elastic–plastic analysis.",
        ),
    ),
    verified=by.DAWES_TABLE_1,
)
secondary_at_concentration = Check(
    "dawes-uniform-stress",
    "Secondary stress beside a stress concentration",
    sigma_s <= 0,
    DAWES.at("Table 1, Note 1"),
    kind="advice",
    only_if=SCF > 1,
    remedy="It is not multiplied by the SCF here. If it is long-range, add it to the membrane "
    "stress.",
)

half_width = Formula(
    W_h, W / 2, source=GEOMETRY, note="The paper's W is the half-width.", verified=by.DAWES_VALUES
)
whole_width = Formula(W_h, W, source=GEOMETRY)

through_size = Formula(a_bar, a, source=DEFINITION, verified=by.DAWES_CURVE)
edge_size = Formula(
    a_bar,
    F**2 * a,
    source=OWN_RULE,
    note="The paper takes an edge crack at its length. Here it counts as the centre crack of "
    "equal K, which is longer.",
)
F_A, F_C = (F.variant(tag, "") for tag in "AC")
part_wall_size = Formula(
    a_bar,
    maximum(F_A, F_C) ** 2 * a / Q,
    source=DAWES.at("Eqs. (12) and (13)"),
    note="In place of the paper's Figures 5 and 6, and by the same route: equal K under equal "
    "stress.",
    verified=by.EQUIVALENT_CRACK,
)

_HALF = 0.5
_low = sigma_1 / sigma_Y <= _HALF
_quadratic = (sigma_1 / sigma_Y) ** 2
_linear = sigma_1 / sigma_Y - 0.25
_size_on_quadratic = (2 * pi * sigma_1**2 / (sigma_Y * delta_crit * E) + 1 / W_h) ** -1
_SWAPPED = (
    "The body of the paper swaps the conditions of (10b) and (10c); its conclusions "
    "have them right."
)

plain_size = Formula(
    a_curve,
    _size_on_quadratic,
    source=_eq("10a"),
    note="The paper's conclusions drop the exponent −1.",
    verified=by.DAWES_ELASTIC,
)
welded_size = Formula(
    a_curve,
    (
        when(_low, _size_on_quadratic, _eq("10b")),
        otherwise(
            (2 * pi * (sigma_1 - 0.25 * sigma_Y) / (delta_crit * E) + 1 / W_h) ** -1, _eq("10c")
        ),
    ),
    source=_eq("10"),
    note=_SWAPPED,
    verified=by.DAWES_CURVE,
)
_for_width = (1 - a_bar / W_h) ** -1
plain_curve = Formula(Phi_FW, _quadratic * _for_width, source=_eq("9a"), verified=by.DAWES_CURVE)
welded_curve = Formula(
    Phi_FW,
    (
        when(_low, _quadratic * _for_width, _eq("9b")),
        otherwise(
            _linear * _for_width, _eq("9c"), "The paper misprints the condition as below 0.5."
        ),
    ),
    source=_eq("9"),
    verified=by.DAWES_CURVE,
)

_NOT_FERRITIC = "Ferritic steel has no such properties, so the curve for other metals is taken."
ferritic_modulus = Check(
    "dawes-ferritic",
    "A modulus that ferritic steel has",
    E >= STEEL_MODULUS,
    OWN_RULE,
    kind="advice",
    remedy="Only a weld in ferritic steel may take Eq. (10c). Check `ferritic`.",
)
ferritic_yield_ratio = replace(
    ferritic_modulus,
    title="A yield-to-tensile ratio that ferritic steel has",
    comparison=sigma_Y / R_m >= FERRITIC_YIELD_RATIO,
)
# How those signs count where the spec does not say, by whether the curve is that of 1974.
FERRITIC_UNSAID: dict[bool, dict[str, Any]] = {
    False: {"remedy": "So the curve for other metals is taken, unless `ferritic` is stated."},
    True: {
        "kind": "validity",
        "waivable": False,
        "remedy": "The curve of 1974 is for ferritic steel. Use the finite-width curve, or state "
        "`ferritic`.",
    },
}


def unless_other_metal(welded: Formula, plain: Formula, signs: Iterable[Check]) -> Formula:
    """The formula for ferritic welds, which gives way to the other where a sign of them fails."""
    (other,) = plain.branches
    edges = (
        at_edge(
            sign.comparison.terms[0] < sign.comparison.terms[1],
            other.expression,
            plain.source,
            _NOT_FERRITIC,
        )
        for sign in signs
        if sign.comparison is not None
    )
    return replace(welded, body=(*edges, *welded.branches), verified=by.DAWES_CURVE)


# A weld of which the spec does not say whether it is ferritic.
FOR_THE_CATALOGUE = (
    unless_other_metal(welded_curve, plain_curve, (ferritic_modulus, ferritic_yield_ratio)),
    unless_other_metal(welded_size, plain_size, (ferritic_modulus, ferritic_yield_ratio)),
)

curve_of_1974 = Formula(
    Phi_D,
    (when(_low, _quadratic, _eq("5a")), otherwise(_linear, _eq("5b"))),
    title="Design curve of 1974",
    source=_eq("5"),
    valid_for=(
        Check(
            "dawes-1974-width",
            "Range of the curve of 1974",
            a_bar / W_h < 0.1,
            _eq("5"),
            remedy="Use the finite-width curve.",
        ),
    ),
    note="Strains over yield strain are written as stresses over yield strength, by Eq. (4).",
    verified=by.DAWES_1974,
)
size_of_1974 = Formula(
    a_curve,
    delta_crit * E / (2 * pi * Phi_D * sigma_Y),
    source=_eq("3"),
    verified=by.DAWES_1974,
)
only_for_welded_steel = Check(
    "dawes-1974-plain",
    "The curve of 1974 is doubted for plain material and for other metals",
    None,
    DAWES.at("Conclusions"),
    kind="advice",
    remedy="The paper recommends the finite-width curve.",
)
non_dimensional_toughness = Formula(
    Phi,
    delta_crit * E / (2 * pi * sigma_Y * a_bar),
    source=_eq("2"),
)
required_ctod = replace(non_dimensional_toughness.solved_for(delta_crit), verified=by.DAWES_CURVE)

net_section_size = Formula(
    a_net,
    W_h * (1 - sigma / sigma_Y),
    source=_eq("11"),
    note="The limit of yield is applied to the net-section stress σ_N, as in the body of the "
    "paper. Its conclusions put it on σ_1, which would rule out every as-welded joint.",
    verified=by.DAWES_CAPS,
)
ligament_depth = Formula(
    d_max,
    t * (1 - 2 * sigma / (sigma_Y + R_m)),
    source=DAWES.at("Eqs. (12) and (13)"),
    verified=by.DAWES_LIGAMENT,
)


def _allowable(
    share: float, label: str, *others: Expr, verified: Verification | None = None
) -> Formula:
    source = DAWES.at(f"Eqs. ({label}) and (11)") if others else _eq(label)
    return Formula(
        a_max, minimum(a_curve, *others, as_expr(share) * W_h), source=source, verified=verified
    )


# By whether the curve is that of 1974, and whether the crack is through the wall.
ALLOWABLE_SIZE = {
    (False, True): _allowable(0.5, "10", a_net, verified=by.DAWES_CAPS),
    (False, False): _allowable(0.5, "10"),
    (True, True): _allowable(0.1, "5", a_net),
    (True, False): _allowable(0.1, "5"),
}


def within_caps(allowable: Formula) -> Check:
    """The limits in an allowable size that do not come from the toughness."""
    assert isinstance(allowable.body, Call)
    _, *caps = allowable.body.arguments
    least = minimum(*caps) if len(caps) > 1 else caps[0]
    return replace(within_allowable, comparison=a_bar <= least)


within_allowable = Check(
    "allowable-size", "Criterion of size", a_bar <= a_max, _eq("10"), kind="criterion"
)
_PART_WALL = DAWES.at("Eqs. (12) and (13)")
within_ligament = Check(
    "ligament-collapse", "Criterion of the ligament", depth <= d_max, _PART_WALL, kind="criterion"
)
within_width = Check(
    "net-section-yield",
    "Criterion of length, since the ligament yields",
    c <= a_net,
    _PART_WALL,
    kind="criterion",
    only_if=depth > t * (1 - sigma / sigma_Y),
)
