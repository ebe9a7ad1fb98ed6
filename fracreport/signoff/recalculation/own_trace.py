"""Whether a stored result holds together by its own expressions, whatever today's are."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from ...record import Result
from ...record.ranking import NOT_FAILING
from ...trace.evaluation import Array, as_array, compare, evaluate
from ...trace.steps import Statement, Step
from ...trace.text import parse, parse_comparison

_PRINTED = 1e-3  # four significant figures, and operands that were rounded too


def trace_faults(result: Result) -> Iterator[str]:
    if result.steps is None:
        return
    values = {step.name: as_array(step.value) for step in result.steps}
    for step in result.steps:
        yield from (f"{step.name}: {fault}" for fault in _step_faults(step, values))
    by_id = {step.id: step.value for step in result.steps}
    for key, value in result.values.items():
        if by_id.get(value.step or "") != value.value:
            yield f"{key}: the value is not that of its step"
    unmet = set()
    for check in result.checks or ():
        made = check.statement
        if made and (made.holds != check.passed or not _is_true(made, values)):
            yield f"{check.id}: the check does not follow from the steps"
        unmet |= set() if check.passed or check.waiver else {check.kind}
    if result.verdict in NOT_FAILING and unmet - {"advice"}:
        yield f"verdict: it is {result.verdict}, but a check is not met"


def _step_faults(step: Step, values: Mapping[str, Array]) -> Iterator[str]:
    if not _prints(step.value, step.printed):
        yield f"{step.value:.7g} is printed as {step.printed}"
    if step.expression is None:
        return
    worked = evaluate(parse(step.expression), values).item()
    if not math.isclose(worked, step.value, rel_tol=1e-7, abs_tol=1e-12):
        yield f"its own expression gives {worked:.9g}, not {step.value:.9g}"
    for name, text in (step.numbers or {}).items():
        if not _prints(values[name].item(), text):
            yield f"{name} is put in as {text}"
    if not all(_is_true(one, values) for one in (step.choice.because if step.choice else ())):
        yield "its branch does not follow from the steps"


def _is_true(statement: Statement, values: Mapping[str, Array]) -> bool:
    """A statement about a step with no value cannot be judged."""
    if "?" in statement.sides:
        return not statement.holds
    comparison = parse_comparison(statement.expression)
    sides = (evaluate(term, values).item() for term in comparison.terms)
    printed = all(map(_prints, sides, statement.sides))
    return printed and bool(compare(comparison, values)[0][0]) == statement.holds


def _prints(value: float, text: str) -> bool:
    try:
        return math.isclose(float(text), value, rel_tol=_PRINTED, abs_tol=1e-12)
    except ValueError:
        return False
