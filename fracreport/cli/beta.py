"""The commands `beta`, `specimen-fields`, `validate-beta` and `beta-charts`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import FracreportError, quoted
from ..outputs import (
    Edition,
    each_of,
    extras_of,
    inputs_of,
    publish,
    sha256,
    source_of,
    stale_if_refused,
)
from ..spec.document.job_archive import open_job
from ..system.output import refuse_to_replace, write_files
from .calculating import TemplateFolder
from .notices import announced, folder_of

if TYPE_CHECKING:
    from ..weibull.fe.fields import Analysis
    from ..weibull.fe.running import Progress

Cache = Annotated[Path | None, typer.Option(help="Where the fields are kept.")]
Coarse = Annotated[bool, typer.Option("--coarse", help="A quick look; not for assessments.")]
Which = Annotated[str | None, typer.Option(help="Which one, if they differ in crack or steel.")]
_LEAST_M, _MOST_M = 5, 80


def beta(
    spec: Path,
    more: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
    *,
    m: Annotated[list[str], typer.Option("--m", help="Shape parameters, as in `--m 20 36`.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result.")] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The result file.")] = None,
    report: Annotated[Path | None, typer.Option(help="A folder for a PDF and HTML report.")] = None,
    assessment: Which = None,
    case: Which = None,
    coarse: Coarse = False,
    cache: Cache = None,
    templates: TemplateFolder = None,
) -> None:
    """Compute the equivalent CTOD ratio of ISO 27306 by finite elements."""
    from ..weibull.ratio import computing, documents
    from ..weibull.ratio.specs import subject_in

    shapes = [_shape(word) for word in (*m, *(more or ()))]
    source, stem = source_of("beta", spec), f"{spec.stem}-beta"
    pages, result = [f"{stem}.pdf", f"{stem}.html"], f"{stem}.json"
    with stale_if_refused(folder_of(spec, report), source, [*pages, result]):
        name, files = open_job(spec)
        subject = subject_in(name, files, assessment, case)
    inputs = files.never_to_replace()
    if output:
        refuse_to_replace(output, inputs)
    with _progress() as progress:
        resolution = computing.COARSE if coarse else computing.FINE
        pair = computing.pair_of(subject, resolution, _folder(cache), progress)
    record = computing.beta_record(subject, pair, shapes)
    hashes = map(sha256, files.contents.values())
    edition = Edition(source, record.digest, inputs_of(hashes), extras_of(templates))
    makers: dict[str, Callable[[], bytes]] = {
        f"{stem}.{kind}": partial(documents.report, record, kind, templates)
        for kind in ("pdf", "html")
    }
    makers[result], data = _only_on_request, record.to_json().encode()
    # The result first: it is not to be lost to a fault in a template.
    written = []
    pages_follow = output and report and report.resolve() == output.parent.resolve()
    if output and output.name == result and not pages_follow:
        written = announced(publish(output.parent, edition, lambda: {result: data}, makers, inputs))
    elif output:
        written = write_files({output: data}, inputs)
    if report:
        written += announced(publish(report, edition, each_of(pages, makers), makers, inputs))
    if as_json:
        sys.stdout.write(record.to_json())
        return
    for one in record.beta:
        estimate = f"below {one.estimate:.3g}" if one.upper_bound else f"{one.estimate:.3g}"
        print(
            f"m = {one.m:g}: estimate {estimate}, design value {one.design:g} ({one.governed_by})"
        )
    if coarse:
        print("The mesh is coarse: no assessment takes this result.")
    for line in written:
        print(line)


def _only_on_request() -> bytes:
    """Else a quick look with --coarse would replace a result on which assessments rest."""
    raise FracreportError("A spec may read it, so only --output replaces it.")


def specimen_fields(
    spec: Path,
    *,
    output: Annotated[Path, typer.Option("--output", "-o", help="The CSV file to write.")],
    ctod_mm: Annotated[float, typer.Option(min=0.02, max=0.5, help="The last CTOD.")] = 0.3,
    crack_ratio: Annotated[float, typer.Option(min=0.1, max=0.7, help="a/W.")] = 0.5,
    assessment: Which = None,
    case: Which = None,
    coarse: Coarse = False,
    cache: Cache = None,
) -> None:
    """Analyse a spec's bend specimen, and write the table that `weibull` reads."""
    from ..weibull.fe.running import fields_of
    from ..weibull.ratio import computing, documents
    from ..weibull.ratio.definitions import Response
    from ..weibull.ratio.specs import subject_in

    if not (ctod_mm > 0 and crack_ratio > 0):
        raise FracreportError("--ctod-mm and --crack-ratio take numbers.")
    name, files = open_job(spec)
    subject, inputs = subject_in(name, files, assessment, case), files.never_to_replace()
    refuse_to_replace(output, inputs)
    shape = replace(subject.specimen, crack_length=crack_ratio * subject.specimen.width)
    analysis = computing.specimen_analysis(subject, computing.COARSE if coarse else computing.FINE)
    analysis = replace(analysis, shape=shape, last_ctod=ctod_mm)
    with _progress() as progress:
        (fields,) = fields_of([analysis], _folder(cache), progress)
    response = Response(analysis, fields)
    written = write_files({output: documents.specimen_table(response)}, inputs)
    lines = list(documents.specimen_summary(response))
    if coarse:
        lines.append(
            "The mesh is coarse: the table says so, and no m from it is for an assessment."
        )
    print(*lines, *written, sep="\n")


def validate_beta(*, cache: Cache = None) -> None:
    """Print our β beside each that ISO 27306 prints. It takes about a quarter of an hour."""
    from ..weibull.ratio.validation import validation

    with _progress() as progress:
        lines = list(validation(_folder(cache), progress))
    print(*lines, sep="\n")


def beta_charts(
    *,
    output: Annotated[Path, typer.Option("--output", "-o", help="The CSV file to complete.")],
    cache: Cache = None,
) -> None:
    """Remake the analyses behind `beta0: computed`. It takes hours, and resumes if stopped."""
    from ..constraint.charts.points import from_csv, to_csv
    from ..weibull.ratio.chart_making import lacking_points

    try:
        made = from_csv(output.read_text(encoding="utf-8")) if output.exists() else []
    except (OSError, ValueError):
        raise FracreportError(
            f"{output}: this is not a file that `beta-charts` wrote. Name another with --output."
        ) from None
    with _progress() as progress:
        for points in lacking_points(made, _folder(cache), progress):
            made += points
            write_files({output: to_csv(made).encode()})
    print(f"{output} has all {len(made)} points.")


def _shape(word: str) -> float:
    try:
        if _LEAST_M <= float(word) <= _MOST_M:
            return float(word)
    except ValueError:
        pass
    raise FracreportError(
        f"--m: {quoted(word)} is not a number from {_LEAST_M} to {_MOST_M}. Write as `--m 20 36.5`."
    )


def _folder(cache: Path | None) -> Path:
    from ..weibull.fe.running import default_cache

    return cache or default_cache()


@contextmanager
def _progress() -> Iterator[Progress]:
    from rich.console import Console
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    console = Console(stderr=True)
    tasks: dict[Analysis, TaskID] = {}
    with Bars(console=console, disable=not console.is_terminal) as bars:

        def show(analysis: Analysis, share: float) -> None:
            if analysis not in tasks:
                tasks[analysis] = bars.add_task(analysis.shape.type, total=1)
            bars.update(tasks[analysis], completed=share)

        yield show
