"""What a spec can say about a table's file, and opening the table accordingly."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice, takewhile

from ...errors import BadValueError, Place, quoted
from .. import limits
from ..document.spelling import Spelling
from ..kinds import Choice, Entries, FileName, Kind, MappingOf, Reading, Text
from .finding import Header, Recogniser, body, find_header
from .grids import SEPARATORS, Grid, text_grids
from .layouts import header_by_shape
from .old_workbook import OLD_EXCEL_MARKS, old_workbook_grids
from .table import Table, listed
from .workbook import ZIP_MARK, workbook_grids

# Given the header that its words mark, if any, a reader may choose another.
SecondLook = Callable[[list[Grid], Header | None, Spelling], Header | None]

FILE_KEYS: dict[str, Kind] = {
    "file": FileName(about="A CSV, text, xlsx or xls file, relative to the spec."),
    "sheet": Text(about="The sheet of a workbook."),
    "encoding": Text(40, about="The code page of a text file, such as cp1251."),
    "separator": Choice(tuple(SEPARATORS)),
    "decimal": Choice(("point", "comma"), {".": "point", ",": "comma"}),
    "units": MappingOf(Text(), Text(40), about="By column, the unit that the file does not give."),
}


@contextmanager
def open_table(
    entries: Entries,
    reading: Reading,
    recognise: Recogniser,
    wanted: str,
    second_look: SecondLook = lambda grids, found, spelling: found,
) -> Iterator[Table]:
    """`wanted` says what is looked for. A `BadValueError` raised inside is placed in the file."""
    options = {key: entry.value for key, entry in entries.items() if entry.value}
    spelling = reading.spelling
    try:
        name, data = reading.files.read(options.get("file", ""))
    except BadValueError as error:
        raise error.placed(entries["file"].place) from None
    try:
        sheet, encoding = options.get("sheet"), options.get("encoding")
        if data.startswith(ZIP_MARK):
            grids = workbook_grids(data, sheet, spelling)
        elif data.startswith(OLD_EXCEL_MARKS):
            grids = old_workbook_grids(data, sheet, encoding, spelling)
        else:
            grids = text_grids(data, encoding, options.get("separator"), spelling)
        header = second_look(grids, find_header(grids, recognise, spelling), spelling)
        if header is None:
            raise _no_header(grids, wanted, spelling)
        table = _table(name, header)
        table.spelling = spelling
        table.stated_mark = {"point": ".", "comma": ","}.get(options.get("decimal", ""))
        table.stated_units = {key: entry.value for key, entry in options.get("units", {}).items()}
        yield table
    except BadValueError as error:
        raise error.placed(Place(name)) from None


def _table(name: str, header: Header) -> Table:
    grid = header.grid
    headings, unit_row, rows = body(header)
    start = header.line + (not header.present)
    line = grid.turned[0] if grid.turned else start
    table = Table(name, line, headings, [], [], grid.separator)
    table.headed, table.turned = header.present, grid.turned
    table.preamble = list(takewhile(lambda row: row[0] < start, grid.rows()))
    empty = 0
    for number, cells in rows:
        if cells.count("") == len(cells):
            empty += 1
        else:
            table.rows.append(cells)
            table.lines.append(line if grid.turned else number)
    if not table.rows:
        raise BadValueError("There are no rows below the header.", "Fill it in.", line)
    above = f"header on line {line}" if header.present else f"no header, from line {line}"
    table.remarks.append(
        f"{grid.description}; {len(table.rows)} columns."
        if grid.turned
        else f"{grid.description}; {above}"
        + ", with a row of units" * unit_row
        + f"; {len(table.rows)} rows"
        + f", and {empty} empty" * bool(empty)
        + "."
    )
    return table


def _no_header(grids: list[Grid], wanted: str, spelling: Spelling) -> BadValueError:
    header = header_by_shape(grids, spelling)
    if header is not None and header.present:
        message = f"No header with {wanted} was found; the headings are {listed(header.headings)}."
        return BadValueError(message, "Rename them.", header.line)
    rows = (row for grid in grids[:1] for row in islice(grid.rows(), limits.PREAMBLE_ROWS))
    filled = ((line, [str(cell) for cell in cells if cell != ""]) for line, cells in rows)
    line, cells = next((row for row in filled if row[1]), (1, []))
    if not cells:
        return BadValueError("The file is empty.", f"Give a table with {wanted}.", 1)
    return BadValueError(
        f"No header with {wanted} was found; the file starts {quoted(' '.join(cells))}.",
        "Add a line of headings above the rows.",
        line,
    )
