"""What each part of the report is built from."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from ...record import Record, Result
from ...record.plain_words import Names
from ...record.restating import Restater
from ..summary import Summary
from ..view import ReportView
from .captions import Captions


@dataclass(frozen=True)
class Assessed:
    """One assessment, with its name and its way of writing numbers."""

    summary: Summary
    name: str
    anchor: str
    restater: Restater

    @property
    def worked(self) -> list[Result]:
        return [self.summary.by_case[case] for case in self.summary.assessment.worked]


@dataclass
class Job:
    view: ReportView
    captions: Captions = field(default_factory=Captions)
    _sections: Iterator[int] = field(default_factory=lambda: count(1))

    @property
    def record(self) -> Record:
        return self.view.record

    @cached_property
    def names(self) -> Names:
        return Names(self.record)

    @cached_property
    def assessed(self) -> list[Assessed]:
        return [
            Assessed(
                chapter.summary,
                self.names.heading(chapter.summary.assessment),
                chapter.anchor,
                Restater(chapter.summary.assessment, self.record.document.units),
            )
            for chapter in self.view.chapters
        ]

    def next_section(self) -> str:
        return str(next(self._sections))

    def about(self, one: Assessed, result: Result | None = None) -> str:
        """Which assessment and case something is of, as far as there is more than one."""
        parts = [one.name] if len(self.assessed) > 1 else []
        if result is not None and self.view.many_cases:
            parts.append(f"case {result.case}" if parts else f"Case {result.case}")
        return ", ".join(parts)
