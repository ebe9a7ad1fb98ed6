"""Finding the factor on some inputs at which the verdict changes.

The procedure may jump, so the search only ever brackets. Trial factors lie on a fixed
logarithmic grid: a case gives the same answer alone as in a table.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .evaluation import Array, Mask, Rows, as_array
from .expression import Expr, Symbol
from .scenario import Scenario, State

_Grid = NDArray[np.int64]

_DOUBLING = 2**26  # grid points between a factor and its double: one part in 10**8
_STRIDE = _DOUBLING // 4
_STRIDES = 80  # to a factor of a million, up or down
_TRIALS_AT_ONCE = 1024  # below this many, a pass costs the same however many it takes
_CASES_AT_ONCE = 8192  # so that the arrays stay in the processor's cache


@dataclass(frozen=True)
class Variation:
    """How inputs follow an unknown factor, which is 1 for the case as assessed."""

    factor: Symbol
    changes: Mapping[Symbol, Expr]
    holding: tuple[Symbol, ...] = ()
    watching: tuple[Symbol, ...] = ()

    def apply(self, scenario: Scenario, factors: Array | float) -> Scenario:
        return scenario.varied(self.changes, self.holding, {self.factor.name: as_array(factors)})


@dataclass(frozen=True)
class Bracket:
    """For each case, the factors on either side of the change. NaN where none was found.

    `inside` is acceptable. Where `limited`, a limit of validity or the end of the grid
    stopped the search: `inside`, if there is one, is then only a lower bound.
    """

    inside: Array
    outside: Array
    limited: Mask


def search(scenario: Scenario, variation: Variation) -> Bracket:
    """From an acceptable case upward, from an unacceptable one downward."""
    if scenario.size <= _CASES_AT_ONCE:
        return _search(scenario, variation)
    blocks = np.array_split(np.arange(scenario.size), -(-scenario.size // _CASES_AT_ONCE))
    parts = [_search(scenario.rows(block), variation) for block in blocks]
    return Bracket(
        np.concatenate([part.inside for part in parts]),
        np.concatenate([part.outside for part in parts]),
        np.concatenate([part.limited for part in parts]),
    )


def _search(scenario: Scenario, variation: Variation) -> Bracket:
    start = scenario.states
    upward = start == State.ACCEPTABLE
    direction = np.where(upward, 1, -1)
    near = np.zeros(scenario.size, dtype=np.int64)
    beyond = start.copy()

    def advance(rows: Rows, cases: Scenario, stride: int, count: int) -> Mask:
        """Move `near` on by up to `count` strides; true where the state changed on the way."""
        grid = near[rows, None] + direction[rows, None] * stride * np.arange(1, count + 1)
        repeated = cases.rows(np.arange(rows.size).repeat(count)) if count > 1 else cases
        states = variation.apply(repeated, _factor(grid.ravel())).states.reshape(grid.shape)
        changed = states != start[rows, None]
        found: Mask = np.asarray(changed.any(axis=1))
        first = changed.argmax(axis=1)
        near[rows] += direction[rows] * stride * np.where(found, first, count)
        beyond[rows[found]] = states[found, first[found]]
        return found

    open_rows, strides_left = np.flatnonzero(start != State.INVALID), _STRIDES
    while open_rows.size and strides_left:
        count = min(max(_TRIALS_AT_ONCE // open_rows.size, 1), strides_left)
        open_rows = open_rows[~advance(open_rows, scenario.rows(open_rows), _STRIDE, count)]
        strides_left -= count

    bracketed = beyond != start
    rows, width = np.flatnonzero(bracketed), _STRIDE
    cases = scenario.rows(rows)
    while rows.size and width > 1:
        parts = min(1 << max((_TRIALS_AT_ONCE // rows.size).bit_length() - 1, 1), width)
        width //= parts
        advance(rows, cases, width, parts - 1)

    last, first = _factor(near), np.where(bracketed, _factor(near + direction), np.nan)
    recovered = beyond == State.ACCEPTABLE
    return Bracket(
        inside=np.where(upward, last, np.where(recovered, first, np.nan)),
        outside=np.where(recovered & ~upward, last, first),
        limited=~bracketed | (beyond == State.INVALID),
    )


def _factor(grid: _Grid) -> Array:
    return np.exp2(grid / _DOUBLING)
