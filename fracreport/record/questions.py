"""What an assessment was asked, and which of its findings and cases give the answer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

from .assessment import Assessment, Record, Result
from .columns import number_in

Topic = Literal["life", "temperature", "size"]

# These findings explain a result. Any other one answers a question.
_DETAILS = (
    "The plastic zone is",
    "J is ",
    "The estimate is",
    "At the required life it is",
    "It opens to the surface",
    "K is cautious here",
    "The allowable size is",
)
_DEMANDS = ("critical_temperature", "required_k", "required_ctod")


def topics(assessment: Assessment) -> list[Topic]:
    """Beyond the margin on load, the weightiest first."""
    keys = {column.key for column in assessment.columns}
    found: list[Topic] = []
    if "life" in keys:
        found.append("life")
    if "critical_temperature" in keys:
        found.append("temperature")
    if any(key.startswith(("critical_crack_", "allowable_crack_")) for key in keys):
        found.append("size")
    return found


def life_key(result: Result) -> str | None:
    """In years if it has them. A flaw that has no life, or that does not grow, has no key."""
    key = "life_years" if "life_years" in result.values else "life"
    return key if result.verdict != "invalid" and number_in(result.values, key) else None


def required_life(record: Record, assessment: Assessment) -> str | None:
    return (record.inputs or {}).get(f"{assessment.id}: required_life")


def answering(record: Record, assessment: Assessment, result: Result) -> list[str]:
    """Without the first finding where a sentence on the required life takes its place."""
    if result.verdict == "invalid":
        return list(result.reasons)
    findings = [text for text in result.findings or () if not text.startswith(_DETAILS)]
    return findings[1:] if life_key(result) and required_life(record, assessment) else findings


def cautious_clauses(result: Result) -> str:
    """What its sentence on the cautious answers says after it has named the assumptions."""
    text = result.cautious.text if result.cautious else None
    return text.rpartition("`]: ")[2] if text else ""


def more_demanding(
    assessment: Assessment, results: Sequence[Result], governing: Result
) -> list[tuple[str, Result]]:
    """By key, a case that needs a higher temperature or toughness than the governing one does."""
    valid = [one for one in results if one.verdict != "invalid"]
    keys = [key for key in _DEMANDS if key in (assessment.answers or ())]
    if "required_k" in keys and "required_ctod" in keys:
        keys.remove("required_ctod")
    found = []
    for key in keys if valid else ():
        worst = max([governing, *valid], key=lambda one: _demand(one, key))
        if worst is not governing:
            found.append((key, worst))
    return found


def _demand(result: Result, key: str) -> float:
    """With no value, nothing would make it acceptable."""
    number = number_in(result.values, key)
    return math.inf if number is None else number
