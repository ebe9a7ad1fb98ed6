"""Toughness results, from a list in the spec or from a laboratory's sheet."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ..errors import BadValueError, Place, Problem, quoted
from ..trace.evaluation import Array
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
    value_of,
)
from .numerals import split_number
from .specimen_columns import SAME_TEMPERATURE, Specimens, read_specimens
from .tables import FILE_KEYS, Heading, Table, open_table, plain_name
from .units import DIMENSIONS, FORCE, LENGTH, PLAIN, TEMPERATURE

_USUAL_HEADINGS = {
    "ctod": ("ctod", "delta", "deltac", "deltacr", "δ", "δc", "δcr", "criticalctod"),
    "k": ("k", "kc", "kic", "kj", "kjc", "kmat"),
    "j": ("j", "jc", "jic", "jmat"),
}
_LISTED_LINES = 12
_MEASURES = {dimension.name for dimension in DIMENSIONS}
_SIZE = Quantity(LENGTH, 0.5, 2000)
_BEND = {
    "force": (Quantity(FORCE, 1, 1e8), ("force", "load", "p", "f", "pc", "fc")),
    "plastic_opening": (Quantity(LENGTH, 0, 50), ("vp", "plastic opening", "plastic cmod")),
    "width": (_SIZE, ("width", "w")),
    "thickness": (_SIZE, ("thickness", "b")),
    "crack_length": (_SIZE, ("crack length", "a", "a0")),
    "knife_edge_height": (Quantity(LENGTH, 0, 50), ("knife edge height", "z")),
}
_DIMENSIONS = tuple(_BEND)[2:]


@dataclass(frozen=True)
class Results:
    """Test results in working units, each with its text and where that stands."""

    values: tuple[float, ...]
    typed: tuple[str, ...]
    where: tuple[str, ...]
    note: str = ""
    specimens: Specimens = field(default_factory=Specimens)


@dataclass(frozen=True)
class BendTests:
    """By key, a reading for each specimen, in working units."""

    readings: Mapping[str, tuple[float, ...]]
    where: tuple[str, ...]
    # The places of those sizes that the spec gives for all specimens.
    in_spec: Mapping[str, str]
    note: str = ""
    specimens: Specimens = field(default_factory=Specimens)


def results_of(measure: str, quantity: Quantity, what: str) -> Kind:
    keys = FILE_KEYS | {
        "column": Text(about="The heading of the results."),
        "unit": Text(40, about="Their unit, if the file does not give it."),
        "where": MappingOf(
            Text(), ListOf(Text()), about="By heading, the values of the rows to take."
        ),
        "ignore": ListOf(
            Text(), about="Headings that are not the tests' temperature or specimen thickness."
        ),
    }
    if measure == "ctod":
        about = "For a file of forces and clip-gauge openings: what it has no column for."
        keys["bend_specimen"] = Section({key: _BEND[key][0] for key in _DIMENSIONS}, about=about)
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
) -> Results | BendTests | None:
    named = value_of(entries, "column", "")
    filters: Mapping[str, Entry] = value_of(entries, "where", {})
    specimen: Entries | None = value_of(entries, "bend_specimen", None)
    wanted = {measure: (quantity, (named,) if named else _USUAL_HEADINGS[measure])}
    if specimen is not None:
        wanted = {key: column for key, column in _BEND.items() if key not in specimen}
    names = [name for _, usual in wanted.values() for name in usual]

    def recognise(heading: Heading) -> str | None:
        return next((name for name in (*names, *filters) if heading.is_called(name)), None)

    known = len(reading.problems)
    with open_table(entries, reading, recognise, f"the column {quoted(names[0])}") as table:
        if "unit" in entries:
            table.stated_units = {**table.stated_units, measure: entries["unit"].value}
        columns = {key: _Column.read(table, key, *column) for key, column in wanted.items()}
        filled = np.array([~np.isnan(column.values) for column in columns.values()])
        remarks = [column.remark for column in columns.values()]
        chosen = list(range(len(table.rows)))
        for name, accepted in filters.items():
            chosen = _filtered(table, chosen, table.named(name), accepted, filled[0])
            remarks.append(
                f"Only rows where {quoted(name)} is {quoted(accepted.typed)}: {len(chosen)} left."
            )
        faults = {row: c.faults[row] for c in columns.values() for row in chosen if row in c.faults}
        # A stray separator may have shifted the very cell that a filter reads.
        faults |= table.misshapen() | table.summing_up(chosen)
        rows = [row for row in chosen if filled[:2, row].any()]
        for row in (row for row in rows if not filled[:, row].all()):
            faults.setdefault(row, Problem(table.place(row), "A reading is blank.", "Fill it in."))
        reading.problems += [faults[row] for row in sorted(faults)[:_LISTED_LINES]]
        if not rows and not faults:
            raise BadValueError(
                "The chosen rows hold no result.", "Check `column` and `where`.", table.header_line
            )
        blank = sorted(set(chosen) - set(rows))
        note = f"Chosen rows with no result: {len(blank)} ({_lines(table, blank)})." * bool(blank)
        if len(reading.problems) > known:
            return None
        taken = [column.heading for column in columns.values()]
        taken += [table.named(entry.value) for entry in value_of(entries, "ignore", ())]
        specimens = read_specimens(table, rows, [h for h in table.headings if h not in taken])
        if specimen is not None:
            specimens = replace(specimens, thickness=None)
        reading.files.note_reading(table.file, table.reading([*remarks, note, *specimens.remarks]))
        readings = {key: tuple(column.values[rows].tolist()) for key, column in columns.items()}
        where = tuple(str(table.place(row)) for row in rows)
        if specimen is None:
            column = columns[measure]
            typed = tuple(table.typed(row, column.heading, column.unit) for row in rows)
            return Results(readings[measure], typed, where, note, specimens)
        readings |= {key: (entry.value,) * len(rows) for key, entry in specimen.items()}
        for row, crack, width in zip(
            rows, readings["crack_length"], readings["width"], strict=True
        ):
            if not 0.45 <= round(crack / width, 9) <= 0.7:
                message = (
                    f"a/W = {crack / width:.3g}, but a deeply cracked specimen has 0.45 to 0.7."
                )
                raise BadValueError(
                    message, "Check the sizes, or give the CTOD itself.", table.lines[row]
                )
    in_spec = {key: f"{e.place.file}, line {e.place.line}" for key, e in specimen.items()}
    return BendTests(readings, where, in_spec, note, specimens)


@dataclass(frozen=True)
class _Column:
    key: str
    heading: Heading
    unit: str
    values: Array
    faults: dict[int, Problem]

    @classmethod
    def read(cls, table: Table, key: str, quantity: Quantity, names: tuple[str, ...]) -> _Column:
        found = [heading for heading in table.headings if any(map(heading.is_called, names))]
        if len(found) > 1 and len(names) > 1:
            message = f"Any of {', '.join(quoted(one.text) for one in found)} may hold `{key}`."
            raise BadValueError(
                message, "Name one with `column`, or rename the others.", table.header_line
            )
        if not found and key in _BEND:
            mend = "The opening must be its plastic part alone." * (key == "plastic_opening")
            raise BadValueError(
                f"There is no column for `{key}`.",
                f"Head one `{names[0]}`. "
                f"{mend or 'A size may stand under `bend_specimen` instead.'}",
                table.header_line,
            )
        heading = found[0] if len(found) == 1 else table.named(names[0])
        return cls(key, heading, *table.column(heading, quantity, key))

    @property
    def remark(self) -> str:
        return (
            f"{quoted(self.heading.text)} as {self.key}"
            + f", in {self.unit}" * bool(self.unit)
            + "."
        )


def _filtered(
    table: Table,
    rows: list[int],
    heading: Heading,
    wanted: Entry,
    has_result: np.typing.NDArray[np.bool_],
) -> list[int]:
    texts = {row: table.text(row, heading) for row in rows}
    accepted = [_meaning(entry.value, heading.unit, None) for entry in wanted.value]
    meanings = {
        text: _meaning(text, heading.unit, table.decimal_mark) for text in set(texts.values())
    }
    measured = all(kind in _MEASURES for kind, _ in accepted)
    for row, text in texts.items():
        if has_result[row] and (not text or (measured and meanings[text][0] not in _MEASURES)):
            raise BadValueError(
                f"The row has a result, but the filter cannot place it by {quoted(text)}.",
                "Give a value like the others; cells that were merged need it in each row.",
            ).placed(table.place(row, heading))
    matching = {
        text for text, one in meanings.items() if any(_same(one, other) for other in accepted)
    }
    if not matching:
        present = ", ".join(map(quoted, list(dict.fromkeys(texts.values()))[:_LISTED_LINES]))
        message = f"No row is left where {quoted(heading.text)} is {quoted(wanted.typed)}."
        raise BadValueError(message, f"The column holds: {present}.").placed(wanted.place)
    for row, text in texts.items():
        near = (_near(meanings[text], other) for other in accepted)
        if has_result[row] and text not in matching and any(near):
            raise BadValueError(
                f"The filter leaves out a test at {quoted(text)}, nearly the same temperature.",
                "List that value under `where` too, or remove the row.",
            ).placed(table.place(row, heading))
    return [row for row, text in texts.items() if text in matching]


def _near(one: tuple[str, float | str], other: tuple[str, float | str]) -> bool:
    temperatures = one[0] == other[0] == TEMPERATURE.name
    return temperatures and abs(float(one[1]) - float(other[1])) <= SAME_TEMPERATURE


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
    return (
        ("lines " if rows[1:] else "line ")
        + ", ".join(str(table.lines[row]) for row in rows[:_LISTED_LINES])
        + more
    )
