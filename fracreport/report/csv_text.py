"""Tables as CSV, in which text stays text when a spreadsheet opens it."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ..record import NO_LISTING, Record

Cell = str | float | None

_REMARKS = ("lower bounds", "reasons", "warnings", "waived", "rests on")
_OWN = ("assessment", "case", "verdict", *_REMARKS)


def to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows([_inert(cell) for cell in row] for row in rows)
    # The mark tells Excel that this is UTF-8.
    return output.getvalue().encode("utf-8-sig")


def results_csv(record: Record) -> bytes:
    return to_csv(result_rows(record))


def result_rows(record: Record) -> Iterator[list[Cell]]:
    units = {key: value.unit for result in record.results for key, value in result.values.items()}
    headings = [f"{key} [{unit}]" if unit else key for key, unit in units.items()]
    listing = record.listing or NO_LISTING
    yield [
        "assessment",
        "case",
        *(f"{one} (listed)" if one in (*_OWN, *headings) else one for one in listing.headings),
        "verdict",
        *headings,
        *_REMARKS,
    ]
    for result in record.results:
        values = result.values
        yield [
            result.assessment,
            result.case,
            *listing.of(result.case),
            result.verdict,
            *(values[key].value if key in values else None for key in units),
            " ".join(
                f"{key} ({value.at_least})" for key, value in values.items() if value.at_least
            ),
            *(" ".join(texts) for texts in (result.reasons, result.warnings, result.waived)),
            " ".join(doubt.text for doubt in result.rests_on or ()),
        ]


def _inert(cell: Cell) -> Cell:
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + cell
    return cell
