"""The search for m, and for the range of m that the results do not rule out.

At the true m the Weibull stresses are a Weibull sample of shape m. A ratio is formed whose
distribution is then known, and whose value is 1 at the estimate. The confidence interval is
every m at which that ratio is within its limits, with the stresses worked afresh for each m.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..trace import Array, Formula, Source, Symbol
from ..trace.evaluation import as_array
from ..worksheet.publications import ISO_27306
from ..worksheet.symbols import MPA
from .likelihood import crossing, fitted_shape, scale_limits, scaled_sum, shape_limits
from .linking import Sample

LEAST, GREATEST = 2.0, 80.0
TRIALS: tuple[float, ...] = tuple(np.geomspace(LEAST, GREATEST, 25).tolist())
TOLERANCE = 0.01  # of Formula (B.5)
SETTLED = 1e-4
ITERATIONS = 150

OWN_METHOD = Source(None, "Method of this program")

m = Symbol("m", "m", "", "Weibull shape parameter")
m_fit = Symbol("m_fit", "m_fit", "", "Shape fitted to the critical Weibull stresses")
n = Symbol("n", "n", "", "Number of results")
sigma_max = Symbol("sigma_max", "σ_max", MPA, "Greatest critical Weibull stress")
S = Symbol("S", "S", "", "Sum over the results of the m-th power of σ_W/σ_max")
sigma_u = Symbol("sigma_u", "σ_u", MPA, "Weibull scale parameter")
r = Symbol("r", "r", "", "Test ratio")
change = Symbol("change", "e", "", "Change of m in one more iteration")

scale = Formula(
    sigma_u,
    sigma_max * (S / n) ** (1 / m),
    source=ISO_27306.at("B.4.5").remarked("derived"),
    note="The scale of greatest likelihood for the shape m.",
)
relative_change = Formula(change, abs(m_fit - m) / m_fit, source=ISO_27306.formula("B.5"))
shape_ratio = Formula(r, m_fit / m, source=OWN_METHOD)
_DEEP, _SHALLOW = sigma_u.variant("d", "deep"), sigma_u.variant("s", "shallow")
scale_ratio = Formula(r, (_DEEP / _SHALLOW) ** m, source=OWN_METHOD)


def _value(formula: Formula, values: dict[Symbol, float]) -> float:
    return float(formula.compute({one.name: as_array(v) for one, v in values.items()}).item())


def fitted_scale(stresses: Array, shape: float) -> float:
    total = scaled_sum(stresses, shape)
    return _value(scale, {sigma_max: stresses.max(), S: total, n: stresses.size, m: shape})


@dataclass(frozen=True)
class Iteration:
    """m_0, m_1 and so on, and the left side of (B.5) from m_1 on."""

    values: tuple[float, ...]

    @cached_property
    def changes(self) -> list[float]:
        return [_change(old, new) for old, new in pairwise(self.values)]

    @property
    def first_met(self) -> int | None:
        return next((i for i, one in enumerate(self.changes, 1) if one < TOLERANCE), None)

    @property
    def escaped(self) -> bool:
        return not LEAST <= self.values[-1] <= GREATEST


def _change(old: float, new: float) -> float:
    return _value(relative_change, {m: old, m_fit: new})


@dataclass(frozen=True)
class Calibration:
    """Of one set by B.4.5, or of a deep and a shallow one by their scale parameters."""

    samples: tuple[Sample, ...]

    @property
    def paired(self) -> bool:
        return len(self.samples) == 2

    def fitted(self, shape: float) -> float:
        return fitted_shape(np.concatenate([sample.stresses(shape) for sample in self.samples]))

    def scales(self, shape: float) -> list[float]:
        return [fitted_scale(sample.stresses(shape), shape) for sample in self.samples]

    def ratio(self, shape: float) -> float:
        if not self.paired:
            return _value(shape_ratio, {m_fit: self.fitted(shape), m: shape})
        deep, shallow = self.scales(shape)
        return _value(scale_ratio, {_DEEP: deep, _SHALLOW: shallow, m: shape})

    @property
    def limits(self) -> tuple[float, float]:
        counts = [sample.ctods.size for sample in self.samples]
        return scale_limits(*counts) if self.paired else shape_limits(*counts)

    @cached_property
    def ratios(self) -> Array:
        ratios = np.array([self.ratio(trial) for trial in TRIALS])
        # What has overflowed is far outside the limits; NaN must not pass for either side.
        return (
            np.clip(ratios, 1e-300, 1e300) if not np.isnan(ratios).any() else np.ones(ratios.size)
        )

    def brackets(self, level: float) -> list[tuple[float, float]]:
        above = self.ratios > level
        return [(TRIALS[i], TRIALS[i + 1]) for i in np.flatnonzero(above[1:] != above[:-1])]

    @property
    def closed(self) -> bool:
        """The ratio runs once through its band, from one side to the other."""
        return all(len(self.brackets(level)) == 1 for level in (1.0, *self.limits))

    @cached_property
    def interval(self) -> tuple[float, float] | None:
        if not self.closed:
            return None
        low, high = sorted(map(self._root, self.limits))
        return low, high

    @cached_property
    def iterations(self) -> tuple[Iteration, ...]:
        return () if self.paired else (self._iterate(LEAST), self._iterate(GREATEST))

    @property
    def gap(self) -> float:
        """Between the ends of the two iterations, over the greater."""
        return _change(*sorted(one.values[-1] for one in self.iterations))

    @cached_property
    def estimate(self) -> float | None:
        if not self.closed:
            return None
        if self.paired:
            return self._root(1.0)
        settled = all(one.changes[-1] < TOLERANCE and not one.escaped for one in self.iterations)
        if settled and self.gap < TOLERANCE:
            return min(one.values[-1] for one in self.iterations)
        return None

    def _root(self, level: float) -> float:
        return crossing(self.ratio, level, *self.brackets(level)[0])

    def _iterate(self, start: float) -> Iteration:
        # A slow iteration meets (B.5) well short of its limit, so it goes on if there may be one.
        tolerance = SETTLED if self.closed else TOLERANCE
        values = [start]
        while len(values) <= ITERATIONS and LEAST <= values[-1] <= GREATEST:
            values.append(self.fitted(values[-1]))
            if _change(*values[-2:]) < tolerance:
                break
        return Iteration(tuple(values))
