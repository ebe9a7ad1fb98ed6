"""The review on the report's pages, and the data of the script by which a checker makes it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...record import as_plain
from ...record.assessment import cut_short
from ...trace.steps import Step
from ..view import ReportView
from ..workings import WorkedCase
from .items import Item, job_of, other_items, step_items
from .standing import Share, Standing
from .stored import FORMAT_VERSION, Key, Mark, Review

_LONGEST_CONTENT = 400
_ANOTHER_JOB = "The review seems to be of another job."


@dataclass(frozen=True)
class _Printed:
    """A step as its page has it, where its id is its number."""

    working: WorkedCase
    step: Step

    @property
    def anchor(self) -> str:
        return self.working.maths.anchor_prefix + self.step.id


def _workings(view: ReportView) -> dict[tuple[str, str], WorkedCase]:
    workings = (working for chapter in view.chapters for working in chapter.workings)
    return {(one.result.assessment, one.result.case): one for one in workings}


def _printed(view: ReportView) -> dict[Key, _Printed]:
    return {
        (*name, step.name): _Printed(working, step)
        for name, working in _workings(view).items()
        for step in working.result.steps or ()
    }


def review_data(view: ReportView, review: Review | None) -> dict[str, Any]:
    """`steps` has all that can be ticked. The script lists those that have a `content` itself."""
    printed = _printed(view)
    entries: dict[str, dict[str, Any]] = {}
    standing = Standing(view.record, review) if review else None
    if standing and not standing.review.covers_only_steps:
        items = standing.in_order
    else:
        items = [*step_items(view.record), *other_items(view.record)]
    for item in items:
        own: dict[str, Any] = {"key": item.key, "hash": item.hash}
        if standing and standing.holds(item):
            own["hash"] = standing.marks[item.key].hash
        if item.group not in entries:
            shown = (
                _as_a_step(printed[item.key]) if item.step else _as_a_row(view, item, len(entries))
            )
            entries[item.group] = {**own, **shown, "twins": []}
        entries[item.group]["twins"].append(own | {"parts": item.parts} if item.parts else own)
    job = job_of(view.record)
    marks = standing.marks.values() if standing else ()
    return {
        "format": FORMAT_VERSION,
        "digest": view.record.digest,
        "job": as_plain(job),
        "file": f"{job.spec}-review.json",
        "steps": list(entries.values()),
        "reviewer": review.reviewer if review else "",
        "marks": as_plain(list(marks)),
    }


def _as_a_step(printed: _Printed) -> dict[str, Any]:
    step, prefix = printed.step, printed.working.maths.anchor_prefix
    return {
        "anchor": printed.anchor,
        "label": f"{step.id} {step.symbol} = {step.printed} {step.unit}".strip(),
        "uses": [prefix + used for used in step.uses],
    }


def _as_a_row(view: ReportView, item: Item, number: int) -> dict[str, Any]:
    chapters = {f"results of {one.summary.assessment.id}": one.anchor for one in view.chapters}
    texts = {f"text “{one.passage.title}”": one.anchor for one in (*view.before, *view.after)}
    place = (chapters | texts).get(item.label, item.anchor)
    if not item.is_of_the_job:
        place = f"{_workings(view)[item.key[:2]].anchor}-checks"
    return {
        "anchor": f"item-{number}",
        "label": item.label,
        "uses": [],
        "content": cut_short(item.content, _LONGEST_CONTENT),
        "place": place,
    }


@dataclass(frozen=True)
class Progress:
    """With no `working`, it is of the whole job."""

    working: WorkedCase | None
    ticked: int
    total: int
    changed: list[str]
    unticked: list[str]

    @classmethod
    def of(cls, working: WorkedCase | None, share: Share, removed: list[str]) -> Progress:
        changed, unticked = (
            [one.label if one.step else one.key[2] for one in items]
            for items in (share.changed, share.unticked)
        )
        return cls(working, share.ticked, share.total + len(removed), changed + removed, unticked)


@dataclass(frozen=True)
class Comment:
    mark: Mark
    item: _Printed | None
    remark: str


class CheckRecord:
    def __init__(self, view: ReportView, review: Review) -> None:
        self.review = review
        self.standing = standing = Standing(view.record, review)
        self.of_this_revision = standing.of_this_revision
        self.ticked, self.total = standing.ticked, standing.total
        printed = _printed(view)
        self.open_comments = [
            Comment(mark, printed.get(mark.key), self._remark(mark))
            for mark in standing.open_comments
        ]
        self.progress = [
            Progress.of(working, standing.share_of(*name), [])
            for name, working in _workings(view).items()
        ]
        self.of_the_job = Progress.of(None, standing.share_of("", ""), standing.removed)

    @property
    def caution(self) -> str:
        """What the count of ticks does not say."""
        standing = self.standing
        if standing.is_void:
            return "The review is of another job, so none of its ticks counts."
        if self.review.covers_only_steps and self.of_this_revision:
            return "The review covers only steps."
        if self.review.covers_only_steps:
            words = "The calculation has changed since the review, which covers only steps."
            return f"{words} {_ANOTHER_JOB}" if standing.of_another_job else words
        return f"Changed since the review: {standing.changes}." if standing.changes else ""

    def _remark(self, mark: Mark) -> str:
        item = self.standing.items.get(mark.key)
        if item is None:
            cases = {(one.assessment, one.case) for one in self.standing.record.results}
            if mark.key[:2] in cases - {key[:2] for key in self.standing.items}:
                return "The case is no longer worked in full."
            return (
                "The step is no longer in the report."
                if mark.assessment
                else "It is no longer in the report."
            )
        if item.hash == (mark.comment_hash or mark.hash):
            return ""
        return "The step has changed since." if item.step else "It has changed since."
