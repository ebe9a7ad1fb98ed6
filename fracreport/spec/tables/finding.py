"""Finding the table in a file: which separator or sheet, and where its header is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, takewhile

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import ASKED, Spelling
from .cells import QUALIFIERS, Cell, Row, filled, is_number, is_unit_row, unbracketed
from .comments import possible_headers, unmarked
from .grids import Grid, too_many
from .headings import Heading, is_unit

# Says what a heading is to the caller, or `None` if it is nothing that the caller reads.
Recogniser = Callable[[Heading], str | None]

_LOOK_AHEAD = 60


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
        raise BadValueError(
            f"Several sheets hold such a table: {', '.join(map(quoted, sheets))}.",
            f"Name the right one, as in {spelling.option('sheet', ASKED)}.",
        )


def body(header: Header) -> tuple[list[Heading], bool, Iterator[Row]]:
    """The headings, with the units of a unit row if there is one, and the rows below."""
    rows = _limited(row for row in header.grid.rows() if row[0] > header.line)
    start = []
    for row in rows:
        start.append(row)
        if any(cell != "" for cell in row[1]):
            break
    cells = unmarked(start[-1][1]) if start else []
    if numbered := _with_numbers_below(header.headings, cells):
        return numbered, False, rows
    # A dash stands for no unit, and a line of dashes underlines the header.
    is_dashes = len(filled(cells)) > 1 and all(map(_is_a_dash, filled(cells)))
    if not is_unit_row(cells) and not is_dashes:
        return header.headings, False, chain(start, rows)
    headings = list(header.headings)
    units = ["" if _is_a_dash(unit) else unit for unit in map(unbracketed, cells)]
    for heading, unit in zip(header.headings, units, strict=False):
        if unit and heading.stated and is_unit(heading.stated) and heading.stated != unit:
            headings[heading.index] = replace(heading, rival_unit=(unit, start[-1][0]))
        elif unit:
            headings[heading.index] = heading.with_unit(unit)
    return headings, True, rows


def _is_a_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and not unbracketed(cell).strip("-–—=:")


def _with_numbers_below(headings: list[Heading], below: list[Cell]) -> list[Heading]:
    """As on a certificate: one heading spans the columns 1, 2, 3 and Mean of a second row."""
    texts = [one.text for one in headings] + [""] * (len(below) - len(headings))
    subheads = {one.index: one for one in headings_of(below) if one.text} if any(below) else {}
    first = next((at for at, one in subheads.items() if one.text == "1"), None)
    if (
        first is None
        or first + 2 not in subheads
        or len(words_of(["heading", *below])) <= len(subheads)
    ):
        return []
    if not texts[first] or any(texts[first + 1 : first + 3]):
        return []
    joined, group = [], Heading.of(0, "")
    for at, text in enumerate(texts):
        own = Heading.of(at, text)
        group = own if text else group
        if at not in subheads:
            joined.append(own)
        elif is_unit(unbracketed(subheads[at].text)) and subheads[at].text != "1":
            joined.append(own.with_unit(unbracketed(subheads[at].text)))
        else:
            unit = subheads[at].unit or group.unit
            name = f"{group.name} {subheads[at].name}"
            joined.append(Heading.of(at, f"{name} [{unit}]" if unit else name))
    return joined


def candidate_rows(grid: Grid) -> Iterator[Row]:
    return possible_headers(grid.rows(), spaced=grid.separator == "space")


def words_of(cells: list[Cell]) -> list[int]:
    """The filled cells that are no numbers. 1, 2, 3 among words head like specimens."""
    texts = [f"{cell:g}" if isinstance(cell, float) else cell for cell in cells]
    counting = set()
    for start in (at for at in range(1, len(texts)) if texts[at : at + 3] == ["1", "2", "3"]):
        run = takewhile(lambda pair: pair[1] == str(pair[0]), enumerate(texts[start:], 1))
        counting |= {start + number - 1 for number, _ in run}
    given = {at for at, text in enumerate(texts) if text}
    words = {at for at in given if not is_number(texts[at].strip(QUALIFIERS))}
    return sorted(given if words and given == words | counting else words)


def headings_of(cells: list[Cell]) -> list[Heading]:
    last = max(at for at, cell in enumerate(cells) if cell != "")
    return [
        Heading.of(at, f"{cell:g}" if isinstance(cell, float) else cell)
        for at, cell in enumerate(cells[: last + 1])
    ]


def _best_row(grid: Grid, recognise: Recogniser, last_line: int) -> list[Header]:
    """Of rows that do equally well the widest wins, since a preamble may hold the same words."""
    best: list[Header] = []
    try:
        for line, cells in candidate_rows(grid):
            if line > min(last_line, _settled_by(best)):
                break
            given = [index for index, cell in enumerate(cells) if cell != ""]
            if given and given[-1] >= limits.TABLE_COLUMNS and grid.separator != "space":
                raise too_many("columns", limits.TABLE_COLUMNS, line)
            words = words_of(cells[: limits.TABLE_COLUMNS])
            if 2 * len(words) <= len(given):
                continue
            headings = headings_of(cells)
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
