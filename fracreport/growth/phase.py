"""One type of flaw as a function of its size: its rates of growth, and its verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ..components.base import Flaw, Structure
from ..trace import Array, Check, Expr, Mask, Scenario, Symbol
from ..trace.evaluation import Values, evaluate
from ..trace.parts import Part
from ..worksheet.symbols import sigma_m
from . import in_time
from .open_end import work_open_end
from .ranges import Ranges, work_ranges
from .rates import Rates, work_rates, work_rates_in_time


@dataclass(frozen=True)
class Tip:
    """A measured size, which grows by `count` times the rate at one point of the front."""

    size: Symbol
    count: int
    # `None` where no load cycles.
    k_range: Symbol | None
    rate: Symbol

    def growth(self, values: Values) -> Array:
        """Of the size, over that size, in one cycle."""
        return self.count * values[self.rate.name] / values[self.size.name]


@dataclass(frozen=True, eq=False)
class Phase:
    """`draft` has the steps as far as the rates, and the checks of the diagram."""

    component: Structure
    draft: Scenario
    ranges: Ranges
    rates: Rates
    # Where a bending stress cycles, the symbols at the end of the cycle that opens the flaw.
    open_end: Mapping[Symbol, Symbol]

    @classmethod
    def of(cls, component: Structure, *, secondary: bool) -> Phase:
        """Its sheet has the criteria at the peak load, with or without a `secondary` stress."""
        sheet = component.sheet
        if in_time.is_the_only_cause(sheet.inputs):
            sheet.heading("Rate of growth")
            rates = work_rates_in_time(component)
            return cls(component, sheet.draft(), Ranges({}, {}, None, {}), rates, {})
        at_the_peak = sheet.draft()
        sheet.heading("Range of K")
        ranges = work_ranges(component)
        open_end = work_open_end(sheet, at_the_peak, ranges)
        sheet.heading("Rate of growth")
        rates = work_rates(component, ranges, open_end, secondary=secondary)
        return cls(component, sheet.draft(), ranges, rates, open_end)

    @property
    def type(self) -> Flaw:
        return self.component.type

    @cached_property
    def tips(self) -> tuple[Tip, ...]:
        rates = zip(self.type.depth_first, self.rates.at.items(), strict=True)
        return tuple(
            Tip(size, self.type.measured[size].tips, self.ranges.k.get(point), rate)
            for size, (point, rate) in rates
        )

    @property
    def k_ranges(self) -> list[Symbol]:
        return list(self.ranges.k.values())

    @cached_property
    def changes(self) -> dict[Symbol, Expr]:
        """From the sizes at the start, and those on trial."""
        return self.type.grows({tip.size: _on_trial(tip.size) for tip in self.tips})

    @cached_property
    def moving(self) -> Part:
        """The gross stress stays, whatever the load was given as."""
        draft = self.draft
        # A step that has no value at its end can only be shortened, which takes many more steps.
        lines = (replace(line, rule=line.rule.past_its_limits()) for line in draft.lines)
        part = Part.of(lines, self.changes, holding=(sigma_m,), checks=draft.checks)
        return replace(part, results=tuple(tip.rate for tip in self.tips))

    @cached_property
    def to_the_rates(self) -> Part:
        return self.moving.leading_to(tip.rate for tip in self.tips)

    def resized(self, start: Values, sizes: Array) -> Values:
        """`sizes` has a row for each tip."""
        trials = {_on_trial(tip.size).name: row for tip, row in zip(self.tips, sizes, strict=True)}
        known = {**start, **trials}
        return {**start, **{one.name: evaluate(new, known) for one, new in self.changes.items()}}

    def at(
        self, start: Values, sizes: Array, excused: Mapping[Check, Mask] | None = None
    ) -> Scenario:
        values = self.moving.completed(self.resized(start, sizes))
        return Scenario(self.moving.lines, self.draft.checks, values, sizes.shape[1], excused or {})


def _on_trial(size: Symbol) -> Symbol:
    return Symbol(f"trial_{size.name}")
