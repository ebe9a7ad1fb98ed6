"""A stress–strain curve from a testing machine's export, or from two clean columns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...tensile import TensileTest, analyse, refuse_reversals
from ...trace.evaluation import Array
from ..document.spelling import Spelling
from ..kinds import Choice, Entries, Kind, Reading, Section, Text, value_of
from ..tables import FILE_KEYS, Grid, Header, Heading, Table, header_by_shape, open_table
from .columns import LOADS, QUANTITIES, STRETCHES, CurveColumns, is_true_value, role_of
from .sizes import SIZES, Size, specimen_size

_SHOWN_FAULTS, _RESULTS_LINES = 10, 20
_DIVISORS = {"force": "area", "extension": "gauge_length"}

CURVE_FILE_KEYS: dict[str, Kind] = {
    **FILE_KEYS,
    **SIZES,
    "columns": Section(
        dict.fromkeys(QUANTITIES, Text(about="The heading or number of its column.")),
        exclusive=(LOADS, STRETCHES),
    ),
    "values": Choice(
        ("engineering", "true"), about="If the headings do not say; else engineering."
    ),
}


@dataclass(frozen=True)
class CurveFile:
    name: str
    test: TensileTest
    reading: str
    # Where the area or gauge length that was given is not the file's.
    disagreements: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Channel:
    role: str
    heading: Heading
    unit: str
    values: Array
    faults: dict[int, Problem]

    @classmethod
    def read(cls, table: Table, role: str, heading: Heading) -> _Channel:
        return cls(role, heading, *table.column(heading, QUANTITIES[role], role))

    @property
    def remark(self) -> str:
        unit = f" in {self.unit}" * bool(self.unit)
        return f"{self.role.capitalize()} from {quoted(self.heading.text)}{unit}."


def read_curve(entries: Entries, reading: Reading) -> CurveFile | None:
    named = {role: entry.value for role, entry in value_of(entries, "columns", {}).items()}

    def recognise(heading: Heading) -> str | None:
        roles = (role for role, name in named.items() if heading.is_called(name))
        return next(roles, None) or role_of(heading)

    sought = "columns of force or stress, and of strain"
    with open_table(entries, reading, recognise, sought, _second_look) as table:
        columns, lines = CurveColumns(table, named), np.array(table.lines)
        load = _Channel.read(table, *columns.choose(*(LOADS[::-1] if "area" in entries else LOADS)))
        read = ~np.isnan(load.values)
        if read.any():
            refuse_reversals(load.values[read], lines[read])
        stretch = _Channel.read(table, *columns.choose(*STRETCHES, beside=load.heading))
        if faults := _faults(table, load, stretch):
            reading.problems += [faults[row] for row in sorted(faults)[:_SHOWN_FAULTS]]
            return None
        area, gauge = (
            specimen_size(_DIVISORS[one.role], entries, table) if one.role in _DIVISORS else Size(1)
            for one in (load, stretch)
        )
        stress, strain = load.values[read] / area.value, stretch.values[read] / gauge.value
        true = _holds_true_values(value_of(entries, "values", None), load, stretch, table)
        with np.errstate(all="ignore"):
            test = analyse(strain, stress, lines[read], true=true)
        if stretch.role == "strain" and not stretch.unit and test.line.modulus < 10_000:
            raise BadValueError(
                f"{quoted(stretch.heading.text)} has no unit, and is too large to be a ratio.",
                f"If it is in percent, state {table.spelling.pairs('units', {'strain': '%'})}.",
                table.header_line,
            )
        described = table.reading(
            [
                *(one.remark for one in (load, stretch, area, gauge)),
                f"Read as {'true' if true else 'engineering'} values.",
                f"{np.count_nonzero(~read)} rows have neither." * (not read.all()),
                "The test was stopped." * test.stopped,
                "The upper yield point comes after 0.2 %."
                * bool(test.plateau and test.plateau.late),
                table.not_used([load.heading, stretch.heading]),
            ]
        )
        reading.files.note_reading(table.file, described)
    return CurveFile(
        table.file, test, described, tuple(filter(None, (area.warning, gauge.warning)))
    )


def _second_look(grids: list[Grid], found: Header | None, spelling: Spelling) -> Header | None:
    """A curve needs two columns; one such word is as likely to stand in the preamble."""
    if not found or found.recognised < 2:
        return header_by_shape(grids, spelling) or found
    # A short table of the machine's own results may stand above the readings.
    below = header_by_shape([found.grid], spelling)
    if below and 0 < below.line - found.line < _RESULTS_LINES and below.headings != found.headings:
        roles = set(map(role_of, below.headings))
        return below if roles & {*LOADS} and roles & {*STRETCHES} else found
    return found


def _faults(table: Table, load: _Channel, stretch: _Channel) -> dict[int, Problem]:
    if load.heading == stretch.heading:
        message = f"{quoted(load.heading.text)} cannot be both {load.role} and {stretch.role}."
        raise BadValueError(message, "Name a column for each.", table.header_line)
    gaps = np.flatnonzero(np.isnan(load.values) & ~np.isnan(stretch.values))[:_SHOWN_FAULTS]
    mend = "Fill it in, or remove the row."
    blank = {
        row: Problem(table.place(row, load.heading), "The cell is blank.", mend)
        for row in gaps.tolist()
    }
    return blank | stretch.faults | load.faults | table.misshapen(may_end=stretch.heading)


def _holds_true_values(stated: str | None, load: _Channel, stretch: _Channel, table: Table) -> bool:
    marked = {is_true_value(one.heading) for one in (load, stretch)}
    if stated is None and len(marked) > 1:
        options = (table.spelling.option("values", kind) for kind in ("true", "engineering"))
        message = "One column is headed as a true value, and the other is not."
        raise BadValueError(message, f"State {' or '.join(options)}.", table.header_line)
    return stated == "true" if stated else marked.pop()
