"""What a spec can say of the growth law and of the life."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from ...errors import BadValueError, Place, quoted
from ...growth import in_time
from ...growth.law import UNWELDED
from ...growth.law_by_place import PLACES
from ...growth.laws import LAWS, asme, walker
from ...spec import units
from ...spec.document.numerals import split_number
from ...spec.document.yaml_tree import Node, Pairs
from ...spec.growth_rates import RATES
from ...spec.kinds import ByShape, Choice, Kind, ListOf, Quantity, Reading, Schema, Section, Single
from ...spec.units import Dimension
from .. import leaking
from ..fad.options import DIAGRAM_OPTIONS
from . import by_a_model, survivors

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

_WALKER = Section(
    {
        **{key: _OWN_LAW.keys[key] for key in _OWN_LAW.required},
        "gamma": Quantity(units.PLAIN, 0, 1, about="γ in da/dN = C [ΔK/(1 − R)^(1 − γ)]^m."),
    },
    required=(*_OWN_LAW.required, "gamma"),
    about="The constants of `law: walker`.",
)
# By each key that only one law reads, that law's name.
LAWS_OWN_KEYS = {walker.KEY: "walker", asme.FRACTION_KEY: "hydrogen"}

_IN_A_YEAR = Quantity(units.GROWTH_IN_A_YEAR, 1e-6, 1000)
_GROWTH_RATE = ByShape(
    single=_IN_A_YEAR,
    pairs=Section(
        {
            "depth": _IN_A_YEAR,
            "length": replace(_IN_A_YEAR, least=0, about="Of the whole length."),
        },
        required=("depth",),
    ),
    about="A steady rate, as `0.3 mm/year`. Each end advances as fast as the depth, unless a rate "
    "is given for the length.",
)


@dataclass(frozen=True, eq=False)
class _Law(ByShape):
    """A law's name, the user's constants, or a table."""

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        if isinstance(node, Pairs) and node.get("file") is not None:
            return RATES.kind.read(node, place, reading)
        return super().read(node, place, reading)

    def _schema(self) -> Schema:
        assert RATES.kind.pairs is not None
        table = {"title": "a table", **RATES.kind.pairs.schema()}
        return {"anyOf": [*super()._schema()["anyOf"], table]}


_ONE_LAW = _Law(single=Choice(tuple(LAWS)), pairs=_OWN_LAW)
_BY_PLACE = Section(dict.fromkeys(PLACES, _ONE_LAW))


@dataclass(frozen=True, eq=False)
class _Laws(_Law):
    """One law, or one for each place in the wall."""

    def read(self, node: Node, place: Place, reading: Reading) -> Any:
        if isinstance(node, Pairs) and any(node.get(name) is not None for name in PLACES):
            return _BY_PLACE.read(node, place, reading)
        return super().read(node, place, reading)

    def _schema(self) -> Schema:
        by_place = {"title": "by place", **_BY_PLACE.schema()}
        return {"anyOf": [*super()._schema()["anyOf"], by_place]}


OPTIONS = Section(
    {
        "law": _Laws(single=_ONE_LAW.single, pairs=_OWN_LAW, about="The law of growth."),
        asme.FRACTION_KEY: Quantity(
            units.PROBABILITY,
            0,
            1,
            "Give it as a ratio, or with a % sign.",
            about="Of the gas by volume, for `law: hydrogen`; 100 % if not given.",
        ),
        walker.KEY: _WALKER,
        in_time.KEY: _GROWTH_RATE,
        by_a_model.KEY: by_a_model.OPTION,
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
        "find": ListOf(Choice(("initial-size", survivors.ASKED, leaking.ASKED))),
        **survivors.OPTIONS,
    }
)
