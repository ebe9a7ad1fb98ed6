"""The ways in which a file may divide into rows of cells: one for each separator or sheet."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from ...errors import BadValueError, quoted
from .. import limits
from ..document.decoding import decode
from ..document.spelling import ASKED, Spelling
from .cells import Cell, Row

# A comma comes after the others, so that one column of decimal commas stays one column.
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_LONGEST_LINE = 100_000


@dataclass(frozen=True)
class Grid:
    description: str
    rows: Callable[[], Iterator[Row]]
    separator: str | None = None
    sheet: str | None = None
    marks: int = 0  # how often the separator occurs
    # Where the file's rows are the grid's columns: the line of each.
    turned: tuple[int, ...] = ()
    # Of a sheet: lines and columns (from 0) that are out of view.
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    # By line and column, the line of the merged cell whose value `rows` repeats there.
    merged: Mapping[tuple[int, int], int] = field(default_factory=dict)


class Uncalculated(str):
    """A workbook's formula that has no result. Its text is the cell's name."""

    def refusal(self) -> BadValueError:
        return BadValueError(
            f"Cell {self[1:]} holds a formula that was never calculated.",
            "Open the workbook in a spreadsheet program, recalculate all of it (Ctrl+Shift+F9 in "
            "LibreOffice) and save it; or put the value in its place.",
        )


def text_grids(
    data: bytes, encoding: str | None, separator: str | None, spelling: Spelling
) -> list[Grid]:
    text, encoding = decode(data, encoding, spelling)
    if re.match(r"\s*<(!doctype html|html|table|\?xml)", text[:200], re.IGNORECASE):
        message = "This is a web page or XML, whatever its name says."
        raise BadValueError(message, "Open it in a spreadsheet program; save it as xlsx or CSV.")
    if text.count("\n") > limits.TABLE_ROWS:
        raise too_many("rows", limits.TABLE_ROWS)
    # Excel writes, and obeys, such a first line.
    declared = re.match(r'"?sep=([\t;|,])', text)
    if declared and not separator:
        separator = next(name for name, mark in SEPARATORS.items() if mark == declared[1])
    return [
        Grid(
            f"Text in {encoding}, separated by {name}s",
            partial(_rows, text, name),
            name,
            marks=text.count(SEPARATORS[name]),
        )
        for name in ([separator] if separator else SEPARATORS)
        if separator or name == "tab" or SEPARATORS[name] in text
    ]


def chosen_sheets(visible: Mapping[str, bool], sheet: str | None, spelling: Spelling) -> list[str]:
    """The one that is named, or else all that are not hidden."""
    if not sheet:
        return [title for title, shown in visible.items() if shown]
    chosen = [title for title in visible if title.strip().casefold() == sheet.casefold()]
    if not chosen:
        raise BadValueError(
            f"There is no sheet {quoted(sheet)}; there are {', '.join(map(quoted, visible))}.",
            f"Name one, as in {spelling.option('sheet', ASKED)}.",
        )
    return chosen


def shown_number(value: float, number_format: str) -> Cell:
    """A cell that shows 2 % holds 0.02; as text it keeps its unit, whatever the heading says."""
    # After `_` a sign only gives its width to a space, and after `*` it fills the cell.
    percent = "%" in number_format and "%" in re.sub(
        r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format
    )
    return f"{100 * value:.14e} %" if percent else float(value)


def too_many(what: str, limit: int, line: int | None = None) -> BadValueError:
    message = f"The table has more than the limit of {limit} {what}."
    return BadValueError(message, "Split it, or leave out what is not needed.", line)


def _lines(text: str) -> Iterator[str]:
    for number, match in enumerate(_LINE.finditer(text), start=1):
        if match.end() - match.start() > _LONGEST_LINE:
            raise too_many("characters on a line", _LONGEST_LINE, number)
        yield match[0]


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == "space":
        yield from enumerate(map(_split_at_spaces, _lines(text)), start=1)
        return
    reader = csv.reader(_lines(text), delimiter=SEPARATORS[separator], skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallowed_rows(cells, SEPARATORS[separator]):
                raise csv.Error
            yield line, list(map(str.strip, cells))
            line = reader.line_num + 1
    except csv.Error:
        message = "A quotation mark opens here and is not closed, so the rows below would be lost."
        raise BadValueError(message, "Close it, or remove it.", line) from None


def _swallowed_rows(cells: list[str], mark: str) -> bool:
    """A quoted note may span lines, but not lines that look like rows of numbers."""
    row = re.compile(rf"\n(?:[^\n]*{re.escape(mark)} *)?[-+]?\d[\d.,]*(?:{re.escape(mark)}|\n)")
    return any(row.search(cell) for cell in cells)


def _split_at_spaces(line: str) -> list[Cell]:
    """At wide gaps if the line has any, since a heading or a value may hold a single space."""
    line = line.strip()
    if mark := re.match(r"(#+|//|!|%(?= \S+ \S)|%%+)\s+", line):
        first, *others = _split_at_spaces(line[mark.end() :].lstrip("#/!% \t"))
        return [f"# {first}", *others]
    wide = re.search(r"\s{2}", line) and not re.search(r"\d [-+.\d]", line)
    if line[:1] in ("[", "("):
        return list(line.split())
    return list(re.split(r"\s{2,}" if wide else r"\s+(?![\s\[(])", line))
