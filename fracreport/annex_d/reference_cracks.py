"""Table C.1: four cracks that are said to have one stress intensity factor."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..record import Record
from .cells import find_step, settled, valid_result
from .printed import agrees

SPEC = "table-c1"
ASSESSMENT = "level-1"
PRINTED_HALF_LENGTH = "6.9"
# What the shipped spec gives, where that is further off than the last printed digit allows.
_KNOWN = {"ESCP": "6.846"}
_SIZES = {
    "CSCP": "Centre surface, 2c = 40 mm, a = 6 mm",
    "ESCP": "Edge surface, 2c = 30 mm, a = 6 mm",
    "CTCP": "Centre through, 2a = 13.8 mm",
    "ETCP": "Edge through, 2a = 11 mm",
}


@dataclass(frozen=True)
class ReferenceCrack:
    """`half_length`, in mm, is that of a centre crack with the same K in an infinite plate."""

    panel: str
    crack: str
    printed: str
    agrees: bool
    stress: float | None = None
    K: float | None = None
    half_length: float | None = None
    known: bool = False


def reference_cracks(records: Mapping[str, Record]) -> Iterator[ReferenceCrack]:
    if SPEC not in records:
        return
    for panel, crack in _SIZES.items():
        result = valid_result(records[SPEC], ASSESSMENT, panel)
        stress, intensity = find_step(result, "sigma_m"), find_step(result, "K")
        if stress is None or intensity is None or stress.value == 0:
            yield ReferenceCrack(panel, crack, PRINTED_HALF_LENGTH, agrees=False)
            continue
        length = settled(1000 * (intensity.value / stress.value) ** 2 / math.pi)
        same = agrees(length, PRINTED_HALF_LENGTH)
        known = panel in _KNOWN and agrees(length, _KNOWN[panel])
        yield ReferenceCrack(
            panel, crack, PRINTED_HALF_LENGTH, same, stress.value, intensity.value, length, known
        )
