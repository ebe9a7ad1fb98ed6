"""Lines that begin with a mark of comment. One may still be the header, or a row."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .cells import (
    DATE,
    Cell,
    Row,
    filled,
    is_amount,
    is_error,
    is_number,
    is_one_number,
    is_unit_row,
)

_MARK = re.compile(r"(#+|//|!|`{3}|%(?= \S+ \S)|%%+)\s*")
_RULER = re.compile(r"[-=_*#\s]*")
# A quick test of a cell's first character, for a million rows.
OPENERS = frozenset("#/!%`")


def is_marked(cells: list[Cell]) -> bool:
    first = cells[0] if cells else ""
    return isinstance(first, str) and bool(_MARK.match(first)) and not is_error(first)


def unmarked(cells: list[Cell]) -> list[Cell]:
    return [_MARK.sub("", str(cells[0]), count=1), *cells[1:]] if is_marked(cells) else cells


def looks_like_data(cells: list[Cell], width: int) -> bool:
    bare = unmarked(cells)
    return len(bare) >= width - 1 and any(map(is_amount, bare[1:] if width > 1 else bare))


def is_a_name(cells: list[Cell], width: int) -> bool:
    """As in `#F3,5,20` or `#3,5,20`. A mark before a space, a fraction or a date is a comment."""
    first = str(cells[0])
    named = re.fullmatch(r"#(\d+|[^\W\d]\S*)", first)
    return bool(named) and width > 1 and looks_like_data(cells, width)


def possible_headers(rows: Iterable[Row], *, spaced: bool) -> Iterator[Row]:
    """Without the comments, but for one that has a word over each column of the rows below."""
    held: list[Row] = []
    for line, cells in rows:
        if not is_marked(cells):
            if held and filled(cells):
                yield from _heading(held, cells)
                held = []
            if not held:
                yield line, cells
        elif is_a_name(cells, len(cells)) or (not spaced and len(filled(cells)) > 1):
            held = []
            yield line, cells
        else:
            held.append((line, unmarked(cells)))


def _heading(comments: list[Row], below: list[Cell]) -> list[Row]:
    worded = [row for row in comments if not _RULER.fullmatch("".join(map(str, row[1])))]
    last = worded[-2:] if worded and is_unit_row(worded[-1][1]) else worded[-1:]
    # A date and its time may be two cells under one heading.
    widths = {len(below)}
    if DATE.fullmatch(str(below[0])):
        widths.add(len(below) - 1)
    is_data = any(map(is_one_number, below)) or is_unit_row(below)
    if last and is_data and len(last[0][1]) in widths and not any(map(is_number, last[0][1])):
        return last
    return []
