"""Marking a printed number against ours, by the rules of Annex D."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ..annex_d.cells import Cell, settled
from ..annex_d.printed import agrees


@dataclass(frozen=True)
class Difference:
    """One that is known. It covers only the value that this version is `recorded` to give.

    It is explained if the calculation that `reason` describes has `reproduced` the print.
    """

    recorded: str
    reason: str
    reproduced: float | None = None


@dataclass(frozen=True)
class Number:
    """`evidence` is as in Annex D, or `rough` for a number with one significant figure."""

    place: str
    quantity: str
    item: str
    printed: str
    evidence: str = "independent"
    # The printed number with only its significant figures, if its last zeros are not among them.
    figures: str | None = None

    def against(
        self, ours: float, difference: Difference | None = None, note: str | None = None
    ) -> Cell:
        cell = Cell(self.place, self.quantity, self.item, self.printed, "unexplained")
        if not math.isfinite(ours):
            return replace(cell, reason="There is no valid value.")
        cell = replace(cell, value=settled(ours))
        if self._is(ours):
            return replace(cell, status="agrees", evidence=self.evidence, reason=note)
        if difference is None or not agrees(ours, difference.recorded):
            return cell
        if difference.reproduced is None:
            return replace(cell, reason=difference.reason, known=True)
        if not self._is(difference.reproduced):
            return cell
        reproduced = settled(difference.reproduced)
        return replace(cell, status="differs", reason=difference.reason, reproduced=reproduced)

    def _is(self, value: float) -> bool:
        return math.isfinite(value) and agrees(value, self.figures or self.printed)


def has_changed(cell: Cell) -> bool:
    return cell.status == "unexplained" and not cell.known
