"""How each kind of step is written out: an input, a formula, a root, an integral, a search."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from .case import Case
from .evaluation import Values, evaluate
from .expression import Comparison, Expr, Symbol, number, substitute, symbols_in
from .graph import Line
from .integrals import POINTS, Integral
from .rounding import in_full, operands_for, significant
from .rules import Formula, Interpolated, Lookup, Root, Rule, Trials
from .scenario import State
from .sheet import Found, Given
from .sources import Source
from .statements import condition_text, printed, statement
from .steps import (
    Alternative,
    Choice,
    Definition,
    Integration,
    Statement,
    Step,
    Table,
    Tabulated,
)
from .text import to_text

_BRACKET_DIGITS = 9
_SAMPLE_DIGITS = 6


class StepWriter:
    """`ids` has the number of each step that the case shows, by the name of its symbol."""

    def __init__(self, case: Case, ids: dict[str, str]) -> None:
        self.case, self.ids = case, ids

    def input(self, given: Given) -> Step:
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

    def worked(self, line: Line | Found) -> Step:
        if isinstance(line, Found):
            return self._found(line)
        rule = line.rule
        step = replace(
            self._blank(rule.symbol, line.section, source_used(rule, self.case)),
            title=rule.heading,
            operands=self._operands(rule.cited),
            note=rule.note or None,
        )
        match rule:
            case Formula():
                return self._formula(rule, step)
            case Lookup():
                arguments = (self.case[symbol] for symbol in rule.arguments)
                table = rule.entries(*arguments) if rule.entries else None
                return replace(step, kind="lookup", table=table, tabulated=_tabulated(rule))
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
            substituted=to_text(_with_numbers(branch.expression, numbers)),
            numbers=numbers,
            choice=self._choice(formula, taken) if len(formula.branches) > 1 else None,
            note=" ".join(filter(None, (formula.note, branch.note))) or None,
        )

    def _numbers(self, lines: list[tuple[Expr, str]]) -> dict[str, str]:
        symbols = symbols_in(*(expression for expression, _ in lines))
        return operands_for(lines, {name: self.case[symbol] for name, symbol in symbols.items()})

    def _choice(self, formula: Formula, taken: int) -> Choice:
        because = (
            replace(self._statement(branch.condition), edge=branch.edge or None)
            for branch in formula.branches[: taken + 1]
            if branch.condition is not None
        )
        return Choice(
            taken=taken,
            because=tuple(because),
            branches=alternatives(formula),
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
            tuple(printed(cell.item(), _SAMPLE_DIGITS) for cell in sample)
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
                searched = self.case.scenario.for_a_search_on(found.variation.factor)
                trial = found.variation.apply(searched, factor)
                state = State(trial.states[0])
                outcome = state.name.lower()
                if state == State.INVALID:
                    outcome = "past a limit"
                cells = (printed(trial[symbol].item(), _BRACKET_DIGITS) for symbol in columns)
                yield (label, *cells, outcome)

    def _statement(self, comparison: Comparison) -> Statement:
        return statement(comparison, self.case, self._operands(symbols_in(comparison)))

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


def source_used(rule: Rule, case: Case) -> Source:
    """A branch of a formula may have a source of its own."""
    if isinstance(rule, Formula):
        return rule.branches[rule.branch_taken(case.values)].source or rule.source
    return rule.source


def alternatives(formula: Formula) -> tuple[Alternative, ...]:
    return tuple(
        Alternative(to_text(b.expression), condition_text(b.condition)) for b in formula.branches
    )


def _tabulated(rule: Lookup) -> Tabulated | None:
    if not isinstance(rule, Interpolated):
        return None
    return Tabulated(rule.table, rule.column, tuple(symbol.name for symbol in rule.arguments))


def _definitions(rule: Trials, values: Values | None = None) -> tuple[Definition, ...] | None:
    definitions = tuple(
        Definition(
            formula.symbol.name,
            formula.symbol.display,
            formula.symbol.meaning,
            formula.symbol.unit,
            str(formula.source),
            to_text(formula.branches[0].expression),
            None if values is None else printed(values[formula.symbol.name].item()),
        )
        for formula in rule.where
    )
    return definitions or None


def _with_numbers(expression: Expr, numbers: dict[str, str]) -> Expr:
    return substitute(expression, {name: number(text) for name, text in numbers.items()})
