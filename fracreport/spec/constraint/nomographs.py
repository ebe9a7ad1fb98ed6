"""A table of β_0 that the user has read from their copy of ISO 27306."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Place
from ..kinds import ByShape, Choice, Entries, Entry, FileName, Quantity, Reading, Section, Then
from ..tables import FILE_KEYS, Heading, Table, listed, open_table, plain_name
from ..units import PLAIN

_PANEL = Choice(("CSCP", "ESCP", "CTCP", "ETCP"))
_NUMBERS = {
    "m": Quantity(PLAIN, 1, 200),
    "R_Y": Quantity(PLAIN, 0.1, 1),
    "a/t": Quantity(PLAIN, 0.001, 1),
    "beta0": Quantity(PLAIN, 1e-6, 100),
}
_COLUMNS = {plain_name(name): name for name in ("panel", *_NUMBERS)} | {
    "β0": "beta0",
    "aovert": "a/t",
    "yieldratio": "R_Y",
}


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


def _recognise(heading: Heading) -> str | None:
    return _COLUMNS.get(plain_name(heading.text))


def _headings(table: Table) -> dict[str, Heading]:
    headings: dict[str, Heading] = {}
    for heading in table.headings:
        name = _recognise(heading)
        if name and headings.setdefault(name, heading) is not heading:
            message = f"Any of {listed([headings[name], heading])} may hold {name}."
            raise BadValueError(message, "Keep one of them.", table.header_line)
    return headings


def _read(entries: Entries, place: Place, reading: Reading) -> Nomograph | None:
    known = len(reading.problems)
    with open_table(
        entries, reading, _recognise, "the columns panel, m, R_Y, a/t and beta0"
    ) as table:
        headings = _headings(table)
        reading.problems += table.misshapen().values()
        columns = {"a/t": np.full(len(table.rows), np.nan)}
        for name, quantity in _NUMBERS.items():
            if name in headings or name not in columns:
                heading = headings.get(name) or table.named(name)
                if "%" in heading.text:
                    raise BadValueError("A nomograph takes ratios.", "Divide by 100.").placed(
                        table.place(None, heading)
                    )
                columns[name], faults = table.numbers(heading, quantity, "")
                reading.problems += faults.values()
        found: dict[tuple[object, ...], ChartPoint] = {}
        for row in np.flatnonzero(~np.isnan(columns["beta0"])).tolist():
            shape, ratio, depth, beta0 = (float(columns[name][row]) for name in _NUMBERS)
            try:
                panel = (
                    _PANEL.parse(table.text(row, headings["panel"]))
                    if "panel" in headings
                    else None
                )
                if np.isnan(shape + ratio):
                    raise BadValueError("The row lacks m or R_Y.", "Fill them in.")
                at = (shape, ratio) if np.isnan(depth) else (shape, ratio, depth)
                if (panel, at) in found:
                    message = f"The same point is on line {found[panel, at].line}."
                    raise BadValueError(message, "Keep one of them.")
                found[panel, at] = ChartPoint(panel, at, beta0, table.lines[row])
            except BadValueError as error:
                reading.problems.append(error.at(table.place(row)))
        blank = len(table.rows) - len(found)
        remarks = [
            f"Nomograph: {len(found)} readings",
            f"; {blank} rows left blank" * bool(blank),
            ".",
        ]
        reading.files.note_reading(
            table.file, table.reading(["".join(remarks), table.not_used(headings.values())])
        )
    return Nomograph(table.file, tuple(found.values())) if len(reading.problems) == known else None


NOMOGRAPH = ByShape(
    single=Then(
        FileName(),
        lambda name, place, reading: _read({"file": Entry(name, name, place)}, place, reading),
    ),
    pairs=Then(Section(FILE_KEYS, required=("file",)), _read),
    about="A table of β0 by m, R_Y and a/t, which is interpolated and never extrapolated.",
)
