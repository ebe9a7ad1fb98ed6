"""The time of each reading, from stamps in the forms that loggers write."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cache

import numpy as np

from ...errors import quoted
from ...trace import Array
from .. import units
from ..document.dates import month_of
from ..kinds import Quantity
from ..tables import Heading, Table
from ..tables.cells import DATE, Cell, is_one_number

HOUR, DAY = 3600, 86_400
YEAR = float(1 / units.DURATION.unit("s").factor)

_CLOCK = re.compile(
    r"(?i)(\d+):(\d\d)(?::(\d\d))?(?:[.,:](\d+))? ?([ap]\.?m\.?)? ?"
    r"(?:z|utc|gmt|[a-z]{3,4})?(?:([-+])(\d\d):?(\d\d)?)?"
)
_RUN_TOGETHER = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?")
_EPOCH, _EPOCH_IN_UTC = datetime(1970, 1, 1), datetime(1970, 1, 1, tzinfo=UTC)
# By the size of a number with no unit, its seconds: Unix time, and a spreadsheet's days.
_BARE_DATES = ((6e8, 4e9, 1.0), (6e11, 4e12, 1e-3), (6e17, 4e18, 1e-9))
_SPREADSHEET_DAYS = 30_000, 70_000
_SHORT = {"ms": 1e-3, "msec": 1e-3, "milliseconds": 1e-3, "us": 1e-6, "μs": 1e-6, "µs": 1e-6}
_ORDERS = {"year first": (0, 1, 2), "day first": (2, 1, 0), "month first": (2, 0, 1)}


@dataclass(frozen=True)
class Clock:
    """NaN for a stamp that cannot be read. Unless `in_seconds`, only ratios of time are known."""

    times: Array
    in_seconds: bool
    is_dated: bool
    remark: str


def is_a_stamp(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(DATE.match(cell) or _CLOCK.fullmatch(cell))


def read_clock(table: Table, headings: Sequence[Heading]) -> Clock:
    """From one column, or from one of dates and one of times of day."""
    names = " and ".join(
        quoted(one.text) if one.text else f"column {one.index + 1}" for one in headings
    )
    first, cells = headings[0], table.cells(headings[0])
    if _RUN_TOGETHER.fullmatch(table.text(0, first)):
        written = (table.text(row, first) for row in range(len(cells)))
        cells = [f"{text[:8]}T{text[8:]}" if text[8:] else text for text in written]
    elif len(headings) == 1 and is_one_number(next(filter(None, cells), 0.0)):
        return _elapsed(table, first, names)
    texts = list(map(str, cells))
    if len(headings) > 1:
        days = (re.sub(r"[ T]00:00(:00)?$", "", text) for text in texts)
        texts = [f"{day} {time}" for day, time in zip(days, table.cells(headings[1]), strict=True)]
    with suppress(ValueError):
        times = np.fromiter(map(_iso_seconds, texts), float, len(texts))
        return Clock(times, True, True, f"{names} as the time.")
    in_minutes = bool(re.search(r"(?i)(?<!h:)\b(mm|min):s", first.text))
    return _written(texts, names, in_minutes=in_minutes)


def _iso_seconds(text: str) -> float:
    moment = datetime.fromisoformat(text)
    return (moment - (_EPOCH_IN_UTC if moment.tzinfo else _EPOCH)).total_seconds()


def _elapsed(table: Table, heading: Heading, names: str) -> Clock:
    values = table.numbers(heading, Quantity(), "")[0]
    stated = table.stated_unit(heading, "time")
    written = stated or heading.stated or heading.all_words.rpartition(" ")[2]
    unit = {"sec": "s", "secs": "s", "mins": "min", "hr": "h", "hrs": "h"}.get(
        written.lower(), written
    )
    seconds = _SHORT.get(unit.lower())
    if seconds is None and units.DURATION.knows(unit):
        seconds = float(units.DURATION.unit(unit).factor) * YEAR
    if seconds is not None:
        return Clock(values * seconds, True, False, f"{names} as the time, in {unit}.")
    least, most = np.fmin.reduce(values), np.fmax.reduce(values)
    for low, high, seconds in _BARE_DATES:
        if low < least and most < high:
            return Clock(values * seconds, True, True, f"{names} as the time, counted from 1970.")
    if (
        _SPREADSHEET_DAYS[0] < least
        and most < _SPREADSHEET_DAYS[1]
        and re.search("dat|stamp", heading.words)
    ):
        return Clock((values * DAY).round(3), True, True, f"{names} as the time, in days.")
    return Clock(values, False, False, f"{names} as the time, in a unit that is not known.")


def _written(texts: Sequence[str], names: str, *, in_minutes: bool) -> Clock:
    """A million stamps have few dates and few times of day, so each is read once."""
    days: dict[str, int] = {}
    which, times = np.empty(len(texts), dtype=int), np.empty(len(texts))
    time_of_day = cache(lambda text: _seconds(text, in_minutes=in_minutes))
    for row, text in enumerate(texts):
        colon = text.find(":")
        if colon < 0:
            start = len(text)
        elif text[:colon].isdigit():
            start = 0
        elif text[colon - 4 : colon].isdigit():
            start = colon + 1  # as in 01Mar2025:13:00
        else:
            start = colon - 2 if text[colon - 2].isdigit() else colon - 1
        which[row] = days.setdefault(text[:start], len(days))
        times[row] = time_of_day(text[start:]) if text else np.nan
    if not any(days):
        # Past midnight, a clock with no date starts again.
        nights = (
            np.cumsum(np.r_[0, np.diff(times) < -DAY / 2]) if np.fmax.reduce(times) <= DAY else 0
        )
        return Clock(times + DAY * nights, True, False, f"{names} as the time.")
    order, ordinals = _dates(list(days))
    return Clock(ordinals[which] * DAY + times, True, True, f"{names} as the time, {order}.")


def _seconds(text: str, *, in_minutes: bool) -> float:
    match = _CLOCK.fullmatch(text)
    if match is None:
        return np.nan if text else 0.0
    first, second, third, fraction, half_day, sign, zone_hours, zone_minutes = match.groups()
    if third is None and (fraction or in_minutes):
        first, second, third = "0", first, second
    hours = int(first) % 12 + (12 if half_day[0] in "pP" else 0) if half_day else int(first)
    zone = int(zone_hours or 0) * HOUR + int(zone_minutes or 0) * 60
    seconds = hours * HOUR + int(second) * 60 + float(f"{third or 0}.{fraction or 0}")
    return seconds + zone if sign == "-" else seconds - zone


def _dates(texts: Sequence[str]) -> tuple[str, Array]:
    """Where day and month can be swapped, the reading of the shorter time is the cautious one."""
    parts = [re.findall(r"\d+|[^\W\d]{3,}", text.casefold()) for text in texts]
    parts = [[part for part in one if not _is_a_weekday(part)] for one in parts]
    readings = {
        name: np.array([_ordinal(one, order) for one in parts]) for name, order in _ORDERS.items()
    }

    def fault(name: str) -> tuple[int, float]:
        days = readings[name]
        return int(np.isnan(days).sum()), float(np.fmax.reduce(days) - np.fmin.reduce(days))

    order = min(readings, key=fault)
    return order, readings[order]


def _is_a_weekday(word: str) -> bool:
    return word[:3] in ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def _ordinal(parts: Sequence[str], order: tuple[int, int, int]) -> float:
    if len(parts) != 3 or len(parts[order[0]]) not in (2, 4):
        return np.nan
    year, month, day = (parts[at] for at in order)
    try:
        return date(
            int(year) + (2000 if len(year) == 2 else 0), month_of(month), int(day)
        ).toordinal()
    except (ValueError, OverflowError):
        return np.nan
