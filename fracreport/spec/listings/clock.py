"""A column of positions round a pipe: as a clock shows them, in hours, or in degrees."""

from __future__ import annotations

import re

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...trace.evaluation import Array
from ..document.spelling import ASKED
from ..tables import Heading, Table, plain_name

# A spreadsheet makes a time of day of it, and shows 12:30 as half past noon or midnight.
_TIME = re.compile(r"(?i)(\d{1,2})[:h](\d{2})(?::\d{2}(?:\.\d+)?)? ?(?:[ap]m|h|uhr|o.?clock)?")
_NUMBER = re.compile(r"(?i)(\d+(?:[.,]\d+)?) ?(°|deg\w*|h|hrs?|hours?|uhr|o.?clock)?")
_DEGREES = re.compile(r"(?i)°|º|deg\w*|grad")
_AS_MINUTES = ("hhmm", "hmm", "hmin", "hrmin")


def read_clock(table: Table, heading: Heading) -> tuple[Array, dict[int, Problem]]:
    """In turns, with NaN for a blank or a fault."""
    unit = table.stated_unit(heading, "clock") or heading.unit
    cells = table.calculated(heading)
    known: dict[object, float] = {"": np.nan}
    errors: dict[object, BadValueError] = {}
    texts = {
        cell: f"{cell:.15g}" if isinstance(cell, float) else cell for cell in set(cells) - {""}
    }
    _refuse_bare_numbers(table, heading, unit, list(texts.values()))
    for cell, text in texts.items():
        try:
            known[cell] = _turns(text.strip(), unit) % 1
        except BadValueError as error:
            known[cell], errors[cell] = np.nan, error
    faults = {
        row: errors[cell].at(table.place(row, heading))
        for row, cell in enumerate(cells if errors else ())
        if cell in errors
    }
    return np.array([known[cell] for cell in cells]), faults


def _refuse_bare_numbers(table: Table, heading: Heading, unit: str, texts: list[str]) -> None:
    """1.30 may be half past one, 1.3 hours or 1.3 degrees. Whole numbers up to 12 are hours."""
    bare = [text for text in texts if re.fullmatch(r"\d+([.,]\d+)?", text)]
    is_clear = _DEGREES.fullmatch(unit) or plain_name(unit) in (*_AS_MINUTES, "h", "hours", "hr")
    if not is_clear and any(not text.isdigit() or int(text) > 12 for text in bare):
        option = table.spelling.pairs("units", {"clock": ASKED})
        raise BadValueError(
            "These numbers could be hours, hours and minutes, or degrees.",
            f"State which, as in {option}, with one of: h, hh.mm, deg.",
        ).placed(table.place(None, heading))


def _turns(text: str, unit: str) -> float:
    hours = np.nan
    if time := _TIME.fullmatch(text):
        hours = _with_minutes(int(time[1]), int(time[2]))
    elif found := _NUMBER.fullmatch(text):
        number = float(found[1].replace(",", "."))
        if _DEGREES.fullmatch(found[2] or unit):
            hours = number / 30 if number <= 360 else np.nan
        elif plain_name(unit) == "hhmm" and "." in unit.replace(",", "."):
            hours = _with_minutes(int(number), round(100 * (number % 1)))
        elif plain_name(unit) not in _AS_MINUTES or number.is_integer():
            hours = number
    if not hours < 13:
        mend = "Write it as in 01:30, or in degrees as in 45°."
        raise BadValueError(f"{quoted(text)} is no position round a pipe.", mend)
    return hours / 12


def _with_minutes(hours: int, minutes: int) -> float:
    return hours + minutes / 60 if minutes < 60 else np.nan
