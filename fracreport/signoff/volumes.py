"""The second volume of a report, which holds its working and is signed through the first."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..errors import FracreportError
from ..outputs import WORKING
from ..report.documents import WORKING_ATTACHMENT
from .embedded import Attachments, NotAReportError, read_file


def volume_fault(bound_to: str | None, working: bytes | None) -> str | None:
    """`bound_to` is the SHA-256 that the first volume gives, if it has a second."""
    if bound_to is None:
        return None if working is None else "A working volume was given, but the report has none."
    if working is None:
        return (
            "The report's working is a second volume, which is missing. Put it beside the report "
            f"as NAME.{WORKING}, or give it as `working`."
        )
    if hashlib.sha256(working).hexdigest() != bound_to:
        return f"The working volume is not this report's, whose SHA-256 is {bound_to}."
    return None


def beside(report: Path) -> Path:
    return report.with_name(f"{report.stem}.{WORKING}")


def working_beside(report: Path, pdf: bytes) -> bytes | None:
    """Only for a report that has one, since a file of that name may be left from another run."""
    # What is wrong with the PDF is for the verification to say.
    with suppress(NotAReportError):
        if beside(report).is_file() and Attachments(pdf).take(WORKING_ATTACHMENT) is not None:
            return read_file(beside(report))
    return None


def first_volumes(paths: Sequence[Path]) -> list[Path]:
    """Without those that are checked with their report. One that has lost its report stays."""
    seconds = set()
    for path in paths:
        with suppress(FracreportError):
            if beside(path).is_file() and working_beside(path, read_file(path)) is not None:
                seconds.add(beside(path))
    return [path for path in dict.fromkeys(paths) if path not in seconds]
