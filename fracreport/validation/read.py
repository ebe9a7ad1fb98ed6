"""The numbers that Read prints and the J that he measured, beside ours."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..annex_d.cells import Cell, find_result, find_step, settled
from ..annex_d.printed import agrees
from ..record import Record
from ..record.units import shown_as
from .marking import Difference, Number
from .running import answer

CURVE, DISPLACEMENT = "curve", "displacement"
_HOLE = "2 mm crack at a hole"

# By the name of their cases: the panel, Read's figure, and each J in kN/m as he measured it and as
# this version is recorded to estimate it. The estimates serve only to tell of a change.
_BY_CURVE = {
    "centre": ("8 mm centre crack", 20, {"24": "67.10", "195": "104.8", "455": "109.5"}),
    "edge": ("4 mm edge crack", 21, {"87": "78.75", "632": "147.0", "1520": "156.4"}),
    "two-edges": ("Two 2 mm edge cracks", 22, {"46": "47.86", "134": "89.94", "249": "136.8"}),
    "face": ("2 mm face crack", 23, {"12": "17.50", "132": "43.52", "712": "47.86"}),
    "hole": (_HOLE, 24, {"13": "31.71", "67": "225.9", "440": "732.4"}),
    "surface": ("6 × 25 mm surface crack", 26, {"7": "7.122", "42": "43.75", "628": "86.05"}),
    "short-edge": ("1 mm edge crack", 27, {"27.5": "35.59", "78.3": "103.6"}),
}
_BY_DISPLACEMENT = {
    "edge": ("4 mm edge crack", 21, {"87": "113.8", "632": "834.3", "1520": "1574"}),
}


@dataclass(frozen=True)
class Measurement:
    """J in kN/m. `load` is a strain or, by displacement, in mm. `outside` names failed checks."""

    route: str
    panel: str
    figure: int
    measured: str
    outside: tuple[str, ...]
    changed: bool
    load: float | None = None
    cracked_share: float | None = None
    estimated: float | None = None
    ratio: float | None = None

    @property
    def underestimated(self) -> bool:
        return self.ratio is None or self.ratio < 1


def measurements(records: Mapping[str, Record]) -> Iterator[Measurement]:
    routes = (
        (CURVE, records["read-panels"], _BY_CURVE, "eps", ("one-percent-gate",)),
        (DISPLACEMENT, records["read-displaced"], _BY_DISPLACEMENT, "V", ()),
    )
    for route, record, panels, load_name, recorded_outside in routes:
        for name, (panel, figure, readings) in panels.items():
            for number, (measured, recorded) in enumerate(readings.items(), start=1):
                head = (route, panel, figure, measured)
                result = find_result(record, route, f"{name}-{number}")
                load = find_step(result, load_name)
                if result is None or load is None or "J" not in result.values:
                    yield Measurement(*head, ("no value",), changed=True)
                    continue
                limits = (one for one in result.checks or () if one.kind == "validity")
                outside = tuple(one.id for one in limits if not one.passed)
                estimated = result.values["J"].value
                yield Measurement(
                    *head,
                    outside,
                    outside != recorded_outside or not agrees(estimated, recorded),
                    load.value,
                    settled(result.values["cracked_share"].value),
                    settled(estimated),
                    settled(estimated / float(measured)),
                )


def read_cells(record: Record, measured: Sequence[Measurement]) -> Iterator[Cell]:
    first = record.results[0]
    strain, ratio = find_step(first, "eps"), find_step(first, "e_nom")
    yield Number("3.1", "Yield strain", "HY130", "0.0045", "fitted").against(
        strain.value / ratio.value if strain and ratio else math.nan,
        note="Read does not print Young's modulus. This only bears out the 206 GPa that is taken.",
    )
    yield from _critical_cracks(record)
    ratios = [one.ratio or math.nan for one in measured if one.panel == _HOLE]
    no_sixth = (
        "Read says that the measured J was about one sixth of the curve's. Ours is the greatest "
        "ratio of the three readings in his Figure 24. No cause is known."
    )
    yield Number("3.4", "J by the curve over J measured", "Crack at a hole", "6", "rough").against(
        max(ratios), Difference("3.372", no_sixth)
    )
    yield from _conversions()


def _critical_cracks(record: Record) -> Iterator[Cell]:
    size = "Critical crack at three yield strains"
    inches = shown_as("mm", "us")
    small, large = (
        answer(record, one, "critical_crack_length") for one in ("initiation", "tearing")
    )
    at_odds = (
        "No cause is known. The two printed sizes are at odds with each other, since 0.071 in is "
        "1.8 mm. Ours lies between them."
    )
    yield Number("3.4", f"{size}, mm", "J = 230 kN/m", "1.6").against(
        small, Difference("1.733", at_odds)
    )
    yield Number("3.4", f"{size}, mm", "J = 900 kN/m", "7", "rough").against(large)
    yield Number("3.4", f"{size}, in", "J = 230 kN/m", "0.071", "repeat").against(
        inches.of(small), Difference("0.06821", at_odds)
    )
    rounded = "The printed size follows if ours is rounded to 7 mm before it is put into inches."
    yield Number("3.4", f"{size}, in", "J = 900 kN/m", "0.28", "repeat").against(
        inches.of(large), Difference("0.2669", rounded, inches.of(round(large, 0)))
    )


def _conversions() -> Iterator[Cell]:
    j, stress = shown_as("kN/m", "us"), shown_as("MPa", "us")
    in_us = "In US units"
    yield Number("3.4", in_us, "230 kN/m in lb/in", "1300", "constant", "1.3E3").against(j.of(230))
    yield Number("3.4", in_us, "900 kN/m in lb/in", "5000", "constant", "5E3").against(j.of(900))
    yield Number("Figure 20", in_us, "1 kN/m in lb/in", "5.71", "constant").against(j.of(1))
    yield Number("Figure 47", in_us, "975 MPa in ksi", "141", "constant").against(stress.of(975))
