"""Tables of flaws by both kinds of solution, from one run: python benchmarks/solutions.py"""

from __future__ import annotations

import statistics
import tempfile
from pathlib import Path

from speed import PLATE, flaws, judged, measure

ROUNDS = 3
_SIZES = "method: fad, find: [critical-size]"
_LIVES = "method: fatigue-life, law: simplified-air, required_life: 1e5 cycles"
_IN_A_PIPE = {
    "centre-surface, width: 600 mm": "axial-surface, side: inside, outer_diameter: 900 mm",
    "membrane_stress: 220 MPa": "pressure: 130 bar",
}
# The number of flaws, and the changes to the plate's spec. Every flaw has a bending stress too.
JOBS = {
    "100 000 flaws in a plate, with critical sizes": (100_000, {"method: fad": _SIZES}),
    "The same in a pipe": (100_000, {"method: fad": _SIZES, **_IN_A_PIPE}),
    "Lives of 1 000 flaws in a pipe": (
        1000,
        {"method: fad": _LIVES, **_IN_A_PIPE, "130 bar": "130 bar, pressure_range: 50 bar"},
    ),
}
SOLUTIONS = ("finite-element", "closed-form")


def prepare(folder: Path, count: int, changes: dict[str, str]) -> None:
    spec = PLATE.read_text(encoding="utf-8") + "cases: {file: flaws.csv}\n"
    for old, new in changes.items():
        spec = spec.replace(old, new)
    (folder / "flaws.csv").write_text(flaws(count), encoding="utf-8")
    for name in SOLUTIONS:
        text = spec.replace("component: {", f"component: {{solutions: {name}, ")
        (folder / f"{name}.yaml").write_text(text, encoding="utf-8")


def main() -> None:
    print("| `calc` of | Time over that of the closed forms | Target |\n|---|---|---|")
    for title, job in JOBS.items():
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            prepare(folder, *job)
            rounds = [
                [measure(one, f"-m fracreport calc {one}.yaml", folder)[0] for one in SOLUTIONS]
                for _ in range(ROUNDS)
            ]
        ratio = statistics.median(tabulated / closed for tabulated, closed in rounds)
        print(f"| {title} | {ratio:.2f} | {judged(ratio, 1.5)} |")


if __name__ == "__main__":
    main()
