"""The commands that show the program against its sources."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

from ..outputs import Edition, each_of, extras_of, inputs_of, publish, stale_if_refused
from .calculating import Formats, Output, TemplateFolder, chosen_formats
from .notices import announced
from .status import DONE, FAILED, INVALID


def annex_d(
    *,
    output: Output = Path(),
    specs: Annotated[
        Path | None, typer.Option(help="Your copy, from `init FOLDER --example annex-d`.")
    ] = None,
    formats: Formats = None,
    templates: TemplateFolder = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 on a new unexplained difference.")
    ] = False,
) -> None:
    """Regenerate the tables and plots of ISO 27306 Annex D."""
    from ..annex_d import ANNEX_FORMATS, SPEC_FOLDER, annex_makers, regenerate

    names = chosen_formats(formats or list(ANNEX_FORMATS), ANNEX_FORMATS)
    source, earlier = "annex-d", [f"annex-d.{kind}" for kind in ANNEX_FORMATS]
    with stale_if_refused(output if specs and specs.is_dir() else None, source, earlier):
        annex = regenerate(specs or SPEC_FOLDER)
    hashes = (file.sha256 for record in annex.records.values() for file in record.files)
    edition = Edition(source, annex.data["digest"], inputs_of(hashes), extras_of(templates))
    makers = annex_makers(annex, templates)
    asked = [name for kind in names for name in makers if name.endswith(f".{kind}")]
    written = announced(publish(output, edition, each_of(asked, makers), makers))
    print("Cells: " + ", ".join(f"{count} {status}" for status, count in annex.counts.items()))
    kinds = ", ".join(f"{count} {kind}" for kind, count in annex.agreements.items())
    print(f"Of those that agree: {kinds}")
    print(f"Unexplained differences that the shipped specs do not give: {annex.unexpected}")
    inside = annex.pages.inside
    levels = zip(inside.columns[2:], inside.rows[-1][2:], strict=True)
    print("Plates that broke inside the curve. " + "; ".join(map(": ".join, levels)))
    print(*(f"  {path}" for path in written), sep="\n")
    if any(
        result.verdict == "invalid"
        for record in annex.records.values()
        for result in record.results
    ):
        raise typer.Exit(INVALID)
    raise typer.Exit(FAILED if strict and annex.unexpected else DONE)


def validation(
    *, output: Output = Path(), formats: Formats = None, templates: TemplateFolder = None
) -> None:
    """Write the report of validation against the five sources. Exit with 1 on any change."""
    from ..validation import VALIDATION_FORMATS, validate, validation_makers

    names = chosen_formats(formats or list(VALIDATION_FORMATS), VALIDATION_FORMATS)
    made = validate()
    hashes = (file.sha256 for file in made.files)
    edition = Edition("validation", made.digest, inputs_of(hashes), extras_of(templates))
    makers = validation_makers(made, templates)
    asked = [name for kind in names for name in makers if name.endswith(f".{kind}")]
    written = announced(publish(output, edition, each_of(asked, makers), makers))
    print(f"{made.program}, build {made.build}: {made.first_page.headline}.")
    print("Numbers: " + ", ".join(f"{count} {mark}" for mark, count in made.counts.items()))
    print(*made.first_page.findings, sep="\n")
    for change in made.changes:
        print(f"Changed: {change}")
    print(*(f"  {path}" for path in written), sep="\n")
    raise typer.Exit(FAILED if made.changes else DONE)


def methods(
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print it as JSON.")] = False,
    markdown: Annotated[
        bool, typer.Option("--markdown", help="Print it as the docs page.")
    ] = False,
) -> None:
    """List every formula with its source, its range and how it was verified."""
    from ..catalogue.text import as_markdown, as_text, listing

    if as_json:
        print(json.dumps(listing(), ensure_ascii=False, indent=1))
    else:
        print(as_markdown() if markdown else as_text(), end="")


def errata(
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print it as JSON.")] = False,
    markdown: Annotated[
        bool, typer.Option("--markdown", help="Print it as the docs page.")
    ] = False,
) -> None:
    """List each correction that alters a result of a released version."""
    from ..errata import as_data, as_markdown, as_text, register

    if as_json:
        print(json.dumps({"errata": list(map(as_data, register()))}, ensure_ascii=False, indent=1))
    else:
        print(as_markdown() if markdown else as_text(), end="")
