"""The review file. Version 1 has marks on steps alone; version 2 on all that a reader relies on."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from ...errors import Place, Problem, SpecError
from ...record import as_plain

FORMAT_VERSION = 2
_LARGEST = 10_000_000

# Assessment, case and name. What is of the whole job has neither of the first two.
Key = tuple[str, str, str]


@dataclass(frozen=True)
class Mark:
    """`hash` is that of the item at the tick, and `comment_hash` that at the comment."""

    assessment: str
    case: str
    name: str
    hash: str
    ticked: bool = False
    comment: str = ""
    resolved: bool = False
    comment_hash: str = ""
    # Of a table of results: a hash for each case, which shows the rows that have changed.
    parts: Mapping[str, str] = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return self.assessment, self.case, self.name


@dataclass(frozen=True)
class Job:
    title: str
    number: str
    spec: str


@dataclass(frozen=True)
class Review:
    fracreport_review: Literal[1, 2]
    marks: tuple[Mark, ...]
    reviewer: str = ""
    digest: str = ""
    job: Job | None = None
    # By name, the hash of each item of the whole job when the review was saved, ticked or not.
    seen: Mapping[str, str] | None = None
    content: bytes = b""

    @property
    def covers_only_steps(self) -> bool:
        return self.fracreport_review == 1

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
            # Half of a surrogate pair could not be printed.
            json.dumps(
                as_plain((review.marks, review.reviewer, review.job or (), review.seen or ())),
                ensure_ascii=False,
            ).encode()
        except (ValueError, RecursionError):
            message = (
                f"This is not a review file of format 1 or {FORMAT_VERSION}, of at most 10 MB."
            )
            raise SpecError(
                [Problem(Place(name), message, "Save it again from the HTML report.")]
            ) from None
        return replace(review, content=content)
