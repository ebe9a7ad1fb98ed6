"""The value of a tree, on arrays. Whatever is not a finite number becomes NaN and stays NaN."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from .expression import Binary, Call, Comparison, Expr, Negative, Number, Pi, Relation, Symbol

# An array has one element for each case, or a single element that stands for all of them.
Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = NDArray[np.intp]
Values: TypeAlias = Mapping[str, Array]
# Inside a tree a single element is a scalar, on which numpy is ten times as quick.
_Value: TypeAlias = Array | np.float64
_Function: TypeAlias = Callable[[Values], _Value]
_Element = TypeVar("_Element", bound=np.generic)

# 1.2/30 is not 0.04 in binary, yet a crack of that depth ratio is on the limit, not past it.
EQUALITY_TOLERANCE = 1e-12
_WHOLE_POWERS = frozenset(range(2, 33))


def _power(base: _Value, exponent: _Value) -> _Value:
    # Not by `**`, which for scalars may differ from that of arrays in the last bit.
    if exponent.size == 1:
        single = float(exponent.flat[0] if exponent.ndim else exponent)
        if single in _WHOLE_POWERS:
            return _by_squaring(base, int(single))
        if single == -0.5:
            return 1 / np.sqrt(base)
        if abs(single) > 0:
            return np.power(base, single)
    # IEEE arithmetic gives 1 for NaN**0 and for 1**NaN.
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, np.power(base, exponent))


def _by_squaring(base: _Value, exponent: int) -> _Value:
    """Several times as quick as the general power."""
    if exponent == 1:
        return base
    root = _by_squaring(base, exponent // 2)
    return root * root * base if exponent % 2 else root * root


OPERATIONS: dict[str, Callable[..., _Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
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
    return np.where(infinite, np.nan, values) if np.count_nonzero(infinite) else values


def _finite(value: _Value) -> _Value:
    if isinstance(value, np.ndarray):
        return finite(value)
    return np.float64(np.nan) if math.isinf(value) else value


def as_array(values: float | Array | list[float]) -> Array:
    return finite(np.atleast_1d(np.asarray(values, dtype=np.float64)))


def take(values: Array, rows: Rows | Mask) -> Array:
    return values if values.size == 1 else values[rows]


def for_each(values: NDArray[_Element], size: int) -> NDArray[_Element]:
    """With an element for each of so many cases. It must not be written to."""
    return values if values.shape == (size,) else np.broadcast_to(values, size)


@np.errstate(all="ignore")
def evaluate(node: Expr, values: Values) -> Array:
    if isinstance(node, Symbol):
        return values[node.name]
    value = _compiled(node)(values)
    return value if isinstance(value, np.ndarray) and value.ndim else np.array([value])


def _compiled(node: Expr) -> _Function:
    """Made once for each tree, and kept on it."""
    function: _Function | None = node.__dict__.get("compiled")
    if function is None:
        function = node.__dict__["compiled"] = _checked(node)
    return function


def _checked(node: Expr) -> _Function:
    raw = _unchecked(node)
    return (lambda values: _finite(raw(values))) if isinstance(node, Binary | Call) else raw


def _unchecked(node: Expr) -> _Function:
    """It may give infinity, which is made NaN before any operation that could hide it."""
    match node:
        case Symbol(name):
            return lambda values: read[0] if (read := values[name]).shape == (1,) else read
        case Number(text):
            return _constant(float(text))
        case Pi():
            return _constant(np.pi)
        case Negative(operand):
            inner = _checked(operand)
            return lambda values: -inner(values)
        case Binary(sign, left, right):
            operation = OPERATIONS[sign]
            first = _checked(left) if sign == "**" else _unchecked(left)
            second = _checked(right) if sign in ("**", "/") else _unchecked(right)
            return lambda values: operation(first(values), second(values))
        case Call(function, (argument,)):
            called, only = OPERATIONS[function], _checked(argument)
            return lambda values: called(only(values))
        case Call(function, arguments):
            called, parts = OPERATIONS[function], [_checked(part) for part in arguments]
            return lambda values: called(*[part(values) for part in parts])
    raise TypeError(f"not an expression: {node!r}")


def _constant(number: float) -> _Function:
    scalar = np.float64(number)
    return lambda values: scalar


def relate(left: Array, relation: Relation, right: Array) -> Mask:
    """False wherever either side is NaN."""
    same: Mask = abs(left - right) <= EQUALITY_TOLERANCE * abs(right)
    if relation == "==":
        return same
    beyond = left < right if relation.startswith("<") else left > right
    # Of two truths, `>` means the first and not the second, for plain ones as for arrays.
    return beyond | same if relation.endswith("=") else beyond > same


@np.errstate(all="ignore")
def compare(comparison: Comparison, values: Values) -> tuple[Mask, Mask]:
    """Where the comparison holds, and where it could be decided at all."""
    terms: list[Any] = [_compiled(term)(values) for term in comparison.terms]
    # Python's own numbers are much the quickest.
    terms = [term if term.ndim else float(term) for term in terms]
    left = terms[0]
    holds, decided = None, left == left
    for relation, right in zip(comparison.relations, terms[1:], strict=True):
        link = relate(left, relation, right)
        holds = link if holds is None else holds & link
        if not isinstance(right, float) or math.isnan(right):
            decided = decided & (right == right)
        left = right
    return _as_a_mask(holds), _as_a_mask(decided)


def _as_a_mask(truth: Any) -> Mask:
    return truth if isinstance(truth, np.ndarray) else np.array([truth])


def ratios_of(sides: Iterable[tuple[Expr, Expr]], values: Values, size: int) -> Array:
    """A row for each pair of sides of a comparison. It changes where their ratio passes 1."""
    with np.errstate(all="ignore"):
        rows = [_compiled(left)(values) / _compiled(right)(values) for left, right in sides]
    return np.array([np.broadcast_to(row, size) for row in rows]).reshape(len(rows), size)
