"""A stress–strain curve from a testing machine's export, or from two clean columns."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Problem, quoted
from ...tensile import TensileTest, analyse, refuse_reversals
from ..kinds import Choice, Entries, Kind, Reading, value_of
from ..tables import FILE_KEYS, Column, Table, columns_key, misshapen, read_table
from .columns import CURVE_TABLE, LOADS, QUANTITIES, STRETCHES, CurveColumns, is_true_value
from .sizes import SIZES, Size, specimen_size

_SHOWN_FAULTS = 10
_DIVISORS = {"force": "area", "extension": "gauge_length"}

CURVE_FILE_KEYS: dict[str, Kind] = {
    **FILE_KEYS,
    **SIZES,
    **columns_key(QUANTITIES, LOADS, STRETCHES),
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


def read_curve(entries: Entries, reading: Reading) -> CurveFile | None:
    with read_table(CURVE_TABLE, entries, reading) as reader:
        selection = reader.choose_rows()
        if reader.refuse(selection.unclear):
            return None
        table = reader.table = reader.table.only(selection.rows)
        columns, lines = CurveColumns(reader), np.array(table.lines)
        load_role, heading = columns.choose(*(LOADS[::-1] if "area" in entries else LOADS))
        load = reader.column(load_role, heading)
        read = ~np.isnan(load.values)
        if read.any():
            refuse_reversals(load.values[read], lines[read])
        stretch_role, heading = columns.choose(*STRETCHES, beside=load.heading)
        stretch = reader.column(stretch_role, heading)
        if reader.refuse(_faults(table, load, stretch)):
            return None
        area, gauge = (
            specimen_size(_DIVISORS[role], entries, table) if role in _DIVISORS else Size(1)
            for role in (load_role, stretch_role)
        )
        stress, strain = load.values[read] / area.value, stretch.values[read] / gauge.value
        true = _holds_true_values(value_of(entries, "values", None), load, stretch, table)
        with np.errstate(all="ignore"):
            test = analyse(strain, stress, lines[read], true=true)
        if stretch_role == "strain" and not stretch.unit and test.line.modulus < 10_000:
            raise BadValueError(
                f"{quoted(stretch.heading.text)} has no unit, and is too large to be a ratio.",
                f"If it is in percent, state {table.spelling.pairs('units', {'strain': '%'})}.",
                table.header_line,
            )
        remarks = [
            _source(load_role, load),
            _source(stretch_role, stretch),
            area.remark,
            gauge.remark,
            *selection.remarks,
            f"Read as {'true' if true else 'engineering'} values.",
        ]
        if not read.all():
            remarks.append(f"{np.count_nonzero(~read)} rows have neither.")
        if test.stopped:
            remarks.append("The test was stopped.")
        if test.plateau and test.plateau.late:
            remarks.append("The upper yield point comes after 0.2 %.")
        if test.possible_yield_drop:
            remarks.append("The stress falls steadily from an early peak.")
        described = reader.account(*remarks)
    return CurveFile(
        table.file, test, described, tuple(filter(None, (area.warning, gauge.warning)))
    )


def _source(role: str, column: Column) -> str:
    unit = f" in {column.unit}" if column.unit else ""
    return f"{role.capitalize()} from {quoted(column.heading.text)}{unit}."


def _faults(table: Table, load: Column, stretch: Column) -> dict[int, Problem]:
    gaps = np.flatnonzero(np.isnan(load.values) & ~np.isnan(stretch.values))[:_SHOWN_FAULTS]
    mend = "Fill it in, or remove the row."
    blank = {
        row: Problem(table.place(row, load.heading), "The cell is blank.", mend)
        for row in gaps.tolist()
    }
    return blank | stretch.faults | load.faults | misshapen(table, may_end=stretch.heading)


def _holds_true_values(stated: str | None, load: Column, stretch: Column, table: Table) -> bool:
    marked = {is_true_value(one.heading) for one in (load, stretch)}
    if stated is None and len(marked) > 1:
        options = (table.spelling.option("values", kind) for kind in ("true", "engineering"))
        message = "One column is headed as a true value, and the other is not."
        raise BadValueError(message, f"State {' or '.join(options)}.", table.header_line)
    return stated == "true" if stated else marked.pop()
