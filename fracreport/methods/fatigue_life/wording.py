"""What the report says of a life, by what makes the flaw grow and what ends that."""

from __future__ import annotations

from collections.abc import Sequence

from ...growth.law import Law
from ..base import Working
from ..failure_pressure.procedure import Burst

TITLE = "Fatigue life"

_BY_FATIGUE = (
    "The flaw grows by fatigue, in depth and in length separately, by the range of K at each "
    "point of its front. The whole range counts, and the ranges of all loads act together."
)
_ALSO_IN_TIME = "It also grows in time, at the steady rate that is given."
_ONLY_IN_TIME = "The flaw grows in time, in depth and in length, at the steady rate that is given."
_ON_THE_DIAGRAM = (
    "Its life ends when it fails on the failure assessment diagram at the peak load, breaks "
    "through the wall, or passes a limit of its solution."
)
_BY_A_MODEL = (
    "Its life ends when its failure pressure falls to the peak pressure, times any ratio that is "
    "given, or when it passes the limit on depth. The model of failure assumes ductile steel and "
    "no residual stress."
)
_ACCEPTABLE = "It is acceptable if it lasts the required life."
USUAL_DESCRIPTION = f"{_BY_FATIGUE} {_ON_THE_DIAGRAM} {_ACCEPTABLE}"

# Each completes "if".
ONLY_FATIGUE = "fatigue under these loads is the only cause of growth"
NO_FASTER = "it grows no faster than is given"

BEYOND_FATIGUE = (
    "In fatigue: the order of the cycles, retardation after an overload, closure of the crack, its "
    "faster growth as K nears the toughness, and cracks that start elsewhere."
)
BEYOND_A_STEADY_RATE = (
    "Growth by fatigue, any rise of the steady rate with K or with time, and cracks that start "
    "elsewhere."
)


def subtitle(at_the_peak: Working, laws: Sequence[Law], *, in_time: bool) -> str:
    causes = [" and then ".join(dict.fromkeys(law.title for law in laws))] if laws else []
    if in_time:
        causes.append("a steady rate of growth")
    if isinstance(at_the_peak, Burst):
        end = f"ended by {at_the_peak.model.title}"
    else:
        end = at_the_peak.subtitle().partition(", ")[2]
    return f"{'Remaining life' if in_time else TITLE}, {' and '.join(causes)}, {end}"


def description(at_the_peak: Working, laws: Sequence[Law], *, in_time: bool) -> str:
    sentences = [_BY_FATIGUE] if laws else []
    if in_time:
        sentences.append(_ALSO_IN_TIME if laws else _ONLY_IN_TIME)
    sentences.append(_BY_A_MODEL if isinstance(at_the_peak, Burst) else _ON_THE_DIAGRAM)
    return " ".join([*sentences, _ACCEPTABLE])
