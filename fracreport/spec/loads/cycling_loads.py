"""The loads that can cycle, and which of them a column of a spectrum or a history holds."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .. import units
from ..declarations import Load, Range
from ..tables import Heading

MEMBRANE, BENDING = "membrane_range", "bending_range"
PROFILE_RANGE = Range(
    "profile_range", units.PLAIN, 10, about="Of the stress profile, as a share.", words="profile"
)


class CyclingLoads:
    """Here a load goes by the name of its range, as `pressure_range`."""

    def __init__(self, shared: Sequence[Load], own: Sequence[Load]) -> None:
        """`own` are those that one body declares for itself."""
        ranges = [*(load.range for load in (*shared, *own) if load.range), PROFILE_RANGE]
        self.loads = {load.range.name: load for load in (*shared, *own) if load.range}
        self.range_of = {load.name: name for name, load in self.loads.items()}
        self.kinds = {one.name: one.kind for one in ranges}
        of_a_block = ("spectrum", "history", "cycles_per_year")
        self.paths = tuple(f"load.{name}" for name in (*self.kinds, *of_a_block))
        # The narrowest words come first: a "bending moment" is a moment, and a "bending stress"
        # is no membrane stress.
        self._words = {load.range.name: load.range.words for load in own if load.range}
        self._words |= {one.name: one.words for one in ranges}
        self._words[MEMBRANE] = self._words.pop(MEMBRANE)

    def in_column(self, heading: Heading) -> str | None:
        return self.by_words(heading) or self.by_unit(heading.unit)

    def by_words(self, heading: Heading) -> str | None:
        texts = [heading.words]
        if heading.stated:
            texts.append(heading.all_words)
        for text in texts:
            for name, words in self._words.items():
                if re.search(words, text):
                    return name
        return None

    def by_unit(self, unit: str) -> str | None:
        """MPa and psi are of stress and of pressure alike, and so tell nothing."""
        if not unit or units.STRESS.knows(unit):
            return None
        return next((name for name in self.loads if self.kinds[name].dimension.knows(unit)), None)
