"""Finding the factor on some inputs at which the verdict changes.

The procedure may jump, so the search only ever brackets. Trial factors lie on a fixed
logarithmic grid: a case gives the same answer alone as in a table.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import compress, pairwise

import numpy as np
from numpy.typing import NDArray

from .evaluation import Array, Mask, Rows, as_array, ratios_of
from .expression import Expr, Symbol
from .scenario import Scenario, State

_Grid = NDArray[np.int64]

_DOUBLING = 2**26  # grid points between a factor and its double: one part in 10**8
_STRIDES_IN_A_DOUBLING = 4
_STRIDES = 80  # to a factor of a million, up or down
_FIRST_STRIDES = 16  # most changes are this near, and a far smaller flaw takes long to grow
_TRIALS_AT_ONCE = 1024  # below this many, a pass costs the same however many it takes
_FEWEST_TO_INTERPOLATE = _TRIALS_AT_ONCE // 8
_INTERPOLATIONS = 9  # a smooth procedure needs four or five; one that jumps is then divided
_CASES_AT_ONCE = 8192  # so that the arrays stay in the processor's cache


@dataclass(frozen=True)
class Variation:
    """How inputs follow an unknown factor, which is 1 for the case as assessed."""

    factor: Symbol
    changes: Mapping[Symbol, Expr]
    holding: tuple[Symbol, ...] = ()
    watching: tuple[Symbol, ...] = ()
    # A power of two. Fewer close the search sooner, where each trial takes long.
    points_in_a_doubling: int = _DOUBLING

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
    scenario = scenario.for_a_search_on(variation.factor)
    if scenario.size <= _CASES_AT_ONCE:
        return _search(scenario, variation)
    blocks = np.array_split(np.arange(scenario.size), -(-scenario.size // _CASES_AT_ONCE))
    parts = [_search(scenario.rows(block), variation) for block in blocks]
    return Bracket(
        np.concatenate([part.inside for part in parts]),
        np.concatenate([part.outside for part in parts]),
        np.concatenate([part.limited for part in parts]),
    )


class _Brackets:
    """For each case, `near` is the last grid point known to have the state as assessed. The
    state is `beyond` at `width` points further on."""

    def __init__(self, scenario: Scenario, variation: Variation) -> None:
        self.variation, self.start = variation, scenario.states
        self.one_stride = variation.points_in_a_doubling // _STRIDES_IN_A_DOUBLING
        self.scenario = scenario.as_far_as_moved_by(
            variation.factor, variation.changes, variation.holding
        )
        breadth = max((line.rule.breadth for line in self.scenario.lines), default=1)
        self.at_once = _TRIALS_AT_ONCE // breadth
        if scenario.size < _FEWEST_TO_INTERPOLATE:
            self.scenario = self.scenario.for_verdicts
        moving = self.scenario.comparisons_moved_by(variation.changes, variation.holding)
        self.sides = [pair for comparison in moving for pair in pairwise(comparison.terms)]
        # The last two points that were tried, and at each the ratios of those sides.
        self.points = np.zeros((2, scenario.size))
        self.ratios = np.array([ratios_of(self.sides, scenario.values, scenario.size)] * 2)
        self.direction: _Grid = np.where(self.start == State.ACCEPTABLE, 1, -1)
        self.near: _Grid = np.zeros(scenario.size, dtype=np.int64)
        self.width = np.full(scenario.size, _STRIDES * self.one_stride + 1)
        self.beyond = self.start.copy()

    def factor(self, grid: _Grid) -> Array:
        return np.exp2(grid / self.variation.points_in_a_doubling)

    def narrow(self, rows: Rows, offsets: _Grid) -> None:
        """Try points that lie ahead of `near`, a row of them for each case, and keep the first
        change among them."""
        count, each = offsets.shape[1], np.arange(rows.size)
        grid = self.near[rows, None] + self.direction[rows, None] * offsets
        factors = self.factor(grid.ravel())
        trial = self.variation.apply(self.scenario.rows(rows.repeat(count)), factors)
        states = trial.states.reshape(grid.shape)
        changed = states != self.start[rows, None]
        found, first = changed.any(axis=1), changed.argmax(axis=1)
        passed = np.where(found, first, count)
        moved = np.where(passed > 0, offsets[each, passed - 1], 0)
        self.near[rows] += self.direction[rows] * moved
        self.width[rows] = np.where(found, offsets[each, first], self.width[rows]) - moved
        self.beyond[rows[found]] = states[found, first[found]]
        if count == 1:
            before, latest = self.points
            before[rows], latest[rows] = latest[rows], grid[:, 0]
            ratios = ratios_of(self.sides, trial.values, rows.size)
            # A side at a time, which is much the quickest way to index them.
            for before, latest, new in zip(*self.ratios, ratios, strict=True):
                before[rows], latest[rows] = latest[rows], new

    def stride(self) -> None:
        rows, left = np.flatnonzero(self.start != State.INVALID), _STRIDES
        while rows.size and left:
            most = _FIRST_STRIDES if left == _STRIDES else left
            count = min(max(self.at_once // rows.size, 1), most)
            self.narrow(rows, np.tile(self.one_stride * np.arange(1, count + 1), (rows.size, 1)))
            rows, left = rows[self.beyond[rows] == self.start[rows]], left - count

    def still_open(self) -> Rows:
        return np.flatnonzero((self.beyond != self.start) & (self.width > 1))

    def interpolate(self) -> None:
        """The secant only proposes points: the verdict at each moves the bracket."""
        changing = ((self.ratios[0] > 1) != (self.ratios[1] > 1)).any(axis=1)
        self.sides, self.ratios = (
            list(compress(self.sides, changing)),
            self.ratios.compress(changing, axis=1),
        )
        for _ in range(_INTERPOLATIONS):
            rows = self.still_open()
            if rows.size < _FEWEST_TO_INTERPOLATE:
                return
            x0, x1 = self.points.take(rows, axis=1)
            near, direction, width = self.near[rows], self.direction[rows], self.width[rows]
            with np.errstate(all="ignore"):
                y0, y1 = np.log(self.ratios.take(rows, axis=2))
                guesses = direction * (x1 - y1 * (x1 - x0) / (y1 - y0) - near)
            within = (guesses > -1) & (guesses < width + 1)
            first = guesses.min(axis=0, where=within, initial=np.inf)
            guess = np.where(within.any(axis=0), first, width // 2)
            offsets = np.clip(np.rint(guess).astype(np.int64), 1, width - 1)
            self.narrow(rows, offsets[:, None])

    def divide(self) -> None:
        while (rows := self.still_open()).size:
            parts = 1 << max((self.at_once // rows.size).bit_length() - 1, 1)
            width = self.width[rows, None]
            parts = min(parts, int(width.max()))
            self.narrow(rows, np.maximum(width * np.arange(1, parts) // parts, 1))


def _search(scenario: Scenario, variation: Variation) -> Bracket:
    found = _Brackets(scenario, variation)
    found.stride()
    found.interpolate()
    found.divide()
    upward, bracketed = found.start == State.ACCEPTABLE, found.beyond != found.start
    last = found.factor(found.near)
    first = np.where(bracketed, found.factor(found.near + found.direction), np.nan)
    recovered = found.beyond == State.ACCEPTABLE
    return Bracket(
        inside=np.where(upward, last, np.where(recovered, first, np.nan)),
        outside=np.where(recovered & ~upward, last, first),
        limited=~bracketed | (found.beyond == State.INVALID),
    )
