"""Stress intensity factors of flaws in cylinders."""

from __future__ import annotations

from dataclasses import replace

from ...trace import (
    GEOMETRY,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    Verification,
    between,
    maximum,
    minimum,
    otherwise,
    pi,
    ratio,
    sqrt,
    when,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910, ZAHOOR
from ...worksheet.symbols import MPA, K, R, R_i, R_o, a, c, pressure, sigma_b, sigma_m, t
from ..plate import newman_raju
from ..plate.newman_raju import Solution, f_w, r
from .loading import sigma_g

M_T = Symbol("M_T", "M_T", "", "Bulging factor of a through crack of this length")
M_s = Symbol("M_s", "M_s", "", "Bulging factor of the surface flaw")
f_a = Symbol("f_allowance", "f_a", "", "Allowance for what the closed form misses")
f_face = Symbol("f_face", "f_t", "", "K over its mean through the wall")
A = Symbol("A_pipe", "A", "", "Factor for radius over thickness")
rho = Symbol("rho_pipe", "r_t", "", "Radius over thickness, as far as it is tabulated")
y = Symbol("y_pipe", "y", "", "Cracked share of the circumference, at that ratio")
F_m = Symbol("F_m", "F_m", "", "Geometry factor for axial tension")
F_g = Symbol("F_g", "F_g", "", "Geometry factor for bending the cylinder")
sigma_thin = Symbol("sigma_thin", "σ_gt", MPA, "Stress from the moment, by thin-wall theory")

_BS, _ZAHOOR = BS_7910.by_name(), ZAHOOR.by_name()
_ONE_FOUND = "One public implementation was found for this."
_IN_METRES = "The factor 1000 turns mm into m."

tabulated_depth = Check(
    "cylinder-depth",
    "Range of depth over thickness",
    a / t <= 0.8,
    OWN_RULE,
    remedy="No deeper flaw in a cylinder was compared with finite elements. Assess it as a "
    "through crack too.",
)
no_edge = Formula(
    f_w, as_expr(1), source=GEOMETRY, note="A cylinder has no edge.", verified=by.PIPE_VALUES
)


def _without_edges(solution: Solution) -> Solution:
    kept = (rule for rule in solution.common if rule.symbol not in (newman_raju.b, f_w))
    return replace(solution, common=(*kept, no_edge))


SURFACE, EMBEDDED = map(_without_edges, (newman_raju.SURFACE, newman_raju.EMBEDDED))


def bulging(
    radius: Symbol, through: Symbol, surface: Symbol, verified: Verification | None = None
) -> tuple[Formula, Formula]:
    return (
        Formula(through, sqrt(1 + 1.6 * c**2 / (radius * t)), source=_BS, verified=verified),
        Formula(
            surface,
            (1 - a / t / through) / (1 - a / t),
            source=_BS,
            note=_ONE_FOUND,
            verified=verified,
        ),
    )


BULGING = bulging(R, M_T, M_s, verified=by.PIPE_VALUES)

_WITHOUT = ("cylinder-without-bulging", "Range in which K holds without bulging")
_KEEP = "Remove `bulging: false`."
WITHOUT_BULGING = (
    Check(*_WITHOUT, between(0.125, a / c, 1), OWN_RULE, remedy=_KEEP),
    Check(*_WITHOUT, R_i / t <= 100, OWN_RULE, remedy=_KEEP),
)

axial_outside = Formula(
    f_a,
    maximum(1, 1 + 0.14 * (minimum(r, 1) - 0.5)),
    source=OWN_RULE,
    note="Where a short axial flaw meets the outer surface, the plate's K is up to 7 % below that "
    "from finite elements.",
)
circumferential_outside = Formula(
    f_a,
    minimum(1.07, maximum(1, 1 + 0.35 * (a / t - 0.4))),
    source=OWN_RULE,
    note="At the bottom of a deep, long flaw outside, the plate's K is up to 8 % below that from "
    "finite elements.",
)

long_flaw_radius_factor = Formula(
    A,
    (
        when(R_i / t <= 10, (0.125 * R_i / t - 0.25) ** ratio(1, 4)),
        otherwise((0.2 * R_i / t - 1) ** ratio(1, 4)),
    ),
    source=_ZAHOOR,
    verified=by.PIPE_VALUES,
)
long_flaw_under_pressure = Formula(
    K,
    2
    * pressure
    * R_o**2
    / (R_o**2 - R_i**2)
    * (1.1 + A * (4.951 * (a / t) ** 2 + 1.092 * (a / t) ** 4))
    * sqrt(pi * a / 1000),
    source=_ZAHOOR,
    note=f"The pressure on the crack's faces is included. {_IN_METRES}",
    verified=by.PIPE_VALUES,
)
# Zahoor's fit is up to a fifth low for a deeper flaw, and is not made for other walls.
BEYOND_ZAHOOR = (a / t > 0.6, R_i / t > 20, R_i / t < 5)

mean_through_the_wall = Formula(
    f_face,
    as_expr(1),
    source=OWN_RULE,
    note="K is the mean through the wall. At one face or the other it is higher.",
    verified=by.PIPE_FFSEVAL,
)
# The most by which K at a face exceeds our own, in Zang's tables.
AXIAL_FACE, CIRCUMFERENTIAL_FACE = 1.12, 1.16

_root_size = sqrt(pi * c / 1000)
_stress = sigma_m + abs(sigma_b)
_AS_TENSION = f"Any bending of the wall is taken as tension. {_IN_METRES}"

short_enough = Check(
    "cylinder-crack-length", "Range of the bulging factor", c / sqrt(R * t) <= 5, _BS
)
axial_through = Formula(
    K,
    f_face * M_T * _stress * _root_size,
    source=_BS,
    note=f"{_ONE_FOUND} {_AS_TENSION}",
    verified=by.AXIAL_THROUGH,
)


def _zahoor(symbol: Symbol, body: Expr, verified: Verification | None = None) -> Formula:
    return Formula(symbol, body, source=_ZAHOOR, verified=verified)


CIRCUMFERENTIAL_FACTORS = (
    Formula(rho, minimum(R / t, 100), source=OWN_RULE, verified=by.PIPE_FFSEVAL),
    Formula(
        y,
        c / (pi * sqrt(rho * R * t)),
        source=OWN_RULE,
        note="This is c/πR, but for a wall thinner than R/100: that is taken as one of R/100 with "
        "the same c/√(Rt), on which K in a thin shell depends.",
        valid_for=(
            Check("cylinder-crack-length", "Range of the crack's length", y <= 0.55, _ZAHOOR),
        ),
        verified=by.PIPE_FFSEVAL,
    ),
    Formula(
        A,
        (
            when(rho <= 10, (0.125 * rho - 0.25) ** ratio(1, 4)),
            otherwise((0.4 * rho - 3) ** ratio(1, 4)),
        ),
        source=_ZAHOOR,
        verified=by.PIPE_FFSEVAL,
    ),
    Formula(
        f_a,
        maximum(1, (rho / 20) ** 0.1),
        source=OWN_RULE,
        note="Zahoor's fit ends at R/t = 20. Carried on to 100, it is up to 14 % low.",
    ),
    _zahoor(F_m, 1 + A * (5.3303 * y**1.5 + 18.773 * y**4.24), verified=by.PIPE_FFSEVAL),
)
for_global_bending = _zahoor(
    F_g, 1 + A * (4.5967 * y**1.5 + 2.6422 * y**4.24), verified=by.PIPE_FFSEVAL
)
thin_wall_bending = Formula(
    sigma_thin,
    sigma_g * (R_o**4 - R_i**4) / (4 * R_o * R**2 * t),
    source=GEOMETRY,
    verified=by.PIPE_FFSEVAL,
)
circumferential_through = Formula(
    K,
    f_face * f_a * (F_m * _stress + F_g * sigma_thin) * _root_size,
    source=_ZAHOOR,
    note=f"{_ONE_FOUND} {_AS_TENSION}",
    verified=by.PIPE_FFSEVAL,
)
