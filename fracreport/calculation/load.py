"""Reading a spec and finding all that is wrong with it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from ..catalogue.vocabulary import VOCABULARY
from ..errors import SpecError
from ..spec.files import Files
from ..spec.kinds import Schema
from ..spec.model import Spec
from ..spec.reader import json_schema, read_spec
from .procedure import run_procedure
from .quotations import addresses


def load(path: str | os.PathLike[str]) -> Spec:
    """Read a spec and the files that it names. Raises `SpecError` with every problem found."""
    file = Path(path)
    return _load(file.name, Files(file.parent))


def load_files(name: str, contents: Mapping[str, bytes]) -> Spec:
    """Read the spec `name` from files in memory. It can reach those files and no others."""
    return _load(name, Files(Path(), contents))


def spec_schema() -> Schema:
    return json_schema(VOCABULARY)


def _load(name: str, files: Files) -> Spec:
    spec, problems = read_spec(name, files, VOCABULARY)
    # Only a method knows what it needs, so each is run as far as its verdict.
    for assessment in spec.assessments:
        problems += run_procedure(spec, assessment).problems
    if problems:
        raise SpecError(problems, files.folder)
    addresses(spec)
    return spec
