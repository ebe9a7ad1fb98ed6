"""The commands `report` and `calc`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ..calculation import assess, load
from ..calculation.assess import assess_for_terminal
from ..calculation.quotations import TextError
from ..outputs import inputs_of, sha256, source_of, stale_if_refused
from ..record import Record
from ..report import (
    DEFAULT_FORMATS,
    ENDINGS,
    FORMATS,
    checked_formats,
    on_two_cores,
    write_documents,
)
from ..report.summary import doubt_count, summaries, tally
from .notices import announced, folder_of
from .status import status_of

Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 if anything is unacceptable.")]
Cases = Annotated[list[str] | None, typer.Option("--case", help="Also work this case in full.")]
Output = Annotated[Path, typer.Option("--output", "-o", help="The folder to write to.")]
TemplateFolder = Annotated[Path | None, typer.Option(help="A folder of your own templates.")]
Formats = Annotated[
    list[str] | None,
    typer.Option("--format", help=f"Any of {', '.join(FORMATS)}: repeat it, or use commas."),
]


def chosen_formats(formats: list[str] | None, known: tuple[str, ...] = FORMATS) -> list[str]:
    names = [name.strip().lower() for listed in formats or () for name in listed.split(",")]
    return checked_formats(names or DEFAULT_FORMATS, known)


def report(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC...")],
    *,
    output: Output = Path(),
    formats: Formats = None,
    templates: TemplateFolder = None,
    review: Annotated[
        Path | None, typer.Option(help="A review file, for the check record.")
    ] = None,
    case: Cases = None,
    each_case: Annotated[
        bool, typer.Option("--each-case", help="One report for each case.")
    ] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Processes; by default, one a core.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(help="The address of a Dask scheduler.")] = None,
    strict: Strict = False,
) -> None:
    """Write the PDF, the HTML and the record of each spec, or zip of a spec and its data."""
    names = chosen_formats(formats)
    if len(specs) > 1 or each_case or scheduler:
        from .batches import report_batch

        status = report_batch(
            specs,
            output,
            names,
            templates,
            review,
            case or (),
            each_case=each_case,
            jobs=jobs,
            scheduler=scheduler,
            strict=strict,
        )
        raise typer.Exit(status)
    (path,) = specs
    source, earlier = source_of("report", path), [f"{path.stem}.{name}" for name in ENDINGS]
    with stale_if_refused(folder_of(path, output), source, earlier):
        spec = load(path)
    inputs = inputs_of(map(sha256, spec.files.contents.values()))
    with stale_if_refused(output, source, earlier, inputs):
        record = assess(spec, cases=case or ())
    published = write_documents(record, output, names, templates, review, on_two_cores, path.name)
    written = announced(replace(published, withdrawal=None))
    if published.withdrawal:
        print(published.withdrawal)
    verdicts = Counter(result.verdict for result in record.results)
    print(f"{path}: {tally(verdicts, doubt_count(record.results))}")
    for summary in summaries(record):
        if (order := summary.assessment.order) and order.status != "complete":
            print(f"  {summary.assessment.id}: {order.title}.")
        for text, where in summary.doubts + summary.cautious_answers:
            print(f"  {summary.assessment.id}{f' ({where})' if where else ''}: {text}")
    print(*(f"  {file}" for file in written), sep="\n")
    raise typer.Exit(status_of(verdicts, strict=strict))


def calc(
    spec: Path,
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print the record.")] = False,
    case: Cases = None,
    strict: Strict = False,
) -> None:
    """Print the results of a spec, or of a zip of a spec and its data."""
    calculate = assess if as_json else assess_for_terminal
    try:
        record = calculate(load(spec), cases=case or ())
    except TextError as error:
        # A failure often takes away a value that the text quotes, and must not be hidden by that.
        _print_results(error.record, case or (), as_json=as_json)
        sys.stdout.flush()
        print("\nThe text needs mending before a report can be made.", file=sys.stderr)
        raise
    _print_results(record, case or (), as_json=as_json)
    raise typer.Exit(status_of({result.verdict for result in record.results}, strict=strict))


def _print_results(record: Record, cases: Collection[str], *, as_json: bool) -> None:
    if as_json:
        sys.stdout.write(record.to_json())
    else:
        from .terminal import print_record

        print_record(record, cases)
