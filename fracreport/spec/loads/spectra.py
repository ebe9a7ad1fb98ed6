"""A spectrum: ranges of load with their cycles, as a list in the spec or as a table."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, quoted
from ..kinds import ByShape, Entries, Entry, ListOf, Quantity, Reading, Section, Then, value_of
from ..tables import Heading, Reader, Table, TableKind, columns_key, read_table, table_file
from .cycles import DURATION, Cycles, Spectrum, as_a_block
from .cycling_loads import CyclingLoads
from .signals import signal_keys
from .spectrum_columns import FORMS, Sizes, read_sizes, size_roles
from .spectrum_counts import (
    COUNT,
    COUNT_ROLES,
    CYCLES,
    HALVES,
    SHARE,
    Counts,
    as_cycles,
    count_headings,
    read_counts,
)

MOST_LEVELS = 100_000


def spectrum_table(loads: CyclingLoads) -> TableKind:
    return TableKind("a column of load", (*COUNT_ROLES, *size_roles(loads)))


def _typed(loads: CyclingLoads, rows: Sequence[Entry], place: Place, reading: Reading) -> Spectrum:
    ranges = {key: np.array([value_of(row.value, key, 0.0) for row in rows]) for key in loads.kinds}
    return as_a_block(Cycles(np.array([row.value[CYCLES].value for row in rows]), ranges), place)


def _tabled(
    loads: CyclingLoads, entries: Entries, place: Place, reading: Reading
) -> Spectrum | None:
    with read_table(spectrum_table(loads), entries, reading) as reader:
        if not reader.keep_chosen_rows():
            return None
        if len(reader.table.rows) > MOST_LEVELS:
            raise BadValueError(f"There are more than {MOST_LEVELS} rows.", "Merge like ranges.")
        headings = count_headings(reader)
        total = _bare_total(reader, next(iter(headings.values())))
        counts, by_load = read_counts(reader, headings), read_sizes(reader, loads)
        columns = [*counts.columns, *(column for sizes in by_load for column in sizes.columns)]
        if reader.refuse(reader.blanks_and_faults(*columns)):
            return None
        _check_the_total(reader, counts)
        counts = as_cycles(reader, counts)
        if counts.period and "duration" in entries:
            message = f"The heading {quoted(counts.period.typed)} already gives the time."
            raise BadValueError(message, "Remove this key.").placed(entries["duration"].place)
        spectrum = _block(reader, by_load, counts)
        reader.account(*(sizes.remark for sizes in by_load), counts.remark, total)
    return replace(spectrum, duration=counts.period or entries.get("duration"))


def _block(reader: Reader, loads: Sequence[Sizes], counts: Counts) -> Spectrum:
    by_key = {sizes.signal.load: sizes for sizes in loads}
    if len(by_key) < len(loads):
        key = loads[0].signal.load
        raise reader.which(key, "Several columns give the range of one load.")
    if len(loads) > 1 and (scaling := reader.entries.keys() & signal_keys(loads[0].signal.loads)):
        message = "This is for a spectrum of one load, but the table has several."
        error = BadValueError(message, "Remove it, or name one load under `columns`.")
        raise error.placed(reader.entries[min(scaling)].place)
    cycles = Cycles(
        counts.values,
        {key: sizes.ranges for key, sizes in by_key.items()},
        {key: sizes.means for key, sizes in by_key.items()},
    )
    return replace(
        as_a_block(cycles, Place(reader.table.file), loads[0].signal.how),
        strains=frozenset(key for key, sizes in by_key.items() if sizes.signal.strain),
        guessed=next((one.columns[0].heading.text for one in loads if one.signal.guessed), ""),
    )


def _sums(table: Table, counts: Heading) -> list[float]:
    return [float(one) for one in table.numbers(counts, Quantity(), "")[0]]


def _bare_total(reader: Reader, counts: Heading) -> str:
    """A last row with no range, and the sum of the others, is left out. Gives a remark."""
    table = reader.table
    *others, last = _sums(table, counts)
    is_bare = sum(cell != "" for cell in table.rows[-1]) == 1 and len(others) > 1
    if not is_bare or not math.isclose(last, sum(others), rel_tol=1e-6):
        return ""
    reader.table = table.only(range(len(others)))
    return f"Rows of totals that are left out: 1 (line {table.lines[-1]})."


def _check_the_total(reader: Reader, counts: Counts) -> None:
    """More in the total than in the rows shows that rows are missing."""
    column = counts.columns[0]
    stated = _sums(reader.totals, column.heading)
    summed = float(column.values.sum())
    if stated and max(stated) > 1.02 * summed and "where" not in reader.entries:
        text = f"The total of {quoted(column.heading.text)} is {max(stated):g}, "
        text += f"but its rows sum to {summed:g}"
        reader.warn("table-total", text, "Only the rows count. Check that none is missing.")


def spectrum_kind(loads: CyclingLoads) -> ByShape:
    roles = (*loads.kinds, "strain_range", *FORMS, CYCLES, HALVES, SHARE)
    row = Section({**loads.kinds, CYCLES: COUNT}, required=(CYCLES,))
    return table_file(
        partial(_tabled, loads),
        {
            **columns_key(roles, (CYCLES, SHARE)),
            "duration": DURATION,
            "total_cycles": replace(COUNT, least=1e-9, about="Of which the table gives shares."),
            **signal_keys(loads),
        },
        about="Ranges with their cycles, as a list or a file: a block that repeats.",
        items=Then(ListOf(row), partial(_typed, loads)),
    )
