"""Trees as Python arithmetic, and back. The record holds this text and documents read it."""

from __future__ import annotations

import ast

from .evaluation import OPERATIONS
from .expression import (
    Binary,
    Call,
    Comparison,
    Expr,
    Negative,
    Number,
    Operator,
    Pi,
    Relation,
    Symbol,
    pi,
)

SUM, PRODUCT, POWER, ATOM = range(4)
_BINDING = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "**": POWER}
_OPERATORS: dict[type[ast.AST], Operator] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
}
_RELATIONS: dict[type[ast.AST], Relation] = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
}


def binding(node: Expr) -> int:
    """How tightly a node holds together. A negative binds loosest, so it gets brackets."""
    if isinstance(node, Binary):
        return _BINDING[node.operator]
    return SUM if isinstance(node, Negative) else ATOM


def to_text(node: Expr | Comparison) -> str:
    """Written once for each tree, and kept on it."""
    text: str | None = node.__dict__.get("text_of_the_tree")
    if text is None:
        text = node.__dict__["text_of_the_tree"] = _written(node)
    return text


def _written(node: Expr | Comparison) -> str:
    match node:
        case Number(text):
            return text
        case Symbol(name):
            return name
        case Pi():
            return "pi"
        case Negative(operand):
            return "-" + _operand(operand, POWER)
        case Call(function, arguments):
            return f"{function}({', '.join(map(_written, arguments))})"
        case Binary("**", base, exponent):
            return f"{_operand(base, ATOM)}**{_operand(exponent, ATOM)}"
        case Binary(operator, left, right):
            level = _BINDING[operator]
            sign = f" {operator} " if level == SUM else operator
            return _operand(left, level) + sign + _operand(right, level + 1)
        case Comparison(terms, relations):
            rest = zip(relations, terms[1:], strict=True)
            return to_text(terms[0]) + "".join(f" {sign} {to_text(term)}" for sign, term in rest)
    raise TypeError(f"not an expression: {node!r}")


def _operand(node: Expr, least_binding: int) -> str:
    return _written(node) if binding(node) >= least_binding else f"({_written(node)})"


def parse(text: str) -> Expr:
    """Read what `to_text` wrote. Nothing is executed."""
    return _tree(_syntax(text), text)


def parse_comparison(text: str) -> Comparison:
    node = _syntax(text)
    if not isinstance(node, ast.Compare) or any(type(op) not in _RELATIONS for op in node.ops):
        raise ValueError(f"not a comparison: {text!r}")
    terms = tuple(_tree(term, text) for term in (node.left, *node.comparators))
    return Comparison(terms, tuple(_RELATIONS[type(op)] for op in node.ops))


def _syntax(text: str) -> ast.expr:
    try:
        if text.isascii() and "\n" not in text:
            return ast.parse(text, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        pass
    raise ValueError(f"not arithmetic: {text!r}")


def _tree(node: ast.expr, text: str) -> Expr:
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return Number(text[node.col_offset : node.end_col_offset])
        case ast.Name(name):
            return pi if name == "pi" else Symbol(name)
        case ast.UnaryOp(ast.USub(), operand):
            return Negative(_tree(operand, text))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return Binary(_OPERATORS[type(operator)], _tree(left, text), _tree(right, text))
        case ast.Call(ast.Name(function), [_, *_] as arguments, []) if function in OPERATIONS:
            return Call(function, tuple(_tree(argument, text) for argument in arguments))
    raise ValueError(f"not arithmetic: {text!r}")
