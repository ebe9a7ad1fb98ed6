"""A table that has been found: its headings, its cells, and the place of each in the file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace.evaluation import Array
from ..document.spelling import ASKED, IN_A_SPEC, Spelling
from ..kinds import Quantity
from .cells import Cell, Row
from .column_units import agreed_unit
from .decimal_marks import shown_mark
from .grids import Uncalculated
from .headings import Heading, called, listed
from .numbers import Notation

_LONGEST_ADDRESS = 100


@dataclass
class Table:
    """Rows are numbered from 0; `lines` gives their place in the file. Empty rows are gone."""

    file: str
    header_line: int
    headings: list[Heading]
    rows: list[list[Cell]]
    lines: list[int]
    separator: str | None = None
    stated_mark: str | None = None
    stated_units: Mapping[str, str] = field(default_factory=dict)
    # The rows above the header, each with its line.
    preamble: list[Row] = field(default_factory=list)
    headed: bool = True
    # Where the headings run down the side: the line of each.
    turned: tuple[int, ...] = ()
    spelling: Spelling = IN_A_SPEC
    # By line and column, the line from which a blank was filled.
    filled: dict[tuple[int, int], int] = field(default_factory=dict)
    # Columns with no heading that the spec ignores, by index.
    side_notes: frozenset[int] = frozenset()

    def place(self, row: int | None = None, heading: Heading | None = None) -> Place:
        if self.turned and heading:
            return Place(self.file, self.turned[heading.index], f"row {quoted(heading.text)}")
        line = self.header_line if row is None else self.lines[row]
        line = self.filled.get((line, heading.index), line) if heading else line
        return Place(self.file, line, f"column {quoted(heading.text)}" if heading else "")

    def named(self, name: str, among: Sequence[Heading] | None = None) -> Heading:
        found = called(name, self.headings if among is None else among)
        if not found:
            mend = f"The headings are: {listed(self.headings)}."
            raise BadValueError(f"There is no column {quoted(name)}.", mend, self.header_line)
        if len(found) > 1:
            raise BadValueError(
                f"There is more than one column {quoted(name)}: {listed(found)}.",
                "Give the whole heading of the right one, or its number from 1.",
                self.header_line,
            )
        return found[0]

    def address(self, heading: Heading) -> str:
        """What the user can type to name this column and no other."""
        text = " ".join(heading.text.split())
        usable = self.headed and text.isprintable() and 0 < len(text) <= _LONGEST_ADDRESS
        alone = usable and called(text, self.headings) == [heading]
        return text if alone else str(heading.index + 1)

    def cells(self, heading: Heading) -> list[Cell]:
        index = heading.index
        return [row[index] if index < len(row) else "" for row in self.rows]

    def calculated(self, heading: Heading) -> list[Cell]:
        """The cells of a column that is to be relied on."""
        cells = self.cells(heading)
        if Uncalculated in map(type, cells):
            row, cell = next(one for one in enumerate(cells) if isinstance(one[1], Uncalculated))
            assert isinstance(cell, Uncalculated)
            raise cell.refusal().placed(self.place(row, heading))
        return cells

    def text(self, row: int, heading: Heading) -> str:
        cells = self.rows[row]
        cell = cells[heading.index] if heading.index < len(cells) else ""
        return f"{cell:.15g}" if isinstance(cell, float) else cell

    def only(self, rows: Sequence[int]) -> Table:
        """The rows left out still help to show the decimal mark."""
        part = replace(self, rows=[self.rows[r] for r in rows], lines=[self.lines[r] for r in rows])
        part.decimal_mark = self.decimal_mark
        return part

    def typed(self, row: int, heading: Heading, unit: str) -> str:
        text = self.text(row, heading)
        return f"{text} {unit}".strip() if text[-1:].isdigit() else text

    def column(
        self, heading: Heading, quantity: Quantity, *keys: str
    ) -> tuple[str, Array, dict[int, Problem]]:
        """Its unit, its numbers and its faults. `keys` are what `units` in the spec may call it."""
        try:
            unit = self.unit_of(heading, quantity, *keys)
            values, faults = self.numbers(heading, quantity, unit)
            if faults and not unit and np.isnan(values).all() and not quantity.dimension.knows(""):
                option = self.spelling.pairs("units", {keys[0]: ASKED})
                usual = ", ".join(quantity.dimension.usual_units)
                mend = f"State it, as in {option}, with one of: {usual}"
                raise BadValueError("The column has no unit anywhere.", f"{mend}.")
        except BadValueError as error:
            raise error.placed(self.place(None, heading)) from None
        return unit, values, faults

    def stated_unit(self, heading: Heading, *aliases: str) -> str:
        """What `units` in the spec says of the column, by its heading or by one of its keys."""
        stated = {
            unit
            for name, unit in self.stated_units.items()
            if name in aliases or heading in called(name, self.headings)
        }
        if len(stated) > 1:
            message = f"This column's unit is stated as both {' and '.join(sorted(stated))}."
            raise BadValueError(message, "Keep one of them.", self.header_line)
        return stated.pop() if stated else ""

    def unit_of(self, heading: Heading, quantity: Quantity, *aliases: str) -> str:
        """From the spec or the file. Empty if the cells must carry their own."""
        stated = self.stated_unit(heading, *aliases)
        return agreed_unit(heading, stated, quantity.dimension, self.spelling, self.header_line)

    def numbers(
        self, heading: Heading, quantity: Quantity, unit: str
    ) -> tuple[Array, dict[int, Problem]]:
        """In working units, with NaN for a blank or a fault; and the faults by row."""
        notation = Notation(
            self.decimal_mark, bool(self.stated_mark), self.separator, self.spelling
        )
        values, errors = notation.read(self.calculated(heading), quantity, unit)
        return values, {row: error.at(self.place(row, heading)) for row, error in errors.items()}

    @cached_property
    def decimal_mark(self) -> str | None:
        """As stated, or as the numbers that leave no doubt show it."""
        return self.stated_mark or shown_mark(cell for row in self.rows[:5000] for cell in row)
