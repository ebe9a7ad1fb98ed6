"""Reading a spec and finding all that is wrong with it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..catalogue.vocabulary import VOCABULARY
from ..errors import BadValueError, Place, SpecError
from ..interaction.joining import with_flaws_joined
from ..spec.document.in_memory import (
    CASES_NAME,
    SPEC_NAME,
    is_frame,
    mapping_as_yaml,
    with_a_frame,
)
from ..spec.document.job_archive import open_job
from ..spec.files import Files
from ..spec.kinds import Schema
from ..spec.limits import SPEC_BYTES
from ..spec.model import Spec
from ..spec.reader import json_schema, read_spec
from ..spec.shared_schemas import with_shared_parts
from ..spec.unsetting import allow_null
from .digs.request import problems_of
from .procedure import kept_for_assess
from .quotations import addresses


def load(path: str | os.PathLike[str] | Mapping[str, Any], *, cases: Any = None) -> Spec:
    """Read a spec and the files that it names. Raises `SpecError` with every problem found.

    `path` may be a zip of them all. A mapping stands for a spec in the working folder, and a
    DataFrame for a table of `cases`.
    """
    name, files = (SPEC_NAME, Files(Path())) if isinstance(path, Mapping) else open_job(Path(path))
    made = {}
    if isinstance(path, Mapping) and cases is None and is_frame(path.get("cases")):
        cases = path["cases"]
    try:
        if cases is not None:
            spec = path if isinstance(path, Mapping) else files.read(name, SPEC_BYTES)[1]
            made[name], made[CASES_NAME] = with_a_frame(spec, cases)
        elif isinstance(path, Mapping):
            made[name] = mapping_as_yaml(path)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))], files.folder) from None
    return _load(name, files.with_made(made))


def load_files(name: str, contents: Mapping[str, bytes]) -> Spec:
    """Read the spec `name` from files in memory. It can reach those files and no others."""
    return _load(name, Files(Path(), contents))


def spec_schema() -> Schema:
    schema = json_schema(VOCABULARY)
    allow_null(schema, VOCABULARY.blocks)
    return with_shared_parts(schema, "assessments")


def _load(name: str, files: Files) -> Spec:
    spec, problems = read_spec(name, files, VOCABULARY)
    if not problems:
        spec, problems = with_flaws_joined(spec)
    # Only a method knows what it needs, so each is run as far as its verdict.
    runs = [kept_for_assess(spec, assessment) for assessment in spec.assessments]
    problems += [problem for run in runs for problem in run.problems]
    problems = problems or list(problems_of(spec, runs))
    if problems:
        raise SpecError(problems, files.folder)
    addresses(spec)
    return spec
