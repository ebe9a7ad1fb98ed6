"""A table that has been found, and the reading of its columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace.evaluation import Array
from ..kinds import Quantity
from ..numerals import could_be_thousands
from .grids import Cell, Row
from .headings import Heading, plain_name

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
_DIGITS = re.compile(r"[-+−–]?\s?([\d.,]*\d)(?![\d.,/])(?:[eE][-+]?\d+)?\s*[^\d.,]*")
_MARK_NAMES = {".": "point", ",": "comma"}
_SUMMARIES = re.compile(
    r"(mean|average|avg|median|min|minimum|max|maximum|sum|total|count|sd|std|stdev|stddev"
    r"|standarddeviation|mittelwert|summe|moyenne)(value)?"
)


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
    remarks: list[str] = field(default_factory=list)
    # The rows above the header, each with its line.
    preamble: list[Row] = field(default_factory=list)

    def place(self, row: int | None = None, heading: Heading | None = None) -> Place:
        line = self.header_line if row is None else self.lines[row]
        return Place(self.file, line, f"column {quoted(heading.text)}" if heading else "")

    def named(self, name: str) -> Heading:
        found = [
            heading for heading in self.headings if plain_name(heading.text) == plain_name(name)
        ]
        found = found or [heading for heading in self.headings if heading.is_called(name)]
        if len(found) != 1:
            listed = ", ".join(quoted(heading.text) for heading in found or self.headings)
            message = f"There {'is more than one' if found else 'is no'} column {quoted(name)}."
            raise BadValueError(message, f"The headings are: {listed}.", self.header_line)
        return found[0]

    def cells(self, heading: Heading) -> list[Cell]:
        index = heading.index
        return [row[index] if index < len(row) else "" for row in self.rows]

    def text(self, row: int, heading: Heading) -> str:
        cells = self.rows[row]
        cell = cells[heading.index] if heading.index < len(cells) else ""
        return f"{cell:.15g}" if isinstance(cell, float) else cell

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
                usual = quantity.dimension.usual_units[0]
                raise BadValueError(
                    "The column has no unit anywhere.",
                    f"Add it to the heading, as in `{heading.text} [{usual}]`, or state it: "
                    f"`units: {{{keys[0]}: {usual}}}` in a spec, `--unit {keys[0]}={usual}` for "
                    "`tensile`.",
                )
        except BadValueError as error:
            raise error.placed(self.place(None, heading)) from None
        return unit, values, faults

    def unit_of(self, heading: Heading, quantity: Quantity, *aliases: str) -> str:
        """From the spec or the file. Empty if the cells must carry their own."""
        dimension = quantity.dimension
        own = heading.stated or (heading.implied if dimension.knows(heading.implied) else "")
        for name, unit in self.stated_units.items():
            if heading.is_called(name) or name in aliases:
                if own and dimension.knows(own) and dimension.unit(own) != dimension.unit(unit):
                    message = f"The file gives this column in {own}, but the spec in {unit}."
                    raise BadValueError(message, "Remove the unit from the spec.", self.header_line)
                own = unit
        if own:
            dimension.unit(own)
        return own

    def numbers(
        self, heading: Heading, quantity: Quantity, unit: str
    ) -> tuple[Array, dict[int, Problem]]:
        """In working units, with NaN for a blank or a fault; and the faults by row."""
        known: dict[Cell, float | BadValueError] = {"": np.nan}
        size = quantity.dimension.unit(unit) if quantity.dimension.knows(unit) else None
        scale = (
            None
            if size is None or size.offset
            else (size.factor.numerator, size.factor.denominator)
        )
        values, faults = [], {}
        for row, cell in enumerate(self.cells(heading)):
            if cell not in known:
                try:
                    known[cell] = self._number(cell, quantity, unit, scale)
                except BadValueError as error:
                    known[cell] = error
            value = known[cell]
            if isinstance(value, BadValueError):
                faults[row] = value.at(self.place(row, heading))
            values.append(np.nan if isinstance(value, BadValueError) else value)
        return np.array(values), faults

    def misshapen(self) -> dict[int, Problem]:
        """Rows with a cell under no heading. The first column may be an index without one."""
        headed = {0} | {heading.index for heading in self.headings if heading.text}
        width = len(headed) if headed == set(range(len(headed))) else 0
        mend = "Look for a stray separator, or a decimal comma that is not in quotes."
        return {
            row: Problem(self.place(row), "The row has a cell under no heading.", mend)
            for row, cells in enumerate(self.rows)
            if len(cells) > width
            and any(cell != "" and index not in headed for index, cell in enumerate(cells))
        }

    def summing_up(self, rows: Iterable[int]) -> dict[int, Problem]:
        """Those of the rows that hold a mean or a total, which must not count as data."""
        labels = {row: _summary_label(self.rows[row]) for row in rows}
        mend = "Remove it, or rename it."
        return {
            row: Problem(self.place(row), f"The row {quoted(label)} sums up others.", mend)
            for row, label in labels.items()
            if label
        }

    @cached_property
    def decimal_mark(self) -> str | None:
        """As stated, or as the numbers that leave no doubt show it."""
        if self.stated_mark:
            return self.stated_mark
        seen = set()
        for cell in {cell for row in self.rows[:5000] for cell in row if isinstance(cell, str)}:
            match = _DIGITS.fullmatch(cell) if len(cell) < 40 else None
            marks = re.findall("[.,]", match[1]) if match else []
            if (
                match
                and marks
                and marks.count(marks[-1]) == 1
                and not could_be_thousands(match[1], marks[-1])
            ):
                seen.add(marks[-1])
        return seen.pop() if len(seen) == 1 else None

    def reading(self, remarks: Iterable[str] = ()) -> str:
        mark = f"Decimal {_MARK_NAMES[self.decimal_mark]}." if self.decimal_mark == "," else ""
        return " ".join(filter(None, (*self.remarks, mark, *remarks)))

    def _number(
        self, cell: Cell, quantity: Quantity, unit: str, scale: tuple[int, int] | None
    ) -> float:
        text = repr(cell) if isinstance(cell, float) else cell
        mark = "." if isinstance(cell, float) else self._mark_for(text)
        if (
            scale
            and (mark == "," or "," not in text)
            and (mark != "," or "." not in text)
            and _PLAIN_NUMBER.fullmatch(text)
        ):
            value = float(text.replace(",", ".")) * scale[0] / scale[1]
        else:
            value = quantity.dimension.read(text, unit, mark)
        return quantity.checked(value, f"{text} {unit}".strip() if text[-1].isdigit() else text)

    def _mark_for(self, text: str) -> str | None:
        """A cell such as 1.234 or 1,234 is read only where the rest of the file settles it."""
        mark = self.decimal_mark
        match = _DIGITS.fullmatch(text) if not self.stated_mark and len(text) < 40 else None
        for sign in ".," if match else ():
            if (
                match
                and match[1].count(sign) == 1
                and could_be_thousands(match[1], sign)
                and sign != mark
            ):
                settled = (
                    mark != "," and self.separator != "semicolon"
                    if sign == "."
                    else mark == "." and self.separator == "comma"
                )
                if not settled:
                    raise BadValueError(
                        f"{quoted(text)} is ambiguous: the {_MARK_NAMES[sign]} may mark "
                        "decimals or thousands.",
                        "Write it without doubt, or state `decimal: point` or `decimal: comma` "
                        "in the spec.",
                    )
        return mark


def _summary_label(cells: list[Cell]) -> str:
    first = next(cell for cell in cells if cell != "")
    named = (
        isinstance(first, str)
        and not first[-1].isdigit()
        and _SUMMARIES.fullmatch(plain_name(first))
    )
    return str(first) if named else ""
