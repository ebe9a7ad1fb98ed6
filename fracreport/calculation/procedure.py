"""Running an assessment's method over the groups of cases, as far as the verdict."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..errors import Problem
from ..methods import METHODS, Method
from ..methods.worksheet import Worksheet
from ..spec.inputs import Inputs, RefusedError
from ..spec.model import AssessmentSpec, Spec
from ..spec.sanity import check_sanity
from ..trace import OWN_RULE, Check, Scenario
from ..trace.evaluation import Rows


@dataclass
class Run:
    assessment: AssessmentSpec
    groups: list[Method] = field(default_factory=list)
    # By row, the cases that cannot be assessed; `problems` are those of the spec itself.
    faults: dict[int, list[Problem]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def run_procedure(spec: Spec, assessment: AssessmentSpec) -> Run:
    run = Run(assessment, faults=dict(spec.cases.faults))
    for rows in spec.cases.groups():
        _work_group(spec, run, rows)
    if not run.problems:
        run.problems += _stretched_ties(run.groups)
    if not run.groups and not run.problems:
        # With no sound case left there is nothing to report, so these are errors of the spec.
        run.problems += [problem for row in sorted(run.faults)[:20] for problem in run.faults[row]]
    return run


def _work_group(spec: Spec, run: Run, rows: Rows) -> None:
    inputs = Inputs(spec, run.assessment, rows)
    method = METHODS[run.assessment.method](Worksheet(inputs))
    check_sanity(inputs)
    try:
        for key in ("material.name", "material.temperature"):
            if inputs.has(key) and inputs.typed(key):
                method.sheet.settings[key] = inputs.origin(key, 0)
        method.work()
        complete = True
    except RefusedError:
        complete = False
    refusals = inputs.refusals
    run.problems += refusals.of_spec
    run.faults.update(refusals.of_cases)
    if refusals.of_cases:
        sound = np.setdiff1d(rows, list(refusals.of_cases))
        if sound.size:
            _work_group(spec, run, sound)
    elif complete and not refusals.of_spec:
        method.sheet.check(*_unused_inputs(inputs))
        method.sheet.conclude()
        run.groups.append(method)


def _unused_inputs(inputs: Inputs) -> Iterator[Check]:
    """A load or a dimension that is passed over in silence could hide a false pass."""
    for key in inputs.keys():  # noqa: SIM118
        if key.startswith(("load.", "component.")) and key not in inputs.used:
            title = f"`{key}` is given, but this assessment does not use it"
            yield Check(f"unused-{key.partition('.')[2]}", title, None, OWN_RULE, kind="advice")


def _stretched_ties(groups: list[Method]) -> Iterator[Problem]:
    """One value for all cases, where it can hold for only some of them."""
    sheets = [method.sheet for method in groups]
    first: dict[str, tuple[str, Scenario]] = {}
    for sheet in sheets:
        for tie in sheet.ties:
            entry = sheet.inputs.entry(tie.key)
            if entry is None or sheet.inputs.is_by_case(tie.key):
                continue
            kind, assessed = first.setdefault(
                tie.key, (tie.kind, sheet.scenario.rows(np.array([0])))
            )
            moved = (
                ["type of flaw and load"]
                if kind != tie.kind
                else tie.differs(assessed, sheet.scenario)
            )
            if moved:
                message = f"This holds for one {moved[0]}, but the cases differ in it."
                yield Problem(entry.place, message, tie.mend)
