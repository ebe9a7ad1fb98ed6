"""The calculation sheet on which a method writes its steps, for many cases at once."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .checks import Check
from .evaluation import Array, Mask, as_array, for_each
from .expression import Symbol
from .graph import Line
from .rules import Formula, Rule
from .scenario import Scenario, State
from .scopes import Naming, Scope, tagged
from .search import Bracket, Variation, search
from .sources import DEFINITION, Source
from .steps import Origin

END_OF_SEARCH, UNCOMPUTABLE = "end-of-search", "not-computable"


@dataclass(frozen=True)
class Given:
    symbol: Symbol
    origin: Callable[[int], Origin]
    note: str = ""
    if_needed: bool = False


@dataclass(frozen=True, eq=False)
class Found:
    """The outcome of a search, in its place on the sheet."""

    variation: Variation
    bracket: Bracket
    # For each case, the id of the check that stopped the search, if a change of verdict did not.
    limits: list[str | None]
    source: Source
    section: str


class Sheet:
    """Steps up to `conclude` decide the verdict; later ones add to a valid result.

    A procedure must not branch in Python on a value: searches, plots and sensitivities run the
    recorded rules again on other values. Use a piecewise formula or a check's `only_if`.
    """

    def __init__(self, size: int, waivers: Mapping[str, str] | None = None) -> None:
        self.size = size
        self.waivers = waivers or {}
        self.values: dict[str, Array] = {}
        self.givens: list[Given] = []
        self.lines: list[Line | Found] = []
        self.checks: list[Check] = []
        self.exports: dict[str, Symbol] = {}
        # By the name of an export, the cases to which it does not apply.
        self.withheld: dict[str, Mask] = {}
        # By name, for each case, the limit that makes a value only a lower bound.
        self.bounds: dict[str, list[str | None]] = {}
        self.shown: list[tuple[Symbol, Mask]] = []
        self._section = ""
        self._scenario: Scenario | None = None

    def after_a_number(self, printed: str, unit: str) -> str:
        """What a reason adds to a value in working units."""
        return ""

    def __contains__(self, symbol: Symbol) -> bool:
        return symbol.name in self.values

    def __getitem__(self, symbol: Symbol) -> Array:
        return for_each(self.values[symbol.name], self.size)

    @property
    def scenario(self) -> Scenario:
        if self._scenario is None:
            raise RuntimeError("the sheet is not concluded")
        return self._scenario

    def heading(self, section: str) -> None:
        self._section = section

    def give(
        self, symbol: Symbol, values: Array | float, origin: Callable[[int], Origin], note: str = ""
    ) -> None:
        self._define(symbol, as_array(values))
        self.givens.append(Given(symbol, origin, note, if_needed=self._scenario is not None))

    def work(self, *rules: Rule, if_needed: bool = False) -> None:
        for rule in rules:
            self._define(rule.symbol, rule.compute(self.values))
            self.lines.append(Line(rule, self._section, if_needed))
            if self._scenario is None:
                self.check(*rule.valid_for)
            else:
                self._withhold_out_of_range(rule)

    def check(self, *checks: Check) -> None:
        for check in checks:
            if self._scenario is not None and check.kind != "advice":
                raise RuntimeError(f"{check.id}: the verdict is already decided")
            if not any(_same_check(check, known) for known in self.checks):
                self.checks.append(check)

    def export(self, **symbols: Symbol) -> None:
        """Name the values that the record gives for every case."""
        self.exports.update(symbols)

    def export_where(self, rows: Mask, **symbols: Symbol) -> None:
        self.export(**symbols)
        self.withheld |= dict.fromkeys((symbol.name for symbol in symbols.values()), ~rows)

    def show(self, symbol: Symbol, rows: Mask) -> None:
        """Have these cases print a step that was worked `if_needed`."""
        self.shown.append((symbol, rows))

    def is_waived(self, check: Check) -> bool:
        return check.kind == "validity" and check.waivable and check.id in self.waivers

    def conclude(self) -> Scenario:
        if not any(check.kind == "criterion" for check in self.checks):
            raise RuntimeError("a procedure without a criterion would pass every flaw")
        self._scenario = self.draft()
        return self._scenario

    def draft(self) -> Scenario:
        """The procedure as far as it is written."""
        excused = {c: ~c.passes(self.values) for c in self.checks if self.is_waived(c)}
        return Scenario(
            self.worked_lines(), tuple(self.checks), dict(self.values), self.size, excused
        )

    def solve(self, variation: Variation, source: Source) -> Found:
        """Run the procedure on trial factors until the verdict changes."""
        bracket = search(self.scenario, variation)
        found = Found(variation, bracket, self._limits(variation, bracket), source, self._section)
        self._define(variation.factor, found.bracket.inside)
        self.lines.append(found)
        self.bounds[variation.factor.name] = found.limits
        return found

    def _limits(self, variation: Variation, bracket: Bracket) -> list[str | None]:
        limits: list[str | None] = [None] * self.size
        rows = np.flatnonzero(bracket.limited)
        if rows.size:
            trial = variation.apply(self.scenario.rows(rows), bracket.outside[rows])
            checks = [check for check in trial.checks if check.kind == "validity"]
            causes = [np.isnan(bracket.outside[rows]), *map(trial.breaks, checks)]
            ids = np.select(causes, [END_OF_SEARCH, *(check.id for check in checks)], UNCOMPUTABLE)
            for row, limit in zip(rows.tolist(), ids.tolist(), strict=True):
                limits[row] = limit
        return limits

    def rework(
        self, found: Found, tag: str, qualifier: str, *, in_full: bool = True
    ) -> dict[Symbol, Symbol]:
        """Write out the procedure at the root. Returns the symbol that each one has there."""
        variation = found.variation
        changes = [Formula(*change, source=DEFINITION) for change in variation.changes.items()]
        lines = self.scenario.affected(variation.changes.keys(), variation.holding)
        at_root = self.restate(changes, lines if in_full else [], tag, qualifier)
        self.bounds.update({symbol.name: found.limits for symbol in at_root.values()})
        return at_root

    def restate(
        self,
        changes: Sequence[Formula],
        lines: Sequence[Line],
        tag: str,
        qualifier: str,
        instead: Mapping[Symbol, Symbol] | None = None,
        *,
        if_needed: bool = False,
    ) -> dict[Symbol, Symbol]:
        """Work lines again under new names, after changes or with other operands `instead`."""
        scope = replace(self.scope(tagged(tag, qualifier), instead or {}), keeps_titles=True)
        for change in changes:
            self.work(replace(change, symbol=scope.add(change.symbol)), if_needed=if_needed)
        self.work_in(scope, [line.without_note() for line in lines], if_needed=if_needed)
        moved = (*changes, *(line.rule for line in lines))
        return {rule.symbol: scope[rule.symbol] for rule in moved}

    def scope(self, naming: Naming, instead: Mapping[Symbol, Symbol]) -> Scope:
        return Scope(naming, {one.name: other for one, other in instead.items()}, self.values)

    def work_in(
        self,
        scope: Scope,
        lines: Iterable[Line],
        *,
        own: Collection[Symbol] | None = None,
        if_needed: bool = False,
    ) -> None:
        """Work lines in the scope's circumstances; see `Scope.lines`."""
        for _, line in scope.lines(lines, self.worked_lines(), own):
            self.work(line.rule, if_needed=line.if_needed or if_needed)

    def enter(self, line: Line, values: Array) -> None:
        """A step that was worked inside a scope, with the values that it has there."""
        self._define(line.rule.symbol, values)
        self.lines.append(line)

    def worked_lines(self) -> tuple[Line, ...]:
        """All but the searches."""
        return tuple(line for line in self.lines if isinstance(line, Line))

    def _define(self, symbol: Symbol, values: Array) -> None:
        if symbol.name in self.values:
            raise RuntimeError(f"{symbol.name} already has a value on this sheet")
        self.values[symbol.name] = values

    def _withhold_out_of_range(self, rule: Rule) -> None:
        usable: Mask = self.scenario.states != State.INVALID
        for check in rule.valid_for:
            if check.kind == "criterion":  # the verdict already tells of it
                usable = usable & check.passes(self.values)
            if check.kind == "validity" and not self.is_waived(check):
                usable = usable & check.passes(self.values)
                remedy = f"Outside this range there is no value for: {rule.heading}."
                check = replace(check, kind="advice", remedy=remedy)  # noqa: PLW2901
            if check.kind == "advice":
                self.check(check)
        self.values[rule.symbol.name] = np.where(usable, self.values[rule.symbol.name], np.nan)


def _same_check(one: Check, other: Check) -> bool:
    return (one.id, one.comparison, one.only_if) == (other.id, other.comparison, other.only_if)
