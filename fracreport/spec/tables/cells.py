"""A cell, and what it looks like: a number, an amount, a unit or an error."""

from __future__ import annotations

import re

from .headings import is_unit

# A number from a workbook stays a number; everything else is text without surrounding space.
Cell = str | float
Row = tuple[int, list[Cell]]

QUALIFIERS = "<>≤≥=~*† "
DATE = re.compile(r"\d{1,4}[-./]\w{1,3}[-./]\d{2,4}")
_NUMBER = re.compile(r"[-+−–]?\s?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?")
_ONE_NUMBER = re.compile(r"[-+−–]?\d*[.,]?\d+([eE][-+]?\d+)?( ?[^\d\s,;|][^\s,;|]{0,7})?")
_ERROR = re.compile(r"#(N/A|NV|N/D|[A-ZÄÜ/0]+[!?])|#{3,}|Err:\d+")


def filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _NUMBER.fullmatch(cell) is not None


def is_amount(cell: Cell) -> bool:
    """A number, with or without a unit."""
    if isinstance(cell, float):
        return True
    number = _NUMBER.match(cell)
    return number is not None and (number.end() == len(cell) or is_unit(cell[number.end() :]))


def is_reading(cell: Cell) -> bool:
    """An amount, even one that is only a bound or has a footnote's mark."""
    return is_amount(cell if isinstance(cell, float) else cell.strip(QUALIFIERS))


def is_one_number(cell: Cell) -> bool:
    """Strictly, since under the wrong separator a whole row is digits and commas."""
    if isinstance(cell, float):
        return True
    cell = cell.strip(QUALIFIERS)
    return bool(_ONE_NUMBER.fullmatch(cell)) and is_amount(cell)


def is_error(cell: Cell) -> bool:
    """What a spreadsheet shows for a formula that failed."""
    return isinstance(cell, str) and _ERROR.fullmatch(cell) is not None


def is_unit_row(cells: list[Cell]) -> bool:
    """A specimen may be called C or N, but its row then holds amounts."""
    cells = [cell for cell in cells if cell != "1"]
    if any(isinstance(cell, str) and re.match(r"\d+[-./:]\w+[-./:]\d", cell) for cell in cells):
        return False  # a logger's row with its time and its unit, and no reading
    return not any(map(is_reading, cells)) and any(is_unit(unbracketed(cell)) for cell in cells)


def unbracketed(cell: Cell) -> str:
    text = str(cell)
    return text[1:-1].strip() if text[:1] in ("[", "(") and text[-1] in "])" else text
