"""The example specs that ship with the program."""

from __future__ import annotations

import re
from pathlib import Path

from .errors import FracreportError
from .resources import SPECS
from .spec.kinds import suggestion

STARTER = "starter"


def example_names() -> list[str]:
    return sorted(path.stem for path in SPECS.glob("*.yaml"))


def example(name: str) -> tuple[bytes, dict[str, bytes]]:
    """An example's spec, and the data files that it names."""
    if name not in example_names():
        raise FracreportError(f"There is no example “{name}”. {suggestion(name, example_names())}")
    spec = (SPECS / f"{name}.yaml").read_bytes()
    named = re.findall(r"(?m)^[^#\n]*\bfile: ([\w.-]+)", spec.decode())
    return spec, {file: (SPECS / file).read_bytes() for file in named}


def example_files(name: str, path: Path) -> dict[Path, bytes]:
    spec, data = example(name)
    files = {path: spec} | {path.parent / file: content for file, content in data.items()}
    for target in files:
        if target.exists():
            raise FracreportError(f"{target} already exists. Choose another name or folder.")
    return files
