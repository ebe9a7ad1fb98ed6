"""The command `tensile`."""

from __future__ import annotations

import hashlib
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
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
from .calculating import Formats, TemplateFolder, chosen_formats
from .notices import announced, folder_of

Word = Annotated[str | None, typer.Option()]


def tensile(
    file: Path,
    *,
    area: Annotated[str | None, typer.Option(help="With its unit, for a file of forces.")] = None,
    gauge_length: Annotated[str | None, typer.Option(help="For a file of extensions.")] = None,
    column: Annotated[
        list[str] | None, typer.Option(help="By heading or number, such as force=Load or strain=1.")
    ] = None,
    unit: Annotated[list[str] | None, typer.Option(help="Such as stress=MPa.")] = None,
    values: Annotated[str | None, typer.Option(help="engineering or true.")] = None,
    sheet: Word = None,
    encoding: Word = None,
    separator: Word = None,
    decimal: Annotated[str | None, typer.Option(help="point or comma.")] = None,
    where: Annotated[
        list[str] | None, typer.Option(help="The rows to take, such as Specimen=3.")
    ] = None,
    ignore: Annotated[list[str] | None, typer.Option(help="A column not to read.")] = None,
    hidden: Annotated[str | None, typer.Option(help="read or skip.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A folder for plots and the true curve.")
    ] = None,
    formats: Formats = None,
    templates: TemplateFolder = None,
) -> None:
    """Find the tensile properties in a testing machine's export."""
    from ..tensile_report import TENSILE_FORMATS, read_tensile

    names = chosen_formats(formats or list(TENSILE_FORMATS), TENSILE_FORMATS)
    words = {"area": area, "gauge_length": gauge_length, "values": values, "sheet": sheet}
    words |= {"encoding": encoding, "separator": separator, "decimal": decimal, "hidden": hidden}
    pairs = {"columns": _pairs(column), "units": _pairs(unit), "where": _pairs(where)}
    source = source_of("tensile", file)
    kinds = {f"{file.stem}-tensile.{kind}": kind for kind in TENSILE_FORMATS}
    folder = folder_of(file, output)
    with stale_if_refused(folder, source, kinds, _inputs(file) if folder else None):
        report = read_tensile(file, {**words, **pairs, "ignore": ignore})
    written = []
    if output:
        inputs = inputs_of([sha256(report.content)])
        edition = Edition(source, report.data["digest"], inputs, extras_of(templates))
        makers = {name: partial(report.document, kind, templates) for name, kind in kinds.items()}
        asked = [f"{file.stem}-tensile.{kind}" for kind in names]
        written = announced(
            publish(output, edition, each_of(asked, makers), makers, [report.content])
        )
    if as_json:
        sys.stdout.write(report.to_json())
        return
    print(report.file.reading)
    for one in report.properties:
        print(f"  {one.label:<34}{one.printed:>10} {one.unit}".rstrip())
    for line in (*(f"Warning: {warning}" for warning in report.data["warnings"]), *written):
        print(line)


def _inputs(file: Path) -> str | None:
    """Reading the file is left to refuse one that cannot be opened."""
    try:
        with file.open("rb") as stream:
            return inputs_of([hashlib.file_digest(stream, "sha256").hexdigest()])
    except OSError:
        return None


def _pairs(options: list[str] | None) -> dict[str, str]:
    pairs = [option.partition("=") for option in options or ()]
    if not all(sign for _, sign, _ in pairs):
        raise FracreportError("--column and --unit take ROLE=TEXT, such as force=kN.")
    return {role.strip(): text for role, _, text in pairs}
