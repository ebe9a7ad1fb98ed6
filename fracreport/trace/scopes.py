"""Steps in other circumstances, such as another load or size, under names of their own."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace

from .checks import Check
from .evaluation import Values
from .expression import Symbol
from .graph import Line
from .rules import Formula, Rule

Naming = Callable[[Symbol], Symbol]


def tagged(tag: str, qualifier: str) -> Naming:
    """With "f" and "at the end of life", K becomes K_f."""
    return lambda symbol: symbol.variant(tag, qualifier)


@dataclass
class Scope:
    """What each symbol of a procedure is called on the sheet, in one set of circumstances.

    It starts from the symbols that stand in place of others. A step that reads one of those gets
    a name of its own. A step that does not is the sheet's, and is not written twice.
    """

    naming: Naming
    # By its plain name, each symbol that is another here.
    names: dict[str, Symbol]
    # The names on the sheet.
    taken: Collection[str]
    _: KW_ONLY
    # A step's title tells of the circumstances, unless a heading does.
    keeps_titles: bool = False
    # With tables of its own, a look-up is not the sheet's though it has the same operands.
    has_own_data: bool = False

    def __getitem__(self, symbol: Symbol) -> Symbol:
        return self.names.get(symbol.name, symbol)

    def moves(self, names: Iterable[str]) -> bool:
        return not self.names.keys().isdisjoint(names)

    def seen_from_within(self, values: Values) -> Values:
        """The sheet's values, with this scope's under their plain names."""
        return {**values, **{name: values[symbol.name] for name, symbol in self.names.items()}}

    def add(self, symbol: Symbol) -> Symbol:
        """Give it a name of this scope's own."""
        own = self.naming(symbol)
        if own.name in self.taken:
            # F in the middle of an increment would be `F_mid`, which names a share of the load.
            own = replace(own, name=f"{own.name}_2")
        self.names[symbol.name] = own
        return own

    def check(self, check: Check) -> Check:
        return check.renamed(self.names) if self.moves(check.operands) else check

    def lines(
        self, lines: Iterable[Line], on_the_sheet: Iterable[Line], own: Collection[Symbol] | None
    ) -> Iterator[tuple[Symbol, Line]]:
        """Those that the sheet lacks, as it must have them, each with its plain symbol.

        One that is new but has not moved keeps its name, unless it is among `own`. With no `own`,
        all are the scope's.
        """
        known = {line.name: line.rule for line in on_the_sheet}
        for line in lines:
            rule, symbol = line.rule, line.rule.symbol
            if symbol.name in self.names:
                continue
            moved = self.moves(rule.operands) or symbol in (own or ())
            if not moved and symbol.name in known and self._alike(rule, known[symbol.name]):
                continue
            title = rule.title
            if moved or own is None or symbol.name in self.taken:
                self.add(symbol)
                title = rule.heading if self.keeps_titles else ""
                rule = rule.renamed(self.names)
            # Its range is checked where it was first worked.
            yield symbol, replace(line, rule=replace(rule, title=title, valid_for=()))

    def _alike(self, one: Rule, other: Rule) -> bool:
        if isinstance(one, Formula) and isinstance(other, Formula):
            return one.branches == other.branches
        return not self.has_own_data and one.operands.keys() == other.operands.keys()
