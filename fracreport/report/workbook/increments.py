"""A table of increments as a sheet whose formulas are live."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from ...record import Increments
from .formulas import Translator

_FIRST_ROW = 6
_HOW = (
    "Each row is worked from the inputs on the case's sheet; the steps between stand to the right. "
    "The sizes are the report's, and do not move: after a change the sum shows its effect along "
    "the same path only, so run fracreport again."
)


def write_increments(
    sheet: Any,
    table: Increments,
    inputs: Mapping[str, tuple[str, float]],
    formats: Mapping[str, Any],
) -> None:
    """`inputs` has the cell of each name that is no column, and its value in the report."""
    names = [column.name for column in table.columns]
    order = [*table.shown, *(name for name in names if name not in table.shown)]
    letters = {name: xl_col_to_name(index) for index, name in enumerate(order)}
    sheet.write_string(0, 0, f"Increments: {table.title}", formats["title"])
    sheet.write_string(2, 0, _HOW)
    sheet.set_column(0, len(order), 14)
    sheet.freeze_panes(_FIRST_ROW, 0)
    for column in table.columns:
        for row, text in enumerate((column.title, column.name, column.unit), start=_FIRST_ROW - 3):
            sheet.write_string(row, order.index(column.name), text, formats["header"])
    for row, values in enumerate(table.rows, start=_FIRST_ROW):
        own = {
            name: (f"{letters[name]}{row + 1}", one)
            for name, one in zip(names, values, strict=True)
        }
        known = {**inputs, **own}
        translate = Translator({name: cell for name, (cell, _) in known.items()})
        for column, value in zip(table.columns, values, strict=True):
            place = row, order.index(column.name)
            if column.branches:
                sheet.write_formula(*place, translate.branches(column.branches), None, value)
            elif read := [known[name] for name in table.reads.get(column.name, ())]:
                same = ",".join(
                    f"ABS({cell}-({was:.17G}))<=1E-9*{abs(was):.17G}" for cell, was in read
                )
                sheet.write_formula(
                    *place, f"IF(AND({same}),{value:.17G},NA())", formats["fixed"], value
                )
            else:
                sheet.write_number(*place, value, formats["fixed"])
    summed = letters[names[-1]]
    sheet.write_string(1, 0, "Sum of cycles", formats["title"])
    formula = f"SUM({summed}{_FIRST_ROW + 1}:{summed}{_FIRST_ROW + len(table.rows)})"
    summed = math.fsum(values[-1] for values in table.rows)
    sheet.write_formula(1, 1, formula, formats["title"], summed)
