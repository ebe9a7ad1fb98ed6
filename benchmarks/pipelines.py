"""A long listing to a dig list: python benchmarks/pipelines.py [ROUNDS [FEATURES]]

It is timed against `calc` of as many flaws with critical sizes, as `speed.py` has them.
"""

from __future__ import annotations

import random
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from speed import PLATE, flaws, measure

EXAMPLE = Path(__file__).parent.parent / "specs" / "dig-list.yaml"
HEADINGS = EXAMPLE.with_suffix(".csv").read_text(encoding="utf-8").splitlines()[0]
CYCLING = "pressure: 70 bar, pressure_range: 20 bar, cycles_per_year: 2000"
WORK = {"flaws": "plate.yaml", "Growth in time": "time.yaml", "Fatigue": "fatigue.yaml"}


def features(count: int) -> str:
    """One in ten lies within 60 mm of the last, and may join it now or as they grow."""
    draw = random.Random(0)  # noqa: S311
    rows, distance, length, minutes = [HEADINGS], 0.0, 0, 0
    for number in range(count):
        if draw.random() < 0.1:
            distance += (length + draw.uniform(0, 60)) / 1000
        else:
            distance, minutes = distance + draw.uniform(0.5, 8), draw.randrange(720)
        depth, length = min(70, 8 + int(draw.expovariate(1 / 9))), draw.randrange(25, 120)
        place = f"{int(distance // 12) * 10},{distance:.3f},Crack,{draw.choice([7.9, 7.9, 9.5])}"
        clock, seam = f"{minutes // 60:02}:{minutes % 60:02}", draw.random() < 0.2
        rows.append(
            f"C{number},{place},{clock},{depth},{length},Ext,{'Seam' if seam else 'Body'},1.39"
        )
    return "\n".join([*rows, ""])


def prepare(folder: Path, count: int) -> None:
    plate, line = (one.read_text(encoding="utf-8") for one in (PLATE, EXAMPLE))
    plate = plate.replace("method: fad", "method: fad, find: [critical-size]")
    by_fatigue = line.replace("growth_rate: 0.3 mm/year", "law: asme-air")
    by_fatigue = by_fatigue.replace("pressure: 70 bar", CYCLING)
    files = {
        "plate.yaml": plate + "cases: {file: flaws.csv}\n",
        "flaws.csv": flaws(count),
        "time.yaml": line,
        "fatigue.yaml": by_fatigue,
        "dig-list.csv": features(count),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


def main(rounds: int = 3, count: int = 100_000) -> None:
    runs = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        prepare(Path(folder), count)
        for name, spec in [*WORK.items()] * rounds:
            runs[name].append(measure(name, f"-m fracreport calc {spec}", Path(folder)))
    seconds = {name: statistics.median(run[0] for run in done) for name, done in runs.items()}
    print("| Lives by | Time against `calc` of the flaws | Peak memory, MB |\n|---|---|---|")
    for name in list(WORK)[1:]:
        megabytes = max(run[1] for run in runs[name])
        print(f"| {name} | {seconds[name] / seconds['flaws']:.2f} | {megabytes:.0f} |")
    print("\nSeconds:", ", ".join(f"{name} {value:.2f}" for name, value in seconds.items()))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
