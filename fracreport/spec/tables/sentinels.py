"""Numbers such as -9999, which loggers and solvers write where they have no value."""

from __future__ import annotations

import numpy as np

from ...trace.evaluation import Array, Mask
from ..units import Unit

_NINES = [f"{'9' * whole}.{'9' * part}0" for whole in range(3, 10) for part in range(5)]
_USUAL = [*_NINES, "999.25", "32767", "32768", "65535", "2147483647", "2147483648"]
_NUMBERS = [
    *(sign * float(text) for text in _USUAL for sign in (1, -1)),
    *(-99.9, -99.99, -6999.0, -7999.0, -8888.0),
]
# How far below such a number all others must lie. A real reading is likelier to hit a short one.
_LONG, _CLEAR_OF_A_LONG, _CLEAR_OF_A_SHORT = 6000, 0.8, 0.4


def are_sentinels(values: Array, unit: Unit) -> Mask:
    """Our own rule: it is one of the usual numbers, and lies far beyond all other values."""
    written = (values - float(unit.offset)) / float(unit.factor)
    usual = np.isin(written.round(5), _NUMBERS)
    if not usual.any():
        return usual
    others = written[~usual & ~np.isnan(written)]
    clear = np.where(np.abs(written) > _LONG, _CLEAR_OF_A_LONG, _CLEAR_OF_A_SHORT) * written
    if not others.size:
        return usual & ((written < 0) | (written > _LONG))
    is_far: Mask = np.where(written > 0, others.max() < clear, others.min() > clear)
    return usual & is_far


def is_a_sentinel(text: str) -> bool:
    """Of a cell that is out of all range already."""
    try:
        number = abs(float(text.replace(",", ".")))
    except ValueError:
        return False
    return number >= 1e30 or number in _NUMBERS
