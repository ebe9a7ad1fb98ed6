"""The checker's review as blocks."""

from __future__ import annotations

from collections.abc import Iterator

from ..review import CheckRecord
from .blocks import Heading, Link, Paragraph, Row, Run, Section, Table, Text
from .runs import cell

_HEADINGS = ("Assessment and case", "Ticked", "Changed since ticked", "Not ticked")
_HOW_TICKS_COUNT = (
    "A tick counts only while its step, and all that feeds it, is unchanged. The review file is "
    "not signed. What several results share is counted under the first."
)


def check_record_section(checked: CheckRecord) -> Section:
    revision = "this" if checked.of_this_revision else "another"
    origin = f"The review was saved from {revision} revision of the calculation."
    if checked.standing.of_another_job:
        origin = "The review seems to be of another job."
    about = f"Reviewer: {checked.review.reviewer or 'not named'}. {origin} {_HOW_TICKS_COUNT}"
    headings = tuple(Heading(cell(text)) for text in _HEADINGS)
    table = Table("", "", (), headings, tuple(_progress(checked)))
    comments = tuple(_comments(checked)) or (Paragraph((Text("None."),)),)
    section = Section("Open comments", "open-comments", "", comments, listed=False)
    return Section("Check record", "check-record", "", (Paragraph((Text(about),)), table, section))


def _progress(checked: CheckRecord) -> Iterator[Row]:
    for one in (*checked.progress, checked.of_the_job):
        name = "Other inputs, files, results and text"
        if one.working:
            name = f"{one.working.result.assessment}, {one.working.result.case}"
        lists = (", ".join(labels) or "–" for labels in (one.changed, one.unticked))
        if one.total:
            yield Row(tuple(map(cell, (name, f"{one.ticked} of {one.total}", *lists))))


def _comments(checked: CheckRecord) -> Iterator[Paragraph]:
    for comment in checked.open_comments:
        mark, step = comment.mark, comment.item
        runs: list[Run] = []
        if mark.assessment:
            runs.append(Text(f"{mark.assessment}, {mark.case}, ", bold=True))
        if step:
            runs.append(Link(f"step {step.step.id}", step.anchor, bold=True))
        else:
            runs.append(Text(mark.name, bold=True))
        runs += [Text(f". {mark.comment} "), Text(comment.remark, tone="aside")]
        yield Paragraph(tuple(runs), "typed")
