"""Exact rewritings of a tree, so that an inverse or a special case is not written again."""

from __future__ import annotations

from functools import reduce
from operator import mul

from .expression import Binary, Call, Expr, Number, Symbol, as_expr, sqrt, symbols_in


def isolate(unknown: Symbol, side: Expr, other_side: Expr) -> Expr:
    """Solve `side = other_side` for a positive unknown that stands once, as a factor."""
    match side:
        case Symbol(unknown.name):
            return other_side
        case Call("sqrt", (radicand,)):
            return isolate(unknown, radicand, other_side**2)
        case Binary("**", base, Number("2")):
            return isolate(unknown, base, sqrt(other_side))
        case Binary("*" | "/"):
            above, below = _factors(side)
            holders = [factor for factor in above + below if unknown.name in symbols_in(factor)]
            if len(holders) == 1:
                if holders[0] in above:
                    above.remove(holders[0])
                    return isolate(unknown, holders[0], _quotient([*below, other_side], above))
                below.remove(holders[0])
                return isolate(unknown, holders[0], _quotient(above, [*below, other_side]))
    raise ValueError(f"cannot isolate {unknown.name}")


def _factors(node: Expr) -> tuple[list[Expr], list[Expr]]:
    if not isinstance(node, Binary) or node.operator not in ("*", "/"):
        return [node], []
    above, below = _factors(node.left)
    up, down = _factors(node.right)
    return (above + up, below + down) if node.operator == "*" else (above + down, below + up)


def _quotient(above: list[Expr], below: list[Expr]) -> Expr:
    numerator: Expr = reduce(mul, above)
    return numerator / reduce(mul, below) if below else numerator


def drop_terms(node: Expr, zero: Symbol) -> Expr:
    """The tree without the terms that vanish when `zero` is zero."""
    remainder = _drop(node, zero)
    if remainder is None or zero.name in symbols_in(remainder):
        raise ValueError(f"{zero.name} does not stand in terms of its own")
    return remainder


def _drop(node: Expr, zero: Symbol) -> Expr | None:
    if isinstance(node, Symbol) and node.name == zero.name:
        return None
    if isinstance(node, Call) and node.function == "abs" and _drop(node.arguments[0], zero) is None:
        return None
    if not isinstance(node, Binary):
        return node
    left, right = _drop(node.left, zero), _drop(node.right, zero)
    if left is not None and right is not None:
        return Binary(node.operator, left, right)
    if node.operator == "+":
        return left or right
    return None if node.operator == "*" or (node.operator == "/" and right is not None) else node


def drop_factor(node: Expr, one: Symbol) -> Expr:
    """The tree without a factor that is 1."""
    match node:
        case Binary("*", Symbol(one.name), other) | Binary("*", other, Symbol(one.name)):
            return drop_factor(other, one)
        case Binary(operator, left, right):
            return Binary(operator, drop_factor(left, one), drop_factor(right, one))
        case Call(function, arguments):
            return Call(function, tuple(drop_factor(part, one) for part in arguments))
    if one.name in symbols_in(node):
        raise ValueError(f"{one.name} does not stand as a factor")
    return node


def polynomial(variable: Expr, *coefficients: float) -> Expr:
    """From the constant up to the highest power, with each sign as the operator before its term."""
    total = as_expr(coefficients[0])
    for power, coefficient in enumerate(coefficients[1:], start=1):
        term = abs(coefficient) * (variable if power == 1 else variable**power)
        total = total - term if coefficient < 0 else total + term
    return total
