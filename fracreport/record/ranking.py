"""Which of two results is the worse."""

from __future__ import annotations

import math

from .assessment import Result
from .columns import number_in


def reserve(result: Result, margin_key: str) -> tuple[bool, float, float]:
    """The least is the worst: by verdict, then margin, then how far a failure lies outside."""
    passed, margin = result.verdict == "acceptable", number_in(result.values, margin_key)
    if margin is None:
        margin = math.inf if passed else 0
    return passed, margin, -(result.outside or 0)


def cautious_reserve(result: Result, margin_key: str) -> tuple[bool, float]:
    assert result.cautious is not None
    passed = result.cautious.verdict == "acceptable"
    margin = number_in(result.cautious.values, margin_key)
    if margin is None:
        margin = math.inf if passed else 0
    return passed, margin


def fails_as_found(result: Result) -> bool:
    """A life of nothing that is a lower bound is no such failure: it only cannot be followed."""
    life = result.values.get("life")
    return life is not None and life.value == 0 and not life.at_least
