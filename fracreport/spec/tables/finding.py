"""Finding the table in a file: which separator or sheet, and where its header is."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import Spelling
from .grids import Cell, Grid, Row, too_many
from .headings import Heading, is_unit

# Says what a heading is to the caller, or `None` if it is nothing that the caller reads.
Recogniser = Callable[[Heading], str | None]

_LOOK_AHEAD = 60
QUALIFIERS = "<>≤≥=~*† "
_NUMBER = re.compile(r"[-+−–]?\s?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?")


@dataclass(frozen=True)
class Header:
    """In a table that has none, `line` is the one before its first row."""

    grid: Grid
    line: int
    headings: list[Heading]
    recognised: int
    present: bool = True


def find_header(grids: list[Grid], recognise: Recogniser, spelling: Spelling) -> Header | None:
    """The row in which most headings are recognised."""
    headers: list[Header] = []
    failures = []
    # The likeliest separator goes first: the header that it finds cuts short the other searches.
    for grid in sorted(grids, key=lambda grid: -grid.marks):
        try:
            headers += _best_row(grid, recognise, _settled_by([] if grid.sheet else headers))
        except BadValueError as failure:
            failures.append(failure)
    if failures and not headers:
        raise failures[0]
    refuse_several_sheets(headers, spelling)
    headers.sort(key=lambda header: grids.index(header.grid))
    # Spaces split any heading into words, so that they win no tie.
    return max(
        headers,
        key=lambda h: (h.recognised, 0, 0) if h.grid.separator == "space" else _merit(h),
        default=None,
    )


def refuse_several_sheets(headers: list[Header], spelling: Spelling) -> None:
    sheets = [header.grid.sheet for header in headers if header.grid.sheet]
    if len(sheets) > 1:
        likeliest = max(headers, key=lambda header: header.recognised).grid.sheet or ""
        raise BadValueError(
            f"Several sheets hold such a table: {', '.join(map(quoted, sheets))}.",
            f"Name one, as in {spelling.option('sheet', likeliest)}.",
        )


def body(header: Header) -> tuple[list[Heading], bool, Iterator[Row]]:
    """The headings, with the units of a unit row if there is one, and the rows below."""
    rows = _limited(row for row in header.grid.rows() if row[0] > header.line)
    start = []
    for row in rows:
        start.append(row)
        if any(cell != "" for cell in row[1]):
            break
    cells = start[-1][1] if start else []
    if not is_unit_row(cells):
        return header.headings, False, chain(start, rows)
    headings = list(header.headings)
    units = ["" if unit in ("-", "–", "—") else unit for unit in map(_unbracketed, cells)]
    for heading, unit in zip(header.headings, units, strict=False):
        if unit and heading.stated and is_unit(heading.stated) and heading.stated != unit:
            raise BadValueError(
                f"The column {quoted(heading.text)} also has the unit {quoted(unit)} below it.",
                "Give its unit once.",
                start[-1][0],
            )
        headings[heading.index] = heading.with_unit(unit) if unit else heading
    return headings, True, rows


def is_unit_row(cells: list[Cell]) -> bool:
    """A specimen may be called C or N, but its row then holds amounts."""
    cells = [cell for cell in cells if cell != "1"]
    return not any(map(is_reading, cells)) and any(is_unit(_unbracketed(cell)) for cell in cells)


def _unbracketed(cell: Cell) -> str:
    return str(cell).strip("[]() ") if str(cell)[:1] in "[(" else str(cell)


def is_amount(cell: Cell) -> bool:
    """A number, with or without a unit."""
    if isinstance(cell, float):
        return True
    number = _NUMBER.match(cell)
    return number is not None and (number.end() == len(cell) or is_unit(cell[number.end() :]))


def is_reading(cell: Cell) -> bool:
    """An amount, even one that is only a bound or has a footnote's mark."""
    return is_amount(cell if isinstance(cell, float) else cell.strip(QUALIFIERS))


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _NUMBER.fullmatch(cell) is not None


def _best_row(grid: Grid, recognise: Recogniser, last_line: int) -> list[Header]:
    """Of rows that do equally well the widest wins, since a preamble may hold the same words."""
    best: list[Header] = []
    try:
        for line, cells in grid.rows():
            if line > min(last_line, _settled_by(best)):
                break
            filled = [index for index, cell in enumerate(cells) if cell != ""]
            if filled and filled[-1] >= limits.TABLE_COLUMNS and grid.separator != "space":
                raise too_many("columns", limits.TABLE_COLUMNS, line)
            words = [
                index
                for index in filled[: limits.TABLE_COLUMNS]
                if not is_number(str(cells[index]).strip(QUALIFIERS))
            ]
            if 2 * len(words) <= len(filled):
                continue
            headings = [Heading.of(i, str(cell)) for i, cell in enumerate(cells[: filled[-1] + 1])]
            count = len({recognise(headings[index]) for index in words} - {None})
            header = Header(grid, line, headings, count)
            best = [max([*best, header], key=_merit)] if count else best
    except BadValueError:
        if not best:
            raise
    return best


def _merit(header: Header) -> tuple[int, int, int]:
    """A row that repeats a specimen's name over its columns is as wide as the header."""
    return header.recognised, len(header.headings), len({one.text for one in header.headings})


def _settled_by(headers: list[Header]) -> int:
    """The line past which no better header is sought."""
    convincing = [header.line + _LOOK_AHEAD for header in headers if header.recognised > 2]
    return min([*convincing, limits.PREAMBLE_ROWS])


def _limited(rows: Iterator[Row]) -> Iterator[Row]:
    total = 0
    for line, cells in rows:
        total += len(cells)
        if total > limits.TABLE_CELLS:
            raise too_many("cells", limits.TABLE_CELLS, line)
        yield line, cells
