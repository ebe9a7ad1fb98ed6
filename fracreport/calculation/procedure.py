"""Running an assessment's method over the groups of cases, as far as the verdict."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..components.types import sanity_rules
from ..errors import Problem
from ..growth import in_time
from ..interaction import doubts as neighbours
from ..materials import hydrogen, seam
from ..materials.creep import check_for_creep
from ..methods import METHODS, required_margin, tolerable_depth
from ..methods.base import InStages, Outcome, StageRules, Working, asked_for
from ..spec.inputs import Inputs, RefusedError
from ..spec.model import AssessmentSpec, Spec
from ..spec.sanity import check_sanity, material_rules
from ..spec.seams import IN_SEAM
from ..stages.sheet import StageSheet
from ..tensile import TensileTest
from ..trace import OWN_RULE, Check, Scenario, between, significant
from ..trace.evaluation import Rows
from ..worksheet.assumptions import NOT_SHOWN, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import E, R_m, sigma_Y
from .acceptance.request import refuse_an_unclear_table
from .factored import (
    check_that_no_factor_helps,
    check_that_no_tolerance_helps,
    refuse_inputs_of_the_flaw_as_reported,
)
from .joined import check_that_joining_never_helps
from .peaks import to_the_peak_of_the_cycles
from .unused_inputs import check_unused_inputs, refuse_what_is_left_out

_KEPT = "runs_of_load"


@dataclass
class Run:
    assessment: AssessmentSpec
    groups: list[Working] = field(default_factory=list)
    # By row, the cases that cannot be assessed; `problems` are those of the spec itself.
    faults: dict[int, list[Problem]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def run_procedure(spec: Spec, assessment: AssessmentSpec) -> Run:
    run = Run(assessment, faults=dict(spec.cases.faults))
    for rows in spec.cases.groups():
        _work_group(spec, run, rows)
    if not run.problems:
        run.problems += _broken_restrictions(run.groups)
    if not run.groups and not run.problems:
        # With no sound case left there is nothing to report, so these are errors of the input.
        run.problems += [problem for row in sorted(run.faults)[:20] for problem in run.faults[row]]
    return run


def kept_for_assess(spec: Spec, assessment: AssessmentSpec) -> Run:
    """`load` runs each procedure to find its errors. The first `assess` need not run it again."""
    # For this very object, so that no copy of it takes the run for its own.
    run = run_procedure(spec, assessment)
    vars(spec).setdefault(_KEPT, {})[id(spec), assessment.id] = run
    return run


def kept_or_run(spec: Spec, assessment: AssessmentSpec) -> Run:
    """A run serves only once, since its answers are written on its sheets."""
    kept: Run | None = vars(spec).get(_KEPT, {}).pop((id(spec), assessment.id), None)
    return kept or run_procedure(spec, assessment)


def covered_elsewhere(spec: Spec) -> set[str]:
    """Of what a single check leaves out, that which the spec as a whole assesses."""
    covered = set()
    for life in (one for one in spec.with_stages if METHODS[one.method].cyclic):
        if spec.entry(life, in_time.KEY):
            covered.add("corrosion")
        if spec.entry(life, "law") or not spec.entry(life, in_time.KEY):
            covered.add("fatigue")
    return covered


def work_method(sheet: Worksheet) -> Working:
    """The assessment's method, and the limit that all methods have."""
    if sheet.inputs.entry(NOT_SHOWN) is not None:
        raise RefusedError
    work = METHODS[sheet.inputs.assessment.method].work
    if isinstance(work, InStages):
        working = _work_chain(sheet, work)
    else:
        working = work(sheet)
        check_for_creep(sheet)
        hydrogen.check_the_toughness(sheet)
        sheet.setting(IN_SEAM)
        if sheet.take_if_given(required_margin.required_margin, required_margin.KEY, blank="1"):
            working.require_the_margin()
            sheet.export(required_margin=required_margin.required_margin)
    if tolerable_depth.ASKED in asked_for(sheet):
        tolerable_depth.prepare(working.component)
    return working


def follow_up(working: Working) -> Outcome:
    """The method's answers, and the one that any method can give."""
    outcome = METHODS[working.sheet.inputs.assessment.method].follow_up(working)
    if tolerable_depth.ASKED in asked_for(working.sheet):
        tolerable_depth.work_tolerable_depth(working.sheet)
    return outcome


def reversals_of(working: Working) -> Iterator[Reversal]:
    yield from working.reversals()
    yield from to_the_peak_of_the_cycles(working)
    if not working.stages:
        yield from hydrogen.reversals(working.sheet)
        yield from seam.reversals(working.sheet)
    if not isinstance(working.sheet, StageSheet):
        assessment = working.sheet.inputs.assessment
        grows = any(METHODS[one.method].cyclic for one in (assessment, *assessment.stages))
        yield from neighbours.reversals(working.sheet, grows=grows)


def _work_chain(sheet: Worksheet, work: InStages[Any]) -> Working:
    chain: Working = work.by(sheet, StageRules(_work_stage, reversals_of))
    # The stages answer for the rest. Of the body's keys, one may read what another does not.
    keys = sheet.inputs.keys()
    sheet.inputs.used |= {key for key in keys if not key.startswith(("component.", "inspection."))}
    return chain


def _work_stage(sheet: StageSheet) -> Working:
    """A stage's inputs are held to all that an assessment's are."""
    if sheet.outer.inputs.is_supposed:
        return work_method(sheet)
    given, inputs = sheet.as_given, sheet.inputs
    # The flaws that a table tries need not fit every stage: then they are merely invalid.
    check_sanity(given, material_rules(given) if given.spec.only_verdicts else sanity_rules(given))
    notices = [*_blank_cells(given), *_doubtful_files(given)]
    _state_the_material(sheet)
    working = work_method(sheet)
    refuse_what_is_left_out(inputs)
    sheet.check(*notices)
    read = set(inputs.used)
    inputs.used |= {
        key
        for key in inputs.keys()  # noqa: SIM118
        if key.startswith("component.") and (sheet.opened or not sheet.is_own(key))
    }
    check_unused_inputs(sheet)
    inputs.used = read
    sheet.check(*_against_the_test(sheet))
    return working


def _state_the_material(sheet: Worksheet) -> None:
    inputs = sheet.inputs
    for key in ("material.name", "material.temperature"):
        if inputs.has(key) and inputs.typed(key):
            sheet.settings[key] = inputs.origin(key, 0)


def _work_group(spec: Spec, run: Run, rows: Rows) -> None:
    inputs = Inputs(spec, run.assessment, rows)
    sheet, working = Worksheet(inputs), None
    check_sanity(inputs, sanity_rules(inputs))
    blanks = [*_blank_cells(inputs), *_doubtful_columns(spec), *_doubtful_files(inputs)]
    blanks += _located_photographs(spec)
    with suppress(RefusedError):
        _state_the_material(sheet)
        working = work_method(sheet)
        refuse_an_unclear_table(working)
        refuse_what_is_left_out(inputs)
        refuse_inputs_of_the_flaw_as_reported(sheet)
    refusals = inputs.refusals
    run.problems += refusals.of_spec
    run.faults.update(refusals.of_cases)
    if refusals.of_cases:
        sound = np.setdiff1d(rows, list(refusals.of_cases))
        if sound.size:
            _work_group(spec, run, sound)
    elif working is not None and not refusals.of_spec:
        sheet.check(*blanks)
        check_unused_inputs(sheet)
        if not working.stages:
            sheet.check(*_against_the_test(sheet))
        check_that_no_factor_helps(sheet)
        check_that_no_tolerance_helps(sheet)
        check_that_joining_never_helps(sheet)
        sheet.conclude()
        run.groups.append(working)


def _blank_cells(inputs: Inputs) -> Iterator[Check]:
    """A blank takes the spec's value, with a warning. A blank load is not taken for zero."""
    cases = inputs.spec.cases
    for key in cases.columns if cases.tabled else ():
        if key in cases.varied:
            continue
        if inputs.has(key) and not inputs.is_by_case(key):
            title = f"`{key}` is blank in the table, so the spec's value is used"
            yield Check(f"blank-{key.rpartition('.')[2]}", title, None, OWN_RULE, kind="advice")
        elif not inputs.has(key) and key in ("load.bending_stress", "load.secondary_stress"):
            inputs.refuse((key,), "The cell is blank.", "Type 0 if there is no such stress.")
        elif not inputs.has(key) and key == "toughness.temperature":
            inputs.refuse((key,), "The cell is blank.", "Give the temperature of the tests.")


def _doubtful_columns(spec: Spec) -> Iterator[Check]:
    for query in spec.cases.queries:
        yield Check(
            query.id, query.text + query.meanwhile, None, OWN_RULE, kind="advice", remedy=query.mend
        )


def _located_photographs(spec: Spec) -> Iterator[Check]:
    if spec.position_warning:
        mend = "Set `document.gps_positions` to `remove`, or to `keep` if it may be known."
        yield Check(
            "gps-position", spec.position_warning, None, OWN_RULE, kind="advice", remedy=mend
        )


def _doubtful_files(inputs: Inputs) -> Iterator[Check]:
    """The reader's warnings on the table of cases, and on the files that these cases use."""
    notices = [one for account in inputs.spec.files.accounts for one in account.notices]
    if not notices:
        return
    is_cyclic = METHODS[inputs.assessment.method].cyclic
    of_cycles = inputs.spec.vocabulary.cycling.paths
    keys = [key for key in inputs.keys() if is_cyclic or key not in of_cycles]  # noqa: SIM118
    blocks = [entry.place.key for entry in map(inputs.entry, keys) if entry]
    for notice in dict.fromkeys(notices):
        if notice.block == "cases" or any(f"{notice.block}.".startswith(f"{b}.") for b in blocks):
            yield Check(notice.id, notice.text, None, OWN_RULE, kind="advice", remedy=notice.mend)


def _against_the_test(sheet: Worksheet) -> Iterator[Check]:
    """Where the spec has a tensile test: its warnings, and stated values that disagree with it."""
    entry = sheet.inputs.entry("material.curve.file")
    if entry is None or entry.faulty:
        return
    test: TensileTest = entry.value.test
    for index, warning in enumerate(test.warnings(), start=1):
        yield Check(f"tensile-test-{index}", warning.rstrip("."), None, OWN_RULE, kind="advice")
    for warning in entry.value.disagreements:
        yield Check("tensile-specimen", warning.rstrip("."), None, OWN_RULE, kind="advice")
    compared = [(sigma_Y, test.yield_strength, 0.02), (E, test.line.modulus, 0.1)]
    compared += [(R_m, test.tensile_strength, 0.02)] if test.peak_reached else []
    for symbol, measured, tolerance in compared:
        if symbol in sheet:
            low, high = (
                float(f"{measured * (1 + share):.4g}") for share in (-tolerance, tolerance)
            )
            yield Check(
                "tensile-test-agrees",
                f"{symbol.meaning} against the test's {significant(measured)} MPa",
                between(low, symbol, high),
                OWN_RULE,
                kind="advice",
                remedy="The spec and its tensile test disagree; the spec's value is used.",
            )


def _broken_restrictions(groups: list[Working]) -> Iterator[Problem]:
    """One value for all cases, where it can hold for only some of them."""
    sheets: list[Worksheet] = []
    for working in groups:
        sheets += [one.sheet for one in working.stages if not one.sheet.opened] or [working.sheet]
    first: dict[tuple[str, str], tuple[str, Scenario]] = {}
    for sheet in sheets:
        for restriction in sheet.restrictions:
            entry = sheet.inputs.entry(restriction.key)
            if entry is None or sheet.inputs.is_by_case(restriction.key):
                continue
            kind, assessed = first.setdefault(
                (sheet.inputs.assessment.id, restriction.key),
                (restriction.kind, sheet.scenario.rows(np.array([0]))),
            )
            moved = (
                ["type of flaw and load"]
                if kind != restriction.kind
                else restriction.differs(assessed, sheet.scenario)
            )
            if moved:
                message = f"This holds for one {moved[0]}, but the cases differ in it."
                yield Problem(entry.place, message, restriction.mend)
