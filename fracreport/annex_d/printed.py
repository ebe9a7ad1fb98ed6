"""What the standard prints, and why some of it differs. No calculation reads this."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

TITLES = {
    "D.1": "CTOD toughness of SM490YB at −100 °C",
    "D.2": "Assessment points of the two centre-cracked plates",
    "D.3": "Centre through crack in SM490YB",
    "D.4": "Centre through crack in Grade 50D, the shorter",
    "D.5": "Centre through crack in Grade 50D, the longer",
    "D.6": "Centre surface crack in SM490YB",
    "D.7": "Two corner cracks in SM490B",
    "text": "Values in the text of the annex",
}
MEASURED_CTOD = "Measured wide-plate CTOD, mm"

SLIPS = {
    "swapped": "Table D.3 has the K values of its two plates swapped: the higher stress, 560 MPa, "
    "gives 128.6 MPa√m and not 122.8. Swapped back, each is 0.1 above ours.",
    "threshold": "D.3.2 prints 0.478 mm for the mean CTOD at 25 mm, where Formula (A.1) gives "
    "0.466 mm. The printed value is 0.338 × √2, which leaves out δ_min. Either gives m = 20.",
    "exponent": "D.3.1.4.2 uses the exponent −0.3118 and gets M = 1.614. Formula (D.16) and the "
    "tables use −0.3188, which gives 1.616.",
}
REASONS = SLIPS | {
    "early-rounding": "The last digit depends on early rounding: the printed value is the slope of "
    "the loading path to two places, and L_r is 1.008.",
    "rounded-m": "The standard rounds M to 1.74 before using it; ours is not rounded.",
    "width": "The plate's width is not known and is taken as infinite; a finite one gives more.",
    "proportion": "K per stress is itself taken from the rounded printed values, so the last "
    "digit can differ.",
}
MISNOMERS = (
    "Formula (D.6) prints α for μ. D.3.3 and Tables D.6 and D.7 say CTCP where they "
    "mean CSCP or ESCP."
)


@dataclass(frozen=True)
class Printed:
    """A cell, and the step that corresponds to it. A measurement that no spec needs has none.

    `reason` explains one particular difference: it holds only while ours is `explained_value`.
    """

    table: str
    quantity: str
    item: str
    printed: str
    spec: str
    assessment: str
    case: str
    step: str
    explained_value: str
    reason: str


def printed_cells() -> list[Printed]:
    with Path(__file__).with_name("printed.csv").open(encoding="utf-8", newline="") as file:
        return [Printed(**row) for row in csv.DictReader(file)]


def agrees(value: float, printed: str) -> bool:
    """To half a unit in the last printed place."""
    half_unit = Decimal(5).scaleb(int(Decimal(printed).as_tuple().exponent) - 1)
    return abs(Decimal(f"{value:.12g}") - Decimal(printed)) <= half_unit
