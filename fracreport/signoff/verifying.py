"""The questions about a signed report, answered in words and as data."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any, Literal

from ..errors import FracreportError
from ..record import ROLES, as_plain
from .contents import Contents, check_contents
from .corrections import Correction
from .embedded import NoRecordError, NotAReportError
from .signatures import Signature, read_signatures, rule_faults

_LISTED = 50
_IF_IT_LOOKS_LIKE_ONE = (
    "If it looks like a report, it was printed anew or altered: do not rely on it, and ask for "
    "the original."
)

Standing = Literal["verified", "corrected", "pass-lost", "not-verified"]


@dataclass
class Verification:
    signatures: list[Signature] = field(default_factory=list)
    contents: Contents | None = None
    # Those of its signatures, or of a file that cannot be read as a report.
    refusals: list[str] = field(default_factory=list)
    # A PDF with neither a record nor a signature in one of our roles.
    other_document: bool = False

    @property
    def faults(self) -> list[str]:
        return [*self.refusals, *(self.contents.faults if self.contents else ())]

    @property
    def ok(self) -> bool:
        return not self.faults

    @property
    def corrections(self) -> list[Correction]:
        return self.contents.corrections if self.contents else []

    @property
    def standing(self) -> Standing:
        contents = self.contents
        if self.refusals or contents is None or contents.alterations or contents.report.unfit:
            return "not-verified"
        if any(one.pass_lost for one in self.corrections):
            return "pass-lost"
        return "corrected" if self.corrections else "verified"

    @property
    def awaiting(self) -> list[str]:
        if self.other_document:
            return []
        return [role for role in ROLES if role not in [one.role for one in self.signatures]]

    @property
    def headline(self) -> str:
        if self.other_document:
            return "NOT A FRACREPORT REPORT."
        if self.contents is None or self.standing == "not-verified":
            return "NOT VERIFIED."
        awaiting = f"Verified, but not yet signed off: awaiting {', '.join(self.awaiting)}."
        ids = ", ".join(one.erratum.id for one in self.corrections)
        of_the_text = all(one.erratum.of_the_text for one in self.corrections)
        changed = "text" if of_the_text else "numbers"
        parts = {
            "pass-lost": [f"A PASS NO LONGER HOLDS. The report is genuine, but see erratum {ids}."],
            "corrected": [f"Erratum {ids} changes its {changed}, but no pass."],
            "verified": [],
        }[self.standing]
        if self.ok:
            parts.insert(0, awaiting if self.awaiting else "Verified, and signed off.")
        if not self.contents.pages.as_pictures:
            parts.append("Only the text of its pages was compared.")
        return " ".join(parts)

    def to_dict(self) -> dict[str, Any]:
        """An answer is null where the question could not be put."""
        contents = self.contents
        report, again = contents and contents.report, contents and contents.recalculation
        return {
            "ok": self.ok,
            "standing": self.standing,
            "other_document": self.other_document,
            "signed_off": self.ok and not self.awaiting,
            "awaiting": self.awaiting,
            "document": report and as_plain(report.document),
            "digest": report and report.digest,
            "program": report and report.program,
            "signatures": as_plain(self.signatures),
            "unchanged": all(one.unchanged for one in self.signatures) if self.signatures else None,
            "recalculates": again and not again.differences,
            "differences": list(again.differences) if again else [],
            "errata": [one.to_dict() for one in self.corrections],
            "notices": list(again.notices) if again else [],
            "pages_match": contents and not contents.pages.faults,
            "pages_compared_as": contents
            and ("pictures" if contents.pages.as_pictures else "text"),
            "faults": self.faults,
            "summary": list(self.lines()),
        }

    def lines(self) -> Iterator[str]:
        contents, faults = self.contents, self.faults
        yield self.headline
        if contents:
            yield f"Report: {contents.report.document.title}. Results: {contents.report.outcome}."
        for one in self.signatures:
            clock = "by a trusted timestamp" if one.timestamped else "by the signer's own clock"
            trust = "trusted" if one.trusted else "NOT trusted"
            if one.self_signed:
                trust += ", self-signed"
            yield f"{one.role.capitalize()}: {one.name} ({trust}), {one.time} {clock}."
            if one.judged_at and not one.timestamped:
                yield f"  It is judged as of {one.judged_at}, by a later trusted timestamp."
            yield from (f"  Notice: {notice}." for notice in one.notices)
        if self.signatures and all(one.unchanged for one in self.signatures):
            yield "Nothing was changed after signing, but for later signatures."
        if contents and not contents.recalculation.differences:
            errata = ", but for the errata" if self.corrections else ""
            line = f"The embedded spec recalculates to the embedded record{errata}."
            if not contents.recalculation.same_version:
                program = contents.report.program
                line += f" It was made by {program}, so its wording was not compared."
            yield line
        if contents and contents.report.working_sha256 and not contents.report.faults:
            yield "The working volume is the one that the report names."
        if contents and not contents.pages.faults:
            yield f"{contents.pages.method}. They agree."
        yield from (f"Notice: {notice}" for notice in (contents.news() if contents else ()))
        yield from (f"Fault: {fault}" for fault in faults[:_LISTED])
        if len(faults) > _LISTED:
            yield f"There are {len(faults) - _LISTED} more faults; the JSON has them all."

    def extracted(self, directory: Path, templates: Path | None) -> dict[Path, bytes]:
        """The inputs, ready to run again, and if the report is verified its HTML."""
        if self.contents is None:
            return {}
        report = self.contents.report
        names = [
            PurePosixPath(posixpath.normpath(name.replace("\\", "/"))) for name in report.contents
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
            for name, data in zip(names, report.contents.values(), strict=True)
        }
        signed = {one.role: f"{one.name}, {one.time}" for one in self.signatures}
        if self.ok and (html := report.html(templates, signed)):
            files[directory / f"{names[0].stem}.html"] = html
        return files


def verify(
    pdf: bytes,
    trust: Sequence[Any] = (),
    *,
    templates: Path | None = None,
    online: bool = False,
    timestamp_trust: Sequence[Any] = (),
    working: bytes | None = None,
) -> Verification:
    """`working` is the second volume, of a report that has one."""
    found = Verification()
    try:
        found.signatures = read_signatures(
            pdf, trust, online=online, timestamp_trust=timestamp_trust
        )
        found.refusals += [
            f"As {one.role}, {fault}." for one in found.signatures for fault in one.faults
        ]
        if not found.signatures:
            found.refusals.append("Nobody has signed this report: it is not yet signed off.")
    except NotAReportError as error:
        found.refusals.append(str(error))
    try:
        found.contents = check_contents(pdf, templates, working)
        found.refusals += rule_faults(found.signatures, found.contents.named)
    except NoRecordError as error:
        # With a signature in one of our roles, it is a report that has lost its record.
        if not any(one.role in ROLES for one in found.signatures):
            return Verification(refusals=[f"{error} {_IF_IT_LOOKS_LIKE_ONE}"], other_document=True)
        found.refusals.append(str(error))
    except NotAReportError as error:
        found.refusals.append(str(error))
    return found
