"""Tests that stand twice in a table, as when a block was pasted again. They would count twice."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import BadValueError
from ..tables import Heading, Table, lines_in_words

_NAMES_A_SPECIMEN = re.compile(
    r"((specimen|sample|test|probe|proben|eprouvette) ?)?(id|no|nr|number|name|code|mark|ref)?"
)
# So many different results in the same order are no chance.
_RUN = 4


def refuse_repeated_tests(table: Table, rows: Sequence[int], results: Sequence[Heading]) -> None:
    repeats = _by_name(table, rows) or _by_run(table, rows, results)
    if repeats:
        again, first = (
            lines_in_words([table.lines[row] for row in one])
            for one in zip(*repeats.items(), strict=True)
        )
        raise BadValueError(
            f"The tests on {again} repeat those on {first}, and would count twice.",
            "Remove the repeats.",
            table.lines[next(iter(repeats))],
        )


def _by_name(table: Table, rows: Sequence[int]) -> dict[int, int]:
    """By row, the earlier one that is the same in every cell, where each specimen has a name."""
    first: dict[tuple[str, ...], int] = {}
    earlier = {
        row: first.setdefault(tuple(table.text(row, one) for one in table.headings), row)
        for row in rows
    }
    repeats = {row: other for row, other in earlier.items() if other != row}
    for heading in table.headings if repeats else ():
        names = {table.text(row, heading) for row in first.values()} - {""}
        is_a_name = heading.words and _NAMES_A_SPECIMEN.fullmatch(heading.words)
        if is_a_name and len(names) == len(first) > 1:
            return repeats
    # The whole table twice over.
    return repeats if len(repeats) >= len(first) > 2 and _in_order(repeats, rows) else {}


def _in_order(repeats: dict[int, int], rows: Sequence[int]) -> bool:
    originals = [row for row in rows if row not in repeats]
    return list(repeats.values())[: len(originals)] == originals and min(repeats) > originals[-1]


def _by_run(table: Table, rows: Sequence[int], results: Sequence[Heading]) -> dict[int, int]:
    """The specimens may have been numbered on."""
    values = [tuple(table.text(row, one) for one in results) for row in rows]
    first: dict[tuple[tuple[str, ...], ...], int] = {}
    repeats: dict[int, int] = {}
    for at in range(len(rows) - _RUN + 1):
        run = tuple(values[at : at + _RUN])
        start = first.setdefault(run, at)
        # Whole numbers of few digits do meet by chance in a long table.
        is_telling = len(set(run)) == _RUN and (len(rows) < 100 or len(str(run[0][0])) > 3)
        if is_telling and start + _RUN <= at:
            repeats |= {rows[at + step]: rows[start + step] for step in range(_RUN)}
    return repeats
