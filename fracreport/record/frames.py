"""A record's results as a DataFrame."""

from __future__ import annotations

from typing import Any

from .assessment import AssessedCases, number_or_text
from .carried_headings import distinct_headings
from .cautious_columns import cautious_or_plain, cautious_units
from .given_columns import free_name, given_cells, given_units, order_cells


def results_frame(record: AssessedCases) -> Any:
    import pandas as pd

    answers = cautious_units(record)
    units: dict[str, str] = {}
    rows: list[dict[str, Any]] = []
    listing, orders = record.listing, order_cells(record)
    has_stages = any(result.governing_stage for result in record.results)
    for result in record.results:
        values = dict(result.values)
        units |= {key: value.unit for key, value in values.items()}
        # As in the report, an invalid result shows no numbers.
        numbers = (
            {} if result.verdict == "invalid" else {key: one.value for key, one in values.items()}
        )
        remarks = {
            "lower_bounds": " ".join(key for key, one in values.items() if one.at_least),
            "reasons": " ".join(result.reasons),
            "warnings": " ".join(result.warnings),
            "waived": " ".join(result.waived),
            "rests_on": " ".join(doubt.id for doubt in result.rests_on or ()),
        }
        if has_stages:
            remarks["governing_stage"] = result.governing_stage or ""
        if orders:
            remarks["purchase_order"] = orders.get((result.assessment, result.case), "")
        if answers:
            cautious = cautious_or_plain(result)
            remarks["cautious_verdict"] = cautious.verdict
            remarks["open_assumptions"] = " ".join(cautious.assumptions)
            for key in answers.keys() & cautious.values.keys():
                numbers[f"cautious_{key}"] = cautious.values[key].value
        names = {"assessment": result.assessment, "case": result.case, "verdict": result.verdict}
        rows.append(names | numbers | remarks)
    cautious_columns = {f"cautious_{key}": unit for key, unit in answers.items()}
    headings: list[str] = []
    if listing:
        # Whether or not this record has them, these always mean the results.
        own = (*names, *units, *remarks, *cautious_columns, "cautious_verdict", "open_assumptions")
        headings = distinct_headings(listing.headings, own)
        for row, result in zip(rows, record.results, strict=True):
            row.update(zip(headings, listing.of(result.case), strict=False))
    given = {free_name(name, headings): (name, unit) for name, unit in given_units(record).items()}
    for row, cells in zip(rows, given_cells(record), strict=True):
        row.update({heading: cells.get(name) for heading, (name, _) in given.items()})
    columns = dict.fromkeys([*names, *headings, *units, *remarks, *cautious_columns, *given])
    frame = pd.DataFrame(rows, columns=list(columns))
    frame.attrs["units"] = units | cautious_columns | {h: u for h, (_, u) in given.items() if u}
    return frame


def table_frames(record: AssessedCases) -> dict[tuple[str, str], Any]:
    """A cell that is more than a number, such as a bound, stays text."""
    import pandas as pd

    frames = {}
    for assessment in record.assessments:
        for table in assessment.all_tables:
            rows = [[number_or_text(cell) for cell in row] for row in table.rows]
            frame = pd.DataFrame(rows, columns=list(table.columns))
            frame.attrs["note"] = table.note or ""
            frames[assessment.id, table.title or ""] = frame
    return frames
