"""The example specs that ship with the program."""

from __future__ import annotations

import posixpath
import re

from ..errors import FracreportError
from ..spec.document.included_files import included_by
from ..spec.files import beside, name_of
from ..spec.kinds import suggestion
from ..system.resources import SPECS

STARTER = "starter"
BLANK_NOMOGRAPH = SPECS / "nomograph.csv"
_NAMED = re.compile(r"(?m)^[^#\n]*(?:\bfile: |\]\()([\w.-]+)")
_NOT_SPECS = ("weibull",)  # jobs for another command


def example_names() -> list[str]:
    names = (path.stem for path in SPECS.iterdir() if path.suffix in (".yaml", ""))
    return sorted(name for name in names if name not in _NOT_SPECS)


def example(name: str) -> dict[str, bytes]:
    """The files of an example by name: a spec and then its data, or a folder of specs."""
    if name not in example_names():
        raise FracreportError(f"There is no example “{name}”. {suggestion(name, example_names())}")
    if (SPECS / name).is_dir():
        return {path.name: path.read_bytes() for path in sorted((SPECS / name).glob("*.yaml"))}
    files, due = {}, [f"{name}.yaml"]
    while due:
        file = due.pop(0)
        files[file] = (SPECS / file).read_bytes()
        if file.endswith((".yaml", ".yml", ".md")):
            text, folder = files[file].decode(), posixpath.dirname(file)
            due += [name_of(beside(folder, name)) for name in _NAMED.findall(text)]
            due += [name for name in included_by(file, text) if name not in files]
    return files
