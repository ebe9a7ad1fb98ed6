"""Rows that are no plain data: those whose cells have shifted, and those that sum up others."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

import numpy as np

from ...errors import Problem, quoted
from ...trace.evaluation import Array
from ..kinds import Quantity
from .cells import Cell, is_number
from .headings import Heading, plain_name
from .table import Table

_TOTALS = re.compile(
    r"(grand|sub)?(totals?|sum|summe|gesamt(summe)?|somme|σ)(value|cycles|count|features|of\w+)?"
)
_SUMMARIES = re.compile(
    r"(mean|average|avg|median|min|minimum|max|maximum|count|sd|std|stdev|stddev"
    r"|standarddeviation|mittelwert|moyenne|required|requirement|specified|criterion)"
    r"(value|required|of\w+)?"
)
_MEAN_OF_SOME = re.compile(r"(?i)(mean|average|avg|mittel\w*) ?(of |aus |\()")


def misshapen(table: Table, may_end: Heading | None = None) -> dict[int, Problem]:
    """Rows whose cells may have shifted. The column `may_end` may stop short of the others."""
    return _too_short(table, may_end) | _too_long(table)


def _too_short(table: Table, may_end: Heading | None) -> dict[int, Problem]:
    if table.separator != "space":
        return {}
    numeric = (
        one for one in reversed(table.headings) if one.unit or any(map(is_number, table.cells(one)))
    )
    last = next(numeric, None)
    needed = 0
    if last is not None:
        needed = last.index if last == may_end else last.index + 1
    message = "The row lacks a cell, and spaces do not show which."
    mend = "Fill it in, or separate the cells by tabs, semicolons or commas."
    return {
        row: Problem(table.place(row), message, mend)
        for row, cells in enumerate(table.rows)
        if len(cells) < needed
    }


def _too_long(table: Table) -> dict[int, Problem]:
    """The first column may be an index without a heading."""
    headed = {0} | {heading.index for heading in table.headings if heading.text}
    headed |= table.side_notes
    width = len(headed) if headed == set(range(len(headed))) else 0
    mend = "Look for a stray separator, or a decimal comma that is not in quotes."
    return {
        row: Problem(table.place(row), "The row has a cell under no heading.", mend)
        for row, cells in enumerate(table.rows)
        if len(cells) > width
        and any(cell != "" and index not in headed for index, cell in enumerate(cells))
    }


def totals(table: Table) -> list[int]:
    """A load case may be called Total too, but it has all its values, and none is a sum."""
    if table.turned:
        return []
    firsts = (cells[0] or next(filter(None, cells), "") for cells in table.rows)
    labelled = [
        row
        for row, first in enumerate(firsts)
        if row and isinstance(first, str) and first[:1].isalpha() and _is_a_total(first)
    ]
    if not labelled:
        return []
    others = np.setdiff1d(np.arange(len(table.rows)), labelled)
    columns = np.array([table.numbers(one, Quantity(), "")[0] for one in table.headings])
    numeric = columns[(~np.isnan(columns[:, others])).any(axis=1)]
    sums = np.nansum(numeric[:, others], axis=1)
    is_dense = (~np.isnan(numeric[:, others])).mean(axis=1) > 0.5

    def sums_up(values: Array) -> bool:
        has_a_sum = (np.isclose(values, sums, rtol=1e-3) & (sums != 0)).any()
        return bool(np.isnan(values[is_dense]).any() or (has_a_sum and others.size > 1))

    return [row for row in labelled if sums_up(numeric[:, row])]


def _is_a_total(label: str) -> bool:
    # Most labels are names, such as F12.
    return label[0] in "gGsStTΣ" and bool(_TOTALS.fullmatch(plain_name(label.partition(":")[0])))


def summing_up(table: Table, rows: Iterable[int]) -> dict[int, Problem]:
    """Those of the rows that hold a mean or the like, which must not count as data."""
    width = None if table.turned else 1
    labels = ((row, _summary_label(table.rows[row], width)) for row in rows)
    mend = "Remove it, or rename it."
    return {
        row: Problem(table.place(row), f"The row {quoted(label)} sums up others.", mend)
        for row, label in labels
        if label
    }


def _summary_label(cells: list[Cell], width: int | None) -> str:
    """Among the first `width` cells that are filled."""
    first = cells[0]
    if isinstance(first, str) and first[:1] in "AaMm" and _MEAN_OF_SOME.match(first):
        return first
    if width == 1 and isinstance(first, str) and first[-1:].isdigit():
        return ""
    for cell in islice((cell for cell in cells if cell != ""), width):
        if isinstance(cell, str) and not cell[-1].isdigit() and _is_a_summary(cell):
            return cell
    return ""


@lru_cache(maxsize=1024)
def _is_a_summary(label: str) -> bool:
    return any(words.fullmatch(plain_name(label)) for words in (_SUMMARIES, _TOTALS))
