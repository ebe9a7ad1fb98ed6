"""Following a point on the diagram as its crack tears, to where it first is inside the curve."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...trace import Array, Mask
from ...trace.evaluation import Rows

# As shares of the greatest extension. Each is about a third more than the last.
FIRST_TRIALS = np.geomspace(0.001, 1, 24)
_SHARES = np.linspace(0, 1, 17)
# Each pass closes on the nearest point eightfold, and on the first inside sixteenfold.
_PASSES_TO_THE_NEAREST, _PASSES_TO_THE_FIRST = 3, 5
_CASES_AT_ONCE = 1024


@dataclass(frozen=True)
class Points:
    """A row for each case, and a column for each extension."""

    valid: Mask
    inside: Mask
    # The greatest ratio of demand to capacity among the criteria.
    excess: Array


# For some cases, at a row of extensions each.
PointsAt = Callable[[Rows, Array], Points]


@dataclass(frozen=True)
class Rest:
    """By case. Where it is not `stable`, the `extension` is that of the nearest point."""

    extension: Array
    stable: Mask


def come_to_rest(points_at: PointsAt, greatest: Array, *, closely: bool = True) -> Rest:
    """Unless it is sought `closely`, the extension is merely one at which the point is inside."""
    blocks = np.array_split(np.arange(greatest.size), -(-greatest.size // _CASES_AT_ONCE))
    parts = [_rest(points_at, rows, greatest[rows], closely=closely) for rows in blocks]
    return Rest(*(np.concatenate(values) for values in zip(*parts, strict=True)))


def _rest(points_at: PointsAt, rows: Rows, greatest: Array, *, closely: bool) -> tuple[Array, Mask]:
    before, found, after, stable = _scan(points_at, rows, greatest[:, None] * FIRST_TRIALS)
    before[stable & (before == found)] = 0
    # Near instability the locus only touches the curve, and may do so between two trials.
    for _ in range(_PASSES_TO_THE_NEAREST):
        if (some := np.flatnonzero(~stable & (before < after) & ~np.isnan(found))).size:
            trials = before[some, None] + (after - before)[some, None] * _SHARES
            before[some], found[some], after[some], stable[some] = _scan(
                points_at, rows[some], trials
            )
    some = np.flatnonzero(stable)
    for _ in range(_PASSES_TO_THE_FIRST if closely and some.size else 0):
        trials = before[some, None] + (found - before)[some, None] * _SHARES
        trials[:, -1] = found[some]
        first = 1 + points_at(rows[some], trials[:, 1:]).inside.argmax(axis=1)
        each = np.arange(some.size)
        before[some], found[some] = trials[each, first - 1], trials[each, first]
    return found, stable


def _scan(points_at: PointsAt, rows: Rows, trials: Array) -> tuple[Array, Array, Array, Mask]:
    """The first trial that is inside or else the nearest, between its two neighbours.

    There is none for a flaw that has no point at all.
    """
    points = points_at(rows, trials)
    # Nothing is known of a flaw that has once left the range of its solution.
    reached = points.valid.cumprod(axis=1).astype(bool)
    inside = points.inside & reached
    stable = inside.any(axis=1)
    nearest = np.where(reached, np.nan_to_num(points.excess, nan=np.inf), np.inf).argmin(axis=1)
    best, each = np.where(stable, inside.argmax(axis=1), nearest), np.arange(rows.size)
    neighbours = (np.clip(best + step, 0, trials.shape[1] - 1) for step in (-1, 0, 1))
    before, found, after = (trials[each, column] for column in neighbours)
    return before, np.where(np.isnan(points.excess[each, best]), np.nan, found), after, stable
