"""The commands that help to write a spec."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..calculation import spec_schema
from ..errors import FracreportError
from ..examples import BLANK_NOMOGRAPH, STARTER, example, example_names
from ..output import write_files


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
) -> None:
    """Start a spec from a commented example. No file is overwritten."""
    path = path or output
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
    for target in files:
        if target.exists():
            raise FracreportError(f"{target} already exists. Choose another name or folder.")
    print(*write_files(files), sep="\n")


def schema() -> None:
    """Print the JSON Schema of a spec, for an editor to use."""
    print(json.dumps(spec_schema(), indent=2, ensure_ascii=False))
