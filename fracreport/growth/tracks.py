"""The sizes of flaws at some times of their growth, and when two such flaws meet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..interaction.boxes import Boxes
from ..interaction.rules import Interaction
from ..trace import Array, Mask, Symbol
from ..trace.evaluation import Rows
from ..worksheet.symbols import depth, length

Sizes = dict[Symbol, Array]
# Between these shares of a life the sizes are interpolated. Growth speeds up, so that is cautious.
SHARES = np.array([0, 0.15, 0.3, 0.45, 0.6, 0.72, 0.82, 0.9, 0.96, 0.9999])


@dataclass(frozen=True)
class Tracks:
    """A row for each flaw: its box when it came about, and its sizes at rising cycles from then.

    After the last of those it stays as it is.
    """

    boxes: Boxes
    cycles: Array
    sizes: Sizes

    def and_then(self, others: Tracks) -> Tracks:
        return Tracks(
            self.boxes.and_then(others.boxes),
            np.concatenate([self.cycles, others.cycles]),
            {size: np.concatenate([own, others.sizes[size]]) for size, own in self.sizes.items()},
        )

    def at(self, flaws: Rows, cycles: Array) -> Boxes:
        known = self.cycles[flaws]
        before = np.clip((known <= cycles[:, None]).sum(axis=1) - 1, 0, SHARES.size - 2)
        low, high = self.cycles[flaws, before], self.cycles[flaws, before + 1]
        part = np.divide(cycles - low, high - low, out=np.ones(flaws.size), where=high > low)
        sizes = {}
        for size, values in self.sizes.items():
            first, second = values[flaws, before], values[flaws, before + 1]
            sizes[size] = first + part.clip(0, 1) * (second - first)
        return resized(self.boxes.of(flaws), sizes)

    def meetings(self, rule: Interaction, one: Rows, other: Rows) -> Array:
        """By pair, the cycles from which the rule joins them, or else NaN."""
        since, last = (np.maximum(self.cycles[one, n], self.cycles[other, n]) for n in (0, -1))
        found, meet = (
            np.full(one.size, np.nan),
            rule.joins(self.at(one, last), self.at(other, last)),
        )
        of_either = np.sort(np.c_[self.cycles[one[meet]], self.cycles[other[meet]]])
        cycles = np.maximum(of_either, since[meet, None])
        both = (
            self.at(each[meet].repeat(2 * SHARES.size), cycles.ravel()) for each in (one, other)
        )
        excesses = rule.excesses(*both).reshape(len(rule.limits), *cycles.shape)
        found[meet] = _first_within(excesses, cycles)
        return found


def _first_within(excesses: Array, cycles: Array) -> Array:
    """By pair, the cycles from which no limit is exceeded. None is at the last."""
    after, pairs = (excesses <= 0).all(axis=0).argmax(axis=1), np.arange(cycles.shape[0])
    before = np.maximum(after - 1, 0)
    still, then = excesses[:, pairs, before], excesses[:, pairs, after]
    with np.errstate(all="ignore"):
        part = np.where(still > 0, still / (still - then), 0).max(axis=0)
    return np.asarray(cycles[pairs, before] + part * (cycles[pairs, after] - cycles[pairs, before]))


def sizes_of(boxes: Boxes, like: Mapping[Symbol, Array], as_open: Mask | None = None) -> Sizes:
    """Beside a surface flaw, an embedded one is grown as if its ligament had gone."""
    sizes = {length: boxes.length}
    if depth in like:
        sizes[depth] = (
            boxes.height if as_open is None else np.where(as_open, boxes.far, boxes.height)
        )
    return sizes


def resized(boxes: Boxes, sizes: Sizes) -> Boxes:
    return boxes.with_sizes(sizes[length], sizes.get(depth, boxes.height))
