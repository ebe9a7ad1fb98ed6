"""Conditions on a calculation: limits of validity, advice and the criteria of acceptance."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .evaluation import Mask, Values, compare
from .expression import Comparison, Expr, Symbol, symbols_in
from .sources import Source
from .steps import CheckKind


@dataclass(frozen=True, eq=False)
class Check:
    """A failed `validity` check voids the result, `advice` warns, a `criterion` rejects the flaw.

    A check without a comparison states a fact about the kind of problem: a procedure
    applies it only where it fails.
    """

    id: str
    title: str
    comparison: Comparison | None
    source: Source
    kind: CheckKind = "validity"
    only_if: Comparison | None = None
    remedy: str = ""
    waivable: bool = True
    # It asks for some value of this factor, so the search that finds the factor leaves it out.
    asks_of: Symbol | None = None

    @cached_property
    def operands(self) -> dict[str, Symbol]:
        return symbols_in(*(part for part in (self.comparison, self.only_if) if part is not None))

    @property
    def in_words(self) -> str:
        """Of a limit of validity, for a sentence."""
        keeps_its_capital = self.title[1:2].isupper() or self.title[1:2] == "_"
        title = self.title if keeps_its_capital else self.title[0].lower() + self.title[1:]
        return f"the limit on the {title}" if title.startswith("range of") else f"a limit ({title})"

    def applies(self, values: Values) -> Mask:
        if self.only_if is None:
            return np.array([True])
        holds, decided = compare(self.only_if, values)
        return holds | ~decided

    def passes(self, values: Values) -> Mask:
        if self.comparison is None:
            return ~self.applies(values)
        holds = compare(self.comparison, values)[0]
        return holds if self.only_if is None else holds | ~self.applies(values)

    def renamed(self, names: Mapping[str, Expr]) -> Check:
        return replace(
            self,
            comparison=None if self.comparison is None else self.comparison.substitute(names),
            only_if=None if self.only_if is None else self.only_if.substitute(names),
        )
