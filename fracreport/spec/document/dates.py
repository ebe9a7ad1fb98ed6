"""Dates in their common spellings."""

from __future__ import annotations

import re
from datetime import date

from ...errors import BadValueError, quoted
from .numerals import tidy

# Not from `calendar`, whose names follow the machine's locale.
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_MEND = "Write it as year-month-day, such as 2026-12-20."
_TIME = re.compile(r"[T ]\d{1,2}:\d\d.*$")


def read_date(text: str) -> str:
    """The date in ISO form."""
    cleaned = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", _TIME.sub("", tidy(text)).casefold())
    cleaned = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", cleaned)
    parts = [part for part in re.split(r"[-/.,\s]+", cleaned) if part and part != "of"]
    readings = set()
    for year, month, day in _orders(parts):
        try:
            if len(year) == len("2026"):
                readings.add(date(int(year), month_of(month), int(day)))
        except (ValueError, OverflowError):
            continue
    if len(readings) > 1:
        raise BadValueError(f"{quoted(text)} is ambiguous: day and month can be swapped.", _MEND)
    if not readings:
        raise BadValueError(f"{quoted(text)} is not a date with a four-digit year.", _MEND)
    return readings.pop().isoformat()


def _orders(parts: list[str]) -> list[tuple[str, str, str]]:
    match parts:
        case [first, second, third]:
            return [(first, second, third), (third, second, first), (third, first, second)]
    return []


def month_of(text: str) -> int:
    named = [n for n, name in enumerate(_MONTHS, start=1) if name.startswith(text)]
    return named[0] if named and len(text) >= len("jan") else int(text)
