"""The record of a calibration: plain data, and all that its documents are made from."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..constraint.formulas import m_range
from ..record import Document, Plot, Reference, SourceFile, as_plain, digest_of
from ..trace import Case, Origin, Table, rounded_down, rounded_up, significant
from ..trace.judgement import judge
from ..trace.narration import Narration
from ..trace.steps import CheckResult, Step
from ..version import __version__
from ..worksheet.publications import ISO_27306
from . import tables, wording
from .calibration import GREATEST, LEAST
from .job import FORMAT_VERSION, Job
from .plots import plots
from .procedure import Procedure, work


@dataclass(frozen=True)
class Value:
    value: float
    unit: str
    step: str


@dataclass(frozen=True)
class Outcome:
    """`values` is empty unless m is determined."""

    fracreport: int
    digest: str
    program: str
    document: Document
    files: tuple[SourceFile, ...]
    determined: bool
    headline: str
    findings: tuple[str, ...]
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    values: Mapping[str, Value]
    method: tuple[str, ...]
    not_covered: tuple[str, ...]
    settings: tuple[Origin, ...]
    steps: tuple[Step, ...]
    checks: tuple[CheckResult, ...]
    plots: tuple[Plot, ...]
    tables: tuple[Table, ...]
    references: tuple[Reference, ...]
    basis: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return dict(as_plain(self))

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def calibrate(job: Job) -> Outcome:
    procedure = work(job)
    case, m, paired = Case(procedure.sheet, 0), procedure.m, procedure.calibration.paired
    narration = Narration(case)
    judged = judge(case, narration.ids)
    values = {
        key: Value(case[symbol], symbol.unit, narration.ids[symbol.name])
        for key, symbol in procedure.sheet.exports.items()
    }
    doubted = any(not check.passed and check.id != m_range.id for check in judged.checks)
    headline, *findings = (
        _findings(values, job, doubted=doubted) if values else _no_result(procedure)
    )
    references = [Reference(ISO_27306.name, ISO_27306.citation, secondary=False)]
    if paired:
        references.append(Reference("Its Reference [31]", wording.GAO, secondary=False))
    outcome = Outcome(
        fracreport=FORMAT_VERSION,
        digest="",
        program=f"fracreport {__version__}",
        document=job.document,
        files=job.files.sources(),
        determined=m is not None,
        headline=headline,
        findings=tuple(findings),
        reasons=judged.reasons,
        warnings=(*judged.warnings, *_unread(job), *_left_out(job)),
        values=values,
        method=wording.method(paired=paired),
        not_covered=wording.NOT_COVERED,
        settings=(job.origin("criterion", job.model.criterion),),
        steps=narration.steps,
        checks=judged.checks,
        plots=tuple(plots(job.sets, procedure.calibration, m)),
        tables=(
            *(table(one, m) for one in job.sets for table in (tables.load_steps, tables.results)),
            *tables.forces(job.sets),
        ),
        references=tuple(references),
        basis=tuple(wording.basis(job.sets)),
    )
    return replace(outcome, digest=digest_of(outcome.to_dict()))


def _findings(values: Mapping[str, Value], job: Job, *, doubted: bool) -> Iterator[str]:
    low, high = rounded_down(values["m_lower"].value), rounded_up(values["m_upper"].value)
    headline = f"m = {significant(values['m'].value)}, with 95 % confidence from {low} to {high}"
    take = f"take the lower end, m = {low}: a high m gives a low β, which is the unsafe side."
    if any(one.provenance.mesh == "coarse" for one in job.sets):
        yield f"{headline} (coarse mesh)"
        yield "Do not use this m in an assessment: a coarse mesh is for a quick look only."
    elif len(job.sets) == 1:
        yield f"{headline} (unconfirmed)"
        yield (
            "Do not use this m on the strength of one set alone: it may come from the mesh, and "
            f"not from the steel. Only if other evidence confirms it, {take}"
        )
    else:
        yield headline
        caution = " Settle the warnings first: even that end may be too high." if doubted else ""
        yield f"For an assessment, {take}{caution}"
    yield (
        f"The scale parameter σ_u is {significant(values['sigma_u'].value)} MPa. It holds for the "
        "estimate of m and this reference volume only."
    )
    yield "The confidence interval is by a method of this program, not of ISO 27306."


def _no_result(procedure: Procedure) -> Iterator[str]:
    calibration = procedure.calibration
    if calibration.estimate is not None:
        yield "No value of m: the Weibull stress falls under load"
        return
    yield "No value of m: there is no unique solution"
    if calibration.closed:
        yield "The iterations from below and from above do not reach one value, as B.4.5 requires."
    else:
        span, (low, high) = f"from {LEAST:g} to {GREATEST:g}", calibration.limits
        if (calibration.ratios < low).all() or (calibration.ratios > high).all():
            yield f"No m {span} fits the results. Check that the tests and the fields match."
        else:
            yield f"The results do not confine m to one closed interval in the range {span}."
    if not calibration.paired:
        yield "One set of specimens often cannot decide m (ISO 27306, B.2, Note 3)."
    yield procedure.advice


def _unread(job: Job) -> Iterator[str]:
    for one in job.sets:
        for problem in one.provenance.unread[:1]:
            yield f"A column that describes the {one.name} model is not used. {problem}"


def _left_out(job: Job) -> Iterator[str]:
    bias = "If tests that did not cleave are left out, m is biased."
    for one in job.sets:
        if one.results.note:
            yield f"In the {one.name} set, {one.results.note} {bias}"
        if one.filtered:
            yield f"The {one.name} results are those that `where` chose from their file. {bias}"
