"""The sheets of an xlsx workbook as grids."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice, repeat, starmap
from typing import Any

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import Spelling
from .grids import Cell, Grid, Row, Uncalculated, chosen_sheets, shown_number, too_many

ZIP_MARK = b"PK\x03\x04"
_SAVE_AS = "Save it as xlsx or CSV, without a password."
_RESULT = re.compile(rb"(?:</f>|<f\b[^<>]*/>)\s*(?:<v>([^<]*))?")
_PROPERTIES = "docProps/app.xml"
# What is read whole, rather than row by row, is held to a tighter limit.
_PART_BYTES = 30 * limits.MEGABYTE


def workbook_grids(data: bytes, sheet: str | None, spelling: Spelling) -> list[Grid]:
    import openpyxl

    def opened(*, results: bool) -> Any:
        stream = io.BytesIO(data)
        return openpyxl.load_workbook(stream, read_only=True, data_only=results, keep_links=False)

    with _damage_explained():
        archive = zipfile.ZipFile(io.BytesIO(data))
        no_results = _stand_ins(archive, _formula_results(archive))
        book, formulas = opened(results=True), opened(results=False) if no_results else None
        visible = {one.title: one.sheet_state == "visible" for one in book.worksheets}
    return [
        Grid(
            f"Workbook, sheet {quoted(title)}",
            partial(_rows, book[title], formulas and formulas[title], no_results),
            sheet=title,
        )
        for title in chosen_sheets(visible, sheet, spelling)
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


def _formula_results(archive: zipfile.ZipFile) -> set[bytes]:
    """Within limits on the sizes that the archive declares; `zipfile` never reads past those."""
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
    results: set[bytes] = set()
    for part in sheets:
        content = archive.read(part)
        if content.count(b"<c ") + content.count(b"<c>") > limits.TABLE_CELLS:
            raise too_many("cells", limits.TABLE_CELLS)
        if re.search(rb'<row r="(\d{8}|[2-9]\d{6})', content):
            raise too_many("rows", limits.TABLE_ROWS)
        results.update(_RESULT.findall(content))
    return results


def _stand_ins(archive: zipfile.ZipFile, results: set[bytes]) -> tuple[int | None, ...]:
    """What formulas hold in place of a result: nothing or, from some scripts, a 0.

    Those scripts ask for a full calculation on opening. LibreOffice saves their zeros again
    without the request, and then every result is 0.
    """
    if b"0" in results:
        books = (name for name in archive.namelist() if name.endswith("workbook.xml"))
        asked = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(next(books)))
        about = archive.read(_PROPERTIES) if _PROPERTIES in archive.namelist() else b""
        if asked or (results <= {b"0", b""} and b"LibreOffice" in about):
            return None, 0
    return (None,) if b"" in results else ()


def _rows(sheet: Any, formulas: Any, stand_ins: tuple[int | None, ...]) -> Iterator[Row]:
    def row(cells: Any, sources: Any) -> list[Cell]:
        shown = list(map(_cell, cells))
        for index, (cell, source) in enumerate(zip(cells, sources, strict=False)):
            if source.data_type == "f" and cell.value in stand_ins and cell.data_type != "str":
                shown[index] = Uncalculated(f"={source.coordinate}")
        return shown

    for one in filter(None, (sheet, formulas)):
        one.reset_dimensions()  # the size that a file states is often wrong
    pairs = zip(sheet.iter_rows(), formulas.iter_rows() if formulas else repeat(()), strict=False)
    rows = enumerate(starmap(row, pairs), start=1)
    while True:
        with _damage_explained():
            batch = list(islice(rows, 200))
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
    return shown_number(value, cell.number_format or "")
