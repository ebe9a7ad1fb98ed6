"""The checks of one case, and the reasons and warnings that follow from them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .case import Case
from .checks import Check
from .evaluation import compare
from .expression import Binary, Comparison, Expr, Number, Symbol, substitute, symbols_in
from .rounding import in_full
from .rules import Lookup, Rule
from .scenario import State
from .sheet import Sheet
from .statements import statement
from .steps import CheckResult, Statement
from .text import to_text

SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "="}


@dataclass(frozen=True)
class Judgement:
    checks: tuple[CheckResult, ...]
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    waived: tuple[str, ...]


def judge(case: Case, ids: dict[str, str]) -> Judgement:
    """In full, with both sides of each comparison."""
    checks = (check for check in case.sheet.checks if _was_made(check, case))
    return _summed_up(tuple(_result(check, case, ids) for check in checks), case)


def judge_all(sheet: Sheet) -> list[Judgement]:
    """In brief, without numbers, so that cases that fail alike share one judgement."""
    scenario = sheet.scenario
    marks = [~check.passes(sheet.values) for check in sheet.checks]
    marks += [np.isnan(sheet.values[line.rule.symbol.name]) for line in scenario.lines]
    varying = [mark for mark in marks if mark.size > 1 and mark.any() and not mark.all()]
    patterns = np.packbits(np.column_stack([scenario.states > 0, *varying]), axis=1)
    alike: dict[bytes, Judgement] = {}
    judgements = []
    for row, pattern in enumerate(map(bytes, patterns)):
        if pattern not in alike:
            case = Case(sheet, row)
            checks = (check for check in sheet.checks if _was_made(check, case))
            results = tuple(_result(check, case, {}, brief=True) for check in checks)
            alike[pattern] = _summed_up(results, case, brief=True)
        judgements.append(alike[pattern])
    return judgements


def _summed_up(results: tuple[CheckResult, ...], case: Case, *, brief: bool = False) -> Judgement:
    failed = [result for result in results if not result.passed]

    def messages(kind: str) -> list[str]:
        return [r.message or "" for r in failed if r.kind == kind and r.waiver is None]

    if case.state == State.INVALID:
        reasons = messages("validity") + list(_uncomputable(case, brief=brief))
    else:
        reasons = messages("criterion")
    waived = dict.fromkeys(result.id for result in failed if result.waiver is not None)
    return Judgement(results, tuple(reasons), tuple(messages("advice")), tuple(waived))


def _was_made(check: Check, case: Case) -> bool:
    if check.kind == "criterion" and case.state == State.INVALID:
        return False  # outside the limits, meeting a criterion proves nothing
    if check.kind == "advice":
        parts = (part for part in (check.comparison, check.only_if) if part is not None)
        if not all(compare(part, case.values)[1][0] for part in parts):
            return False
    return bool(check.applies(case.values)[0])


def _result(check: Check, case: Case, ids: dict[str, str], *, brief: bool = False) -> CheckResult:
    result = CheckResult(check.id, check.kind, check.title, str(check.source), passed=False)
    evidence = ""
    if check.comparison is not None:
        operands = {name: ids[name] for name in symbols_in(check.comparison) if name in ids}
        made = statement(check.comparison, case, operands)
        result = replace(result, passed=made.holds, statement=made)
        if made.holds:
            return result
        found = "which is not met" if brief else f"but {_sides(check.comparison, made, case.sheet)}"
        evidence = f": needs {plain(check.comparison)}, {found}"
    label = "" if check.kind == "criterion" else f" [`{check.id}`]"
    message = f"{check.title}{evidence}{label}. {check.remedy}".strip()
    waiver = case.sheet.waivers[check.id] if case.sheet.is_waived(check) else None
    return replace(result, message=message, waiver=waiver)


def plain(comparison: Comparison) -> str:
    """A comparison for running text, with its symbols as they are displayed."""
    terms = [_plain_term(to_text(substitute(t, _displayed(comparison)))) for t in comparison.terms]
    links = zip(comparison.relations, terms[1:], strict=True)
    return terms[0] + "".join(f" {SIGNS[relation]} {term}" for relation, term in links)


def _displayed(comparison: Comparison) -> dict[str, Number]:
    return {name: Number(symbol.display) for name, symbol in symbols_in(comparison).items()}


def _plain_term(text: str) -> str:
    text = re.sub(r"(?<![\w.,])([\d.]+)\*(?=[^\W\d])", r"\1", text.replace("**", "^"))
    return text.replace("*", "·").replace(" - ", " − ")


def _sides(comparison: Comparison, made: Statement, sheet: Sheet) -> str:
    shown = (
        f"{plain(Comparison((term,), ()))} = {side}{sheet.after_a_number(side, unit_of(term))}"
        for term, side in zip(comparison.terms, made.sides, strict=True)
        if symbols_in(term)
    )
    return " and ".join(shown).replace("= ?", "has no value")


def unit_of(term: Expr) -> str:
    """Only that of a sum or a multiple is known."""
    match term:
        case Symbol():
            return term.unit
        case Binary("*", Number(), other) | Binary("*" | "/" | "+" | "-", other, Number()):
            return unit_of(other)
        case Binary("+" | "-", left, right) if unit_of(left) == unit_of(right) != "°C":
            return unit_of(left)
    return ""


def _uncomputable(case: Case, *, brief: bool) -> Iterator[str]:
    """Name the step at which the numbers ran out, not those that merely depend on it."""
    rules = {line.rule.symbol.name: line.rule for line in case.scenario.lines}
    for line in case.scenario.lines:
        if line.must_have_a_value(case.values)[0] and not case.has(line.rule.symbol):
            rule = line.rule
            while lost := [s for s in _read_by(rule, case) if not case.has(s) and s.name in rules]:
                rule = rules[lost[0].name]
            known = [symbol for symbol in _read_by(rule, case) if case.has(symbol)]
            numbers = ", ".join(f"{symbol.display} = {in_full(case[symbol])}" for symbol in known)
            cause = "the data do not reach" if isinstance(rule, Lookup) else "it has no value for"
            detail = "" if brief else f": {cause} {numbers}"
            yield f"{rule.heading} cannot be computed ({rule.source}){detail}."
            return


def _read_by(rule: Rule, case: Case) -> list[Symbol]:
    return list(rule.operands_used(case.values).values())
