"""What a spec can say about a table's file, and opening the table accordingly."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import takewhile

from ...errors import BadValueError, Place
from ..kinds import Choice, Entries, FileName, Kind, MappingOf, Reading, Text
from .finding import Recogniser, body, find_header
from .grids import SEPARATORS, text_grids
from .table import Table
from .workbook import OLD_EXCEL_MARK, ZIP_MARK, workbook_grids

FILE_KEYS: dict[str, Kind] = {
    "file": FileName(about="A CSV, text or xlsx file, relative to the spec."),
    "sheet": Text(about="The sheet of a workbook."),
    "encoding": Text(40, about="The code page of a text file, such as cp1251."),
    "separator": Choice(tuple(SEPARATORS)),
    "decimal": Choice(("point", "comma"), {".": "point", ",": "comma"}),
    "units": MappingOf(Text(), Text(40), about="By column, the unit that the file does not give."),
}


@contextmanager
def open_table(
    entries: Entries, reading: Reading, recognise: Recogniser, wanted: str
) -> Iterator[Table]:
    """A `BadValueError` raised inside is placed in the table's file."""
    options = {key: entry.value for key, entry in entries.items() if entry.value}
    try:
        name, data = reading.files.read(options.get("file", ""))
    except BadValueError as error:
        raise error.placed(entries["file"].place) from None
    try:
        if data.startswith((ZIP_MARK, OLD_EXCEL_MARK)):
            grids = workbook_grids(data, options.get("sheet"))
        else:
            grids = text_grids(data, options.get("encoding"), options.get("separator"))
        header = find_header(grids, recognise, wanted)
        headings, unit_row, rows = body(header)
        table = Table(name, header.line, headings, [], [], header.grid.separator)
        table.preamble = list(takewhile(lambda row: row[0] < header.line, header.grid.rows()))
        empty = 0
        for line, cells in rows:
            if cells.count("") == len(cells):
                empty += 1
            else:
                table.rows.append(cells)
                table.lines.append(line)
        if not table.rows:
            raise BadValueError("There are no rows below the header.", "Fill it in.", header.line)
        units = {column: entry.value for column, entry in options.get("units", {}).items()}
        remark = (
            f"{header.grid.description}; header on line {header.line}"
            + ", with a row of units" * unit_row
            + f"; {len(table.rows)} rows"
            + f", and {empty} empty" * bool(empty)
        )
        mark = {"point": ".", "comma": ","}.get(options.get("decimal", ""))
        yield replace(table, stated_mark=mark, stated_units=units, remarks=[remark + "."])
    except BadValueError as error:
        raise error.placed(Place(name)) from None
