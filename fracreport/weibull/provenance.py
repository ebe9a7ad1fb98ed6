"""The optional columns of a table of fields, which say what model it came from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..errors import BadValueError, Problem
from ..spec.kinds import Quantity
from ..spec.tables import Heading, Reader, Table
from ..spec.units import FORCE, LENGTH, PLAIN, STRESS

Mesh = Literal["fine", "coarse"]

_SIZE = Quantity(LENGTH, 0.1, 10_000)
_OF_MODEL = {
    "symmetry": Quantity(PLAIN, 1, 1000),
    "specimen_thickness": _SIZE,
    "specimen_width": _SIZE,
    "crack_length": _SIZE,
    "yield_strength": Quantity(STRESS, 1, 10_000),
}
_OF_STEP = {"force": Quantity(FORCE, 0, 1e9), "mouth_opening": Quantity(LENGTH, 0, 1000)}


@dataclass(frozen=True)
class Provenance:
    """In working units; `None` or empty where the table does not say."""

    mesh: Mesh | None = None
    symmetry: float | None = None
    specimen_thickness: float | None = None
    specimen_width: float | None = None
    crack_length: float | None = None
    yield_strength: float | None = None
    forces: tuple[float, ...] = ()
    openings: tuple[float, ...] = ()
    unread: tuple[Problem, ...] = ()

    @property
    def crack_ratio(self) -> float | None:
        if self.crack_length is None or self.specimen_width is None:
            return None
        return round(self.crack_length / self.specimen_width, 4)


def provenance_of(reader: Reader, steps: Sequence[list[int]]) -> Provenance:
    """Refuses nothing, since another solver may use these headings for something else."""
    table = reader.table
    unread: list[Problem] = []
    columns = {
        name: [heading for heading in reader.free if heading.is_called(name)]
        for name in (*_OF_MODEL, *_OF_STEP, "mesh")
    }

    def given(name: str) -> bool:
        return bool(columns[name])

    def read(name: str, quantity: Quantity, groups: Sequence[list[int]]) -> tuple[float, ...]:
        try:
            found = _one_for_each(table, name, quantity, groups)
        except BadValueError as error:
            found = error.at(table.place())
        if isinstance(found, Problem):
            unread.append(found)
            return ()
        reader.uses[table.named(name)] = name
        return found

    whole = [list(range(len(table.rows)))]
    facts = {
        name: value
        for name, quantity in _OF_MODEL.items()
        if given(name)
        for value in read(name, quantity, whole)
    }
    curve = [read(*column, steps) for column in _OF_STEP.items() if all(map(given, _OF_STEP))]
    forces, openings = curve if curve and all(curve) else ((), ())
    reader.uses |= dict.fromkeys(columns["mesh"], "mesh")
    mesh = _mesh(table, columns["mesh"])
    return Provenance(mesh, **facts, forces=forces, openings=openings, unread=tuple(unread))


def _mesh(table: Table, headings: Sequence[Heading]) -> Mesh | None:
    """One coarse row marks the table, as when two were pasted together."""
    columns = map(table.cells, headings)
    words = {str(cell).strip().casefold() for cells in columns for cell in set(cells)}
    if "coarse" in words:
        return "coarse"
    return "fine" if words == {"fine"} else None


def _one_for_each(
    table: Table, name: str, quantity: Quantity, groups: Sequence[list[int]]
) -> tuple[float, ...] | Problem:
    heading = table.named(name)
    _, values, faults = table.column(heading, quantity, name)
    if (blank := np.flatnonzero(np.isnan(values))).size:
        row = int(blank[0])
        return faults.get(
            row, Problem(table.place(row, heading), "The cell is blank.", "Fill it in.")
        )
    for rows in groups:
        if (others := np.flatnonzero(values[rows] != values[rows[0]])).size:
            return Problem(
                table.place(rows[others[0]], heading),
                f"Line {table.lines[rows[0]]} has another value.",
                f"Give one value for {'each step' if name in _OF_STEP else 'the whole table'}.",
            )
    return tuple(float(values[rows[0]]) for rows in groups)
