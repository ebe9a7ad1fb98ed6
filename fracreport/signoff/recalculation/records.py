"""The record of an assessment against a fresh one from its own spec."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

import numpy as np

from ...calculation import assess, assess_one, load_files
from ...calculation.quotations import TextError
from ...errata import Circumstances
from ...errors import Place, SpecError, quoted
from ...record import NO_LISTING, Assessment, Record, as_plain
from ...record.prose.lost_signs import lost_by_first_rules
from ...spec.document.passages import by_the_first_rules
from ...spec.inputs import Inputs
from ...spec.kinds import Entry
from ...spec.model import Spec
from ...version import __version__
from . import Affected, Recalculation
from .comparison import Comparison

# They follow from which rows of a table are read.
_OF_THE_ROWS = ("carried", "results")
_FIGURE = re.compile(r"[-−]?\d+(?:\.\d+)?")


def recalculate_record(record: Record, *, same_build: bool) -> Recalculation:
    """By the same build all of the record must match; by another, all but its wording."""
    comparison = Comparison(record.program, "assessment", record.results)
    try:
        with by_the_first_rules() if _has_first_rules(record) else nullcontext():
            spec = load_files(record.files[0].name, record.contents)
        again = _assessed_like(record, spec)
    except SpecError as error:
        return comparison.refused(error)
    if again.digest == record.digest:
        return Recalculation(same_version=True)
    then, now = _settled(record), _settled(again)
    if record.inputs is not None:
        comparison.exactly("inputs", record.inputs, again.inputs)
    rereading = comparison.rereading(_readings(spec))
    if rereading and any(then[key] != now[key] for key in _OF_THE_ROWS):
        for key in _OF_THE_ROWS:
            del then[key], now[key]
        comparison.exactly("", then, now)
        return comparison.other_rows(rereading, again.results)
    comparison.exactly("", then, now)
    rows = {name: row for row, name in enumerate(spec.cases.names)}
    if not comparison.differences:
        for old, new in zip(record.results, again.results, strict=True):
            comparison.result(
                old, new, partial(_circumstances, spec, old.assessment, rows[old.case])
            )
    touched = {one.assessment for one in comparison.affected}
    _compare_quotations(comparison, record, again, touched)
    today = {(result.assessment, result.case): result for result in again.results}
    as_then = _without_later_assumptions(record, again, spec, comparison)
    for old_one, new_one in zip(record.assessments, as_then.assessments, strict=False):
        if old_one.id not in touched and not comparison.differences:
            old, new = (today[new_one.id, one.governing] for one in (old_one, new_one))
            comparison.governing(old_one.id, old, new, new_one.margin.key)
            comparison.exactly(f"{old_one.id} order", _ordered(old_one), _ordered(new_one))
            comparison.exactly(f"{old_one.id} tables", _tabled(old_one), _tabled(new_one))
            comparison.exactly(f"{old_one.id} digs", _to_dig(old_one), _to_dig(new_one))
            if old_one.given is not None:
                comparison.exactly(old_one.id, _as_given(old_one), _as_given(new_one, old_one))
    _note_lost_text(comparison, record)
    if same_build:
        comparison.wholly(record.to_dict(), again.to_dict())
    return comparison.concluded(same_version=same_build)


def _assessed_like(record: Record, spec: Spec) -> Record:
    try:
        if record.only_case is not None:
            return assess_one(spec, record.only_case)
        return assess(spec, cases=_to_work(record, spec))
    except TextError as error:
        # A corrected result may no longer have a value that the text quotes.
        return error.record


def _without_later_assumptions(
    record: Record, again: Record, spec: Spec, comparison: Comparison
) -> Record:
    """A table may have cautious cells, which an assumption that is new since then would move."""
    later = {name for one in comparison.additions if not one.touches for name in one.ids}
    now = {name for one in again.results if one.cautious for name in one.cautious.assumptions}
    if not later & now or not any(one.all_tables for one in record.assessments):
        return again
    as_confirmed = dict.fromkeys(
        later & now, Entry("Not yet doubted.", "", Place(record.files[0].name))
    )
    return _assessed_like(record, replace(spec, confirmed={**as_confirmed, **spec.confirmed}))


def _has_first_rules(record: Record) -> bool:
    return any(passage.markup is None for passage in record.document.passages)


def _note_lost_text(comparison: Comparison, record: Record) -> None:
    """An erratum is told of a result, so the first stands for the report."""
    errata = [one for one in comparison.errata if one.lost_text]
    if not errata or not _has_first_rules(record):
        return
    losses = [
        f"The text {quoted(passage.title)} was printed without some of these: {' '.join(lost)}"
        for passage in record.document.passages
        if (lost := lost_by_first_rules(passage.text))
    ]
    if losses:
        first = record.results[0]
        comparison.notices[:0] = losses
        comparison.affected += [
            Affected(one, first.assessment, first.case, first.verdict, first.verdict, {})
            for one in errata
        ]


def _to_work(record: Record, spec: Spec) -> Collection[str]:
    """Another release may have chosen other cases to work in full, whose steps are compared too."""
    if record.program == f"fracreport {__version__}":
        return record.asked_cases
    worked = (case for assessment in record.assessments for case in assessment.worked)
    known = set(spec.cases.names)
    return [case for case in dict.fromkeys((*record.asked_cases, *worked)) if case in known]


def _compare_quotations(
    comparison: Comparison, stored: Record, today: Record, touched: Collection[str]
) -> None:
    """Another release may add a doubt to a verdict, and a cautious value to a number."""
    with_cautious = stored.program == today.program

    def quoted(record: Record) -> dict[str, str]:
        return {
            name: one.text if with_cautious else (one.plain or one.text).partition(",")[0]
            for name, one in (record.quotations or {}).items()
        }

    if not touched:
        comparison.exactly("quoted values", quoted(stored), quoted(today))


def _as_given(assessment: Assessment, stored: Assessment | None = None) -> dict[str, object]:
    """A later release may show more of the inputs than the `stored` one did."""
    stored = stored or assessment
    shown, units = {one.key for one in stored.given or ()}, assessment.typed_units or {}
    return {
        "cases": {one.key: one.values for one in assessment.given or () if one.key in shown},
        "units": {key: units.get(key) for key in stored.typed_units or {}},
    }


def _ordered(assessment: Assessment) -> dict[str, object] | None:
    """Another release may word an order otherwise, but its clauses have the same figures."""
    order = assessment.order
    if order is None:
        return None
    figures = sorted(set(_FIGURE.findall(" ".join(order.clauses))))
    return {
        **as_plain(replace(order, title="", clauses=(), notes=())),
        "figures": " ".join(figures),
    }


def _to_dig(assessment: Assessment) -> list[str] | None:
    """Likewise the actions of a dig list."""
    return _FIGURE.findall(" ".join(assessment.digs.actions)) if assessment.digs else None


def _tabled(assessment: Assessment) -> dict[str, str]:
    """Another release may word a title, a heading or a note otherwise, but no cell."""
    return {
        f"table {number}, row {index}": " | ".join(row)
        for number, table in enumerate(assessment.all_tables, start=1)
        for index, row in enumerate(table.rows, start=1)
    }


def _settled(record: Record) -> dict[str, object]:
    """What the spec says outright, which no release may print otherwise."""
    listing = record.listing or NO_LISTING
    return {
        "document": record.document,
        "waivers": record.waivers,
        "confirmed": {one.id: one.justification for one in record.confirmed or ()},
        "carried": {case: listing.shown(case) for case in listing.cells},
        "methods": {one.id: one.method for one in record.assessments},
        "titles": {one.id: one.heading for one in record.assessments if one.heading},
        "results": [f"{result.assessment}/{result.case}" for result in record.results],
    }


def _circumstances(spec: Spec, assessment: str, row: int) -> Circumstances:
    (own,) = (one for one in spec.assessments if one.id == assessment)
    inputs = Inputs(spec, own, np.array([row]))

    def text(key: str) -> str:
        entry = inputs.entry(key)
        if entry is None:
            in_the_block = (one for one in inputs.keys() if one.startswith(f"{key}."))  # noqa: SIM118
            return own.method if key == "method" else " ".join(in_the_block)
        return entry.value if isinstance(entry.value, str) else entry.typed

    keys = inputs.keys()
    numbers = {key.rpartition(".")[2]: float(inputs.numbers(key)[0]) for key in keys}
    stated = {*spec.entries, *own.entries, *filter(inputs.is_by_case, keys)}
    return Circumstances(text, numbers, from_file=set(keys) - stated, readings=_readings(spec))


def _readings(spec: Spec) -> str:
    return " ".join(text for texts in spec.files.readings.values() for text in texts)
