"""The trace of one case as plain, frozen data. `None` fields are left out of the JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

CheckKind = Literal["validity", "advice", "criterion"]


@dataclass(frozen=True)
class Origin:
    """An input as the user typed it, and where. A default has no file."""

    key: str
    typed: str
    file: str | None = None
    line: int | None = None
    # Of a setting: its name in words, and the choice that was understood.
    label: str | None = None
    words: str | None = None

    def __str__(self) -> str:
        if self.file is None:
            return "Default"
        return f"{self.file}, line {self.line}" if self.line else self.file


@dataclass(frozen=True)
class Table:
    """Printed cells. Headings are the program's words; cells may hold the user's."""

    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    marked: tuple[int, ...] = ()
    title: str | None = None
    note: str | None = None


@dataclass(frozen=True)
class Statement:
    """A comparison with the value of each of its sides. A side that is NaN is `?`.

    An `edge` only asks whether the case is at the edge of a formula's range.
    """

    expression: str
    sides: tuple[str, ...]
    operands: Mapping[str, str]
    holds: bool
    edge: bool | None = None


@dataclass(frozen=True)
class Alternative:
    """One branch of a piecewise formula; the last has no condition."""

    expression: str
    condition: str | None = None


@dataclass(frozen=True)
class Choice:
    """Why a piecewise formula took its branch."""

    taken: int
    because: tuple[Statement, ...]
    branches: tuple[Alternative, ...]
    operands: Mapping[str, str]


@dataclass(frozen=True)
class Definition:
    """A quantity that exists only inside one step. Only at a root has it one value."""

    name: str
    symbol: str
    meaning: str
    unit: str
    reference: str
    expression: str
    printed: str | None = None


@dataclass(frozen=True)
class Integration:
    """`variable` is a name in the integrand; `symbol` is how it is displayed."""

    integrand: str
    variable: str
    symbol: str
    meaning: str
    lower: str
    upper: str


@dataclass(frozen=True)
class Tabulated:
    """Where a look-up stands in the program's own tables. `arguments` are names of steps."""

    table: str
    column: str
    arguments: tuple[str, ...]


@dataclass(frozen=True)
class Step:
    id: str
    name: str
    kind: Literal["input", "formula", "lookup", "solved"]
    symbol: str
    meaning: str
    title: str
    section: str
    value: float
    unit: str
    printed: str
    reference: str
    operands: Mapping[str, str] = field(default_factory=dict)
    expression: str | None = None
    substituted: str | None = None
    numbers: Mapping[str, str] | None = None
    choice: Choice | None = None
    equation: Statement | None = None
    integral: Integration | None = None
    where: tuple[Definition, ...] | None = None
    table: Table | None = None
    origin: Origin | None = None
    note: str | None = None
    # Of an input: the least and the most that a spec may give.
    bounds: tuple[float, float] | None = None
    # In the document. Steps that are the same in several results share one.
    number: int | None = None
    # The id of the step whose formula this one works again, in other circumstances.
    repeats: str | None = None
    # The value with its unit, as `document.units` asks, if that is another.
    also: str | None = None
    tabulated: Tabulated | None = None

    @property
    def branches(self) -> tuple[Alternative, ...]:
        """Of a formula, all of them; of any other step, none."""
        single = (Alternative(self.expression),) if self.expression else ()
        return self.choice.branches if self.choice else single

    @property
    def searched(self) -> bool:
        """Found by running the whole procedure on trial values."""
        return self.kind == "solved" and not (self.equation or self.integral)

    @property
    def uses(self) -> list[str]:
        """The ids of the steps on which this one rests, those that chose its branch included."""
        deciding = (statement.operands for statement in self.choice.because) if self.choice else ()
        ids = {id_ for operands in (self.operands, *deciding) for id_ in operands.values()}
        return sorted(ids, key=int)


@dataclass(frozen=True)
class CheckResult:
    id: str
    kind: CheckKind
    title: str
    reference: str
    passed: bool
    statement: Statement | None = None
    message: str | None = None
    waiver: str | None = None
    # The comparison with its units, as `document.units` asks, if those are others.
    also: str | None = None


@dataclass(frozen=True)
class SpareStep:
    """A step that this case did not need, but other inputs might. A look-up has no branches."""

    name: str
    symbol: str
    title: str
    unit: str
    reference: str
    branches: tuple[Alternative, ...]


@dataclass(frozen=True)
class Condition:
    """A check that bears on the verdict, whether or not this case called for it."""

    id: str
    kind: CheckKind
    title: str
    reference: str
    waived: bool
    expression: str | None = None
    only_if: str | None = None
