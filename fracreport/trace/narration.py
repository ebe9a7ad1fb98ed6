"""From one case of a sheet to its printed steps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from .case import Case
from .evaluation import Values, compare, evaluate
from .expression import Comparison, Expr, Symbol, number, substitute, symbols_in
from .graph import Line, reached
from .integrals import POINTS, Integral
from .rounding import in_full, operands_for, significant, terms_for
from .rules import Formula, Lookup, Root, Rule, Trials
from .scenario import State
from .sheet import Found, Given
from .sources import Publication, Source
from .steps import (
    Alternative,
    Choice,
    Condition,
    Definition,
    Integration,
    SpareStep,
    Statement,
    Step,
    Table,
)
from .text import to_text

_BRACKET_DIGITS = 9
_SAMPLE_DIGITS = 6


class Narration:
    """Numbers the steps that have a value in this case, inputs first, and writes each one out."""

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
        worked = (
            self._found(line) if isinstance(line, Found) else self._worked(line)
            for line in self._lines
        )
        return (*map(self._input, self._inputs), *worked)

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
                _text(check.comparison),
                _text(check.only_if),
            )
            for check in sheet.scenario.checks
            if check.kind != "advice"
        )

    def publications(self) -> list[Publication]:
        sources = [check.source for check in self.case.sheet.checks]
        for line in self._lines:
            sources.append(line.source if isinstance(line, Found) else self._source(line.rule))
            if isinstance(line, Line) and isinstance(line.rule, Trials):
                sources += [formula.source for formula in line.rule.where]
        return list(dict.fromkeys(source.publication for source in sources if source.publication))

    def statement(self, comparison: Comparison) -> Statement:
        return statement(comparison, self.case, self._operands(symbols_in(comparison)))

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
        always = (
            name for name, line in valued.items() if isinstance(line, Found) or not line.if_needed
        )

        def read_by(name: str) -> Iterable[str]:
            line = valued.get(name)
            return line.rule.operands_used(case.values) if isinstance(line, Line) else ()

        needed = reached((*needed, *always), read_by)
        return [line for name, line in valued.items() if name in needed], needed

    def _source(self, rule: Rule) -> Source:
        if isinstance(rule, Formula):
            return rule.branches[rule.branch_taken(self.case.values)].source or rule.source
        return rule.source

    def _operands(self, names: Iterable[str]) -> dict[str, str]:
        return {name: self.ids[name] for name in names if name in self.ids}

    def _blank(self, symbol: Symbol, section: str, source: Source | None) -> Step:
        value = self.case[symbol]
        return Step(
            id=self.ids[symbol.name],
            name=symbol.name,
            kind="formula",
            symbol=symbol.display,
            meaning=symbol.meaning,
            title=symbol.meaning,
            section=section,
            value=value,
            unit=symbol.unit,
            printed=significant(value),
            reference=str(source or ""),
        )

    def _input(self, given: Given) -> Step:
        origin = given.origin(self.case.row)
        step = self._blank(given.symbol, "Inputs", None)
        return replace(
            step,
            kind="input",
            printed=in_full(step.value),
            reference=str(origin),
            origin=origin,
            note=given.note or None,
        )

    def _worked(self, line: Line) -> Step:
        rule = line.rule
        step = replace(
            self._blank(rule.symbol, line.section, self._source(rule)),
            title=rule.heading,
            operands=self._operands(rule.operands),
            note=rule.note or None,
        )
        match rule:
            case Formula():
                return self._formula(rule, step)
            case Lookup():
                arguments = (self.case[symbol] for symbol in rule.arguments)
                table = rule.entries(*arguments) if rule.entries else None
                return replace(step, kind="lookup", table=table)
            case Root():
                return self._root(rule, step)
            case Integral():
                return self._integral(rule, step)
        raise TypeError(f"no way to print {rule!r}")

    def _formula(self, formula: Formula, step: Step) -> Step:
        taken = formula.branch_taken(self.case.values)
        branch = formula.branches[taken]
        numbers = self._numbers([(branch.expression, step.printed)])
        return replace(
            step,
            operands=self._operands(numbers),
            expression=to_text(branch.expression),
            substituted=to_text(with_numbers(branch.expression, numbers)),
            numbers=numbers,
            choice=self._choice(formula, taken) if len(formula.branches) > 1 else None,
            note=" ".join(filter(None, (formula.note, branch.note))) or None,
        )

    def _numbers(self, lines: list[tuple[Expr, str]]) -> dict[str, str]:
        symbols = symbols_in(*(expression for expression, _ in lines))
        return operands_for(lines, {name: self.case[symbol] for name, symbol in symbols.items()})

    def _choice(self, formula: Formula, taken: int) -> Choice:
        because = (
            replace(self.statement(branch.condition), edge=branch.edge or None)
            for branch in formula.branches[: taken + 1]
            if branch.condition is not None
        )
        return Choice(
            taken=taken,
            because=tuple(because),
            branches=_alternatives(formula),
            operands=self._operands(formula.operands),
        )

    def _root(self, root: Root, step: Step) -> Step:
        terms, values = root.equation.terms, root.completed(self.case.values)
        sides = tuple(significant(evaluate(term, values).item()) for term in terms)
        ends = tuple(significant(evaluate(end, values).item()) for end in root.bracket)
        symbols = symbols_in(root.equation)
        local = {formula.symbol.name for formula in root.where}
        operands = self._operands(name for name in symbols if name not in local)
        at_root = {name: values[name].item() for name in symbols}
        return replace(
            step,
            kind="solved",
            numbers=operands_for(list(zip(terms, sides, strict=True)), at_root),
            equation=Statement(to_text(root.equation), sides, operands, holds=True),
            where=_definitions(root, values),
            table=Table(("Sought from", "to"), (ends,)),
        )

    def _integral(self, integral: Integral, step: Step) -> Step:
        variable, (lower, upper) = integral.variable, map(to_text, integral.limits)
        rows = tuple(
            tuple(_printed(cell.item(), _SAMPLE_DIGITS) for cell in sample)
            for sample in integral.samples(self.case.values)
            if sample[1].item() != 0
        )
        how = f"The result is the sum of weight × integrand, by Gauss's rule of {POINTS} points."
        return replace(
            step,
            kind="solved",
            integral=Integration(
                to_text(integral.integrand),
                variable.name,
                variable.display,
                variable.meaning,
                lower,
                upper,
            ),
            where=_definitions(integral),
            table=Table((variable.display, "Weight", "Integrand"), rows, note=how)
            if rows
            else None,
        )

    def _found(self, found: Found) -> Step:
        variation = found.variation
        columns = (variation.factor, *variation.watching)
        # Through its criteria, the search rests on the whole procedure.
        criteria = (c for c in self.case.sheet.scenario.checks if c.kind == "criterion")
        changed = [
            *symbols_in(*variation.changes),
            *(name for c in criteria for name in c.operands),
        ]
        return replace(
            self._blank(variation.factor, found.section, found.source),
            kind="solved",
            operands=self._operands(changed),
            table=Table(
                ("Bracket", *(symbol.display for symbol in columns), "Outcome"),
                tuple(self._bracket_rows(found, columns)),
                marked=(0,),
            ),
            note="The procedure above was run on trial factors, until the bracket closed.",
        )

    def _bracket_rows(self, found: Found, columns: tuple[Symbol, ...]) -> Iterator[tuple[str, ...]]:
        ends = {"lower end": found.bracket.inside, "upper end": found.bracket.outside}
        for label, factors in ends.items():
            factor = float(factors[self.case.row])
            if not math.isnan(factor):
                trial = found.variation.apply(self.case.scenario, factor)
                state = State(trial.states[0])
                outcome = state.name.lower()
                if state == State.INVALID:
                    outcome = "past " + "a limit"
                cells = (_printed(trial[symbol].item(), _BRACKET_DIGITS) for symbol in columns)
                yield (label, *cells, outcome)


def in_symbols(rule: Rule) -> SpareStep:
    symbol, branches = rule.symbol, _alternatives(rule) if isinstance(rule, Formula) else ()
    return SpareStep(
        symbol.name, symbol.display, rule.heading, symbol.unit, str(rule.source), branches
    )


def _alternatives(formula: Formula) -> tuple[Alternative, ...]:
    return tuple(Alternative(to_text(b.expression), _text(b.condition)) for b in formula.branches)


def _text(comparison: Comparison | None) -> str | None:
    return None if comparison is None else to_text(comparison)


def statement(comparison: Comparison, case: Case, operands: dict[str, str]) -> Statement:
    sides = [evaluate(term, case.values).item() for term in comparison.terms]
    if any(map(math.isnan, sides)):
        texts = [_printed(side) for side in sides]
    else:
        texts = terms_for(sides, comparison.relations)
    holds = bool(compare(comparison, case.values)[0][0])
    return Statement(to_text(comparison), tuple(texts), operands, holds)


def _definitions(rule: Trials, values: Values | None = None) -> tuple[Definition, ...] | None:
    definitions = tuple(
        Definition(
            formula.symbol.name,
            formula.symbol.display,
            formula.symbol.meaning,
            formula.symbol.unit,
            str(formula.source),
            to_text(formula.branches[0].expression),
            None if values is None else _printed(values[formula.symbol.name].item()),
        )
        for formula in rule.where
    )
    return definitions or None


def with_numbers(expression: Expr, numbers: dict[str, str]) -> Expr:
    return substitute(expression, {name: number(text) for name, text in numbers.items()})


def _printed(value: float, digits: int = 4) -> str:
    return "?" if math.isnan(value) else significant(value, digits)


def _symbol(line: Line | Found) -> Symbol:
    return line.variation.factor if isinstance(line, Found) else line.rule.symbol
