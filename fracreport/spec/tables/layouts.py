"""Tables whose header is not found by its words: by their shape, or laid out across."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, zip_longest

from ...errors import BadValueError
from .. import limits
from ..document.spelling import Spelling
from ..units import TEMPERATURE
from .cells import Cell, Row, filled, is_one_number, is_unit_row
from .finding import (
    Header,
    Recogniser,
    candidate_rows,
    find_header,
    headings_of,
    refuse_several_sheets,
    words_of,
)
from .grids import Grid
from .headings import Heading

_ENOUGH_ROWS = 30


def header_by_shape(grids: list[Grid], spelling: Spelling) -> Header | None:
    """Of the largest block of rows with numbers: the row of words above it, if there is one."""
    best = [max(found, key=_size) for grid in grids if (found := list(_blocks(grid)))]
    if not best:
        return None
    largest, header = max(best, key=_size)
    refuse_several_sheets([one for size, one in best if 2 * size >= largest], spelling)
    return header


def header_by_loose_words(
    grids: list[Grid], recognise: Recogniser, spelling: Spelling
) -> Header | None:
    """Everyday words turn up wherever spaces cut a heading to pieces, so spaces come last."""
    found = find_header([grid for grid in grids if grid.separator != "space"], recognise, spelling)
    return found if found and found.recognised > 1 else find_header(grids, recognise, spelling)


def header_across(
    grids: list[Grid], holds_results: Callable[[Heading], bool], spelling: Spelling
) -> Header | None:
    """Of a table with its headings down the side, and a column for each specimen."""
    headers = [header for grid in grids if (header := _turned(grid, holds_results))]
    refuse_several_sheets(headers, spelling)
    return headers[0] if headers else None


def _size(block: tuple[float, Header]) -> float:
    return block[0]


def _first_rows(grid: Grid) -> list[Row]:
    rows: list[Row] = []
    with suppress(BadValueError):  # reported if this grid is chosen
        for line, cells in islice(candidate_rows(grid), limits.PREAMBLE_ROWS):
            if filled(cells):
                rows.append((line, cells[: limits.TABLE_COLUMNS]))
    return rows


def _blocks(grid: Grid) -> Iterator[tuple[float, Header]]:
    rows = _first_rows(grid)
    patterns = [list(map(is_one_number, cells)) for _, cells in rows]
    numbers = list(map(sum, patterns))
    for index, (_, cells) in enumerate(rows):
        if numbers[index] >= 3 and len(words_of(cells)) == len(filled(cells)) > numbers[index]:
            is_first = index == 0 or not numbers[index - 1]
            if is_first and patterns[index + 1 : index + 2] != [patterns[index]]:
                numbers[index] = 0
    for index, (line, cells) in enumerate(rows):
        given = filled(cells)
        bare = numbers[index] == len(given) and (index == 0 or numbers[index - 1] < len(given))
        opens = numbers[index] > 0 and (index == 0 or not numbers[index - 1])
        cut_wrongly = any(re.search("[;\t|]", str(cell)) for cell in cells)
        bare |= opens and not cut_wrongly and patterns[index + 1 : index + 2] == [patterns[index]]
        if not bare and (numbers[index] or is_unit_row(cells)):
            continue
        first = index if bare else index + 1
        if first < len(rows) and is_unit_row(rows[first][1]):
            first += 1
        length = [*numbers[first : first + _ENOUGH_ROWS], 0].index(0)
        width = max((len(filled(row)) for _, row in rows[first : first + length]), default=0)
        if bare:
            # A header wins a tie, even one that repeats a heading.
            count = max(len(row) for _, row in rows[first : first + length])
            headings = [Heading(i, f"column {i + 1}", f"column {i + 1}") for i in range(count)]
            yield width * length / 2.5, Header(grid, line - 1, headings, 0, present=False)
        elif length:
            last = max(i for i, cell in enumerate(cells) if cell != "")
            if last == 0 < width - 1:
                continue  # a title
            headings = headings_of(cells)
            yield min(len(given), width) * length, Header(grid, line, headings, 0)


def _turned(grid: Grid, holds_results: Callable[[Heading], bool]) -> Header | None:
    def gives_results(cells: list[Cell]) -> bool:
        label, *rest = filled(cells)
        return holds_results(Heading.of(0, str(label))) and any(map(is_one_number, rest))

    rows = _first_rows(grid)
    results = [cells for _, cells in rows if gives_results(cells)]
    if not results:
        return None
    whole = dict(islice(grid.rows(), limits.TABLE_COLUMNS + 1))
    if len(whole) > limits.TABLE_COLUMNS:
        return None
    side = results[0].index(filled(results[0])[0])
    whole = _labelled(whole, side, next(line for line, cells in rows if cells is results[0]))
    # A label with one value, such as the temperature, holds for every specimen.
    block = [
        (line, cells[side:])
        for line, cells in whole.items()
        if (given := filled(cells))
        and cells[side : side + 1] not in ([], [""])
        and (sum(not is_unit_row([cell]) for cell in given[1:]) > 1 or gives_results(cells))
    ]
    lines = tuple(line for line, _ in block)
    columns = list(zip_longest(*(cells for _, cells in block), fillvalue=""))
    others = [(line, cells) for line, cells in whole.items() if line not in lines]
    header_line = max(whole) + 1
    turned = [*others, *enumerate(map(list, columns), start=header_line)]
    description = f"{grid.description}, with its headings down the side"
    grid = replace(grid, description=description, rows=lambda: iter(turned), turned=lines)
    return Header(grid, header_line, [Heading.of(i, str(c)) for i, c in enumerate(columns[0])], 1)


def _labelled(rows: dict[int, list[Cell]], side: int, results: int) -> dict[int, list[Cell]]:
    """A line with no label names the specimens, or their temperatures, if it comes first."""
    labelled = dict(rows)
    for line, cells in rows.items():
        given = filled(cells[side:])
        if not given or cells[side] != "":
            continue
        if line > results and any(map(is_one_number, given)):
            message = "This line has numbers but no heading, so they would be lost."
            raise BadValueError(message, "Put each quantity on one line, with its heading.", line)
        degrees = any(
            TEMPERATURE.knows(str(cell).lstrip("+-−–0123456789., ")) and is_one_number(cell)
            for cell in given
        )
        label = "Temperature" if degrees else "Specimen"
        labelled[line] = [*cells[:side], label, *cells[side + 1 :]]
    return labelled
