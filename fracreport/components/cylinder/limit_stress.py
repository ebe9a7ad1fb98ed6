"""Reference stresses of cracked shells that become the uncracked wall's as the flaw vanishes."""

from __future__ import annotations

from ...trace import GEOMETRY, OWN_RULE, Expr, Formula, Rule, Symbol, minimum, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910, KASTNER
from ...worksheet.symbols import R_i, R_o, a, c, pressure, sigma_m, sigma_ref, t
from ..plate.reference_stress import alpha
from . import reference_stress as closed
from .reference_stress import M_T, cracked_wall, theta, wall_bending, x

M_c = Symbol("M_collapse", "M_c", "", "Factor by which the flaw brings collapse nearer")
x_A = Symbol("x_area", "x_A", "", "Share of the section's area that lies within the flaw's depth")

_BS = BS_7910.by_name()

bulging = Formula(M_T, sqrt(1 + 1.6 * c**2 / (R_i * t)), source=_BS, verified=by.LIMIT_STRESS)
behind_the_flaw = Formula(
    M_c,
    (1 - x / M_T) / (1 - x),
    source=_BS,
    note="The ligament behind the flaw yields.",
    verified=by.LIMIT_STRESS,
)
round_the_flaw = Formula(
    M_c,
    1 / (1 - x + x / M_T),
    source=OWN_RULE,
    note="The wall is taken as two layers that yield together: one sound, and one cracked through.",
    verified=by.LIMIT_STRESS,
)
_without_ends = Formula(M_c, 1 / (1 - x), source=GEOMETRY, verified=by.LIMIT_STRESS)


def _reference(ligament: Expr) -> Formula:
    return Formula(
        sigma_ref,
        M_c * sigma_m + (M_c - 1) * pressure + wall_bending(ligament**2),
        source=OWN_RULE,
        note="The ligament also carries any pressure from the bore on the flaw's faces.",
        verified=by.LIMIT_STRESS,
    )


_finite, _endless = _reference(1 - alpha), _reference(1 - x)
through = Formula(
    sigma_ref, M_T * sigma_m + wall_bending(None), source=OWN_RULE, verified=by.LIMIT_STRESS
)


def of_a_surface_flaw(of_a_through_crack: tuple[Formula, ...], factor: Formula) -> tuple[Rule, ...]:
    return cracked_wall, *of_a_through_crack, factor, closed.short_flaw_fraction, _finite


AXIAL_SURFACE = of_a_surface_flaw((bulging,), behind_the_flaw)
AXIAL_SURFACE_AS_A_WHOLE = of_a_surface_flaw((bulging,), round_the_flaw)
AXIAL_LONG = (cracked_wall, _without_ends, _endless)
AXIAL_THROUGH = (bulging, through)

# By whether the flaw is inside. In a thick wall this is not a/t.
CRACKED_AREA = {
    inside: Formula(x_A, a * rim / (R_o**2 - R_i**2), source=GEOMETRY, verified=by.LIMIT_STRESS)
    for inside, rim in ((True, 2 * R_i + a), (False, 2 * R_o - a))
}
_kastner = Formula(
    M_c,
    minimum(closed.kastner(x_A), 1 / (1 - x_A)),
    source=KASTNER.by_name(),
    note="By a rule of this program, it is no more than that of a flaw all round.",
    verified=by.LIMIT_STRESS,
)
_SIZES = (cracked_wall, closed.part_wall_angle, closed.part_wall_fraction)
CIRCUMFERENTIAL_SURFACE = (*_SIZES, _kastner, _finite)
ALL_ROUND = (cracked_wall, _without_ends.renamed({x.name: x_A}), _endless)

_on_the_faces = pressure * x_A / (1 - x_A)
NET_SECTION_OF_SURFACE_FLAW = (
    *_SIZES,
    *closed.net_section(x_A, theta, _on_the_faces + wall_bending((1 - alpha) ** 2), None),
)
NET_SECTION_ALL_ROUND = (
    cracked_wall,
    *closed.net_section(x_A, None, _on_the_faces + wall_bending((1 - x) ** 2), None),
)
