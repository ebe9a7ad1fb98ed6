"""The columns of a table of cases for the client: each flaw as it was given, and its answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..trace.sheet import END_OF_SEARCH
from .amounts import Amounts, safe_side
from .assessment import Assessment, Column, Given
from .columns import Value
from .ranking import fails_as_found, reserve
from .result import Result

_HEADINGS = {
    "load_factor": "Margin on load",
    "life_factor": "Margin on life",
    "size_factor": "Margin on size",
    "life": "Life",
    "life_years": "Life",
    "survivor_life_years": "Life after the test",
    "critical_pressure": "Critical pressure",
    "failure_pressure": "Failure pressure",
    "diagram_load_factor": "Margin by the diagram",
    "critical_force": "Critical force",
    "critical_temperature": "Lowest safe temperature",
    "critical_crack_length": "Critical length",
    "critical_crack_depth": "Critical depth",
    "allowable_crack_length": "Allowable length",
    "allowable_crack_depth": "Allowable depth",
    "final_crack_length": "Length at end of life",
    "final_crack_depth": "Depth at end of life",
    "grown_crack_length": "Grown length",
    "grown_crack_depth": "Grown depth",
    "tolerable_depth": "Tolerable depth",
    "a_max": "Allowable equivalent size",
    "required_ctod": "Required CTOD",
    "required_k": "Required K",
    "required_j": "Required J",
}
_TOUGHNESS_UNITS = {"required_ctod": "mm", "required_k": "MPa√m", "required_j": "kN/m"}
_FURTHER_ANSWERS = {
    "recommended_interval_years": "Inspect within",
    "recommended_interval": "Inspect within",
}


def heading_of(column: Column) -> str:
    return _HEADINGS.get(column.key) or column.meaning


def required_toughness_key(assessment: Assessment) -> str | None:
    """In the measure that was given, as the findings have it."""
    given = [key.replace("toughness.", "required_") for key in assessment.typed_units or ()]
    keys = (*given, "required_k", "required_ctod")
    return next((key for key in keys if key in (assessment.answers or ())), None)


def answer_columns(assessment: Assessment) -> list[Column]:
    """The margin, and the values on which someone acts. A time is in years if it can be."""
    columns = [one for one in assessment.columns if safe_side(one.key)]
    columns = [one for one in columns if not one.key.startswith("final_")]
    required = required_toughness_key(assessment)
    if required and not any(one.key.startswith("required_") for one in columns):
        columns.append(Column(required, "", _TOUGHNESS_UNITS[required], _HEADINGS[required], "up"))
    for key, meaning in _FURTHER_ANSWERS.items():
        if key in (assessment.answers or ()):
            unit = "years" if key.endswith("_years") else "cycles"
            columns.append(Column(key, "", unit, meaning, "down"))
    if assessment.order:
        columns += [one for one in assessment.columns if one.key == "beta"]
    keys = {one.key for one in columns}
    return [assessment.margin, *(one for one in columns if f"{one.key}_years" not in keys)]


def worst_first(assessment: Assessment, results: Sequence[Result]) -> list[Result]:
    """The cases with a verdict by their reserve, and then the invalid ones in their order."""
    valid = [one for one in results if one.verdict != "invalid"]
    valid.sort(key=lambda one: reserve(one, assessment.margin.key))
    return valid + [one for one in results if one.verdict == "invalid"]


def unit_in_heading(amounts: Amounts, column: Column) -> str:
    """A life is in days or years as its length suits, so its cells have their own units."""
    return (
        "" if column.unit in ("years", "cycles") else amounts.unit_of(column.key, column.unit).unit
    )


def answer_cell(amounts: Amounts, result: Result, column: Column) -> tuple[str, str]:
    """The value as assessed and, where it could change a decision, the cautious one."""
    if fails_as_found(result) and column.unit in ("years", "cycles"):
        return "fails as found" if column.key.startswith("life") else "–", ""
    cautious, worst = result.cautious, ""
    if cautious and column.key in cautious.differing:
        worst = _printed(amounts, cautious.values, column) or "none"
    return _printed(amounts, result.values, column) or "–", worst


def stage_column(results: Sequence[Result]) -> list[str]:
    """The heading of the column that a chain has before the verdict. Other methods have none."""
    return ["Governing stage"] if any(one.governing_stage for one in results) else []


def given_cell(amounts: Amounts, given: Given, row: int) -> str:
    value = given.values[row]
    if value is None or isinstance(value, str):
        return value or "–"
    return amounts.of_an_input(given.key, value, given.unit).number


def _printed(amounts: Amounts, values: Mapping[str, Value], column: Column) -> str:
    value = values.get(column.key)
    # A search that ran off its grid had nothing to scale, as with no primary load.
    if value is None or value.at_least == END_OF_SEARCH:
        return ""
    amount = amounts.of(column.key, values)
    text = amount.number if unit_in_heading(amounts, column) else str(amount)
    # An interval is to be kept within, also where the life is a lower bound.
    return f"≥\xa0{text}" if value.at_least and column.key not in _FURTHER_ANSWERS else text
