"""K and collapse of through and corner cracks at an open hole."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...spec.declarations import Key, a_length
from ...spec.kinds import Choice
from ...trace import (
    GEOMETRY,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    between,
    cos,
    minimum,
    otherwise,
    pi,
    ratio,
    sqrt,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import BOWIE
from ...worksheet.symbols import MM, A_net, W, a, c, length, sigma_b, sigma_m, sigma_ref, t, xi
from ..plate import newman_raju
from ..plate.newman_raju import M_1, M_2, M_3, Solution, b, f_phi, f_w, g, phi, r, s, x
from ..plate.reference_stress import alpha, hinge
from ..plate.through_cracks import F

d_h = Symbol("hole_diameter", "d_h", MM, "Diameter of the hole")
HOLE_DIAMETER = Key("component.hole_diameter", a_length("Of a round hole in a plate."), d_h)
CRACKS = Key(
    "component.cracks",
    Choice((1, 2), {"one": 1, "two": 2}, about="At a hole: 1, or 2 opposite; 2 if not given."),
)

rho = Symbol("rho_hole", "ρ_h", MM, "Radius of the hole")
zeta = Symbol("zeta_hole", "ζ", "", "Length of one crack over the hole's radius")
lam = Symbol("lambda_hole", "λ", "", "Nearness to the hole")
F_h = Symbol("F_hole", "F_h", "", "Geometry factor in a wide plate")
g_2 = Symbol("g_hole", "g_2", "", "Factor for the hole")
g_3 = Symbol("g_bore", "g_3", "", "Factor for the surface of the bore")
g_4 = Symbol("g_shape", "g_4", "", "Factor for the crack's shape")
f_1 = Symbol("f_single", "f_1", "", "Factor for a single crack")

_ONE_FOUND = "One public implementation was found for this."
_NEWMAN_RAJU = newman_raju.SOURCE

_has_room = Check(
    "flaw-inside-plate", "Flaw inside the width", 2 * (rho + c) < W, GEOMETRY, waivable=False
)
_wide_enough = Check(
    "flaw-width", "Range of the hole and its cracks over the width", (rho + c) / b <= 0.5, OWN_RULE
)
SIZES = (
    Formula(rho, d_h / 2, source=GEOMETRY, verified=by.HOLE_THROUGH),
    Formula(
        c.described("Length of one crack, from the hole's edge"),
        length,
        source=GEOMETRY,
        valid_for=(_has_room,),
        verified=by.HOLE_THROUGH,
    ),
    Formula(zeta, c / rho, source=GEOMETRY, verified=by.HOLE_THROUGH),
)
through_size = Formula(
    a.described("Size of the crack, for K"), c, source=GEOMETRY, verified=by.HOLE_THROUGH
)


def _net_area(cracks: int, one_crack: Expr) -> Formula:
    cracked = one_crack if cracks == 1 else cracks * one_crack
    return Formula(A_net, (W - d_h) * t - cracked, source=GEOMETRY)


# By the number of cracks.
THROUGH_AREA = {cracks: _net_area(cracks, c * t) for cracks in (1, 2)}
CORNER_AREA = {cracks: _net_area(cracks, pi * a * c / 4) for cracks in (1, 2)}

_two_cracks = 1 + 0.358 * lam + 1.425 * lam**2 - 1.578 * lam**3 + 2.156 * lam**4


def _finite_width(reach: Expr, note: str = "") -> Formula:
    return Formula(
        f_w,
        1 / sqrt(cos(pi * rho / (2 * b)) * cos(reach / (2 * b))),
        source=_NEWMAN_RAJU,
        valid_for=(_wide_enough,),
        note=f"A single crack takes that of two. {note}".strip(),
    )


_bowie = partial(Formula, source=BOWIE.by_name(), verified=by.HOLE_THROUGH)
_IN_A_WIDE_PLATE = {
    1: (
        _bowie(
            F_h,
            (3.3539 + 7.7313 * zeta + 4.9282 * zeta**2) / (1 + 4.3586 * zeta + 6.9091 * zeta**2),
        ),
    ),
    2: (_bowie(lam, 1 / (1 + zeta)), _bowie(F_h, _two_cracks)),
}
_OF_THE_WIDTH = (
    newman_raju.half_width,
    _finite_width(pi * (rho + c), "It is that of a corner crack that reaches the other face."),
    Formula(F, F_h * f_w, source=_NEWMAN_RAJU, verified=by.HOLE_THROUGH),
)
THROUGH_FACTORS = {cracks: (*own, *_OF_THE_WIDTH) for cracks, own in _IN_A_WIDE_PLATE.items()}

_corner = partial(Formula, source=_NEWMAN_RAJU, verified=by.HOLE_CORNER)
_SURFACE = {
    rule.symbol: rule for rule in (*newman_raju.SURFACE.common, *newman_raju.SURFACE.at_point)
}
_at_the_bore = (1 + 0.1 * (1 - cos(phi)) ** 2) * (0.85 + 0.15 * x ** ratio(1, 4))
_CORNER_COMMON = (
    _corner(
        r,
        a / c,
        valid_for=(Check("flaw-aspect", "Range of aspect ratio", between(0.2, r, 2), OWN_RULE),),
    ),
    _corner(
        x,
        a / t,
        valid_for=(
            Check(
                "hole-size",
                "Range of the hole's radius over the thickness",
                between(0.5, rho / t, 2),
                OWN_RULE,
                remedy="The solution was fitted to such holes. Assess it as `hole-through`.",
            ),
        ),
    ),
    *(_SURFACE[symbol] for symbol in (b, newman_raju.Q, M_1, M_2, M_3)),
    _finite_width(pi * (rho + c) * sqrt(x)),
    _corner(g_4, (when(r <= 1, 1 - 0.7 * (1 - x) * (r - 0.2) * (1 - r)), otherwise(1))),
)
_CORNER_AT_A_POINT = (
    _SURFACE[g],
    _SURFACE[f_phi],
    _corner(lam, 1 / (1 + zeta * cos(0.85 * phi))),
    _corner(g_2, _two_cracks / (1 + 0.13 * lam**2), note=_ONE_FOUND),
    _corner(
        g_3,
        (when(r <= 1, (1 + 0.04 * r) * _at_the_bore), otherwise((1.13 - 0.09 * s) * _at_the_bore)),
    ),
)
_single = _corner(f_1, sqrt((4 / pi + a * c / (2 * t * rho)) / (4 / pi + a * c / (t * rho))))
_of_a_corner = _corner(F, (M_1 + M_2 * x**2 + M_3 * x**4) * g * g_2 * g_3 * g_4 * f_phi * f_w * f_1)
CORNER = {
    1: Solution((*_CORNER_COMMON, _single), (*_CORNER_AT_A_POINT, _of_a_corner)),
    2: Solution(_CORNER_COMMON, (*_CORNER_AT_A_POINT, _of_a_corner.without_factor(f_1))),
}
corner_k_with_bending = replace(
    newman_raju.k_in_tension,
    body=F * (sigma_m + abs(sigma_b)) * newman_raju.root_size,
    source=OWN_RULE,
    note="Bending through the wall is taken as tension, which errs on the safe side.",
)

_cut_away = partial(Formula, xi, source=OWN_RULE, verified=by.HOLE_COLLAPSE)
cut_through = _cut_away(
    2 * (rho + c) / W, note="A single crack counts as two, so that the load stays central."
)
cut_by_the_hole = _cut_away(d_h / W)
corner_fraction = Formula(
    alpha,
    a * c / (t * minimum(c + t, W / 2 - rho)),
    source=OWN_RULE,
    note="It is a surface flaw's, within the width that the hole leaves.",
    verified=by.HOLE_COLLAPSE,
)
corner_in_tension = Formula(
    sigma_ref, sigma_m / ((1 - alpha) * (1 - xi)), source=OWN_RULE, verified=by.HOLE_COLLAPSE
)
corner_with_bending = replace(
    corner_in_tension, body=hinge(abs(sigma_b), (1 - alpha) ** 2) / (1 - xi)
)
through_in_tension = replace(corner_in_tension, body=sigma_m / (1 - xi), verified=by.HOLE_COLLAPSE)
