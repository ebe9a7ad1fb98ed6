"""Flaws as boxes in the wall, many at once, and the gaps between them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..trace import Array, Mask
from ..trace.evaluation import Rows
from ..worksheet import factors
from ..worksheet.symbols import depth

# In mm. A flat body is taken for a cylinder so wide that no flaw reaches round it.
FLAT = 1e9
_PAIRS_AT_ONCE = 2**18
_ASSESSED = factors.as_assessed(depth, factors.depth_tolerance, factors.SIZE.symbol)


@dataclass(frozen=True)
class Boxes:
    """Each field has an element for each flaw. Lengths are in mm, and angles in turns."""

    # Flaws of different stretches are never near each other.
    stretch: NDArray[np.int64]
    # Its length runs round the cylinder, and not along it.
    girthwise: Mask
    start: Array
    end: Array
    # A flaw whose clock is not known spans the whole turn.
    first_turn: Array
    turns: Array
    girth: Array
    # From the surface on its own side. A through crack has no side, and spans the wall.
    is_inside: Mask
    # The listing does not say in which surface it is, so it is taken to share that of any other.
    is_either_side: Mask
    is_through: Mask
    near: Array
    far: Array
    wall: Array
    length_tolerance: Array
    depth_tolerance: Array
    size_factor: Array

    def __len__(self) -> int:
        return self.start.size

    def of(self, rows: Rows | Mask) -> Boxes:
        return Boxes(*(column[rows] for column in vars(self).values()))

    def and_then(self, others: Boxes) -> Boxes:
        pairs = zip(vars(self).values(), vars(others).values(), strict=True)
        return Boxes(*map(np.concatenate, pairs))

    @property
    def length(self) -> Array:
        return np.where(self.girthwise, self.turns * self.girth, self.end - self.start)

    @property
    def height(self) -> Array:
        return self.far - self.near

    @property
    def is_open(self) -> Mask:
        return self.near <= 0

    @property
    def is_placed(self) -> Mask:
        return np.isfinite(self.start + self.end + self.first_turn + self.turns + self.far)

    def as_assessed(self) -> Boxes:
        """With the tolerances and the factor on size, which it then no longer has."""
        length = _with_allowances(self.length, self.length_tolerance, self.size_factor)
        height = _with_allowances(self.height, self.depth_tolerance, self.size_factor)
        none = np.zeros(len(self))
        enlarged = self.with_sizes(length, height)
        return replace(enlarged, length_tolerance=none, depth_tolerance=none, size_factor=none + 1)

    def with_sizes(self, length: Array, height: Array) -> Boxes:
        """About its centre, but an open flaw stays at its surface."""
        longer = (length - self.length) / 2
        along = np.where(self.girthwise, 0, longer)
        round_it = np.where(self.girthwise, longer / self.girth, 0)
        higher = np.where(self.is_through, 0, height - self.height)
        # An embedded flaw stays embedded here, however little of its ligament is left.
        near = np.where(self.is_open, 0, np.maximum(self.near - higher / 2, 1e-9))
        return replace(
            self,
            start=self.start - along,
            end=self.end + along,
            first_turn=self.first_turn - round_it,
            turns=self.turns + 2 * round_it,
            near=near,
            far=near + self.height + higher,
        )

    def faces(self, others: Boxes) -> Mask:
        """The two are measured from opposite surfaces."""
        is_unsided = self.is_through | self.is_either_side | others.is_either_side
        return np.asarray((self.is_inside != others.is_inside) & ~is_unsided)

    def seen_from(self, others: Boxes) -> tuple[Array, Array]:
        """Its nearer and its further edge, from their side of the wall."""
        is_turned = self.faces(others)
        return (
            np.where(is_turned, self.wall - self.far, self.near),
            np.where(is_turned, self.wall - self.near, self.far),
        )


def _with_allowances(size: Array, tolerance: Array, factor: Array) -> Array:
    return _ASSESSED.compute(
        {
            depth.variant(*factors.REPORTED).name: size,
            factors.depth_tolerance.name: tolerance,
            factors.SIZE.symbol.name: factor,
        }
    )


@dataclass(frozen=True)
class Gaps:
    """Between pairs of flaws. A gap is negative where the two overlap in that direction."""

    along: Array
    across: Array
    in_the_wall: Array
    # One is open to the inside, and the other to the outside.
    are_opposite: Mask

    @classmethod
    def between(cls, one: Boxes, other: Boxes) -> Gaps:
        axial = np.maximum(one.start, other.start) - np.minimum(one.end, other.end)
        apart = (one.first_turn + one.turns / 2 - other.first_turn - other.turns / 2) % 1
        turns = np.minimum(apart, 1 - apart) - (one.turns + other.turns) / 2
        round_it = turns * np.minimum(one.girth, other.girth)
        near, far = other.seen_from(one)
        both_open = one.is_open & other.is_open & ~one.is_through & ~other.is_through
        return cls(
            np.where(one.girthwise, round_it, axial),
            np.where(one.girthwise, axial, round_it),
            np.maximum(one.near, near) - np.minimum(one.far, far),
            both_open & one.faces(other),
        )


def near_pairs(boxes: Boxes, reach: Array) -> Iterator[tuple[Rows, Rows]]:
    """In batches, the nearest first: all pairs whose gap is within the sum of their `reach`.

    The flaws are sorted along the line, so that each meets only those that follow it closely.
    """
    spans = [(boxes.start, boxes.end)]
    if (boxes.girth == FLAT).all():
        # The flaws of a plate may as well stand in a row across it.
        spans.append((FLAT * boxes.first_turn, FLAT * (boxes.first_turn + boxes.turns)))
    sweeps = (_sweep(boxes.stretch, low - reach, high + reach) for low, high in spans)
    order, followers = min(sweeps, key=lambda sweep: sweep[1].sum())
    done = 0
    while (rows := np.flatnonzero(followers > done)).size:
        lags = max(_PAIRS_AT_ONCE // rows.size, 1)
        first, lag = each_of(np.minimum(followers[rows] - done, lags))
        yield order[rows[first]], order[rows[first] + done + lag + 1]
        done += lags


def _sweep(stretch: NDArray[np.int64], low: Array, high: Array) -> tuple[Rows, Rows]:
    """The order by the low ends and, in that order, how many of the next each one overlaps."""
    low, high = end_to_end(stretch, low, high)
    order = np.argsort(low, kind="stable")
    last = np.searchsorted(low[order], high[order], side="right")
    return order, last - np.arange(order.size) - 1


def end_to_end(stretch: NDArray[np.int64], low: Array, high: Array) -> tuple[Array, Array]:
    """On one axis, with each stretch after the last. A millimetre more allows for rounding."""
    shift = stretch * (high.max(initial=0) - low.min(initial=0) + 10)
    return low + shift - 1, high + shift + 1


def each_of(counts: Rows) -> tuple[Rows, Rows]:
    """For counts of 2, 0 and 3, the owners 0, 0, 2, 2, 2 and the numbers 0, 1, 0, 1, 2."""
    owners = np.arange(counts.size).repeat(counts)
    return owners, np.arange(owners.size) - (counts.cumsum() - counts)[owners]
