"""Steps in other circumstances, such as another load or size, under names of their own."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from .evaluation import Values
from .expression import Symbol
from .graph import Line
from .rules import Formula, Rule

Naming = Callable[[Symbol], Symbol]


def tagged(tag: str, qualifier: str) -> Naming:
    """With "f" and "at the end of life", K becomes K_f."""
    return lambda symbol: symbol.variant(tag, qualifier)


class Scope:
    """What each symbol of a procedure is called on the sheet, in one set of circumstances.

    It starts from the symbols that stand `instead` of others. A step that reads one of those gets
    a name of its own. A step that does not is the sheet's, and is not written twice.
    """

    def __init__(
        self,
        naming: Naming,
        instead: Mapping[Symbol, Symbol],
        taken: Collection[str],
        *,
        keeps_titles: bool = False,
    ) -> None:
        """`taken` are the sheet's names. A step's title tells of the circumstances, unless it
        `keeps_titles` because a heading does."""
        self._naming, self._taken, self._keeps_titles = naming, taken, keeps_titles
        self.names = {symbol.name: other for symbol, other in instead.items()}

    def __getitem__(self, symbol: Symbol) -> Symbol:
        return self.names.get(symbol.name, symbol)

    def moves(self, names: Iterable[str]) -> bool:
        return not self.names.keys().isdisjoint(names)

    def seen_from_within(self, values: Values) -> Values:
        """The sheet's values, with this scope's under their plain names."""
        return {**values, **{name: values[symbol.name] for name, symbol in self.names.items()}}

    def add(self, symbol: Symbol) -> Symbol:
        """Give it a name of this scope's own."""
        own = self._naming(symbol)
        if own.name in self._taken:
            # F in the middle of an increment would be `F_mid`, which names a share of the load.
            own = replace(own, name=f"{own.name}_2")
        self.names[symbol.name] = own
        return own

    def renamed(
        self, lines: Iterable[Line], on_the_sheet: Iterable[Line], own: Collection[Symbol] | None
    ) -> Iterator[Line]:
        """The lines that the sheet lacks, as it must have them.

        One that is new but has not moved keeps its name, unless it is among `own`. With no `own`,
        all are the scope's.
        """
        known = {line.name: line.rule for line in on_the_sheet}
        for line in lines:
            rule, symbol = line.rule, line.rule.symbol
            if symbol.name in self.names:
                continue
            moved = self.moves(rule.operands) or symbol in (own or ())
            if not moved and symbol.name in known and _alike(rule, known[symbol.name]):
                continue
            if moved or own is None or symbol.name in self._taken:
                self.add(symbol)
                title = rule.heading if self._keeps_titles else ""
                rule = replace(rule.renamed(self.names), title=title)
            # Its range was checked where it was first worked.
            yield replace(line, rule=replace(rule, valid_for=()))


def _alike(one: Rule, other: Rule) -> bool:
    if isinstance(one, Formula) and isinstance(other, Formula):
        return one.branches == other.branches
    return one.operands.keys() == other.operands.keys()
