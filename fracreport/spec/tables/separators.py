"""Ruling out the separators that only seem to divide a text into columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from ...errors import BadValueError
from .. import limits
from ..document.spelling import Spelling
from .cells import Cell, filled, is_one_number
from .comments import is_marked
from .finding import words_of
from .grids import Grid

_SAMPLE = 30
_TWO_NUMBERS = re.compile(r"[-+−]?\d+,\d+([eE][-+]?\d+)?")

_Rows = dict[int, list[Cell]]


def plausible(
    grids: list[Grid], decimal: str | None, named: Sequence[str], spelling: Spelling
) -> list[Grid]:
    """`named` are the headings or numbers by which the spec calls columns."""
    if len(grids) < 2:
        return grids
    rows = {grid.separator: _first_rows(grid) for grid in grids}
    numeric = {
        line
        for one in rows.values()
        for line, cells in _last(one)
        if any(map(is_one_number, cells))
    }
    lines, wrong = sorted(numeric)[-_SAMPLE:], set()
    if lines and "space" in rows and not _spaces_part(rows, lines):
        wrong.add("space")
    if lines and "comma" in rows and _is_one_column(rows["tab"], decimal, named, spelling):
        wrong.add("comma")
    return [grid for grid in grids if grid.separator not in wrong]


def _first_rows(grid: Grid) -> _Rows:
    rows = {}
    with suppress(BadValueError):  # reported if this grid is chosen
        for line, cells in islice(grid.rows(), limits.PREAMBLE_ROWS + _SAMPLE):
            if filled(cells) and not is_marked(cells):
                rows[line] = cells[: limits.TABLE_COLUMNS]
    return rows


def _last(rows: _Rows) -> list[tuple[int, list[Cell]]]:
    return list(rows.items())[-_SAMPLE:]


def _spaces_part(rows: dict[str | None, _Rows], lines: list[int]) -> bool:
    """Spaces cut any heading into words, and one of those may be a word that is sought."""

    def numbers(separator: str | None) -> int:
        return sum(sum(map(is_one_number, rows[separator].get(line, ()))) for line in lines)

    def is_parted(separator: str | None) -> bool:
        return 2 * sum(len(rows[separator].get(line, ())) > 1 for line in lines) > len(lines)

    is_aligned = any(re.search(r"\S  +\S", str(cells[0])) for cells in rows["tab"].values())
    if not (is_parted("space") or is_aligned) or any(
        numbers(other) > numbers("space") for other in rows
    ):
        return False
    for separator in rows.keys() & {"tab", "semicolon", "bar"}:
        headed = any(
            len(words_of(cells)) == len(filled(cells)) > 1 for cells in rows[separator].values()
        )
        if headed and is_parted(separator):
            return False
    return True


def _is_one_column(
    whole: _Rows, decimal: str | None, named: Sequence[str], spelling: Spelling
) -> bool:
    """4,05 on every line is one column with decimal commas, or two of whole numbers."""
    texts = [str(cells[0]) if len(cells) == 1 else "" for cells in whole.values()]
    first = next((at for at, text in enumerate(texts) if _TWO_NUMBERS.fullmatch(text)), None)
    if first is None or decimal == "point":
        return False
    pairs = [text for text in texts[first:] if "," in text or not text]
    if not all(map(_TWO_NUMBERS.fullmatch, pairs)):
        return False
    heading = next((text for text in texts[:first][::-1] if not is_one_number(text)), None)
    if heading is not None and "," in heading:
        return False
    if decimal == "comma" or any(re.search(r",0\d", text) for text in pairs):
        return True
    if heading is None and set(named) <= {"1"}:
        raise BadValueError(
            f"A line such as {pairs[0]} may be one number with a decimal comma, or two numbers.",
            f"State {spelling.option('decimal', 'comma')} if it is one, or "
            f"{spelling.option('separator', 'comma')} if they are two.",
            list(whole)[first],
        )
    return False
