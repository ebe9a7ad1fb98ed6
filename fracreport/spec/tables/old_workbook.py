"""The sheets of an xls workbook, which many testing machines still write, as grids."""

from __future__ import annotations

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import count, repeat
from typing import Any

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import Spelling
from .cell_formats import BUILT_IN_FORMATS, Shown, shown_by
from .cells import Cell, Row
from .grids import Grid, chosen_sheets, too_many
from .merged_cells import Area, with_merged_cells
from .stored_results import uncalculated
from .xls_records import Watcher

# A compound file, and the bare streams of Excel 2 to 97.
OLD_EXCEL_MARKS = (
    b"\xd0\xcf\x11\xe0",
    *(bytes([9, *pair, 0]) for pair in ((0, 4), (2, 6), (4, 6), (8, 6), (8, 8), (8, 16))),
)


def old_workbook_grids(
    data: bytes, sheet: str | None, encoding: str | None, spelling: Spelling
) -> list[Grid]:
    import xlrd

    with _damage_explained():
        book = xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            encoding_override=encoding,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
        )
        watcher, sheets, cells = Watcher(book), {}, 0
        for one in map(watcher.sheet, range(book.nsheets)):
            sheets[one.name] = one
            cells += sum(max(one.row_len(row), 1) for row in range(one.nrows))
            if cells > limits.TABLE_CELLS:
                raise too_many("cells", limits.TABLE_CELLS)
    visible = {title: not one.visibility for title, one in sheets.items()}
    return [
        _grid(sheets[title], watcher.uncalculated(sheets[title].number))
        for title in chosen_sheets(visible, sheet, spelling)
    ]


def old_workbook_sheets(data: bytes) -> list[str]:
    import xlrd

    with _damage_explained():
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), on_demand=True)
        return list(book.sheet_names())


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except BadValueError:
        raise
    except Exception:  # a damaged file fails in many ways
        raise BadValueError(
            "This old or encrypted Excel file cannot be read: it has a password, or is damaged.",
            "Save it as xlsx or CSV, without a password.",
        ) from None


def _grid(sheet: Any, without_result: list[tuple[int, int]]) -> Grid:
    grid = Grid(
        f"Workbook (xls), sheet {quoted(sheet.name)}",
        partial(_rows, sheet, without_result),
        sheet=sheet.name,
        hidden_rows=frozenset(
            index + 1
            for index, row in sheet.rowinfo_map.items()
            if (row.hidden or not (row.height or row.has_default_height))
            and index < sheet.nrows
            and sheet.row_len(index)
        ),
        hidden_columns=frozenset(
            index
            for index, column in sheet.colinfo_map.items()
            if column.hidden or not column.width
        ),
    )
    areas = [Area(top + 1, end, left, beyond - 1) for top, end, left, beyond in sheet.merged_cells]
    return with_merged_cells(grid, areas)


def _rows(sheet: Any, without_result: list[tuple[int, int]]) -> Iterator[Row]:
    import xlrd

    book = sheet.book
    columns_without_result = defaultdict(list)
    for row, column in without_result:
        columns_without_result[row].append(column)

    @cache
    def by_style(style: int) -> Shown:
        key = book.xf_list[style].format_key if 0 <= style < len(book.xf_list) else 0
        code = book.format_map[key].format_str if key in book.format_map else None
        return shown_by(code or BUILT_IN_FORMATS.get(key, ""), from_1904=bool(book.datemode))

    def shown(kind: int, value: Any, row: int, column: int) -> Cell:
        match kind:
            case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
                return by_style(sheet.cell_xf_index(row, column))(value)
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(value))
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code.get(value, "#N/A"))
        return str(value).strip()

    with _damage_explained():
        for row in range(sheet.nrows):
            kinds, values = sheet.row_types(row), sheet.row_values(row)
            cells = list(map(shown, kinds, values, repeat(row), count()))
            for column in columns_without_result.get(row, ()):
                cells[column] = uncalculated(row + 1, column)
            yield row + 1, cells
