"""How tightly a table must be set in order to stay within the margins."""

from __future__ import annotations

from .body.blocks import Cell, Symbol, Table, Text, Value
from .fonts import SANS_BOLD
from .lengths import total

# In points, as body.css has them: the text's width, and each size of type with a cell's padding.
_PAGE = 480
_USUAL, _NARROW = (8.8, 8), (7.2, 4)


def tightness(table: Table) -> str:
    """Its further classes: none; smaller type; or that, with words broken anywhere."""
    if table.style not in ("cases", "data"):
        return ""
    longest = [_longest_word(heading.cell) for heading in table.headings]
    for row in table.rows:
        for column, cell in enumerate(row.cells):
            longest[column] = max(longest[column], _longest_word(cell), key=len)
    ems = total(SANS_BOLD.measure(word)[1] for word in longest if word)
    for classes, (size, padding) in (("", _USUAL), (" narrow", _NARROW)):
        if ems * size + len(longest) * padding <= _PAGE:
            return classes
    return " narrow broken"


def _longest_word(cell: Cell) -> str:
    words = [""]
    for run in (*cell.runs, *cell.aside):
        if isinstance(run, Text):
            words += run.text.split(" ")
        elif isinstance(run, Value):
            # A power of ten is written out.
            words += run.text.replace("e-", "×10-").replace("e", "×10").split(" (")
        elif isinstance(run, Symbol):
            words.append(run.display)
    return max(words, key=len)
