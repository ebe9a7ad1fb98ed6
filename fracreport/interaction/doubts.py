"""What a flaw's result rests on, where the listing shows something near it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from ..spec.positions import NO_RULE, OtherFeatures
from ..trace import Array, Mask
from ..trace.evaluation import Rows
from ..worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ..worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, p
from .boxes import Boxes, Gaps, near_pairs
from .clusters import clusters_of
from .layout import AS_IF_BY_A_RULE, Layout, layout_on
from .placing import features_as_boxes
from .rules import ENVELOPE, SAME_PLANE, Interaction

APART = Assumption(
    "interaction",
    "the flaw does not interact with those that the listing places near it",
    "Give `interaction` under `cases`",
)
AT_ITS_START = Assumption(
    "position-datum",
    "the position of each flaw is its start",
    "State `position_of` under `cases`",
)
WHOLE_WALL = Assumption(
    "whole-wall",
    "the wall is whole at the flaw, though the listing has metal loss there, or a flaw in the "
    "other surface",
    "Add that depth to the flaw's",
)
NO_OTHER_FEATURE = Assumption(
    "unassessed-neighbour",
    "the flaw is not weakened by a feature at the same place that is left out or cannot be read",
    "Assess the two together",
)
# In mm. No flaw that is further from its neighbours is tried for growing into them.
_WITHIN_GROWTH = 500


def reversals(sheet: Worksheet, *, grows: bool) -> Iterator[Reversal]:
    found = layout_on(sheet)
    if found is None or sheet.inputs.is_supposed:
        return
    layout, rows = found
    if layout not in _SURROUNDINGS:
        _SURROUNDINGS[layout] = _Surroundings(replace(layout))
    near, confirmed = _SURROUNDINGS[layout], sheet.inputs.spec.confirmed
    own = _Sizes.of(layout.boxes).at(rows)
    deepest = own.far
    for assumption, words, larger in near.if_joined_otherwise:
        sizes = larger.at(rows)
        if (arises := sizes.exceed(own)).any():
            yield Reversal(assumption, words, keys=sizes.as_keys(sheet), only_in=arises)
        if assumption.id not in confirmed:
            deepest = np.fmax(deepest, sizes.far)
    if grows and layout.positions.rule is None and near.within_growth[rows].any():
        words, keys = "Joined with them as it grows", {AS_IF_BY_A_RULE: True}
        yield Reversal(APART, words, keys=keys, only_in=near.within_growth[rows])
    lost, unknown = near.at_the_same_place[0][rows], near.at_the_same_place[1][rows]
    if depth in sheet and (lost > 0).any():
        # Reversed together with a joining, this depth takes the place of that one's.
        keys_of_depth = {CRACK_DEPTH.path: deepest - own.near + lost}
        yield Reversal(
            WHOLE_WALL, "With the two depths added", keys=keys_of_depth, only_in=lost > 0
        )
    if unknown.any():
        yield Reversal(
            NO_OTHER_FEATURE, "Were it so weakened", keys={NOT_SHOWN: True}, only_in=unknown
        )


@dataclass(frozen=True)
class _Sizes:
    """As reported. Where a flaw would become another type, its `far` is NaN."""

    length: Array
    near: Array
    far: Array

    @classmethod
    def of(cls, boxes: Boxes) -> _Sizes:
        return cls(boxes.length, boxes.near, boxes.far)

    def at(self, rows: Rows) -> _Sizes:
        return _Sizes(self.length[rows], self.near[rows], self.far[rows])

    def exceed(self, own: _Sizes) -> Mask:
        is_same = (self.length <= own.length + 1e-6) & (self.far <= own.far + 1e-6)
        return np.isfinite(own.length + own.far) & ~is_same

    def as_keys(self, sheet: Worksheet) -> dict[str, Array]:
        keys = {CRACK_LENGTH.path: self.length}
        if depth in sheet:
            keys[CRACK_DEPTH.path] = self.far - self.near
        if p in sheet:
            keys[LIGAMENT.path] = self.near
        return keys


class _Surroundings:
    """Of all the cases of a layout, and worked out once for them."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout

    @cached_property
    def if_joined_otherwise(self) -> list[tuple[Assumption, str, _Sizes]]:
        layout = self.layout
        if layout.positions.rule is None:
            words = "Joined with them by this program's own rule"
            return [(APART, words, self._joined(layout.listed, ENVELOPE))]
        if layout.rule is not None and layout.centred is not None:
            words = "Were it the centre"
            return [(AT_ITS_START, words, self._joined(layout.centred, layout.rule))]
        return []

    def _joined(self, listed: Boxes, rule: Interaction) -> _Sizes:
        """By case, the largest that any of its members would then be part of."""
        own, cases = self.layout.boxes, self.layout.cases
        clusters = clusters_of(listed, rule)
        whole, as_a_case = clusters.boxes.of(clusters.labels), own.of(cases)
        near, far = whole.seen_from(as_a_case)
        is_alike = (whole.is_open == as_a_case.is_open) & (whole.is_through == as_a_case.is_through)
        sizes = _Sizes(own.length.copy(), own.near.copy(), own.far.copy())
        with np.errstate(invalid="ignore"):
            np.maximum.at(sizes.length, cases, whole.length)
            np.minimum.at(sizes.near, cases, near)
            np.maximum.at(sizes.far, cases, np.where(is_alike | as_a_case.is_through, far, np.nan))
        return sizes

    @cached_property
    def within_growth(self) -> Mask:
        boxes = self.layout.assessed
        found, placed = np.zeros(len(boxes), dtype=bool), np.flatnonzero(boxes.is_placed)
        grown = boxes.with_sizes(boxes.length + _WITHIN_GROWTH, boxes.wall).of(placed)
        # A neighbour in any batch will do, so the search stops once all have one.
        for first, second in near_pairs(grown, np.zeros(placed.size)):
            meet = ENVELOPE.joins(grown.of(first), grown.of(second))
            found[placed[first[meet]]] = found[placed[second[meet]]] = True
            if found[placed].all():
                break
        return found

    @cached_property
    def at_the_same_place(self) -> tuple[Array, Mask]:
        """By case: the depth that the wall has lost there, and whether something unknown is."""
        layout, positions = self.layout, self.layout.positions
        lost, unknown = np.zeros(len(layout.boxes)), np.zeros(len(layout.boxes), dtype=bool)
        if not layout.boxes.is_placed.any():
            return lost, unknown
        for features in filter(None, (positions.others, self._unread_rows())):
            depths, is_unknown = self._of_features(features)
            lost, unknown = np.maximum(lost, depths), unknown | is_unknown
        if positions.rule is None or positions.rule.value != NO_RULE:
            lost = lost + self._opposite_depths()
        return lost, unknown

    def _unread_rows(self) -> OtherFeatures | None:
        rows = np.flatnonzero(~self.layout.listed.is_placed)
        if not rows.size:
            return None
        unknown = np.full(rows.size, np.nan)
        lengths = self.layout.positions.lengths[rows]
        places = self.layout.positions.places.of(rows)
        return OtherFeatures(places, lengths, unknown, unknown, False, np.zeros(rows.size, bool))

    def _of_features(self, features: OtherFeatures) -> tuple[Array, Mask]:
        layout = self.layout
        flaws, rule = layout.assessed, layout.rule or ENVELOPE
        others = features_as_boxes(layout.positions, features, float(np.nanmin(flaws.girth)))
        rows = np.flatnonzero(others.is_placed)
        lost, unknown = np.zeros(len(flaws)), np.zeros(len(flaws), dtype=bool)
        for stretch in layout.stretches_of_each_study(others.stretch[rows]):
            placed = replace(others.of(rows), stretch=stretch)
            owners, cases = layout.near(placed, rule.reach(placed) + SAME_PLANE)
            near, beside = flaws.of(cases), placed.of(owners)
            # Any but metal loss may be a crack, as deep as the flaw, which the rule would join.
            would_join = rule.joins(near, replace(beside, far=near.far, wall=near.wall))
            touch = _touch(near, beside) | (would_join & ~features.is_metal_loss[rows[owners]])
            cases, owners = cases[touch], rows[owners[touch]]
            depths = np.where(features.is_metal_loss[owners], features.depth[owners], np.nan)
            if features.depth_is_a_share:
                depths = depths * flaws.wall[cases]
            np.fmax.at(lost, cases, depths)
            unknown[cases[np.isnan(depths)]] = True
        return lost, unknown

    def _opposite_depths(self) -> Array:
        boxes = self.layout.assessed
        depths, placed = np.zeros(len(boxes)), np.flatnonzero(boxes.is_placed)
        if boxes.is_inside[placed].all() or not boxes.is_inside[placed].any():
            return depths
        for first, second in near_pairs(boxes.of(placed), np.full(placed.size, SAME_PLANE)):
            one, other = boxes.of(placed[first]), boxes.of(placed[second])
            face = Gaps.between(one, other).are_opposite & _touch(one, other)
            np.maximum.at(depths, placed[first[face]], other.far[face])
            np.maximum.at(depths, placed[second[face]], one.far[face])
        return depths


def _touch(flaws: Boxes, others: Boxes) -> Mask:
    """As seen from outside the wall."""
    gaps = Gaps.between(flaws, others)
    overlap = (gaps.along <= 0) & (gaps.across <= SAME_PLANE)
    return np.asarray(overlap & (flaws.stretch == others.stretch))


_SURROUNDINGS: WeakKeyDictionary[Layout, _Surroundings] = WeakKeyDictionary()
