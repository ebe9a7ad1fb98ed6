"""Each case's rank and inputs, as further columns of a table of results."""

from __future__ import annotations

from collections.abc import Collection

from .assessment import AssessedCases
from .case_columns import worst_first

RANK = "rank"

Cells = dict[str, float | str | None]


def given_units(record: AssessedCases) -> dict[str, str]:
    """By the name of each column. A record from before 0.5.0 has only the rank."""
    given = (one for assessment in record.assessments for one in assessment.given or ())
    return {RANK: ""} | {_name(one.key): one.unit for one in given}


def given_cells(record: AssessedCases) -> list[Cells]:
    """For each result in turn. The worst case of an assessment has rank 1; an invalid one none."""
    found: dict[tuple[str, str], Cells] = {}
    for assessment in record.assessments:
        results = [one for one in record.results if one.assessment == assessment.id]
        columns = {_name(one.key): one.values for one in assessment.given or ()}
        for row, result in enumerate(results):
            found[assessment.id, result.case] = {
                name: cells[row] for name, cells in columns.items()
            }
        for rank, result in enumerate(worst_first(assessment, results), start=1):
            found[assessment.id, result.case][RANK] = None if result.verdict == "invalid" else rank
    return [found[result.assessment, result.case] for result in record.results]


def order_cells(record: AssessedCases) -> dict[tuple[str, str], str]:
    """By assessment and case: an order stands once, in the row of the governing case."""
    return {(one.id, one.governing): one.order.text for one in record.assessments if one.order}


def free_name(name: str, carried: Collection[str]) -> str:
    """A column that the listing carries had its heading first, and keeps it."""
    while name in {heading.partition(" [")[0] for heading in carried}:
        name += "_"
    return name


def _name(key: str) -> str:
    """The flaw's own keys are known without their block."""
    return "given_" + key.removeprefix("component.").replace(".", "_")
