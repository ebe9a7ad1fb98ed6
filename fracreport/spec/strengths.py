"""A strength: one value, or one for each of several temperatures."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from ..errors import BadValueError, Place, quoted
from . import units
from .kinds import ByShape, Entry, MappingOf, Quantity, Reading, Then
from .toughness.specimens import TEMPERATURE


@dataclass(frozen=True)
class StrengthTable:
    """From the coldest to the warmest, in °C and MPa."""

    temperatures: tuple[float, ...]
    strengths: tuple[float, ...]
    # In the units that were typed, as in "355 MPa at 20 °C; 275 MPa at 200 °C".
    words: str


def _table(entries: dict[float, Entry], place: Place, reading: Reading) -> StrengthTable:
    if len(entries) < 2:
        raise BadValueError(
            "A strength that follows the temperature needs two temperatures or more.",
            "Write it as `{20 °C: 355 MPa, 200 °C: 275 MPa}`, or give one value alone.",
        )
    temperatures = tuple(sorted(entries))
    rows = [entries[one] for one in temperatures]
    words = (f"{row.typed} at {row.place.key.removeprefix(f'{place.key}.')}" for row in rows)
    return StrengthTable(temperatures, tuple(row.value for row in rows), "; ".join(words))


def _falling_table(entries: dict[float, Entry], place: Place, reading: Reading) -> StrengthTable:
    """A CTOD from colder tests is turned into K with the strength in service.

    That is cautious only if the steel is no stronger for being warmer.
    """
    for colder, warmer in pairwise(entries[one] for one in sorted(entries)):
        if warmer.value > colder.value:
            raise BadValueError(
                f"The yield strength rises with temperature, from {quoted(colder.typed)} to "
                f"{quoted(warmer.typed)}.",
                "Check whether they are swapped. If it is scatter, give the lower value at both.",
            )
    return _table(entries, place, reading)


def one_strength(about: str = "") -> Quantity:
    return Quantity(units.STRESS, 10, 5000, about=about)


def strength(about: str, *, may_rise: bool = False) -> ByShape:
    """Strain ageing can raise a tensile strength as the steel warms, so that `may_rise`."""
    table = Then(MappingOf(TEMPERATURE, one_strength()), _table if may_rise else _falling_table)
    return ByShape(single=one_strength(), pairs=table, about=about)
