"""The command `tensile`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
from ..system.output import write_files
from .calculating import Formats, TemplateFolder, chosen_formats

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
    report = read_tensile(file, {**words, **pairs, "ignore": ignore})
    written = (
        write_files(report.files(output, names, templates), [report.content]) if output else []
    )
    if as_json:
        sys.stdout.write(report.to_json())
        return
    print(report.file.reading)
    for one in report.properties:
        print(f"  {one.label:<34}{one.printed:>10} {one.unit}".rstrip())
    for line in (*(f"Warning: {warning}" for warning in report.data["warnings"]), *written):
        print(line)


def _pairs(options: list[str] | None) -> dict[str, str]:
    pairs = [option.partition("=") for option in options or ()]
    if not all(sign for _, sign, _ in pairs):
        raise FracreportError("--column and --unit take ROLE=TEXT, such as force=kN.")
    return {role.strip(): text for role, _, text in pairs}
