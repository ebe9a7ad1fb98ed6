"""A solver's stresses, volumes and plastic strains by load step, read from a table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..errors import BadValueError, Place, Problem
from ..spec.constraint.fields import FIELD_KEYS, FIELD_TABLE, PRINCIPAL
from ..spec.kinds import Entries, Reading
from ..spec.tables import Heading, Table, read_table, table_file
from ..spec.tables.reader import SHOWN_FAULTS
from ..trace import Array
from .provenance import Provenance, provenance_of
from .stress import Frame


@dataclass(frozen=True)
class Fields:
    """The frames in the order of their steps, each with its number and its first line."""

    file: str
    frames: tuple[Frame, ...]
    steps: tuple[str, ...]
    lines: tuple[int, ...]
    provenance: Provenance = field(default_factory=Provenance)


def _read(entries: Entries, place: Place, reading: Reading) -> Fields | None:
    with read_table(FIELD_TABLE, entries, reading) as reader:
        read, table = reader.complete_columns(), reader.table
        if read is None:
            return None
        columns = {name: column.values for name, column in read.items()}
        units = [f"{name} in {column.unit}" for name, column in read.items() if column.unit]
        groups = _rows_by_step(columns["step"])
        if problems := list(_disorder(table, read["ctod"].heading, columns["ctod"], groups)):
            reading.problems += problems[:SHOWN_FAULTS]
            return None
        if len(groups) < 2:
            mend = "Give the steps that span the CTOD results."
            raise BadValueError("The table has one load step only.", mend, table.header_line)
        remark = f"Stress fields: {len(groups)} load steps; {', '.join(units)}."
        provenance = provenance_of(reader, groups)
        reader.account(remark)
    principal = np.column_stack([columns[name] for name in PRINCIPAL])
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
        provenance,
    )


def _rows_by_step(steps: Array) -> list[list[int]]:
    order = np.argsort(steps, kind="stable")
    return [rows.tolist() for rows in np.split(order, np.flatnonzero(np.diff(steps[order])) + 1)]


def _disorder(
    table: Table, heading: Heading, ctod: Array, groups: list[list[int]]
) -> Iterator[Problem]:
    before = -1.0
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


FIELDS = table_file(_read, FIELD_KEYS, about=f"A table with {FIELD_TABLE.wanted}.")
