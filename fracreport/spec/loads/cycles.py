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
# A rate follows the top of a cycle less closely than its range.
_COARSER_IN_TOPS = 4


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
    # How far the top of each row's cycle lies below the highest top, in its own ranges.
    drops: Array | None = None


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
        """For working each by itself."""
        return self._rows(None)

    @cached_property
    def rows_with_tops(self) -> Levels | None:
        """Likewise, if one load cycles and every mean of it is known."""
        key, *others = self.greatest
        means, counted = self.cycles.means.get(key), self.cycles.counts > 0
        if others or means is None or np.isnan(means[counted]).any():
            return None
        tops = (means + self.cycles.ranges[key] / 2)[counted]
        return self._rows((tops.max() - tops) / self.greatest[key].value)

    def _rows(self, drops: Array | None) -> Levels:
        """Of too many, the ranges and the tops are rounded up until few are left."""
        counted = self.cycles.counts > 0
        ranges = np.array([self.cycles.ranges[key][counted] for key in self.greatest])
        exact = ranges / ranges.max(axis=1, keepdims=True)
        below = np.zeros(exact.shape[1]) if drops is None else drops
        rows, which = np.unique(np.vstack([exact, below]), axis=1, return_inverse=True)
        remark, rise = "", _LEAST_RISE
        while rows.shape[1] > MOST_ROWS:
            step = _COARSER_IN_TOPS * rise
            rounded = np.vstack([_rounded_up(exact, rise), step * np.floor(below / step)])
            rows, which = np.unique(rounded, axis=1, return_inverse=True)
            remark = (
                f"Its ranges are raised by up to {100 * rise:g} %, so that it has no more than "
                f"{MOST_ROWS} different rows."
            )
            rise *= 2
        counts = np.bincount(which.ravel(), self.cycles.counts[counted]).astype(float)
        shares = dict(zip(self.greatest, rows[:-1], strict=True))
        if drops is None:
            return Levels(shares, counts, remark)
        if remark:
            remark += " Their tops are raised too."
        own = np.divide(rows[-1], rows[0], out=np.zeros(counts.size), where=rows[0] > 0)
        return Levels(shares, counts, remark, own)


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
