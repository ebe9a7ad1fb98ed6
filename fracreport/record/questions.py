"""What an assessment was asked, and which of its findings and cases give the answer."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from .assessment import Assessment
from .case_columns import required_toughness_key
from .columns import Value, number_in
from .record import Record
from .result import Result

Topic = Literal["life", "temperature", "size"]

# These findings explain a result. Any other one answers a question.
_DETAILS = (
    "The plastic zone is",
    "J is ",
    "The estimate is",
    "At the required life it is",
    "Since the earlier inspection",
    "It opens to the surface",
    "K is cautious here",
    "The allowable size is",
)
# Each of these findings has a paragraph to itself, after the others.
_APART = ("It would leak before it breaks", "It is not shown to leak", "Credit is taken for")
_INTERVALS = ("recommended_interval_years", "recommended_interval")


def stands_apart(finding: str) -> bool:
    return finding.startswith(_APART)


def topics(assessment: Assessment) -> list[Topic]:
    """Beyond the margin on load, the weightiest first."""
    keys = {column.key for column in assessment.columns}
    found: list[Topic] = []
    if keys & {"life", "life_years"}:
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
    """For the sentence on a life by fatigue alone. Any other life has its findings."""
    inputs = record.inputs or {}
    if f"{assessment.id}: growth_rate" in inputs:
        return None
    return inputs.get(f"{assessment.id}: required_life")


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


@dataclass(frozen=True)
class Demand:
    """A case that asks more than the governing one: as assessed, or on `cautious` assumptions."""

    key: str
    result: Result
    cautious: bool

    @property
    def subject(self) -> Literal["temperature", "interval", "toughness"]:
        if self.key == "critical_temperature":
            return "temperature"
        return "interval" if self.key in _INTERVALS else "toughness"

    @property
    def values(self) -> Mapping[str, Value]:
        """Where a cautious value could change no decision, the plain one stands."""
        cautious = self.result.cautious
        if self.cautious and cautious and self.key in cautious.differing:
            return cautious.values
        return self.result.values

    @property
    def weight(self) -> float:
        """With no temperature or toughness, none would do. With no interval, none is advised."""
        number = number_in(self.values, self.key)
        if self.subject == "interval":
            return -math.inf if number is None else -number
        return math.inf if number is None else number


def more_demanding(
    assessment: Assessment, results: Sequence[Result], governing: Result
) -> list[Demand]:
    """Those that need a higher temperature or toughness, or an earlier inspection."""
    valid = [one for one in results if one.verdict != "invalid"]
    interval = next((key for key in _INTERVALS if key in governing.values), None)
    found = []
    for key in ("critical_temperature", required_toughness_key(assessment), interval):
        if key is None or key not in (assessment.answers or ()) or not valid:
            continue
        plain, cautious = (
            max((Demand(key, one, way) for one in (governing, *valid)), key=lambda one: one.weight)
            for way in (False, True)
        )
        if plain.result is not governing:
            found.append(plain)
        if cautious.result is not governing and cautious.weight > plain.weight:
            found.append(cautious)
    return found


def unjudged(results: Sequence[Result]) -> Result | None:
    """The first invalid case, where others have a verdict. It may be the worst of all."""
    invalid = [one for one in results if one.verdict == "invalid"]
    return invalid[0] if 0 < len(invalid) < len(results) else None
