"""All that the validation finds, as plain data, and how it is counted."""

from __future__ import annotations

import csv
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ..annex_d import Annex
from ..annex_d.cells import Cell
from ..record import Record
from ..trace.steps import Table
from ..worksheet.publications import AINSWORTH, ISO_27306, READ
from .ainsworth import ainsworth_cells
from .citations import catalogue_entries
from .claims import Claim
from .dawes import dawes_claims
from .equations import Equation, equation_of, faults_of, table_rows
from .iso import iso_cells
from .mall_newman import mall_newman_claims
from .marking import has_changed
from .read import Measurement, measurements, read_cells
from .sources import SOURCES

# Agreement that proves little or nothing, by its kind of evidence.
WEAK = ("rough", "repeat", "constant", "fitted")
MARKS = ("independent", *WEAK, "differs", "unexplained", "input")
# With no correction, and at each level. No printed number depends on the curve, but these do.
_RECORDED_INSIDE = ("3 of 13", "8 of 13", "9 of 13", "9 of 11")


@dataclass(frozen=True)
class LeftOut:
    """Numbers that a source prints and that are not regenerated."""

    source: str
    place: str
    numbers: str
    why: str


@dataclass(frozen=True)
class Findings:
    """`cells` are by source. `plates` are those of Annex D that broke inside the curve."""

    cells: Mapping[str, tuple[Cell, ...]]
    plates: Table
    measurements: tuple[Measurement, ...]
    claims: tuple[Claim, ...]
    left_out: tuple[LeftOut, ...]
    equations: tuple[Equation, ...]
    faults_of_equations: tuple[str, ...]

    @property
    def counts(self) -> dict[str, int]:
        return counted(cell for cells in self.cells.values() for cell in cells)

    @property
    def changes(self) -> tuple[str, ...]:
        """All that is not as this version is recorded to give it."""
        return (*self._changed_numbers(), *self.faults_of_equations)

    def _changed_numbers(self) -> Iterator[str]:
        for source, cells in self.cells.items():
            for cell in filter(has_changed, cells):
                what = ", ".join(filter(None, (source, cell.table, cell.quantity, cell.item)))
                ours = "no valid value" if cell.value is None else f"{cell.value:.5g}"
                yield f"{what}: {cell.printed} is printed, and we get {ours}."
        if self.plates.rows[-1][2:] != _RECORDED_INSIDE:
            yield "Annex D: the plates that broke inside the curve are not as many as recorded."
        for one in self.measurements:
            if one.changed:
                what = f"Read, {one.panel}, {one.measured} kN/m, by {one.route}"
                yield f"{what}: the estimate or its validity is not as recorded."
        for claim in self.claims:
            if claim.changed:
                yield f"{claim.source}, {claim.subject}: the departures are not as recorded."


def counted(cells: Iterable[Cell]) -> dict[str, int]:
    marks = Counter(cell.evidence or cell.status for cell in cells)
    return {mark: marks[mark] for mark in MARKS}


def findings_of(annex: Annex, records: Mapping[str, Record]) -> Findings:
    measured = tuple(measurements(records))
    rows, entries = table_rows(), catalogue_entries()
    return Findings(
        {
            ISO_27306.name: tuple(iso_cells(annex)),
            AINSWORTH.name: tuple(ainsworth_cells(records["ainsworth"])),
            READ.name: tuple(read_cells(records["read-sizes"], measured)),
        },
        annex.pages.inside,
        measured,
        (*mall_newman_claims(), *dawes_claims()),
        tuple(_left_out()),
        tuple(equation_of(row, entries) for row in rows),
        tuple(faults_of(rows, entries)),
    )


def _left_out() -> Iterator[LeftOut]:
    with Path(__file__).with_name("left_out.csv").open(encoding="utf-8", newline="") as file:
        for source, *rest in list(csv.reader(file))[1:]:
            yield LeftOut(SOURCES[source].name, *rest)
