"""Speed and memory as ratios, all from one run: python benchmarks/speed.py [ROUNDS]

Needs the extra `benchmark` and pdflatex. Prints the table of docs/quality/speed.md.
"""

from __future__ import annotations

import compileall
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from rivals import efficalc_program, handcalcs_program

import fracreport

PLATE = Path(__file__).with_name("plate.yaml")
WARM_REPORTS, BATCH_REPORTS = 3, 24

# Prints the seconds for each PDF; each has another load, so that no cache can hold it.
_LIBRARY = """
import sys, time
from dataclasses import replace
from pathlib import Path
import fracreport
from fracreport.system.tuning import collect_garbage_rarely

collect_garbage_rarely()
for index in range(int(sys.argv[1])):
    text = Path("plate.yaml").read_text().replace("220 MPa", f"{220 - index} MPa")
    Path("varied.yaml").write_text(text)
    start = time.perf_counter()
    record = fracreport.assess(fracreport.load("varied.yaml"))
    if sys.argv[2] == "bare":
        record = replace(record, results=tuple(replace(r, plots=()) for r in record.results))
    fracreport.render(record, "out", formats=["pdf"])
    print(time.perf_counter() - start)
"""
_OURS = "-m fracreport "
WORK = {
    "handcalcs": "with_handcalcs.py",
    "efficalc": "with_efficalc.py",
    "calc": _OURS + "calc plate.yaml",
    "pdf": _OURS + "report plate.yaml --format pdf -o out",
    "pdf bare": "library.py 1 bare",
    "warm": f"library.py {WARM_REPORTS + 1} plots",
    "warm bare": f"library.py {WARM_REPORTS + 1} bare",
    "calc 10k": _OURS + "calc flaws-10000.yaml",
    "calc 100k": _OURS + "calc flaws-100000.yaml",
    "report 1": _OURS + "report flaws-1.yaml -o out",
    "report 10k": _OURS + "report flaws-10000.yaml -o out",
}
_BATCH = _OURS + f"report flaws-{BATCH_REPORTS}.yaml --each-case --format pdf -o out --jobs "
ONCE = {"one core": _BATCH + "1", "two cores": _BATCH + "2"}
# What is measured, against what, and the target: negative where more is better.
RATIOS = (
    ("`calc`, cold", "calc", "efficalc", "efficalc", 1.3),
    ("PDF with plots, cold", "pdf", "handcalcs", "handcalcs with pdflatex", 1.8),
    ("PDF without plots, cold", "pdf bare", "handcalcs", "the same", None),
    ("PDF with plots, warm", "warm", "handcalcs", "the same", 0.9),
    ("PDF without plots, warm", "warm bare", "handcalcs", "the same", None),
    (
        "`calc` of 100 000 flaws with critical sizes",
        "calc 100k",
        "efficalc",
        "efficalc, one flaw",
        12,
    ),
    ("The same", "calc 100k", "calc 10k", "10 000 flaws", 10),
    ("Report of 10 000 flaws", "report 10k", "report 1", "one flaw", 4),
    (f"Batch of {BATCH_REPORTS} PDFs on one core", "one core", "two cores", "two cores", -1.7),
)


def prepare(folder: Path) -> int:
    """Returns the number of steps that each tool is given."""
    # As pip does when it installs, and has done for the rivals.
    compileall.compile_dir(Path(fracreport.__file__).parent, quiet=1)
    steps = fracreport.assess(fracreport.load(PLATE)).results[0].steps or ()
    plate = PLATE.read_text(encoding="utf-8")
    files = {
        "plate.yaml": plate,
        "library.py": _LIBRARY,
        "with_handcalcs.py": handcalcs_program(steps),
        "with_efficalc.py": efficalc_program(steps),
    }
    for count in (1, BATCH_REPORTS, 10_000, 100_000):
        spec = plate.replace("method: fad", "method: fad, find: [critical-size]")
        files[f"flaws-{count}.yaml"] = f"{spec}cases: {{file: flaws-{count}.csv}}\n"
        files[f"flaws-{count}.csv"] = flaws(count)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return len(steps)


def flaws(count: int) -> str:
    draw = random.Random(0).uniform  # noqa: S311
    depths = [draw(2, 14) for _ in range(count)]
    rows = (f"F{i},{a:.2f},{a * draw(3, 12):.1f},{draw(0, 60):.0f}" for i, a in enumerate(depths))
    return "\n".join(["name,crack_depth [mm],crack_length [mm],bending_stress [MPa]", *rows, ""])


def measure(
    name: str, arguments: str, folder: Path, python: str = sys.executable
) -> tuple[float, float]:
    """Seconds by the clock, and peak megabytes."""
    shutil.rmtree(folder / "out", ignore_errors=True)
    start = time.perf_counter()
    line = [python, *arguments.split()]
    with subprocess.Popen(line, cwd=folder, stdout=subprocess.PIPE, text=True) as process:  # noqa: S603
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.perf_counter() - start
    # With 3, some cases are invalid, as they are in any long listing.
    if process.returncode not in (0, 3):
        sys.exit(f"{name} ended with status {process.returncode}.")
    if name.startswith("warm"):
        seconds = statistics.median(map(float, printed.split()[1:]))
    return seconds, usage.ru_maxrss / 1024


def main(rounds: int) -> None:
    runs = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        steps = prepare(Path(folder))
        # In turns, so that a slow minute of the machine falls on all alike.
        for name, arguments in [*WORK.items()] * rounds + [*ONCE.items()]:
            runs[name].append(measure(name, arguments, Path(folder)))
    seconds = {name: statistics.median(run[0] for run in done) for name, done in runs.items()}
    print("| Work | Against | Ratio | Target |\n|---|---|---|---|")
    for work, ours, theirs, against, target in RATIOS:
        ratio = seconds[ours] / seconds[theirs]
        print(f"| {work} | {against} | {ratio:.2f} | {judged(ratio, target)} |")
    print(f"\n{steps} steps. 100 000 flaws: {max(run[1] for run in runs['calc 100k']):.0f} MB.")
    print("Seconds:", ", ".join(f"{name} {value:.2f}" for name, value in seconds.items()))


def judged(ratio: float, target: float | None) -> str:
    if target is None:
        return ""
    met = ratio <= target if target > 0 else ratio >= -target
    return f"{'≤' if target > 0 else '≥'} {abs(target):g}: {'met' if met else '**missed**'}"


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
