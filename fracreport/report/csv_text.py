"""Tables as CSV, in which text stays text when a spreadsheet opens it."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence

from ..record import NO_LISTING, Record
from ..record.carried_headings import distinct_headings
from ..record.cautious_columns import cautious_or_plain, cautious_units
from ..record.columns import number_in
from ..record.given_columns import RANK, free_name, given_cells, given_units, order_cells

Cell = str | float | None

_REMARKS = ("lower bounds", "reasons", "warnings", "waived", "rests on")
_OF_THE_CAUTIOUS = ("cautious verdict", "open assumptions")
_OWN = ("assessment", "case", "verdict", *_REMARKS, *_OF_THE_CAUTIOUS)


def to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows([_inert(cell) for cell in row] for row in rows)
    # The mark tells Excel that this is UTF-8.
    return output.getvalue().encode("utf-8-sig")


def results_csv(record: Record) -> bytes:
    return to_csv(result_rows(record))


def result_rows(record: Record) -> Iterator[list[Cell]]:
    units = {key: value.unit for result in record.results for key, value in result.values.items()}
    headings = [_heading(key, unit) for key, unit in units.items()]
    # A record from before there were cautious results has none.
    answers = cautious_units(record)
    cautious_headings = [_heading(f"cautious_{key}", unit) for key, unit in answers.items()]
    orders = order_cells(record)
    of_the_order = ["purchase order"] if orders else []
    of_stages = ["governing stage"] if any(one.governing_stage for one in record.results) else []
    taken = (*_OWN, *headings, *cautious_headings, *of_the_order, *of_stages)
    listing = record.listing or NO_LISTING
    carried, given = distinct_headings(listing.headings, taken), given_units(record)
    yield [
        "assessment",
        "case",
        *carried,
        "verdict",
        *headings,
        *_REMARKS,
        *(_OF_THE_CAUTIOUS if answers else ()),
        *cautious_headings,
        *(_heading(free_name(name, carried), unit) for name, unit in given.items()),
        *of_the_order,
        *of_stages,
    ]
    for result, cells in zip(record.results, given_cells(record), strict=True):
        values, cautious = result.values, cautious_or_plain(result)
        yield [
            result.assessment,
            result.case,
            *listing.of(result.case),
            result.verdict,
            *(number_in(values, key) for key in units),
            " ".join(
                f"{key} ({value.at_least})" for key, value in values.items() if value.at_least
            ),
            *(" ".join(texts) for texts in (result.reasons, result.warnings, result.waived)),
            " ".join(doubt.text for doubt in result.rests_on or ()),
            *((cautious.verdict, " ".join(cautious.assumptions)) if answers else ()),
            *(number_in(cautious.values, key) for key in answers),
            *map(cells.get, given),
            *(orders.get((result.assessment, result.case)) for _ in of_the_order),
            *(result.governing_stage for _ in of_stages),
        ]


def rows_worst_first(record: Record) -> list[list[Cell]]:
    """Within each assessment, for a reader. The CSV keeps the listing's order, for a program."""
    headings, *rows = result_rows(record)
    places = {one.id: place for place, one in enumerate(record.assessments)}
    ranks = [
        (places[result.assessment], cells[RANK] or math.inf)
        for result, cells in zip(record.results, given_cells(record), strict=True)
    ]
    return [headings, *(rows[row] for row in sorted(range(len(rows)), key=ranks.__getitem__))]


def _heading(key: str, unit: str) -> str:
    return f"{key} [{unit}]" if unit else key


def _inert(cell: Cell) -> Cell:
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + cell
    return cell
