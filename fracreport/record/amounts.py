"""Results as an engineer writes them in a summary: short, on the safe side, in the typed unit.

`verify` looks for these very digits on the pages of released reports, so a rule may be added for
a new value, but none may change.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from typing import Literal

from ..trace.steps import Step
from .assessment import Assessment
from .columns import Value
from .units import Shown, shown_as

Side = Literal["down", "up", "nearest"]

_DIRECTIONS = {"down": ROUND_FLOOR, "up": ROUND_CEILING, "nearest": ROUND_HALF_EVEN}
# A search closes to eight digits: 423.999996 is its way of saying 424.
_SURE_DIGITS = 7
_US_UNITS = re.compile(r"^(in|ft|mil|°F)|[kpM]si|kip|lb")
_LARGER = {"N": Shown("kN", 1e3), "N·mm": Shown("kN·m", 1e6)}
_DAYS, _HOURS = Shown("days", 1 / 365.25), Shown("hours", 1 / 8766)
_MILLIONS = Shown("million cycles", 1e6)
_LIFE_UNITS = ("years", "cycles")
# By the end of a value's key, the inputs whose unit it takes; the first that was typed counts.
_TAKES_THE_UNIT_OF = {
    "pressure": ("load.pressure",),
    "force": ("load.force",),
    "temperature": ("material.temperature",),
    "depth": ("component.crack_depth", "component.thickness"),
    "length": ("component.crack_length",),
    "a_max": ("component.crack_length", "component.crack_depth"),
    "required_ctod": ("toughness.ctod",),
    "required_k": ("toughness.k",),
    "required_j": ("toughness.j",),
}
_BEFORE_A_UNIT = re.compile(
    r"(?<=\d) (?=(?:[mcµ]?m|[kMG]?Pa|[kM]?N|k?J|K|%|[kp]si[ag]?|m?bar[ag]?|in|ft|kip|lbf|°[CF]"
    r"|million|cycles?|years?|months?|weeks?|days?|hours?)(?![^\W√²]))|(?<=\d.million) (?=cycles)"
)


@dataclass(frozen=True)
class Amount:
    number: str
    unit: str

    def __str__(self) -> str:
        return f"{self.number} {self.unit}".strip().replace(" ", "\xa0")


def unbroken(text: str) -> str:
    """With a space at which no line breaks between each number and its unit."""
    return _BEFORE_A_UNIT.sub("\xa0", text)


def safe_side(key: str) -> Side | None:
    """The way in which to round so as not to flatter. A value that nobody acts on has none."""
    key = key.removeprefix("uncredited_")
    if key == "critical_temperature" or key.startswith(("required_", "grown_", "survivor_crack_")):
        return "up"
    if key.endswith("_to_order") or key.startswith(("torn_", "break_through_")) or key == "tearing":
        return "up"
    allowances = ("critical_", "allowable_", "final_", "life", "inspection_", "recommended_")
    later = ("survivor_life", "without_", "leak_")
    if (
        key.startswith((*allowances, "unfactored_", "tolerable_", "load_factor_s", *later))
        or key.endswith("load_factor")
        or key in ("a_max", "size_factor", "failure_pressure", "diagram_pressure")
    ):
        return "down"
    return None


class Amounts:
    """Writes the values of one assessment."""

    def __init__(self, assessment: Assessment, system: str | None) -> None:
        self._typed, self._system = assessment.typed_units or {}, system
        columns = (*assessment.columns, assessment.margin)
        self._sides: dict[str, Side] = {column.key: column.rounding for column in columns}

    def side_of(self, key: str) -> Side:
        return safe_side(key) or self._sides.get(key, "nearest")

    def unit_of(self, key: str, unit: str) -> Shown:
        """`key` is a value's, or an input's. A document in US units keeps only those as typed."""
        sources = next((keys for end, keys in _TAKES_THE_UNIT_OF.items() if key.endswith(end)), ())
        if "." in key:
            sources = (key,)
        for source in sources:
            typed = self._typed.get(source)
            if typed and (self._system != "us" or _US_UNITS.search(typed.unit)):
                return typed
        shown = shown_as(unit, self._system)
        return _LARGER.get(shown.unit, shown)

    def of(self, key: str, values: Mapping[str, Value]) -> Amount:
        value = values[key]
        limit = _required_life(key, values) if value.unit in _LIFE_UNITS else None
        shown = self.unit_of(key, value.unit)
        return rounded(value.value, shown, self.side_of(key), limit)

    def of_an_input(self, key: str, value: float, unit: str) -> Amount:
        """With the digits that were typed, or with four if it was converted."""
        return _in_full(value, self.unit_of(key, unit))

    def of_a_range(self, step: Step) -> Amount | None:
        """A range of pressure from a file is in the unit of the pressure, if that has no datum."""
        shown = self.unit_of("load.pressure", step.unit)
        return _in_full(step.value, shown) if step.name == "dpressure" and not shown.zero else None


def _in_full(value: float, shown: Shown) -> Amount:
    exact = _sure(shown.of(value))
    if len(exact.normalize().as_tuple().digits) >= _SURE_DIGITS - 1:
        exact = _to_digits(exact, 4, "nearest")
    return Amount(_written(exact.normalize()), shown.unit)


def rounded(value: float, shown: Shown, side: Side, limit: float | None = None) -> Amount:
    """Digits are added where fewer would put it on the other side of its `limit`."""
    if not shown.unit:
        return Amount(margin_in_brief(value, side), "")
    is_a_life = shown.unit in _LIFE_UNITS
    if shown.unit == "years" and 0 < value < 1:
        shown = _DAYS if _DAYS.of(value) >= 2 else _HOURS
    elif shown.unit == "cycles" and value >= _MILLIONS.size:
        shown = _MILLIONS
    exact = _sure(shown.of(value))
    if shown.unit in ("°C", "°F", "K") or (shown.unit in ("days", "cycles") and exact < 100):
        last_place = 0
    elif is_a_life or (shown.unit == "mm" and 1 <= exact < 10):
        last_place = exact.adjusted() - 1
    else:
        last_place = exact.adjusted() - 2
    number = exact.quantize(Decimal(1).scaleb(last_place), _DIRECTIONS[side])
    while limit is not None and number < _sure(shown.of(limit)) <= exact:
        last_place -= 1
        number = exact.quantize(Decimal(1).scaleb(last_place), _DIRECTIONS[side])
    if is_a_life or number == exact:
        number = number.normalize()
    singular = is_a_life and number == 1 and shown != _MILLIONS
    return Amount(_written(number), shown.unit.removesuffix("s") if singular else shown.unit)


def margin_in_brief(value: float, side: Side = "down") -> str:
    """It reads as less than 1 if it is, and as more if it is."""
    exact = _sure(value)
    if exact == 1 and value != 1:
        exact = Decimal(value)
    digits = 2 if abs(exact) < 1 and side != "nearest" else 3
    while (number := _to_digits(exact, digits, side)) == 1 != exact:
        digits += 1
        if digits > _SURE_DIGITS:
            break
    return _written(number)


def _required_life(key: str, values: Mapping[str, Value]) -> float | None:
    factor = values.get("life_factor")
    if key in ("life", "life_years") and factor and factor.value > 0:
        return values[key].value / factor.value
    return None


def _sure(value: float) -> Decimal:
    # A change of unit can leave 1e-15 in place of zero.
    return Decimal(f"{round(value, 12):.{_SURE_DIGITS - 1}e}")


def _to_digits(exact: Decimal, digits: int, side: Side) -> Decimal:
    if not exact:
        return Decimal(0)
    last_place = Decimal(1).scaleb(exact.adjusted() - digits + 1)
    return exact.quantize(last_place, _DIRECTIONS[side])


def _written(number: Decimal) -> str:
    if not number:
        return "0"
    text = f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
    return text.replace(",", "\xa0").replace("-", "−")
