"""The whole growth of a flaw: as found and, if it was embedded, once it has opened."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..trace import Array, Mask, Symbol
from ..trace.evaluation import Values, relate
from .integration import ARREST, FAILURE, Growth
from .phase import Phase
from .tracks import Sizes

# The limit that a flaw meets when it reaches the other side.
BREAK_THROUGH = "flaw-inside-wall"

required = Symbol("N_req", "N_req", "cycles", "Required life")


@dataclass(frozen=True)
class GrowthPeriod:
    """The growth of the flaws in `rows`, as one type."""

    phase: Phase
    rows: Mask
    start: Values
    growth: Growth

    def sizes(self, state: Array) -> dict[Symbol, Array]:
        """For all flaws, with NaN for those that are not of this period."""
        spread = np.full((len(self.phase.tips), self.rows.size), np.nan)
        spread[:, self.rows] = np.exp(state[:-1])
        return {tip.size: row for tip, row in zip(self.phase.tips, spread, strict=True)}


@dataclass
class Joinings:
    """Of the flaws that meet others as they grow. Each array has NaN for a flaw that does not."""

    first: Array
    # At the last joining: the cycles, and the flaw that it makes.
    last: Array
    joined: Sizes
    final: Sizes
    grown: Sizes
    # For a single flaw: the cases that it meets, and its growth after each joining.
    met: list[int] = field(default_factory=list)
    periods: list[GrowthPeriod] = field(default_factory=list)

    @property
    def happen(self) -> Mask:
        return ~np.isnan(self.first)


@dataclass(frozen=True)
class GrowthHistory:
    periods: Sequence[GrowthPeriod]
    # NaN for a flaw that stops growing.
    cycles: Array
    ends: NDArray[np.object_]
    required: Array
    # The `periods` are of the flaw alone, and hold only until the first of these.
    joinings: Joinings | None = None

    def final(self, size: Symbol) -> Array:
        if self.joinings is not None:
            return self.joinings.final[size]
        return self._latest([period.sizes(period.growth.last)[size] for period in self.periods])

    def when_last_joined(self, size: Symbol | None = None) -> Array:
        """That size of the joined flaw or, with none, the cycles."""
        if self.joinings is None:
            return np.full(self.cycles.size, np.nan)
        return self.joinings.last if size is None else self.joinings.joined[size]

    def at_the_required_life(self, size: Symbol) -> Array:
        if self.joinings is not None:
            return self.joinings.grown[size]
        marked = self._latest([period.sizes(period.growth.marked)[size] for period in self.periods])
        return np.where(np.isnan(marked) & self.lasts, self.final(size), marked)

    @property
    def lasts(self) -> Mask:
        """Wherever the criterion of life is met, to its last digit."""
        return np.asarray((self.ends == ARREST) | relate(self.cycles, ">=", self.required))

    @property
    def is_open_by_then(self) -> Mask:
        """The embedded flaws that reach the surface before the required life."""
        return np.asarray(self.opens & np.isnan(self.periods[0].growth.marked[0]))

    def first_increment(self, size: Symbol) -> Array:
        """The size at its end."""
        period = self.periods[0]
        return period.sizes(period.growth.first)[size]

    def when_last_embedded(self, size: Symbol) -> Array:
        period = self.periods[0]
        return np.where(self.opens, period.sizes(period.growth.last)[size], np.nan)

    @property
    def opens(self) -> Mask:
        """The embedded flaws that reach the surface."""
        if len(self.periods) == 1:
            return np.zeros(self.cycles.size, bool)
        meets_first = self.when_last_joined() < self.periods[0].growth.last[-1]
        return np.asarray(self.periods[1].rows & ~meets_first)

    @property
    def cycles_to_opening(self) -> Array:
        return np.where(self.opens, self.periods[0].growth.last[-1], np.nan)

    @property
    def moderate_cycles(self) -> Array:
        """Until the range of K is rapid."""
        cycles = self.periods[0].growth.moderate.copy()
        for period in self.periods[1:]:
            cycles[period.rows] = period.growth.moderate
        return np.minimum(self.cycles, cycles)

    @property
    def limits(self) -> list[str | None]:
        return [None if end in (FAILURE, ARREST, BREAK_THROUGH) else end for end in self.ends]

    @staticmethod
    def _latest(by_period: Sequence[Array]) -> Array:
        return np.where(np.isnan(by_period[-1]), by_period[0], by_period[-1])
