"""The blocks `factors` and `inspection`: what the user allows for not knowing loads and sizes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from . import units
from .declarations import a_length
from .kinds import Date, Quantity, Section

_AT_LEAST_1 = "A factor is 1 or more, whether it multiplies or divides."


def _factor(about: str, most: float = 10) -> Quantity:
    return Quantity(units.PLAIN, 1, most, _AT_LEAST_1, about=about)


FACTORS = Section(
    {
        "load": _factor("Multiplies every primary load at its peak."),
        "range": _factor("Multiplies every range of load."),
        "secondary": _factor("Multiplies a tensile secondary or residual stress."),
        "size": _factor("Multiplies the flaw's sizes, after any tolerance is added."),
        "life": _factor("Multiplies the required life.", 1000),
        "toughness": _factor("Divides the toughness as K, and so a CTOD or J by its square."),
        "strength": _factor("Divides the strength with which the section resists collapse."),
    }
)
REQUIRED_MARGIN = Quantity(
    units.PLAIN,
    1,
    100,
    "A margin is 1 or more.",
    about="The least margin that is acceptable, on top of any factors; 1 if not given.",
)

_SHARE = Quantity(units.PROBABILITY, 0, 0.9)
_NO_SIGN = "Give it without a minus sign: it is always added."


@dataclass(frozen=True)
class ShareOfTheWall:
    share: float


@dataclass(frozen=True, eq=False)
class _Tolerance(Quantity):
    """It may be typed with ±."""

    may_be_a_share: bool = False

    def parse(self, text: str) -> Any:
        text = text.strip().removeprefix("±").removeprefix("+/-").strip()
        if self.may_be_a_share and "%" in text:
            return ShareOfTheWall(_SHARE.parse(text))
        return super().parse(text)


_ON_LENGTH = _Tolerance(units.LENGTH, 0, 1000, _NO_SIGN, about="Added to the reported length.")
_ON_DEPTH = replace(
    _ON_LENGTH,
    may_be_a_share=True,
    about="Added to the reported depth: a length, or a share of the wall in %.",
)
_PREVIOUS = Section(
    {
        "date": Date(about="Of that inspection."),
        "crack_depth": a_length("As it was reported then."),
        "crack_length": a_length("As it was reported then."),
    },
    required=("date",),
    about="An earlier inspection of the same flaw, with which its growth is compared.",
)
INSPECTION = Section(
    {
        "date": Date(about="Of the inspection that gave the sizes. Lives are counted from it."),
        "depth_tolerance": _ON_DEPTH,
        "length_tolerance": _ON_LENGTH,
        "detectable_depth": a_length("The depth of a flaw that an inspection is sure to find."),
        "detectable_length": a_length("Likewise its length. It is needed for a through crack."),
        "longest_interval": Quantity(
            units.DURATION, 1e-3, 1000, about="No longer time between inspections is recommended."
        ),
        "previous": _PREVIOUS,
    }
)
