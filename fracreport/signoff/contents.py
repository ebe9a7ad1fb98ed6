"""Whether a report, whoever signs it, is what its inputs give."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..spec.limits import as_in_earlier_releases
from .corrections import Correction, corrections_in
from .embedded import NotAReportError
from .pages import PageCheck, check_pages
from .recalculation import Recalculation
from .reports import Report, read_report
from .volumes import volume_fault

_LISTED = 10


@dataclass(frozen=True)
class Contents:
    report: Report
    recalculation: Recalculation
    pages: PageCheck

    @property
    def named(self) -> Mapping[str, str]:
        """Who is to sign in each role."""
        return self.report.document.signoff

    @property
    def corrections(self) -> list[Correction]:
        return corrections_in(self.recalculation)

    @property
    def alterations(self) -> list[str]:
        return [*self.report.faults, *self.recalculation.differences, *self.pages.faults]

    @property
    def faults(self) -> list[str]:
        """All that stands against signing it off."""
        lost = (str(one) for one in self.corrections if one.pass_lost)
        return [*filter(None, [self.report.unfit]), *self.alterations, *lost]

    @property
    def notices(self) -> list[str]:
        """What whoever signs or relies on it should know, though it is no fault."""
        notices = list(self.news())
        if not self.pages.as_pictures:
            notices.append(f"{self.pages.method}.")
        return notices

    def news(self) -> Iterator[str]:
        yield from (str(one) for one in self.corrections if not one.pass_lost)
        notices = self.recalculation.notices
        yield from (f"Today's program adds: {one}" for one in notices[:_LISTED])
        if len(notices) > _LISTED:
            yield f"It adds {len(notices) - _LISTED} more; make the report again to see them."


def _recalculated(report: Report) -> Recalculation:
    if report.by_this_build:
        return report.recalculate()
    with as_in_earlier_releases():
        return report.recalculate()


def check_contents(pdf: bytes, templates: Path | None, working: bytes | None = None) -> Contents:
    report = read_report(pdf)
    if fault := volume_fault(report.working_sha256, working):
        report.faults.append(fault)
        working = None
    try:
        return Contents(report, _recalculated(report), check_pages(pdf, report, templates, working))
    except (LookupError, ValueError, TypeError, AssertionError, StopIteration):
        raise NotAReportError("The embedded record is not whole.") from None
