"""The answer of each assessment in a few sentences, for the box on the first page."""

from __future__ import annotations

from collections.abc import Iterator

from ...record import Result
from ...record.amounts import unbroken
from ...record.plain_words import without_keys
from ...record.questions import (
    Demand,
    answering,
    cautious_clauses,
    life_key,
    more_demanding,
    required_life,
    stands_apart,
    unjudged,
)
from .blocks import Link, Runs, Text, Value
from .job import Assessed, Job
from .runs import in_turn, prose, restated, standing, tone_of

_CAUTIOUSLY = Text("On cautious assumptions, ", bold=True, tone="doubt")
_NEEDS = {
    "temperature": " needs the highest temperature: ",
    "toughness": " needs the highest toughness: ",
    "interval": " needs the earliest inspection: within ",
}


def answer_of(job: Job, one: Assessed) -> Iterator[Runs]:
    """Its paragraphs."""
    yield in_turn(_sentences(job, one))
    result = one.summary.governing
    for text in filter(stands_apart, answering(job.record, one.summary.assessment, result)):
        yield restated(one.restater.finding(text, result))


def _sentences(job: Job, one: Assessed) -> Iterator[Runs]:
    summary, restater = one.summary, one.restater
    result, invalid = summary.governing, unjudged(summary.results)
    if len(job.assessed) > 1 and summary.assessment.heading:
        yield (Link(f"{one.name}.", one.anchor, bold=True),)
    elif len(job.assessed) > 1:
        yield (Link(f"{one.name}:", one.anchor, bold=True), Text(f" {summary.assessment.title}."))
    if job.view.many_cases:
        opening = "The first" if result.verdict == "invalid" else "The worst"
        if invalid:
            opening += " with a verdict"
        yield (
            Text(f"Of {len(summary.results)} cases: {summary.tally_with_doubts}. {opening}, "),
            Text(result.case, bold=True),
            Text(f", is {standing(result)}."),
        )
    elif len(job.assessed) > 1:
        yield (Text(f"{standing(result).capitalize()}.", bold=True, tone=tone_of(result)),)
    yield _life(job, one, result)
    for text in answering(job.record, summary.assessment, result):
        if not stands_apart(text):
            yield restated(restater.finding(text, result))
    if clauses := cautious_clauses(result):
        yield (_CAUTIOUSLY, *restated(restater.notice(clauses, result)))
    for demand in more_demanding(summary.assessment, summary.results, result):
        yield _another_case(one, demand)
    if invalid:
        yield (
            Text("Case "),
            Text(invalid.case, bold=True),
            Text(" has no verdict, and may be worse."),
        )
        yield prose(without_keys(invalid.reasons[0]))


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


def _another_case(one: Assessed, demand: Demand) -> Runs:
    case, value = Text(demand.result.case, bold=True), one.restater.demanded(demand)
    lead = (_CAUTIOUSLY,) if demand.cautious else ()
    if value is None:
        none = f"{'no' if lead else 'No'} {demand.subject} makes case "
        return (*lead, Text(none), case, Text(" acceptable."))
    needs, amount = Text(_NEEDS[demand.subject]), Value(value.text, value.step, bold=True)
    return (*lead, Text("case " if lead else "Case "), case, needs, amount, Text("."))
