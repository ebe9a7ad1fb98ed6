"""The commands `report` and `calc`."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from ..calculation import assess, load
from ..errors import FracreportError, Problem, SpecError
from ..output import write_files
from ..report import DEFAULT_FORMATS, FORMATS, checked_formats, report_files
from ..report.summary import tally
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
    strict: Strict = False,
) -> None:
    """Write the PDF, the HTML and the record of each spec."""
    names = chosen_formats(formats)
    stem, count = Counter(path.stem.casefold() for path in specs).most_common(1)[0]
    if count > 1:
        raise FracreportError(f"Two specs would both write “{stem}”. Rename one.")
    records = []
    problems: list[Problem] = []
    for path in specs:
        try:
            records.append(assess(load(path), cases=case or ()))
        except SpecError as error:
            problems += error.problems
    if problems:
        raise SpecError(problems)
    checked = None
    inputs = [data for record in records for data in record.contents.values()]
    if review is not None:
        from ..report.review import Review

        checked = Review.read(review)
        inputs.append(checked.content)
    made = [report_files(record, output, names, templates, checked) for record in records]
    write_files({path: data for files in made for path, data in files.items()}, keep=inputs)
    for path, record, files in zip(specs, records, made, strict=True):
        print(f"{path}: {tally(Counter(result.verdict for result in record.results))}")
        print(*(f"  {file}" for file in files), sep="\n")
    verdicts = {result.verdict for record in records for result in record.results}
    raise typer.Exit(status_of(verdicts, strict=strict))


def calc(
    spec: Path,
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print the record.")] = False,
    case: Cases = None,
    strict: Strict = False,
) -> None:
    """Print the results of a spec."""
    record = assess(load(spec), cases=case or ())
    if as_json:
        sys.stdout.write(record.to_json())
    else:
        from .terminal import print_record

        print_record(record, case or ())
    raise typer.Exit(status_of({result.verdict for result in record.results}, strict=strict))
