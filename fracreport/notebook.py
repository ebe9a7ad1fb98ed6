"""What a notebook needs from the floors below: a record's display, and comparisons as frames."""

from __future__ import annotations

from typing import Any

from .record import Record


def as_html(record: Record) -> str:
    from .report.templating import Templates
    from .report.view import ReportView

    return Templates().fill(
        "notebook.html", {"record": record, "view": ReportView(record, None)}, for_pdf=False
    )


def annex_d_frames() -> dict[str, Any]:
    """By table of ISO 27306 Annex D, a DataFrame of each printed value beside ours."""
    import pandas as pd

    from .annex_d import regenerate

    cells = pd.DataFrame(map(vars, regenerate().cells)).rename(columns={"value": "ours"})
    shown = ["quantity", "item", "printed", "ours", "status", "reason", "evidence", "reproduced"]
    return {
        name: rows[shown].reset_index(drop=True)
        for name, rows in cells.groupby("table", sort=False)
    }


def validation_frames() -> dict[str, Any]:
    """The report of validation as DataFrames: `numbers`, `measurements`, `claims` and so on."""
    import pandas as pd

    from .validation import rows_of, validate

    return {name: pd.DataFrame(rows) for name, rows in rows_of(validate().findings).items()}
