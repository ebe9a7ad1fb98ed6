"""The cautious answers as further columns of a table of results."""

from __future__ import annotations

from .assessment import AssessedCases
from .result import Cautious, Result


def cautious_or_plain(result: Result) -> Cautious:
    """With no assumption open the two are one, so that a table can be sorted on these columns."""
    if result.cautious is not None:
        return result.cautious
    return Cautious((), result.verdict, {} if result.verdict == "invalid" else result.values)


def cautious_units(record: AssessedCases) -> dict[str, str]:
    """By key, of each answer that any result has."""
    units: dict[str, str] = {}
    for assessment in record.assessments:
        wanted = [key for key in assessment.answers or () if key not in units]
        for result in record.results:
            if wanted and result.assessment == assessment.id:
                for values in (result.values, cautious_or_plain(result).values):
                    units |= {key: values[key].unit for key in wanted if key in values}
                wanted = [key for key in wanted if key not in units]
    return units
