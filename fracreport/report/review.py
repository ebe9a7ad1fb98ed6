"""A checker's ticks and comments, each bound to a hash of its step and of all that feeds it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from ..errors import Place, Problem, SpecError
from ..record import as_plain
from ..trace.steps import Step
from .view import ReportView
from .workings import Working

FORMAT_VERSION = 1
_LARGEST = 10_000_000
# These move when a line is added to a file, though nothing in the step has changed.
_PLACES = ("From", "Line", "As typed")


@dataclass(frozen=True)
class Mark:
    assessment: str
    case: str
    name: str
    hash: str
    ticked: bool = False
    comment: str = ""
    resolved: bool = False


@dataclass(frozen=True)
class Review:
    fracreport_review: Literal[1]
    marks: tuple[Mark, ...]
    reviewer: str = ""
    digest: str = ""
    content: bytes = b""

    @classmethod
    def read(cls, path: Path) -> Review:
        try:
            with path.open("rb") as file:
                return cls.parse(file.read(_LARGEST + 1), str(path))
        except OSError as error:
            message = f"The review cannot be read: {error.strerror}."
            raise SpecError([Problem(Place(str(path)), message, "Check the path.")]) from None

    @classmethod
    def parse(cls, content: bytes, name: str) -> Review:
        from pydantic import TypeAdapter

        try:
            review = TypeAdapter(cls).validate_python(json.loads(content[:_LARGEST]))
            json.dumps(as_plain(review.marks) + [review.reviewer], ensure_ascii=False).encode()  # noqa: RUF005
        except (ValueError, RecursionError):
            message = f"This is not a review file of format {FORMAT_VERSION}, of at most 10 MB."
            raise SpecError(
                [Problem(Place(name), message, "Save it again from the HTML report.")]
            ) from None
        return replace(review, content=content)


def step_hashes(steps: Sequence[Step]) -> dict[str, str]:
    """By id. The definition is part of the review format: ticks outlive releases by it."""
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
        hashes[step.id] = hashlib.sha256(json.dumps(content).encode()).hexdigest()[:32]
    return hashes


@dataclass(frozen=True)
class _Item:
    working: Working
    step: Step
    hash: str

    @property
    def key(self) -> tuple[str, str, str]:
        return self.working.result.assessment, self.working.result.case, self.step.name

    @property
    def anchor(self) -> str:
        return self.working.maths.anchor_prefix + self.step.id


def _items(view: ReportView) -> Iterator[_Item]:
    """Hashes are of the record's own steps, whose ids are not their numbers."""
    for chapter in view.chapters:
        for working in chapter.workings:
            steps = chapter.summary.by_case[working.result.case].steps or ()
            hashes = step_hashes(steps)
            pairs = zip(working.result.steps or (), steps, strict=True)
            yield from (_Item(working, shown, hashes[step.id]) for shown, step in pairs)


def review_data(view: ReportView, review: Review | None) -> dict[str, Any]:
    """What the script in the HTML report works on. A step that results share has `twins`."""
    steps: dict[str, dict[str, Any]] = {}
    for item in _items(view):
        step, own = item.step, {"key": item.key, "hash": item.hash}
        first = {
            **own,
            "anchor": item.anchor,
            "label": f"{step.id} {step.symbol} = {step.printed} {step.unit}".strip(),
            "uses": [item.working.maths.anchor_prefix + used for used in step.uses],
            "twins": [],
        }
        steps.setdefault(step.id, first)["twins"].append(own)
    return {
        "format": FORMAT_VERSION,
        "digest": view.record.digest,
        "file": Path(view.record.files[0].name).stem + "-review.json",
        "steps": list(steps.values()),
        "reviewer": review.reviewer if review else "",
        "marks": as_plain(review.marks) if review else [],
    }


@dataclass(frozen=True)
class Progress:
    working: Working
    ticked: int
    changed: list[str]
    unticked: list[str]


@dataclass(frozen=True)
class Comment:
    mark: Mark
    item: _Item | None

    @property
    def remark(self) -> str:
        if self.item is None:
            return "The step is no longer in the report."
        return "The step has changed since." if self.item.hash != self.mark.hash else ""


class CheckRecord:
    """A review set against the report as it is now."""

    def __init__(self, view: ReportView, review: Review) -> None:
        self.review = review
        items = {item.key: item for item in _items(view)}
        marks = {(mark.assessment, mark.case, mark.name): mark for mark in review.marks}
        self.of_this_revision = review.digest == view.record.digest
        self.open_comments = [
            Comment(mark, items.get(key))
            for key, mark in marks.items()
            if mark.comment and not mark.resolved
        ]
        ticks = {key: mark.hash for key, mark in marks.items() if mark.ticked}
        # A step is printed once, so a tick on it in any result counts for all.
        ticked = {one.step.id for one in items.values() if ticks.get(one.key) == one.hash}
        once = {one.step.id for one in items.values() if one.key in ticks}
        self.progress = []
        for working in (working for chapter in view.chapters for working in chapter.workings):
            left = [step.id for step in working.result.steps or () if step.id not in ticked]
            changed = [id_ for id_ in dict.fromkeys(left) if id_ in once]
            unticked = [id_ for id_ in dict.fromkeys(left) if id_ not in once]
            done = len(working.result.steps or ()) - len(left)
            self.progress.append(Progress(working, done, changed, unticked))
        self.total, self.ticked = len({one.step.id for one in items.values()}), len(ticked)
