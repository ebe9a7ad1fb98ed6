"""A printed value beside ours, and where in a record ours is found."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..record import Record, Result
from ..trace import in_full
from ..trace.steps import Step


@dataclass(frozen=True)
class Cell:
    table: str
    quantity: str
    item: str
    printed: str
    status: Literal["input", "agrees", "differs", "unexplained"]
    value: float | None = None
    reason: str | None = None
    spec: str | None = None
    assessment: str | None = None
    case: str | None = None
    step: str | None = None
    # Of a cell that agrees: independent, constant, fitted or repeat.
    evidence: str | None = None
    # Of a cell that differs: ours, worked again under its reason.
    reproduced: float | None = None
    # Of a cell that is unexplained: the shipped specs give this same difference.
    known: bool | None = None

    @property
    def ours(self) -> str:
        return "–" if self.value is None else in_full(self.value)


def find_result(record: Record, assessment: str | None, case: str | None) -> Result | None:
    return next((r for r in record.results if (r.assessment, r.case) == (assessment, case)), None)


def valid_result(record: Record, assessment: str, case: str) -> Result | None:
    result = find_result(record, assessment, case)
    return None if result is None or result.verdict == "invalid" else result


def find_step(result: Result | None, name: str) -> Step | None:
    return next((step for step in (result and result.steps) or () if step.name == name), None)


def settled(value: float) -> float:
    """Without the last bits, in which one machine's arithmetic may differ from another's."""
    return float(f"{value:.8g}")
