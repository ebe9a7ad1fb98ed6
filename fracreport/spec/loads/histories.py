"""A history: one load's readings as a logger writes them, counted by rainflow."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...errors import Place, quoted
from ...trace.evaluation import Array, Mask, Rows
from ..document.spelling import ASKED
from ..kinds import ByShape, Entries, Entry, Reading
from ..tables import (
    Reader,
    columns_key,
    read_table,
    table_file,
)
from .cycles import DURATION, Cycles, Spectrum, as_a_block, counted_as_it_repeats
from .cycling_loads import CyclingLoads
from .gaps import GAPS, Losses, Times, doubt_a_frozen_sensor, flagged, settle_the_time
from .history_columns import (
    DATE,
    QUALITY,
    STRAIN,
    TIME,
    find_clock,
    history_table,
    load_column,
    load_roles,
    quality_columns,
    refuse_several_sensors,
)
from .recording import Recording, in_order, recording_of
from .signals import Signal, signal_keys
from .timestamps import Clock


def _read(loads: CyclingLoads, entries: Entries, place: Place, reading: Reading) -> Spectrum | None:
    with read_table(history_table(loads), entries, reading) as reader:
        if not reader.keep_chosen_rows():
            return None
        role, heading = load_column(reader, loads)
        signal = Signal.of(
            reader,
            loads,
            heading,
            role,
            loads.range_of.get(role) if role in reader.named else None,
            strain=role == STRAIN,
        )
        names = [name for name, one in loads.range_of.items() if one == signal.load]
        column = signal.read(role, heading, *names, is_a_level=True)
        clock = find_clock(reader)
        refuse_several_sensors(reader, clock)
        bad = np.zeros(column.values.size, dtype=bool)
        for flags in quality_columns(reader):
            bad |= flagged(reader, flags)
        losses = Losses.of(reader, column, bad)
        if losses is None:
            return None
        values = np.where(bad, np.nan, column.values)
        rows, times, remarks = _in_time(reader, clock, values, losses)
        spectrum = _counted(reader, signal, values, rows)
        name = STRAIN if signal.strain else names[0]
        reader.account(
            f"{quoted(heading.text)} as {name}{signal.how}.",
            *remarks,
            times.remark,
            f"Rainflow counts {spectrum.counts.sum():.0f} cycles, as it repeats.",
        )
    return replace(
        spectrum,
        duration=times.duration,
        recorded=times.recorded,
        dispute=times.dispute,
        guessed=heading.text if signal.guessed else "",
    )


def _in_time(
    reader: Reader, clock: Clock | None, values: Array, losses: Losses
) -> tuple[Rows, Times, list[str]]:
    """The rows that have a reading, in the order of time; what they cover; and remarks."""
    rows, recording, remarks = np.arange(values.size), None, []
    if clock is not None:
        rows, times, order = in_order(reader, clock, values)
        recording = recording_of(times, ~np.isnan(values[rows]))
        remarks = [clock.remark, order]
    usable: Mask = ~np.isnan(values[rows])
    in_seconds = bool(recording and clock and clock.in_seconds)
    if recording and not in_seconds and "duration" in reader.entries:
        text = f"The times of {reader.table.file} have no unit, so they cannot check the `duration`"
        reader.warn("history-order", text, f"State it, as in `units: {{time: {ASKED}}}`.")
    recording = recording or Recording(values.size + _empty_lines(reader), int(usable.sum()), 1, [])
    lines = [reader.table.lines[rows[at]] for at in recording.resumed]
    return (
        rows[usable],
        settle_the_time(reader, recording, losses, lines, in_seconds=in_seconds),
        remarks,
    )


def _empty_lines(reader: Reader) -> int:
    """In a file of one column they are blank cells, unless every other line is empty."""
    steps = np.diff(reader.table.lines)
    if len(reader.table.headings) > 1 or not steps.size:
        return 0
    empty = int((steps - steps.min()).sum()) - reader.comments
    if 50 * empty > steps.size and "gaps" not in reader.entries:
        text = f"{reader.table.file} has {empty} empty lines, which do not count as service"
        reader.warn("history-gaps", text, "Write `gaps: skip` to accept that, or remove them.")
    return max(empty, 0)


def _counted(reader: Reader, signal: Signal, values: Array, rows: Rows) -> Spectrum:
    table, readings = reader.table, values[rows]
    steps = np.diff(readings)
    if np.count_nonzero(steps) > 5 and not steps.min() < 0 < steps.max():
        text = f"The readings of {table.file} go only one way, as times or sorted rows do"
        reader.warn(
            "history-order", text, "Check the column, and keep the rows in the order of time."
        )
    doubt_a_frozen_sensor(reader, readings, rows)
    ranges, means, counts = counted_as_it_repeats(readings)
    cycles = Cycles(counts, {signal.load: ranges}, {signal.load: means})
    top = int(rows[readings.argmax()])
    return replace(
        as_a_block(cycles, Place(table.file), signal.how),
        highest=Entry(float(values[top]), f"its highest reading{signal.how}", table.place(top)),
        strains=frozenset([signal.load] if signal.strain else []),
    )


def history_kind(loads: CyclingLoads) -> ByShape:
    roles = load_roles(loads)
    return table_file(
        partial(_read, loads),
        {
            **columns_key((*roles, TIME, DATE, QUALITY), roles),
            "duration": DURATION,
            "gaps": GAPS,
            **signal_keys(loads),
        },
        about="A file of one load's readings in order, which is counted by rainflow and repeats.",
    )
