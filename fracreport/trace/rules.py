"""The ways in which a step gets its value: a formula, a look-up or the root of an equation."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, InitVar, dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from .algebra import drop_factor, drop_terms, isolate
from .checks import Check
from .evaluation import Array, Values, as_array, compare, evaluate
from .expression import Comparison, Expr, Operand, Symbol, as_expr, substitute, symbols_in
from .sources import Source, Verification
from .steps import Table

_BISECTIONS = 64


@dataclass(frozen=True, eq=False)
class Rule(ABC):
    symbol: Symbol
    _: KW_ONLY
    source: Source
    title: str = ""
    valid_for: tuple[Check, ...] = ()
    note: str = ""
    # Declared as `verified` and read as `verification`, so that `replace` does not copy it: the
    # test of a formula may never run one that is derived from it.
    verified: InitVar[Verification | None] = None
    verification: Verification | None = field(init=False)
    # The form that it had before any renaming, under which the catalogue lists it.
    renamed_from: Rule | None = field(default=None, repr=False)

    def __post_init__(self, verified: Verification | None) -> None:
        object.__setattr__(self, "verification", verified)

    @property
    def heading(self) -> str:
        return self.title or self.symbol.meaning

    @cached_property
    def operands(self) -> dict[str, Symbol]:
        return self._operands()

    @abstractmethod
    def _operands(self) -> dict[str, Symbol]: ...

    @abstractmethod
    def compute(self, values: Values) -> Array: ...

    @property
    def cited(self) -> dict[str, Symbol]:
        """The operands to which its printed step refers."""
        return self.operands

    @property
    def breadth(self) -> int:
        """How many trials of other steps it makes at once, for each case."""
        return 1

    def for_a_verdict(self) -> Self:
        """A quicker form, whose value may differ but never so as to change a verdict."""
        return self

    def past_its_limits(self) -> Self:
        """A form that is the same within its range, and goes on smoothly a little beyond it.

        It is for trials only, which a check that cannot be waived makes invalid out there.
        """
        return self

    def operands_used(self, values: Values) -> dict[str, Symbol]:
        """For a single case: the operands on which its value rests."""
        return self.operands

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        """The same rule between other symbols."""
        return self._renamed(names)

    def _renamed(self, names: Mapping[str, Symbol], **own: Any) -> Self:
        return replace(
            self,
            symbol=names.get(self.symbol.name, self.symbol),
            valid_for=tuple(check.renamed(names) for check in self.valid_for),
            renamed_from=self.renamed_from or self,
            **own,
        )


@dataclass(frozen=True)
class Branch:
    """Taken when its condition is the first that holds. The last has no condition."""

    condition: Comparison | None
    expression: Expr
    source: Source | None = None
    note: str = ""
    edge: bool = False


def when(
    condition: Comparison, expression: Operand, source: Source | None = None, note: str = ""
) -> Branch:
    return Branch(condition, as_expr(expression), source, note)


def at_edge(
    condition: Comparison, expression: Operand, source: Source | None = None, note: str = ""
) -> Branch:
    """A branch for the edge of a formula's range. Adding one costs other cases no review tick."""
    return replace(when(condition, expression, source, note), edge=True)


def otherwise(expression: Operand, source: Source | None = None, note: str = "") -> Branch:
    return Branch(None, as_expr(expression), source, note)


@dataclass(frozen=True, eq=False)
class Formula(Rule):
    body: Expr | tuple[Branch, ...]

    def __post_init__(self, verified: Verification | None) -> None:
        super().__post_init__(verified)
        *guarded, last = self.branches
        if last.condition is not None or any(branch.condition is None for branch in guarded):
            raise ValueError(f"{self.symbol.name}: the last branch, alone, must be otherwise()")

    @cached_property
    def branches(self) -> tuple[Branch, ...]:
        return (Branch(None, self.body),) if isinstance(self.body, Expr) else self.body

    def _operands(self) -> dict[str, Symbol]:
        parts = (part for branch in self.branches for part in (branch.condition, branch.expression))
        return symbols_in(*(part for part in parts if part is not None))

    def compute(self, values: Values) -> Array:
        *guarded, last = self.branches
        result = evaluate(last.expression, values)
        for branch in reversed(guarded):
            assert branch.condition is not None
            holds, decided = compare(branch.condition, values)
            if np.count_nonzero(holds):
                result = np.where(holds, evaluate(branch.expression, values), result)
            if np.count_nonzero(decided) < decided.size:
                result = np.where(decided, result, np.nan)
        return result

    def branch_taken(self, values: Values) -> int:
        """For a single case."""
        return next(
            index
            for index, branch in enumerate(self.branches)
            if branch.condition is None or compare(branch.condition, values)[0].all()
        )

    def operands_used(self, values: Values) -> dict[str, Symbol]:
        tried = self.branches[: self.branch_taken(values) + 1]
        conditions = (branch.condition for branch in tried if branch.condition is not None)
        return symbols_in(*conditions, tried[-1].expression)

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        branches = tuple(
            Branch(
                None if branch.condition is None else branch.condition.substitute(names),
                substitute(branch.expression, names),
                branch.source,
                branch.note,
                branch.edge,
            )
            for branch in self.branches
        )
        return self._renamed(names, body=branches)

    def solved_for(self, unknown: Symbol, title: str = "") -> Formula:
        (branch,) = self.branches
        body = isolate(unknown, branch.expression, self.symbol)
        source = self.source.remarked("rearranged")
        return replace(
            self, symbol=unknown, body=body, title=title, source=source, renamed_from=None
        )

    def without(self, zero: Symbol) -> Formula:
        """The formula for a problem in which a quantity does not arise."""
        branches = (replace(b, expression=drop_terms(b.expression, zero)) for b in self.branches)
        return replace(self, body=tuple(branches))

    def without_factor(self, one: Symbol) -> Formula:
        """Likewise, for a factor that does not arise."""
        branches = (replace(b, expression=drop_factor(b.expression, one)) for b in self.branches)
        return replace(self, body=tuple(branches))


@dataclass(frozen=True, eq=False)
class Lookup(Rule):
    """A value from data. `function` gives NaN off the data; `entries` shows what it used."""

    arguments: tuple[Symbol, ...]
    function: Callable[..., Array | float]
    entries: Callable[..., Table] | None

    def _operands(self) -> dict[str, Symbol]:
        return symbols_in(*self.arguments)

    def compute(self, values: Values) -> Array:
        arguments = np.broadcast_arrays(*(values[symbol.name] for symbol in self.arguments))
        with np.errstate(all="ignore"):
            result = as_array(self.function(*arguments))
        for argument in arguments:
            result = np.where(np.isnan(argument), np.nan, result)
        return result

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        arguments = tuple(names.get(symbol.name, symbol) for symbol in self.arguments)
        return replace(super().renamed(names), arguments=arguments)


@dataclass(frozen=True, eq=False)
class Interpolated(Lookup):
    """From a `column` of one of the program's own tables, which a workbook can hold too.

    Its function takes each argument as it is, with one element or many, and keeps NaN as NaN.
    """

    table: str
    column: str
    continued: Callable[..., Array]

    def past_its_limits(self) -> Self:
        return replace(self, function=self.continued)

    def compute(self, values: Values) -> Array:
        return as_array(self.function(*(values[symbol.name] for symbol in self.arguments)))


def listed_lookup(
    symbol: Symbol, how: str, *, source: Source, verified: Verification | None = None
) -> Lookup:
    """Stands in the catalogue for a look-up that a procedure builds round the user's data."""
    return Lookup(symbol, (), lambda: np.nan, None, source=source, note=how, verified=verified)


@dataclass(frozen=True, eq=False)
class Trials(Rule):
    """A rule that tries many values of a variable.

    The formulas of `where` are worked in order at each of them, and their symbols mean nothing
    outside this rule. Their ranges are not checked: put those in `valid_for` of the rule itself.
    """

    _: KW_ONLY
    where: tuple[Formula, ...] = ()

    def __post_init__(self, verified: Verification | None) -> None:
        super().__post_init__(verified)
        if any(len(formula.branches) > 1 for formula in self.where):
            raise ValueError(f"{self.symbol.name}: a formula under `where` cannot be piecewise")

    def completed(self, values: Values) -> Values:
        """With the values of `where` added."""
        known = dict(values)
        for formula in self.where:
            known[formula.symbol.name] = formula.compute(known)
        return known

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        where = tuple(formula.renamed(names) for formula in self.where)
        return replace(super().renamed(names), where=where)

    def _outside(self, variable: Symbol, *nodes: Expr | Comparison) -> dict[str, Symbol]:
        """What the nodes and `where` read from earlier steps."""
        read = symbols_in(*nodes, *(formula.branches[0].expression for formula in self.where))
        return self._without_locals(read, variable)

    def _without_locals(self, names: Mapping[str, Symbol], *more: Symbol) -> dict[str, Symbol]:
        local = symbols_in(*more, *(formula.symbol for formula in self.where))
        return {name: symbol for name, symbol in names.items() if name not in local}


@dataclass(frozen=True, eq=False)
class Root(Trials):
    """The value of `symbol` in a bracket that satisfies an equation; NaN if there is none.

    The bracket is halved or, where the equation is `smooth`, closed in far fewer trials.
    """

    equation: Comparison
    bracket: tuple[Expr, Expr]
    smooth: bool = False

    def _operands(self) -> dict[str, Symbol]:
        return self._outside(self.symbol, self.equation, *self.bracket)

    @cached_property
    def _excess(self) -> Expr:
        """One tree for all trials, so that it is compiled once."""
        left, right = self.equation.terms
        return left - right

    def compute(self, values: Values) -> Array:
        known = {name: values[name] for name in self.operands}

        def sign(trial: Array) -> Array:
            return np.sign(
                evaluate(self._excess, self.completed({**known, self.symbol.name: trial}))
            )

        low, high = (evaluate(end, values) for end in self.bracket)
        if self.smooth:
            return self._interpolated(low, high, known)
        low_sign = sign(low)
        found = low_sign * sign(high) <= 0
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            middle_sign = sign(middle)
            found = found & ~np.isnan(middle_sign)
            beyond = middle_sign * low_sign > 0
            low, high = np.where(beyond, middle, low), np.where(beyond, high, middle)
        return np.where(found, np.where(low_sign == 0, low, high), np.nan)

    def _interpolated(self, low: Array, high: Array, known: Values) -> Array:
        from scipy.optimize.elementwise import find_root

        def excess(*trial: Array) -> Array:
            values = dict(zip((self.symbol.name, *known), trial, strict=True))
            return evaluate(self._excess, self.completed(values))

        with np.errstate(all="ignore"):
            found = find_root(excess, (low, high), args=tuple(known.values()))
        return np.where(found.success, found.x, np.nan)

    def renamed(self, names: Mapping[str, Symbol]) -> Self:
        names = self._without_locals(names)
        low, high = (substitute(end, names) for end in self.bracket)
        equation = self.equation.substitute(names)
        return replace(super().renamed(names), equation=equation, bracket=(low, high))


def computed(rules: Iterable[Rule], given: Values) -> dict[str, Array]:
    """The values after each rule in turn, off any sheet: no range is checked."""
    values = dict(given)
    for rule in rules:
        values[rule.symbol.name] = rule.compute(values)
    return values
