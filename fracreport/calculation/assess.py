"""Calculating a spec into its record."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..catalogue.vocabulary import ASSUMPTIONS
from ..components.not_covered import GROWTH, OTHER_FACTORS, SAFETY_FACTORS, growth_beyond
from ..errors import FracreportError, Place, Problem, SpecError, quoted
from ..methods import METHODS
from ..record import (
    FORMAT_VERSION,
    Assessment,
    Column,
    Confirmation,
    Order,
    Record,
    Reference,
    Result,
)
from ..record.numbering import numbered
from ..record.ranking import NOT_FAILING, cautious_reserve, reserve
from ..spec.document.in_memory import is_frame
from ..spec.kinds import nearest
from ..spec.model import Spec
from ..trace import Case, Publication, State
from ..version import __version__
from .acceptance.tables import TOLERABLE_COLUMN, with_acceptance_tables
from .basis import basis_of
from .cautious_results import CautiousResults
from .credits import WithoutCredit, in_the_basis, uncredited_column
from .dates import with_the_dates
from .digs.request import rules_of
from .factored import has_allowances, unfactored_column, work_unfactored_margin
from .given import given_by_case, typed_units
from .joined import with_the_joined_flaws
from .procedure import Run, covered_elsewhere, follow_up, kept_or_run
from .quotations import Address, ExportedKeys, QuotingText
from .results import brief_results, faulty_result, traced_result
from .reversing import every_way
from .us_units import in_us_units

# Up to this many cases, the record has the steps of all of them.
TRACED_CASES = 50


def assess(spec: Spec, *, cases: Collection[str] = ()) -> Record:
    """Run every assessment on every case. `cases` names more cases to be worked in full."""
    return _assess(spec, cases, illustrated=True)


def assess_for_terminal(spec: Spec, *, cases: Collection[str]) -> Record:
    """Without the digest, plots and tables, which take long and are not printed there."""
    return _assess(spec, cases, illustrated=False)


def _assess(spec: Spec, cases: Collection[str], *, illustrated: bool) -> Record:
    if is_frame(cases):
        raise FracreportError("Here `cases` takes names. Give a DataFrame to `load`, as `cases`.")
    asked, text = _rows_of(spec, [cases] if isinstance(cases, str) else cases), QuotingText(spec)
    record, exported = _record(spec, asked, text.addresses.values(), illustrated=illustrated)
    for name in text.addresses:
        text.quote(name, record, exported)
    record = replace(record, quotations=text.quotations or None)
    return text.unless_at_fault(record.sealed() if illustrated else record)


def assess_one(spec: Spec, case: str) -> Record:
    """The record of one case, as if the spec had no other."""
    (row,), text = _rows_of(spec, [case]), QuotingText(spec)
    alone = {
        one: _record(replace(spec, cases=spec.cases.only(one)), [])
        for one in {row, *(address.row for address in text.addresses.values())}
    }
    for name, address in text.addresses.items():
        # The steps of another case are not in this document.
        text.quote(name, *alone[address.row], linked=address.row == row)
    record = replace(alone[row][0], only_case=case, quotations=text.quotations or None)
    if len(spec.cases.names) > 1:
        assessments = (_of_one_case(_without_its_order(one)) for one in record.assessments)
        record = replace(record, assessments=tuple(assessments))
    return text.unless_at_fault(record.sealed())


def _without_its_order(assessment: Assessment) -> Assessment:
    """One case of several cannot say what to buy."""
    if assessment.order is None:
        return assessment
    why = "This is one case of the job, and another may need more. See the report on all cases."
    return replace(assessment, order=Order.withheld(why))


def _of_one_case(assessment: Assessment) -> Assessment:
    """Its tables must not be taken for those of the whole job."""
    if assessment.tables is None:
        return assessment
    warning = "This is for one case of the job, and another may allow less."
    tables = (replace(one, note=f"{warning} {one.note or ''}".strip()) for one in assessment.tables)
    digs = assessment.digs and replace(assessment.digs, actions=(warning, *assessment.digs.actions))
    return replace(assessment, tables=tuple(tables), digs=digs)


def _record(
    spec: Spec, asked: list[int], wanted: Collection[Address] = (), *, illustrated: bool = True
) -> tuple[Record, ExportedKeys]:
    assessments, results, runs = [], [], []
    publications: dict[Publication, None] = {}
    credited: list[WithoutCredit] = []
    for assessment in spec.assessments:
        run = kept_or_run(spec, assessment)
        if run.problems:
            raise SpecError(run.problems, spec.files.folder)
        quoted_rows = [
            one.row for one in wanted if one.assessment == assessment.id and one.key != "verdict"
        ]
        summary, its_results = _finish(
            spec, run, asked + quoted_rows, publications, credited, illustrated=illustrated
        )
        runs.append(run)
        assessments.append(summary)
        results += its_results
    if any(map(rules_of, spec.assessments)):
        # Only here, since it loads two methods.
        from .digs.listing import with_dig_lists

        assessments, results = with_dig_lists(spec, assessments, runs, results)
    files = spec.files
    record = Record(
        fracreport=FORMAT_VERSION,
        digest="",
        program=f"fracreport {__version__}",
        document=spec.document,
        files=files.sources(),
        waivers={check: entry.value for check, entry in spec.waivers.items()},
        asked_cases=tuple(spec.cases.names[row] for row in asked),
        references=tuple(Reference(one.name, one.citation, one.secondary) for one in publications),
        assessments=tuple(assessments),
        results=tuple(results),
        contents=dict(files.contents),
        confirmed=tuple(
            Confirmation(name, ASSUMPTIONS[name].taken, entry.value)
            for name, entry in spec.confirmed.items()
        )
        or None,
        listing=spec.cases.listing,
        inputs=spec.typed,
        basis=(*basis_of(spec, runs), *in_the_basis(credited)),
    )
    exported = {
        run.assessment.id: _each_once(working.sheet.exports for working in run.groups)
        for run in runs
    }
    return numbered(in_us_units(record) if spec.document.units else record), exported


def _finish(
    spec: Spec,
    run: Run,
    asked: list[int],
    publications: dict[Publication, None],
    credited: list[WithoutCredit],
    *,
    illustrated: bool,
) -> tuple[Assessment, list[Result]]:
    """It adds to the `publications` and to the `credited` groups of the whole spec."""
    method, names, label = METHODS[run.assessment.method], spec.cases.names, run.assessment.id
    by_row = {row: faulty_result(label, names[row], faults) for row, faults in run.faults.items()}
    outcomes = [follow_up(working) for working in run.groups]
    for working in run.groups:
        work_unfactored_margin(working)
    uncredited = [WithoutCredit(working) for working in run.groups]
    credited += uncredited
    reversed_ = [CautiousResults(working) for working in run.groups]
    for working, cautious in zip(run.groups, reversed_, strict=True):
        briefs = brief_results(working, cautious)
        by_row.update(zip(working.sheet.inputs.rows.tolist(), briefs, strict=True))
    results = [by_row[row] for row in range(len(names))]

    governing = _governing(results, method.margin, run.faults.keys())
    worked = [row for row in dict.fromkeys(governing + asked) if row not in run.faults]
    traced = range(len(names)) if len(names) <= TRACED_CASES else worked
    groups = zip(run.groups, outcomes, uncredited, reversed_, strict=True)
    for working, outcome, without, cautious in groups:
        rows = working.sheet.inputs.rows
        for index in np.flatnonzero(np.isin(rows, traced)).tolist():
            row = int(rows[index])
            case = Case(working.sheet, index)
            on_credit = tuple(without.findings(case)) or None
            brief = replace(results[row], unused=cautious.unused or None, findings=on_credit)
            results[row], cited = traced_result(
                working, outcome, case, brief, illustrated=illustrated and row in worked
            )
            publications.update(dict.fromkeys(cited))
    in_words = {*worked, *_worst_when_cautious(results, method.margin)}
    for working, cautious in zip(run.groups, reversed_, strict=True):
        rows = working.sheet.inputs.rows
        for index in np.flatnonzero(np.isin(rows, list(in_words))).tolist():
            results[rows[index]] = cautious.in_words(index, results[rows[index]])

    valid = [(one.sheet, one.sheet.scenario.states != State.INVALID) for one in run.groups]
    valid = [(sheet, mask) for sheet, mask in valid if mask.any()]
    given = {key for working in run.groups for key in working.sheet.exports}
    # An order is for the flaw as it is given, whatever another assessment makes of its growth.
    covered = covered_elsewhere(spec) if "acceptable" in method.verdicts else set()
    covered |= {"tearing"} & {one.method for one in (run.assessment, *run.assessment.stages)}
    is_joined = spec.cases.positions is not None and spec.cases.positions.joins
    margins = unfactored_column(method.margin), uncredited_column(method.margin)
    columns = (*method.columns, TOLERABLE_COLUMN, *margins)
    reworded = {GROWTH: growth_beyond(covered, joined=is_joined)}
    if any(has_allowances(working.sheet) for working in run.groups):
        reworded[SAFETY_FACTORS] = OTHER_FACTORS
    summary = Assessment(
        id=label,
        method=run.assessment.method,
        title=run.groups[0].subtitle(),
        description=(run.groups[0].description() or method.description)
        + _each_once(working.conditions() for working in run.groups),
        not_covered=tuple(
            reworded.get(text, text)
            for text in _each_once(working.not_covered() for working in run.groups)
        ),
        screening=method.screening,
        columns=tuple(column for column in columns if column.key in given),
        margin=method.margin,
        margin_on=method.margin_on,
        governing=names[governing[0]],
        worked=tuple(names[row] for row in worked),
        plots=tuple(method.overview(valid)) if illustrated and valid and len(names) > 1 else (),
        answers=_each_once(working.sheet.answers for working in run.groups),
        heading=run.assessment.title,
        given=given_by_case(run.groups, len(names)),
        typed_units=typed_units(run.groups, governing[0]),
    )
    if method.envelope is not None:
        summary = method.envelope(summary, run.groups, every_way)
    if method.sum_up is not None:
        summary, results = method.sum_up(summary, results, run.groups)
    summary = with_the_joined_flaws(spec, summary, results)
    summary = with_the_dates(summary, results, run.groups)
    return with_acceptance_tables(summary, run.groups[0]), results


def _each_once(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for texts in lists for text in texts))


def _governing(results: Sequence[Result], margin: Column, faulty: Collection[int]) -> list[int]:
    """The worst failure and the narrowest pass or, with neither, the first invalid case."""
    chosen: list[int] = []
    for verdict in ("unacceptable", *NOT_FAILING, "invalid"):
        rows = [
            row for row, one in enumerate(results) if one.verdict == verdict and row not in faulty
        ]
        if rows and not (chosen and verdict == "invalid"):
            chosen.append(min(rows, key=lambda row: reserve(results[row], margin.key)))
    return chosen


def _worst_when_cautious(results: Sequence[Result], margin: Column) -> list[int]:
    """Of the passes whose answers move: it need not be the narrowest as assessed."""
    rows = [
        row
        for row, one in enumerate(results)
        if one.cautious and one.cautious.differing and one.verdict in NOT_FAILING
    ]
    if not rows:
        return []
    return [min(rows, key=lambda row: cautious_reserve(results[row], margin.key))]


def _rows_of(spec: Spec, names: Collection[str]) -> list[int]:
    known = spec.cases.names
    problems = [
        Problem(
            Place(spec.name, None, "cases"),
            f"There is no case {quoted(name)}.",
            f"Did you mean {quoted((nearest(name, known[:10_000]) or [known[0]])[0])}?",
        )
        for name in names
        if name not in known
    ]
    if problems:
        raise SpecError(problems, spec.files.folder)
    return [known.index(name) for name in names]
