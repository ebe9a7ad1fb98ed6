"""Finding in a spec the one panel and steel that β is wanted for."""

from __future__ import annotations

import contextlib
from dataclasses import replace

import numpy as np

from ...catalogue.vocabulary import VOCABULARY
from ...components.types import sanity_rules
from ...constraint.options import CONSTRAINT_BEFORE_ANALYSIS
from ...constraint.subject import kinds_of_case, subject_of
from ...errors import FracreportError, Problem, SpecError, quoted
from ...record.beta import Subject
from ...spec.files import Files
from ...spec.inputs import Inputs, RefusedError
from ...spec.kinds import Section
from ...spec.reader import read_spec
from ...spec.sanity import check_sanity


def _options(method: str) -> Section:
    """The spec may already name the file that is yet to be made."""
    options = VOCABULARY.options(method)
    if "constraint" not in options.keys:
        return options
    return replace(options, keys={**options.keys, "constraint": CONSTRAINT_BEFORE_ANALYSIS})


def subject_in(
    name: str, files: Files, assessment: str | None = None, case: str | None = None
) -> Subject:
    spec, problems = read_spec(name, files, replace(VOCABULARY, options=_options))
    if problems:
        raise SpecError(problems, files.folder)
    assessments = [one for one in spec.assessments if assessment in (None, one.id)]
    if not assessments or case not in (None, *spec.cases.names):
        missing = (
            f"assessment {quoted(assessment or '')}"
            if not assessments
            else f"case {quoted(case or '')}"
        )
        raise FracreportError(f"{name}: there is no {missing}. Check the name.")
    cases = spec.cases if case is None else spec.cases.only(spec.cases.names.index(case))
    spec, subjects = replace(spec, cases=cases), set()
    problems = [problem for faults in cases.faults.values() for problem in faults]
    for one in [one for one in assessments if "constraint" in one.entries] or assessments:
        for group in cases.groups():
            for row in group[kinds_of_case(Inputs(spec, one, group))[:2]]:
                subjects |= _subject(Inputs(spec, one, np.array([row])), problems)
    if problems:
        raise SpecError(list(dict.fromkeys(problems)), files.folder)
    if len(subjects) > 1:
        raise FracreportError(
            f"{name}: a β holds for one crack and one steel, but the spec has several. "
            "Choose with --assessment or --case."
        )
    return subjects.pop()


def _subject(inputs: Inputs, problems: list[Problem]) -> set[Subject]:
    found = set()
    check_sanity(inputs, sanity_rules(inputs))
    with contextlib.suppress(RefusedError):
        found.add(subject_of(inputs))
    problems += inputs.refusals.of_spec
    problems += [problem for faults in inputs.refusals.of_cases.values() for problem in faults]
    return found
