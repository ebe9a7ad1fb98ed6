"""A comparison as it is printed: in symbols, in numbers, and whether it holds."""

from __future__ import annotations

import math

from .case import Case
from .evaluation import compare, evaluate
from .expression import Comparison
from .rounding import significant, terms_for
from .steps import Statement
from .text import to_text


def statement(comparison: Comparison, case: Case, operands: dict[str, str]) -> Statement:
    sides = [evaluate(term, case.values).item() for term in comparison.terms]
    if any(map(math.isnan, sides)):
        texts = [printed(side) for side in sides]
    else:
        texts = terms_for(sides, comparison.relations)
    holds = bool(compare(comparison, case.values)[0][0])
    return Statement(to_text(comparison), tuple(texts), operands, holds)


def condition_text(comparison: Comparison | None) -> str | None:
    return None if comparison is None else to_text(comparison)


def printed(value: float, digits: int = 4) -> str:
    return "?" if math.isnan(value) else significant(value, digits)
