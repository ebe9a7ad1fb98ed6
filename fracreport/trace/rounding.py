"""How numbers print, and how many digits a line needs in order to read true."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import pairwise

from .evaluation import as_array, evaluate, relate
from .expression import Expr, Relation

RESULT_DIGITS = 4
OPERAND_DIGITS = 5
_TYPED_DIGITS = 7  # a number this short was probably typed, and is shown whole
_ALL_DIGITS = 17
_PLAIN_EXPONENTS = range(-4, 6)


def significant(value: float, digits: int = RESULT_DIGITS) -> str:
    """A Python literal with so many significant figures; an exact value gets no padding zeros."""
    if value == 0:
        return "0"
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent, suffix = int(power), ""
    if exponent in _PLAIN_EXPONENTS:
        mantissa = f"{value:.{max(digits - 1 - exponent, 0)}f}"
    else:
        suffix = f"e{exponent}"
    if "." in mantissa and math.isclose(float(mantissa + suffix), value, rel_tol=1e-14):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa + suffix


def in_full(value: float, digits: int = OPERAND_DIGITS) -> str:
    """Like `significant`, but a short number keeps all of its digits."""
    short = math.isclose(float(f"{value:.{_TYPED_DIGITS}g}"), value, rel_tol=1e-14)
    return significant(value, max(digits, _TYPED_DIGITS) if short else digits)


def rounded_down(value: float) -> str:
    """For a margin or an allowable value, which rounding must not flatter."""
    return _directed(value, ROUND_FLOOR)


def rounded_up(value: float) -> str:
    """For a requirement, which rounding must not ease."""
    return _directed(value, ROUND_CEILING)


def _directed(value: float, direction: str) -> str:
    # A search closes to eight digits: 423.999996 is its way of saying 424.
    exact = Decimal(f"{value:.6e}")
    last_place = Decimal(1).scaleb(exact.adjusted() - RESULT_DIGITS + 1)
    rounded = exact.quantize(last_place, direction)
    # A hair is added to a value that was changed, so that it keeps its trailing zeros.
    return significant(float(rounded) * (1 if rounded == exact else 1 + 1e-9))


def _operand_texts(operands: Mapping[str, float]) -> Iterator[dict[str, str]]:
    for digits in range(OPERAND_DIGITS, _ALL_DIGITS + 1):
        yield {name: in_full(value, digits) for name, value in operands.items()}
    yield {name: repr(value) for name, value in operands.items()}


def operands_for(
    lines: Sequence[tuple[Expr, str]], operands: Mapping[str, float]
) -> dict[str, str]:
    """The shortest operands with which each expression recomputes to its printed result."""
    for texts in _operand_texts(operands):
        values = {name: as_array(float(text)) for name, text in texts.items()}
        if all(_rounds_to(evaluate(line, values).item(), printed) for line, printed in lines):
            break
    return texts


def _rounds_to(value: float, printed: str) -> bool:
    return math.isfinite(value) and float(significant(value)) == float(printed)


def terms_for(values: Sequence[float], relations: Sequence[Relation]) -> list[str]:
    """The sides of a comparison, with digits added until each link reads as it was decided."""
    decided = _links(values, relations)
    for digits in range(RESULT_DIGITS, _ALL_DIGITS + 1):
        texts = [in_full(value, digits) for value in values]
        if _links([float(text) for text in texts], relations) == decided:
            break
    return texts


def _links(values: Sequence[float], relations: Sequence[Relation]) -> list[bool]:
    return [
        bool(relate(as_array(left), relation, as_array(right))[0])
        for (left, right), relation in zip(pairwise(values), relations, strict=True)
    ]


ROUNDINGS: dict[str, Callable[[float], str]] = {
    "nearest": significant,
    "down": rounded_down,
    "up": rounded_up,
}
