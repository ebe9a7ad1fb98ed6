"""Expression trees: the one form in which a formula is written."""

from __future__ import annotations

import keyword
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NoReturn, TypeAlias

import numpy as np

Operator = Literal["+", "-", "*", "/", "**"]
Relation = Literal["<", "<=", ">", ">=", "=="]
Operand: TypeAlias = "Expr | float"

SUBSCRIPT = re.compile(r"_([^\W_]+(?:[,-][^\W_]+)*)")
_RESERVED_NAMES = frozenset(dir(math)) | {"min", "max", "abs"}
# For one tree. A stage's name is the user's, so a service would otherwise keep ever more.
_MOST_RENAMINGS = 64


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

    @property
    def in_full(self) -> tuple[str, str, str, str]:
        """Symbols are equal by name alone, but print by all of this."""
        return self.name, self.display, self.unit, self.meaning

    def described(self, meaning: str) -> Symbol:
        return replace(self, meaning=meaning)

    def variant(self, tag: str, qualifier: str) -> Symbol:
        """The same quantity in other circumstances, such as at the critical load."""
        return _variant(*self.in_full, tag, qualifier)


@lru_cache(maxsize=2**14)
def _variant(name: str, display: str, unit: str, meaning: str, tag: str, qualifier: str) -> Symbol:
    tagged, found = SUBSCRIPT.subn(rf"_\1,{tag}", display, count=1)
    return Symbol(
        f"{name}_{tag}", tagged if found else f"{display}_{tag}", unit, f"{meaning}, {qualifier}"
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
        return Comparison(
            tuple(substitute(term, replacements) for term in self.terms), self.relations
        )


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


def _leaves(node: Expr | Comparison) -> Mapping[str, Symbol]:
    """Found once for each tree, and kept on it."""
    if isinstance(node, Symbol):
        return {node.name: node}
    kept = vars(node)
    leaves: Mapping[str, Symbol] | None = kept.get("leaves")
    if leaves is None:
        leaves = kept["leaves"] = symbols_in(*_parts(node))
    return leaves


def _parts(node: Expr | Comparison) -> tuple[Expr, ...]:
    match node:
        case Binary(_, left, right):
            return left, right
        case Negative(operand):
            return (operand,)
        case Call(arguments=parts) | Comparison(terms=parts):
            return parts
    return ()


def symbols_in(*nodes: Expr | Comparison) -> dict[str, Symbol]:
    """The symbols by name, in reading order."""
    symbols: dict[str, Symbol] = {}
    for node in nodes:
        symbols.update(_leaves(node))
    return symbols


def substitute(node: Expr, replacements: Mapping[str, Expr]) -> Expr:
    """Every sheet renames the same formulas in the same ways, so those trees are made only once."""
    used = [(name, replacements[name]) for name in _leaves(node) if name in replacements]
    if not used:
        return node
    renaming = [(name, new.in_full) for name, new in used if isinstance(new, Symbol)]
    if len(renaming) < len(used) or isinstance(node, Symbol):
        return _substituted(node, replacements)
    renamed: dict[object, Expr] = vars(node).setdefault("renamed", {})
    key = tuple(renaming)
    tree = renamed.get(key)
    if tree is None:
        if len(renamed) >= _MOST_RENAMINGS:
            renamed.clear()
        tree = renamed[key] = _substituted(node, replacements)
    return tree


def _substituted(node: Expr, replacements: Mapping[str, Expr]) -> Expr:
    match node:
        case Symbol(name):
            return replacements.get(name, node)
        case Binary(operator, left, right):
            return Binary(
                operator, _substituted(left, replacements), _substituted(right, replacements)
            )
        case Negative(operand):
            return Negative(_substituted(operand, replacements))
        case Call(function, arguments):
            return Call(function, tuple(_substituted(part, replacements) for part in arguments))
    return node
