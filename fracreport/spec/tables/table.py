"""A table that has been found, and the reading of its columns."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace.evaluation import Array, finite
from ..document.spelling import ASKED, IN_A_SPEC, Spelling
from ..kinds import Quantity
from ..units import Dimension
from .cells import Cell, Row
from .decimal_marks import point_is_decimal, refuse_ambiguous, shown_mark
from .grids import Uncalculated
from .headings import Heading, called, is_unit

_PLAIN = r"-?[0-9]{1,15}(?:%s[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?"
_PLAIN_NUMBERS = {mark: re.compile(_PLAIN % re.escape(mark)) for mark in ".,"}
_WHOLE_NUMBER = re.compile(r"-?[0-9]{1,15}")
_LISTED_HEADINGS, _LONGEST_ADDRESS = 60, 100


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
        dimension, stated = quantity.dimension, self.stated_unit(heading, *aliases)
        if heading.rival_unit:
            unit, line = heading.rival_unit
            message = (
                f"The column {quoted(heading.text)} also has the unit {quoted(unit)} below it."
            )
            raise BadValueError(message, "Give its unit once.", line)
        if stated and _contradicts(heading.unit, stated, dimension):
            source = "the option" if self.spelling.as_flags else "the spec"
            message = f"The file gives this column in {heading.unit}, but {source} in {stated}."
            raise BadValueError(message, f"Remove the unit from {source}.", self.header_line)
        unit = (
            stated
            or heading.stated
            or (heading.implied if dimension.knows(heading.implied) else "")
        )
        if unit:
            dimension.unit(unit)
        return unit

    def numbers(
        self, heading: Heading, quantity: Quantity, unit: str
    ) -> tuple[Array, dict[int, Problem]]:
        """In working units, with NaN for a blank or a fault; and the faults by row."""
        cells = self.calculated(heading)
        values = self._plain_numbers(cells, quantity.dimension, unit)
        unusual = np.flatnonzero(~((quantity.least <= values) & (values <= quantity.most)))
        known: dict[Cell, float | BadValueError] = {"": np.nan}
        faults = {}
        for row in unusual.tolist():
            cell = cells[row]
            if cell not in known:
                try:
                    known[cell] = self._number(cell, quantity, unit)
                except BadValueError as error:
                    known[cell] = error.with_traceback(None)
            read = known[cell]
            if isinstance(read, BadValueError):
                faults[row], read = read.at(self.place(row, heading)), np.nan
            values[row] = read
        return values, faults

    @cached_property
    def decimal_mark(self) -> str | None:
        """As stated, or as the numbers that leave no doubt show it."""
        return self.stated_mark or shown_mark(cell for row in self.rows[:5000] for cell in row)

    def _plain_numbers(self, cells: list[Cell], dimension: Dimension, unit: str) -> Array:
        """The quick way, for cells that are only digits and leave no doubt; NaN for the others."""
        size = dimension.unit(unit) if dimension.knows(unit) else None
        if size is None or size.offset:
            return np.full(len(cells), np.nan)
        mark = self.decimal_mark or "."
        is_plain = _PLAIN_NUMBERS[mark].fullmatch
        if not self.decimal_mark and not point_is_decimal(None, self.separator):
            is_plain = _WHOLE_NUMBER.fullmatch
        numbers = (
            cell
            if isinstance(cell, float)
            else (float(cell.replace(",", ".")) if is_plain(cell) else np.nan)
            for cell in cells
        )
        values = np.fromiter(numbers, float, len(cells))
        with np.errstate(over="ignore"):
            return finite(values * float(size.factor.numerator) / float(size.factor.denominator))

    def _number(self, cell: Cell, quantity: Quantity, unit: str) -> float:
        text, mark = (repr(cell), ".") if isinstance(cell, float) else (cell, self.decimal_mark)
        if isinstance(cell, str) and not self.stated_mark:
            refuse_ambiguous(text, mark, self.separator, self.spelling)
        value = quantity.dimension.read(text, unit, mark)
        return quantity.checked(value, f"{text} {unit}".strip() if text[-1].isdigit() else text)


def listed(headings: Iterable[Heading]) -> str:
    """With the number of each column whose heading is not its own."""
    shown = [one for one in headings if one.text]
    counts = Counter(one.text for one in shown)
    names = []
    for one in shown:
        column = f" (column {one.index + 1})" if counts[one.text] > 1 else ""
        names.append(quoted(one.text) + column)
    more = len(names) - _LISTED_HEADINGS
    listed = ", ".join(names[:_LISTED_HEADINGS])
    return f"{listed} and {more} more" if more > 0 else listed


def _contradicts(own: str, stated: str, dimension: Dimension) -> bool:
    """What stands in a heading's brackets may be no unit at all, as in K (c) or Strain 1."""
    if own and dimension.knows(own):
        return dimension.unit(own) != dimension.unit(stated)
    return is_unit(own) and (len(own) > 1 or own == "%")
