"""Which steps a search leaves as they are, though their operands move: a/c, as a flaw is scaled."""

from __future__ import annotations

from collections.abc import Mapping

from .expression import Binary, Expr, Symbol, symbols_in
from .rules import Formula, Rule

# By name, the power of the search's factor to which a value is proportional. `None` if it moves in
# some other way. A name that is absent does not move.
Powers = Mapping[str, int | None]


def power_of_step(rule: Rule, powers: Powers) -> int | None:
    if all(powers.get(name, 0) == 0 for name in rule.operands):
        return 0
    if isinstance(rule, Formula) and len(rule.branches) == 1:
        return power_of(rule.branches[0].expression, powers)
    return None


def power_of(node: Expr, powers: Powers) -> int | None:
    match node:
        case Symbol(name):
            return powers.get(name, 0)
        case Binary("*" | "/" as operator, left, right):
            first, second = power_of(left, powers), power_of(right, powers)
            if first is None or second is None:
                return None
            return first + second if operator == "*" else first - second
    return 0 if all(powers.get(name, 0) == 0 for name in symbols_in(node)) else None
