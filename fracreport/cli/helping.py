"""The commands that help to write a spec."""

from __future__ import annotations

import json
import os
import sys
import textwrap
from pathlib import Path
from typing import Annotated

import typer

from ..calculation import spec_schema
from ..catalogue.examples import BLANK_NOMOGRAPH, STARTER, example, example_names
from ..catalogue.vocabulary import VOCABULARY
from ..errors import FracreportError, quoted
from ..system.output import write_files
from .tensile import Word


def init(
    path: Annotated[
        Path | None, typer.Argument(help="Where to write it; else it is printed.")
    ] = None,
    *,
    name: Annotated[
        str, typer.Option("--example", help=f"One of: {', '.join(example_names())}.")
    ] = STARTER,
    nomograph: Annotated[
        bool, typer.Option("--nomograph", help="A blank table of β0 instead.")
    ] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The same as PATH.")] = None,
    table: Annotated[
        Path | None, typer.Option("--from", help="A table: write the block that reads it instead.")
    ] = None,
    purpose: Annotated[
        str | None,
        typer.Option("--as", help="What the table holds, such as cases, history or spectrum."),
    ] = None,
    sheet: Word = None,
    encoding: Word = None,
    separator: Word = None,
    decimal: Word = None,
    hidden: Annotated[str | None, typer.Option(help="read or skip.")] = None,
) -> None:
    """Start a spec from a commented example, or from a table. No file is overwritten."""
    path = path or output
    given_options = {
        "sheet": sheet,
        "encoding": encoding,
        "separator": separator,
        "decimal": decimal,
        "hidden": hidden,
    }
    options = {key: value for key, value in given_options.items() if value}
    if table is not None:
        _block_for(table, path, options, purpose)
    elif options or purpose:
        raise FracreportError("These options are for a table. Name it with --from.")
    else:
        _example(name, path, nomograph=nomograph)


def _block_for(
    table: Path, path: Path | None, options: dict[str, str], purpose: str | None
) -> None:
    from ..spec.survey.first_look import PURPOSES, survey

    if purpose is not None and purpose not in PURPOSES:
        raise FracreportError(f"--as takes one of: {', '.join(PURPOSES)}.")
    if path is not None and (path.is_dir() or not path.suffix):
        path /= f"{table.stem}.yaml"
    folder = path.parent if path else Path()
    try:
        name = Path(os.path.relpath(table.resolve(), folder.resolve()))
    except ValueError:  # it is on another drive
        name = table.resolve()
    found = survey(table, name.as_posix(), options, purpose, VOCABULARY)
    rows = [
        ("Column", "For example", "Read as"),
        *((quoted(a), quoted(b), c) for a, b, c in found.columns),
    ]
    widths = [max(len(row[index]) for row in rows) for index in (0, 1)]
    lines = [f"{a:<{widths[0]}}  {b:<{widths[1]}}  {use}" for a, b, use in rows]
    lines += ["", *(line for text in found.findings for line in textwrap.wrap(text, 98))]
    lines += ["Check each column's use, and copy this block into the spec."]
    text = "".join(f"# {line}".rstrip() + "\n" for line in lines) + found.block
    written = _write_new({path: text.encode()}) if path else []
    print(text, *written, sep="", end="\n" if written else "")


def _example(name: str, path: Path | None, *, nomograph: bool) -> None:
    given = {BLANK_NOMOGRAPH.name: BLANK_NOMOGRAPH.read_bytes()} if nomograph else example(name)
    (first, text), *others = given.items()
    if path is None:
        sys.stdout.write(text.decode())
        if others:
            print(f"Give a path to get these too: {', '.join(dict(others))}.", file=sys.stderr)
        return
    if path.is_dir() or not path.suffix:
        path /= first
    files = {path: text} | {path.parent / file: content for file, content in others}
    print(*_write_new(files), sep="\n")


def _write_new(files: dict[Path, bytes]) -> list[Path]:
    for target in files:
        if target.exists():
            raise FracreportError(f"{target} already exists. Choose another name or folder.")
    return write_files(files)


def schema() -> None:
    """Print the JSON Schema of a spec, for an editor to use."""
    print(json.dumps(spec_schema(), indent=2, ensure_ascii=False))
