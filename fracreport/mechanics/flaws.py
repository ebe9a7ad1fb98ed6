"""The flaws in plates: how the measured size gives the sizes that formulas use."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..trace import GEOMETRY, OWN_RULE, STATICS, Check, Expr, Formula, maximum, pi
from . import newman_raju, through_cracks
from .publications import BS_7910
from .symbols import A_net, P, W, a, c, depth, length, p, sigma_m, sigma_net, t, xi


@dataclass(frozen=True)
class Flaw:
    """`measured` says what each measured size is in terms of `a` and `c`."""

    title: str
    measured: Mapping[str, str]
    sizes: tuple[Formula, ...]
    net_area: Formula
    factors: tuple[Formula, ...] = ()
    solution: newman_raju.Solution | None = None

    @property
    def through(self) -> bool:
        return self.solution is None


def _inside(span: Expr) -> Check:
    return Check("flaw-inside-plate", "Flaw inside the width", span < W, GEOMETRY, waivable=False)


def _through(title: str, size: Formula, span: Expr, *factors: Formula) -> Flaw:
    fraction = Formula(xi, span / W, source=GEOMETRY, valid_for=(_inside(span),))
    area = Formula(A_net, (W - span) * t, source=GEOMETRY)
    measured = {length.name: "a" if size is _edge_length else "2a"}
    return Flaw(title, measured, (size, fraction), area, factors)


def _corners(title: str, cracks: Expr, span: Expr, solution: newman_raju.Solution) -> Flaw:
    size = Formula(
        c.described("Length of one corner crack"),
        length,
        source=GEOMETRY,
        valid_for=(_inside(span),),
    )
    area = Formula(A_net, W * t - cracks, source=GEOMETRY)
    return Flaw(title, {length.name: "c", depth.name: "a"}, (_depth, size), area, solution=solution)


_edge_length = Formula(a.described("Length of one edge crack"), length, source=GEOMETRY)
_depth = Formula(
    a.described("Depth of the flaw"),
    depth,
    source=GEOMETRY,
    valid_for=(Check("flaw-inside-wall", "Flaw inside the wall", a < t, GEOMETRY, waivable=False),),
)
_half_length = Formula(
    c.described("Half-length of the flaw"), length / 2, source=GEOMETRY, valid_for=(_inside(2 * c),)
)
_half_height = Formula(
    a.described("Half-height of the flaw"),
    depth / 2,
    source=GEOMETRY,
    valid_for=(Check("flaw-inside-wall", "Flaw inside the wall", p > 0, GEOMETRY, waivable=False),),
)

FLAWS = {
    "centre-through": _through(
        "Centre through crack",
        Formula(a.described("Half-length of the crack"), length / 2, source=GEOMETRY),
        2 * a,
        through_cracks.centre_factor,
    ),
    "single-edge-through": _through(
        "Single edge crack", _edge_length, a, *through_cracks.single_edge_factors
    ),
    "double-edge-through": _through(
        "Two edge cracks", _edge_length, 2 * a, through_cracks.double_edge_factor
    ),
    "centre-surface": Flaw(
        "Semi-elliptical surface flaw",
        {length.name: "2c", depth.name: "a"},
        (_depth, _half_length),
        Formula(A_net, W * t - pi * a * c / 2, source=GEOMETRY),
        solution=newman_raju.SURFACE,
    ),
    "single-edge-surface": _corners(
        "Single corner crack", pi * a * c / 4, c, newman_raju.SINGLE_CORNER
    ),
    "double-edge-surface": _corners(
        "Two corner cracks", pi * a * c / 2, 2 * c, newman_raju.DOUBLE_CORNER
    ),
    "embedded": Flaw(
        "Elliptical embedded flaw",
        {length.name: "2c", depth.name: "2a"},
        (_half_height, _half_length),
        Formula(A_net, W * t - pi * a * c, source=GEOMETRY),
        solution=newman_raju.EMBEDDED,
    ),
}
SYMMETRIC = ("centre-through", "double-edge-through")

# Deeper than this the surface raises K by under 1 %, and a sizing error of some mm is harmless.
near_the_surface = p <= maximum(4 * depth, 5)
_OPENED = ("open", "once the ligament has gone")
opened_depth = Formula(
    depth.variant(*_OPENED),
    depth + p,
    source=BS_7910.by_name(),
    note="One public implementation was found for this.",
    verified="From the flaw's far edge to the surface.",
)
opened_length = Formula(
    length.variant(*_OPENED),
    maximum(length + 2 * p, opened_depth.symbol),
    source=OWN_RULE,
    note="The break spreads as far at each end as the ligament is thick.",
)

no_membrane_stress = Check(
    "no-membrane-stress",
    "No membrane stress is given, so none is taken",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Type `membrane_stress: 0 MPa` to confirm this.",
)
stress_from_force = Formula(sigma_m, P / (W * t), source=STATICS)
stress_from_net = Formula(sigma_m, sigma_net * A_net / (W * t), source=STATICS)
