"""The table of an assessment's cases: each flaw as it was given, worst first, with its answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...record import Column, Result
from ...record.case_columns import (
    answer_cell,
    answer_columns,
    given_cell,
    heading_of,
    stage_column,
    unit_in_heading,
    worst_first,
)
from ...record.plain_words import without_keys
from ..summary import IN_BRACKETS, Summary
from ..view import LISTED_CASES
from .blocks import Cell, Heading, Row, Runs, Table, Text, Value
from .job import Assessed, Job
from .runs import cell, prose, standing, tone_of

MARGIN = (
    "A margin is the factor by which the quantity named can change before the verdict does; "
    "above 1 is acceptable."
)
REQUIRED_MARGIN = (
    "A margin is the factor by which the quantity named can change before its limit is reached; "
    "it must be above any margin that is required."
)
LOWER_BOUND = "A value after ≥ is a lower bound: a limit of validity came before failure."
_IN_DOUBT = "A result that is in doubt rests on an unconfirmed assumption, which the summary names."
_IN_BOLD = "The working has the cases in bold in full."
_UNRANKED = "Invalid cases, which are not ranked"


def listed(summary: Summary) -> list[Result]:
    return worst_first(summary.assessment, summary.listed(LISTED_CASES))


def cases_table(job: Job, one: Assessed) -> Table:
    summary, amounts, listing = one.summary, one.restater.amounts, job.view.listing
    given, columns = summary.assessment.given or (), answer_columns(summary.assessment)
    headings = [Heading(cell(text)) for text in ("Case", *listing.headings)]
    for each in given:
        unit = amounts.unit_of(each.key, each.unit).unit
        headings.append(Heading(cell(each.meaning, unit), numeric=each.key != "component.side"))
    of_stages = stage_column(summary.results)
    headings += [Heading(cell(text)) for text in (*of_stages, "Verdict")]
    for column in columns:
        heading = cell(heading_of(column), unit_in_heading(amounts, column))
        headings.append(Heading(heading, numeric=True))

    places = {result.case: index for index, result in enumerate(summary.results)}
    results, rows = listed(summary), []
    for result in results:
        is_worked = result.case in summary.assessment.worked
        cells = [Cell((Text(result.case, bold=is_worked),)), *map(cell, listing.shown(result.case))]
        for each in given:
            text = given_cell(amounts, each, places[result.case])
            cells.append(Cell((Value(text, _input_step(result, each.key) if is_worked else None),)))
        if of_stages:
            cells.append(Cell((Text(result.governing_stage or "–"),)))
        cells.append(cell(standing(result), tone=tone_of(result)))
        rows.append(Row((*cells, *_answers(one, result, columns))))
    caption = (
        f"{one.name}: the cases, worst first" if len(job.assessed) > 1 else "The cases, worst first"
    )
    table = job.captions.table((Text(caption),), headings, with_invalid_apart(results, rows))
    return replace(table, key=prose(" ".join(_key(summary, results, columns))), style="cases")


def with_invalid_apart(results: Sequence[Result], rows: Sequence[Row]) -> list[Row]:
    ranked = sum(result.verdict != "invalid" for result in results)
    if ranked in (0, len(rows)):
        return list(rows)
    width = sum(one.span for one in rows[0].cells)
    return [
        *rows[:ranked],
        Row((Cell(prose(_UNRANKED), span=width),), style="group"),
        *rows[ranked:],
    ]


def answer_runs(one: Assessed, result: Result, column: Column, unit: str = "") -> Runs:
    plain, cautious = answer_cell(one.restater.amounts, result, column)
    step = one.restater.step_of(result, column.key) if column.key in result.values else None
    if unit and plain != "–":
        plain += f"\xa0{unit}"
    if not cautious:
        return (Value(plain, step),)
    if unit and cautious != "none":
        cautious += f"\xa0{unit}"
    return Value(plain, step), Text(f" ({cautious})", tone="doubt")


def what_is_left_out(summary: Summary, results: list[Result]) -> str:
    if words := summary.what_is_listed(results):
        return (
            f"Only {words} are listed; the record, and the table attached to the PDF, hold them "
            "all."
        )
    return ""


def _answers(one: Assessed, result: Result, columns: Sequence[Column]) -> list[Cell]:
    if result.verdict == "invalid":
        reasons = " ".join(map(without_keys, result.reasons))
        return [Cell((), prose(reasons, symbols=bool(result.values)), len(columns))]
    return [Cell(answer_runs(one, result, column)) for column in columns]


def _input_step(result: Result, key: str) -> int | None:
    steps = (step for step in result.steps or () if step.origin and step.origin.key == key)
    return next((step.number for step in steps), None)


def _key(summary: Summary, results: list[Result], columns: Sequence[Column]) -> Iterator[str]:
    yield f"{summary.tally_with_doubts.capitalize()}."
    if left_out := what_is_left_out(summary, results):
        yield left_out
    yield from key_to_the_values(summary, results, columns)
    if any(result.rests_on for result in results):
        yield _IN_DOUBT
    yield _IN_BOLD


def key_to_the_values(
    summary: Summary, results: list[Result], columns: Sequence[Column]
) -> Iterator[str]:
    if summary.assessment.order is None:
        yield REQUIRED_MARGIN if summary.requires_a_margin else MARGIN
    if summary.limits(results):
        yield LOWER_BOUND
    keys = {column.key for column in columns}
    if any(result.cautious and keys & set(result.cautious.differing) for result in results):
        yield IN_BRACKETS
