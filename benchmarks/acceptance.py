"""An acceptance table against one flaw's chain, from one run: python benchmarks/acceptance.py"""

from __future__ import annotations

import statistics
import tempfile
from pathlib import Path

from speed import judged, measure

ROUNDS = 3
EXAMPLE = Path(__file__).parent.parent / "specs" / "girth-criteria.yaml"
_LENGTHS = (
    "[10 mm, 15 mm, 20 mm, 25 mm, 35 mm, 50 mm, 75 mm, 100 mm, 125 mm, 150 mm, 200 mm, 250 mm]"
)
_OF_THE_TABLE = ("find:", "lengths:", "ligaments:", "greatest_depth:")
# The example's four stages, with fatigue while laying as the second.
_WAVES = """\
      - id: waves
        method: fatigue-life
        load: {moment: 400 kN·m, moment_range: 100 kN·m}
        law: simplified-air
        threshold: none
        required_life: 5000 cycles
"""


def prepare(folder: Path) -> None:
    text = EXAMPLE.read_text(encoding="utf-8")
    lines = text.replace("      - id: test\n", f"{_WAVES}      - id: test\n").splitlines()
    table = [f"    lengths: {_LENGTHS}" if "lengths:" in line else line for line in lines]
    one = [line for line in lines if not line.strip().startswith(_OF_THE_TABLE)]
    for name, spec in (("table", table), ("one", one)):
        (folder / f"{name}.yaml").write_text("\n".join(spec), encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        prepare(folder)
        rounds = [
            [measure(job, f"-m fracreport calc {job}.yaml", folder)[0] for job in ("table", "one")]
            for _ in range(ROUNDS)
        ]
    ratio = statistics.median(table / one for table, one in rounds)
    print("| Work | Against | Ratio | Target |\n|---|---|---|---|")
    print(
        f"| A table of 12 lengths by 4 positions, through five stages | one flaw's chain | "
        f"{ratio:.2f} | {judged(ratio, 10)} |"
    )


if __name__ == "__main__":
    main()
