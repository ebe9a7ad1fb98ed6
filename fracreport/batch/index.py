"""The index of a batch, which must never outlive the reports that it describes."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from ..errors import FracreportError
from ..record import Document
from ..report.csv_text import to_csv
from ..report.summary import tally, worst
from ..version import __version__
from .jobs import Outcome

INDEX = "index"
_TITLE = "Index of reports"
# What tells our index from a user's file of the same name.
_MARKS = {"html": f"<h1>{_TITLE}</h1>".encode(), "csv": b"spec,case,title,verdict,"}


def withdraw_index(directory: Path) -> bool:
    """Remove the index that a batch left in the folder. True if there was one."""
    found = False
    for kind, mark in _MARKS.items():
        path = directory / f"{INDEX}.{kind}"
        try:
            if path.is_file() and mark in path.read_bytes():
                path.unlink()
                found = True
        except OSError as error:
            raise FracreportError(
                f"{path} is out of date, but cannot be removed: {error.strerror}. Close it in "
                "other programs, or choose another folder."
            ) from None
    return found


def withdraw_index_of(stem: str, directory: Path) -> bool:
    """Before a report is made again on its own: the index goes if it lists that report."""
    try:
        listed = (directory / f"{INDEX}.csv").read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        listed = f"{stem}."
    return f"{stem}." in listed and withdraw_index(directory)


def index_files(outcomes: list[Outcome], directory: Path) -> dict[Path, bytes]:
    from ..report.templating import Templates

    rows = [
        {
            "spec": Path(one.spec).name,
            "case": one.case or "",
            "title": one.title,
            "verdict": worst(Counter(one.verdicts)) if one.verdicts else "failed",
            "results": tally(Counter(one.verdicts), one.doubted),
            "margins": one.margins,
            "files": list(one.files),
            "error": one.error or "",
        }
        for one in outcomes
    ]
    table = [
        [" ".join(cell) if isinstance(cell, list) else str(cell) for cell in row.values()]
        for row in rows
    ]
    context = {
        "document": Document(_TITLE),
        "program": f"fracreport {__version__}",
        "digest": "",
        "rows": rows,
    }
    return {
        directory / f"{INDEX}.html": Templates()
        .fill("index.html", context, for_pdf=False)
        .encode(),
        directory / f"{INDEX}.csv": to_csv([list(rows[0]), *table]),
    }
