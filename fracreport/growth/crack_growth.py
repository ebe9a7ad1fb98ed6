"""Following a flaw to its end: as it is, once it has opened, and once it has met others."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ..components.plate.reversals import opened_depth, opened_length
from ..interaction.layout import Layout
from ..interaction.rules import Interaction
from ..trace import Array, Symbol
from ..trace.evaluation import Rows, Values, take
from ..trace.graph import leading_to
from ..trace.parts import Run
from ..trace.rules import computed
from ..worksheet.symbols import K_mat, Lr, depth, length, sigma_m
from .history import GrowthHistory, GrowthPeriod, Joinings, required
from .integration import ARREST, FAILURE, LASTS, Marks, grow
from .meeting import FLAWS_MEET, Colonies, Meetings
from .phase import Phase
from .tracks import Sizes, sizes_of

OPENING = {depth: opened_depth, length: opened_length}
_MOST_JOININGS = 30

flaw_number = Symbol("n_flaw", "n_f", "", "Number of the flaw among those with positions")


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
    # Where flaws are joined as they grow: the layout and its rule.
    among: tuple[Layout, Interaction] | None = None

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
            (
                *self.found.moving.arguments,
                *self.inputs,
                *self.held,
                required,
                *([flaw_number] if self.among else []),
            )
        )
        spare = {line.rule.symbol for line in self.found.draft.lines if line.if_needed}
        brief = Run(tuple(arguments), partial(self._followed, to_its_end=False), spare)
        return brief if self.only_verdicts else Run(tuple(arguments), self._followed, spare, brief)

    @cached_property
    def whatever_its_margin(self) -> CrackGrowth:
        """It goes on past every criterion, as it can once the load is lowered."""
        draft = self.found.draft
        limits = tuple(check for check in draft.checks if check.kind != "criterion")
        found = replace(self.found, draft=replace(draft, checks=limits))
        return replace(self, found=found, required_margin=1, only_verdicts=True)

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
        history = self.alone(values, np.zeros(size), marks)
        return history if self.among is None else _Joining(self, values, marks).after(history)

    def alone(self, values: Values, since: Array, marks: Marks) -> GrowthHistory:
        """From the sizes in `values`, which the flaws have after so many cycles."""
        size, mark = since.size, marks.kept
        growth = grow(self.found, values, since, marks)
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


class _Joining:
    """One run of some flaws among their neighbours."""

    def __init__(self, growth: CrackGrowth, values: Values, marks: Marks) -> None:
        self.growth, self.values, self.marks = growth, values, marks
        self.count, self.sizes = marks.kept.size, [tip.size for tip in growth.found.tips]

    def after(self, alone: GrowthHistory) -> GrowthHistory:
        assert self.growth.among is not None
        # A trial flaw that is nowhere in the listing has the number 0.
        cases = np.broadcast_to(self.values[flaw_number.name], self.count).astype(np.intp) - 1
        start = {size: np.broadcast_to(self.values[size.name], self.count) for size in self.sizes}
        colonies = Colonies(*self.growth.among, cases, start, self._grown)
        flaws = colonies.as_they_start
        history = replace(alone, cycles=alone.cycles.copy(), ends=alone.ends.copy())
        joinings = Joinings(
            self._unknown(),
            self._unknown(),
            {size: self._unknown() for size in self.sizes},
            {size: alone.final(size).copy() for size in self.sizes},
            {size: alone.at_the_required_life(size) for size in self.sizes},
        )
        rows, since = np.arange(self.count), np.zeros(self.count)
        for turn in range(1, _MOST_JOININGS + 1):
            grows = (history.cycles[rows] > since) & (cases[rows] >= 0) & flaws.is_placed
            rows, since, flaws = rows[grows], since[grows], flaws.of(grows)
            final = {size: values[rows] for size, values in joinings.final.items()}
            meetings = colonies.next_meetings(rows, flaws, since, history.cycles[rows], final)
            if meetings is None:
                break
            rows, since, flaws = meetings.rows, meetings.cycles, meetings.joined
            # An embedded flaw may have opened by then, and has no one shape to join with.
            goes_on = self.growth.opened is None and turn < _MOST_JOININGS
            self._join(meetings, history, joinings, goes_on=goes_on)
        return replace(history, joinings=joinings) if joinings.happen.any() else alone

    def _join(
        self, meetings: Meetings, history: GrowthHistory, joinings: Joinings, *, goes_on: bool
    ) -> None:
        rows, cycles = meetings.rows, meetings.cycles
        sizes = sizes_of(meetings.joined, joinings.final)
        joinings.first[rows], joinings.last[rows] = np.fmin(joinings.first[rows], cycles), cycles
        history.cycles[rows], history.ends[rows] = cycles, FLAWS_MEET
        final, grown = sizes, dict.fromkeys(sizes, np.full(rows.size, np.nan))
        if goes_on:
            marks = Marks(self.marks.kept[rows], self.marks.enough[rows])
            later = self.growth.alone(self._resized(rows, sizes), cycles, marks)
            history.cycles[rows], history.ends[rows] = later.cycles, later.ends
            final = {size: later.final(size) for size in sizes}
            grown = {size: later.at_the_required_life(size) for size in sizes}
            if self.count == 1:
                joinings.periods += later.periods
        if self.count == 1:
            joinings.met += meetings.met.tolist()
        is_later = self.marks.kept[rows] > cycles
        for size in sizes:
            joinings.joined[size][rows], joinings.final[size][rows] = sizes[size], final[size]
            joinings.grown[size][rows[is_later]] = grown[size][is_later]

    def _grown(self, rows: Rows, sizes: Sizes, since: Array, until: Array) -> tuple[Sizes, Array]:
        """A flaw that does not get so far has the size at which it stops."""
        history = self.growth.alone(self._resized(rows, sizes), since, Marks(until, until))
        reached = {size: history.at_the_required_life(size) for size in sizes}
        then = {
            size: np.select(
                [until <= since, np.isnan(values)], [sizes[size], history.final(size)], values
            )
            for size, values in reached.items()
        }
        return then, np.fmin(history.cycles, until)

    def _resized(self, rows: Rows, sizes: Sizes) -> Values:
        known = {name: take(values, rows) for name, values in self.values.items()}
        return self.growth.found.resized(known, np.array([sizes[size] for size in self.sizes]))

    def _unknown(self) -> Array:
        return np.full(self.count, np.nan)
