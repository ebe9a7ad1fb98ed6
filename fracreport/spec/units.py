"""A closed table of units. Factors are exact, so that 0.05 m is 50 mm and not a hair more."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from ..errors import BadValueError, quoted
from .document.numerals import split_number, tidy

_INCH = Fraction("25.4")
_KGF = Fraction("9.80665")
_LBF = Fraction("0.45359237") * _KGF
_PSI = _LBF / _INCH**2
_ROOT_MM = Fraction(math.sqrt(0.001))
_ROOT_INCH = Fraction(math.sqrt(0.0254))

# Letter case is forgiven, except where it spells another SI prefix.
_OTHER_PREFIX = re.compile(r"\b(mPa|mNm?|Mbar)\b")
_HALF = r"(?:0?[.,]5|1/2)"


@dataclass(frozen=True)
class Unit:
    factor: Fraction
    offset: Fraction = Fraction(0)

    def convert(self, number: Fraction) -> float:
        return float(number * self.factor + self.offset)


@dataclass(frozen=True, eq=False)
class Dimension:
    """`spellings` maps names, separated by `|`, to their size in the working unit."""

    name: str
    working_unit: str
    spellings: Mapping[str, Fraction | int | Unit] = field(repr=False)
    # These are read too, but not offered.
    rarer: Mapping[str, Fraction | int | Unit] = field(default_factory=dict, repr=False)

    @cached_property
    def _units(self) -> dict[str, Unit]:
        return {
            _canonical(spelling): size if isinstance(size, Unit) else Unit(Fraction(size))
            for spellings, size in {**self.rarer, **self.spellings}.items()
            for spelling in spellings.split("|")
        }

    @property
    def usual_units(self) -> list[str]:
        return [first for names in self.spellings if (first := names.split("|")[0])]

    def knows(self, spelling: str) -> bool:
        return _canonical(spelling) in self._units and not _OTHER_PREFIX.search(spelling)

    def unit(self, spelling: str) -> Unit:
        if self.knows(spelling):
            return self._units[_canonical(spelling)]
        if self in (ENERGY_RELEASE, STRESS_INTENSITY) and (
            ENERGY.knows(spelling) or _canonical(spelling) == _PER_AREA
        ):
            raise not_charpy(spelling)
        other = next((one for one in DIMENSIONS if one.knows(spelling)), None)
        if not self.usual_units:
            raise BadValueError(f"{quoted(spelling)} follows a plain number.", "Remove it.")
        actual = f"a unit of {other.name}, not" if other else "not a known unit"
        raise BadValueError(
            f"{quoted(spelling)} is {actual} of {self.name}.",
            f"Use one of: {', '.join(self.usual_units)}.",
        )

    def read(self, text: str, default_unit: str = "", decimal_mark: str | None = None) -> float:
        number, spelling = split_number(text, decimal_mark)
        spelling = spelling or default_unit
        if not spelling and not self.knows(""):
            raise BadValueError(
                f"{quoted(text)} has no unit.",
                f"Add a unit of {self.name}: {', '.join(self.usual_units)}.",
            )
        return self.unit(spelling).convert(number)


@lru_cache(maxsize=1024)
def _canonical(spelling: str) -> str:
    text = re.sub(r"[\s·⋅•×_()\[\]{}]|(?<!\*)\*(?!\*)", "", tidy(spelling).casefold())
    text = text.replace("**", "^").replace("sqrt", "√").replace("root", "√")
    text = re.sub(r"(?<=[a-z])[-.](?=[a-z√])|(?<=[a-z])\.$", "", text)
    text = re.sub(rf"(mm|m|inch|in)\^?{_HALF}", r"√\1", text)
    return text.replace("^", "").replace("1.5", "3/2").replace("1,5", "3/2").replace("√inch", "√in")


STRESS = Dimension(
    "stress",
    "MPa",
    {
        "MPa|N/mm²|N mm^-2|MN/m²|MN m^-2": 1,
        "GPa|kN/mm²": 1000,
        "kPa|kN/m²": Fraction(1, 1000),
        "Pa|N/m²": Fraction(1, 10**6),
        "ksi|kpsi|kip/in²|kips/in²": 1000 * _PSI,
        "psi|lbf/in²|lb/in²": _PSI,
        "Msi|Mpsi": 10**6 * _PSI,
        "kgf/mm²": _KGF,
    },
)
LENGTH = Dimension(
    "length",
    "mm",
    {
        "mm|millimetre|millimetres|millimeter|millimeters": 1,
        "m|metre|metres|meter|meters": 1000,
        "cm": 10,
        "µm|um|micron|microns": Fraction(1, 1000),
        'in|inch|inches|"|″': _INCH,
        "ft|foot|feet": 12 * _INCH,
        "mil|mils|thou": _INCH / 1000,
    },
)
DISTANCE = replace(
    LENGTH, spellings={**LENGTH.spellings, "km": 10**6, "mi|mile|miles": 63_360 * _INCH}
)
AREA = Dimension("area", "mm²", {"mm²|sq mm": 1, "cm²": 100, "m²": 10**6, "in²|sq in": _INCH**2})
FORCE = Dimension(
    "force",
    "N",
    {
        "kN": 1000,
        "N": 1,
        "MN": 10**6,
        "kip|kips|klbf": 1000 * _LBF,
        "lbf|lb|lbs": _LBF,
        "kgf": _KGF,
    },
)
_PRESSURES = {
    "MPa": Fraction(1),
    "bar": Fraction(1, 10),
    "psi": _PSI,
    "kPa": Fraction(1, 1000),
    "mbar": Fraction(1, 10_000),
    "hPa": Fraction(1, 10_000),
    "Pa": Fraction(1, 10**6),
    "kgf/cm²": _KGF / 100,
    "kg/cm²": _KGF / 100,
}
_STANDARD_ATMOSPHERE = Fraction("0.101325")


def _with_a_datum(atmosphere: Fraction) -> dict[str, Unit]:
    """A wall carries the gauge pressure, which is the absolute one less that of the air."""
    gauge = {f"{u}|{u} g|{u} gauge|{u} gage|{u} ü": Unit(size) for u, size in _PRESSURES.items()}
    return gauge | {
        f"{u} a|{u} abs|{u} absolute": Unit(size, -atmosphere) for u, size in _PRESSURES.items()
    }


PRESSURE = Dimension(
    "pressure",
    "MPa",
    {
        "MPa|MPag|N/mm²": 1,
        "bar|barg": Fraction(1, 10),
        "psi|psig|lbf/in²": _PSI,
        "kPa|kPag|kN/m²": Fraction(1, 1000),
        "mbar|mbarg": Fraction(1, 10_000),
        "Pa|N/m²": Fraction(1, 10**6),
        "ksi": 1000 * _PSI,
    },
    _with_a_datum(_STANDARD_ATMOSPHERE),
)
PRESSURE_DIFFERENCE = replace(PRESSURE, rarer=_with_a_datum(Fraction(0)))
MOMENT = Dimension(
    "moment",
    "N·mm",
    {
        "kN·m": 10**6,
        "N·m|kN·mm": 1000,
        "N·mm": 1,
        "MN·m": 10**9,
        "kip·ft|ft·kip|ft·kips": 12_000 * _LBF * _INCH,
        "kip·in|in·kip|in·kips": 1000 * _LBF * _INCH,
        "lbf·ft|ft·lbf|lb·ft|ft·lb": 12 * _LBF * _INCH,
        "lbf·in|in·lbf|lb·in|in·lb": _LBF * _INCH,
    },
)
STRESS_INTENSITY = Dimension(
    "stress intensity",
    "MPa√m",
    {
        "MPa√m|MN/m^1.5|MN m^-1.5": 1,
        "N/mm^1.5|N mm^-1.5|MPa√mm": _ROOT_MM,
        "ksi√in": 1000 * _PSI * _ROOT_INCH,
        "psi√in": _PSI * _ROOT_INCH,
    },
)
ENERGY_RELEASE = Dimension(
    "J",
    "kN/m",
    {
        "kN/m|kPa m": 1,
        "N/mm|MPa mm": 1,
        "kJ/m²|kJ m^-2|mJ/mm²": 1,
        "MN/m|MJ/m²|MPa m|kN/mm|J/mm²": 1000,
        "J/m²|N/m": Fraction(1, 1000),
        "lbf/in|lb/in|in lbf/in²|in lb/in²|psi in": _LBF / _INCH,
        "kip/in|kips/in|in kip/in²|ksi in": 1000 * _LBF / _INCH,
    },
)
ROOT_LENGTH = Dimension(
    "K per stress",
    "√m",
    {"√m|MPa√m/MPa": 1, "√mm|MPa√mm/MPa": _ROOT_MM, "√in|ksi√in/ksi": _ROOT_INCH},
)
TEMPERATURE = Dimension(
    "temperature",
    "°C",
    {
        "°C|C|degC|ºC|˚C|degrees C|celsius": 1,
        "K|kelvin": Unit(Fraction(1), Fraction("-273.15")),
        "°F|F|degF|ºF|˚F|degrees F|fahrenheit": Unit(Fraction(5, 9), Fraction(-160, 9)),
    },
)
STRAIN = Dimension(
    "strain",
    "",
    {
        "mm/mm||-|1|m/m|in/in": 1,
        "%|percent|pct": Fraction(1, 100),
        "mm/m|‰": Fraction(1, 1000),
        "µm/m|um/m|microstrain|µε|µstrain|µin/in|ue|µe|ustrain|microstrains|uin/in": Fraction(
            1, 10**6
        ),
    },
)
WALL_SHARE = Dimension(
    "a share of the wall",
    "",
    {
        "%|percent|pct|%wt|%t|%wall|% of wall|% of wt|% of t|% wall thickness": Fraction(1, 100),
        "fraction": 1,
    },
)
ENERGY = Dimension(
    "energy",
    "J",
    {"J|joule|joules": 1, "ft·lbf|ft·lb|ft·lbs|lbf·ft|lb·ft": 12 * _LBF * _INCH / 1000},
)
# These head no column of a table.
HEAT_INPUT = Dimension(
    "heat input", "J/mm", {"J/mm|kJ/m": 1, "kJ/mm|MJ/m": 1000, "kJ/cm": 100, "kJ/in": 1000 / _INCH}
)
DURATION = Dimension(
    "time",
    "years",
    {
        "years|year|yr|yrs|y|a": 1,
        "months|month": Fraction(1, 12),
        "weeks|week": Fraction(28, 1461),
        "days|day|d": Fraction(4, 1461),
        "hours|hour|h": Fraction(1, 8766),
        "minutes|minute|min": Fraction(1, 525_960),
        "seconds|second|s": Fraction(1, 31_557_600),
    },
)
GROWTH_IN_A_YEAR = Dimension(
    "growth in time",
    "mm/year",
    {
        "mm/year|mm/yr|mm/y|mm/a|mm per year|mm a year": 1,
        "µm/year|µm/yr|µm/y|µm/a|um/year|um/yr": Fraction(1, 1000),
        "in/year|in/yr|in/y|ipy|in per year": _INCH,
        "mil/year|mils/year|mil/yr|mils/yr|mpy": _INCH / 1000,
        "mm/s": 31_557_600,
        "m/s": 31_557_600_000,
    },
)
GROWTH_IN_A_CYCLE = Dimension(
    "growth in a cycle",
    "mm/cycle",
    {
        "mm/cycle|mm/cyc|mm per cycle": 1,
        "m/cycle|m/cyc|m per cycle": 1000,
        "µm/cycle|um/cycle": Fraction(1, 1000),
        "nm/cycle": Fraction(1, 10**6),
        "in/cycle|in/cyc|in per cycle": _INCH,
    },
)
CYCLES = Dimension("cycles", "cycles", {"cycles|cycle|": 1, "million cycles": 10**6})
TEMPERATURE_RISE = Dimension(
    "temperature difference", "K", {"°C|C|degC|ºC": 1, "K": 1, "°F|F|degF|ºF": Fraction(5, 9)}
)
PROBABILITY = Dimension("probability", "", {"|-": 1, "%|percent": Fraction(1, 100)})
PLAIN = Dimension("a plain number", "", {"|-|1": 1})

DIMENSIONS = (
    STRESS,
    LENGTH,
    AREA,
    FORCE,
    STRESS_INTENSITY,
    ENERGY_RELEASE,
    ROOT_LENGTH,
    TEMPERATURE,
    STRAIN,
    WALL_SHARE,
    PRESSURE,
    MOMENT,
    ENERGY,
)

_PER_AREA = "j/cm2"


def not_charpy(sign: str) -> BadValueError:
    return BadValueError(
        f"{quoted(sign)} marks a Charpy energy, which is not a J-integral or any other fracture "
        "toughness.",
        "Give it under `toughness.charpy`, with the temperature of the test.",
    )
