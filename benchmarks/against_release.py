"""A large table against an earlier release: python benchmarks/against_release.py PYTHON

`PYTHON` has that release, as `./run released` installs it under `.venv/releases`.
"""

from __future__ import annotations

import statistics
import sys
import tempfile
from pathlib import Path

from speed import judged, measure, prepare

ROUNDS = 5
WORK = (
    ("`calc` of 100 000 flaws with critical sizes", "calc flaws-100000.yaml", 1.3),
    ("The same, with `--json`", "calc flaws-100000.yaml --json", None),
)


def main(release: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        prepare(folder)
        print("| Work | Ratio of times | Target | Ratio of memory |\n|---|---|---|---|")
        for work, arguments, target in WORK:
            rounds = [
                [
                    measure(work, f"-m fracreport {arguments}", folder, one)
                    for one in (sys.executable, release)
                ]
                for _ in range(ROUNDS)
            ]
            time, memory = (
                statistics.median(ours[part] / theirs[part] for ours, theirs in rounds)
                for part in (0, 1)
            )
            print(f"| {work} | {time:.2f} | {judged(time, target)} | {memory:.2f} |")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).absolute()))
