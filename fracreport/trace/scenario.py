"""A finished procedure with its values, which can be run again on other inputs."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .checks import Check
from .evaluation import Array, Mask, Rows, Values, evaluate, for_each
from .expression import Comparison, Expr, Symbol, symbols_in
from .graph import Line, following, leading_to
from .scaling import power_of_step


class State(IntEnum):
    ACCEPTABLE = 0
    UNACCEPTABLE = 1
    INVALID = 2


@dataclass(frozen=True)
class Scenario:
    lines: tuple[Line, ...]
    checks: tuple[Check, ...]
    values: Values
    size: int
    # A waiver covers the cases that broke its check as assessed, and no search beyond them.
    excused: Mapping[Check, Mask]

    def __contains__(self, symbol: Symbol) -> bool:
        return symbol.name in self.values

    def __getitem__(self, symbol: Symbol) -> Array:
        return for_each(self.values[symbol.name], self.size)

    def rows(self, rows: Rows) -> Scenario:
        values = {name: v if v.size == 1 else v[rows] for name, v in self.values.items()}
        excused = {check: m if m.size == 1 else m[rows] for check, m in self.excused.items()}
        return replace(self, values=values, size=len(rows), excused=excused)

    @cached_property
    def for_verdicts(self) -> Scenario:
        """For trials of which only the states are read."""
        lines = list(self.lines)
        for index, line in enumerate(lines):
            if (quicker := line.rule.for_a_verdict()) is not line.rule:
                lines[index] = replace(line, rule=quicker)
        return replace(self, lines=tuple(lines))

    def for_a_search_on(self, factor: Symbol) -> Scenario:
        checks = tuple(check for check in self.checks if check.asks_of != factor)
        return self if len(checks) == len(self.checks) else replace(self, checks=checks)

    def affected(self, changed: Collection[Symbol], holding: Collection[Symbol] = ()) -> list[Line]:
        """The lines that depend on the changed symbols, other than through those held."""
        return following(self.lines, changed, holding)

    def comparisons_moved_by(
        self, changed: Collection[Symbol], holding: Collection[Symbol] = ()
    ) -> list[Comparison]:
        """Those of the checks that bear on the verdict."""
        moved = {one.name for one in changed}
        moved.update(line.rule.symbol.name for line in self.affected(changed, holding))
        return [
            check.comparison
            for check in self.checks
            if check.comparison is not None
            and check.kind != "advice"
            and not moved.isdisjoint(check.operands)
        ]

    def as_far_as_moved_by(
        self, factor: Symbol, changes: Mapping[Symbol, Expr], holding: Collection[Symbol] = ()
    ) -> Scenario:
        """Only what can change the state of a valid case, so that it is quick to vary."""
        powers = {one.name: 1 if to == factor * one else None for one, to in changes.items()}
        lines = []
        for line in self.affected(changes.keys(), holding):
            power = powers[line.rule.symbol.name] = power_of_step(line.rule, powers)
            if power != 0:
                lines.append(line)
        moved = {one.name for one in (*changes, *(line.rule.symbol for line in lines))}
        checks = tuple(
            check
            for check in self.checks
            if check.kind == "criterion"
            or (check.kind == "validity" and not moved.isdisjoint(check.operands))
        )
        counting = [line.rule.symbol for line in lines if not line.if_needed]
        counting += [line.only_if for line in lines if line.only_if is not None]
        counting += [one for check in checks for one in check.operands.values()]
        lines = leading_to(lines, counting)
        read = {name for line in lines for name in line.rule.operands}
        read |= {line.only_if.name for line in lines if line.only_if is not None}
        read |= {name for check in checks for name in check.operands}
        read = (read - moved) | symbols_in(*changes.values()).keys()
        values = {name: value for name, value in self.values.items() if name in read}
        return replace(self, lines=tuple(lines), checks=checks, values=values)

    def leading_to(
        self, target: Symbol, changed: Collection[Symbol], holding: Collection[Symbol] = ()
    ) -> list[Line]:
        """Of the affected lines, those on which the target rests."""
        return leading_to(self.affected(changed, holding), [target])

    def varied(
        self,
        changes: Mapping[Symbol, Expr | Array],
        holding: Collection[Symbol] = (),
        extra: Values | None = None,
    ) -> Scenario:
        """The same procedure with some values changed. Expressions read the values of now."""
        before = {**self.values, **(extra or {})}
        values = dict(before)
        for symbol, change in changes.items():
            values[symbol.name] = evaluate(change, before) if isinstance(change, Expr) else change
        size = max(self.size, *(values[symbol.name].size for symbol in changes))
        for line in self.affected(changes.keys(), holding):
            values[line.rule.symbol.name] = line.rule.compute(values)
        return replace(self, values=values, size=size)

    def breaks(self, check: Check) -> Mask:
        broken = ~check.passes(self.values)
        if check in self.excused:
            broken = broken & ~self.excused[check]
        return for_each(broken, self.size)

    @cached_property
    def states(self) -> NDArray[np.int8]:
        invalid = np.zeros(self.size, dtype=bool)
        rejected = np.zeros(self.size, dtype=bool)
        for line in self.lines:
            values = self.values[line.name]
            if line.if_needed or (values.size == 1 and not math.isnan(values.item())):
                continue
            lacking = np.isnan(values)
            invalid |= (
                lacking if line.only_if is None else lacking & line.must_have_a_value(self.values)
            )
        for check in self.checks:
            if check.kind == "validity":
                invalid |= self.breaks(check)
            elif check.kind == "criterion":
                rejected |= self.breaks(check)
        return np.where(invalid, State.INVALID, rejected).astype(np.int8)

    def broken_limit(self) -> Check | None:
        """For a single case: the first limit of validity that it breaks."""
        limits = (check for check in self.checks if check.kind == "validity")
        return next((check for check in limits if self.breaks(check)[0]), None)
