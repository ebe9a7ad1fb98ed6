"""The name and the values that each row of a table of cases gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...trace.evaluation import Array
from .. import units
from ..cases import ABSENT, NUMBER, CaseColumn
from ..document.spelling import ASKED
from ..kinds import (
    Entry,
    Quantity,
    Section,
    Single,
    Text,
)
from ..tables import (
    Cell,
    Heading,
    Reader,
    Table,
)
from .columns import CaseColumns
from .keys import DEPTH, NAME

NAME_KIND = Text(60)
_SHARE = Quantity(units.WALL_SHARE, 1e-4, 1, "Give the depth as a percentage of the wall.")
Faults = dict[int, list[Problem]]


def case_names(table: Table, columns: CaseColumns, faults: Faults) -> tuple[list[str], int]:
    """With how many repeat. A row with no name of its own is called by its line."""
    names: dict[str, int] = {}
    repeats = 0
    for heading in columns.name:
        table.calculated(heading)
    if len(columns.name) == 1 and (plain := _plain_names(table.cells(columns.name[0]))):
        return plain, 0
    for row, line in enumerate(table.lines):
        name = " / ".join(filter(None, [table.text(row, heading) for heading in columns.name]))
        try:
            if not (name.isalnum() and len(name) < NAME_KIND.longest):
                name = NAME_KIND.parse(name)
            if name in names and columns.name_is_made:
                name, repeats = f"{name} (line {line})", repeats + 1
            elif name in names:
                option = table.spelling.pairs("columns", {NAME: table.address(columns.name[0])})
                raise BadValueError(
                    f"{quoted(name)} is already used on line {names[name]}.",
                    f"Give each case a name of its own, or have the line added by {option}.",
                )
        except BadValueError as error:
            faults[row].append(error.at(table.place(row, columns.name[0])))
            name = f"{name} (line {line})" if name in names else ""
        name = name or f"line {line}"
        while name in names:
            name += "*"
        names[name] = line
    return list(names), repeats


def _plain_names(cells: Sequence[Cell]) -> list[str]:
    """The quick way for a long table: none, unless all are unlike and need no tidying."""
    names = [c for c in cells if isinstance(c, str) and c.isalnum() and len(c) < NAME_KIND.longest]
    return names if len(set(names)) == len(cells) else []


def case_column(
    reader: Reader, heading: Heading, key: str, kind: Single, faults: Faults
) -> CaseColumn:
    table = reader.table
    if not isinstance(kind, Quantity):
        table.calculated(heading)
        return _column_of_words(table, heading, kind, faults)
    aliases = key.rpartition(".")[2], key
    stated = table.stated_unit(heading, *aliases)
    of_wall = key == DEPTH and is_share(table, heading, stated)
    column = reader.column(key, heading, _SHARE if of_wall else kind, *aliases)
    unit, numbers = column.unit, column.values
    if of_wall and not stated:
        _refuse_fractions(table, heading, numbers)
    for row, problem in column.faults.items():
        faults[row].append(problem)

    def entry(row: int) -> Entry:
        number = float(numbers[row])
        typed = f"{100 * number:.10g} %" if of_wall else table.typed(row, heading, unit)
        return Entry(number, typed, table.place(row, heading))

    return CaseColumn(numbers, np.where(np.isnan(numbers), ABSENT, NUMBER), entry, of_wall)


def is_share(table: Table, heading: Heading, stated: str) -> bool:
    if unit := stated or heading.unit:
        return units.WALL_SHARE.knows(unit)
    cells = [cell for cell in table.cells(heading) if cell != ""]
    return bool(cells) and all(str(cell).endswith("%") for cell in cells)


def _refuse_fractions(table: Table, heading: Heading, shares: Array) -> None:
    """A spreadsheet that shows 35 % may export 0.35, which would be a flaw a hundredth as deep."""
    bare = shares[[not str(cell).endswith("%") for cell in table.cells(heading)]]
    if np.count_nonzero(bare <= 0.01) > np.count_nonzero(bare > 0.01):
        option = table.spelling.pairs("units", {"crack_depth": ASKED})
        raise BadValueError(
            "Most depths are 1 % or less, so these may be fractions of the wall.",
            f"If they are, head the column `depth [fraction]`; if not, state % in {option}.",
        )


def _column_of_words(table: Table, heading: Heading, kind: Single, faults: Faults) -> CaseColumn:
    """A long listing has few different words, and each is read once."""
    texts = [table.text(row, heading) for row in range(len(table.rows))]
    distinct: dict[str, Entry | None] = dict.fromkeys(texts)
    errors: dict[str, BadValueError] = {}
    for text in filter(None, distinct):
        try:
            distinct[text] = Entry(kind.parse(text), text, table.place(None, heading))
        except BadValueError as error:
            errors[text] = error
    for row, text in enumerate(texts if errors else ()):
        if text in errors:
            faults[row].append(errors[text].at(table.place(row, heading)))
    numbers = {text: number for number, text in enumerate(distinct)}
    words = CaseColumn.of(list(distinct.values())).picked(np.array([numbers[t] for t in texts]))
    return replace(
        words, entry=lambda row: replace(words.entry(row), place=table.place(row, heading))
    )


def printable(cell: Cell) -> str:
    text = f"{cell:.15g}" if isinstance(cell, float) else cell
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(text.split())


def refuse_rivals(
    table: Table, blocks: Mapping[str, Section], columns: Mapping[str, CaseColumn], faults: Faults
) -> None:
    for block, section in blocks.items():
        for group in section.exclusive:
            given = [
                columns[key].shapes != ABSENT
                for name in group
                if (key := f"{block}.{name}") in columns
            ]
            for row in np.flatnonzero(np.sum(given, axis=0) > 1).tolist():
                message = f"The row gives more than one of {', '.join(group)}."
                faults[row].append(Problem(table.place(row), message, "Keep one of them."))
