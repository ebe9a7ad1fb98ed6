"""A table that has been found, and the reading of its columns."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace.evaluation import Array
from ..document.numerals import could_be_thousands
from ..document.spelling import IN_A_SPEC, Spelling, in_yaml
from ..kinds import Quantity
from ..units import Dimension
from .finding import is_number
from .grids import Cell, Row, Uncalculated
from .headings import Heading, called, is_unit, plain_name

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
_DIGITS = re.compile(r"[-+−–]?\s?([\d.,]*\d)(?![\d.,/])(?:[eE][-+]?\d+)?\s*[^\d.,]*")
_MARK_NAMES = {".": "point", ",": "comma"}
_LISTED_HEADINGS, _LONGEST_ADDRESS = 60, 100
_SUMMARIES = re.compile(
    r"(mean|average|avg|median|min|minimum|max|maximum|sum|total|count|sd|std|stdev|stddev"
    r"|standarddeviation|mittelwert|summe|moyenne|required|requirement|specified|criterion)(value)?"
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
    headed: bool = True
    # Where the headings run down the side: the line of each.
    turned: tuple[int, ...] = ()
    spelling: Spelling = IN_A_SPEC
    # By line and column, the line from which a blank was filled.
    filled: dict[tuple[int, int], int] = field(default_factory=dict)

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
                f"Give its whole heading or its number, such as {in_yaml(self.address(found[0]))}.",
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

    def fill_down(self, heading: Heading) -> None:
        last: Cell = ""
        for row, line, cell in zip(self.rows, self.lines, self.calculated(heading), strict=True):
            if cell != "":
                last, source = cell, line
            elif last != "":
                row.extend([""] * (heading.index + 1 - len(row)))
                row[heading.index], self.filled[line, heading.index] = last, source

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
                mend = f"State it, as in {self.spelling.pairs('units', {keys[0]: usual})}"
                mend += f", or add it to the heading: `{heading.text} [{usual}]`" * self.headed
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
        known: dict[Cell, float] = {"": np.nan}
        size = quantity.dimension.unit(unit) if quantity.dimension.knows(unit) else None
        scale = (
            None
            if size is None or size.offset
            else (size.factor.numerator, size.factor.denominator)
        )
        cells, bad = self.calculated(heading), {}
        for cell in set(cells) - known.keys():
            try:
                known[cell] = self._number(cell, quantity, unit, scale)
            except BadValueError as error:
                known[cell], bad[cell] = np.nan, error
        faults = {
            row: bad[cell].at(self.place(row, heading))
            for row, cell in enumerate(cells if bad else ())
            if cell in bad
        }
        return np.array(list(map(known.__getitem__, cells))), faults

    def misshapen(self, may_end: Heading | None = None) -> dict[int, Problem]:
        """Rows whose cells may have shifted. The column `may_end` may stop short of the others."""
        return self._too_short(may_end) | self._too_long()

    def _too_short(self, may_end: Heading | None) -> dict[int, Problem]:
        if self.separator != "space":
            return {}
        numeric = (
            h for h in reversed(self.headings) if h.unit or any(map(is_number, self.cells(h)))
        )
        last = next(numeric, None)
        needed = 0 if last is None else last.index + (last != may_end)
        message = "The row lacks a cell, and spaces do not show which."
        mend = "Fill it in, or separate the cells by tabs, semicolons or commas."
        return {
            row: Problem(self.place(row), message, mend)
            for row, cells in enumerate(self.rows)
            if len(cells) < needed
        }

    def _too_long(self) -> dict[int, Problem]:
        """The first column may be an index without a heading."""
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
        width = None if self.turned else 1
        labels = {row: _summary_label(self.rows[row], width) for row in rows}
        mend = "Remove it, or rename it."
        return {
            row: Problem(self.place(row), f"The row {quoted(label)} sums up others.", mend)
            for row, label in labels.items()
            if label
        }

    @cached_property
    def decimal_mark(self) -> str | None:
        """As stated, or as the numbers that leave no doubt show it."""
        return self.stated_mark or shown_mark(cell for row in self.rows[:5000] for cell in row)

    def reading(self, remarks: Iterable[str] = ()) -> str:
        mark = f"Decimal {_MARK_NAMES[self.decimal_mark]}." if self.decimal_mark == "," else ""
        return " ".join(filter(None, (*self.remarks, mark, *remarks)))

    def not_used(self, used: Collection[Heading]) -> str:
        others = [one for one in self.headings if one.text and one not in used]
        return f"Not used: {listed(others)}." if others else ""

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
                        "Write it without doubt, or state "
                        + " or ".join(
                            self.spelling.option("decimal", name) for name in _MARK_NAMES.values()
                        )
                        + ".",
                    )
        return mark


def numerals_in(cells: Iterable[object]) -> set[str]:
    """The digits and marks of each cell of text that is a number."""
    texts = {cell for cell in cells if isinstance(cell, str) and len(cell) < 40}
    return {match[1] for match in map(_DIGITS.fullmatch, texts) if match}


def shown_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark, if the numbers that leave no doubt agree on it."""
    seen = set()
    for digits in numerals_in(cells):
        marks = re.findall("[.,]", digits)
        if marks and marks.count(marks[-1]) == 1 and not could_be_thousands(digits, marks[-1]):
            seen.add(marks[-1])
    return seen.pop() if len(seen) == 1 else None


def listed(headings: Iterable[Heading]) -> str:
    """With the number of each column whose heading is not its own."""
    shown = [one for one in headings if one.text]
    counts = Counter(one.text for one in shown)
    names = [
        quoted(one.text) + f" (column {one.index + 1})" * (counts[one.text] > 1) for one in shown
    ]
    more = len(names) - _LISTED_HEADINGS
    return ", ".join(names[:_LISTED_HEADINGS]) + f" and {more} more" * (more > 0)


def _contradicts(own: str, stated: str, dimension: Dimension) -> bool:
    """What stands in a heading's brackets may be no unit at all, as in K (c) or Strain 1."""
    if own and dimension.knows(own):
        return dimension.unit(own) != dimension.unit(stated)
    return is_unit(own) and (len(own) > 1 or own == "%")


def _summary_label(cells: list[Cell], width: int | None) -> str:
    """Among the first `width` cells that are filled."""
    first = cells[0]
    if width == 1 and isinstance(first, str) and first[-1:].isdigit():
        return ""
    for cell in islice((cell for cell in cells if cell != ""), width):
        if (
            isinstance(cell, str)
            and not cell[-1].isdigit()
            and _SUMMARIES.fullmatch(plain_name(cell))
        ):
            return cell
    return ""
