"""The command `weibull`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..system.output import write_files
from .calculating import TemplateFolder, chosen_formats
from .status import DONE, INVALID


def weibull(
    job: Path,
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print the record.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder for the report.")
    ] = None,
    formats: Annotated[
        list[str] | None, typer.Option("--format", help="Any of pdf, html, json, with commas.")
    ] = None,
    templates: TemplateFolder = None,
) -> None:
    """Find the Weibull shape parameter m by ISO 27306, Annex B."""
    from ..weibull.documents import WEIBULL_FORMATS, document
    from ..weibull.job import load_job
    from ..weibull.outcome import calibrate

    names = chosen_formats(formats or list(WEIBULL_FORMATS), WEIBULL_FORMATS)
    loaded = load_job(job)
    outcome, contents = calibrate(loaded), loaded.files.contents
    written = []
    if output or formats:
        files = {
            (output or Path()) / f"{job.stem}.{name}": document(outcome, name, contents, templates)
            for name in names
        }
        written = write_files(files, list(contents.values()))
    if as_json:
        sys.stdout.write(outcome.to_json())
    else:
        warnings = (f"Warning: {warning}" for warning in outcome.warnings)
        reasons = (f"Not met: {reason}" for reason in outcome.reasons)
        basis = (f"To check: {line}" for line in outcome.basis)
        lines = (*outcome.findings, *reasons, *warnings, *basis, *written)
        print(f"{outcome.headline}.", *(f"  {line}" for line in lines), sep="\n")
    raise typer.Exit(DONE if outcome.determined else INVALID)
