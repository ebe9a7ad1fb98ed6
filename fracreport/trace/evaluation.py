"""The value of a tree, on arrays. Whatever is not a finite number becomes NaN and stays NaN."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from .expression import Binary, Call, Comparison, Expr, Negative, Number, Pi, Relation, Symbol

# An array has one element for each case, or a single element that stands for all of them.
Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = NDArray[np.intp]
Values: TypeAlias = Mapping[str, Array]

# 1.2/30 is not 0.04 in binary, yet a crack of that depth ratio is on the limit, not past it.
EQUALITY_TOLERANCE = 1e-12


def _power(base: Array, exponent: Array) -> Array:
    # IEEE arithmetic gives 1 for NaN**0 and for 1**NaN.
    if exponent.size == 1 and abs(exponent.item()) > 0:
        return np.power(base, exponent.item())
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, np.power(base, exponent))


OPERATIONS: dict[str, Callable[..., Array]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": _power,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "tanh": np.tanh,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "ceil": np.ceil,
    "abs": np.abs,
    "min": lambda *parts: reduce(np.minimum, parts),
    "max": lambda *parts: reduce(np.maximum, parts),
}


def finite(values: Array) -> Array:
    """Infinity as NaN, so that a later division cannot turn it into a harmless zero."""
    infinite = np.isinf(values)
    return np.where(infinite, np.nan, values) if infinite.any() else values


def as_array(values: float | Array | list[float]) -> Array:
    return finite(np.atleast_1d(np.asarray(values, dtype=np.float64)))


def take(values: Array, rows: Rows | Mask) -> Array:
    return values if values.size == 1 else values[rows]


def evaluate(node: Expr, values: Values) -> Array:
    with np.errstate(all="ignore"):
        return _evaluate(node, values)


def _evaluate(node: Expr, values: Values) -> Array:
    match node:
        case Symbol(name):
            return values[name]
        case Number(text):
            return np.array([float(text)])
        case Binary(operator, left, right):
            return finite(OPERATIONS[operator](_evaluate(left, values), _evaluate(right, values)))
        case Call(function, arguments):
            return finite(OPERATIONS[function](*(_evaluate(part, values) for part in arguments)))
        case Negative(operand):
            return -_evaluate(operand, values)
        case Pi():
            return np.array([np.pi])
    raise TypeError(f"not an expression: {node!r}")


def relate(left: Array, relation: Relation, right: Array) -> Mask:
    """False wherever either side is NaN."""
    same: Mask = np.abs(left - right) <= EQUALITY_TOLERANCE * np.abs(right)
    if relation == "==":
        return same
    beyond = left < right if relation.startswith("<") else left > right
    return beyond | same if relation.endswith("=") else beyond & ~same


def compare(comparison: Comparison, values: Values) -> tuple[Mask, Mask]:
    """Where the comparison holds, and where it could be decided at all."""
    terms = [evaluate(term, values) for term in comparison.terms]
    links = map(relate, terms, comparison.relations, terms[1:])
    decided = reduce(np.logical_and, (~np.isnan(term) for term in terms))
    return reduce(np.logical_and, links), decided
