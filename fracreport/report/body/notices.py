"""All that qualifies the answer, in words: doubts, cautious values, waivers and warnings."""

from __future__ import annotations

from collections.abc import Iterator

from ...record import Result
from ...record.plain_words import waived_limit, without_keys
from ..summary import some
from .blocks import Notices, Runs, Text
from .job import Assessed, Job
from .runs import prose, restated


def on_the_answers(job: Job) -> Iterator[Notices]:
    yield from _titled("What the verdict rests on", _of_the_assessments(job, "doubts"))
    yield from _titled("What the answers rest on", _of_the_assessments(job, "cautious_answers"))
    yield from _titled("Waivers", list(_waivers(job)))


def on_the_inputs(job: Job) -> Iterator[Notices]:
    confirmed = [
        (*prose(without_keys(f"That {one.text}")), Text(f": {one.justification}"))
        for one in job.record.confirmed or ()
    ]
    yield from _titled("Warnings", _of_the_assessments(job, "cautions"))
    yield from _titled("Assumptions that the author confirms", confirmed)


def _titled(title: str, items: list[Runs]) -> Iterator[Notices]:
    if items:
        yield Notices(title, tuple(items))


def _of_the_assessments(job: Job, kind: str) -> list[Runs]:
    """Each once, after the assessments and cases that have it."""
    found: dict[tuple[Runs, str], list[str]] = {}
    for one in job.assessed:
        for text, cases in getattr(one.summary, kind):
            ids = found.setdefault((_in_words(one, text), cases), [])
            ids.append(one.summary.assessment.id)
    items = []
    for (words, cases), ids in found.items():
        name = job.names.of(ids)
        lead = f"{name} ({cases})" if name and cases else name or cases
        items.append((Text(f"{lead}: ", bold=True), *words) if lead else words)
    return items


def _in_words(one: Assessed, text: str) -> Runs:
    result = next((result for result in one.summary.results if _rests_on(result, text)), None)
    return restated(one.restater.notice(text, result)) if result else prose(without_keys(text))


def _rests_on(result: Result, text: str) -> bool:
    if result.cautious and result.cautious.text == text:
        return True
    return any(doubt.text == text for doubt in result.rests_on or ())


def _waivers(job: Job) -> Iterator[Runs]:
    for check, why in job.record.waivers.items():
        users = [
            job.about(one, result)
            for one in job.assessed
            for result in one.summary.results
            if check in result.waived
        ]
        if not users:
            use = "not needed by any result"
        else:
            use = f"not met, and waived for {some(users)}" if users[0] else "not met, and waived"
        yield (*prose(waived_limit(job.record, check)), Text(f" ({use}): {why}"))
