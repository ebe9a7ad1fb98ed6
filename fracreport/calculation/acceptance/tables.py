"""An acceptance table as it is delivered: a sheet for the inspector, its cells in full, a plot."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...catalogue.vocabulary import ASSUMPTIONS
from ...methods.base import Working, column
from ...methods.tolerable_depth import detectable_depth, tolerable_depth
from ...record import Assessment, Plot
from ...record.amounts import Amounts, rounded
from ...record.plain_words import without_keys
from ...trace import Table
from ...worksheet import factors
from ...worksheet.keys import CRACK_LENGTH, LIGAMENT
from ...worksheet.plotting import from_zero, series
from ...worksheet.symbols import MM
from .cells import Cell, column_of_cells
from .request import Position, lengths_of, positions_of

TOLERABLE_COLUMN = column("tolerable_depth", tolerable_depth, "down")
NONE, UNSEEN = "none", "cannot be inspected"


def with_acceptance_tables(summary: Assessment, working: Working) -> Assessment:
    inputs = working.sheet.inputs
    lengths = lengths_of(inputs) if inputs.has("lengths") else []
    if not lengths:
        return summary
    positions = positions_of(working)
    # Each side starts with its surface flaw, which has no ligament.
    next_ligaments = [*(one.ligament for one in positions[1:]), None]
    cells = {
        position: column_of_cells(working, position, lengths, next_ligament)
        for position, next_ligament in zip(positions, next_ligaments, strict=True)
    }
    table = _Acceptance(working, Amounts(summary, inputs.spec.document.units), lengths, cells)
    return replace(
        summary,
        tables=(*(summary.tables or ()), table.for_the_inspector(), table.in_full()),
        plots=(table.plot(), *summary.plots),
    )


@dataclass(frozen=True)
class _Acceptance:
    working: Working
    amounts: Amounts
    lengths: Sequence[float]
    cells: Mapping[Position, Sequence[Cell]]

    def for_the_inspector(self) -> Table:
        columns = [
            [self._height(cell.for_the_inspector) for cell in cells]
            for cells in self.cells.values()
        ]
        rows = zip(map(self._length, self.lengths), *columns, strict=True)
        return Table(
            (f"Length up to, {self._length_unit}", *map(self._name, self.cells)),
            tuple(rows),
            title=f"For the inspector: the greatest height that may be reported, {self._unit}",
            note=" ".join(self._instructions()),
        )

    def in_full(self) -> Table:
        rows = (
            (
                self._name(position),
                self._length(length),
                self._height(cell.height),
                cell.governed_by[:1].upper() + cell.governed_by[1:],
                self._height(cell.cautious),
            )
            for position, cells in self.cells.items()
            for length, cell in zip(self.lengths, cells, strict=True)
        )
        headings = (
            *("Position", f"Length, {self._length_unit}", f"Height, {self._unit}"),
            *("Governed by", f"Cautious height, {self._unit}"),
        )
        title = "Acceptance table, with what governs each height"
        return Table(headings, tuple(rows), title=title, note=" ".join(self._basis()))

    def plot(self) -> Plot:
        drawn = [
            series(
                self._name(position),
                "other",
                self.lengths,
                [one.for_the_inspector for one in cells],
            )
            for position, cells in self.cells.items()
        ]
        if (least := self._detectable) is not None:
            drawn.append(series("Sure to be found", "limit", from_zero(*self.lengths), [least] * 2))
        return Plot(
            "Greatest height that may be reported",
            "Length, mm",
            "Height, mm",
            tuple(drawn),
            from_zero(*self.lengths),
            from_zero(*(height for one in drawn for height in one.y)),
            note="The heights are the inspector's. Use the table, and not the lines between.",
        )

    def _instructions(self) -> Iterator[str]:
        sheet = self.working.sheet
        yield "Use the first row whose length is no less than the flaw's. Reject any longer flaw."
        if any(position.ligament for position in self.cells):
            yield (
                "For an embedded flaw, use the last column whose ligament is no more than the "
                "flaw's. With less ligament than the first, add that to its height and twice that "
                "to its length, and use the column for the surface."
            )
        if any(tolerance in sheet for tolerance, _ in factors.TOLERANCES.values()):
            yield "Compare the sizes as they are reported: the stated tolerances are allowed for."
        else:
            yield "No error of sizing is allowed for, so add that to the sizes first."
        yield "Each height is for one flaw, with no other near it."
        heights = {
            self._height(cell.for_the_inspector) for cells in self.cells.values() for cell in cells
        }
        if NONE in heights:
            yield f"“{NONE.capitalize()}” means that no flaw of that length is acceptable."
        if UNSEEN in heights:
            yield (
                f"“{UNSEEN.capitalize()}” means that the height is less than an inspection is sure "
                "to find, so that the weld cannot be inspected to it."
            )

    def _basis(self) -> Iterator[str]:
        yield (
            "Each height is the last before the first that is not acceptable, and is no more than "
            "that of a shorter flaw. An embedded flaw near the surface is held to what the surface "
            "flaw that it would become allows."
        )
        for position, (first, *_) in self.cells.items():
            if first.own_inputs:
                yield f"“{self._name(position)}” has its own {'; '.join(first.own_inputs)}."
        cells = [cell for cells in self.cells.values() for cell in cells]
        lower = [
            one for one in cells if self._height(one.for_the_inspector) != self._height(one.height)
        ]
        names = dict.fromkeys(name for cell in lower for name in cell.reversed)
        for name in self.working.sheet.inputs.spec.confirmed:
            names.pop(name, None)
        if names:
            taken = ", nor that ".join(ASSUMPTIONS[name].taken for name in names)
            yield f"The inspector is given the cautious heights, which do not assume that {taken}."
        if any(self._height(one.for_the_inspector) != self._height(one.cautious) for one in cells):
            yield "The inspector's height is lower where a flaw with more ligament allows less."
        if notices := dict.fromkeys(title for cell in cells for title in cell.notices):
            titles = "; ".join(map(without_keys, notices))
            yield f"Some of these flaws draw a warning or a waiver: {titles}."

    def _name(self, position: Position) -> str:
        if position.ligament is None:
            return f"{position.side.capitalize()} surface" if position.side else "Surface"
        ligament = self.amounts.of_an_input(LIGAMENT.path, position.ligament, MM)
        return f"Embedded, {ligament} from the {position.side or 'surface'}"

    def _length(self, length: float) -> str:
        return self.amounts.of_an_input(CRACK_LENGTH.path, length, MM).number

    def _height(self, height: float) -> str:
        if height <= 0:
            return NONE
        if self._detectable is not None and height < self._detectable:
            return UNSEEN
        return rounded(height, self.amounts.unit_of(TOLERABLE_COLUMN.key, MM), "down").number

    @property
    def _detectable(self) -> float | None:
        sheet = self.working.sheet
        return float(sheet[detectable_depth][0]) if detectable_depth in sheet else None

    @property
    def _unit(self) -> str:
        return self.amounts.unit_of(TOLERABLE_COLUMN.key, MM).unit

    @property
    def _length_unit(self) -> str:
        return self.amounts.unit_of(CRACK_LENGTH.path, MM).unit
