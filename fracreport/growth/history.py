"""The whole growth of a flaw: as found and, if it was embedded, once it has opened."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from ..components.plate.reversals import opened_depth, opened_length
from ..trace import Array, Mask, Symbol
from ..trace.evaluation import Values, relate, take
from ..trace.graph import leading_to
from ..trace.parts import Run
from ..trace.rules import computed
from ..worksheet.symbols import K_mat, Lr, depth, length, sigma_m
from .integration import ARREST, FAILURE, LASTS, Growth, Marks, grow
from .phase import Phase

# The limit that a flaw meets when it reaches the other side.
BREAK_THROUGH = "flaw-inside-wall"
OPENING = {depth: opened_depth, length: opened_length}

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


@dataclass(frozen=True)
class GrowthHistory:
    periods: Sequence[GrowthPeriod]
    # NaN for a flaw that stops growing.
    cycles: Array
    ends: NDArray[np.object_]
    required: Array

    def final(self, size: Symbol) -> Array:
        return self._latest([period.sizes(period.growth.last)[size] for period in self.periods])

    def at_the_required_life(self, size: Symbol) -> Array:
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
        return self.periods[1].rows if len(self.periods) > 1 else np.zeros(self.cycles.size, bool)

    @property
    def cycles_to_opening(self) -> Array:
        return np.where(self.opens, self.periods[0].growth.last[-1], np.nan)

    @property
    def moderate_cycles(self) -> Array:
        """Until the range of K is rapid."""
        cycles = self.periods[0].growth.moderate.copy()
        for period in self.periods[1:]:
            cycles[period.rows] = period.growth.moderate
        return np.where(np.isnan(self.cycles), np.nan, cycles)

    @property
    def limits(self) -> list[str | None]:
        return [None if end in (FAILURE, ARREST, BREAK_THROUGH) else end for end in self.ends]

    @staticmethod
    def _latest(by_period: Sequence[Array]) -> Array:
        return np.where(np.isnan(by_period[-1]), by_period[0], by_period[-1])


@dataclass(frozen=True, eq=False)
class CrackGrowth:
    """`opened` is the surface flaw that an embedded one becomes. Both read the `inputs`."""

    found: Phase
    opened: Phase | None
    inputs: tuple[Symbol, ...]
    # The greatest margin on life that any case must have.
    required_margin: float = 1
    # Nothing will be read but whether it lasts, and its size at the required life.
    only_verdicts: bool = False

    @cached_property
    def held(self) -> list[Symbol]:
        """Steps that stay as they are when the flaw changes its type. A doubt may have put
        another value in the place of any that leads to the toughness."""
        toughness = (line.rule.symbol for line in leading_to(self.found.draft.lines, [K_mat]))
        held = [one for one in toughness if one in self.found.moving.arguments]
        return [sigma_m, *held] if sigma_m in self.found.draft else held

    @cached_property
    def run(self) -> Run[GrowthHistory]:
        arguments = dict.fromkeys(
            (*self.found.moving.arguments, *self.inputs, *self.held, required)
        )
        spare = {line.rule.symbol for line in self.found.draft.lines if line.if_needed}
        brief = Run(tuple(arguments), partial(self._followed, to_its_end=False), spare)
        return brief if self.only_verdicts else Run(tuple(arguments), self._followed, spare, brief)

    def life_at_the_surface(self, values: Values, sizes: Mapping[Symbol, Array]) -> Array:
        """Of a flaw of these sizes that is open from the start. NaN if it comes to rest."""
        assert self.opened is not None
        start, count = self._at_the_surface(self.opened, values, sizes), sizes[depth].size
        never = np.full(count, np.inf)
        growth = grow(self.opened, start, np.zeros(count), Marks(never, never))
        return np.where(growth.ends == ARREST, np.nan, growth.last[-1])

    def _at_the_surface(
        self, opened: Phase, found: Values, sizes: Mapping[Symbol, Array]
    ) -> Values:
        start = {one.name: found[one.name] for one in (*self.inputs, *self.held)}
        start |= {size.name: values for size, values in sizes.items()}
        rules = (line.rule for line in opened.draft.lines if line.rule.symbol not in self.held)
        return computed(rules, start)

    def _followed(self, values: Values, *, to_its_end: bool = True) -> GrowthHistory:
        size = max(one.size for one in values.values())
        mark = np.broadcast_to(values[required.name], size)
        marks = Marks(mark, np.full(size, np.inf) if to_its_end else self.required_margin * mark)
        growth = grow(self.found, values, np.zeros(size), marks)
        periods = [GrowthPeriod(self.found, np.ones(size, dtype=bool), values, growth)]
        cycles, ends = growth.last[-1].copy(), growth.ends.copy()
        if self.opened is not None:
            period = self._after_opening(self.opened, periods[0], marks)
            if period is not None:
                periods.append(period)
                cycles[period.rows], ends[period.rows] = period.growth.last[-1], period.growth.ends
        return GrowthHistory(periods, np.where(ends == ARREST, np.nan, cycles), ends, mark)

    def _after_opening(
        self, opened: Phase, before: GrowthPeriod, marks: Marks
    ) -> GrowthPeriod | None:
        """The ligament goes where its solution ends, or where it has yielded. Short of that, a
        failure is a fracture."""
        growth = before.growth
        last = self.found.moving.completed(
            self.found.resized(before.start, np.exp(growth.last[:-1]))
        )
        yielded = (growth.ends != FAILURE) | (last[Lr.name] >= 1)
        rows = yielded & (growth.ends != ARREST) & (growth.ends != LASTS) & (growth.last[-1] > 0)
        if not rows.any():
            return None
        sizes = computed(OPENING.values(), last)
        once_open = {size: take(sizes[rule.symbol.name], rows) for size, rule in OPENING.items()}
        known = {name: take(one, rows) for name, one in before.start.items()}
        values = self._at_the_surface(opened, known, once_open)
        return GrowthPeriod(
            opened, rows, values, grow(opened, values, growth.last[-1, rows], marks.of(rows))
        )
