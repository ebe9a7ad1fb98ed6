"""A procedure in other circumstances: under other loads, as another flaw, or in another stage."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..spec.inputs import Inputs, Supposition
from ..trace import Array, Origin, Symbol
from ..trace.scopes import Naming, Scope
from .factors import ON_SIZE_KEYS, TOLERANCES
from .sheet import Worksheet


class InnerSheet(Worksheet):
    """The inside of a scope, where a procedure writes with its plain names.

    Its inputs are the `outer` sheet's, but for other `keys`, of which `None` removes one. Those
    that are `bound` are steps of the outer sheet, and so follow any search there.
    """

    def __init__(
        self,
        outer: Worksheet,
        keys: Mapping[str, Any],
        bound: Mapping[Symbol, Symbol],
        inputs: Inputs | None = None,
    ) -> None:
        """A stage has `inputs` of its own."""
        inputs = inputs or outer.inputs
        known = inputs.spec.vocabulary.input_keys
        bound = {size: size for size in outer.found_sizes if known[size] not in keys} | dict(bound)
        steps = {known[one]: outer[step] for one, step in bound.items() if one in known}
        if any(size in bound for size in TOLERANCES):
            # Sizes that are bound have had their tolerances and their factor.
            keys = {**keys, **dict.fromkeys(ON_SIZE_KEYS)}
        super().__init__(inputs.supposing(np.arange(outer.size), Supposition({**keys, **steps})))
        self.outer, self.bound = outer, bound

    def give(
        self, symbol: Symbol, values: Array | float, origin: Callable[[int], Origin], note: str = ""
    ) -> None:
        if symbol in self.bound:
            values = self.outer.values[self.bound[symbol].name]
        super().give(symbol, values, origin, note)

    def outer_scope(self, naming: Naming, also: Mapping[Symbol, Symbol] | None = None) -> Scope:
        """In which the outer sheet can work these steps, with any other operands `also`."""
        moved = {one: step for one, step in self.bound.items() if step != one}
        return self.outer.scope(naming, {**moved, **(also or {})})

    def pass_on_inputs(self) -> None:
        """Those that only this procedure reads."""
        for given in self.givens:
            if given.symbol not in self.outer and given.symbol not in self.bound:
                values = self.values[given.symbol.name]
                self.outer.give(given.symbol, values, given.origin, given.note)

    def pass_on_refusals(self) -> None:
        """Not if the outer sheet has its own, which these would only repeat."""
        outer, own = self.outer.inputs.refusals, self.inputs.refusals
        if not (outer.of_spec or outer.of_cases):
            outer.of_spec += own.of_spec
            outer.of_cases |= own.of_cases


@contextmanager
def within(
    outer: Worksheet,
    keys: Mapping[str, Any],
    bound: Mapping[Symbol, Symbol],
    *,
    passes_inputs: bool = True,
) -> Iterator[InnerSheet]:
    """At the end, the outer sheet has any refusal, and as a rule every input that was read."""
    inner = InnerSheet(outer, keys, bound)
    try:
        yield inner
    finally:
        inner.pass_on_refusals()
    if passes_inputs:
        inner.pass_on_inputs()
