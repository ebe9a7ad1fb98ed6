"""A table of the strain and displacement gauges round one half of a J contour."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..errors import BadValueError, Place, Problem
from .kinds import Choice, Quantity
from .tables import Reader, Role, TableKey, TableKind
from .units import LENGTH, STRAIN

# The gauges of a segment are printed as one step, which has to fit on a page.
MOST_GAUGES = 30
# Positions are typed from a drawing, perhaps in inches.
SAME_POSITION = 1e-3

_SEGMENT = Choice(
    ("uncracked", "cracked", "across"), {"dc": "uncracked", "ab": "cracked", "cga": "across"}
)
_POSITION, _DISPLACEMENT = Quantity(LENGTH, 0, 1e6), Quantity(LENGTH, -1e4, 1e4)
_NUMBERS = {
    "start": _POSITION,
    "end": _POSITION,
    "strain": Quantity(STRAIN, -0.3, 0.3, "Give a strain as a ratio, or state its unit."),
    "v_start": _DISPLACEMENT,
    "v_end": _DISPLACEMENT,
}
_COLUMNS = ("segment", *_NUMBERS)
_TABLE = TableKind(
    f"the columns {', '.join(_COLUMNS)}",
    tuple(Role(name, _NUMBERS.get(name), called=(name,)) for name in _COLUMNS),
)


@dataclass(frozen=True)
class Gauge:
    """One strain gauge and its stretch of contour. Displacements are NaN along the sides."""

    start: float
    end: float
    strain: float
    v_start: float
    v_end: float
    line: int


@dataclass(frozen=True)
class Contour:
    """The sides run from the crack plane; `across` runs from the cracked side."""

    file: str
    uncracked: tuple[Gauge, ...]
    cracked: tuple[Gauge, ...]
    across: tuple[Gauge, ...]


def _read(reader: Reader) -> Contour | None:
    if not reader.keep_chosen_rows():
        return None
    file = reader.table.file
    segments, problems = _gauges(reader)
    # A row that could not be read would show up again as a gap.
    problems = problems or list(_openings(file, segments))
    reader.reading.problems += problems
    reader.account("Gauges round a J contour.")
    if problems:
        return None
    return Contour(file, **{name: tuple(gauges) for name, gauges in segments.items()})


def _gauges(reader: Reader) -> tuple[dict[str, list[Gauge]], list[Problem]]:
    table, named = reader.table, reader.need("segment")
    read = [reader.column(name, reader.need(name)) for name in _NUMBERS]
    faults = [fault for column in read for fault in column.faults.items()]
    columns = [column.values.tolist() for column in read]
    problems, faulty = [problem for _, problem in faults], dict(faults)
    segments: dict[str, list[Gauge]] = {name: [] for name in _SEGMENT.choices}
    for row, (start, end, strain, v_start, v_end) in enumerate(zip(*columns, strict=True)):
        if row not in faulty:
            gauge = Gauge(start, end, strain, v_start, v_end, table.lines[row])
            try:
                segment = _SEGMENT.parse(table.text(row, named))
                _check_row(segment, gauge)
                segments[segment].append(gauge)
            except BadValueError as error:
                problems.append(error.at(table.place(row)))
    for gauges in segments.values():
        gauges.sort(key=lambda gauge: gauge.start)
    return segments, problems


def _check_row(segment: str, gauge: Gauge) -> None:
    if math.isnan(gauge.start + gauge.end + gauge.strain):
        mend = "Fill them in. Share the stretch of a failed gauge between its neighbours."
        raise BadValueError("The row lacks its start, end or strain.", mend)
    if gauge.end <= gauge.start:
        raise BadValueError("The end is not beyond the start.", "Check both.")
    if segment == "across" and math.isnan(gauge.v_start + gauge.v_end):
        mend = "Give the displacement over the gauge length at each end of the stretch."
        raise BadValueError("The row lacks v_start or v_end.", mend)


def _openings(file: str, segments: dict[str, list[Gauge]]) -> Iterator[Problem]:
    """J is a small difference of large sums, so a contour that does not close gives nonsense."""
    for name, gauges in segments.items():
        if not 0 < len(gauges) <= MOST_GAUGES:
            message = f"The segment `{name}` has {len(gauges)} gauges."
            yield Problem(Place(file), message, f"Give it from 1 to {MOST_GAUGES}.")
        yield from _gaps(file, gauges, across=name == "across")
    sides = [segments[name][-1] for name in ("uncracked", "cracked") if segments[name]]
    if len(sides) == 2 and abs(sides[0].end - sides[1].end) > SAME_POSITION:
        message = f"The two sides end at {sides[0].end:g} and {sides[1].end:g} mm."
        yield Problem(Place(file, sides[1].line), message, "End both where the contour crosses.")


def _gaps(file: str, gauges: Sequence[Gauge], *, across: bool) -> Iterator[Problem]:
    for before, gauge in zip((None, *gauges), gauges, strict=False):
        reached, place = before.end if before else 0.0, Place(file, gauge.line)
        if abs(gauge.start - reached) > SAME_POSITION:
            message = f"The stretch starts at {gauge.start:g} mm, not at {reached:g} mm."
            yield Problem(place, message, "Cover each segment from 0, without gap or overlap.")
        elif across and before and not math.isclose(gauge.v_start, before.v_end):
            message = f"v_start is not the v_end of line {before.line}."
            yield Problem(place, message, "They are one reading: give the same value.")


GAUGES = TableKey(
    "gauges",
    _TABLE,
    "A table of gauge readings round a contour, from which J is measured.",
    _read,
    placing="The block goes into an assessment by `j-design-curve`.",
)
