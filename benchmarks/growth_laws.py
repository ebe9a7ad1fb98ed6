"""The laws of growth beside measured rates: python benchmarks/growth_laws.py RATES.csv [PICTURE]

Prints the table of docs/methods/growth-laws.md.
The file has the columns grade, p_h2_mpa, dk_mpa_sqrt_m,
dadn_mm_per_cycle and after_peak_dk, and all its rates are at a stress ratio of 0.5.
"""

from __future__ import annotations

import csv
import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from fracreport.growth.law import R_cycle, dK, in_the_laws_unit, rate, threshold
from fracreport.growth.laws import LAWS, asme, bs7910
from fracreport.growth.power_laws import LINES
from fracreport.trace.rules import computed

SHOWN = ("simplified-air", "two-stage-air", "simplified-marine", "asme-air", "hydrogen")
COLUMNS = ("p_h2_mpa", "dk_mpa_sqrt_m", "dadn_mm_per_cycle")


def rates_by(name: str, k_ranges: np.ndarray, gas: np.ndarray) -> np.ndarray:
    law = LAWS[name]
    known = {dK: k_ranges, R_cycle: 0.5, asme.partial_pressure: gas, threshold: 0}
    if isinstance(law, bs7910.StagedLaw):
        for (coefficient, exponent), stage in zip(LINES, law.high, strict=False):
            known |= {coefficient: stage.upper, exponent: stage.exponent}
    given = {one.name: np.atleast_1d(value).astype(float) for one, value in known.items()}
    return computed((in_the_laws_unit, *law.of_each_cycle, law.rate), given)[rate.name]


def tests_in(file: Path) -> dict[str, np.ndarray]:
    """By steel and gas, a row for each of `COLUMNS`. Those in air come first."""
    points: dict[str, list[list[float]]] = {}
    with file.open(encoding="utf-8") as text:
        rows = sorted(csv.DictReader(text), key=lambda row: float(row["p_h2_mpa"] or 0))
    for row in rows:
        numbers = [float(row[column] or 0) for column in COLUMNS]
        name = f"{row['grade']} in {f'{numbers[0]:g} MPa of hydrogen' if numbers[0] else 'air'}"
        if row["after_peak_dk"] == "1":
            name += ", after its highest ΔK"
        points.setdefault(name, []).append(numbers)
    return {name: np.array(rows).T for name, rows in points.items()}


def table(tests: dict[str, np.ndarray]) -> str:
    rows = [["Tests", "Rates", *(f"`{law}`" for law in SHOWN)], ["---"] * (2 + len(SHOWN))]
    for name, (gas, k_ranges, measured) in tests.items():
        ratios = (measured / rates_by(law, k_ranges, gas) for law in SHOWN)
        spans = (f"{one.min():.2f} to {one.max():.2f}" for one in ratios)
        rows.append([name, str(measured.size), *spans])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def draw(tests: dict[str, np.ndarray], picture: str) -> None:
    figure, k_ranges = Figure(figsize=(14, 10), layout="constrained"), np.geomspace(5, 50)
    for number, (name, (gas, *points)) in enumerate(tests.items(), 1):
        axes = figure.add_subplot(-(-len(tests) // 4), 4, number, title=name)
        axes.set(xlabel="ΔK, MPa√m", ylabel="mm/cycle")
        axes.loglog(*points, "k.")
        axes.set_xticks([5, 20, 50], ["5", "20", "50"], minor=True)
        for law in SHOWN:
            axes.loglog(k_ranges, rates_by(law, k_ranges, gas[:1]), label=law)
    figure.axes[0].legend()
    figure.savefig(picture)


if __name__ == "__main__":
    measured_rates = tests_in(Path(sys.argv[1]))
    print(table(measured_rates))
    for path in sys.argv[2:]:
        draw(measured_rates, path)
