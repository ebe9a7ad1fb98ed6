"""What the program takes in the user's favour until told otherwise, and how that is reversed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..trace import OWN_RULE, Array, Expr, Mask, Rule, Symbol, listed_lookup
from ..trace.evaluation import Values, compare
from ..trace.expression import Comparison, symbols_in
from .sheet import Worksheet

# No spec has this key. A reversal supposes it where nothing is known without the assumption.
NOT_SHOWN = "not-shown"

UNCREDITED = ("nc", "with no credit")
AGAIN_WITHOUT_CREDIT = "The whole procedure is run again without that credit."
FOR_THE_CATALOGUE = (
    listed_lookup(
        Symbol("any_answer", "X", "", "Each margin, size or life").variant(*UNCREDITED),
        AGAIN_WITHOUT_CREDIT,
        source=OWN_RULE,
    ),
)


@dataclass(frozen=True)
class Assumption:
    """`taken` completes "It is assumed that"; `remedy` names the key that makes it needless."""

    id: str
    taken: str
    remedy: str


@dataclass(frozen=True)
class Credit:
    """A less cautious result that evidence earns. `words` complete "Credit is taken for"."""

    name: str
    words: str
    # What it does not show, as a sentence for the first page.
    caveat: str = ""


@dataclass(frozen=True)
class Reversal:
    """The case without an assumption: other `keys` of the spec, or other `values` of its steps.

    Expressions read the assessed case, once `working` is done. `words` opens a sentence, and
    has a pair of braces for each of the `figures`.
    """

    assumption: Assumption
    words: str
    figures: tuple[Symbol, ...] = ()
    keys: Mapping[str, Expr | Array | str | bool | None] = field(default_factory=dict)
    values: Mapping[Symbol, Expr] = field(default_factory=dict)
    working: tuple[Rule, ...] = ()
    # Where it arises: by a comparison or, where that would need more than the sheet has, by row.
    only_if: Comparison | None = None
    only_in: Mask | None = None
    # It is worse for some flaws and better for others, so it is tried both ways.
    may_help: bool = False
    # Reversals that share this exclude each other, as do those of one assumption.
    one_of: str = ""
    # The `keys` give another flaw, whose sizes follow from those of the assessed one.
    changes_the_flaw: bool = False
    # It takes this credit away. The result without that is shown, though the user confirms it.
    credit: Credit | None = None
    # Of a chain: by the place of each stage that makes the assumption, its sheet and its reversal.
    in_stages: Mapping[str, tuple[Worksheet, Reversal]] = field(default_factory=dict)

    def where_it_arises(self, sheet: Worksheet) -> Mask:
        """A condition that cannot be decided counts as met."""
        if self.only_in is not None:
            return self.only_in
        if self.only_if is None:
            return np.ones(sheet.size, dtype=bool)
        holds, decided = compare(self.only_if, self.worked_on(sheet, {}))
        return np.broadcast_to(holds | ~decided, sheet.size)

    def worked_on(self, sheet: Worksheet, replaced: Mapping[Symbol, Array]) -> Values:
        """The sheet's values after the replacements, with those that its `working` gives."""
        own = {rule.symbol.name for rule in self.working}
        read = symbols_in(*self.values.values())
        for rule in self.working:
            read |= rule.operands
        others = [symbol for name, symbol in read.items() if name not in own]
        sheet.need(*others)
        known = sheet.values | {symbol.name: values for symbol, values in replaced.items()}
        for symbol in others:
            for line in sheet.scenario.leading_to(symbol, replaced):
                known[line.name] = line.rule.compute(known)
        for rule in self.working:
            if rule.symbol not in sheet.scenario:
                known[rule.symbol.name] = rule.compute(known)
        return known
