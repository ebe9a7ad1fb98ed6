"""What a spec can say of the growth law and of the life."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ...errors import BadValueError, quoted
from ...growth.law import UNWELDED
from ...growth.laws import LAWS
from ...spec import units
from ...spec.document.numerals import split_number
from ...spec.kinds import ByShape, Choice, Kind, ListOf, Quantity, Schema, Section, Single
from ...spec.units import Dimension
from ..fad.options import DIAGRAM_OPTIONS

_CYCLES, _YEARS = Quantity(units.CYCLES, 1, 1e15), Quantity(units.DURATION, 1e-6, 1000)
_THRESHOLD = Quantity(units.STRESS_INTENSITY, 0, 20)


@dataclass(frozen=True)
class Life:
    amount: float
    in_years: bool


@dataclass(frozen=True, eq=False)
class _Life(Single):
    def parse(self, text: str) -> Life:
        unit = split_number(text, None)[1]
        if not unit or not (units.CYCLES.knows(unit) or units.DURATION.knows(unit)):
            mend = "Write it as in `2e6 cycles` or `25 years`."
            raise BadValueError(f"{quoted(text)} is neither cycles nor a time.", mend)
        in_years = units.DURATION.knows(unit)
        return Life((_YEARS if in_years else _CYCLES).parse(text), in_years)

    def _schema(self) -> Schema:
        return {"type": "string", "examples": ["2e6 cycles", "25 years"]}


@dataclass(frozen=True, eq=False)
class _UnitOf(Single):
    """Its size in the working unit."""

    dimension: Dimension
    examples: tuple[str, ...]

    def parse(self, text: str) -> float:
        return float(self.dimension.unit(re.sub(r"(?i)\s*(/|per)\s*cycle$", "", text)).factor)

    def _schema(self) -> Schema:
        return {"type": "string", "examples": list(self.examples)}


@dataclass(frozen=True, eq=False)
class _Threshold(Single):
    def parse(self, text: str) -> float | str:
        word = text.strip().lower()
        if word == UNWELDED:
            return UNWELDED
        return 0.0 if word in ("0", "none") else _THRESHOLD.parse(text)

    @property
    def as_number(self) -> Kind:
        return _THRESHOLD

    def _schema(self) -> Schema:
        return {"type": ["string", "number"], "examples": ["63 N/mm^1.5", "none", UNWELDED]}


_LINE = {
    "coefficient": Quantity(units.PLAIN, 1e-40, 1, about="C in da/dN = C ΔK^m."),
    "exponent": Quantity(units.PLAIN, 0.5, 12, about="m in the same."),
}
_OWN_LAW = Section(
    {
        **_LINE,
        "rate_unit": _UnitOf(units.LENGTH, ("mm/cycle", "m/cycle", "in/cycle"), about="Of da/dN."),
        "k_unit": _UnitOf(units.STRESS_INTENSITY, ("MPa√m", "N/mm^1.5", "ksi√in"), about="Of ΔK."),
        "second_stage": Section(_LINE, tuple(_LINE), about="A flatter line; the lower one counts."),
    },
    required=(*_LINE, "rate_unit", "k_unit"),
)

OPTIONS = Section(
    {
        "law": ByShape(single=Choice(tuple(LAWS)), pairs=_OWN_LAW, about="The law of growth."),
        "required_life": _Life(about="As in `2e6 cycles` or `25 years`."),
        "threshold": _Threshold(
            about="A range of K, `none` or `unwelded`; the law's if not given."
        ),
        "line": Choice(("upper", "mean"), about="Of a two-stage law; upper if not given."),
        "stress_ratio": Quantity(
            units.PLAIN, -10, 1, about="The highest of any cycle; 0.5 or more if not given."
        ),
        "inspection_share": Quantity(
            units.PROBABILITY, 0.01, 1, about="The interval's share of the life; 0.5 if not given."
        ),
        **DIAGRAM_OPTIONS,
        "find": ListOf(Choice(("initial-size",))),
    }
)
