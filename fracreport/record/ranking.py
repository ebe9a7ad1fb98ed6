"""How a result stands, and which of two is the worse."""

from __future__ import annotations

import math
from collections.abc import Mapping

from .columns import Value, number_in
from .result import Result, Verdict

# Those of a case that meets its criteria, or would with the steel that is ordered.
NOT_FAILING: tuple[Verdict, ...] = ("acceptable", "unproven")


def reserve(result: Result, margin_key: str) -> tuple[bool, float, float]:
    """The least is the worst: by verdict, then margin, then how far a failure lies outside."""
    return *_standing(result.verdict, result.values, margin_key), -(result.outside or 0)


def cautious_reserve(result: Result, margin_key: str) -> tuple[bool, float]:
    assert result.cautious is not None
    return _standing(result.cautious.verdict, result.cautious.values, margin_key)


def _standing(verdict: str, values: Mapping[str, Value], margin_key: str) -> tuple[bool, float]:
    passed, margin = verdict == "acceptable", number_in(values, margin_key)
    if verdict == "unproven":
        # In place of a margin it has the toughness that it needs, and more of that is worse.
        return True, -math.inf if margin is None else -margin
    if margin is None:
        margin = math.inf if passed else 0
    return passed, margin


def qualifiers(result: Result) -> list[str]:
    """The words that must stand beside its verdict."""
    terms = {"under waiver": result.waived, "in doubt": result.rests_on}
    return [term for term, applies in terms.items() if applies]


def fails_as_found(result: Result) -> bool:
    """A life of nothing that is a lower bound is no such failure: it only cannot be followed."""
    life = result.values.get("life") or result.values.get("life_years")
    return life is not None and life.value == 0 and not life.at_least
