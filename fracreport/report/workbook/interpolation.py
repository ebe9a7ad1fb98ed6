"""Our tables of coefficients as two sheets, through which a case's look-ups stay live."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from ...coefficients.axes import ALONG, AT, Axis
from ...coefficients.tables import is_logarithmic, table_of
from ...trace import Array, between
from ...trace.evaluation import evaluate
from ...trace.steps import Alternative, Tabulated
from ...trace.text import to_text
from .formulas import Translator

_ENTRIES, _WEIGHTS = "Coefficients", "Interpolation"
_ABOUT = {
    _ENTRIES: "The entries of the tables that the cases read: G0, or a ratio to it. Below the "
    "headings of an axis stands the matrix that turns a spline's terms into weights.",
    _WEIGHTS: "For each argument of a look-up: its value, the spline's coordinate and terms, and "
    "then the weight of each node. A look-up is the sum of the entries times these weights, with "
    "G0 taken by its logarithm.",
}
_FIRST_ROW = 2

# Text, a number, or a formula with its value in the report.
_Cell = str | float | tuple[str, float]


@dataclass(frozen=True)
class Argument:
    """`cell` is as another sheet calls it."""

    name: str
    cell: str
    value: float


@dataclass(frozen=True)
class _Weights:
    """Side by side in one row of their sheet."""

    row: int
    first: int
    values: Array

    @property
    def cells(self) -> list[str]:
        return [xl_rowcol_to_cell(self.row, self.first + n) for n in range(self.values.size)]

    @property
    def together(self) -> str:
        return str(xl_range_abs(self.row, self.first, self.row, self.first + self.values.size - 1))


@dataclass
class Interpolation:
    """It gathers what the cases ask for. Its sheets are written after theirs."""

    _rows: dict[str, list[Sequence[_Cell]]] = field(
        default_factory=lambda: {_ENTRIES: [], _WEIGHTS: []}
    )
    _blocks: dict[object, list[str]] = field(default_factory=dict)
    _weights: dict[object, _Weights] = field(default_factory=dict)

    def formula(self, place: Tabulated, arguments: Sequence[Argument]) -> str:
        depth, *others = zip(table_of(place.table).axes, arguments, strict=True)
        by_depth = (f"{_WEIGHTS}!{cell}" for cell in self._along(*depth).cells)
        across = f"{_WEIGHTS}!{self._across(others).together}" if others else ""
        terms = []
        for weight, entries in zip(by_depth, self._entries(place), strict=True):
            read = f"LN({entries})" if is_logarithmic(place.column) else entries
            terms.append(f"{weight}*SUMPRODUCT({read},{across})" if others else f"{weight}*{read}")
        total = "+".join(terms)
        return f"EXP({total})" if is_logarithmic(place.column) else total

    def write(self, book: Any, formats: Mapping[str, Any]) -> None:
        for name, rows in self._rows.items():
            if not rows:
                continue
            sheet = book.add_worksheet(name)
            sheet.write_string(0, 0, _ABOUT[name])
            sheet.set_column(0, 0, 44)
            for row, cells in enumerate(rows, start=_FIRST_ROW):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str):
                        sheet.write_string(row, column, cell)
                    elif isinstance(cell, tuple):
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        sheet.write_number(row, column, cell, formats["fixed"])

    def _next_row(self, sheet: str) -> int:
        return _FIRST_ROW + len(self._rows[sheet])

    def _entries(self, place: Tabulated) -> list[str]:
        """For each depth, the range of its entries."""
        table = table_of(place.table)
        depth, *others = table.axes
        nodes = zip(*product(*(axis.nodes for axis in others)), strict=True)
        headings = [(axis.heading, *row) for axis, row in zip(others, nodes, strict=True)]
        values = table.at_the_nodes[place.column].reshape(len(depth.nodes), -1)
        labels = [f"{depth.heading} = {node:g}" for node in depth.nodes]
        return self._block(f"{place.table}: {place.column}", headings, labels, values)

    def _block(
        self, title: str, headings: Sequence[Sequence[_Cell]], labels: list[str], values: Array
    ) -> list[str]:
        if title not in self._blocks:
            rows = self._rows[_ENTRIES]
            rows += [(title,), *headings]
            first, width = self._next_row(_ENTRIES), values.shape[1]
            rows += [
                *((label, *row) for label, row in zip(labels, values.tolist(), strict=True)),
                (),
            ]
            self._blocks[title] = [
                f"{_ENTRIES}!{xl_range_abs(row, 1, row, width)}"
                for row in range(first, first + len(labels))
            ]
        return self._blocks[title]

    def _along(self, axis: Axis, argument: Argument) -> _Weights:
        if (axis, argument) in self._weights:
            return self._weights[axis, argument]
        row, count, at = self._next_row(_WEIGHTS), len(axis.nodes), np.array([argument.value])
        given = Translator({AT.name: argument.cell})
        inside = to_text(between(axis.nodes[0], AT, axis.nodes[-1]))
        own = Translator({AT.name: f"B{row + 1}", ALONG.name: f"C{row + 1}"})
        values = [at, evaluate(axis.coordinate, {AT.name: at}), *axis.terms_at(at)]
        formulas = [
            given.branches([Alternative(AT.name, inside)]),
            *(own.branches([Alternative(to_text(one))]) for one in (axis.coordinate, *axis.terms)),
        ]
        terms = xl_range_abs(row, 3, row, 2 + count)
        labels = [f"Node {node:g}" for node in axis.nodes]
        matrix = self._block(f"Axis {axis.heading}", (), labels, axis.to_weights)
        formulas += [f"SUMPRODUCT({terms},{one})" for one in matrix]
        weights = axis.to_weights @ axis.terms_at(at)
        cells = zip(formulas, (one.item() for one in (*values, *weights)), strict=True)
        self._rows[_WEIGHTS].append((f"{argument.name}, as {axis.heading}", *cells))
        self._weights[axis, argument] = _Weights(row, 3 + count, weights.ravel())
        return self._weights[axis, argument]

    def _across(self, axes: Sequence[tuple[Axis, Argument]]) -> _Weights:
        """The weight of each entry in a row of a table: the product of those along the axes."""
        each = [self._along(*one) for one in axes]
        key = tuple(axes)
        if len(each) > 1 and key not in self._weights:
            values = np.outer(*(one.values for one in each)).ravel()
            formulas = map("*".join, product(*(one.cells for one in each)))
            self._weights[key] = _Weights(self._next_row(_WEIGHTS), 1, values)
            label = " with ".join(argument.name for _, argument in axes)
            self._rows[_WEIGHTS].append((label, *zip(formulas, values.tolist(), strict=True)))
        return self._weights[key] if len(each) > 1 else each[0]
