"""Flaws that meet as they grow, and go on as one.

Each case grows its own colony, under its own loads and steel. So it needs no other case's result,
and every search and reversal passes through the joining too. The neighbours join each other as
well, since two groups can meet where no single flaws would.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..interaction.boxes import Boxes, each_of
from ..interaction.clusters import bounded, first_by
from ..interaction.layout import Layout
from ..interaction.rules import Interaction
from ..trace import Array
from ..trace.evaluation import Rows
from ..worksheet.symbols import length
from .tracks import SHARES, Sizes, Tracks, resized, sizes_of

# It takes rows, sizes, and the cycles at the start and at the end. It gives the sizes then, and the
# cycles at which each stops, if that is sooner.
Grown = Callable[[Rows, Sizes, Array, Array], tuple[Sizes, Array]]
# The limit that ends a life at a meeting which cannot be followed.
FLAWS_MEET = "flaws-meet"
# A colony of so many takes in no more neighbours of neighbours.
MOST_NEIGHBOURS = 40
# In mm. A flaw whose plane is so much too far away may be part of a group that is not.
_ACROSS_A_GROUP = 100


@dataclass(frozen=True)
class Meetings:
    """The next of some flaws: when, the flaw that they make, and the cases that they meet."""

    rows: Rows
    cycles: Array
    joined: Boxes
    met: Rows


class Colonies:
    """Of some growing flaws, which go by their rows. Those are the cases of these numbers.

    A member is one of those flaws, a neighbour of one, or several of either that have joined.
    """

    def __init__(
        self, layout: Layout, rule: Interaction, cases: Rows, start: Sizes, grown: Grown
    ) -> None:
        self.layout, self.rule, self.cases, self.grown = layout, rule, cases, grown
        found = layout.assessed.of(cases)
        self.as_they_start = resized(found, start)
        # By how much each flaw exceeds its size as found, as in a later stage or in a search.
        self._head_start = {
            size: np.maximum(start[size] - as_found, 0)
            for size, as_found in sizes_of(found, start).items()
        }
        # By row: the cycles at its end, and by how much any member is taken to lengthen at most.
        self._until, self._longer = np.zeros((2, cases.size))
        none, no_tracks = np.zeros(0, dtype=np.intp), np.zeros((0, SHARES.size))
        # By member.
        self._tracks = Tracks(found.of(none), no_tracks, dict.fromkeys(start, no_tracks))
        self._rows, self._is_own, self._remains = none, none > 0, none > 0
        # By neighbour: its row and case as one number, and the member of which it is part.
        self._neighbours, self._part_of = none, none
        # The members that are still to meet, and when.
        self._pairs, self._cycles = np.zeros((2, 0), dtype=np.intp), np.zeros(0)

    def next_meetings(
        self, rows: Rows, flaws: Boxes, since: Array, until: Array, final: Sizes
    ) -> Meetings | None:
        """Of these rows alone, whose own flaws would grow so far. Each array is by row."""
        self._until[:] = -np.inf
        self._until[rows] = until
        # A neighbour that grows more than twice as far still finds this flaw in its own case.
        self._longer[rows] = 2 * (final[length] - flaws.length) + self._head_start[length][rows]
        self._enter(rows, flaws, since, are_own=True)
        while True:
            pairs, cycles = self._first_of_each_colony()
            of_others = ~self._is_own[pairs[0]]
            if not of_others.any():
                return self._join(pairs, cycles) if cycles.size else None
            others = self._join(pairs[:, of_others], cycles[of_others])
            self._enter(others.rows, others.joined, others.cycles, are_own=False)

    def _enter(self, rows: Rows, flaws: Boxes, since: Array, *, are_own: bool) -> None:
        """New members, one in each of these colonies, with the neighbours that they bring."""
        owners, cases = self._new_neighbours(rows, flaws, without_limit=are_own)
        has_company = np.isin(rows, np.r_[owners, self._rows])
        if not has_company.any():
            return
        first, count = self._rows.size, int(has_company.sum())
        numbers = np.zeros(self.cases.size, dtype=np.intp)
        numbers[rows[has_company]] = first + np.arange(count)
        # Those whose member has just joined another are part of what that has become.
        have_joined = ~self._remains[self._part_of]
        colonies = self._rows[self._part_of[have_joined]]
        is_entering = np.isin(colonies, rows)
        self._part_of[np.flatnonzero(have_joined)[is_entering]] = numbers[colonies[is_entering]]
        self._part_of = np.r_[self._part_of, first + count + np.arange(cases.size)]

        boxes = flaws.of(has_company).and_then(self.layout.assessed.of(cases))
        rows, since = np.r_[rows[has_company], owners], np.r_[since[has_company], 0.0 * cases]
        is_a_neighbour = np.arange(rows.size) >= count
        start = sizes_of(boxes, self._head_start, as_open=self.as_they_start.is_open[rows])
        for size, head_start in self._head_start.items():
            start[size] = start[size] + np.where(is_a_neighbour, head_start[rows], 0)
        self._tracks = self._tracks.and_then(self._tracks_of(rows, boxes, start, since))
        self._rows = np.r_[self._rows, rows]
        self._is_own = np.r_[self._is_own, ~is_a_neighbour & are_own]
        self._remains = np.r_[self._remains, np.ones(rows.size, dtype=bool)]
        self._find_meetings(first)

    def _new_neighbours(
        self, rows: Rows, flaws: Boxes, *, without_limit: bool
    ) -> tuple[Rows, Rows]:
        """Pairs of a row and a case: those within reach of these flaws, then of those, in turn."""
        first, count = self._neighbours.size, len(self.layout.boxes)
        while rows.size:
            if not without_limit:
                members = np.bincount(self._neighbours // count, minlength=self.cases.size)
                has_room = members[rows] < MOST_NEIGHBOURS
                rows, flaws = rows[has_room], flaws.of(has_room)
            rows, cases = self._within_reach(rows, flaws)
            new = np.setdiff1d((rows * count + cases)[cases != self.cases[rows]], self._neighbours)
            self._neighbours = np.r_[self._neighbours, new]
            rows, flaws, without_limit = new // count, self.layout.assessed.of(new % count), False
        return self._neighbours[first:] // count, self._neighbours[first:] % count

    def _within_reach(self, rows: Rows, flaws: Boxes) -> tuple[Rows, Rows]:
        longer = self._longer[rows]
        largest = flaws.with_sizes(flaws.length + longer, flaws.wall)
        reach = self.rule.reach(largest) + longer + np.where(flaws.girthwise, _ACROSS_A_GROUP, 0)
        owners, cases = self.layout.near(largest, reach)
        is_another = cases != self.cases[rows[owners]]
        owners, cases = owners[is_another], cases[is_another]
        others = self.layout.assessed.of(cases)
        others = others.with_sizes(others.length + longer[owners], others.wall)
        may_meet = self.rule.may_join(largest.of(owners), others, _ACROSS_A_GROUP)
        return rows[owners[may_meet]], cases[may_meet]

    def _tracks_of(self, rows: Rows, boxes: Boxes, start: Sizes, since: Array) -> Tracks:
        """Each over its own life, which may be far shorter than that of the row's flaw."""
        until = self.grown(rows, start, since, self._until[rows])[1]
        cycles = since[:, None] + np.maximum(until - since, 0)[:, None] * SHARES
        later = SHARES.size - 1
        each = {size: values.repeat(later) for size, values in start.items()}
        reached, _ = self.grown(
            rows.repeat(later), each, since.repeat(later), cycles[:, 1:].ravel()
        )
        sizes = {size: np.c_[start[size], reached[size].reshape(-1, later)] for size in start}
        return Tracks(boxes, cycles, sizes)

    def _find_meetings(self, first: int) -> None:
        """Of each member from the `first` on, with each earlier one of its colony."""
        members = np.flatnonzero(self._remains)
        members = members[np.argsort(self._rows[members], kind="stable")]
        colonies = self._rows[members]
        starts = np.searchsorted(colonies, colonies)
        new, earlier = each_of(np.where(members >= first, np.arange(members.size) - starts, 0))
        one, other = members[new], members[starts[new] + earlier]
        cycles = self._tracks.meetings(self.rule, one, other)
        # A row's own flaw stands first in its pairs.
        pairs = np.where(self._is_own[other], [other, one], [one, other])
        self._pairs = np.c_[self._pairs, pairs[:, ~np.isnan(cycles)]]
        self._cycles = np.r_[self._cycles, cycles[~np.isnan(cycles)]]

    def _first_of_each_colony(self) -> tuple[Rows, Array]:
        """With the pairs in which the same member meets others at that very time."""
        is_to_come = self._remains[self._pairs[0]] & self._remains[self._pairs[1]]
        is_to_come &= self._cycles <= self._until[self._rows[self._pairs[0]]]
        pairs, cycles = self._pairs, self._cycles = (
            self._pairs[:, is_to_come],
            self._cycles[is_to_come],
        )
        colonies = np.unique(self._rows[pairs[0]], return_inverse=True)[1]
        earliest = first_by(colonies, (~self._is_own[pairs[0]]).astype(np.intp), cycles)[colonies]
        is_with_it = (pairs[0] == pairs[0, earliest]) & (cycles <= cycles[earliest])
        return pairs[:, is_with_it], cycles[is_with_it]

    def _join(self, pairs: Rows, cycles: Array) -> Meetings:
        rows, first, labels = np.unique(
            self._rows[pairs[0]], return_index=True, return_inverse=True
        )
        members = self._tracks.at(pairs.ravel(), np.tile(cycles, 2))
        self._remains[pairs] = False
        met = self._neighbours[np.isin(self._part_of, pairs[1])] % len(self.layout.boxes)
        return Meetings(rows, cycles[first], bounded(members, np.tile(labels, 2)).boxes, met)
