"""Which steps one case of a sheet shows, and which it holds in reserve for other inputs."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from .case import Case
from .expression import Symbol
from .graph import Line, reached
from .rules import Formula, Rule, Trials
from .sheet import Found
from .sources import Publication
from .statements import condition_text
from .step_writer import StepWriter, alternatives, source_used
from .steps import Condition, SpareStep, Step


class Narration:
    """Numbers the steps that have a value in this case, inputs first."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self._lines, needed = self._shown_lines()
        self._inputs = [
            given
            for given in case.sheet.givens
            if case.has(given.symbol) and (given.symbol.name in needed or not given.if_needed)
        ]
        symbols = [given.symbol for given in self._inputs] + [_symbol(one) for one in self._lines]
        self.ids = {symbol.name: str(index) for index, symbol in enumerate(symbols, start=1)}

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        writer = StepWriter(self.case, self.ids)
        return (*map(writer.input, self._inputs), *map(writer.worked, self._lines))

    def spare_steps(self) -> tuple[SpareStep, ...]:
        rules = (line.rule for line in self.case.sheet.scenario.lines)
        return tuple(in_symbols(rule) for rule in rules if rule.symbol.name not in self.ids)

    def conditions(self) -> tuple[Condition, ...]:
        sheet = self.case.sheet
        return tuple(
            Condition(
                check.id,
                check.kind,
                check.title,
                str(check.source),
                sheet.is_waived(check) and not check.passes(self.case.values)[0],
                condition_text(check.comparison),
                condition_text(check.only_if),
            )
            for check in sheet.scenario.checks
            if check.kind != "advice"
        )

    def publications(self) -> list[Publication]:
        sources = [check.source for check in self.case.sheet.checks]
        for line in self._lines:
            sources.append(
                line.source if isinstance(line, Found) else source_used(line.rule, self.case)
            )
            if isinstance(line, Line) and isinstance(line.rule, Trials):
                sources += [formula.source for formula in line.rule.where]
        return list(dict.fromkeys(source.publication for source in sources if source.publication))

    def _shown_lines(self) -> tuple[list[Line | Found], set[str]]:
        """With the names that they, the checks and the record read."""
        case = self.case
        needed = {symbol.name for symbol in case.sheet.exports.values()}
        needed -= {name for name, rows in case.sheet.withheld.items() if rows[case.row]}
        needed |= {symbol.name for symbol, rows in case.sheet.shown if rows[case.row]}
        for check in case.sheet.checks:
            if check.applies(case.values)[0]:
                needed.update(check.operands)
        valued = {_symbol(line).name: line for line in case.sheet.lines if case.has(_symbol(line))}
        always = [
            name
            for name, line in valued.items()
            if isinstance(line, Found) or line.must_have_a_value(case.values)[0]
        ]

        def read_by(name: str) -> Iterable[str]:
            line = valued.get(name)
            return line.rule.operands_used(case.values) if isinstance(line, Line) else ()

        needed = reached((*needed, *always), read_by)
        return [line for name, line in valued.items() if name in needed], needed


def in_symbols(rule: Rule) -> SpareStep:
    symbol, branches = rule.symbol, alternatives(rule) if isinstance(rule, Formula) else ()
    return SpareStep(
        symbol.name, symbol.display, rule.heading, symbol.unit, str(rule.source), branches
    )


def _symbol(line: Line | Found) -> Symbol:
    return line.variation.factor if isinstance(line, Found) else line.rule.symbol
