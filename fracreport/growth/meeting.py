"""Flaws that meet as they grow, and go on as one.

Each case grows its own neighbours, under its own loads and steel. So it needs no other case's
result, and every search and reversal passes through the joining too.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from ..interaction.boxes import Boxes
from ..interaction.clusters import bounded
from ..interaction.layout import Layout
from ..interaction.rules import Interaction
from ..trace import Array, Mask, Symbol
from ..trace.evaluation import Rows
from ..worksheet.symbols import depth, length

Sizes = dict[Symbol, Array]
# The limit that ends a life at a meeting which cannot be followed.
FLAWS_MEET = "flaws-meet"
# Between these shares of a life the sizes are interpolated. Growth speeds up, so that is cautious.
_SHARES = np.array([0, 0.15, 0.3, 0.45, 0.6, 0.72, 0.82, 0.9, 0.96, 0.9999])


@dataclass(frozen=True)
class Meetings:
    """The first of some flaws: when, and the flaw that they make."""

    rows: Rows
    cycles: Array
    joined: Boxes
    # Pairs of a row and a case that it meets then.
    owners: Rows
    met: Rows


@dataclass
class Neighbours:
    """Of some growing flaws, which go by their rows.

    `grown` takes rows, sizes, and the cycles at the start and at the end; it gives the sizes then.
    """

    layout: Layout
    rule: Interaction
    cases: Rows
    grown: Callable[[Rows, Sizes, Array, Array], Sizes]
    # By how much each flaw exceeds its size as found, as it does in a later stage or in a search.
    head_start: Mapping[Symbol, Array] = field(default_factory=dict)
    _absorbed: Rows = field(default_factory=lambda: np.zeros(0, dtype=np.intp))

    def as_they_start(self, sizes: Sizes) -> Boxes:
        found = self.layout.assessed.of(self.cases)
        self.head_start = {
            size: np.maximum(sizes[size] - as_found, 0)
            for size, as_found in sizes_of(found, sizes).items()
        }
        return _resized(found, sizes)

    def first_meetings(
        self, rows: Rows, flaws: Boxes, since: Array, until: Array, final: Sizes
    ) -> Meetings | None:
        """All arrays have an element for each of the `rows`."""
        owners, met = self._within_reach(rows, flaws, final)
        if not owners.size:
            return None
        cycles = since[owners, None] + (until - since)[owners, None] * _SHARES
        own = self._along(rows[owners], sizes_of(flaws.of(owners), final), since[owners], cycles)
        others = self.layout.assessed.of(met)
        start = {
            size: values + self.head_start[size][rows[owners]]
            for size, values in sizes_of(others, final, as_open=flaws.is_open[owners]).items()
        }
        theirs = self._along(rows[owners], start, np.zeros(owners.size), cycles)
        each = np.arange(owners.size).repeat(_SHARES.size)
        excesses = self.rule.excesses(
            _resized(flaws.of(owners[each]), _flat(own)), _resized(others.of(each), _flat(theirs))
        )
        at = _first_within(excesses.reshape(-1, *cycles.shape))
        meeting = _interpolated(cycles, at)
        earliest = np.full(rows.size, np.inf)
        np.fmin.at(earliest, owners, meeting)
        first = meeting <= earliest[owners]
        if not first.any():
            return None
        both = _resized(flaws.of(owners), _at(own, at)).of(first)
        both = both.and_then(_resized(others, _at(theirs, at)).of(first))
        meet, labels = np.unique(owners[first], return_inverse=True)
        owners, met = rows[owners[first]], met[first]
        self._absorbed = np.r_[self._absorbed, self._code(owners, met)]
        joined = bounded(both, np.tile(labels, 2)).boxes
        return Meetings(rows[meet], earliest[meet], joined, owners, met)

    def _within_reach(self, rows: Rows, flaws: Boxes, final: Sizes) -> tuple[Rows, Rows]:
        """Those that it would meet if both grew twice as far as it does. A neighbour that grows
        further still finds this flaw in its own case."""
        longer = 2 * (final[length] - flaws.length) + self.head_start[length][rows]
        largest = flaws.with_sizes(flaws.length + longer, flaws.wall)
        owners, met = self.layout.near(largest, self.rule.reach(largest) + longer)
        is_new = (met != self.cases[rows[owners]]) & ~np.isin(
            self._code(rows[owners], met), self._absorbed
        )
        owners, met = owners[is_new], met[is_new]
        others = self.layout.assessed.of(met)
        others = others.with_sizes(others.length + longer[owners], others.wall)
        may_meet = self.rule.joins(largest.of(owners), others)
        return owners[may_meet], met[may_meet]

    def _code(self, rows: Rows, met: Rows) -> Rows:
        return np.asarray(rows * len(self.layout.boxes) + met)

    def _along(self, rows: Rows, start: Sizes, since: Array, cycles: Array) -> Sizes:
        """A row of sizes for each flaw, at its row of `cycles`."""
        count = _SHARES.size
        each = {size: values.repeat(count) for size, values in start.items()}
        reached = self.grown(rows.repeat(count), each, since.repeat(count), cycles.ravel())
        return {size: values.reshape(cycles.shape) for size, values in reached.items()}


def sizes_of(boxes: Boxes, like: Mapping[Symbol, Array], as_open: Mask | None = None) -> Sizes:
    """Beside a surface flaw, an embedded one is grown as if its ligament had gone."""
    sizes = {length: boxes.length}
    if depth in like:
        sizes[depth] = (
            boxes.height if as_open is None else np.where(as_open, boxes.far, boxes.height)
        )
    return sizes


def _resized(boxes: Boxes, sizes: Sizes) -> Boxes:
    return boxes.with_sizes(sizes[length], sizes.get(depth, boxes.height))


def _flat(sizes: Sizes) -> Sizes:
    return {size: values.ravel() for size, values in sizes.items()}


def _at(sizes: Sizes, places: Array) -> Sizes:
    return {size: _interpolated(values, places) for size, values in sizes.items()}


def _first_within(excesses: Array) -> Array:
    """By pair, the place among the shares from which no limit is exceeded, or else NaN."""
    is_within = np.asarray((excesses <= 0).all(axis=0))
    after, pairs = is_within.argmax(axis=1), np.arange(is_within.shape[0])
    before, then = excesses[:, pairs, np.maximum(after - 1, 0)], excesses[:, pairs, after]
    with np.errstate(all="ignore"):
        part = np.where(before > 0, before / (before - then), 0).max(axis=0)
    return np.where(is_within.any(axis=1), np.maximum(after - 1, 0) + part, np.nan)


def _interpolated(values: Array, places: Array) -> Array:
    before = np.minimum(np.nan_to_num(places).astype(int), _SHARES.size - 2)
    low, high = (values[np.arange(places.size), before + step] for step in (0, 1))
    return np.asarray(low + (places - before) * (high - low))
