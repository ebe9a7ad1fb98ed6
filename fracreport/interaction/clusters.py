"""Joining flaws into their bounding boxes, again and again until none joins."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..trace import Array
from ..trace.evaluation import Rows
from .boxes import Boxes, near_pairs
from .rules import Interaction


@dataclass(frozen=True)
class Clusters:
    """They are in the order of their first flaws."""

    # By flaw, the number of its cluster.
    labels: Rows
    # By cluster: its box, and the flaw whose type and side it has.
    boxes: Boxes
    leads: Rows


def clusters_of(boxes: Boxes, rule: Interaction) -> Clusters:
    """The rule sees each box with its allowances. Boxes only grow, so no order matters."""
    each = np.arange(len(boxes))
    clusters = Clusters(each, boxes, each)
    while (pairs := _some_that_join(clusters.boxes, rule)) is not None:
        clusters = bounded(boxes, _components(len(clusters.boxes), *pairs)[clusters.labels])
    return clusters


def _some_that_join(boxes: Boxes, rule: Interaction) -> tuple[Rows, Rows] | None:
    """The first batch will do, and spares a dense colony from being compared pair by pair."""
    placed = np.flatnonzero(boxes.is_placed)
    assessed = boxes.of(placed).as_assessed()
    for first, second in near_pairs(assessed, rule.reach(assessed)):
        join = rule.joins(assessed.of(first), assessed.of(second))
        if join.any():
            return placed[first[join]], placed[second[join]]
    return None


def _components(count: int, first: Rows, second: Rows) -> Rows:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(first.size, bool), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.intp)


def first_by(labels: Rows, *ranks: Array | Rows) -> Rows:
    """By cluster, its flaw of the least rank. The last of the `ranks` counts most."""
    order = np.lexsort((*ranks, labels))
    return order[np.flatnonzero(np.diff(labels[order], prepend=-1))]


def bounded(boxes: Boxes, labels: Rows) -> Clusters:
    """`labels` count from 0, and leave no number out."""
    # A through crack leads, or else the deepest of the flaws that are nearest a surface.
    order = np.lexsort((-boxes.far, boxes.near, ~boxes.is_through, labels))
    firsts = np.flatnonzero(np.diff(labels[order], prepend=-1))
    lead = boxes.of(order[firsts])

    def least(values: Array) -> Array:
        return np.minimum.reduceat(values[order], firsts)

    def most(values: Array) -> Array:
        return np.maximum.reduceat(values[order], firsts)

    sided = boxes.of(first_by(labels, boxes.is_either_side.astype(np.intp)))
    lead = replace(
        lead,
        is_inside=np.where(lead.is_either_side, sided.is_inside, lead.is_inside),
        is_either_side=sided.is_either_side,
    )
    first_turn, turns = _shortest_arcs(boxes, labels)
    is_alone = np.bincount(labels) == 1
    whole = replace(
        lead,
        start=least(boxes.start),
        end=most(boxes.end),
        first_turn=np.where(is_alone, lead.first_turn, first_turn),
        turns=np.where(is_alone, lead.turns, turns),
        far=most(boxes.seen_from(lead.of(labels))[1]),
        wall=least(boxes.wall),
        length_tolerance=most(boxes.length_tolerance),
        depth_tolerance=most(boxes.depth_tolerance),
        size_factor=most(boxes.size_factor),
    )
    return Clusters(labels, whole, order[firsts])


def _shortest_arcs(boxes: Boxes, labels: Rows) -> tuple[Array, Array]:
    """By cluster, the start and the span of what is left of the circle without its widest gap."""
    starts, spans = np.nan_to_num(boxes.first_turn) % 1, np.nan_to_num(boxes.turns)
    order = np.lexsort((starts, labels))
    starts, owners = starts[order], labels[order]
    ends = starts + spans[order]
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    # The furthest end so far. Ranks keep it exact, where adding the label would round it.
    by_end = np.lexsort((ends, owners))
    reached = ends[by_end[np.maximum.accumulate(np.argsort(by_end))]]
    # An arc that passes twelve o'clock also covers the start of the circle.
    before = np.roll(reached, 1)
    before[firsts] = -np.inf
    before = np.maximum(before, np.maximum.reduceat(ends, firsts)[owners] - 1)
    gaps = starts - before
    widest = first_by(owners, -gaps)
    return starts[widest], np.minimum(1 - gaps[widest], 1)
