"""The command `weibull`."""

from __future__ import annotations

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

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
from .calculating import TemplateFolder, chosen_formats
from .notices import announced, folder_of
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
    folder = (output or Path()) if output or formats else None
    source = source_of("weibull", job)
    kinds = {f"{job.stem}.{kind}": kind for kind in WEIBULL_FORMATS}
    with stale_if_refused(folder_of(job, folder), source, kinds):
        loaded = load_job(job)
        outcome, contents = calibrate(loaded), loaded.files.contents
    written = []
    if folder:
        inputs = list(contents.values())
        edition = Edition(
            source, outcome.digest, inputs_of(map(sha256, inputs)), extras_of(templates)
        )
        makers = {
            name: partial(document, outcome, kind, contents, templates)
            for name, kind in kinds.items()
        }
        asked = [f"{job.stem}.{kind}" for kind in names]
        written = announced(publish(folder, edition, each_of(asked, makers), makers, inputs))
    if as_json:
        sys.stdout.write(outcome.to_json())
    else:
        warnings = (f"Warning: {warning}" for warning in outcome.warnings)
        reasons = (f"Not met: {reason}" for reason in outcome.reasons)
        basis = (f"To check: {line}" for line in outcome.basis)
        lines = (*outcome.findings, *reasons, *warnings, *basis, *written)
        print(f"{outcome.headline}.", *(f"  {line}" for line in lines), sep="\n")
    raise typer.Exit(DONE if outcome.determined else INVALID)
