"""Expression trees: the one form in which a formula is written."""

from __future__ import annotations

import keyword
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NoReturn, TypeAlias

import numpy as np

Operator = Literal["+", "-", "*", "/", "**"]
Relation = Literal["<", "<=", ">", ">=", "=="]
Operand: TypeAlias = "Expr | float"

SUBSCRIPT = re.compile(r"_([^\W_]+(?:[,-][^\W_]+)*)")
_RESERVED_NAMES = frozenset(dir(math)) | {"min", "max", "abs"}


class Expr:
    """A node of a formula. Python's operators build the tree and compute nothing."""

    def __add__(self, other: Operand) -> Expr:
        return Binary("+", self, as_expr(other))

    def __radd__(self, other: float) -> Expr:
        return Binary("+", as_expr(other), self)

    def __sub__(self, other: Operand) -> Expr:
        return Binary("-", self, as_expr(other))

    def __rsub__(self, other: float) -> Expr:
        return Binary("-", as_expr(other), self)

    def __mul__(self, other: Operand) -> Expr:
        return Binary("*", self, as_expr(other))

    def __rmul__(self, other: float) -> Expr:
        return Binary("*", as_expr(other), self)

    def __truediv__(self, other: Operand) -> Expr:
        return Binary("/", self, as_expr(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Binary("/", as_expr(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return Binary("**", self, as_expr(other))

    def __rpow__(self, other: float) -> Expr:
        return Binary("**", as_expr(other), self)

    def __neg__(self) -> Expr:
        return Negative(self)

    def __abs__(self) -> Expr:
        return Call("abs", (self,))

    def __lt__(self, other: Operand) -> Comparison:
        return Comparison((self, as_expr(other)), ("<",))

    def __le__(self, other: Operand) -> Comparison:
        return Comparison((self, as_expr(other)), ("<=",))

    def __gt__(self, other: Operand) -> Comparison:
        return Comparison((self, as_expr(other)), (">",))

    def __ge__(self, other: Operand) -> Comparison:
        return Comparison((self, as_expr(other)), (">=",))


@dataclass(frozen=True)
class Number(Expr):
    """A number that is not negative. Its text is its value, so it prints as it ran."""

    text: str


@dataclass(frozen=True)
class Pi(Expr):
    pass


@dataclass(frozen=True)
class Symbol(Expr):
    """A named quantity. In `display`, an underscore starts a subscript: `L_r,max`."""

    name: str
    display: str = field(default="", compare=False)
    unit: str = field(default="", compare=False)
    meaning: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        usable = self.name.isidentifier() and self.name.isascii()
        if not usable or keyword.iskeyword(self.name) or self.name in _RESERVED_NAMES:
            raise ValueError(f"{self.name!r} cannot stand for a value in Python arithmetic")

    def described(self, meaning: str) -> Symbol:
        return replace(self, meaning=meaning)

    def variant(self, tag: str, qualifier: str) -> Symbol:
        """The same quantity in other circumstances, such as at the critical load."""
        display, found = SUBSCRIPT.subn(rf"_\1,{tag}", self.display, count=1)
        return replace(
            self,
            name=f"{self.name}_{tag}",
            display=display if found else f"{self.display}_{tag}",
            meaning=f"{self.meaning}, {qualifier}",
        )


@dataclass(frozen=True)
class Negative(Expr):
    operand: Expr


@dataclass(frozen=True)
class Binary(Expr):
    operator: Operator
    left: Expr
    right: Expr


@dataclass(frozen=True)
class Call(Expr):
    function: str
    arguments: tuple[Expr, ...]


@dataclass(frozen=True)
class Comparison:
    """A chain such as `0.6 <= R_Y <= 0.98`."""

    terms: tuple[Expr, ...]
    relations: tuple[Relation, ...]

    def __bool__(self) -> NoReturn:
        # Python would keep only one half of `a < b < c`.
        raise TypeError("a comparison has no truth value of its own; chain with between()")

    def substitute(self, replacements: Mapping[str, Expr]) -> Comparison:
        return replace(self, terms=tuple(substitute(term, replacements) for term in self.terms))


pi = Pi()


def number(text: str) -> Expr:
    return Negative(Number(text[1:])) if text.startswith("-") else Number(text)


def as_expr(value: Operand) -> Expr:
    if isinstance(value, Expr):
        return value
    if not math.isfinite(value):
        raise ValueError("a formula cannot hold NaN or infinity")
    return number(np.format_float_positional(value, trim="-"))


def ratio(numerator: float, denominator: float) -> Expr:
    """A fraction of two constants, kept as the source prints it."""
    return as_expr(numerator) / denominator


def between(low: Operand, term: Expr, high: Operand, *, strict: bool = False) -> Comparison:
    relation: Relation = "<" if strict else "<="
    return Comparison((as_expr(low), term, as_expr(high)), (relation, relation))


def equal(left: Operand, right: Operand) -> Comparison:
    return Comparison((as_expr(left), as_expr(right)), ("==",))


@dataclass(frozen=True)
class _Function:
    name: str

    def __call__(self, first: Operand, *others: Operand) -> Expr:
        return Call(self.name, tuple(as_expr(argument) for argument in (first, *others)))


sqrt, exp, log, ceil = map(_Function, ("sqrt", "exp", "log", "ceil"))
sin, cos, tan, asin, acos, atan = map(_Function, ("sin", "cos", "tan", "asin", "acos", "atan"))
tanh = _Function("tanh")
minimum, maximum = _Function("min"), _Function("max")


def _leaves(node: Expr | Comparison) -> Iterator[Symbol]:
    match node:
        case Symbol():
            yield node
        case Negative(operand):
            yield from _leaves(operand)
        case Binary(_, left, right):
            yield from _leaves(left)
            yield from _leaves(right)
        case Call(arguments=parts) | Comparison(terms=parts):
            for part in parts:
                yield from _leaves(part)


def symbols_in(*nodes: Expr | Comparison) -> dict[str, Symbol]:
    """The symbols by name, in reading order."""
    return {symbol.name: symbol for node in nodes for symbol in _leaves(node)}


def substitute(node: Expr, replacements: Mapping[str, Expr]) -> Expr:
    match node:
        case Symbol(name):
            return replacements.get(name, node)
        case Negative(operand):
            return Negative(substitute(operand, replacements))
        case Binary(operator, left, right):
            return Binary(operator, substitute(left, replacements), substitute(right, replacements))
        case Call(function, arguments):
            return Call(function, tuple(substitute(part, replacements) for part in arguments))
    return node
