"""The answer of each assessment in a few sentences, for the box on the first page."""

from __future__ import annotations

from collections.abc import Iterator

from ...record import Result
from ...record.amounts import unbroken
from ...record.questions import (
    answering,
    cautious_clauses,
    life_key,
    more_demanding,
    required_life,
)
from .blocks import Link, Runs, Text, Value
from .job import Assessed, Job
from .runs import in_turn, restated, standing, tone_of

_DEMANDS = {"critical_temperature": "temperature"}


def answer_of(job: Job, one: Assessed) -> Runs:
    return in_turn(_sentences(job, one))


def _sentences(job: Job, one: Assessed) -> Iterator[Runs]:
    summary, restater = one.summary, one.restater
    result = summary.governing
    if len(job.assessed) > 1 and summary.assessment.heading:
        yield (Link(f"{one.name}.", one.anchor, bold=True),)
    elif len(job.assessed) > 1:
        yield (Link(f"{one.name}:", one.anchor, bold=True), Text(f" {summary.assessment.title}."))
    if job.view.many_cases:
        opening = "The first" if result.verdict == "invalid" else "The worst"
        yield (
            Text(f"Of {len(summary.results)} cases: {summary.tally_with_doubts}. {opening}, "),
            Text(result.case, bold=True),
            Text(f", is {standing(result)}."),
        )
    elif len(job.assessed) > 1:
        yield (Text(f"{standing(result).capitalize()}.", bold=True, tone=tone_of(result)),)
    yield _life(job, one, result)
    for text in answering(job.record, summary.assessment, result):
        yield restated(restater.finding(text, result))
    if clauses := cautious_clauses(result):
        lead = Text("On cautious assumptions, ", bold=True, tone="doubt")
        yield (lead, *restated(restater.notice(clauses, result)))
    for key, other in more_demanding(summary.assessment, summary.results, result):
        yield _another_case(one, key, other)


def _life(job: Job, one: Assessed, result: Result) -> Runs:
    key, required = life_key(result), required_life(job.record, one.summary.assessment)
    if not (key and required):
        return ()
    life = one.restater.value(result, key)
    return (
        Text("The flaw lasts at least " if result.values[key].at_least else "The flaw lasts "),
        Value(life.text, life.step, bold=True),
        Text(
            f", against the {unbroken(required)} required, if fatigue under these loads is the "
            "only cause of growth."
        ),
    )


def _another_case(one: Assessed, key: str, result: Result) -> Runs:
    what, case = _DEMANDS.get(key, "toughness"), Text(result.case, bold=True)
    if key not in result.values:
        return (Text(f"No {what} makes case "), case, Text(" acceptable."))
    value = one.restater.value(result, key)
    needs = Text(f" needs the highest {what}: ")
    return (Text("Case "), case, needs, Value(value.text, value.step, bold=True), Text("."))
