"""The sheets of an xlsx workbook as grids."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial

from ...errors import BadValueError, quoted
from ..document.spelling import Spelling
from . import xlsx_markup
from .cells import Row
from .grids import Grid, chosen_sheets
from .merged_cells import with_merged_cells
from .stored_results import Trust
from .xlsx_package import Package
from .xlsx_rows import sheet_rows

ZIP_MARK = b"PK\x03\x04"
_SAVE_AS = "Save it as xlsx or CSV, without a password."


def workbook_grids(data: bytes, sheet: str | None, spelling: Spelling) -> list[Grid]:
    with _damage_explained():
        package = Package(data)
        if not package.sheets:
            raise ValueError("no sheets")
        visible = {title: one.visible for title, one in package.sheets.items()}
        trust = cache(partial(_trust, package))
        return [_grid(package, title, trust) for title in chosen_sheets(visible, sheet, spelling)]


def workbook_sheets(data: bytes) -> list[str]:
    with _damage_explained():
        return list(Package(data).sheets)


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except BadValueError:
        raise
    except Exception:  # a damaged archive fails in many ways
        raise BadValueError("This is not an xlsx workbook, or it is damaged.", _SAVE_AS) from None


def _grid(package: Package, title: str, trust: Callable[[], Trust]) -> Grid:
    part = package.sheets[title].part
    content = package.content(part)
    xlsx_markup.refuse_too_large(content)

    def rows() -> Iterator[Row]:
        with _damage_explained():
            yield from sheet_rows(package, part, trust)

    codes = ", with escapes or special formats" if package.has_special_codes(content) else ""
    grid = Grid(
        f"Workbook, sheet {quoted(title)}{codes}",
        rows,
        sheet=title,
        hidden_rows=xlsx_markup.hidden_rows(content),
        hidden_columns=xlsx_markup.hidden_columns(content),
    )
    return with_merged_cells(grid, xlsx_markup.merged_areas(content))


def _trust(package: Package) -> Trust:
    """Most scripts ask for a full calculation on opening.

    LibreOffice saves their zeros again without the request, and then every result is 0.
    """
    if package.asks_for_calculation:
        return Trust(in_empty_text=False, in_zero=False)
    calculated = any(
        result not in (b"", b"0", b"0.0")
        for sheet in package.sheets.values()
        for result in xlsx_markup.formula_results(package.content(sheet.part))
    )
    return Trust(
        in_empty_text=calculated or package.names_its_program,
        in_zero=calculated or not package.saved_by_libreoffice,
    )
