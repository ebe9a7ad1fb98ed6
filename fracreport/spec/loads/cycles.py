"""A block of cycles that repeats, whether it comes from a list, a spectrum or a history."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...errors import BadValueError, Place
from ...trace import Array
from .. import units
from ..kinds import Entry, Quantity

DURATION = Quantity(units.DURATION, 1e-9, 1000, about="The time that it covers.")

_IN_PROPORTION = 0.01
MOST_ROWS, _LEAST_RISE = 1000, 0.0025


@dataclass(frozen=True, eq=False)
class Cycles:
    """As they were given or counted, by the name of the range. A mean that is not known is NaN."""

    counts: Array
    ranges: Mapping[str, Array]
    means: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Levels:
    """The rows of a block: by key, each row's range as a share of the greatest."""

    shares: Mapping[str, Array]
    counts: Array
    # In words, any rounding.
    remark: str = ""


@dataclass(frozen=True, eq=False)
class Spectrum:
    """`levels` rise to 1, as shares of the `greatest` ranges. Times are in years."""

    greatest: Mapping[str, Entry]
    levels: Array
    counts: Array
    cycles: Cycles
    # The loads do not keep one proportion, so that `levels` will not do, and `rows` count.
    mixed: bool = False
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

    @cached_property
    def rows(self) -> Levels:
        """For working each by itself. Of too many, the ranges are rounded up until few are left."""
        counted = self.cycles.counts > 0
        ranges = np.array([self.cycles.ranges[key][counted] for key in self.greatest])
        exact = ranges / ranges.max(axis=1, keepdims=True)
        shares, which = np.unique(exact, axis=1, return_inverse=True)
        remark, rise = "", _LEAST_RISE
        while shares.shape[1] > MOST_ROWS:
            shares, which = np.unique(_rounded_up(exact, rise), axis=1, return_inverse=True)
            remark = (
                f"Its ranges are raised by up to {100 * rise:g} %, so that it has no more than "
                f"{MOST_ROWS} different rows."
            )
            rise *= 2
        counts = np.bincount(which.ravel(), self.cycles.counts[counted]).astype(float)
        return Levels(dict(zip(self.greatest, shares, strict=True)), counts, remark)


def _rounded_up(shares: Array, rise: float) -> Array:
    """To levels of which each is higher than the last by `rise`, and the highest is 1."""
    with np.errstate(divide="ignore"):
        return np.asarray((1 + rise) ** np.ceil(np.log(shares) / np.log1p(rise)))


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
    mixed = bool((np.ptp(shares, axis=0) > _IN_PROPORTION * shares.max(axis=0)).any())
    return Spectrum(greatest, levels, counts, cycles, mixed)


def counted_as_it_repeats(signal: Array) -> tuple[Array, Array, Array]:
    """Ranges, means and counts. From highest peak to highest peak, no half cycle is left over."""
    import rainflow

    start = int(signal.argmax())
    closed = np.r_[signal[start:], signal[: start + 1]]
    cycles = [cycle[:3] for cycle in rainflow.extract_cycles(closed.tolist())]
    ranges, means, counts = np.array(cycles, dtype=float).reshape(-1, 3).T
    return ranges, means, counts
