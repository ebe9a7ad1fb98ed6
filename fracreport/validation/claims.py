"""What a source says of one of its equations, tried at many points."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..annex_d.printed import agrees
from ..trace import Array

# In per cent: what an identity may be out by, since a limit is approached and not reached.
EXACT = 0.01


@dataclass(frozen=True)
class Claim:
    """`claimed`, `least` and `greatest` are departures from the reference, in per cent."""

    source: str
    subject: str
    scope: str
    claimed: float
    points: int
    within: int
    changed: bool
    least: float | None = None
    greatest: float | None = None
    worst_at: str | None = None

    @property
    def holds(self) -> bool:
        return 0 < self.points == self.within

    @property
    def worst(self) -> float | None:
        if self.least is None or self.greatest is None:
            return None
        return max(-self.least, self.greatest)

    @property
    def is_identity(self) -> bool:
        return self.claimed == EXACT


def tried(
    head: tuple[str, str, str],
    claimed: float,
    ratios: Array,
    places: Mapping[str, Array] | None = None,
    recorded: tuple[str, str] | None = None,
) -> Claim:
    """A claim that fails has the least and greatest departure that this version is to give."""
    departures = 100 * (ratios - 1)
    points, within = departures.size, int(np.count_nonzero(np.abs(departures) <= claimed))
    if not points or not np.isfinite(departures).all():
        return Claim(*head, claimed, points, within, changed=True)
    # Adding zero leaves no sign on a zero.
    least, greatest = (round(float(one), 2) + 0.0 for one in (departures.min(), departures.max()))
    if recorded:
        changed = not all(map(agrees, (departures.min(), departures.max()), recorded))
    else:
        changed = within < points
    worst = int(np.abs(departures).argmax())
    worst_at = ", ".join(f"{name} = {one[worst]:.2f}" for name, one in (places or {}).items())
    return Claim(*head, claimed, points, within, changed, least, greatest, worst_at or None)
