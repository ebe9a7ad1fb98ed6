"""The three axes of the tables, each with the terms of the curve that passes through its nodes.

The terms are expression trees, so that the workbook interpolates by the very same formulas.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..trace import Array, Expr, Symbol, log, maximum, sqrt
from ..trace.evaluation import EQUALITY_TOLERANCE, evaluate
from ..trace.expression import as_expr

# The argument, and the coordinate in which the curve is a cubic spline.
AT, ALONG = Symbol("at"), Symbol("along")


@dataclass(frozen=True, eq=False)
class Axis:
    heading: str
    nodes: tuple[float, ...]
    coordinate: Expr
    terms: tuple[Expr, ...]

    def terms_at(self, at: Array, overrun: float = EQUALITY_TOLERANCE) -> Array:
        """A row for each term. They are NaN before the axis, and past its end by this share."""
        on_the_axis = (at >= self.nodes[0]) & (at <= self.nodes[-1] * (1 + overrun))
        values = {AT.name: np.where(on_the_axis, at, np.nan)}
        values[ALONG.name] = evaluate(self.coordinate, values)
        rows = np.empty((len(self.terms), at.size))
        for row, term in enumerate(self.terms):
            rows[row] = evaluate(term, values)
        return rows

    @cached_property
    def to_weights(self) -> Array:
        """By node and term. Times the terms at a place, it gives each node's weight there."""
        return np.asarray(np.linalg.inv(self.terms_at(np.array(self.nodes))), dtype=float)

    def round_about(self, at: float) -> tuple[int, int]:
        """The indices of the two nodes between which it lies."""
        above = int(np.clip(np.searchsorted(self.nodes, at), 1, len(self.nodes) - 1))
        return above - 1, above


def _spline(nodes: tuple[float, ...], coordinate: Expr) -> tuple[Expr, ...]:
    """The first two pieces are one cubic, and so are the last two."""
    knots = evaluate(coordinate, {AT.name: np.array(nodes[2:-2])}).round(9).tolist()
    return as_expr(1), ALONG, ALONG**2, ALONG**3, *(maximum(ALONG - knot, 0) ** 3 for knot in knots)


_DEPTHS = (0, 0.2, 0.4, 0.6, 0.8)
# It stretches the deep end, where K rises ever faster.
_BY_DEPTH = -log(1.3 - AT)
DEPTH = Axis("a/t", _DEPTHS, _BY_DEPTH, _spline(_DEPTHS, _BY_DEPTH))

_ASPECTS = (1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2)
_BY_ASPECT = log(maximum(32 * AT, 1))
# From the longest ellipse to the endless flaw, at 0, the curve is a straight line in a/c.
ASPECT = Axis(
    "a/c", (0, *_ASPECTS), _BY_ASPECT, (*_spline(_ASPECTS, _BY_ASPECT), maximum(1 - 32 * AT, 0))
)

BORES = (400, 80, 25, 10, 4, 2)
_CURVATURES = (0, *(1 / bore for bore in BORES))
# A shell's effect goes with a length over √(Rt).
_BY_CURVATURE = sqrt(AT)
CURVATURE = Axis("t/R_i", _CURVATURES, _BY_CURVATURE, _spline(_CURVATURES, _BY_CURVATURE))
