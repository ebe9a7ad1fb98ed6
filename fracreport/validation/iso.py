"""ISO 27306: the cells of Annex D as its own report marks them, and two places in Annex C."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ..annex_d import Annex
from ..annex_d.cells import Cell, settled
from ..constraint.formulas import ssy_ctod
from ..worksheet.symbols import E, a_0, nu, sigma_Y
from .marking import Difference, Number
from .running import last_value

_SAME_K = "Half-length of the centre crack of equal K, mm"


def iso_cells(annex: Annex) -> Iterator[Cell]:
    limit = last_value((ssy_ctod,), {a_0: 25, sigma_Y: 530, nu: 0.3, E: 206_000})
    yield Number(
        "C.1.3", "CTOD at the limit of small-scale yielding, mm", "25 mm thick", "0.01", "rough"
    ).against(limit, note="C.1.3 names no steel. That of D.3.1 is taken, with a_0 = 25 mm.")
    yield from _reference_cracks(annex)
    for cell in annex.cells:
        place = "Text of D.3" if cell.table == "text" else f"Table {cell.table}"
        value = None if cell.value is None else settled(cell.value)
        yield replace(cell, table=place, value=value)


def _reference_cracks(annex: Annex) -> Iterator[Cell]:
    for crack in annex.findings.reference_cracks:
        # The centre crack is the one with which the others are compared.
        evidence = "constant" if crack.panel == "CTCP" else "independent"
        ours = math.nan if crack.half_length is None else crack.half_length
        known = Difference(str(ours), "No cause is known.") if crack.known else None
        number = Number("Table C.1", _SAME_K, crack.panel, crack.printed, evidence)
        yield number.against(ours, known)
