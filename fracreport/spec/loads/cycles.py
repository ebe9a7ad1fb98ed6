"""A block of cycles that repeats, whether it comes from a list, a spectrum or a history."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...errors import BadValueError, Place
from ...trace import Array
from .. import units
from ..kinds import Entry, Quantity

DURATION = Quantity(units.DURATION, 1e-9, 1000, about="The time that it covers.")

_IN_PROPORTION = 0.01


@dataclass(frozen=True, eq=False)
class Cycles:
    """As they were given or counted, by the name of the range. A mean that is not known is NaN."""

    counts: Array
    ranges: Mapping[str, Array]
    means: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """`levels` rise to 1, as shares of the `greatest` ranges. Times are in years."""

    greatest: Mapping[str, Entry]
    levels: Array
    counts: Array
    cycles: Cycles
    # The loads do not keep their proportion, so each level is that of the load which is highest.
    enveloped: bool = False
    # The keys whose values here are strains, and not yet stresses.
    strains: frozenset[str] = frozenset()
    duration: Entry | None = None
    # Of a history: its highest reading, and the time that its own clock shows.
    highest: Entry | None = None
    recorded: Entry | None = None
    # In words, how that clock and the typed duration disagree.
    dispute: str = ""
    # A heading that could as well be a pressure's, but was read as a stress.
    guessed: str = ""


def as_a_block(cycles: Cycles, place: Place, how: str = "") -> Spectrum:
    """`how` says by what the readings were scaled."""
    counted = cycles.counts > 0
    ranges = {key: one[counted] for key, one in cycles.ranges.items() if one[counted].any()}
    if not ranges:
        raise BadValueError("There is no cycle of any range.", "Check the columns.")
    greatest = {
        key: Entry(float(one.max()), f"its greatest range{how}", place)
        for key, one in ranges.items()
    }
    shares = np.array([one / one.max() for one in ranges.values()])
    levels, which = np.unique(shares.max(axis=0), return_inverse=True)
    counts = np.bincount(which, cycles.counts[counted]).astype(float)
    enveloped = bool(np.ptp(shares, axis=0).max() > _IN_PROPORTION)
    return Spectrum(greatest, levels, counts, cycles, enveloped)


def counted_as_it_repeats(signal: Array) -> tuple[Array, Array, Array]:
    """Ranges, means and counts. From highest peak to highest peak, no half cycle is left over."""
    import rainflow

    start = int(signal.argmax())
    closed = np.r_[signal[start:], signal[: start + 1]]
    cycles = [cycle[:3] for cycle in rainflow.extract_cycles(closed.tolist())]
    ranges, means, counts = np.array(cycles, dtype=float).reshape(-1, 3).T
    return ranges, means, counts
