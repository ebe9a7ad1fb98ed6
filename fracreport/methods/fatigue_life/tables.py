"""The increments from which a checker recomputes the life, the spectrum, and sensitivities."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...components.cycling import cycling_loads, from_strain, range_of
from ...growth.blocks import heading_of
from ...growth.history import GrowthHistory, GrowthPeriod
from ...growth.in_time import in_depth, in_length
from ...growth.yearly import CYCLES
from ...record import Increments
from ...spec.inputs import Inputs
from ...spec.loads.cycles import Spectrum
from ...trace import (
    OWN_RULE,
    Array,
    Case,
    Expr,
    Formula,
    Mask,
    Scenario,
    State,
    Symbol,
    Table,
    in_full,
    rounded_down,
    significant,
)
from ...trace.evaluation import Values
from ...trace.graph import leading_to
from ...trace.narration import in_symbols
from ...trace.rules import computed
from ...trace.steps import SpareStep
from ...worksheet.years import in_years_as_a_rule
from ..required_margin import what_is_unacceptable
from . import formulas
from .procedure import Growing

_FEWEST, _USUAL, _MOST, _CLOSE_ENOUGH = 10, 20, 60, 0.005
_LISTED_LEVELS, _CLASSES = 40, 20
_BLOCK = "The block of cycles"


@dataclass(frozen=True)
class Path:
    """The growth of one flaw as one type."""

    period: GrowthPeriod
    # The cycles at which it joins another flaw, and whether it has done so before.
    until: float = np.inf
    is_joined: bool = False

    @cached_property
    def states(self) -> Array:
        states = np.hstack(self.period.growth.path)
        if self.until >= states[-1, -1]:
            return states
        last = [np.interp(self.until, states[-1], row) for row in states]
        return np.column_stack([states[:, states[-1] < self.until], last])

    @property
    def sizes(self) -> Array:
        return np.exp(self.states[:-1])

    @property
    def cycles(self) -> Array:
        return np.asarray(self.states[-1])

    @property
    def grew(self) -> bool:
        return bool(self.cycles[-1] > self.cycles[0])

    def on_the_way(self) -> Scenario:
        """The diagram in each state."""
        phase = self.period.phase
        return phase.at(phase.moving.completed(self.period.start), self.sizes)

    @cached_property
    def worked(self) -> Values:
        """For each increment. They are split where the rule for one is furthest out."""
        reach = self.states[:-1].sum(axis=0)
        marks = np.unique(np.r_[reach[0], np.linspace(reach[1], reach[-1], _FEWEST)])
        while True:
            worked = self._between(marks, reach)
            exact = np.diff(np.interp(marks, reach, self.cycles))
            errors = worked[formulas.increment.name] - exact
            close = abs(errors.sum()) <= _CLOSE_ENOUGH * exact.sum()
            if errors.size < 2 or errors.size >= (_USUAL if close else _MOST):
                return worked
            worst = 1 + int(np.abs(errors[1:]).argmax())
            marks = np.insert(marks, worst + 1, marks[worst : worst + 2].mean())

    def _between(self, marks: Array, reach: Array) -> Values:
        phase = self.period.phase
        sizes = np.exp([np.interp(marks, reach, row) for row in self.states[:-1]])
        ends: dict[str, Array] = {}
        for tip, row in zip(phase.tips, sizes, strict=True):
            ends[formulas.at_the_start(tip.size).name] = row[:-1]
            ends[formulas.at_the_end(tip.size).name] = row[1:]
        middles = np.array([formulas.in_the_middle(tip.size).compute(ends) for tip in phase.tips])
        rules = (*phase.to_the_rates.rules, formulas.cycles_of_an_increment(phase.tips))
        return computed(rules, {**phase.resized(self.period.start, middles), **ends})

    def table(self) -> Table:
        tips, worked = self.period.phase.tips, self.worked
        sheet, cycles = self.period.phase.component.sheet, worked[formulas.increment.name]
        totals = self.cycles[0] + cycles.cumsum()
        middle = [*self.period.phase.k_ranges, *(tip.rate for tip in tips), formulas.increment]
        # A short increment needs more digits, or the difference of its ends would be lost.
        least = np.min(
            np.sum(
                [
                    np.log(
                        worked[formulas.at_the_end(t.size).name]
                        / worked[formulas.at_the_start(t.size).name]
                    )
                    for t in tips
                ],
                axis=0,
            )
        )
        digits = int(np.clip(3.5 - np.log10(least), 5, 12))
        rows = [
            (
                "0",
                *(in_full(size, digits) for size in self.sizes[:, 0].tolist()),
                *["–"] * len(middle),
                significant(self.cycles[0]) if sheet.counts_years else f"{self.cycles[0]:.0f}",
            )
        ]
        rows += [
            (
                str(i + 1),
                *(
                    significant(worked[formulas.at_the_end(tip.size).name][i], digits)
                    for tip in tips
                ),
                *(
                    significant(np.broadcast_to(worked[one.name], cycles.shape)[i])
                    for one in middle
                ),
                significant(totals[i]),
            )
            for i in range(cycles.size)
        ]
        headings = (
            f"{one.display}, {one.unit}" if one.unit != CYCLES else one.display
            for one in map(sheet.as_counted, (*(tip.size for tip in tips), *middle))
        )
        joined = ", once joined" if self.is_joined else ""
        in_the_middle, counted = "range of K and the rates", "cycles"
        if sheet.counts_years:
            in_the_middle, counted = "rates", "time"
        return Table(
            ("Row", *headings, "Sum"),
            tuple(rows),
            title=f"Increments of growth: {self.period.phase.type.title.lower()}{joined}",
            note="Each row follows the steps of the first increment: sizes are at its end, and the "
            f"{in_the_middle} at the geometric mean of its ends. The sum is "
            f"{significant(totals[-1] / self.cycles[-1])} of the {counted} by integration.",
        )

    def for_a_workbook(self, case: Case) -> Increments:
        phase = self.period.phase
        tips = phase.tips
        ends = [at(tip.size) for tip in tips for at in (formulas.at_the_start, formulas.at_the_end)]
        data = [*ends, *(one for one in phase.changes if one not in (tip.size for tip in tips))]
        rules = [
            *(formulas.in_the_middle(tip.size) for tip in tips),
            *(line.rule for line in leading_to(phase.draft.lines, [tip.rate for tip in tips])),
            formulas.cycles_of_an_increment(tips),
        ]
        if phase.component.sheet.counts_years:
            rules = list(map(in_years_as_a_rule, rules))
        values = computed(
            rules, {**case.values, **{one.name: self.worked[one.name] for one in data}}
        )
        columns = (
            *(
                SpareStep(one.name, one.display, one.meaning, one.unit, str(OWN_RULE), ())
                for one in data
            ),
            *map(in_symbols, rules),
        )
        cells = np.nan_to_num(np.broadcast_arrays(*(values[one.name] for one in columns))).T
        shown = (
            *ends,
            *phase.k_ranges,
            *(tip.rate for tip in tips),
            formulas.increment,
        )
        return Increments(
            phase.type.title,
            columns,
            tuple(map(tuple, cells.tolist())),
            {r.symbol.name: tuple(r.operands) for r in rules if not isinstance(r, Formula)},
            tuple(one.name for one in shown),
        )


def history_of(working: Growing, case: Case) -> GrowthHistory:
    """Only the growth of a single flaw keeps its states."""
    return working.history if case.sheet.size == 1 else working.crack_growth.run.result(case.values)


def paths_of(working: Growing, case: Case) -> list[Path]:
    history = history_of(working, case)
    joinings = history.joinings
    if joinings is None:
        return [Path(period) for period in history.periods]
    first = float(joinings.first[0])
    paths = [Path(period, first) for period in history.periods if _start_of(period) <= first]
    ends = [
        *map(_start_of, joinings.periods[1:]),
        float(np.nan_to_num(history.cycles[0], nan=np.inf)),
    ]
    return paths + [Path(*pair, True) for pair in zip(joinings.periods, ends, strict=False)]


def _start_of(period: GrowthPeriod) -> float:
    return float(period.growth.path[0][-1, 0])


def spectrum_table(spectrum: Spectrum, inputs: Inputs) -> Table:
    ranges = _greatest_ranges(spectrum, inputs)
    if spectrum.mixed:
        return _table_of_mixed_loads(spectrum, ranges)
    levels, counts, note = spectrum.levels, spectrum.counts, None
    if levels.size > _LISTED_LEVELS:
        note = f"In classes up to each range. The life takes all {levels.size} ranges as they are."
        classes = np.ceil(levels * _CLASSES - 1e-9).astype(int).clip(1)
        levels, counts = (
            np.arange(_CLASSES + 1) / _CLASSES,
            np.bincount(classes, counts).astype(float),
        )
    rows = (
        (
            in_full(level),
            *(in_full(level * greatest) for greatest in ranges.values()),
            in_full(count),
        )
        for level, count in zip(levels[::-1].tolist(), counts[::-1].tolist(), strict=True)
        if count
    )
    return Table(("λ", *map(heading_of, ranges), "Cycles, n"), tuple(rows), title=_BLOCK, note=note)


def _table_of_mixed_loads(spectrum: Spectrum, ranges: dict[Symbol, float]) -> Table:
    block = spectrum.rows
    shares = np.array(list(block.shares.values())).T
    order = np.argsort(-shares.sum(axis=1), kind="stable")
    rows = (
        (*map(in_full, shares[row] * list(ranges.values())), in_full(block.counts[row]))
        for row in order[:_LISTED_LEVELS]
    )
    note = "The range of K that is shown is that of the greatest ranges together."
    if order.size > _LISTED_LEVELS:
        note += f" These are the {_LISTED_LEVELS} largest of {order.size} rows, which all count."
    return Table((*map(heading_of, ranges), "Cycles, n"), tuple(rows), title=_BLOCK, note=note)


def _greatest_ranges(spectrum: Spectrum, inputs: Inputs) -> dict[Symbol, float]:
    ranges = {}
    for name, entry in spectrum.greatest.items():
        load = range_of(cycling_loads(inputs)[name])
        ranges[from_strain(load)[0] if name in spectrum.strains else load] = entry.value
    return ranges


def sensitivity(working: Growing, case: Case) -> Table:
    """All cells in one run, as each group of inputs has a factor of its own."""
    component, found = working.component, working.crack_growth.found
    groups = {
        "Ranges of load": tuple(found.ranges.loads.values()),
        "Peak load": component.loads,
        **{size.meaning.partition(",")[0]: (size,) for size in component.sizes},
    }
    # One that follows the crack's front is worked out again on the way, which would undo a factor.
    toughness = working.toughness.given
    if toughness in case.sheet and toughness not in {rule.symbol for rule in found.moving.rules}:
        groups["Characteristic toughness"] = (toughness,)
    groups["Steady rate"] = tuple(one for one in (in_depth, in_length) if one in case.sheet)
    groups = {label: symbols for label, symbols in groups.items() if symbols}
    changes: dict[Symbol, Expr] = {}
    factors = {}
    for index, symbols in enumerate(groups.values()):
        factor = Symbol(f"trial_scale_{index}")
        factors[factor.name] = np.ones(2 * len(groups))
        factors[factor.name][2 * index : 2 * index + 2] = 0.9, 1.1
        changes |= {symbol: factor * symbol for symbol in symbols}
    trial = case.scenario.varied(component.resized(changes), (), factors)
    limits = working.crack_growth.run.result(trial.values).limits
    cells = list(_cells(trial[formulas.life_factor], trial.states == State.INVALID, limits))
    (assessed,) = _cells(
        np.array([case[formulas.life_factor]]),
        np.array([False]),
        [working.history.limits[case.row]],
    )
    return Table(
        ("Input", "−10 %", "As assessed", "+10 %"),
        tuple((label, cells[2 * i], assessed, cells[2 * i + 1]) for i, label in enumerate(groups)),
        title=f"Sensitivity of {formulas.life_factor.display}, the life over the required life",
        note=f"The whole procedure is run again for each cell. {what_is_unacceptable(case)}",
    )


def _cells(factors: Array, invalid: Mask, limits: list[str | None]) -> Iterator[str]:
    for factor, outside, limit in zip(factors.tolist(), invalid.tolist(), limits, strict=True):
        if outside or np.isnan(factor):
            yield "past a limit" if outside else "no growth"
        else:
            yield f"≥ {rounded_down(factor)}" if limit else rounded_down(factor)
