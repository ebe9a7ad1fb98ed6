"""K and reference stress against two outside programs, ffseval 1.4.1 and damocles 0.2.0.

`outside_values.csv` holds their results for a plate 500 mm × 25 mm under 100 MPa.
"""

import csv
from pathlib import Path

import pytest
from support import record_of, values

with Path(__file__).with_name("outside_values.csv").open(newline="") as file:
    ROWS = list(csv.DictReader(file))

# Elsewhere the programs use the same equations as we do, and agree to their nine digits.
TOLERANCES = {
    (
        "ffseval K-1-c-1",
        "K",
    ): 0.02,  # Tada's other fit for two edge cracks, which lies up to 1.8 % lower
    (
        "ffseval K-1-e-3",
        "K_C",
    ): 1e-4,  # it leaves out a factor on x⁴, so only shallow flaws are compared
}


def case(index, row):
    sizes = {
        key: f"{row[key]} mm" for key in ("crack_length", "crack_depth", "ligament") if row[key]
    }
    load = (
        {"bending_stress": f"{row['bending_stress']} MPa"} if float(row["bending_stress"]) else {}
    )
    return {
        "name": str(index),
        "component": sizes | {"type": row["type"], "ends": row["ends"]},
        "load": load,
    }


@pytest.mark.parametrize("start", range(0, len(ROWS), 50))
@pytest.mark.slow
def test_grid(start):
    rows = ROWS[start : start + 50]
    record = record_of(
        component={"width": "500 mm"},
        load={"membrane_stress": "100 MPa"},
        cases=[case(index, row) for index, row in enumerate(rows)],
    )
    for row, result in zip(rows, record.results, strict=True):
        tolerance = TOLERANCES.get((row["source"], row["step"]), 1e-8)
        assert values(result)[row["step"]] == pytest.approx(float(row["value"]), rel=tolerance), row
