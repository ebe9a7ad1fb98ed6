"""Where the cases of an assessment lie, once they are joined, and which lie near which."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..spec.positions import Positions
from ..trace import Array
from ..trace.evaluation import Rows
from ..worksheet.inner import InnerSheet
from ..worksheet.sheet import Worksheet
from .boxes import Boxes, each_of
from .clusters import first_by
from .rules import ENVELOPE, Interaction

# No spec has this key. A reversal supposes it, so that flaws join as they grow.
AS_IF_BY_A_RULE = "joined-by-the-envelope"
# Nor has any this, by which a crack that has come through the wall is followed alone.
BY_ITSELF = "by-itself"


@dataclass(frozen=True, eq=False)
class Layout:
    # By case. The boxes are as reported.
    names: Sequence[str]
    boxes: Boxes
    rule: Interaction | None
    # By row of the listing: its name and box, that box were its position its centre, and its case.
    listed_names: Sequence[str]
    listed: Boxes
    centred: Boxes | None
    cases: Rows
    positions: Positions

    @cached_property
    def assessed(self) -> Boxes:
        return self.boxes.as_assessed()

    @cached_property
    def member_counts(self) -> Rows:
        return np.bincount(self.cases)

    def members_of(self, case: int) -> Rows:
        """Its rows of the listing, in their order along the flaw."""
        rows = np.flatnonzero(self.cases == case)
        members, whole = self.listed.of(rows), self.boxes.of(np.array([case]))
        turned = (members.first_turn - whole.first_turn + 1e-12) % 1
        return rows[np.argsort(np.where(members.girthwise, turned, members.start), kind="stable")]

    @cached_property
    def length_of_the_deepest(self) -> Array:
        """By case, that of its member that reaches furthest into the wall."""
        return self.listed.length[first_by(self.cases, -self.listed.far)]

    def stretches_of_each_study(self, stretches: Rows) -> list[Rows]:
        """A grid has the whole listing once for each combination."""
        study = self.positions.study
        count = 1 if study is None else int(study.max()) + 1
        return [stretches + number * self.positions.stretches for number in range(count)]

    def near(self, flaws: Boxes, reach: Array) -> tuple[Rows, Rows]:
        """Pairs of one of these flaws and a case that may lie within its reach along the line."""
        order, starts, furthest, span = self._along_the_line
        shift = flaws.stretch * span
        # Beyond its stretch a flaw would only meet cases that the rule then sets apart.
        first = np.searchsorted(furthest, flaws.start - reach + shift)
        last = np.searchsorted(starts, flaws.end + reach + shift, side="right")
        owners, numbers = each_of(np.maximum(last - first, 0))
        return owners, order[first[owners] + numbers]

    @cached_property
    def _along_the_line(self) -> tuple[Rows, Array, Array, float]:
        """The cases in order, with their starts and the furthest end so far, stretch by stretch."""
        placed = np.flatnonzero(self.assessed.is_placed)
        boxes = self.assessed.of(placed)
        reach = (self.rule or ENVELOPE).reach(boxes) + 1
        span = float(boxes.end.max(initial=0) - boxes.start.min(initial=0)) + 1e4
        starts, ends = (
            one + boxes.stretch * span for one in (boxes.start - reach, boxes.end + reach)
        )
        order = np.argsort(starts, kind="stable")
        return placed[order], starts[order], np.maximum.accumulate(ends[order]), span


def layout_on(sheet: Worksheet) -> tuple[Layout, Rows] | None:
    """With the number in it of each of the sheet's cases."""
    while isinstance(sheet, InnerSheet):
        sheet = sheet.outer
    inputs = sheet.inputs
    cases = inputs.spec.cases
    layout = cases.layouts.get(inputs.assessment.id)
    if not isinstance(layout, Layout):
        return None
    return layout, inputs.rows + cases.first_in_the_layouts


def rule_on(sheet: Worksheet) -> Interaction | None:
    found = layout_on(sheet)
    if found is None or sheet.inputs.entry(BY_ITSELF):
        return None
    return found[0].rule or (ENVELOPE if sheet.inputs.entry(AS_IF_BY_A_RULE) else None)
