"""The table of every numbered equation, and whether the catalogue bears it out."""

from __future__ import annotations

import csv
import string
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .citations import Entry
from .sources import NUMBERING, SOURCES

_PACKAGE = Path(__file__).parent.parent

IN_USE = {
    "implemented": "Implemented",
    # The catalogue lists what an assessment runs, and the command `weibull` is no part of that.
    "in-weibull": "Implemented, outside the catalogue",
    "borrowed": "Implemented from Newman and Raju, whom he quotes",
}
NOT_IN_USE = {
    "derivation": "A step of a derivation",
    "repeat": "A repeat",
    "lost": "Lost in our copy",
    "not-used": "Not used",
}
STANDINGS = IN_USE | NOT_IN_USE


@dataclass(frozen=True)
class Row:
    """As `equations.csv` has it. `step` is a formula's name or a check's id.

    For an equation `in-weibull` it is a module, and for one that is `borrowed`, `module:name`.
    """

    source: str
    number: str
    gives: str
    standing: str
    step: str
    remark: str

    @property
    def label(self) -> str:
        return f"{SOURCES[self.source].name} ({self.number})"


@dataclass(frozen=True)
class Equation:
    """A row, with what the catalogue says of its step."""

    source: str
    number: str
    gives: str
    standing: str
    remark: str
    file: str | None = None
    step: str | None = None
    title: str | None = None
    test: str | None = None


def table_rows() -> list[Row]:
    with Path(__file__).with_name("equations.csv").open(encoding="utf-8", newline="") as file:
        return [Row(**row) for row in csv.DictReader(file)]


def equation_of(row: Row, entries: Sequence[Entry]) -> Equation:
    head = (SOURCES[row.source].name, row.number, row.gives, row.standing, row.remark)
    if row.standing == "in-weibull":
        return Equation(*head, _file_of(row.step))
    named = _named(row, entries)
    if not named:
        return Equation(*head)
    # A formula is often declared again for another use. The first that has a test stands for all.
    entry = next((one for one in named if one.test), named[0])
    return Equation(*head, _file_of(entry.module), entry.name, entry.title, entry.test)


def faults_of(rows: Sequence[Row], entries: Sequence[Entry]) -> list[str]:
    faults = [*_faults_of_numbering(rows), *_unlisted(rows, entries)]
    for row in rows:
        faults += (f"{row.label} {fault}." for fault in _faults_of_row(row, entries))
    return faults


def _faults_of_numbering(rows: Sequence[Row]) -> Iterator[str]:
    for source, numbers in NUMBERING.items():
        name = SOURCES[source].name
        listed = Counter(row.number for row in rows if row.source == source)
        yield from (f"{name} ({one}) has no row." for one in numbers if one not in listed)
        for number, count in listed.items():
            if number not in numbers:
                yield f"{name} ({number}) has a row, but the source has no such equation."
            elif count > 1:
                yield f"{name} ({number}) has more than one row."


def _unlisted(rows: Sequence[Row], entries: Sequence[Entry]) -> Iterator[str]:
    listed = {(row.source, number) for row in rows for number in (row.number, _whole(row.number))}
    for entry in entries:
        for source, number in sorted(entry.cites - listed):
            yield f"`{entry.name}` cites {SOURCES[source].name} ({number}), which has no row."


def _faults_of_row(row: Row, entries: Sequence[Entry]) -> Iterator[str]:
    citing = [one for one in entries if (row.source, row.number) in one.cites]
    formulas = [one.name for one in citing if not one.is_check]
    if row.standing not in STANDINGS:
        yield f"has the unknown standing “{row.standing}”"
    elif row.standing != "implemented" and formulas:
        yield f"is listed as “{row.standing}”, but the formula `{formulas[0]}` cites it"
    elif row.standing == "in-weibull":
        path = _PACKAGE / _file_of(row.step)
        if not path.is_file() or f"({row.number})" not in path.read_text(encoding="utf-8"):
            yield f"is said to be in `{row.step}`, which does not cite it"
    elif row.standing in IN_USE or row.step:
        if not _named(row, entries):
            yield f"is said to be `{row.step}`, but the catalogue has no such step for it"
    elif citing:
        yield f"is cited by the check `{citing[0].name}`, which its row does not name"
    if row.standing in NOT_IN_USE and not row.remark:
        yield "is not implemented, and its row does not say why"


def _named(row: Row, entries: Sequence[Entry]) -> list[Entry]:
    if row.standing == "borrowed":
        return [one for one in entries if f"{one.module}:{one.name}" == row.step]
    cited = {number for one in entries for source, number in one.cites if source == row.source}
    whole = _whole(row.number)
    # A citation of the whole, such as (15), serves for a part only if no part is cited by itself.
    by_parts = any(number != whole and _whole(number) == whole for number in cited)
    number = row.number if by_parts else whole
    return [one for one in entries if one.name == row.step and (row.source, number) in one.cites]


def _whole(number: str) -> str:
    return number.rstrip(string.ascii_lowercase)


def _file_of(module: str) -> str:
    return f"{module.replace('.', '/')}.py"
