"""What a workbook's number stands for under its format: an amount, a moment or a duration."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from .cells import Cell
from .grids import shown_number

Shown = Callable[[float], Cell]

# ECMA-376, part 1, 18.8.30. Only the kind matters, so one code stands for all dates and times.
BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)), "yyyy-mm-dd hh:mm"),
    46: "[h]:mm:ss",
}

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]')
_DAY, _MILLISECONDS_A_DAY = timedelta(days=1), 86_400_000
_EPOCH_1900, _EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
# Excel counts a 29 February 1900, which never was.
_FALSE_LEAP_DAY = 60
_ISO_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def shown_by(number_format: str, *, from_1904: bool) -> Shown:
    codes = _LITERAL.sub("", number_format.lower()).partition(";")[0]
    if re.search(r"\[[hms]+\]", codes):
        return partial(_or_its_number, _duration)
    # Places for digits, other than those of a second, make `0.0 mm` a length.
    if re.search("[dmyhs]", codes) and not re.search("[0#?]", re.sub(r"s\]?[.,]0+", "", codes)):
        return partial(_or_its_number, partial(_moment, from_1904))
    return partial(_amount, number_format)


def shown_iso(text: str) -> str:
    """A date, time or duration that is stored as text, written as those stored as numbers are."""
    try:
        if (duration := _ISO_DURATION.fullmatch(text)) and any(duration.groups()[1:]):
            days, hours, minutes, seconds = (float(part or 0) for part in duration.groups()[1:])
            length = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
            return duration[1] + _duration(length / _DAY)
        if re.match(r"T?\d\d:", text):
            return str(_rounded(f"2000-01-01T{text.removeprefix('T')}").timetz())
        return str(_rounded(text)) if ":" in text else text
    except (ValueError, OverflowError):
        return text


def _rounded(text: str) -> datetime:
    """To the millisecond, since Excel writes noon as 11:59:59.99999 at times."""
    moment = datetime.fromisoformat(text.removesuffix("Z"))
    return moment.replace(microsecond=0) + timedelta(microseconds=round(moment.microsecond, -3))


def _amount(number_format: str, value: float) -> Cell:
    return shown_number(value, number_format) if math.isfinite(value) else "#NUM!"


def _or_its_number(shown: Shown, value: float) -> Cell:
    try:
        return shown(value)
    except (ValueError, OverflowError):
        return _amount("", value)


def _moment(from_1904: bool, value: float) -> str:
    days, fraction = divmod(value, 1)
    time = timedelta(milliseconds=round(fraction * _MILLISECONDS_A_DAY))
    if days == 0 and time < _DAY:
        return str((_EPOCH_1900 + time).time())
    if from_1904:
        return str(_EPOCH_1904 + timedelta(days=days) + time)
    if 0 < value < _FALSE_LEAP_DAY:
        days += 1
    return str(_EPOCH_1900 + timedelta(days=days) + time)


def _duration(days: float) -> str:
    seconds, milliseconds = divmod(round(abs(days) * _MILLISECONDS_A_DAY), 1000)
    minutes, seconds = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    sign = "-" if days < 0 else ""
    fraction = f".{milliseconds:03}000" if milliseconds else ""
    return f"{sign}{hours}:{minutes:02}:{seconds:02}{fraction}"
