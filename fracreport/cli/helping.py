"""The commands that help to write a spec."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..calculation import spec_schema
from ..examples import STARTER, example, example_files, example_names
from ..output import write_files


def init(
    path: Annotated[
        Path | None, typer.Argument(help="Where to write it; else it is printed.")
    ] = None,
    *,
    name: Annotated[
        str, typer.Option("--example", help=f"One of: {', '.join(example_names())}.")
    ] = STARTER,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="The same as PATH.")] = None,
) -> None:
    """Start a spec from a commented example. No file is overwritten."""
    path = path or output
    if path is None:
        spec, data = example(name)
        sys.stdout.write(spec.decode())
        if data:
            print(f"Give a path to get its data too: {', '.join(data)}.", file=sys.stderr)
    else:
        target = path / f"{name}.yaml" if path.is_dir() or not path.suffix else path
        print(*write_files(example_files(name, target)), sep="\n")


def schema() -> None:
    """Print the JSON Schema of a spec, for an editor to use."""
    print(json.dumps(spec_schema(), indent=2, ensure_ascii=False))
