"""A table of β_0 that the user has read from their copy of ISO 27306."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError
from ...trace.evaluation import Array
from ..kinds import Choice, Quantity
from ..tables import Heading, Reader, Role, TableKey, TableKind, plain_name
from ..units import PLAIN

_PANEL = Choice(("CSCP", "ESCP", "CTCP", "ETCP"))
_NUMBERS = {
    "m": Quantity(PLAIN, 1, 200),
    "R_Y": Quantity(PLAIN, 0.1, 1),
    "a/t": Quantity(PLAIN, 0.001, 1),
    "beta0": Quantity(PLAIN, 1e-6, 100),
}
_ALSO = {"beta0": ("β0",), "a/t": ("aovert",), "R_Y": ("yieldratio",)}


def _role(name: str) -> Role:
    # By the whole text, since the t of a/t and the Y of R_Y could pass for units.
    names = {plain_name(name), *_ALSO.get(name, ())}

    def heads(heading: Heading) -> bool:
        return plain_name(heading.text) in names

    return Role(name, _NUMBERS.get(name), test=heads, measured=False)


_TABLE = TableKind(
    "the columns panel, m, R_Y, a/t and beta0", tuple(map(_role, ("panel", *_NUMBERS)))
)


@dataclass(frozen=True)
class ChartPoint:
    """One reading of a figure. `at` is m, R_Y and, for a surface crack, a/t."""

    panel: str | None
    at: tuple[float, ...]
    beta0: float
    line: int


@dataclass(frozen=True)
class Nomograph:
    file: str
    readings: tuple[ChartPoint, ...]


def _read(reader: Reader) -> Nomograph | None:
    known = len(reader.reading.problems)
    if not reader.keep_chosen_rows():
        return None
    table, panels = reader.table, reader.find("panel")
    columns = [_ratios(reader, name) for name in _NUMBERS]
    found: dict[tuple[object, ...], ChartPoint] = {}
    for row in np.flatnonzero(~np.isnan(columns[-1])).tolist():
        shape, ratio, depth, beta0 = (float(column[row]) for column in columns)
        try:
            panel = _PANEL.parse(table.text(row, panels)) if panels else None
            if np.isnan(shape + ratio):
                raise BadValueError("The row lacks m or R_Y.", "Fill them in.")
            at = (shape, ratio) if np.isnan(depth) else (shape, ratio, depth)
            if (panel, at) in found:
                message = f"The same point is on line {found[panel, at].line}."
                raise BadValueError(message, "Keep one of them.")
            found[panel, at] = ChartPoint(panel, at, beta0, table.lines[row])
        except BadValueError as error:
            reader.reading.problems.append(error.at(table.place(row)))
    remark = f"Nomograph: {len(found)} readings"
    if blank := len(table.rows) - len(found):
        remark += f"; {blank} rows left blank"
    reader.account(f"{remark}.")
    if len(reader.reading.problems) > known:
        return None
    return Nomograph(table.file, tuple(found.values()))


def _ratios(reader: Reader, name: str) -> Array:
    """A through crack has no a/t."""
    table = reader.table
    heading = reader.find(name) if name == "a/t" else reader.need(name)
    if heading is None:
        return np.full(len(table.rows), np.nan)
    if "%" in heading.text + table.stated_unit(heading, name):
        error = BadValueError("A nomograph takes ratios.", "Divide by 100.")
        raise error.placed(table.place(None, heading))
    values, faults = table.numbers(heading, _NUMBERS[name], "")
    reader.reading.problems += faults.values()
    return values


NOMOGRAPH = TableKey(
    "nomograph",
    _TABLE,
    "A table of β0 by m, R_Y and a/t, which is interpolated and never extrapolated.",
    _read,
    within="constraint",
    known_by=("beta0",),
    placing="The block goes into an assessment, beside the `level` of its constraint.",
)
