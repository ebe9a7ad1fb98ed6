"""The flaws that are tried for one column of a table: its own, and those between them.

A row holds for every shorter flaw, and at a weld's toe a shorter one can be worse. A column holds
up to the next one's ligament, and a flaw with more ligament can become a deeper surface flaw.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...components.plate.reversals import ALWAYS_NEAR, NEAR_IN_HEIGHTS
from ...trace import Array, Mask, Symbol
from ...worksheet import factors
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import t
from .request import Position

# From one sample to the next.
_RISE = 1.25
# In walls. Beyond the longest, K at the surface no longer governs.
_SHORTEST, _LONGEST = 0.1, 4
_DEEPEST_LIGAMENT = 0.45


@dataclass(frozen=True)
class Samples:
    """Sizes as reported. A surface flaw's ligament is NaN."""

    lengths: Array
    ligaments: Array
    # The table has no cell for it.
    is_between: Mask
    # It has the column's own ligament.
    is_of_the_column: Mask


def samples_of(
    assessed: Worksheet, position: Position, rows: Sequence[float], next_ligament: float | None
) -> Samples:
    wall, own = float(assessed[t][0]), position.ligament or np.nan
    # A flaw may be as short as reported, and so is tried without the tolerance on its length.
    between = _rising(_SHORTEST * wall, min(rows[-1], _LONGEST * wall))
    between -= _given(assessed, factors.length_tolerance)
    flaws = [(length, own) for length in (*rows, *between)]
    own_count = len(flaws)
    if position.ligament is not None:
        last = min(next_ligament or np.inf, _DEEPEST_LIGAMENT * wall)
        deeper = [*_rising(_RISE * own, last), *_last_that_is_near(assessed, own, last)]
        flaws += [(length, ligament) for ligament in deeper for length in rows]
    lengths, ligaments = np.array(flaws).T
    order = np.arange(lengths.size)
    return Samples(lengths, ligaments, order >= len(rows), order < own_count)


def _rising(first: float, last: float) -> Array:
    if first >= last:
        return np.array([])
    return np.geomspace(first, last, int(np.log(last / first) / np.log(_RISE)) + 2)


def _last_that_is_near(assessed: Worksheet, first: float, last: float) -> list[float]:
    """The ligament up to which even the lowest flaw counts as near the surface."""
    tolerance = _given(assessed, factors.depth_tolerance)
    height = tolerance * (_given(assessed, factors.SIZE.symbol) or 1)
    ligament = max(ALWAYS_NEAR, NEAR_IN_HEIGHTS * height) + (tolerance + height) / 2
    return [ligament] if first < ligament < last else []


def _given(sheet: Worksheet, symbol: Symbol) -> float:
    return float(sheet[symbol][0]) if symbol in sheet else 0.0
