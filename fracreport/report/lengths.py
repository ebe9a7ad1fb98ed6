"""Adding lengths alike on every Python."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import add


def total(lengths: Iterable[float]) -> float:
    """From Python 3.12 `sum` rounds floats otherwise, which is enough to move a letter."""
    return reduce(add, lengths, 0.0)
