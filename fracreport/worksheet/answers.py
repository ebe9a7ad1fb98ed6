"""The values on which someone acts, and how far one must move to change a decision."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..trace import Array, Mask, Symbol

# Rules of our own. An answer is seldom known more closely than the first two.
SHARE_THAT_MATTERS = 0.1
DEGREES_THAT_MATTER = 5
AMPLE_MARGIN = 2


class Kind(Enum):
    # A size, or a load that was asked for. With no value, none is acceptable.
    ALLOWANCE = auto()
    # A load that comes unasked, and decides nothing while the margin is ample.
    RESERVE = auto()
    # With no value, the flaw does not grow.
    LIFE = auto()
    # A margin of which only the side of 1 counts.
    STABILITY = auto()
    # These are the worse for being higher.
    DEMAND = auto()
    TEMPERATURE = auto()


@dataclass(frozen=True)
class Answer:
    """`words` name it in a sentence. One that only repeats another has none."""

    kind: Kind
    words: str = ""
    # Of a search on the flaw: the measured size that it gives.
    size: Symbol | None = None
    # The export that takes its place where a reversal does away with it.
    stand_in: str = ""
    # That size was searched alone, and not with the others in proportion.
    alone: bool = False

    @property
    def higher_is_worse(self) -> bool:
        return self.kind in (Kind.DEMAND, Kind.TEMPERATURE)

    def favour(self, values: Array, valid: Mask) -> Array:
        """On one scale for all kinds: the higher the better, and infinite for no value."""
        lacking = np.where(valid & (self.kind == Kind.LIFE), np.inf, -np.inf)
        signed = -values if self.higher_is_worse else values
        return np.where(np.isnan(values) | ~valid, lacking, signed)

    def matters(self, plain: Array, cautious: Array, margin: Array, pass_lost: Mask) -> Mask:
        """Whether the cautious value could change a decision. All three are as `favour` gives."""
        with np.errstate(invalid="ignore"):
            if self.kind == Kind.STABILITY:
                return (plain >= 1) & (cautious < 1)
            if self.kind == Kind.TEMPERATURE:
                far = plain - cautious > DEGREES_THAT_MATTER
            else:
                far = plain - cautious > SHARE_THAT_MATTERS * np.abs(plain)
        far |= np.isinf(plain) | pass_lost
        if self.kind == Kind.RESERVE:
            far &= (margin < AMPLE_MARGIN) | pass_lost
        return np.asarray(far & (cautious < plain))
