"""Toughness results, from a list in the spec or from a laboratory's sheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ..document.spelling import Spelling
from ..kinds import (
    ByShape,
    Entries,
    Entry,
    Kind,
    ListOf,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from ..tables import (
    FILE_KEYS,
    WHERE,
    Grid,
    Header,
    Heading,
    Selection,
    Table,
    header_across,
    header_by_shape,
    open_table,
    refuse_table_above,
    select,
)
from ..units import FORCE, LENGTH
from .result_columns import ResultColumn, Wanted, refuse_a_resistance_curve, refuse_u_notches
from .specimens import Specimens, read_specimens

USUAL_HEADINGS = {
    "ctod": ("ctod", "delta", "deltac", "deltacr", "δ", "δc", "δcr", "criticalctod"),
    "k": ("k", "kc", "kic", "kj", "kjc", "kmat"),
    "j": ("j", "jc", "jic", "jmat"),
    "charpy": (
        "charpy",
        "kv",
        "cv",
        "cvn",
        "energy",
        "charpyenergy",
        "impactenergy",
        "absorbedenergy",
        "kerbschlagarbeit",
    ),
}
_LISTED_LINES = 12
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
RESULT_FILE_KEYS = FILE_KEYS | {
    "column": ByShape(
        single=Text(),
        items=ListOf(Text()),
        about="The heading or number of the results' column, or of each if they run across.",
    ),
    "unit": Text(40, about="Their unit, if the file does not give it."),
    "where": WHERE,
    "ignore": ListOf(
        Text(), about="Headings that are not the tests' temperature, thickness or tearing."
    ),
}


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
    keys = dict(RESULT_FILE_KEYS)
    if measure == "ctod":
        about = "For a file of forces and clip-gauge openings: what it has no column for."
        keys["bend_specimen"] = Section({key: _BEND[key][0] for key in _DIMENSIONS}, about=about)
    return ByShape(
        single=quantity,
        items=Then(ListOf(quantity), listed_results),
        pairs=Then(Section(keys, required=("file",)), partial(tabled_results, measure, quantity)),
        about=f"{what}: a characteristic value, or the test results as a list or a file.",
    )


def listed_results(entries: tuple[Entry, ...], place: Place, reading: Reading) -> Results:
    if not entries:
        raise BadValueError("The list is empty.", "Give the test results, or one value.")
    return Results(
        tuple(entry.value for entry in entries),
        tuple(entry.typed for entry in entries),
        tuple(str(entry.origin("")) for entry in entries),
    )


def tabled_results(
    measure: str, quantity: Quantity, entries: Entries, place: Place, reading: Reading
) -> Results | BendTests | None:
    filters: Mapping[str, Entry] = value_of(entries, "where", {})
    specimen: Entries | None = value_of(entries, "bend_specimen", None)
    wanted = _wanted(measure, quantity, entries)

    def recognise(heading: Heading) -> str | None:
        key = next((one.key for one in wanted if one.is_headed(heading)), None)
        return key or next(filter(heading.is_called, filters), None)

    def second_look(grids: list[Grid], found: Header | None, spelling: Spelling) -> Header | None:
        if found and any(map(wanted[0].is_headed, found.headings)):
            return found
        across = header_across(grids, wanted[0].is_headed, spelling)
        return across or found or header_by_shape(grids, spelling)

    sought = f"the column {quoted(wanted[0].names[0])}"
    with open_table(entries, reading, recognise, sought, second_look) as table:
        refuse_table_above(table, wanted[0].is_headed)
        if "unit" in entries:
            table.stated_units = {**table.stated_units, measure: entries["unit"].value}
        columns = [
            ResultColumn.read(table, heading, one)
            for one in wanted
            for heading in (one.across(table) if specimen is None else [one.alone(table)])
        ]
        if table.turned:
            table.lines = [table.turned[columns[0].heading.index]] * len(table.rows)
        filled = np.array([~np.isnan(column.values) for column in columns])
        measured = list(map(any, filled[: len(columns) if specimen is None else 2].T.tolist()))
        selection = select(table, filters, measured)
        rows = [row for row in selection.rows if measured[row]]
        faults = _faults(table, selection, columns)
        for row in (row for row in rows if specimen is not None and not filled[:, row].all()):
            faults.setdefault(row, Problem(table.place(row), "A reading is blank.", "Fill it in."))
        if faults:
            reading.problems += [faults[row] for row in sorted(faults)[:_LISTED_LINES]]
            return None
        if not rows:
            raise BadValueError(
                "The chosen rows hold no result.", "Check `column` and `where`.", table.header_line
            )
        blank = sorted(set(selection.rows) - set(rows))
        note = f"Chosen rows with no result: {len(blank)} ({_lines(table, blank)})." * bool(blank)
        read = [column.heading for column in columns]
        if measure == "charpy":
            refuse_u_notches(table, rows, read)
        ignored = [table.named(entry.value) for entry in value_of(entries, "ignore", ())]
        others = [h for h in table.headings if h not in read + ignored]
        if measure != "charpy" and specimen is None:
            refuse_a_resistance_curve(table, rows, columns, others)
        specimens = read_specimens(table, rows, others, charpy=measure == "charpy")
        remarks = [
            *dict.fromkeys(column.remark for column in columns),
            f"Results are taken across {len(read)} columns." * (len(read) > len(wanted)),
            *selection.remarks,
            note,
            *specimens.remarks,
            table.not_used([*read, *selection.headings, *specimens.columns]),
        ]
        reading.files.note_reading(table.file, table.reading(remarks))
        if specimen is None:
            return replace(_results(table, rows, columns), note=note, specimens=specimens)
        tests = _bend_tests(table, rows, columns, specimen)
        return replace(tests, note=note, specimens=replace(specimens, thickness=None))


def _wanted(measure: str, quantity: Quantity, entries: Entries) -> list[Wanted]:
    specimen = value_of(entries, "bend_specimen", None)
    if specimen is not None:
        return [Wanted(key, *column) for key, column in _BEND.items() if key not in specimen]
    column = value_of(entries, "column", "")
    named = (column,) if isinstance(column, str) else tuple(entry.value for entry in column)
    if any(named):
        return [Wanted(measure, quantity, named, named=True)]
    return [Wanted(measure, quantity, USUAL_HEADINGS[measure])]


def _faults(
    table: Table, selection: Selection, columns: Sequence[ResultColumn]
) -> dict[int, Problem]:
    chosen = selection.rows
    faults = {row: c.faults[row] for c in columns for row in chosen if row in c.faults}
    # A stray separator may have shifted the very cell that a filter reads.
    return faults | selection.unclear | table.misshapen() | table.summing_up(chosen)


def _results(table: Table, rows: list[int], columns: Sequence[ResultColumn]) -> Results:
    cells = [(row, one) for row in rows for one in columns if not np.isnan(one.values[row])]
    return Results(
        tuple(float(column.values[row]) for row, column in cells),
        tuple(table.typed(row, column.heading, column.unit) for row, column in cells),
        tuple(str(replace(table.place(row, column.heading), key="")) for row, column in cells),
    )


def _bend_tests(
    table: Table, rows: list[int], columns: Sequence[ResultColumn], specimen: Entries
) -> BendTests:
    readings = {column.key: tuple(column.values[rows].tolist()) for column in columns}
    readings |= {key: (entry.value,) * len(rows) for key, entry in specimen.items()}
    for row, crack, width in zip(rows, readings["crack_length"], readings["width"], strict=True):
        if not 0.45 <= round(crack / width, 9) <= 0.7:
            message = f"a/W = {crack / width:.3g}, but a deeply cracked specimen has 0.45 to 0.7."
            mend = "Check the sizes, or give the CTOD itself."
            raise BadValueError(message, mend, table.lines[row])
    in_spec = {key: f"{e.place.file}, line {e.place.line}" for key, e in specimen.items()}
    return BendTests(readings, tuple(str(table.place(row)) for row in rows), in_spec)


def _lines(table: Table, rows: list[int]) -> str:
    more = " and more" if len(rows) > _LISTED_LINES else ""
    return (
        ("lines " if rows[1:] else "line ")
        + ", ".join(str(table.lines[row]) for row in rows[:_LISTED_LINES])
        + more
    )
