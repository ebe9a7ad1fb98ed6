"""β_0 from the user's table: linear in each of m, R_Y and a/t, and never beyond the table."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np

from ..spec.constraint.nomographs import ChartPoint, Nomograph
from ..spec.inputs import RefusedError
from ..trace import (
    OWN_RULE,
    Array,
    Check,
    Lookup,
    Source,
    Symbol,
    Table,
    between,
    in_full,
    listed_lookup,
    significant,
)
from ..trace.evaluation import relate
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import InputRestriction, Worksheet
from ..worksheet.symbols import R_Y
from .formulas import PANELS, Panel, a_over_t, beta0, depth_ratio, m

KEY = "constraint.nomograph"


def _as_read(panel: Panel) -> Source:
    return ISO_27306.at(f"Figure {panel.figure}, as read by the user")


FOR_THE_CATALOGUE = tuple(
    listed_lookup(beta0, "Interpolated linearly between the readings.", source=_as_read(panel))
    for panel in {panel.figure: panel for panel in PANELS.values()}.values()
)


class Interpolation:
    def __init__(self, points: Sequence[ChartPoint]) -> None:
        self.axes = [np.unique(axis) for axis in zip(*(point.at for point in points), strict=True)]
        self._cells = {
            self._cell(
                [np.searchsorted(*pair) for pair in zip(self.axes, p.at, strict=True)]
            ).item(): p
            for p in points
        }
        self._known = np.array(sorted(self._cells))
        self._values = np.array([self._cells[cell].beta0 for cell in self._known.tolist()])

    def __call__(self, *at: Array) -> Array:
        total = np.zeros_like(at[0])
        for cell, weight in self._corners(at):
            index = np.searchsorted(self._known, cell).clip(max=self._known.size - 1)
            value = np.where(self._known[index] == cell, self._values[index], np.nan)
            total = total + np.where(weight == 0, 0, weight * value)
        return total

    def table(
        self,
        at: Sequence[float],
        headings: Sequence[str],
        describe: Callable[[ChartPoint], Sequence[str]],
        lead: str = "",
    ) -> Table:
        """The readings that count. `headings` are for the cells of `describe`, and then β_0."""
        rows = []
        for cell, weights in self._corners([np.array([value]) for value in at]):
            if weight := weights.item():
                point = self._cells[cell.item()]
                shares = significant(weight, 6), significant(weight * point.beta0, 6)
                rows.append((*describe(point), in_full(point.beta0), *shares))
        note = f"{lead} The result is the sum of the last column.".strip()
        return Table((*headings, "Weight", "Product"), tuple(rows), note=note)

    def ranges(
        self, arguments: Sequence[Symbol], name: str, title: str, remedy: str
    ) -> tuple[Check, ...]:
        """For each argument, a check that it lies within the readings."""
        limits = (
            between(float(axis[0]), symbol, float(axis[-1]))
            for symbol, axis in zip(arguments, self.axes, strict=True)
        )
        return tuple(
            Check(name, title, one, OWN_RULE, remedy=remedy, waivable=False) for one in limits
        )

    def _cell(self, indices: Sequence[object]) -> np.typing.NDArray[np.intp]:
        return np.asarray(np.ravel_multi_index(indices, [axis.size for axis in self.axes], "clip"))  # type: ignore[call-overload]

    def _corners(self, at: Sequence[Array]) -> Iterator[tuple[np.typing.NDArray[np.intp], Array]]:
        sides = []
        for axis, value in zip(self.axes, at, strict=True):
            inside = relate(value, ">=", axis[:1]) & relate(value, "<=", axis[-1:])
            # Rounded, so that a value on a line of the table takes nothing from its neighbours.
            position = np.round(np.interp(np.nan_to_num(value), axis, np.arange(axis.size)), 10)
            low = position.astype(int)
            share = np.where(inside, position - low, np.nan)
            sides.append(((low, 1 - share), (low + 1, share)))
        for corner in product(*sides):
            indices, weights = zip(*corner, strict=True)
            yield self._cell(indices), np.prod(weights, axis=0)


def work_nomograph(sheet: Worksheet, panel: Panel) -> None:
    table: Nomograph = sheet.setting(KEY)
    arguments = (m, R_Y, a_over_t) if panel.surface else (m, R_Y)
    points = [
        p for p in table.readings if p.panel in (None, panel.name) and len(p.at) == len(arguments)
    ]
    if not points:
        sheet.inputs.refuse(
            (KEY, "component.type"),
            f"{table.file} has no β0 for the {panel.name}.",
            f"Fill it in from Figure {panel.figure} of ISO 27306:2016, "
            + ("with a/t." if panel.surface else "leaving a/t blank."),
        )
        raise RefusedError
    if any(point.panel is None for point in points):
        sheet.restrictions.append(
            InputRestriction(KEY, panel.name, {}, "Add a column `panel` to the table.")
        )
    interpolation = Interpolation(points)

    def describe(point: ChartPoint) -> tuple[str, ...]:
        return (str(point.line), *map(in_full, point.at))

    def entries(*at: float) -> Table:
        headings = ("Line", *("m", "R_Y", "a/t")[: len(at)], "β_0")
        return interpolation.table(at, headings, describe, f"From “{table.file}”.")

    remedy = f"It is never extrapolated: add readings from Figure {panel.figure} of ISO 27306."
    ranges = interpolation.ranges(
        arguments, "nomograph-range", "Range of the user's nomograph", remedy
    )
    if panel.surface:
        sheet.work(depth_ratio)
    note = (
        f"Interpolated linearly between the user's readings of Figure {panel.figure}, "
        "which this program cannot check."
    )
    source = _as_read(panel)
    sheet.work(
        Lookup(beta0, arguments, interpolation, entries, source=source, valid_for=ranges, note=note)
    )
