"""From each measured CTOD to its Weibull stress, as in ISO 27306, B.4.4."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..trace import OWN_RULE, Array, Formula, Symbol, log
from ..worksheet.symbols import MM, MPA
from .stress import Criterion, Frame, effective_stress, weibull_stress

delta = Symbol("delta", "δ", MM, "Median CTOD result")
delta_a = Symbol("delta_a", "δ_a", MM, "CTOD at the load step below it")
delta_b = Symbol("delta_b", "δ_b", MM, "CTOD at the load step above it")
sigma_a = Symbol("sigma_a", "σ_a", MPA, "Weibull stress at the load step below")
sigma_b = Symbol("sigma_b", "σ_b", MPA, "Weibull stress at the load step above")
sigma_W = Symbol("sigma_W", "σ_W", MPA, "Critical Weibull stress of that result")

linked_stress = Formula(
    sigma_W,
    sigma_a * (sigma_b / sigma_a) ** (log(delta / delta_a) / log(delta_b / delta_a)),
    source=OWN_RULE,
    note="Every result is linked by this formula, with CTOD as the linking parameter of B.4.4. "
    "It is exact under small-scale yielding.",
)


@dataclass(frozen=True)
class Model:
    """What defines the Weibull stress, apart from m."""

    criterion: Criterion = "principal-stress"
    unit_volume: float = 1.0
    nu: float = 0.3
    least_strain: float = 0.0
    least_stress: float = 0.0

    def process_zone(self, frame: Frame, symmetry: float = 1.0) -> Frame:
        strain, highest = frame.plastic_strain, frame.principal.max(axis=1)
        inside = (strain > 0) & (strain >= self.least_strain)
        inside &= (highest > 0) & (highest >= self.least_stress)
        volume = symmetry * frame.volume[inside]
        return Frame(frame.ctod, frame.principal[inside], volume, strain[inside])

    def stress(self, zone: Frame, m: float) -> float:
        effective = effective_stress(zone.principal, self.criterion, m, self.nu)
        return weibull_stress(effective, zone.volume, m, self.unit_volume)


@dataclass(frozen=True, eq=False)
class History:
    """The process zone of one specimen, step by step. None is empty, and the CTOD rises."""

    model: Model
    zones: Sequence[Frame]
    _known: dict[float, Array] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def ctods(self) -> Array:
        return np.array([zone.ctod for zone in self.zones])

    def stresses(self, m: float) -> Array:
        if m not in self._known:
            self._known[m] = np.array([self.model.stress(zone, m) for zone in self.zones])
        return self._known[m]


@dataclass(frozen=True, eq=False)
class Sample:
    """Measured CTODs, with the history of their kind of specimen."""

    history: History
    ctods: Array

    def __post_init__(self) -> None:
        analysed = self.history.ctods
        if not ((analysed[0] <= self.ctods) & (self.ctods <= analysed[-1])).all():
            raise ValueError("a result lies outside the analysed range")

    @cached_property
    def below(self) -> NDArray[np.intp]:
        """For each result, the step from which it is interpolated."""
        return np.maximum(np.searchsorted(self.history.ctods, self.ctods) - 1, 0)

    def stresses(self, m: float) -> Array:
        ctods, stresses, below = self.history.ctods, self.history.stresses(m), self.below
        return linked_stress.compute(
            {
                delta.name: self.ctods,
                delta_a.name: ctods[below],
                delta_b.name: ctods[below + 1],
                sigma_a.name: stresses[below],
                sigma_b.name: stresses[below + 1],
            }
        )

    def greatest_fall(self, m: float) -> float:
        """Of the Weibull stress below an earlier peak, as a share, up to the toughest result."""
        stresses = self.history.stresses(m)[: self.below.max() + 2]
        return float((1 - stresses / np.maximum.accumulate(stresses)).max())

    @property
    def widest_step(self) -> float:
        ctods = self.history.ctods
        return float((ctods[self.below + 1] / ctods[self.below]).max())
