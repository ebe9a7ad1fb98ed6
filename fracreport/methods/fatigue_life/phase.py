"""One type of flaw as a function of its size: its rates of growth, and its verdict."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...components.base import Flaw
from ...trace import Array, Check, Expr, Mask, Rule, Scenario, Symbol
from ...trace.evaluation import Values, evaluate
from ...trace.graph import Line, leading_to
from ...trace.rules import computed
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import depth, sigma_m
from ..fad.procedure import Diagram
from ..fad.procedure import work as work_diagram
from .open_end import work_open_end
from .range_steps import Ranges, work_ranges
from .rate_steps import Rates, work_rates


@dataclass(frozen=True)
class Tip:
    """A measured size, which grows by `count` times the rate at one point of the front."""

    size: Symbol
    count: int
    k_range: Symbol
    rate: Symbol


@dataclass(frozen=True, eq=False)
class Phase:
    """`draft` has the steps as far as the rates, and the checks of the diagram."""

    diagram: Diagram
    draft: Scenario
    ranges: Ranges
    rates: Rates
    # Where a bending stress cycles, the symbols at the end of the cycle that opens the flaw.
    open_end: Mapping[Symbol, Symbol]

    @classmethod
    def on(cls, sheet: Worksheet) -> Phase:
        diagram = work_diagram(sheet)
        at_the_peak = sheet.draft()
        sheet.heading("Range of K")
        ranges = work_ranges(diagram.component)
        open_end = work_open_end(sheet, at_the_peak, ranges)
        sheet.heading("Rate of growth")
        rates = work_rates(sheet, ranges, secondary=bool(diagram.on_the_way))
        return cls(diagram, sheet.draft(), ranges, rates, open_end)

    @property
    def type(self) -> Flaw:
        return self.diagram.component.type

    @cached_property
    def tips(self) -> tuple[Tip, ...]:
        """A front's first point is its deepest."""
        sizes = sorted(self.type.measured, key=lambda size: size != depth)
        return tuple(
            Tip(size, self.type.measured[size].tips, k, self.rates.at[point])
            for size, (point, k) in zip(sizes, self.ranges.k.items(), strict=True)
        )

    @cached_property
    def changes(self) -> dict[Symbol, Expr]:
        """From the sizes at the start, and those on trial."""
        return self.type.grows({tip.size: _on_trial(tip.size) for tip in self.tips})

    @cached_property
    def moving(self) -> list[Line]:
        return self.draft.affected(self.changes, (sigma_m,))

    @cached_property
    def to_the_rates(self) -> list[Rule]:
        return [line.rule for line in leading_to(self.moving, [tip.rate for tip in self.tips])]

    @cached_property
    def fixed(self) -> tuple[Symbol, ...]:
        """All that the moving steps and the checks read, and do not work out."""
        readers: list[Rule | Check] = [*(line.rule for line in self.moving), *self.draft.checks]
        moved = {line.rule.symbol for line in self.moving}
        read = {one: None for reader in readers for one in reader.operands.values()}
        return tuple(one for one in {**dict.fromkeys(self.changes), **read} if one not in moved)

    def resized(self, start: Values, sizes: Array) -> Values:
        """`sizes` has a row for each tip."""
        trials = {_on_trial(tip.size).name: row for tip, row in zip(self.tips, sizes, strict=True)}
        known = {**start, **trials}
        return {**start, **{one.name: evaluate(new, known) for one, new in self.changes.items()}}

    def growth(self, values: Values) -> Array:
        """Of each size, over that size, in one cycle."""
        return np.array(
            np.broadcast_arrays(
                *(tip.count * values[tip.rate.name] / values[tip.size.name] for tip in self.tips)
            )
        )

    def at(
        self, start: Values, sizes: Array, excused: Mapping[Check, Mask] | None = None
    ) -> Scenario:
        values = computed((line.rule for line in self.moving), self.resized(start, sizes))
        return Scenario(
            tuple(self.moving), self.draft.checks, values, sizes.shape[1], excused or {}
        )

    def completed(self, values: Values) -> Values:
        return computed((line.rule for line in self.moving), values)


def worked_afresh(draft: Scenario, values: Values, held: Collection[Symbol]) -> Values:
    """Another sheet's steps on these inputs. Those `held` keep the values that they have."""
    rules = (line.rule for line in draft.lines if line.rule.symbol not in held)
    return computed(rules, values)


def _on_trial(size: Symbol) -> Symbol:
    return Symbol(f"trial_{size.name}")
