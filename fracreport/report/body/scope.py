"""What was assessed and how, what was left out, and the signatures."""

from __future__ import annotations

from collections.abc import Iterator

from ...record.amounts import unbroken
from ...record.plain_words import without_keys
from .blocks import Block, Heading, Items, Paragraph, Row, Runs, Section, SignOff, Text
from .job import Job
from .runs import cell, prose

_ONLY_AS_GIVEN = (
    "The results hold for the flaws, loads, temperature and properties that are given above, and "
    "must be worked again if any of these changes. The following are not covered."
)
_SECOND_VOLUME = (
    "The working is a second volume, with the same digest at the foot of each page. "
    "The signatures cover it too, as the file with this SHA-256: "
)


def scope_and_basis(job: Job) -> Section:
    document = job.record.document
    blocks: list[Block] = []
    if document.scope:
        blocks.append(Paragraph((Text(unbroken(document.scope)),), "typed"))
    blocks += [Paragraph(prose(without_keys(text))) for text in job.view.descriptions]
    if document.assumptions:
        items = tuple((Text(unbroken(text)),) for text in document.assumptions)
        stated = (Items(items, numbered=True),)
        blocks.append(Section("Assumptions", "assumptions", "", stated, listed=False))
    return Section("Scope and basis", "basis", job.next_section(), tuple(blocks))


def limits_of_use(job: Job) -> Section:
    items = Items(tuple(_not_covered(job)))
    blocks = (Paragraph(prose(_ONLY_AS_GIVEN)), items)
    return Section("Limits of use", "limits", job.next_section(), blocks)


def _not_covered(job: Job) -> Iterator[Runs]:
    for text in job.view.not_covered:
        name = job.names.of([one.id for one in job.record.assessments if text in one.not_covered])
        words = prose(without_keys(text))
        yield (Text(f"{name}: ", bold=True), *words) if name else words


def sign_off(job: Job, working_volume: str | None) -> Section:
    """`working_volume` is the SHA-256 of that volume, if there is one."""
    blocks: list[Block] = []
    if revisions := job.record.document.revisions:
        headings = [
            Heading(cell("Revision"), width=14),
            Heading(cell("Date"), width=14),
            Heading(cell("Description")),
        ]
        rows = [
            Row((cell(one.revision), cell(one.date or ""), cell(one.description or "")))
            for one in revisions
        ]
        table = job.captions.table((Text("Revisions"),), headings, rows)
        blocks.append(table)
    if working_volume:
        blocks.append(Paragraph((Text(_SECOND_VOLUME), Text(working_volume, tone="aside"))))
    return Section("Signatures", "signatures", job.next_section(), (*blocks, SignOff()))
