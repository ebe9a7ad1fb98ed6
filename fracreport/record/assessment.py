"""What holds for all cases of an assessment: its summary, its listing, and what to order."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from ..trace.steps import Table
from .figures import Plot
from .result import Result
from .units import Shown

_SHOWN_CHARACTERS = 40
_PLAIN_NUMBER = re.compile(r"[-−]?(0|[1-9]\d*(\xa0\d{3})*)(\.\d+)?")


@dataclass(frozen=True)
class Listing:
    """Of a table of cases: which of its rows are assessed, and the cells that go with each case."""

    headings: tuple[str, ...]
    cells: Mapping[str, tuple[str, ...]]
    selection: str | None = None

    def of(self, case: str) -> tuple[str, ...]:
        return self.cells.get(case, ())

    def shown(self, case: str) -> tuple[str, ...]:
        """Cut to the width of a column on a page."""
        return tuple(map(cut_short, self.of(case)))


def cut_short(text: str, most: int = _SHOWN_CHARACTERS) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def number_or_text(cell: str) -> float | str:
    """A printed cell of a table, for a workbook or a DataFrame."""
    if _PLAIN_NUMBER.fullmatch(cell):
        return float(cell.replace("−", "-").replace("\xa0", ""))
    return cell


NO_LISTING = Listing((), {})


@dataclass(frozen=True)
class Column:
    """A value that the summary of an assessment shows for each case."""

    key: str
    symbol: str
    unit: str
    meaning: str
    # The side to which printing rounds, so that it never flatters.
    rounding: Literal["nearest", "down", "up"] = "nearest"


@dataclass(frozen=True)
class Given:
    """An input that a table of cases shows: in working units or in words, for each case in turn."""

    key: str
    meaning: str
    unit: str
    values: tuple[float | str | None, ...]


@dataclass(frozen=True)
class Order:
    """What to buy, so that every case of an assessment holds. Numbers are in working units.

    One that is `withheld` has no clauses and no figures, and its notes say why.
    """

    status: Literal["complete", "in doubt", "withheld"]
    title: str
    # For the supplier, and then for the buyer.
    clauses: tuple[str, ...]
    notes: tuple[str, ...]
    governing: str | None = None
    ctod: float | None = None
    mean_ctod: float | None = None
    temperature: float | None = None
    tests: int | None = None

    @classmethod
    def withheld(cls, *notes: str) -> Order:
        return cls("withheld", "No purchase order can be written", (), notes)

    @property
    def text(self) -> str:
        return " ".join([f"{self.title}.", *self.clauses, *self.notes])


@dataclass(frozen=True)
class DigList:
    """The decision on a listing. Its printed tables are among the assessment's, and may be cut."""

    actions: tuple[str, ...]
    # The ids of the assessments whose lives give its dates.
    lives: tuple[str, ...]
    # With a row for every case.
    whole: Table
    title: str = "What to dig, and when"


@dataclass(frozen=True)
class Assessment:
    """`title` is the method's, with its options. `heading` is the title that the author gave."""

    id: str
    method: str
    title: str
    description: tuple[str, ...]
    not_covered: tuple[str, ...]
    screening: bool
    columns: tuple[Column, ...]
    margin: Column
    margin_on: str
    governing: str
    worked: tuple[str, ...]
    plots: tuple[Plot, ...] = ()
    # The keys of the values on which someone will act.
    answers: tuple[str, ...] | None = None
    heading: str | None = None
    # The flaw's sizes, wall and side, and any other number that the cases give.
    given: tuple[Given, ...] | None = None
    # By key of the spec, the unit in which it was typed.
    typed_units: Mapping[str, Shown] | None = None
    order: Order | None = None
    # Of all cases together. Each has its own title, and is made in the units in which it is
    # printed, since converting a rounded cell could put it on the unsafe side.
    tables: tuple[Table, ...] | None = None
    digs: DigList | None = None

    @property
    def all_tables(self) -> tuple[Table, ...]:
        """With one that no page prints."""
        return (*(self.tables or ()), *([self.digs.whole] if self.digs else []))


class AssessedCases(Protocol):
    """The parts of a `Record` from which its table of results is made."""

    @property
    def assessments(self) -> tuple[Assessment, ...]: ...

    @property
    def results(self) -> tuple[Result, ...]: ...

    @property
    def listing(self) -> Listing | None: ...
