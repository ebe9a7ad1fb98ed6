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
    CHOOSES_ROWS,
    COLUMN,
    COLUMNS,
    FILE_KEYS,
    Column,
    Grid,
    Header,
    Heading,
    Reader,
    Recogniser,
    Role,
    Selection,
    Table,
    TableKind,
    header_across,
    header_by_shape,
    lines_in_words,
    misshapen,
    names_in,
    read_table,
    refuse_table_above,
    summing_up,
)
from ..units import FORCE, LENGTH
from .repeats import refuse_repeated_tests
from .result_columns import (
    doubt_lower_energies,
    is_size_adjusted,
    refuse_a_resistance_curve,
    refuse_u_notches,
    result_columns,
    result_role,
)
from .shear_columns import least_shear
from .specimens import CONDITIONS, Specimens, as_one_inch, read_specimens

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
_BEND_ROLES = tuple(
    Role(key, quantity, names, counted=key not in _DIMENSIONS)
    for key, (quantity, names) in _BEND.items()
)


def result_file_keys(measure: str) -> dict[str, Kind]:
    others = [role.name for role in CONDITIONS]
    if measure == "ctod":
        others += [key for key in _BEND if key not in others]
    about = "The heading or number of the results' column, or of each if they run across."
    return FILE_KEYS | {
        "column": replace(COLUMNS, about=about),
        "unit": Text(40, about="Their unit, if the file does not give it."),
        "columns": Section(
            {measure: replace(COLUMNS, about=about)} | dict.fromkeys(others, COLUMN),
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
    # Of Charpy tests, if their file has such a column.
    least_shear: Entry | None = None


@dataclass(frozen=True)
class BendTests:
    """By key, a reading for each specimen, in working units."""

    readings: Mapping[str, tuple[float, ...]]
    where: tuple[str, ...]
    # The places of those sizes that the spec gives for all specimens.
    in_spec: Mapping[str, str]
    note: str = ""
    specimens: Specimens = field(default_factory=Specimens)


def results_of(measure: str, quantity: Quantity, what: str, *, may_repeat: bool = False) -> Kind:
    """Tests `may_repeat` where the caller has a warning of its own for that."""
    keys = result_file_keys(measure)
    if measure == "ctod":
        about = "For a file of forces and clip-gauge openings: what it has no column for."
        keys["bend_specimen"] = Section({key: _BEND[key][0] for key in _DIMENSIONS}, about=about)
    return ByShape(
        single=quantity,
        items=Then(ListOf(quantity), listed_results),
        pairs=Then(
            Section(keys, required=("file",)),
            partial(tabled_results, measure, quantity, may_repeat=may_repeat),
        ),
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


def results_table(results: Sequence[Role], named: Sequence[str] = ()) -> TableKind:
    """The first role is that of the results, which may be `named`."""

    def holds_results(heading: Heading) -> bool:
        return any(map(heading.is_called, named)) or results[0].heads(heading)

    def second_look(
        grids: list[Grid], found: Header | None, recognise: Recogniser, spelling: Spelling
    ) -> Header | None:
        if found and any(map(holds_results, found.headings)):
            return found
        across = header_across(grids, holds_results, spelling)
        shaped = across or header_by_shape(grids, spelling)
        # A temperature alone is as likely to stand in a title block.
        return found if found and not across and found.recognised > 1 else shaped or found

    others = [one for one in CONDITIONS if one.name not in {role.name for role in results}]
    wanted = f"the column {quoted(named[0] if named else results[0].name)}"
    return TableKind(wanted, (*results, *others), second_look)


def tabled_results(
    measure: str,
    quantity: Quantity,
    entries: Entries,
    place: Place,
    reading: Reading,
    *,
    may_repeat: bool = False,
) -> Results | BendTests | None:
    specimen: Entries | None = value_of(entries, "bend_specimen", None)
    named = _named(measure, entries)
    roles = [result_role(measure, quantity)]
    if specimen is not None:
        roles = [role for role in _BEND_ROLES if role.name not in specimen]
    kind = results_table(roles, named.get(roles[0].name, ()))
    for role in named.keys() - {role.name for role in kind.roles}:
        message = f"`{role}` is not read from this file."
        mend = "Remove it. Forces and openings are read only with `bend_specimen`."
        raise BadValueError(message, mend).placed(entries.get("columns", entries["file"]).place)
    with read_table(kind, entries, reading, named) as reader:
        table = reader.table
        names = named.get(roles[0].name, ())
        refuse_table_above(
            table, lambda one: any(map(one.is_called, names)) if names else roles[0].heads(one)
        )
        if "unit" in entries:
            table.stated_units = {**table.stated_units, measure: entries["unit"].value}
        if specimen is None:
            headings = [(measure, one) for one in result_columns(reader, measure)]
        else:
            headings = [(role.name, _bend_column(reader, role.name)) for role in roles]
        columns = [reader.column(role, heading) for role, heading in headings]
        if table.turned:
            table.lines = [table.turned[columns[0].heading.index]] * len(table.rows)
        rows, remarks, note = _rows_with_results(reader, columns, each_needed=specimen is not None)
        if not rows:
            return None
        read = [column.heading for column in columns]
        if measure == "charpy":
            refuse_u_notches(table, rows, read)
            doubt_lower_energies(reader, rows, min(_results(table, rows, columns).values))
        elif not may_repeat:
            refuse_repeated_tests(table, rows, read)
        if measure != "charpy" and specimen is None:
            refuse_a_resistance_curve(table, rows, columns, _unread(reader))
        specimens = read_specimens(reader, rows, _unread(reader), charpy=measure == "charpy")
        if measure in ("k", "j") and (adjusted := next(filter(is_size_adjusted, read), None)):
            specimens = as_one_inch(specimens, table, adjusted)
        sources = [_source(role, one) for (role, _), one in zip(headings, columns, strict=True)]
        if len(read) > len(roles):
            sources.append(f"Results are taken across {len(read)} columns.")
        reader.account(*dict.fromkeys(sources), *remarks, note, *specimens.remarks)
        if specimen is None:
            shear = least_shear(table, rows, _unread(reader)) if measure == "charpy" else None
            results = _results(table, rows, columns)
            return replace(results, note=note, specimens=specimens, least_shear=shear)
        by_key = {role.name: column for role, column in zip(roles, columns, strict=True)}
        tests = _bend_tests(table, rows, by_key, specimen)
        return replace(tests, note=note, specimens=replace(specimens, thickness=None))


def _named(measure: str, entries: Entries) -> dict[str, list[str]]:
    """`column` is short for the results under `columns`."""
    named = {role: names_in(one) for role, one in value_of(entries, "columns", {}).items()}
    if "column" in entries and "bend_specimen" not in entries:
        if measure in named:
            error = BadValueError("The results are named under `columns` too.", "Keep one of them.")
            raise error.placed(entries["column"].place)
        named[measure] = names_in(entries["column"])
    return {role: names for role, names in named.items() if names}


def _unread(reader: Reader) -> list[Heading]:
    """A column that chooses the rows may give their temperature too."""
    read = {one for one, use in reader.uses.items() if use != CHOOSES_ROWS}
    return [one for one in reader.table.headings if one not in reader.ignored | read]


def _bend_column(reader: Reader, key: str) -> Heading:
    advice = "A size may stand under `bend_specimen` instead." if key in _DIMENSIONS else ""
    if key == "plastic_opening":
        advice = "The opening must be its plastic part alone."
    return reader.need(key, advice)


def _source(role: str, column: Column) -> str:
    unit = f", in {column.unit}" if column.unit else ""
    return f"{quoted(column.heading.text)} as {role}{unit}."


def _rows_with_results(
    reader: Reader, columns: Sequence[Column], *, each_needed: bool
) -> tuple[list[int], list[str], str]:
    """With how they were chosen, and a note of those with none. There are none if one is bad."""
    table = reader.table
    filled = np.array([~np.isnan(column.values) for column in columns])
    measured = list(map(any, filled[: 2 if each_needed else len(columns)].T.tolist()))
    selection = reader.choose_rows(measured)
    rows = [row for row in selection.rows if measured[row]]
    faults = _faults(table, selection, columns)
    for row in (row for row in rows if each_needed and not filled[:, row].all()):
        faults.setdefault(row, Problem(table.place(row), "A reading is blank.", "Fill it in."))
    if reader.refuse(faults):
        return [], [], ""
    if not rows:
        message = "The chosen rows hold no result."
        raise BadValueError(message, "Check `column` and `where`.", table.header_line)
    blank = [table.lines[row] for row in selection.rows if not measured[row]]
    note = f"Chosen rows with no result: {len(blank)} ({lines_in_words(blank)})." if blank else ""
    return rows, selection.remarks, note


def _faults(table: Table, selection: Selection, columns: Sequence[Column]) -> dict[int, Problem]:
    chosen = selection.rows
    faults = {row: c.faults[row] for c in columns for row in chosen if row in c.faults}
    # A stray separator may have shifted the very cell that a filter reads.
    return faults | selection.unclear | misshapen(table) | summing_up(table, chosen)


def _results(table: Table, rows: list[int], columns: Sequence[Column]) -> Results:
    cells = [(row, one) for row in rows for one in columns if not np.isnan(one.values[row])]
    return Results(
        tuple(float(column.values[row]) for row, column in cells),
        tuple(table.typed(row, column.heading, column.unit) for row, column in cells),
        tuple(str(replace(table.place(row, column.heading), key="")) for row, column in cells),
    )


def _bend_tests(
    table: Table, rows: list[int], columns: Mapping[str, Column], specimen: Entries
) -> BendTests:
    readings = {key: tuple(column.values[rows].tolist()) for key, column in columns.items()}
    readings |= {key: (entry.value,) * len(rows) for key, entry in specimen.items()}
    for row, crack, width in zip(rows, readings["crack_length"], readings["width"], strict=True):
        if not 0.45 <= round(crack / width, 9) <= 0.7:
            message = f"a/W = {crack / width:.3g}, but a deeply cracked specimen has 0.45 to 0.7."
            mend = "Check the sizes, or give the CTOD itself."
            raise BadValueError(message, mend, table.lines[row])
    in_spec = {key: f"{e.place.file}, line {e.place.line}" for key, e in specimen.items()}
    return BendTests(readings, tuple(str(table.place(row)) for row in rows), in_spec)
