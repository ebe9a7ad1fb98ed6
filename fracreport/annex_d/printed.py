"""What the standard prints. No assessment reads this."""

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

NET_STRESS = "Net stress at fracture, MPa"
# What the specs call their assessments.
LEVELS = {
    "no-correction": "no correction",
    "level-1": "level I",
    "level-2": "level II",
    "level-3": "level III",
}
# The cases that differ from the first plate only in the statistic of the toughness.
STATISTICS = ("lowest", "mean", "highest")

SLIPS = {
    "swapped": "Table D.3 has the K values of its two plates swapped: it gives the lower K, "
    "122.8 MPa√m, to the higher stress, 560 MPa.",
    "threshold": "D.3.2 prints 0.478 mm for the mean CTOD at 25 mm, where Formula (A.1) gives "
    "0.466 mm. The printed value is 0.338 × √2, which leaves out δ_min. Either gives m = 20.",
    "exponent": "D.3.1.4.2 uses the exponent −0.3118 and gets M = 1.614. Formula (D.16) and the "
    "tables use −0.3188, which gives 1.616.",
}
MISNOMERS = (
    "Formula (D.6) prints α for μ. D.3.3 and Tables D.6 and D.7 say CTCP where they "
    "mean CSCP or ESCP."
)


@dataclass(frozen=True)
class Printed:
    """A cell, and the step that corresponds to it. A measurement that no spec needs has none.

    `reason` names the cause that is tried on it. That can explain only one particular difference:
    while ours is `explained_value`. `evidence` says why agreement would prove little, if so.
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
    evidence: str


def printed_cells() -> list[Printed]:
    with Path(__file__).with_name("printed.csv").open(encoding="utf-8", newline="") as file:
        return [Printed(**row) for row in csv.DictReader(file)]


def printed_values(table: str, quantity: str) -> dict[str, float]:
    """One row of a table, by item. `quantity` is the start of its name."""
    return {
        cell.item: float(cell.printed)
        for cell in printed_cells()
        if cell.table == table and cell.quantity.startswith(quantity)
    }


def spec_of(table: str) -> str:
    return f"table-{table.replace('.', '').lower()}"


def level_name(assessment: str) -> str:
    return LEVELS.get(assessment, assessment)


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def agrees(value: float, printed: str) -> bool:
    """To half a unit in the last printed place."""
    half_unit = Decimal(5).scaleb(int(Decimal(printed).as_tuple().exponent) - 1)
    return abs(Decimal(f"{value:.12g}") - Decimal(printed)) <= half_unit
