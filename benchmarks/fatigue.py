"""The cost of fatigue lives as ratios, from one run: python benchmarks/fatigue.py [PYTHON]

PYTHON is an interpreter that has ffseval, which pins a NumPy too old for fracreport.
`./run released` installs the release that the histories are timed against.
"""

from __future__ import annotations

import json
import statistics
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
from speed import flaws, judged, measure

ROUNDS = 3
RELEASE = Path(__file__).parent.parent / ".venv" / "releases" / "1660c4d" / "bin" / "python"
STAMPS = {"iso": "%Y-%m-%d %H:%M:%S", "local": "%d/%m/%Y %H:%M:%S"}
# ffseval's own example, and its law.
SPEC = """
fracreport: 1
document: {title: Fatigue life}
material:
  {yield_strength: 355 MPa, tensile_strength: 510 MPa, youngs_modulus: 206 GPa,
   yielding: continuous}
toughness: {k: 150 MPa√m}
component:
  {type: centre-surface, width: 200 mm, thickness: 40 mm, crack_depth: 20 mm, crack_length: 30 mm}
load: {membrane_stress: 100 MPa, membrane_range: 100 MPa}
assessments:
  - id: life
    method: fatigue-life
    law: {coefficient: 3.879429e-09, exponent: 3.07, rate_unit: mm/cycle, k_unit: MPa√m}
    required_life: 300000 cycles
"""
_RIVAL = """
import json, time
from FFSeval import FFS
start = time.perf_counter()
plate = {"a": 0.02, "c": 0.015, "b": 0.1, "t": 0.04, "P": 0.8, "M": 0}
crack = FFS.Fatigue(FFS.Treat().Set("K-1-a-1"), plate).EvalAC(0.02, 0.015, 0, 0.8, 0, 300000)[2]
json.dump([time.perf_counter() - start, 1000 * crack["a"]], open("rival.json", "w"))
"""
_OURS = """
import json, time, fracreport
start = time.perf_counter()
(result,) = fracreport.assess(fracreport.load("one.yaml")).results
depth = result.values["grown_crack_depth"].value
json.dump([time.perf_counter() - start, depth], open("ours.json", "w"))
"""


def prepare(folder: Path) -> None:
    signal = 50 + 12 * np.random.default_rng(0).standard_normal(1_000_000)
    files = {
        "one.yaml": SPEC,
        # Wide enough for the longest flaw of the table.
        "many.yaml": SPEC.replace("200 mm", "1000 mm") + "cases: {file: flaws.csv}\n",
        "flaws.csv": flaws(1000),
        "history.yaml": SPEC.replace("membrane_range: 100 MPa", "history: history.csv"),
        "history.csv": "Time [s],Stress [MPa]\n"
        + "".join(f"{i / 100:.2f},{stress:.4f}\n" for i, stress in enumerate(signal)),
        "rival.py": _RIVAL,
        "ours.py": _OURS,
    }
    start = datetime(2025, 1, 1)
    for name, form in STAMPS.items():
        files[f"{name}.yaml"] = files["history.yaml"].replace("history.csv", f"{name}.csv")
        files[f"{name}.csv"] = "Timestamp,Stress [MPa]\n" + "".join(
            f"{start + timedelta(seconds=10 * i):{form}},{stress:.4f}\n"
            for i, stress in enumerate(signal)
        )
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


def time_stamps(folder: Path) -> None:
    jobs = {"history": str(RELEASE), **dict.fromkeys(STAMPS, sys.executable)}
    runs = [
        [measure(job, f"-m fracreport calc {job}.yaml", folder, jobs[job]) for job in jobs]
        for _ in range(ROUNDS)
    ]
    released, *stamped = zip(*runs, strict=True)
    for form, done in zip(STAMPS.values(), stamped, strict=True):
        ours, theirs = (statistics.median(run[0] for run in one) for one in (done, released))
        print(
            f"| A million points stamped `{form}`, in {max(run[1] for run in done):.0f} MB | "
            f"release 0.2.0, with no stamps | {ours / theirs:.2f} | {judged(ours / theirs, 1.5)} |"
        )


def main(rival: str | None) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        prepare(folder)
        jobs = ("one", "many", "history")
        runs = [
            [measure(job, f"-m fracreport calc {job}.yaml", folder) for job in jobs]
            for _ in range(ROUNDS)
        ]
        one, many, history = (
            statistics.median(run[0] for run in done) for done in zip(*runs, strict=True)
        )
        print("| Work | Against | Ratio | Target |\n|---|---|---|---|")
        print(
            f"| Lives of 1 000 surface flaws | one flaw | {many / one:.2f} | "
            f"{judged(many / one, 5)} |"
        )
        print(f"| A history of a million points | one range | {history / one:.2f} |  |")
        if RELEASE.exists():
            time_stamps(folder)
        if rival:
            measure("ours", "ours.py", folder)
            measure("rival", "rival.py", folder, rival)
            ours, theirs = (
                json.loads((folder / f"{n}.json").read_text()) for n in ("ours", "rival")
            )
            print(f"| One life, without imports | ffseval | {ours[0] / theirs[0]:.2f} |  |")
            print(
                f"\nDepth after 300 000 cycles: {ours[1]:.4f} mm, and ffseval's {theirs[1]:.4f} mm."
            )
        print(f"The history takes {max(run[2][1] for run in runs):.0f} MB.")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
