"""The results that the page shows beside its form: of the whole job, or of one case."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from ...calculation import assess
from ...calculation.assess import assess_one
from ...calculation.quotations import TextError
from ...record import NO_LISTING, Record, Result
from ...record.columns import number_in
from ...record.labels import label_of
from ...record.ranking import qualifiers, reserve
from ...report import document
from ...report.csv_text import result_rows, to_csv
from ...report.maths import inline
from ...report.summary import Summary, summaries
from ...spec.cases import ABSENT
from ...spec.model import AssessmentSpec, Spec
from ..jobs import Submission
from ..replies import RefusalError, Reply, data_reply, file_reply
from . import remedies
from .opening import from_the_page, refuse_unless_it_says

# Its text, and the number by which it sorts.
Cell = tuple[str, float | None]


def preview(submission: Submission, form: bytes) -> Reply:
    refuse_unless_it_says(submission, form)
    spec = submission.load()
    record, answer = _shown(lambda: assess(spec))
    if len(spec.cases.names) > 1:
        pairs = zip(summaries(record), spec.assessments, strict=True)
        answer["tables"] = [_table(summary, spec, one) for summary, one in pairs]
    return data_reply({"tables": [], **answer, "byCase": list(spec.cases.columns)})


def one_case(submission: Submission, case: str, kind: str | None) -> Reply:
    """With no `kind` of report, what the page shows of it."""
    spec = submission.load()
    if kind is None:
        return data_reply(_shown(lambda: assess_one(spec, case))[1])
    record = assess_one(spec, case)
    headers = {"Fracreport-Digest": record.digest}
    return file_reply(document(record, kind), submission.stem, kind.rpartition(".")[2], headers)


def cases_csv(submission: Submission, selection: bytes) -> Reply:
    """Those rows of the report's CSV that the user has filtered, in the order of the page."""
    spec, chosen = submission.load(), from_the_page(selection)
    record = _record(lambda: assess(spec))[0]
    headings, *rows = result_rows(record)
    by_name = {
        (one.assessment, one.case): row for one, row in zip(record.results, rows, strict=True)
    }
    try:
        assessment = spec.assessments[chosen["assessment"]].id
        listed = [by_name[assessment, case] for case in chosen["cases"]]
    except (LookupError, TypeError):
        raise RefusalError(422, "The cases have changed.", "Download them again.") from None
    return file_reply(to_csv([headings, *listed]), submission.stem, "csv")


def _record(calculate: Callable[[], Record]) -> tuple[Record, list[str]]:
    """A fault in the author's text must not hide the verdict."""
    try:
        return calculate(), []
    except TextError as error:
        return error.record, list(map(str, error.problems))


def _shown(calculate: Callable[[], Record]) -> tuple[Record, dict[str, Any]]:
    from ...report.templating import Templates
    from ...report.view import ReportView

    record, problems = _record(calculate)
    view = ReportView(record, None)
    each = [chapter.summary for chapter in view.chapters]
    context = {
        "record": record,
        "view": view,
        "problems": problems,
        "obstacles": {
            "Why there is no verdict": remedies.invalid_results(record, each),
            "What the verdict rests on": remedies.doubts(record, each),
            "What the answers rest on": remedies.cautious_answers(record, each),
            "Warnings": remedies.warnings(record, each),
        },
    }
    html = Templates().fill("service/results.html", context, for_pdf=False)
    # With no digest, the page offers no report.
    digest, in_two = None if problems else record.digest, record.document.working == "separate"
    return record, {"html": html, "digest": digest, "hasSecondVolume": in_two}


def _table(summary: Summary, spec: Spec, assessment: AssessmentSpec) -> dict[str, Any]:
    """Every case: the failures, then the invalid ones, then the passes, each kind worst first."""
    listing, inputs = spec.cases.listing or NO_LISTING, _inputs_by_case(spec, assessment)
    margin, columns = summary.assessment.margin.key, summary.columns[::-1]
    order = ("unacceptable", "invalid", "unproven", "acceptable")
    ranked = sorted(
        summary.results, key=lambda one: (order.index(one.verdict), reserve(one, margin))
    )

    def row(result: Result) -> dict[str, Any]:
        answers = [(summary.cell(result, one), _number(result, one.key)) for one in columns]
        carried = [(text, None) for text in listing.of(result.case)]
        return {
            "name": result.case,
            "verdict": result.verdict,
            "qualifiers": qualifiers(result),
            "cells": [*inputs[result.case], *carried, *answers],
        }

    headings = [{"text": label_of(key)} for key in spec.cases.columns]
    headings += [{"text": text} for text in listing.headings]
    headings += [
        {"text": one.meaning, "symbol": inline.symbol(one.symbol), "unit": one.unit}
        for one in columns
    ]
    return {"id": assessment.id, "headings": headings, "rows": list(map(row, ranked))}


def _number(result: Result, key: str) -> float | None:
    return None if result.verdict == "invalid" else number_in(result.values, key)


def _inputs_by_case(spec: Spec, assessment: AssessmentSpec) -> dict[str, list[Cell]]:
    """For each key that any case gives: the case's own value, or else the one that serves."""

    def cell(key: str, row: int) -> Cell:
        column = spec.cases.columns[key]
        if column.shapes[row] != ABSENT:
            number = float(column.numbers[row])
            return column.entry(row).typed, None if math.isnan(number) else number
        shared = spec.entry(assessment, key)
        if shared is None or row in spec.cases.faults:
            return "", None
        return shared.typed, shared.value if isinstance(shared.value, float) else None

    return {
        name: [cell(key, row) for key in spec.cases.columns]
        for row, name in enumerate(spec.cases.names)
    }
