"""Expression trees as spreadsheet formulas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from ...trace.evaluation import EQUALITY_TOLERANCE
from ...trace.expression import Binary, Call, Expr, Negative, Number, Pi, Symbol
from ...trace.steps import Alternative
from ...trace.text import ATOM, binding, parse, parse_comparison

_FUNCTIONS = {"log": "LN({})", "ceil": "(-INT(-({})))"}


class Translator:
    """`cells` gives the address of each name."""

    def __init__(self, cells: Mapping[str, str]) -> None:
        self.cells = cells

    def branches(self, branches: Sequence[Alternative]) -> str:
        if not branches:
            return "NA()"
        first, *others = branches
        value = self._formula(parse(first.expression))
        if first.condition is None:
            return value
        return f"IF({self.condition(first.condition)},{value},{self.branches(others)})"

    def condition(self, text: str) -> str:
        """With the program's tolerance, so that a value on a limit falls on the same side."""
        comparison = parse_comparison(text)
        links = []
        for (left, right), relation in zip(
            pairwise(comparison.terms), comparison.relations, strict=True
        ):
            one, other = self._formula(left), self._formula(right)
            hair = f"{EQUALITY_TOLERANCE:G}*ABS({other})"
            if relation == "==":
                links.append(f"ABS({one}-{self._operand(right, ATOM)})<={hair}")
            else:
                links.append(
                    f"{one}{relation}{other}{'+' if relation in ('<=', '>') else '-'}{hair}"
                )
        return links[0] if len(links) == 1 else f"AND({','.join(links)})"

    def _formula(self, node: Expr) -> str:
        match node:
            case Number(text):
                return text.upper()
            case Symbol(name):
                return self.cells.get(name, "NA()")
            case Pi():
                return "PI()"
            case Negative(operand):
                # A spreadsheet takes -x^2 for (-x)^2.
                return "-" + self._operand(operand, ATOM)
            case Binary("**", base, exponent):
                return f"{self._operand(base, ATOM)}^{self._operand(exponent, ATOM)}"
            case Binary(operator, left, right):
                level = binding(node)
                return self._operand(left, level) + operator + self._operand(right, level + 1)
            case Call(function, arguments):
                pattern = _FUNCTIONS.get(function, function.upper() + "({})")
                return pattern.format(",".join(map(self._formula, arguments)))
        raise TypeError(f"not an expression: {node!r}")

    def _operand(self, node: Expr, least_binding: int) -> str:
        text = self._formula(node)
        return text if binding(node) >= least_binding else f"({text})"
