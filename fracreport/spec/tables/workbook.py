"""The sheets of an xlsx workbook as grids."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ...errors import BadValueError, quoted
from .. import limits
from .grids import Cell, Grid, Row, too_many

ZIP_MARK, OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "Save it as xlsx or CSV, without a password."
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+(\d+))"[^>]*><f(?:[^<]*</f>|[^>]*/>)(?:<v ?/>|<v></v>)?</c>'
)
# What is read whole, rather than row by row, is held to a tighter limit.
_PART_BYTES = 30 * limits.MEGABYTE


def workbook_grids(data: bytes, sheet: str | None) -> list[Grid]:
    if data.startswith(OLD_EXCEL_MARK):
        raise BadValueError("This is an old or encrypted Excel file.", _SAVE_AS)
    import openpyxl

    with _damage_explained():
        _inspect(zipfile.ZipFile(io.BytesIO(data)))
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        sheets = [one for one in book.worksheets if sheet or one.sheet_state == "visible"]
    chosen = [
        one for one in sheets if not sheet or one.title.strip().casefold() == sheet.casefold()
    ]
    if not chosen:
        names = ", ".join(quoted(one.title) for one in sheets)
        raise BadValueError(f"There is no sheet {quoted(sheet or '')}.", f"Name one of: {names}.")
    return [
        Grid(f"Workbook, sheet {quoted(one.title)}", partial(_rows, one), sheet=one.title)
        for one in chosen
    ]


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features of Excel that do not bear on values
            yield
    except BadValueError:
        raise
    except Exception:  # a damaged archive fails in many ways
        raise BadValueError("This is not an xlsx workbook, or it is damaged.", _SAVE_AS) from None


def _inspect(archive: zipfile.ZipFile) -> None:
    """Sizes are as the archive declares them; `zipfile` never reads past a declared size."""
    parts = archive.infolist()
    sheets = [part for part in parts if re.search(r"worksheets/[^/]+\.xml$", part.filename)]
    others = (p for p in parts if p not in sheets and p.filename.endswith((".xml", ".rels")))
    if sum(part.file_size for part in parts) > limits.XLSX_EXPANDED_BYTES or any(
        part.file_size > _PART_BYTES for part in others
    ):
        raise BadValueError(
            "The workbook expands past the limit of "
            f"{limits.XLSX_EXPANDED_BYTES // limits.MEGABYTE} MB, "
            f"or {_PART_BYTES // limits.MEGABYTE} MB of text or styles.",
            "Save the one sheet as CSV.",
        )
    for part in sheets:
        content = archive.read(part)
        if content.count(b"<c ") + content.count(b"<c>") > limits.TABLE_CELLS:
            raise too_many("cells", limits.TABLE_CELLS)
        if re.search(rb'<row r="(\d{8}|[2-9]\d{6})', content):
            raise too_many("rows", limits.TABLE_ROWS)
        found = (m for m in _UNCALCULATED.finditer(content) if b't="str"' not in m[0])
        if formula := next(found, None):
            raise BadValueError(
                f"Cell {formula[1].decode()} holds a formula that was never calculated.",
                "Open the workbook in a spreadsheet program and save it again.",
                int(formula[2]),
            )


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # the size that a file states is often wrong
    rows = enumerate(sheet.iter_rows(), start=1)
    while True:
        with _damage_explained():
            batch = [
                (n, list(map(_cell, cells)))
                for _, (n, cells) in zip(range(200), rows, strict=False)
            ]
        if not batch:
            return
        if batch[-1][0] > 2**20:
            raise too_many("rows", limits.TABLE_ROWS)
        yield from batch


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    # A cell that shows 2 % holds 0.02; as text it keeps its unit, whatever the heading says.
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    return f"{100 * value:.14e} %" if percent else float(value)
