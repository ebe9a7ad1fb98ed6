"""The points of a crack's front at which K is worked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from ..trace import DEFINITION, Formula, Rule, Symbol, maximum

AnyRule = TypeVar("AnyRule", bound=Rule)


@dataclass(frozen=True)
class Point:
    """A place on the crack front. Where there is only one, symbols carry no tag."""

    tag: str = ""
    qualifier: str = ""
    angle: Formula | None = None

    def of(self, symbol: Symbol) -> Symbol:
        return symbol.variant(self.tag, self.qualifier) if self.tag else symbol

    def at(self, rule: AnyRule, *local: Symbol) -> AnyRule:
        """The rule here: its result, and the `local` operands, are this point's own."""
        placed = rule.renamed({symbol.name: self.of(symbol) for symbol in (rule.symbol, *local)})
        return (
            replace(placed, title=f"{rule.title}, {self.qualifier}")
            if self.tag and rule.title
            else placed
        )


def greatest(symbol: Symbol, points: Sequence[Point]) -> Formula:
    title = f"{symbol.meaning}, at the point that governs"
    return Formula(symbol, maximum(*(p.of(symbol) for p in points)), title=title, source=DEFINITION)
