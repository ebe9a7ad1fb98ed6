"""Whether a table's numbers have a decimal point or a decimal comma."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...errors import BadValueError, quoted
from ..document.numerals import could_be_thousands
from ..document.spelling import Spelling

MARK_NAMES = {".": "point", ",": "comma"}
_DIGITS = re.compile(r"[-+−–]?\s?([\d.,]*\d)(?![\d.,/])(?:[eE][-+]?\d+)?\s*[^\d.,]*")
_LONGEST = 40


def numerals_in(cells: Iterable[object]) -> set[str]:
    """The digits and marks of each cell of text that is a number."""
    texts = {cell for cell in cells if isinstance(cell, str) and len(cell) < _LONGEST}
    return {match[1] for match in map(_DIGITS.fullmatch, texts) if match}


def shown_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark, if the numbers that leave no doubt agree on it."""
    seen = set()
    for digits in numerals_in(cells):
        marks = re.findall("[.,]", digits)
        if marks and marks.count(marks[-1]) == 1 and not could_be_thousands(digits, marks[-1]):
            seen.add(marks[-1])
    return seen.pop() if len(seen) == 1 else None


def point_is_decimal(mark: str | None, separator: str | None) -> bool:
    return mark == "." or (mark is None and separator != "semicolon")


def refuse_ambiguous(
    text: str, mark: str | None, separator: str | None, spelling: Spelling
) -> None:
    """A cell such as 1.234 or 1,234 is read only where the rest of the file settles it."""
    match = _DIGITS.fullmatch(text) if len(text) < _LONGEST else None
    if match is None:
        return
    for sign, name in MARK_NAMES.items():
        if sign == mark or match[1].count(sign) != 1 or not could_be_thousands(match[1], sign):
            continue
        if sign == "." and point_is_decimal(mark, separator):
            continue
        if sign == "," and mark == "." and separator == "comma":
            continue
        options = (spelling.option("decimal", one) for one in MARK_NAMES.values())
        raise BadValueError(
            f"{quoted(text)} is ambiguous: the {name} may mark decimals or thousands.",
            f"Write it without doubt, or state {' or '.join(options)}.",
        )
