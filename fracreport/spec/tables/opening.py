"""From a file's bytes to its table, with an account of each line that is no row of it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, takewhile
from typing import Any

from ...errors import BadValueError, quoted
from .. import limits
from ..document.spelling import Spelling
from . import comments
from .cells import DATE, Cell, Row, filled
from .finding import Header, Recogniser, body, find_header
from .grids import Grid, text_grids
from .headings import listed
from .layouts import header_by_shape
from .old_workbook import OLD_EXCEL_MARKS, old_workbook_grids, old_workbook_sheets
from .roles import TableKind
from .separators import plausible
from .table import Table
from .workbook import ZIP_MARK, workbook_grids, workbook_sheets

# A Campbell logger says under its units how each column was sampled.
_PROCESSING = {"", "Smp", "Avg", "Min", "Max", "Tot", "Std"}
_CLOCK = re.compile(r"\d{1,2}:\d\d\S*")
_AFTER_THE_CLOCK = re.compile(r"[AaPp][Mm]|Z|UTC|GMT|[-+]\d\d:\d\d")


@dataclass
class Opened:
    """`commented` are the lines of comments that look like rows."""

    table: Table
    grid: Grid
    unit_row: bool
    empty: int = 0
    comments: int = 0
    repeated_headers: int = 0
    commented: list[int] = field(default_factory=list)

    @property
    def description(self) -> str:
        table, grid = self.table, self.grid
        if grid.turned:
            return f"{grid.description}; {len(table.rows)} columns."
        words = f"{grid.description}; "
        words += "header on line" if table.headed else "no header, from line"
        words += f" {table.header_line}"
        if self.unit_row:
            words += ", with a row of units"
        words += f"; {len(table.rows)} rows"
        others = {
            "empty": self.empty,
            "of comment": self.comments,
            "that repeat the header": self.repeated_headers,
        }
        return words + "".join(f", and {n} {kind}" for kind, n in others.items() if n) + "."


def open_file(
    name: str,
    data: bytes,
    options: Mapping[str, Any],
    kind: TableKind,
    recognise: Recogniser,
    named: Sequence[str],
    spelling: Spelling,
) -> Opened:
    sheet, encoding = options.get("sheet"), options.get("encoding")
    if data.startswith(ZIP_MARK):
        grids = workbook_grids(data, sheet, spelling)
    elif data.startswith(OLD_EXCEL_MARKS):
        grids = old_workbook_grids(data, sheet, encoding, spelling)
    else:
        grids = text_grids(data, encoding, options.get("separator"), spelling)
        grids = plausible(grids, options.get("decimal"), named, spelling)
    header = kind.second_look(grids, find_header(grids, recognise, spelling), recognise, spelling)
    if header is None:
        raise _no_header(grids, kind.wanted, spelling)
    opened = _below(name, header)
    table = opened.table
    table.spelling = spelling
    table.stated_mark = {"point": ".", "comma": ","}.get(options.get("decimal", ""))
    table.stated_units = {key: entry.value for key, entry in options.get("units", {}).items()}
    return opened


def sheet_names(data: bytes) -> list[str]:
    """None for a text file, or for a workbook so damaged that reading it will say so."""
    with suppress(BadValueError):
        if data.startswith(ZIP_MARK):
            return workbook_sheets(data)
        if data.startswith(OLD_EXCEL_MARKS):
            return old_workbook_sheets(data)
    return []


def _below(name: str, header: Header) -> Opened:
    grid = header.grid
    headings, unit_row, rows = body(header)
    start = header.line if header.present else header.line + 1
    line = grid.turned[0] if grid.turned else start
    table = Table(name, line, headings, [], [], grid.separator)
    table.headed, table.turned = header.present, grid.turned
    table.preamble = list(takewhile(lambda row: row[0] < start, grid.rows()))
    table.filled = {} if grid.turned else dict(grid.merged)
    opened = Opened(table, grid, unit_row)
    _take_rows(opened, rows)
    if not table.rows:
        raise BadValueError("There are no rows below the header.", "Fill it in.", line)
    if grid.turned:
        table.lines = [line] * len(table.rows)
    if grid.separator == "space" and header.present:
        _join_dates_and_times(table)
    return opened


def _take_rows(opened: Opened, rows: Iterable[Row]) -> None:
    table, grid = opened.table, opened.grid
    texts, merged = [one.text for one in table.headings], table.filled
    for line, cells in rows:
        first = cells[0] if cells else ""
        if first == "" and not filled(cells):
            opened.empty += 1
        elif merged and all(cell == "" or (line, at) in merged for at, cell in enumerate(cells)):
            opened.empty += 1  # the lower half of a row of merged cells
        elif (not table.rows and opened.unit_row and set(cells) <= _PROCESSING) or (
            first == texts[0] and filled(cells) == filled([*texts])
        ):
            opened.repeated_headers += 1
        elif (
            isinstance(first, str) and first[:1] in comments.OPENERS and _is_comment(opened, cells)
        ):
            opened.comments += 1
            if comments.looks_like_data(cells, len(texts)):
                opened.commented.append(line)
        else:
            table.rows.append(comments.unmarked(cells) if grid.separator == "space" else cells)
            table.lines.append(line)


def _is_comment(opened: Opened, cells: list[Cell]) -> bool:
    if opened.grid.turned or not comments.is_marked(cells):
        return False
    # In a sheet, or with a number for a name, it is a row that has no values yet.
    if re.fullmatch(r"#\s?\d+", str(cells[0])) and opened.grid.separator != "space":
        return len(opened.table.headings) == 1
    return not comments.is_a_name(cells, len(opened.table.headings))


def _join_dates_and_times(table: Table) -> None:
    """The space between them parts no columns, unless each has a heading."""
    first = list(map(str, table.rows[0]))
    dates = [at for at, cell in enumerate(first[:-1]) if DATE.fullmatch(cell)]
    if not dates or not _CLOCK.fullmatch(first[dates[0] + 1]):
        return
    spare, end = len(first) - len(table.headings), dates[0] + 2
    if end < len(first) and _AFTER_THE_CLOCK.fullmatch(first[end]):
        end += 1
    if 0 < spare < end - dates[0]:
        span = slice(end - spare - 1, end)
        for cells in table.rows:
            cells[span] = [" ".join(map(str, cells[span]))]


def _no_header(grids: list[Grid], wanted: str, spelling: Spelling) -> BadValueError:
    header = header_by_shape(grids, spelling)
    if header is not None and header.present:
        message = f"No header with {wanted} was found; the headings are {listed(header.headings)}."
        return BadValueError(message, "Rename them.", header.line)
    rows = (row for grid in grids[:1] for row in islice(grid.rows(), limits.PREAMBLE_ROWS))
    texts = ((line, list(map(str, filled(cells)))) for line, cells in rows)
    line, cells = next((row for row in texts if row[1]), (1, []))
    if not cells:
        return BadValueError("The file is empty.", f"Give a table with {wanted}.", 1)
    return BadValueError(
        f"No header with {wanted} was found; the file starts {quoted(' '.join(cells))}.",
        "Add a line of headings above the rows.",
        line,
    )
