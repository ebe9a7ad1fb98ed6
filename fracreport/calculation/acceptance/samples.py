"""The flaws that are tried for one column of a table: its own, and those between them.

A row holds for every shorter flaw, and at a weld's toe a shorter one can be worse. A column holds
up to the next one's ligament, and a flaw with more ligament can become a deeper surface flaw.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...trace import Array, Mask, Symbol
from ...worksheet import factors
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import t
from .request import Position

# From one sample to the next.
_RISE = 1.25
# In walls. Beyond the longest, K at the surface no longer governs.
_SHORTEST, _LONGEST = 0.1, 4
_DEEPEST_LIGAMENT = 0.49
# Beyond the column's own ligament, only one in so many of the lengths between is tried.
_FEWER_LENGTHS = 2


@dataclass(frozen=True)
class Samples:
    """Sizes as reported. A surface flaw's ligament is NaN."""

    lengths: Array
    ligaments: Array
    # To the ligament before. Each counts as near the surface if any flaw in that gap does.
    gaps: Array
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
    flaws = [(length, own, 0.0) for length in (*rows, *between)]
    own_count = len(flaws)
    if position.ligament is not None:
        ligaments = _rising(own, min(next_ligament or np.inf, _DEEPEST_LIGAMENT * wall))
        flaws += [
            (length, ligament, ligament - before)
            for before, ligament in pairwise(ligaments)
            for length in (*rows, *between[::_FEWER_LENGTHS])
        ]
    lengths, ligaments, gaps = np.array(flaws).T
    order = np.arange(lengths.size)
    return Samples(lengths, ligaments, gaps, order >= len(rows), order < own_count)


def _rising(first: float, last: float) -> Array:
    if first >= last:
        return np.array([])
    return np.geomspace(first, last, int(np.log(last / first) / np.log(_RISE)) + 2)


def _given(sheet: Worksheet, symbol: Symbol) -> float:
    return float(sheet[symbol][0]) if symbol in sheet else 0.0
