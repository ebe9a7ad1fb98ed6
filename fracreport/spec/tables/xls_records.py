"""The records of an xls sheet on their way to xlrd, which tells no formula from its result."""

from __future__ import annotations

import struct
from collections.abc import Callable
from typing import Any

from .stored_results import Trust

_Record = tuple[int, int, bytes]

# [MS-XLS] 2.3 and 2.5.133. Excel since 2000 and LibreOffice write RecalcId; scripts do not.
_FORMULAS, _SHARED_STRING, _TRUTH_OR_ERROR = (0x0006, 0x0206, 0x0406), 0x00FD, 0x0205
_RECALC_ID = b"\xc1\x01\x08\x00\xc1\x01"
_NO_NUMBER, _EMPTY_TEXT, _VALUE_ERROR = b"\xff\xff", 3, b"\x0f\x01"
_WATCHED = frozenset((*_FORMULAS, _SHARED_STRING, _TRUTH_OR_ERROR))


class Watcher:
    """Notes the formulas whose result is in doubt, and turns a damaged cell into an error."""

    def __init__(self, book: Any) -> None:
        self._book, self._calculated = book, False
        self._empty: list[tuple[int, int, int]] = []
        self._zero: list[tuple[int, int, int]] = []
        self._sheet = 0
        self._next_record: Callable[[], _Record] = book.get_record_parts
        book.get_record_parts = self._record
        book._xf_index_to_xl_type_map = _NumberIfUnknown(book._xf_index_to_xl_type_map)

    def sheet(self, index: int) -> Any:
        self._sheet = index
        return self._book.sheet_by_index(index)

    def uncalculated(self, sheet: int) -> list[tuple[int, int]]:
        """Rows and columns, both from 0. Every sheet must have been read."""
        trust = self._trust()
        cells = [] if trust.in_empty_text else self._empty
        cells = cells if trust.in_zero else cells + self._zero
        return [(row, column) for its_sheet, row, column in cells if its_sheet == sheet]

    def _trust(self) -> Trust:
        """LibreOffice saves a script's zeros again, and then every result is 0."""
        if self._calculated or not (self._empty or self._zero):
            return Trust(in_empty_text=True, in_zero=True)
        by_a_spreadsheet = _RECALC_ID in self._book.mem
        by_libreoffice = self._book.user_name == "Calc"
        return Trust(by_a_spreadsheet, in_zero=by_a_spreadsheet and not by_libreoffice)

    def _record(self) -> _Record:
        record = self._next_record()
        kind, _, data = record
        if kind in _WATCHED and not self._is_sound(kind, data):
            return _TRUTH_OR_ERROR, 8, data[:6] + _VALUE_ERROR
        return record

    def _is_sound(self, kind: int, data: bytes) -> bool:
        if kind == _SHARED_STRING:
            return int.from_bytes(data[6:10], "little") < len(self._book._sharedstrings)
        if kind == _TRUTH_OR_ERROR:
            return data[7] <= 1
        row, column, _, result = struct.unpack_from("<HHH8s", data)
        if result.endswith(_NO_NUMBER) and result[0] > _EMPTY_TEXT:
            return False
        if result.endswith(_NO_NUMBER) and result[0] == _EMPTY_TEXT:
            self._empty.append((self._sheet, row, column))
        elif not any(result):
            self._zero.append((self._sheet, row, column))
        else:
            self._calculated = True
        return True


class _NumberIfUnknown(dict[int, int]):
    """The type of a number's cell, by its style."""

    def __missing__(self, style: int) -> int:
        import xlrd

        return int(xlrd.XL_CELL_NUMBER)
