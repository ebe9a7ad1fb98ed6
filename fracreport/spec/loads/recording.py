"""The order of a history's readings, and the time for which its logger really ran.

The rules by which a step counts as a gap are our own.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError
from ...trace.evaluation import Array, Mask, Rows
from ..tables import Reader, lines_in_words
from .timestamps import DAY, HOUR, YEAR, Clock

# Of the usual step: a gap in a steady record, and one where readings are written as they change.
_STEADY_GAP, _UNSTEADY_GAP = 3, 10
_STEADY_WITHIN = 0.1


@dataclass(frozen=True)
class Recording:
    """In the clock's unit. Each reading stands for one `step`, so 12 hourly ones cover 12 hours."""

    span: float
    recorded: float
    step: float
    # The row after each gap, the longest first.
    resumed: list[int]


def in_order(reader: Reader, clock: Clock, values: Array) -> tuple[Rows, Array, str]:
    """The rows in the order of time, their times, and a remark."""
    table, rows = reader.table, np.arange(values.size)
    times = _with_every_stamp(reader, clock.times)
    steps = np.diff(times)
    back = np.flatnonzero(steps < 0)
    if not back.size:
        return rows, times, ""
    if 2 * back.size > np.count_nonzero(steps) and _is_wound_back(clock, -times, -steps):
        return rows[::-1], _run_on(times[::-1]), "The newest reading comes first."
    if _is_wound_back(clock, times, steps):
        return rows, _run_on(times), "Its clock is put back for the winter."
    lines = lines_in_words([table.lines[row + 1] for row in back[:20].tolist()])
    order = np.argsort(times, kind="stable")
    twice = np.diff(times[order]) == 0
    clashes = twice & (np.abs(np.diff(values[order])) > 0)
    if not clock.is_dated and (times[back + 1] <= times[0]).all() and 3 * back.size < rows.size:
        text = f"The time of {table.file} starts again on {lines}, so its parts are taken in turn"
        reader.warn("history-order", text, "If they are of several sensors, keep one.")
        return rows, _run_on(times), ""
    if clashes.any():
        one, other = sorted(table.lines[row] for row in order[clashes.argmax() :][:2].tolist())
        raise BadValueError(
            f"The time goes back on {lines}, and lines {one} and {other} give two readings for "
            "one time.",
            "Keep the rows of one sensor, in the order of time.",
            table.lines[back[0] + 1],
        )
    text = f"The rows of {table.file} are out of order ({lines}), and are sorted by their time"
    reader.warn("history-order", text, "Check that they are all of one sensor, and sort them.")
    return order, times[order], ""


def _with_every_stamp(reader: Reader, times: Array) -> Array:
    unread = np.isnan(times)
    if not unread.any():
        return times
    table, rows = reader.table, np.arange(times.size)
    lines = lines_in_words([table.lines[row] for row in rows[unread][:20].tolist()])
    text = f"The time cannot be read on {lines} of {table.file}, so those rows stay in their place"
    reader.warn("history-order", text, "Write each time as the others are written.")
    return np.asarray(np.interp(rows, rows[~unread], times[~unread]))


def _is_wound_back(clock: Clock, times: Array, steps: Array) -> bool:
    """Local time goes back by an hour once a year, in the small hours. No step back is so too."""
    back = np.flatnonzero(steps < 0)
    if not back.size:
        return True
    usual = np.median(steps[steps > 0]) if (steps > 0).any() else np.inf
    by_an_hour = np.abs(steps[back] + HOUR - usual) <= max(usual / 2, 60)
    at_night = np.abs(times[back + 1]) % DAY <= 4 * HOUR
    yearly = np.diff(times[back]) > YEAR / 2
    return clock.is_dated and bool((by_an_hour & at_night).all() and yearly.all())


def _run_on(times: Array) -> Array:
    """As if the clock had never gone back."""
    steps = np.diff(times)
    usual = np.median(steps[steps > 0]) if (steps > 0).any() else 0.0
    return np.cumsum(np.r_[0, np.where(steps < 0, usual, steps)])


def recording_of(times: Array, usable: Mask) -> Recording | None:
    """`None` if the clock stands still."""
    kept = np.flatnonzero(usable)
    steps, every = np.diff(times[kept]), np.diff(times)
    if not (steps > 0).any():
        return None
    step = _lower_quantile(steps, 0.5)
    # Where most rows have no reading, the logger's own step is that of all rows.
    if 2 * kept.size <= times.size and np.ptp(np.diff(kept)):
        step = _lower_quantile(every, 0.5)
    is_steady = np.mean(np.abs(steps[steps > 0] / step - 1) <= _STEADY_WITHIN) >= 0.5
    longest = _STEADY_GAP * step
    if not is_steady:
        # In a short record, the gaps themselves may be a tenth of the steps.
        longest = _UNSTEADY_GAP * min(_lower_quantile(steps, 0.9), _UNSTEADY_GAP * step)
    gaps = (steps > longest * (1 + 1e-9)) | ((np.diff(kept) > 1) & (steps > 1.5 * step))
    longest_first = np.flatnonzero(gaps)[np.argsort(-steps[gaps], kind="stable")]
    return Recording(
        span=float(times[-1] - times[0] + step),
        recorded=float(np.where(gaps, step, steps).sum() + step),
        step=step,
        resumed=kept[longest_first + 1].tolist(),
    )


def _lower_quantile(steps: Array, share: float) -> float:
    return float(np.quantile(steps[steps > 0], share, method="lower"))


def in_words(seconds: float) -> str:
    units = (("years", YEAR), ("days", DAY), ("hours", HOUR), ("minutes", 60), ("seconds", 1))
    name, size = next((one for one in units if seconds >= 2 * one[1]), units[-1])
    return f"{seconds / size:.4g} {name}"
