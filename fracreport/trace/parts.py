"""A part of the graph as a function, and steps whose values come from running it many times.

An integration, a sum over cycles or a maximum runs some steps at other values of a few symbols.
Its result is a step like any other: it reads all that they read, so searches pass through it.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, Self, TypeVar

import numpy as np

from .checks import Check
from .evaluation import Array, Values
from .expression import Symbol, symbols_in
from .graph import Line, following, leading_to
from .rules import Lookup, Rule, computed
from .sources import Source
from .steps import Table

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Part:
    """The `lines` that follow from the `varied` symbols, and any `checks` to be made on them."""

    varied: tuple[Symbol, ...]
    lines: tuple[Line, ...]
    checks: tuple[Check, ...] = ()
    # What is read from it afterwards, whether or not that follows from the `varied` symbols.
    results: tuple[Symbol, ...] = ()

    @classmethod
    def of(
        cls,
        lines: Iterable[Line],
        varied: Collection[Symbol],
        *,
        holding: Collection[Symbol] = (),
        checks: tuple[Check, ...] = (),
    ) -> Part:
        return cls(tuple(varied), tuple(following(lines, varied, holding)), checks)

    def leading_to(self, targets: Iterable[Symbol]) -> Part:
        return Part(self.varied, tuple(leading_to(self.lines, targets)))

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(line.rule for line in self.lines)

    @cached_property
    def arguments(self) -> tuple[Symbol, ...]:
        """The varied symbols, and all else that it reads but does not work out."""
        readers: list[Rule | Check] = [*self.rules, *self.checks]
        read = [symbol for reader in readers for symbol in reader.operands.values()]
        worked = {rule.symbol for rule in self.rules}
        return tuple(
            one for one in dict.fromkeys([*self.varied, *read, *self.results]) if one not in worked
        )

    def completed(self, values: Values) -> Values:
        """`values` has the arguments. With those of its own steps added."""
        return computed(self.rules, values)


@dataclass(frozen=True, eq=False)
class Run(Generic[Result]):
    """One computation from the values of its `arguments`, which several steps may read."""

    arguments: tuple[Symbol, ...]
    function: Callable[[Values], Result]
    # Those that only some branch reads. Where it is not taken they may be NaN, which does no harm.
    spare: Collection[Symbol] = ()
    # It stops as soon as the verdict is known.
    for_a_verdict: Run[Result] | None = None
    breadth: int = 1
    # Each of its steps is asked in turn, with the very same arrays.
    _latest: list[tuple[Sequence[Array], Result]] = field(default_factory=list)

    def result(self, values: Values) -> Result:
        return self._result_of([values[argument.name] for argument in self.arguments])

    def step(
        self,
        symbol: Symbol,
        pick: Callable[[Result], Array],
        *,
        source: Source,
        note: str = "",
        after: Symbol | None = None,
        table: Callable[[Result], Table] | None = None,
    ) -> Lookup:
        """`after` is an earlier step of this run. The printed step then refers to that alone."""
        count = len(self.arguments)

        def value(*arrays: Array) -> Array:
            return pick(self._result_of(arrays[:count]))

        def value_for_a_verdict(*arrays: Array) -> Array:
            return pick((self.for_a_verdict or self)._result_of(arrays[:count]))

        def entries(*numbers: float) -> Table:
            assert table is not None
            return table(self._result_of([np.array([number]) for number in numbers[:count]]))

        if after is None:
            arguments = shown = self.arguments
            needed = tuple(one for one in arguments if one not in self.spare)
        else:
            arguments = (*self.arguments, after)
            shown = needed = (after,)
        return FromARun(
            symbol,
            arguments,
            value,
            table and entries,
            shown,
            needed,
            value_for_a_verdict,
            self.breadth,
            source=source,
            note=note,
        )

    def _result_of(self, arrays: Sequence[Array]) -> Result:
        for known, result in self._latest:
            if all(one is other for one, other in zip(known, arrays, strict=True)):
                return result
        names = (argument.name for argument in self.arguments)
        result = self.function(dict(zip(names, arrays, strict=True)))
        self._latest[:] = [(arrays, result)]
        return result


@dataclass(frozen=True, eq=False)
class FromARun(Lookup):
    """The run itself makes NaN of what has no value, since only it knows which branches count."""

    shown: tuple[Symbol, ...]
    needed: tuple[Symbol, ...]
    quicker: Callable[..., Array]
    trials_at_once: int

    @property
    def breadth(self) -> int:
        return self.trials_at_once

    def for_a_verdict(self) -> Self:
        return replace(self, function=self.quicker)

    @property
    def cited(self) -> dict[str, Symbol]:
        return symbols_in(*self.shown)

    def operands_used(self, values: Values) -> dict[str, Symbol]:
        return symbols_in(*self.needed)

    def compute(self, values: Values) -> Array:
        arrays = (values[argument.name] for argument in self.arguments)
        return np.asarray(self.function(*arrays), dtype=float)

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        shown, needed = (
            tuple(names.get(one.name, one) for one in symbols)
            for symbols in (self.shown, self.needed)
        )
        return replace(super().renamed(names), shown=shown, needed=needed)
