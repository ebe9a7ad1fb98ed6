"""Working units as US customary ones, for a document that asks for them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from ..trace.rounding import significant

_INCH, _POUND = 25.4, 4.4482216152605
_KSI = 1000 * _POUND / _INCH**2
_KSI_ROOT_INCH = _KSI * math.sqrt(_INCH / 1000)


@dataclass(frozen=True)
class Shown:
    """A unit in which to print: its `size` in the working unit, and what zero of that is in it."""

    unit: str
    size: float = 1
    zero: float = 0

    def of(self, value: float) -> float:
        return value / self.size + self.zero


_US = {
    "mm": Shown("in", _INCH),
    "mm²": Shown("in²", _INCH**2),
    "mm/cycle": Shown("in/cycle", _INCH),
    "mm/year": Shown("in/year", _INCH),
    "MPa": Shown("ksi", _KSI),
    "GPa": Shown("ksi", _KSI / 1000),
    "MPa√m": Shown("ksi√in", _KSI_ROOT_INCH),
    "N/mm^1.5": Shown("ksi√in", _KSI_ROOT_INCH * math.sqrt(1000)),
    "√m": Shown("√in", math.sqrt(_INCH / 1000)),
    "N": Shown("kip", 1000 * _POUND),
    "kN": Shown("kip", _POUND),
    "N·mm": Shown("kip·ft", 12_000 * _POUND * _INCH),
    "kN·m": Shown("kip·ft", 0.012 * _POUND * _INCH),
    "kN/m": Shown("lbf/in", _POUND / _INCH),
    "J": Shown("ft·lbf", 0.012 * _POUND * _INCH),
    "°C": Shown("°F", 5 / 9, 32),
    # Only differences of temperature are in kelvins.
    "K": Shown("°F", 5 / 9),
}
_IN_A_SENTENCE = {"N": Shown("kN", 1e3), "N·mm": Shown("kN·m", 1e6)}


def shown_as(unit: str, system: str | None) -> Shown:
    return _US.get(unit, Shown(unit)) if system == "us" else Shown(unit)


def in_words(
    value: float, unit: str, system: str | None, rounding: Callable[[float], str] = significant
) -> str:
    """With its unit, and rounded only once it is in that."""
    shown = shown_as(unit, system)
    if shown.unit == unit:
        shown = Shown("million cycles", 1e6) if unit == "cycles" and value >= 1e6 else shown
        shown = _IN_A_SENTENCE.get(unit, shown)
    return f"{rounding(shown.of(value))} {shown.unit}".strip()
