"""The value of a merged cell, repeated down the rows of data that it spans.

It is never repeated across, so a title stays one cell and a result counts for one column.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .. import limits
from .cells import Cell, Row, is_reading, is_unit_row
from .grids import Grid, Uncalculated, too_many

# Is told a covered cell's line and column, and the line of the cell that covers it.
_Note = Callable[[int, int, int], None]
# By column, the covered lines and the first line of each; compact, since there may be millions.
_Columns = dict[int, tuple["array[int]", "array[int]"]]


class Area(NamedTuple):
    """Lines from 1 and columns from 0, both ends included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass(frozen=True, slots=True)
class _Merge:
    area: Area
    value: Cell
    is_amount: bool
    # Its first row has amounts, or continues a table.
    starts_in_data: bool


def with_merged_cells(grid: Grid, areas: Sequence[Area]) -> Grid:
    """`merged` also has the cells beside an amount that is merged across. Those stay blank."""
    if not areas:
        return grid
    merged = _Merged(grid.rows, sorted(areas))
    return replace(grid, rows=merged.rows, merged=merged)


class _Merged(Mapping[tuple[int, int], int]):
    """Noted as the rows are read, or on first use: most sheets are only glanced at."""

    def __init__(self, stored_rows: Callable[[], Iterator[Row]], areas: list[Area]) -> None:
        self._stored_rows, self._areas = stored_rows, areas
        self._last_line = max(area.bottom for area in areas)
        self._found: _Columns | None = None

    def rows(self) -> Iterator[Row]:
        found: _Columns = {}

        def note(line: int, column: int, first_line: int) -> None:
            if column not in found:
                found[column] = array("i"), array("i")
            lines, first_lines = found[column]
            if not lines or lines[-1] != line:
                lines.append(line)
                first_lines.append(first_line)

        for row in _repeated(self._stored_rows, self._areas, note):
            if row[0] >= self._last_line:
                self._found = found
            yield row
        self._found = found

    @property
    def _by_column(self) -> _Columns:
        if self._found is None:
            for line, _ in self.rows():
                if line >= self._last_line:
                    break
        assert self._found is not None
        return self._found

    def __getitem__(self, cell: tuple[int, int]) -> int:
        line, column = cell
        lines, first_lines = self._by_column[column]
        index = bisect_left(lines, line)
        if index == len(lines) or lines[index] != line:
            raise KeyError(cell)
        return first_lines[index]

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return ((line, column) for column, (lines, _) in self._by_column.items() for line in lines)

    def __len__(self) -> int:
        return sum(len(lines) for lines, _ in self._by_column.values())


def _repeated(rows: Callable[[], Iterator[Row]], areas: list[Area], note: _Note) -> Iterator[Row]:
    """A row with nothing of its own is only the lower half of the one above, and stays empty."""
    merges: dict[int, _Merge] = {}
    above: list[Cell] = []
    begun = width = covered = 0
    for line, cells in rows():
        if not _count(cells):
            yield line, cells
            continue
        width, shown = max(width, len(cells)), cells
        if merges := {left: one for left, one in merges.items() if one.area.bottom >= line}:
            shown = _filled_in(line, cells, merges.values(), note)
        while begun < len(areas) and areas[begun].top <= line:
            area = areas[begun]
            begun += 1
            if area.top == line and _at(cells, area.left) != "":
                merges[area.left] = _merge(area, shown, above)
        for merge in merges.values():
            beside = range(merge.area.left + 1, min(merge.area.right + 1, width))
            covered += 1 + len(beside)
            if beside and merge.is_amount and _at(shown, merge.area.left) == merge.value:
                for column in beside:
                    if _at(shown, column) == "":
                        note(line, column, merge.area.top)
        if covered > limits.TABLE_CELLS:
            raise too_many("cells", limits.TABLE_CELLS, line)
        # A copy, since whoever takes a row may change it.
        above = list(shown)
        yield line, shown


def _merge(area: Area, cells: list[Cell], above: list[Cell]) -> _Merge:
    value = cells[area.left]
    is_amount = _is_amount(value)
    continues = _at(above, area.left) != "" and _count(above) >= _count(cells)
    return _Merge(area, value, is_amount, is_amount or continues or any(map(_is_amount, cells)))


def _filled_in(line: int, cells: list[Cell], merges: Iterable[_Merge], note: _Note) -> list[Cell]:
    own = [cell for cell in cells if cell != ""]
    if _holds_units(own):
        return cells
    # Under a heading such as Charpy energy, 1, 2 and 3 number the specimens.
    amounts = [cell for cell in own if _is_amount(cell)]
    has_data = bool(amounts) and not _counts_from_one(amounts)
    shown = list(cells)
    for merge in merges:
        if has_data or merge.starts_in_data:
            column = merge.area.left
            shown.extend([""] * (column + 1 - len(shown)))
            if shown[column] in ("", merge.value):
                shown[column] = merge.value
                note(line, column, merge.area.top)
            else:
                # LibreOffice can keep a value under the merged cell. Either may be meant.
                shown[column] = f"{merge.value}, merged over {shown[column]}"
    return shown


def _holds_units(cells: list[Cell]) -> bool:
    """A single letter may as well name a specimen."""
    if float in map(type, cells):
        return False
    return is_unit_row([cell for cell in map(str, cells) if len(cell) > 1 or not cell.isalpha()])


def _counts_from_one(amounts: list[Cell]) -> bool:
    return len(amounts) > 1 and all(
        cell in (number, str(number)) for number, cell in enumerate(amounts, start=1)
    )


def _is_amount(cell: Cell) -> bool:
    return isinstance(cell, float | Uncalculated) or is_reading(cell)


def _at(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def _count(cells: list[Cell]) -> int:
    return len(cells) - cells.count("")
