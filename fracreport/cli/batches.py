"""`report` for many specs or cases."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from ..batch import Options, run_batch
from ..errors import FracreportError
from ..outputs.edition import template_files
from ..report.review import Review
from ..report.summary import tally
from .status import BAD_INPUT, INTERRUPTED, status_of


def report_batch(
    specs: Sequence[Path],
    output: Path,
    formats: Sequence[str],
    templates: Path | None,
    review: Path | None,
    cases: Sequence[str],
    *,
    each_case: bool,
    jobs: int | None,
    scheduler: str | None,
    strict: bool,
) -> int:
    if each_case and cases:
        raise FracreportError("--each-case works every case in full. Leave out --case.")
    own = None if templates is None else template_files(templates)
    options = Options(
        tuple(formats), each_case, tuple(cases), own, Review.read(review) if review else None
    )
    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, disable=not console.is_terminal) as bar:
        task = bar.add_task("Reports", total=None)
        try:
            batch = run_batch(
                specs,
                output,
                options,
                workers=jobs,
                scheduler=scheduler,
                progress=lambda done, total: bar.update(task, completed=done, total=total),
            )
        except KeyboardInterrupt:
            (so_far,) = bar.tasks
            count = (
                f" after {so_far.completed:.0f} of {so_far.total:.0f} reports"
                if so_far.total
                else ""
            )
            print(f"Interrupted{count}. Run the command again to go on.", file=sys.stderr)
            return INTERRUPTED
    failed = [one for one in batch.outcomes if one.error is not None]
    for one in batch.outcomes:
        print(
            one.error or f"{one.stem}: {tally(Counter(one.verdicts), one.doubted)}",
            file=sys.stderr if one.error else sys.stdout,
        )
    for notice in batch.notices:
        print(notice, file=sys.stderr)
    made = len(batch.outcomes) - len(failed) - batch.up_to_date
    if made or batch.up_to_date:
        print(
            f"{made} made, {batch.up_to_date} up to date, {len(failed)} failed. See "
            f"{output / 'index.html'}"
        )
    if any(not one.verdicts for one in failed):
        return BAD_INPUT
    return status_of({verdict for one in batch.outcomes for verdict in one.verdicts}, strict=strict)
