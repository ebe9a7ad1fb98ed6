"""The cells of a column as numbers in working units."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError
from ...trace.evaluation import Array, finite
from ..document.spelling import Spelling
from ..kinds import Quantity
from ..units import Dimension
from .cells import Cell
from .decimal_marks import point_is_decimal, refuse_ambiguous

_PLAIN = r"-?[0-9]{1,15}(?:%s[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?"
_PLAIN_NUMBERS = {mark: re.compile(_PLAIN % re.escape(mark)) for mark in ".,"}
_WHOLE_NUMBER = re.compile(r"-?[0-9]{1,15}")


@dataclass(frozen=True)
class Notation:
    """How a file writes its numbers. `mark` is its decimal mark, if that is known."""

    mark: str | None
    mark_is_stated: bool
    separator: str | None
    spelling: Spelling

    def read(
        self, cells: list[Cell], quantity: Quantity, unit: str
    ) -> tuple[Array, dict[int, BadValueError]]:
        values = self._plain_numbers(cells, quantity.dimension, unit)
        unusual = np.flatnonzero(~((quantity.least <= values) & (values <= quantity.most)))
        known: dict[Cell, float | BadValueError] = {"": np.nan}
        faults = {}
        for row in unusual.tolist():
            cell = cells[row]
            if cell not in known:
                try:
                    known[cell] = self._number(cell, quantity, unit)
                except BadValueError as error:
                    known[cell] = error.with_traceback(None)
            read = known[cell]
            if isinstance(read, BadValueError):
                faults[row], read = read, np.nan
            values[row] = read
        return values, faults

    def _plain_numbers(self, cells: list[Cell], dimension: Dimension, unit: str) -> Array:
        """The quick way, for cells that are only digits and leave no doubt; NaN for the others."""
        size = dimension.unit(unit) if dimension.knows(unit) else None
        if size is None or size.offset:
            return np.full(len(cells), np.nan)
        mark = self.mark or "."
        is_plain = _PLAIN_NUMBERS[mark].fullmatch
        if not self.mark and not point_is_decimal(None, self.separator):
            is_plain = _WHOLE_NUMBER.fullmatch
        numbers = (
            cell
            if isinstance(cell, float)
            else (float(cell.replace(",", ".")) if is_plain(cell) else np.nan)
            for cell in cells
        )
        values = np.fromiter(numbers, float, len(cells))
        with np.errstate(over="ignore"):
            return finite(values * float(size.factor.numerator) / float(size.factor.denominator))

    def _number(self, cell: Cell, quantity: Quantity, unit: str) -> float:
        text, mark = (repr(cell), ".") if isinstance(cell, float) else (cell, self.mark)
        if isinstance(cell, str) and not self.mark_is_stated:
            refuse_ambiguous(text, mark, self.separator, self.spelling)
        value = quantity.dimension.read(text, unit, mark)
        return quantity.checked(value, f"{text} {unit}".strip() if text[-1].isdigit() else text)
