"""The index of the batches that were run in a folder."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from ..outputs.withdrawal import INDEX, INDEX_TITLE
from ..record import Document
from ..report.csv_text import to_csv
from ..report.summary import tally, worst
from ..version import __version__
from .jobs import Outcome


def index_files(
    outcomes: list[Outcome], directory: Path, stale: dict[str, str]
) -> dict[Path, bytes]:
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
        "document": Document(INDEX_TITLE),
        "program": f"fracreport {__version__}",
        "digest": "",
        "rows": rows,
        "stale": stale,
    }
    return {
        directory / f"{INDEX}.html": Templates()
        .fill("index.html", context, for_pdf=False)
        .encode(),
        directory / f"{INDEX}.csv": to_csv([list(rows[0]), *table]),
    }
