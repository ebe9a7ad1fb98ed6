"""What stands above a table's header: stated values, and other tables."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from ...errors import BadValueError
from .cells import Cell, is_amount, is_unit_row
from .comments import is_marked
from .headings import Heading, is_unit
from .table import Table


def stated_above(table: Table, wanted: Callable[[Heading], bool]) -> list[Table]:
    """Each line such as `Area: 10 mm²` or `Area,10,mm²`, as a table of one cell."""
    found = []
    for line, cells in table.preamble:
        label, *rest = [cell for cell in cells if cell != ""] or [""]
        for name, after in _labels(str(label), rest):
            heading, values = _with_its_unit(Heading.of(0, name), after)
            if values and wanted(heading):
                one = replace(table, header_line=line, headings=[heading], turned=())
                found.append(replace(one, rows=[values[:1]], lines=[line]))
                break
    return found


def _with_its_unit(heading: Heading, cells: list[Cell]) -> tuple[Heading, list[Cell]]:
    """The unit may have a cell of its own, before the value or after it."""
    for index, cell in enumerate(cells[:2]):
        unit = str(cell).strip("[]()")
        if unit != "1" and is_unit(unit):
            return heading.with_unit(unit), cells[:index] + cells[index + 1 :]
    return heading, cells


def _labels(label: str, rest: list[Cell]) -> list[tuple[str, list[Cell]]]:
    """A colon may end the label, or only the name of its group, as in `Specimen : Area`."""
    parts = [part.strip() for part in re.split("[:=]", label[:500])]
    return [(name, [*filter(None, parts[index + 1 :]), *rest]) for index, name in enumerate(parts)]


def refuse_table_above(table: Table, holds_data: Callable[[Heading], bool]) -> None:
    """Of two tables in one file, the first would be taken for a preamble."""
    rows = [row for row in table.preamble if any(row[1]) and not is_unit_row(row[1])]
    rows = [row for row in rows if not is_marked(row[1])]
    for (line, cells), (_, below) in pairwise(rows):
        headings = (Heading.of(index, str(cell)) for index, cell in enumerate(cells[: len(below)]))
        if any(is_amount(below[one.index]) and holds_data(one) for one in headings):
            raise BadValueError(
                f"This line heads another table, above that on line {table.header_line}; its "
                "rows would be lost.",
                "Put all rows under one header, or each table in a file of its own.",
                line,
            )
