"""The four questions about a signed report, answered in words and as data."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

from ..errors import FracreportError
from ..record import ROLES, as_plain
from ..report.documents import html_report
from ..report.summary import tally
from ..report.templating import Templates
from ..report.view import ReportView
from .embedded import Embedded, NotAReportError, read_embedded
from .pages import PageCheck, check_pages
from .recalculation import Recalculation, recalculate
from .signatures import Signature, read_signatures, rule_faults

_LISTED = 50


@dataclass
class Verification:
    signatures: list[Signature] = field(default_factory=list)
    embedded: Embedded | None = None
    recalculation: Recalculation | None = None
    pages: PageCheck | None = None
    faults: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.faults

    @property
    def awaiting(self) -> list[str]:
        return [role for role in ROLES if role not in [one.role for one in self.signatures]]

    def to_dict(self) -> dict[str, Any]:
        """An answer is null where the question could not be put."""
        record, again, pages = (
            self.embedded and self.embedded.record,
            self.recalculation,
            self.pages,
        )
        return {
            "ok": self.ok,
            "signed_off": self.ok and not self.awaiting,
            "awaiting": self.awaiting,
            "document": record and as_plain(record.document),
            "digest": record and record.digest,
            "program": record and record.program,
            "signatures": as_plain(self.signatures),
            "unchanged": all(one.unchanged for one in self.signatures) if self.signatures else None,
            "recalculates": again and not again.differences,
            "differences": list(again.differences) if again else [],
            "pages_match": pages and not pages.faults,
            "pages_compared_as": pages and ("pictures" if pages.as_pictures else "text"),
            "faults": self.faults,
            "summary": list(self.lines()),
        }

    def lines(self) -> Iterator[str]:
        if not self.ok:
            yield "NOT VERIFIED."
        else:
            yield (
                f"Verified, but not yet signed off: awaiting {', '.join(self.awaiting)}."
                if self.awaiting
                else "Verified, and signed off."
            )
        if self.embedded:
            record = self.embedded.record
            yield (
                f"Report: {record.document.title}. Results: "
                f"{tally(ReportView(record, None).counts)}."
            )
        for one in self.signatures:
            clock = "by a trusted timestamp" if one.timestamped else "by the signer's own clock"
            trust = (
                "trusted" if one.trusted else "NOT trusted"
            ) + ", self-signed" * one.self_signed
            yield f"{one.role.capitalize()}: {one.name} ({trust}), {one.time} {clock}."
        if self.signatures and all(one.unchanged for one in self.signatures):
            yield "Nothing was changed after signing, but for later signatures."
        if self.embedded and self.recalculation and not self.recalculation.differences:
            other = (
                f" It was made by {self.embedded.record.program}, so verdicts and values "
                "were compared."
            )
            yield "The embedded spec recalculates to the embedded record." + other * (
                not self.recalculation.same_version
            )
        if self.pages and not self.pages.faults:
            yield f"{self.pages.method}. They agree."
        yield from (f"Fault: {fault}" for fault in self.faults[:_LISTED])
        if len(self.faults) > _LISTED:
            yield f"There are {len(self.faults) - _LISTED} more faults; the JSON has them all."

    def extracted(self, directory: Path, templates: Path | None) -> dict[Path, bytes]:
        """The inputs, ready to run again, and if the report is verified its HTML."""
        if self.embedded is None:
            return {}
        record = self.embedded.record
        names = [
            PurePosixPath(posixpath.normpath(name.replace("\\", "/"))) for name in record.contents
        ]
        if any(PureWindowsPath(name).anchor or ":" in str(name) for name in names):
            raise FracreportError(
                "The record names a file by an absolute path; nothing was extracted."
            )
        # The spec goes deep enough for a file that it names with `..` to stay inside the folder.
        folder = PurePosixPath(
            *["spec"] * max((name.parts.count("..") for name in names), default=0)
        )
        files = {
            directory / posixpath.normpath(folder / name): data
            for name, data in zip(names, record.contents.values(), strict=True)
        }
        if self.ok:
            signed = {one.role: f"{one.name}, {one.time}" for one in self.signatures}
            html = html_report(record, Templates(templates), self.embedded.review, signed)
            files[directory / f"{names[0].stem}.html"] = html
        return files


def verify(
    pdf: bytes,
    trust: Sequence[Any] = (),
    *,
    templates: Path | None = None,
    online: bool = False,
    timestamp_trust: Sequence[Any] = (),
) -> Verification:
    found = Verification()
    try:
        found.signatures = read_signatures(
            pdf, trust, online=online, timestamp_trust=timestamp_trust
        )
        found.faults += [
            f"As {one.role}, {fault}." for one in found.signatures for fault in one.faults
        ]
        if not found.signatures:
            found.faults.append("Nobody has signed this report: it is not yet signed off.")
    except NotAReportError as error:
        found.faults.append(str(error))
    try:
        found.embedded = embedded = read_embedded(pdf)
        found.faults += [
            *rule_faults(found.signatures, embedded.record.document.signoff),
            *embedded.faults,
        ]
        if any(result.verdict == "invalid" for result in embedded.record.results):
            found.faults.append("The report has invalid results, and so cannot be signed off.")
        found.recalculation = recalculate(embedded)
        found.faults += found.recalculation.differences
        found.pages = check_pages(pdf, embedded, templates)
        found.faults += found.pages.faults
    except NotAReportError as error:
        found.faults.append(str(error))
    except (LookupError, ValueError, TypeError, AssertionError):
        found.faults.append("The embedded record is not whole.")
    return found
