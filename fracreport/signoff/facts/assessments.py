"""The facts of an assessment's report: its verdicts, notices and tables of cases."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...record import NO_LISTING, Assessment, Column, Listing, Record, Result
from ...record.columns import Value
from ...record.numbering import numbered
from ...record.ranking import fails_as_found
from ...record.units import shown_as
from ...report.review import Review
from ...trace.rounding import rounded_down, rounded_up, significant
from . import Fact, essential, only_if, said, spelling
from .passages import passage_facts
from .review import review_facts
from .workings import plot_facts, table_facts, working_facts

_ROUNDINGS = {"nearest": significant, "down": rounded_down, "up": rounded_up}
_VERDICTS = ("acceptable", "unproven", "unacceptable", "invalid")
_WORST_FIRST = ("unacceptable", "invalid", "unproven", "acceptable")
ALL_LISTED = 150


def assessment_facts(record: Record, review: Review | None) -> Iterator[Fact]:
    stored, record = record, numbered(record)
    results = record.results
    yield from passage_facts(record)
    yield verdict_fact(results)
    screening = ", ".join(one.id for one in record.assessments if one.screening)
    yield Fact("report", {"only_case": record.only_case, "screening": screening or None})
    for check, why in record.waivers.items():
        yield Fact(
            "waiver",
            {"check": check, "if_unused": only_if(not any(check in r.waived for r in results))},
        )
        yield from essential(why)
        titles = {c.title for r in results for c in r.checks or () if c.id == check and c.waiver}
        yield from said(*titles, optional=True)
    for confirmed in record.confirmed or ():
        yield Fact("confirmation", {"text": confirmed.text})
        yield from essential(confirmed.justification)
    listing = record.listing or NO_LISTING
    yield from said(listing.selection, *(record.basis or ()))
    worked = []
    for assessment in record.assessments:
        own = [result for result in results if result.assessment == assessment.id]
        yield from _assessment(assessment, own, listing, record.document.units)
        worked += [result for result in own if result.case in assessment.worked]
    if review is not None:
        yield from review_facts(review, record, worked, merged=stored is record)


def verdict_fact(results: Sequence[Result]) -> Fact:
    counts: Counter[str] = Counter(result.verdict for result in results)
    waived, doubted = (any(getattr(r, key) for r in results) for key in ("waived", "rests_on"))
    present = "_".join(verdict for verdict in _VERDICTS if counts[verdict])
    terms = ""
    if present == "acceptable" and waived:
        terms += "_waived"
    if present == "acceptable" and doubted:
        terms += "_doubted"
    fields = {f"if_{present}{terms}": "", "total": str(len(results)), "tally": tally(results)}
    return Fact("verdict", fields)


def tally(results: Sequence[Result]) -> str:
    counts: Counter[str] = Counter(result.verdict for result in results)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in _VERDICTS if counts[verdict])


def _assessment(
    assessment: Assessment, results: Sequence[Result], listing: Listing, units: str | None
) -> Iterator[Fact]:
    (governing,) = (result for result in results if result.case == assessment.governing)
    verdicts, many = {result.verdict for result in results}, len(results) > 1
    doubted = sum(1 for result in results if result.rests_on)
    columns = (*assessment.columns, assessment.margin)
    yield Fact(
        "assessment",
        {
            "id": assessment.id,
            "title": assessment.title,
            "verdict": next(one for one in _WORST_FIRST if one in verdicts),
            "tally": tally(results) if many else "",
            "total": str(len(results)),
            **counts(results),
            "doubted": (str(doubted) if many else "") if doubted else None,
            "if_undoubted": only_if(not doubted),
            "margin_on": f"{_unit_of_the_order(assessment, units)} {assessment.margin_on}".strip(),
            "headings": headings(columns, units),
            "carried": " ".join(listing.headings) or None,
            "case": governing.case,
            "its_verdict": governing.verdict if many else None,
            **_cells("margin", governing, [assessment.margin], units),
        },
    )
    if order := assessment.order:
        # A user's copy of an older first page has no place for it.
        yield from said(order.title, *order.clauses, *order.notes)
    if digs := assessment.digs:
        yield from said(digs.title, *digs.actions)
    yield from said(*assessment.description, *assessment.not_covered)
    yield from said(*(f"{column.symbol}: {column.meaning}" for column in columns), optional=True)
    yield from plot_facts(assessment.plots)
    for table in assessment.tables or ():
        yield from table_facts(table)
    for text in dict.fromkeys(text for result in results for text in result.warnings):
        yield Fact("warning", {"text": text, "words": unlabelled(text)})
    yield from _doubts(results)
    yield from _cautious_answers(results, governing)
    limits = {value.at_least for result in results for value in result.values.values()}
    yield from (Fact("limit", {"limit": limit}) for limit in limits if limit)
    yield subject_fact(governing)
    for result in results:
        worked = result.case in assessment.worked
        row = row_fact(result, assessment, listing, units)
        yield replace(row, optional=len(results) > ALL_LISTED and not worked)
        if result.verdict == "invalid":
            yield from said(*result.reasons, optional=len(results) > ALL_LISTED)
        if worked:
            yield from worked_facts(result)


def headings(columns: Sequence[Column], units: str | None) -> str:
    return " ".join(f"{column.symbol} {shown_as(column.unit, units).unit}" for column in columns)


def _unit_of_the_order(assessment: Assessment, units: str | None) -> str:
    return shown_as(assessment.margin.unit, units).unit if assessment.order else ""


def row_fact(result: Result, assessment: Assessment, listing: Listing, units: str | None) -> Fact:
    fields = {
        "case": result.case,
        **_standing(result),
        **_cells("cells", result, (*assessment.columns, assessment.margin), units),
        **_cells("margin", result, [assessment.margin], units),
        "unit": _unit_of_the_order(assessment, units) or None,
        "carried": " ".join(listing.shown(result.case)) or None,
    }
    return Fact("row", fields)


def worked_facts(result: Result) -> Iterator[Fact]:
    sentences = (*result.reasons, *(result.findings or ()))
    yield Fact(
        "worked", {"case": result.case, "first": "".join(sentences[:1]), **_standing(result)}
    )
    yield from essential(*sentences)
    yield from said(*(doubt.text for doubt in result.rests_on or ()))
    if result.unused:
        yield Fact("unused", {"keys": ", ".join(result.unused)})
    yield from working_facts(result)


def counts(results: Sequence[Result]) -> dict[str, str | None]:
    """Of a table that is cut short."""
    invalid = sum(1 for result in results if result.verdict == "invalid")
    counts = {"valid": len(results) - invalid, "invalid": invalid}
    listed = {f"listed_{kind}": min(count, ALL_LISTED) for kind, count in counts.items()}
    return {name: str(count) for name, count in (counts | listed).items()}


def _cautious_answers(results: Sequence[Result], governing: Result) -> Iterator[Fact]:
    for result in results:
        if result.cautious and result.cautious.text:
            words = unlabelled(result.cautious.text)
            yield from essential(words) if result is governing else said(words, optional=True)


def unlabelled(text: str) -> str:
    return re.sub(r" \[`[\w-]+`\]", "", text)


def _standing(result: Result) -> dict[str, str | None]:
    terms = ""
    if result.waived:
        terms += "_waived"
    if result.rests_on:
        terms += "_doubted"
    return {"verdict": result.verdict, f"if{terms or '_plain'}": ""}


def _cells(
    name: str, result: Result, columns: Sequence[Column], units: str | None = None
) -> dict[str, str | None]:
    """As `name`; as `bounded_name`, with no value from a search that met no end; and as
    `worded_name`, which also puts a life of nothing into words."""

    def printed(values: Mapping[str, Value], column: Column, *, endless: bool) -> str:
        value = values.get(column.key)
        if value is None or (value.at_least == "end-of-search" and not endless):
            return ""
        shown = _ROUNDINGS[column.rounding](shown_as(value.unit, units).of(value.value))
        return ("≥ " if value.at_least else "") + spelling.number(shown)

    def cell(column: Column, *, endless: bool = False, worded: bool = False) -> str:
        if result.verdict == "invalid":
            return ""
        if worded and column.key == "life" and fails_as_found(result):
            return "fails as found"
        plain, cautious = printed(result.values, column, endless=endless), result.cautious
        if cautious is None or column.key not in cautious.differing:
            return plain
        return f"{plain} ({printed(cautious.values, column, endless=False) or 'none'})"

    return {
        name: " ".join(cell(column, endless=True) for column in columns),
        f"bounded_{name}": " ".join(map(cell, columns)),
        f"worded_{name}": " ".join(cell(column, worded=True) for column in columns),
    }


def _doubts(results: Sequence[Result]) -> Iterator[Fact]:
    """Of each assumption, at least the case that it hits hardest."""
    worst: dict[str, tuple[float, str]] = {}
    for doubt in (doubt for result in results for doubt in result.rests_on or ()):
        if doubt.id not in worst or (doubt.margin or 0) < worst[doubt.id][0]:
            worst[doubt.id] = doubt.margin or 0, doubt.text
    return essential(*(text for _, text in worst.values()))


def subject_fact(result: Result) -> Fact:
    settings = {origin.key: origin.typed for origin in result.settings or ()}
    words = {origin.key: origin.words for origin in result.settings or ()}
    name, temperature = settings.get("material.name"), settings.get("material.temperature")
    return Fact(
        "subject",
        {
            "flaw": result.sketch.title if result.sketch else None,
            "sizes": ", ".join(result.sketch.dimensions.values()) if result.sketch else None,
            "name": name,
            "temperature": temperature,
            "converted": words.get("material.temperature"),
            "either": None if name and temperature else name or temperature,
        },
    )
