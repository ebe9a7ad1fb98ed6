"""What can be ticked, from the record alone.

Names and hashes are part of the review's format: by them, ticks outlive revisions and releases.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from ...record import NO_LISTING, Record, Result
from ...trace.steps import Step
from .stored import Job, Key

# These move when a line is added to a file, though nothing in the step has changed.
_PLACES = ("From", "Line", "As typed")
# This warning says nothing of a result, and must not cost a checker any tick.
_OF_PHOTOGRAPHS = "gps-position"
_LABEL = re.compile(r"\[`([\w-]+)`\]")
_ONE_NUMBER = re.compile(r"[-+−]?[\d.]+(e[-+]?\d+)?( [^,{]+)?")
# Beyond this, a table's results have one hash, and none for each case.
_NAMED_CASES = 2000


@dataclass(frozen=True)
class Item:
    """Items with one `group` are printed once, and a tick on any of them counts for all."""

    key: Key
    hash: str
    group: str
    label: str
    step: Step | None = None
    # Of one that is no step: what it says, and the id of the place in the report that has it.
    content: str = ""
    anchor: str = ""
    parts: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_of_the_job(self) -> bool:
        return not self.key[0]


def _hashed(*content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:32]


def step_hashes(steps: Sequence[Step]) -> dict[str, str]:
    """By id. Each takes in all that feeds its step."""
    hashes: dict[str, str] = {}
    for step in steps:
        content = [step.name, step.kind, f"{step.value:.9e}", step.unit, step.expression]
        if step.kind != "input":
            content += [step.reference, step.equation.expression if step.equation else None]
            because = step.choice.because if step.choice else ()
            content += [one.expression for one in because if one.holds or not one.edge]
        if step.kind == "lookup" and step.table:
            kept = [i for i, heading in enumerate(step.table.columns) if heading not in _PLACES]
            content += [row[index] for row in step.table.rows for index in kept]
        content += sorted(hashes[used] for used in step.uses)
        hashes[step.id] = _hashed(*content)
    return hashes


def job_of(record: Record) -> Job:
    document = record.document
    return Job(document.title, document.number or "", PurePosixPath(record.files[0].name).stem)


def worked_results(record: Record) -> list[Result]:
    wanted = [(one.id, case) for one in record.assessments for case in one.worked]
    traced = {(one.assessment, one.case): one for one in record.results if one.steps is not None}
    return [traced[name] for name in wanted if name in traced]


def step_items(record: Record) -> Iterator[Item]:
    """The record's steps must be numbered."""
    for result in worked_results(record):
        hashes = step_hashes(result.steps or ())
        for step in result.steps or ():
            key, number = (result.assessment, result.case, step.name), str(step.number)
            yield Item(key, hashes[step.id], number, number, step)


def other_items(record: Record) -> list[Item]:
    kinds = (_inputs, _files, _words, _checks, _results, _orders, _tables)
    return [item for of_a_kind in kinds for item in of_a_kind(record)]


def _of_the_job(
    name: str, content: str, anchor: str, *more: object, parts: Mapping[str, str] | None = None
) -> Item:
    hashed = _hashed(*(more or [content]))
    return Item(("", "", name), hashed, name, name, None, content, anchor, parts or {})


def _inputs(record: Record) -> Iterator[Item]:
    """One that a step prints as a plain number is ticked with that step."""
    if record.inputs is None:
        spec = record.files[0]
        yield _of_the_job("the spec", spec.name, "scope", spec.sha256)
    printed: dict[tuple[str, str], str] = {}
    for result in worked_results(record):
        for step in result.steps or ():
            if step.origin and _ONE_NUMBER.fullmatch(step.origin.typed) and step.name != "n_tests":
                for key in (step.origin.key, f"{result.assessment}: {step.origin.key}"):
                    printed.setdefault((key, step.origin.typed), str(step.number))
    for key, typed in (record.inputs or {}).items():
        item = _of_the_job(f"input {key}", typed, "scope")
        yield replace(item, group=printed.get((key, typed), item.group))


def _files(record: Record) -> Iterator[Item]:
    for file in record.files[1:]:
        yield _of_the_job(f"file {file.name}", file.reading, "scope", file.sha256)


def _words(record: Record) -> Iterator[Item]:
    """The revisions, the date and the signers' names change with each issue, and are left out."""
    document = record.document
    identity = (document.title, document.number, document.client, document.project)
    yield _of_the_job("title", "; ".join(filter(None, identity)), "", identity)
    if document.working:
        yield _of_the_job("place of the working", document.working, "")
    for assessment in record.assessments:
        if assessment.heading:
            yield _of_the_job(f"title of {assessment.id}", assessment.heading, "contents")
    if document.scope:
        yield _of_the_job("scope", document.scope, "scope")
    for number, assumption in enumerate(document.assumptions, start=1):
        yield _of_the_job(f"assumption {number}", assumption, "scope")
    for check, why in record.waivers.items():
        yield _of_the_job(f"waiver {check}", why, "")
    for one in record.confirmed or ():
        yield _of_the_job(f"confirmation {one.id}", one.justification, "")
    titles: Counter[str] = Counter()
    for passage in document.passages:
        titles[passage.title] += 1
        name = f"text “{passage.title}”"
        if titles[passage.title] > 1:
            name += f" ({titles[passage.title]})"
        quoted = {
            key: one.text for key, one in (record.quotations or {}).items() if key in passage.text
        }
        yield _of_the_job(name, passage.text, "contents", passage.text, sorted(quoted.items()))


def _checks(record: Record) -> Iterator[Item]:
    for result in worked_results(record):
        ids: Counter[str] = Counter()
        for check in result.checks or ():
            if check.id == _OF_PHOTOGRAPHS:
                continue
            ids[check.id] += 1
            name = f"check {check.id}" + (f" ({ids[check.id]})" if ids[check.id] > 1 else "")
            said = check.statement
            hashed = _hashed(
                check.id, check.passed, check.waiver, said and (said.expression, said.sides)
            )
            outcome = "met" if check.passed else "not met"
            yield Item(
                (result.assessment, result.case, name),
                hashed,
                hashed,
                f"{name} of {result.assessment}, {result.case}",
                content=f"{check.title}: {outcome}",
            )


def _results(record: Record) -> Iterator[Item]:
    """Every case, though most are not worked in full."""
    listing = record.listing or NO_LISTING
    for assessment in record.assessments:
        results = [one for one in record.results if one.assessment == assessment.id]
        parts = {one.case: _hashed(*_outcome(one), listing.of(one.case))[:12] for one in results}
        verdicts = Counter(one.verdict for one in results)
        yield _of_the_job(
            f"results of {assessment.id}",
            ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items())),
            "contents",
            assessment.method,
            sorted(parts.items()),
            parts=parts if len(parts) <= _NAMED_CASES else None,
        )


def _orders(record: Record) -> Iterator[Item]:
    """By its very words, since a supplier is held to them."""
    for assessment in record.assessments:
        if assessment.order:
            yield _of_the_job(f"order of {assessment.id}", assessment.order.text, "contents")
        if assessment.digs:
            actions = " ".join(assessment.digs.actions)
            yield _of_the_job(f"digs of {assessment.id}", actions, "contents")


def _tables(record: Record) -> Iterator[Item]:
    """Those of a whole assessment, by their headings and cells."""
    for assessment in record.assessments:
        for table in assessment.all_tables:
            name, content = f"table “{table.title}” of {assessment.id}", f"{len(table.rows)} rows"
            yield _of_the_job(name, content, "contents", table.columns, table.rows)


def _outcome(result: Result) -> tuple[object, ...]:
    """Notices go by their ids, since a release may word them otherwise."""
    labels = _LABEL.findall(" ".join((*result.reasons, *result.warnings)))
    cautious = result.cautious
    values = [result.values, cautious.values if cautious else {}]
    return (
        result.verdict,
        cautious and cautious.verdict,
        [sorted((key, f"{one.value:.6e}") for key, one in each.items()) for each in values],
        sorted(label for label in labels if label != _OF_PHOTOGRAPHS),
        sorted((*result.waived, *(doubt.id for doubt in result.rests_on or ()))),
    )
