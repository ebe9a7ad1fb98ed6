"""The reference temperature of a set of specimens, by the formulas that the report prints."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...trace import Array, Mask, Symbol
from ...trace.evaluation import Values, evaluate
from ...trace.rules import computed
from ...worksheet.symbols import t
from . import master_curve as mc

SOUGHT = (-400.0, 600.0)
SETTLED = 0.5
_MOST_ROUNDS = 50


@dataclass(frozen=True)
class Fit:
    """`values` has each symbol of a specimen, for all of them, at the fitted temperature."""

    values: Values
    # The specimens that are near enough to the reference temperature.
    used: Mask
    temperature: float
    # The reference temperature after each round of the screen.
    screened: tuple[float, ...]

    def of(self, symbol: Symbol) -> Array:
        return np.broadcast_to(self.values[symbol.name], self.used.shape)

    def total(self, symbol: Symbol) -> float:
        return float(self.of(symbol)[self.used].sum())

    def outliers(self) -> float:
        edge = {mc.excess: mc.WINDOW, mc.probability: mc.OUTLYING, t: 25}
        least = mc.at_probability.compute({s.name: np.array([float(v)]) for s, v in edge.items()})
        warm = self.of(mc.T_i) > self.temperature + mc.WINDOW
        return float(self.of(mc.uncensored)[warm & (self.of(mc.K_1T) < least)].sum())

    def of_the_least_likely(self, symbol: Symbol) -> float:
        """Of the uncensored result in the fit that lies furthest below the curve."""
        counted = np.flatnonzero(self.used & (self.of(mc.uncensored) == 1))
        if not counted.size:
            return np.nan
        scale = evaluate(mc.scale_at(mc.T_i - mc.T0_fit), self.values)
        heights = (self.of(mc.K_1T) - 20) / scale
        return float(self.of(symbol)[counted[heights[counted].argmin()]])

    def highest_result(self) -> float:
        return float(np.minimum(self.of(mc.K_Jc), self.of(mc.K_lim)).max())

    def uncensored_mean(self, symbol: Symbol) -> float:
        counted = self.of(symbol)[self.used & (self.of(mc.uncensored) == 1)]
        return float(counted.mean()) if counted.size else np.nan


def fitted(specimens: Values) -> Fit:
    """Of results that are censored and adjusted for size. NaN if no uncensored one is left."""
    temperatures = specimens[mc.T_i.name]
    used = np.ones(temperatures.size, dtype=bool)
    tried: list[bytes] = []
    while True:
        root = _root(specimens, used)
        near = np.abs(temperatures - root) <= mc.WINDOW
        # A result on the edge can go in and out for ever; then it stays out.
        near &= used if used.tobytes() in tried else True
        if np.isnan(root) or not near.any() or (near == used).all():
            break
        tried.append(used.tobytes())
        used = near
    values = _at(specimens, root)
    return Fit(computed(mc.STANDING, values), near, root, _screen(specimens, near, root))


def _at(specimens: Values, temperature: float) -> Values:
    return computed(mc.TERMS, {**specimens, mc.T0_fit.name: np.array([temperature])})


def _root(specimens: Values, used: Mask) -> float:
    from scipy.optimize import brentq

    def imbalance(temperature: float) -> float:
        terms = _at(specimens, temperature)
        return float((terms[mc.left.name] - terms[mc.right.name])[used].sum())

    # The left side is the greater while the trial is too cold. Far too warm, it may be again.
    trials = np.arange(*SOUGHT, 10)
    signs = np.sign([imbalance(trial) for trial in trials])
    crossings = np.flatnonzero((signs[:-1] > 0) & (signs[1:] <= 0))
    if not crossings.size:
        return np.nan
    return float(brentq(imbalance, *trials[crossings[0] : crossings[0] + 2], xtol=1e-10))


def _screen(specimens: Values, used: Mask, temperature: float) -> tuple[float, ...]:
    """Results above the median curve are censored at it, until the fit stops rising."""
    rounds = [temperature]
    while len(rounds) < _MOST_ROUNDS and not np.isnan(rounds[-1]):
        median = computed(mc.STANDING, _at(specimens, rounds[-1]))[mc.K_med.name]
        lower = specimens[mc.K_1T.name] <= median
        cut = {
            mc.K_1T.name: np.where(lower, specimens[mc.K_1T.name], median),
            mc.uncensored.name: specimens[mc.uncensored.name] * lower,
        }
        again = _root({**specimens, **cut}, used)
        if np.isnan(again):
            break
        rounds.append(again)
        if rounds[-1] - rounds[-2] < SETTLED:
            break
    return tuple(rounds)
