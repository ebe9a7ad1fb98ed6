"""A solver's stresses, volumes and plastic strains by load step, read from a table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from ..errors import BadValueError, Place, Problem
from ..spec.kinds import ByShape, Entries, Entry, FileName, Quantity, Reading, Section, Then
from ..spec.tables import FILE_KEYS, Heading, Table, open_table
from ..spec.units import LENGTH, PLAIN, STRAIN, STRESS, Dimension
from ..trace import Array
from .provenance import Provenance, provenance_of
from .stress import Frame

VOLUME = Dimension(
    "volume",
    "mm³",
    {
        "mm³": 1,
        "cm³": 1000,
        "m³": 10**9,
        "µm³|um³": Fraction(1, 10**9),
        "in³": Fraction("25.4") ** 3,
    },
)

_PRINCIPAL = ("sigma_1", "sigma_2", "sigma_3")
_COLUMNS = {
    "step": Quantity(PLAIN, 0, 1e9),
    "ctod": Quantity(LENGTH, 0, 20),
    "volume": Quantity(VOLUME, 1e-18, 1e9),
    **dict.fromkeys(_PRINCIPAL, Quantity(STRESS, -50_000, 50_000)),
    "plastic_strain": Quantity(STRAIN, 0, 1000),
}
_LISTED = 12


@dataclass(frozen=True)
class Fields:
    """The frames in the order of their steps, each with its number and its first line."""

    file: str
    frames: tuple[Frame, ...]
    steps: tuple[str, ...]
    lines: tuple[int, ...]
    provenance: Provenance = field(default_factory=Provenance)


def _recognise(heading: Heading) -> str | None:
    return next(filter(heading.is_called, _COLUMNS), None)


def _read(entries: Entries, place: Place, reading: Reading) -> Fields | None:
    with open_table(entries, reading, _recognise, f"the columns {', '.join(_COLUMNS)}") as table:
        faults = table.misshapen()
        columns, units = {}, []
        for name, quantity in _COLUMNS.items():
            heading = table.named(name)
            unit, columns[name], bad = table.column(heading, quantity, name)
            units += [f"{name} in {unit}"] if unit else []
            for row in np.flatnonzero(np.isnan(columns[name]))[: _LISTED + 1].tolist():
                blank = Problem(table.place(row, heading), "The cell is blank.", "Fill it in.")
                faults.setdefault(row, bad.get(row, blank))
        problems = [faults[row] for row in sorted(faults)[:_LISTED]]
        if problems:
            reading.problems += problems
            return None
        groups = _rows_by_step(columns["step"])
        if problems := list(_disorder(table, columns["ctod"], groups)):
            reading.problems += problems[:_LISTED]
            return None
        if len(groups) < 2:
            mend = "Give the steps that span the CTOD results."
            raise BadValueError("The table has one load step only.", mend, table.header_line)
        remark = f"Stress fields: {len(groups)} load steps; {', '.join(units)}."
        reading.files.note_reading(table.file, table.reading([remark]))
    principal = np.column_stack([columns[name] for name in _PRINCIPAL])
    frames = (
        Frame(
            float(columns["ctod"][rows[0]]),
            principal[rows],
            columns["volume"][rows],
            columns["plastic_strain"][rows],
        )
        for rows in groups
    )
    return Fields(
        table.file,
        tuple(frames),
        tuple(f"{columns['step'][rows[0]]:.10g}" for rows in groups),
        tuple(table.lines[rows[0]] for rows in groups),
        provenance_of(table, groups),
    )


def _rows_by_step(steps: Array) -> list[list[int]]:
    order = np.argsort(steps, kind="stable")
    return [rows.tolist() for rows in np.split(order, np.flatnonzero(np.diff(steps[order])) + 1)]


def _disorder(table: Table, ctod: Array, groups: list[list[int]]) -> Iterator[Problem]:
    heading, before = table.named("ctod"), -1.0
    for rows in groups:
        first = float(ctod[rows[0]])
        if (others := np.flatnonzero(ctod[rows] != first)).size:
            yield Problem(
                table.place(rows[others[0]], heading),
                f"The same step has another CTOD on line {table.lines[rows[0]]}.",
                "Give every row of a step the CTOD of the specimen at that step.",
            )
        elif first <= before:
            yield Problem(
                table.place(rows[0], heading),
                "The CTOD is no greater than at the step before.",
                "Give the steps of one rising load, numbered in order.",
            )
        before = first


FIELDS = ByShape(
    single=Then(
        FileName(),
        lambda name, place, reading: _read({"file": Entry(name, name, place)}, place, reading),
    ),
    pairs=Then(Section(FILE_KEYS, required=("file",)), _read),
    about=f"A table with the columns {', '.join(_COLUMNS)}.",
)
