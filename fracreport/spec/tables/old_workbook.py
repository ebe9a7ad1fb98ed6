"""The sheets of an xls workbook, which many testing machines still write, as grids."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import Spelling
from .grids import Cell, Grid, Row, chosen_sheets, shown_number, too_many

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
        sheets, cells = {}, 0
        for one in map(book.sheet_by_index, range(book.nsheets)):
            sheets[one.name] = one
            cells += sum(max(one.row_len(row), 1) for row in range(one.nrows))
            if cells > limits.TABLE_CELLS:
                raise too_many("cells", limits.TABLE_CELLS)
    visible = {title: not one.visibility for title, one in sheets.items()}
    return [
        Grid(f"Workbook (xls), sheet {quoted(title)}", partial(_rows, sheets[title]), sheet=title)
        for title in chosen_sheets(visible, sheet, spelling)
    ]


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


def _rows(sheet: Any) -> Iterator[Row]:
    import xlrd

    book = sheet.book

    @cache
    def number_format(style: int) -> str:
        key = book.xf_list[style].format_key if 0 <= style < len(book.xf_list) else None
        return (book.format_map[key].format_str or "") if key in book.format_map else ""

    def shown(cell: Any) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                return shown_number(cell.value, number_format(cell.xf_index))
            case xlrd.XL_CELL_DATE:
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
                return str(moment.time() if 0 <= cell.value < 1 else moment)
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return str(cell.value).strip()

    with _damage_explained():
        for row in range(sheet.nrows):
            yield row + 1, list(map(shown, sheet.row(row)))
