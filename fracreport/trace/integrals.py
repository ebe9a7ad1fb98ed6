"""A definite integral as a step, by a fixed Gauss rule that a checker can add up again."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np

from .evaluation import Array, Values, evaluate, finite
from .expression import Expr, Symbol, substitute, symbols_in
from .rules import Trials

POINTS = 8
_COARSER = 6
# If the coarser rule is this close, the finer one is good to the digits that are printed.
_AGREEMENT = 1e-4


@dataclass(frozen=True, eq=False)
class Integral(Trials):
    """NaN unless two rules agree. The integrand may go as 1/√ at the lower limit."""

    integrand: Expr
    variable: Symbol
    limits: tuple[Expr, Expr]

    def _operands(self) -> dict[str, Symbol]:
        return symbols_in(*self.limits) | self._outside(self.variable, self.integrand)

    def compute(self, values: Values) -> Array:
        return self._agreed(values, POINTS, _COARSER)

    def compute_finely(self, values: Values) -> Array:
        """For a plot, whose sums are not printed and so may be long."""
        return self._agreed(values, 8 * POINTS, 8 * _COARSER)

    def _agreed(self, values: Values, *rules: int) -> Array:
        fine, coarse = (self._sum(values, points) for points in rules)
        result = np.where(np.abs(fine - coarse) <= _AGREEMENT * np.abs(fine), fine, np.nan)
        low, high = (evaluate(limit, values) for limit in self.limits)
        result = np.where(low == high, 0.0, result)
        for name in self.operands:
            result = np.where(np.isnan(values[name]), np.nan, result)
        return result

    def samples(self, values: Values, points: int = POINTS) -> Iterator[tuple[Array, Array, Array]]:
        """The variable, the weight and the integrand at each point of the rule."""
        low, high = (evaluate(limit, values) for limit in self.limits)
        known = {name: values[name] for name in self.operands}
        for place, weight in _gauss_rule(points):
            at = low + (high - low) * place
            trial = self.completed({**known, self.variable.name: at})
            yield at, (high - low) * weight, evaluate(self.integrand, trial)

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        names = self._without_locals(names, self.variable)
        low, high = (substitute(limit, names) for limit in self.limits)
        integrand = substitute(self.integrand, names)
        return replace(super().renamed(names), integrand=integrand, limits=(low, high))

    def _sum(self, values: Values, points: int) -> Array:
        terms = (weight * height for _, weight, height in self.samples(values, points))
        return finite(sum(terms, np.zeros(1)))


@cache
def _gauss_rule(points: int) -> tuple[tuple[float, float], ...]:
    """On 0 to 1, in the square root of the variable, which makes √x and 1/√x smooth."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    roots = (nodes + 1) / 2
    return tuple(zip((roots**2).tolist(), (roots * weights).tolist(), strict=True))
