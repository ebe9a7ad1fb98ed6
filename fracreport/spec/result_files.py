"""Toughness results, from a list in the spec or from a laboratory's sheet."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..errors import BadValueError, Place, quoted
from .kinds import (
    ByShape,
    Entries,
    Entry,
    Kind,
    ListOf,
    MappingOf,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
)
from .numerals import split_number
from .tables import FILE_KEYS, Heading, Table, open_table, plain_name
from .units import DIMENSIONS, PLAIN

_USUAL_HEADINGS = {
    "ctod": ("ctod", "delta", "deltac", "deltacr", "δ", "δc", "δcr", "criticalctod"),
    "k": ("k", "kc", "kic", "kj", "kjc", "kmat"),
    "j": ("j", "jc", "jic", "jmat"),
}
_LISTED_LINES = 12


@dataclass(frozen=True)
class Results:
    """Test results in working units, each with its text and where that stands."""

    values: tuple[float, ...]
    typed: tuple[str, ...]
    where: tuple[str, ...]
    note: str = ""


def results_of(measure: str, quantity: Quantity, what: str) -> Kind:
    keys = FILE_KEYS | {
        "column": Text(about="The heading of the results."),
        "unit": Text(40, about="Their unit, if the file does not give it."),
        "where": MappingOf(
            Text(), ListOf(Text()), about="By heading, the values of the rows to take."
        ),
    }
    return ByShape(
        single=quantity,
        items=Then(ListOf(quantity), _listed),
        pairs=Then(Section(keys, required=("file",)), partial(_tabled, measure, quantity)),
        about=f"{what}: a characteristic value, or the test results as a list or a file.",
    )


def _listed(entries: tuple[Entry, ...], place: Place, reading: Reading) -> Results:
    if not entries:
        raise BadValueError("The list is empty.", "Give the test results, or one value.")
    return Results(
        tuple(entry.value for entry in entries),
        tuple(entry.typed for entry in entries),
        tuple(str(entry.origin("")) for entry in entries),
    )


def _tabled(
    measure: str, quantity: Quantity, entries: Entries, place: Place, reading: Reading
) -> Results | None:
    named = entries["column"].value if "column" in entries else ""
    filters: Mapping[str, Entry] = entries["where"].value if "where" in entries else {}
    names = (named,) if named else _USUAL_HEADINGS[measure]

    def recognise(heading: Heading) -> str | None:
        return next((name for name in (*names, *filters) if heading.is_called(name)), None)

    known = len(reading.problems)
    with open_table(entries, reading, recognise, f"the column {quoted(names[0])}") as table:
        heading = table.named(named) if named else _usual_column(table, names)
        if "unit" in entries:
            table.stated_units = {heading.text: entries["unit"].value}
        try:
            unit = table.unit_of(heading, quantity, measure)
        except BadValueError as error:
            raise error.placed(table.place(None, heading)) from None
        values, faults = table.numbers(heading, quantity, unit)
        if faults and not unit and np.isnan(values).all():
            mend = (
                f"Head it `{heading.text} [{quantity.dimension.working_unit}]`, or give "
                "`unit` in the spec."
            )
            raise BadValueError("The column has no unit.", mend).placed(table.place(None, heading))
        chosen = list(range(len(table.rows)))
        remarks = [f"Results from {quoted(heading.text)}" + f" in {unit}" * bool(unit) + "."]
        for name, wanted in filters.items():
            chosen = _filtered(table, chosen, table.named(name), wanted, ~np.isnan(values))
            remarks.append(
                f"Only rows where {quoted(name)} is {quoted(wanted.typed)}: {len(chosen)} left."
            )
        faults = {row: faults[row] for row in chosen if row in faults}
        # A stray separator may have shifted the very cell that a filter reads.
        faults |= table.misshapen() | table.summing_up(chosen)
        reading.problems += [faults[row] for row in sorted(faults)[:_LISTED_LINES]]
        blank = [row for row in chosen if math.isnan(values[row])]
        rows = [row for row in chosen if not math.isnan(values[row])]
        if not rows and not faults:
            raise BadValueError(
                "The chosen rows hold no result.", "Check `column` and `where`.", table.header_line
            )
        note = (
            f"{len(blank)} of the chosen rows have no result ({_lines(table, blank)})."
            if blank
            else ""
        )
        reading.files.note_reading(table.file, table.reading([*remarks, note]))
    if len(reading.problems) > known:
        return None
    return Results(
        tuple(values[rows].tolist()),
        tuple(table.typed(row, heading, unit) for row in rows),
        tuple(str(table.place(row)) for row in rows),
        note,
    )


def _usual_column(table: Table, names: tuple[str, ...]) -> Heading:
    found = [heading for heading in table.headings if any(map(heading.is_called, names))]
    if len(found) > 1:
        message = f"Any of {', '.join(quoted(one.text) for one in found)} may hold the results."
        raise BadValueError(message, "Name one with `column`.", table.header_line)
    return found[0]


def _filtered(
    table: Table,
    rows: list[int],
    heading: Heading,
    wanted: Entry,
    has_result: np.typing.NDArray[np.bool_],
) -> list[int]:
    texts = {row: table.text(row, heading) for row in rows}
    for row, text in texts.items():
        if not text and has_result[row]:
            raise BadValueError(
                "The row has a result, but this cell is blank, so the filter cannot place it.",
                "Fill it in; cells that were merged need the value in each row.",
            ).placed(table.place(row, heading))
    accepted = [_meaning(entry.value, heading.unit, None) for entry in wanted.value]
    matching = {
        text
        for text in set(texts.values())
        if any(_same(_meaning(text, heading.unit, table.decimal_mark), one) for one in accepted)
    }
    if not matching:
        present = ", ".join(map(quoted, list(dict.fromkeys(texts.values()))[:_LISTED_LINES]))
        message = f"No row is left where {quoted(heading.text)} is {quoted(wanted.typed)}."
        raise BadValueError(message, f"The column holds: {present}.").placed(wanted.place)
    return [row for row, text in texts.items() if text in matching]


def _meaning(text: str, column_unit: str, decimal_mark: str | None) -> tuple[str, float | str]:
    """-91, -91.0 and -91 °C are one temperature; anything else is compared as text."""
    try:
        number, unit = split_number(text, decimal_mark)
    except BadValueError:
        return "text", " ".join(text.casefold().split())
    unit = unit or column_unit
    dimension = next((one for one in (PLAIN, *DIMENSIONS) if one.knows(unit)), None)
    if dimension is None:
        return f"in {plain_name(unit)}", float(number)
    return dimension.name, dimension.unit(unit).convert(number)


def _same(one: tuple[str, float | str], other: tuple[str, float | str]) -> bool:
    if isinstance(one[1], float) and isinstance(other[1], float):
        return one[0] == other[0] and math.isclose(one[1], other[1], rel_tol=1e-9, abs_tol=1e-12)
    return one == other


def _lines(table: Table, rows: list[int]) -> str:
    more = " and more" if len(rows) > _LISTED_LINES else ""
    return "lines " + ", ".join(str(table.lines[row]) for row in rows[:_LISTED_LINES]) + more
