"""The rows of an xlsx sheet. A cell that is damaged becomes text, and spoils no other."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from .. import limits
from .cell_formats import shown_by, shown_iso
from .cells import Cell, Row
from .grids import too_many
from .merged_cells import Area
from .stored_results import Trust, uncalculated
from .xlsx_markup import LAST_COLUMN, area_of, column_index
from .xlsx_package import Attributes, Package, fed, local_name, unescaped, xml_parser

_DAMAGED = "#VALUE!"
_TRUTHS = {"0": "False", "1": "True", "false": "False", "true": "True"}
_GENERAL = shown_by("General", from_1904=False)
# With no function, text or other sheet in it, a sum cannot give an empty text.
_ARITHMETIC = re.compile(r"(?!.*\w\()(?=.*[\w)] *[-+*/^])[-+*/^()%$.\w ]+|[-+.\d]+")
_LONGEST_FORMULA = 500

_name = lru_cache(maxsize=256)(local_name)
_column = lru_cache(maxsize=1024)(column_index)


def sheet_rows(package: Package, part: str, trust: Callable[[], Trust]) -> Iterator[Row]:
    """Every line up to the last, with or without cells."""
    reader, last = _Reader(package, trust), 0
    parser = xml_parser(reader.start, reader.end, reader.pieces.append)
    with package.stream(part) as stream:
        more = True
        while more:
            more = fed(parser, stream)
            for row in reader.rows:
                for line in range(last + 1, row[0]):
                    yield line, reader.with_arrays(line, [])
                last = row[0]
                yield row
            reader.rows.clear()


class _Reader:
    def __init__(self, package: Package, trust: Callable[[], Trust]) -> None:
        self.rows: list[Row] = []
        self.pieces: list[str] = []
        self._package, self._trust = package, trust
        self._line, self._column = 0, -1
        self._cells: list[Cell] = []
        self._in_data = self._phonetic = False
        # Of the cell that is being read.
        self._cell: Attributes = {}
        self._stored: str | None = None
        self._formula: str | None = None
        self._fills: str | None = None
        # What array formulas with no result should have filled.
        self._arrays: list[Area] = []
        self._array_cells = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        name = _name(tag)
        self.pieces.clear()
        if not self._in_data:
            self._in_data = name == "sheetData"
        elif name == "c":
            self._cell, self._stored, self._formula = attributes, None, None
        elif name == "row":
            self._start_row(attributes)
        elif name == "f":
            self._fills = attributes.get("ref") if attributes.get("t") == "array" else None
        elif name == "rPh":
            self._phonetic = True

    def end(self, tag: str) -> None:
        if not self._in_data:
            return
        name = _name(tag)
        if name == "v":
            self._stored = self._stored or "".join(self.pieces)
        elif name == "c":
            self._end_cell()
        elif name == "row":
            self.rows.append((self._line, self.with_arrays(self._line, self._cells)))
        elif name == "t" and not self._phonetic:
            self._stored = (self._stored or "") + "".join(self.pieces)
            self._cell["t"] = "inlineStr"
        elif name == "f":
            self._formula = "".join(self.pieces)
        elif name == "rPh":
            self._phonetic = False
        elif name == "sheetData":
            self._in_data = False

    def with_arrays(self, line: int, cells: list[Cell]) -> list[Cell]:
        for area in self._arrays:
            self._array_cells += 1
            if area.top <= line <= area.bottom:
                self._array_cells += area.right - area.left
                cells.extend([""] * (area.right + 1 - len(cells)))
                for column in range(area.left, area.right + 1):
                    cells[column] = uncalculated(line, column)
        if self._array_cells > limits.TABLE_CELLS:
            raise too_many("cells", limits.TABLE_CELLS)
        return cells

    def _start_row(self, attributes: Attributes) -> None:
        line = int(float(attributes["r"])) if "r" in attributes else self._line + 1
        if line > limits.TABLE_ROWS:
            raise too_many("rows", limits.TABLE_ROWS)
        if line <= self._line:
            raise ValueError("the rows are out of order")
        self._line, self._column, self._cells = line, -1, []

    def _end_cell(self) -> None:
        reference = self._cell.get("r")
        if reference:
            self._column = _column(reference.rstrip("0123456789").replace("$", "").upper())
        elif self._column < LAST_COLUMN:
            self._column += 1
        else:
            raise too_many("columns", limits.TABLE_COLUMNS, self._line)
        cell: Cell
        if self._formula is not None and self._lacks_a_result(self._formula):
            cell = uncalculated(self._line, self._column)
            if self._fills and ":" in self._fills:
                self._arrays.append(area_of(self._fills))
        else:
            cell = self._value()
        cells, column = self._cells, self._column
        if column == len(cells):
            cells.append(cell)
        else:
            cells.extend([""] * (column + 1 - len(cells)))
            cells[column] = cell if cells[column] in ("", cell) else _DAMAGED

    def _lacks_a_result(self, formula: str) -> bool:
        if self._stored is None:
            return True
        kind = self._cell.get("t", "n")
        if kind in ("str", "inlineStr") and not self._stored:
            is_sum = len(formula) < _LONGEST_FORMULA and _ARITHMETIC.fullmatch(formula)
            return bool(is_sum) or not self._trust().in_empty_text
        if kind in ("str", "inlineStr"):
            return False
        stored = self._stored.strip()
        return not stored or (stored in ("0", "0.0") and kind != "s" and not self._trust().in_zero)

    def _value(self) -> Cell:
        kind, stored = self._cell.get("t", "n"), (self._stored or "").strip()
        if not stored:
            return _DAMAGED if kind == "e" else ""
        if kind == "n":
            try:
                number = float(stored)
            except ValueError:
                return stored
            return self._package.styles.get(self._cell.get("s", "0"), _GENERAL)(number)
        if kind == "s":
            strings = self._package.strings
            known = stored.isdecimal() and len(stored) < 10 and int(stored) < len(strings)
            return strings[int(stored)] if known else _DAMAGED
        if kind == "b":
            return _TRUTHS.get(stored, _DAMAGED)
        return shown_iso(stored) if kind == "d" else unescaped(stored).strip()
