"""Stress intensity factors of surface, corner and embedded flaws, at an angle on the front."""

from __future__ import annotations

from dataclasses import dataclass

from ...trace import (
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    Verification,
    between,
    cos,
    maximum,
    otherwise,
    pi,
    ratio,
    sin,
    sqrt,
    when,
)
from ...trace.expression import Operand, as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import NEWMAN_RAJU
from ...worksheet.symbols import MM, K, W, a, c, p, sigma_b, sigma_m, t
from .through_cracks import F

SOURCE = NEWMAN_RAJU.by_name()

r = Symbol("r", "r", "", "Aspect ratio")
s = Symbol("s", "s", "", "Inverse aspect ratio")
x = Symbol("x", "x", "", "Depth ratio")
y = Symbol("y", "y", "", "Smaller crack size over thickness")
b = Symbol("b", "b", MM, "Width that belongs to one crack tip")
L = Symbol("L", "L", "", "Width parameter")
Q = Symbol("Q", "Q", "", "Shape factor of the ellipse")
M_1 = Symbol("M_1", "M_1", "", "First coefficient for tension")
M_2 = Symbol("M_2", "M_2", "", "Second coefficient for tension")
M_3 = Symbol("M_3", "M_3", "", "Third coefficient for tension")
f_w = Symbol("f_w", "f_w", "", "Finite-width factor")
G_1 = Symbol("G_1", "G_1", "", "First coefficient for bending")
G_2 = Symbol("G_2", "G_2", "", "Second coefficient for bending")
H_1 = Symbol("H_1", "H_1", "", "Bending multiplier at the surface")
H_2 = Symbol("H_2", "H_2", "", "Bending multiplier at the depth")
q = Symbol("q", "q", "", "Exponent of the bending multiplier")
phi = Symbol("phi", "φ", "", "Angle on the crack front")
g = Symbol("g", "g", "", "Free-surface factor")
f_phi = Symbol("f_phi", "f_φ", "", "Angle factor")
H = Symbol("H", "H", "", "Bending multiplier")


def _formula(
    symbol: Symbol, body: Expr, *limits: Check, note: str = "", verified: Verification | None = None
) -> Formula:
    return Formula(symbol, body, source=SOURCE, verified=verified, valid_for=limits, note=note)


def _by_shape(
    symbol: Symbol, long: Operand, deep: Operand, verified: Verification | None = None
) -> Formula:
    branches = (when(r <= 1, long), otherwise(deep))
    return Formula(symbol, branches, source=SOURCE, verified=verified)


@dataclass(frozen=True)
class Solution:
    """`common` holds along the whole front; `at_point` depends on the angle."""

    common: tuple[Formula, ...]
    at_point: tuple[Formula, ...]
    bending: tuple[Formula, ...] = ()


_ASPECT = ("flaw-aspect", "Range of aspect ratio")
_WIDTH = ("flaw-width", "Range of flaw length over width")
_DEPTH = ("flaw-depth", "Range of depth ratio")
_inside_wall = Check("flaw-inside-wall", "Flaw inside the wall", x < 1, SOURCE, waivable=False)
_deepest = 1.25 * (r + 0.6)
_long_flaw_depth = (
    Check(*_DEPTH, x < _deepest, SOURCE, only_if=r <= 0.2),
    Check(
        "flaw-depth-reach",
        "Depth ratio to which a waiver can stretch the fit",
        x <= 0.9,
        OWN_RULE,
        only_if=x >= _deepest,
        remedy="The fit levels off as the ligament vanishes, while the true K does not. Assess "
        "the flaw as if the ligament had gone.",
        waivable=False,
    ),
)

inverse_aspect = _formula(s, c / a, verified=by.PLATE_GRID)
_aspect = _formula(r, a / c, Check(*_ASPECT, r <= 2, SOURCE), verified=by.PLATE_GRID)
_depth_ratio = _formula(x, a / t, _inside_wall, *_long_flaw_depth, verified=by.PLATE_GRID)
_shape = _by_shape(Q, 1 + 1.464 * r**1.65, 1 + 1.464 * s**1.65, verified=by.PLATE_GRID)
half_width = _formula(b, W / 2, verified=by.PLATE_GRID)
secant = sqrt(1 / cos(pi * c * sqrt(x) / (2 * b)))
wide_enough = Check(*_WIDTH, c / b <= 0.8, SOURCE)
_narrow = Check(*_WIDTH, c / b <= 0.5, SOURCE)
_angle_factor = _by_shape(
    f_phi,
    (r**2 * cos(phi) ** 2 + sin(phi) ** 2) ** ratio(1, 4),
    (s**2 * sin(phi) ** 2 + cos(phi) ** 2) ** ratio(1, 4),
    verified=by.PLATE_GRID,
)
_factor = _formula(F, (M_1 + M_2 * x**2 + M_3 * x**4) * g * f_phi * f_w, verified=by.PLATE_GRID)


def _bending(first_of_g2: float, verified: Verification) -> tuple[Formula, ...]:
    return (
        _by_shape(
            H_1,
            1 - 0.34 * x - 0.11 * r * x,
            1 - (0.04 + 0.41 * s) * x + (0.55 - 1.93 * s**0.75 + 1.38 * s**1.5) * x**2,
            verified,
        ),
        _by_shape(G_1, -1.22 - 0.12 * r, -2.11 + 0.77 * s, verified),
        _by_shape(
            G_2,
            first_of_g2 - 1.05 * r**0.75 + 0.47 * r**1.5,
            first_of_g2 - 0.72 * s**0.75 + 0.14 * s**1.5,
            verified,
        ),
        _formula(H_2, 1 + G_1 * x + G_2 * x**2, verified=verified),
        # At the two points that are assessed, sin φ is 0 or 1, so no result shows the exponent.
        _by_shape(q, 0.2 + r + 0.6 * x, 0.2 + s + 0.6 * x),
    )


SURFACE = Solution(
    common=(
        _aspect,
        _depth_ratio,
        half_width,
        _shape,
        _by_shape(M_1, 1.13 - 0.09 * r, sqrt(s) * (1 + 0.04 * s), verified=by.PLATE_GRID),
        _by_shape(M_2, -0.54 + 0.89 / (0.2 + r), 0.2 * s**4, verified=by.PLATE_GRID),
        _by_shape(
            M_3, 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24, -0.11 * s**4, verified=by.PLATE_GRID
        ),
        _formula(f_w, secant, wide_enough, verified=by.PLATE_GRID),
    ),
    at_point=(
        _by_shape(
            g,
            1 + (0.1 + 0.35 * x**2) * (1 - sin(phi)) ** 2,
            1 + (0.1 + 0.35 * s * x**2) * (1 - sin(phi)) ** 2,
            verified=by.PLATE_GRID,
        ),
        _angle_factor,
        _factor,
    ),
    bending=_bending(0.55, by.PLATE_GRID),
)


_CORNER_BENDING = _bending(0.64, by.CORNER_BENDING)


def _corner(own_width: Formula) -> Solution:
    return Solution(
        common=(
            _formula(r, a / c, Check(*_ASPECT, between(0.2, r, 2), SOURCE), verified=by.PLATE_GRID),
            _depth_ratio,
            own_width,
            _shape,
            _by_shape(M_1, 1.08 - 0.03 * r, sqrt(s) * (1.08 - 0.03 * s), verified=by.PLATE_GRID),
            _by_shape(M_2, -0.44 + 1.06 / (0.3 + r), 0.375 * s**2, verified=by.PLATE_GRID),
            _by_shape(
                M_3, -0.5 + 0.25 * r + 14.8 * (1 - r) ** 15, -0.25 * s**2, verified=by.PLATE_GRID
            ),
            _formula(L, c / b * sqrt(x), _narrow, verified=by.PLATE_GRID),
            _formula(
                f_w, 1 - 0.2 * L + 9.4 * L**2 - 19.4 * L**3 + 27.1 * L**4, verified=by.PLATE_GRID
            ),
            _by_shape(y, a / t, c / t, verified=by.PLATE_GRID),
        ),
        at_point=(
            _formula(
                g,
                (1 + (0.08 + 0.4 * y**2) * (1 - sin(phi)) ** 3)
                * (1 + (0.08 + 0.15 * y**2) * (1 - cos(phi)) ** 3),
                verified=by.PLATE_GRID,
            ),
            _angle_factor,
            _factor,
        ),
        bending=_CORNER_BENDING,
    )


SINGLE_CORNER = _corner(_formula(b, W, verified=by.PLATE_GRID))
DOUBLE_CORNER = _corner(half_width)

EMBEDDED = Solution(
    common=(
        _aspect,
        _formula(x, a / (a + p), _inside_wall, *_long_flaw_depth, verified=by.PLATE_GRID),
        half_width,
        _shape,
        _by_shape(M_1, 1, sqrt(s), verified=by.PLATE_GRID),
        _formula(M_2, 0.05 / (0.11 + r**1.5), verified=by.PLATE_GRID),
        _formula(M_3, 0.29 / (0.23 + r**1.5), verified=by.PLATE_GRID),
        _formula(f_w, secant, _narrow, verified=by.PLATE_GRID),
    ),
    at_point=(
        _formula(
            g, 1 - x**4 * sqrt(2.6 - 2 * x) * abs(cos(phi)) / (1 + 4 * r), verified=by.PLATE_GRID
        ),
        _angle_factor,
        _factor,
    ),
)

angle_at_depth = _formula(phi, pi / 2, verified=by.PLATE_GRID)
angle_at_length = _formula(phi, as_expr(0), verified=by.PLATE_GRID)
bending_multiplier = _formula(H, H_1 + (H_2 - H_1) * sin(phi) ** q, verified=by.PLATE_GRID)

root_size = sqrt(pi * a / (1000 * Q))


def _k(stress: Expr, note: str = "", verified: Verification | None = None) -> Formula:
    return _formula(K, F * stress * root_size, note=note, verified=verified)


k_in_tension = _k(sigma_m, verified=by.PLATE_GRID)
k_with_bending = _k(maximum(sigma_m + H * sigma_b, 0), verified=by.PLATE_GRID)
k_with_bending_as_tension = _k(
    maximum(sigma_m + sigma_b, sigma_m + sigma_b * (1 - 2 * (p + 2 * a) / t), 0),
    "Bending is taken as tension, at its value on the nearer surface or, if it closes the flaw, "
    "at the flaw's far edge. This errs on the safe side.",
)
