"""The symbols and numbers of an equation in reading order, however it is laid out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import islice, product

from ...trace.expression import Binary, Call, Expr, Negative, Number, Pi, Symbol
from ...trace.steps import Statement, Step
from ...trace.text import parse, parse_comparison

_NAMES = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan", "abs": "", "sqrt": ""}
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "="}
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<", "==": "≠"}
# After a root, which is written as a power of ½ where it is too wide for its sign.
ROOT = "\ue000"
_MOST_FORMS = 256


def number(text: str) -> str:
    return re.sub(r"(?<=\d)e(-?)0*(?=\d)", r" × 10^\1", text)


def equations(step: Step, displays: Mapping[str, str]) -> Iterator[str]:
    """The lines of a step: a root's equation, the step itself, and what is defined inside it."""
    displays = {**displays, **{local.name: local.symbol for local in step.where or ()}}
    numbers = {**displays, **{name: number(text) for name, text in (step.numbers or {}).items()}}
    if step.equation:
        terms = parse_comparison(step.equation.expression).terms
        yield " ".join(" = ".join(_spelt(t, names) for t in terms) for names in (displays, numbers))
    sides = []
    if integral := step.integral:
        displays[integral.variable] = integral.symbol
        parts = (integral.lower, integral.upper, integral.integrand)
        sides.append(
            " ".join(_spelt(parse(part), displays) for part in parts) + f" d{integral.symbol}"
        )
    if step.expression not in (None, step.printed):
        tree = parse(step.expression or "")
        repeats = not step.numbers or isinstance(tree, Symbol)
        sides += [
            _spelt(tree, names) for names in ((displays,) if repeats else (displays, numbers))
        ]
    yield " = ".join([step.symbol, *sides, *_results(step)])
    for local in step.where or ():
        value = f" = {number(local.printed)} {local.unit}" if local.printed else ""
        yield f"{local.symbol} = {_spelt(parse(local.expression), displays)}{value}"


def in_brief(step: Step, displays: Mapping[str, str]) -> str:
    """With the numbers alone, or with the symbol of a lone operand."""
    tree = parse(step.expression or "")
    numbers = {name: number(text) for name, text in (step.numbers or {}).items()}
    names = displays if isinstance(tree, Symbol) else numbers
    return " = ".join([step.symbol, _spelt(tree, names), *_results(step)])


def _results(step: Step) -> list[str]:
    return [f"{number(step.printed)} {step.unit}".strip(), *map(number, filter(None, [step.also]))]


def forms(text: str) -> Iterator[str]:
    """With each root under its sign, or as a power."""
    first, *rest = text.split(ROOT)
    for powers in islice(product(("", "^1/2"), repeat=len(rest)), _MOST_FORMS):
        yield first + "".join(power + part for power, part in zip(powers, rest, strict=True))


def condition(statement: Statement, displays: Mapping[str, str], *, as_found: bool) -> str:
    terms = parse_comparison(statement.expression).terms
    spelt = [_spelt(term, displays).replace(ROOT, "") for term in terms]
    return _chain(spelt, statement, turned=as_found and not statement.holds)


def sides(statement: Statement) -> str:
    return _chain(list(map(number, statement.sides)), statement, turned=not statement.holds)


def _chain(terms: list[str], statement: Statement, *, turned: bool) -> str:
    relations = parse_comparison(statement.expression).relations
    signs = _OPPOSITES if turned and len(relations) == 1 else _SIGNS
    links = (f" {signs[sign]} {term}" for sign, term in zip(relations, terms[1:], strict=True))
    negation = "not " if turned and signs is _SIGNS else ""
    return negation + terms[0] + "".join(links)


def _spelt(node: Expr, names: Mapping[str, str]) -> str:
    match node:
        case Number(text):
            return number(text)
        case Symbol(name):
            return names.get(name, name)
        case Pi():
            return "π"
        case Negative(operand):
            return f"−{_spelt(operand, names)}"
        case Binary("**", Call("sin" | "cos" | "tan" as function, (angle,)), Number(power)):
            return f"{function}^{power}({_spelt(angle, names)})"
        case Binary(operator, left, right):
            return f"({_spelt(left, names)} {operator} {_spelt(right, names)})"
        case Call(function, arguments):
            inside = ", ".join(_spelt(argument, names) for argument in arguments)
            call = f"{_NAMES.get(function, function)}({inside})"
            return call + ROOT if function == "sqrt" else call
    raise TypeError(f"not an expression: {node!r}")
