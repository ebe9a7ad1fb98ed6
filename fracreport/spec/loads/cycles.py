"""Ranges of load that vary: a spectrum as a list or a table, or a history that is counted."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace import Array
from .. import units
from ..document.spelling import Spelling
from ..kinds import (
    ByShape,
    Entries,
    Entry,
    FileName,
    Kind,
    ListOf,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from ..tables import FILE_KEYS, Grid, Header, Heading, Table, header_by_shape, listed, open_table
from ..tables.finding import find_header

_HINT = "A range is the greatest value less the least, and so is not negative."
RANGES = {
    "membrane_range": Quantity(units.STRESS, 0, 10_000, _HINT, about="Of the membrane stress."),
    "bending_range": Quantity(units.STRESS, 0, 10_000, _HINT, about="Of the bending stress."),
    "pressure_range": Quantity(units.PRESSURE, 0, 2000, _HINT, about="Of the pressure."),
    "force_range": Quantity(units.FORCE, 0, 1e11, _HINT, about="Of the force."),
    "moment_range": Quantity(units.MOMENT, 0, 1e15, _HINT, about="Of the moment on a cylinder."),
    "profile_range": Quantity(
        units.PLAIN, 0, 10, _HINT, about="Of the stress profile, as a share."
    ),
}
CYCLIC_KEYS = tuple(f"load.{key}" for key in (*RANGES, "spectrum", "history", "cycles_per_year"))
MOST_LEVELS = 100_000

# By key of a history's column, the range that it gives.
_SIGNALS = {
    "membrane_stress": "membrane_range",
    "bending_stress": "bending_range",
    "pressure": "pressure_range",
    "force": "force_range",
    "moment": "moment_range",
}
_COUNT = Quantity(units.CYCLES, 0, 1e15)
_DURATION = Quantity(units.DURATION, 1e-9, 1000, about="The time that it covers.")
_WORDS = {
    "cycles": r"cycles|^(counts?|n|ni|number|occurrences|frequency|zyklen|lastspiele)( per .*)?$",
    "moment_range": "moment",
    "bending_range": "bending|biege",
    "pressure_range": r"pressure|druck|pression|^(d|δ|delta )?p$",
    "force_range": "force|kraft",
    "profile_range": "profile",
    "membrane_range": r"membrane|stress|spannung|contrainte|sigma|σ",
}
_MISLEADING = {
    r"ampl|alternating|half|^(σ|s|sigma) ?a$": "A range is twice the amplitude: give the ranges.",
    r"cumul|exceed": "Give the number of cycles at each range, and not their running total.",
}
_A_RANGE = re.compile(r"range|^δ|^d[sp]$|delta|schwingbreite|etendue")
_SCALED = re.compile(r"(?i)\d|million|thousand|kilo|mega|\b[km] ?cycles")
_PER = re.compile(r"(?i)(?:\bper\b|_per_|/)\s*([a-z]+)|(annual)")
_SHOWN_FAULTS, _IN_PROPORTION = 10, 0.01


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A block of cycles that repeats. `levels` rise to 1, as shares of the `greatest` ranges."""

    greatest: Mapping[str, Entry]
    levels: Array
    counts: Array
    # In years.
    duration: Entry | None = None
    # The loads do not keep their proportion, so each level is that of the load which is highest.
    enveloped: bool = False
    # Of a history: its highest reading.
    highest: Entry | None = None
    # A heading that could as well be a pressure's, but was read as a stress.
    guessed: str = ""


def _spectrum(ranges: Mapping[str, Array], counts: Array, place: Place) -> Spectrum:
    counted = counts > 0
    ranges = {key: one[counted] for key, one in ranges.items() if one[counted].any()}
    if not ranges:
        raise BadValueError("There is no cycle of any range.", "Check the columns.")
    greatest = {
        key: Entry(float(one.max()), "its greatest range", place) for key, one in ranges.items()
    }
    shares = np.array([one / one.max() for one in ranges.values()])
    levels, which = np.unique(shares.max(axis=0), return_inverse=True)
    enveloped = bool(np.ptp(shares, axis=0).max() > _IN_PROPORTION)
    return Spectrum(
        greatest, levels, np.bincount(which, counts[counted]).astype(float), enveloped=enveloped
    )


def _typed(rows: Sequence[Entry], place: Place, reading: Reading) -> Spectrum:
    ranges = {key: np.array([value_of(row.value, key, 0.0) for row in rows]) for key in RANGES}
    return _spectrum(ranges, np.array([row.value["cycles"].value for row in rows]), place)


def _key_of(heading: Heading) -> str | None:
    key = next((key for key, words in _WORDS.items() if re.search(words, heading.words)), None)
    if key is None and heading.unit and not units.STRESS.knows(heading.unit):
        fitting = (key for key, one in RANGES.items() if one.dimension.knows(heading.unit))
        return next((key for key in fitting if key != "profile_range"), None)
    return key or ("membrane_range" if re.search("range|^(value|load)$", heading.words) else None)


def _columns(table: Table, entries: Entries, names: Mapping[str, str]) -> dict[str, Heading]:
    """By range, or `cycles`. `names` has what the spec calls each."""
    given = value_of(entries, "columns", {})
    found = {key: table.named(given[name].value) for key, name in names.items() if name in given}
    # Once a load is named, the other loads are not sought.
    sought = (
        names.keys() - found.keys() - (RANGES.keys() if found.keys() & RANGES.keys() else set())
    )
    for key in (key for key in names if key in sought):
        headings = [
            one for one in table.headings if _key_of(one) == key and one not in found.values()
        ]
        if len(headings) > 1:
            option = table.spelling.pairs("columns", {names[key]: table.address(headings[0])})
            message = f"Any of {listed(headings)} may hold `{names[key]}`."
            raise BadValueError(message, f"Name one, as in {option}.", table.header_line)
        found |= dict.fromkeys([key], headings[0]) if headings else {}
    for heading in found.values():
        for words, mend in _MISLEADING.items():
            if re.search(words, heading.words):
                raise BadValueError("This is not what is read.", mend).placed(
                    table.place(None, heading)
                )
    return found


def _numbers(
    table: Table, columns: Mapping[str, tuple[Heading, Quantity]], reading: Reading
) -> dict[str, Array] | None:
    faults, found = table.misshapen() | table.summing_up(range(len(table.rows))), {}
    for name, (heading, quantity) in columns.items():
        _, found[name], bad = table.column(heading, quantity, name)
        blank = np.flatnonzero(np.isnan(found[name]))[:_SHOWN_FAULTS].tolist()
        faults |= {
            row: bad.get(row)
            or Problem(table.place(row, heading), "The cell is blank.", "Fill it in.")
            for row in blank
        }
    reading.problems += [faults[row] for row in sorted(faults)[:_SHOWN_FAULTS]]
    return None if faults else found


def _tabled(
    entries: Entries, place: Place, reading: Reading, *, is_history: bool
) -> Spectrum | None:
    names = (
        {key: name for name, key in _SIGNALS.items()}
        if is_history
        else {key: key for key in _WORDS}
    )
    given = [entry.value for entry in value_of(entries, "columns", {}).values()]

    def recognise(heading: Heading) -> str | None:
        return next(filter(heading.is_called, given), None) or _key_of(heading)

    def second_look(grids: list[Grid], found: Header | None, spelling: Spelling) -> Header | None:
        whole = find_header(
            [grid for grid in grids if grid.separator != "space"], recognise, spelling
        )
        split = whole and len(whole.headings) > 1
        return (whole if split else found) or header_by_shape(grids, spelling)

    with open_table(
        entries,
        reading,
        recognise,
        "a column of load",
        second_look,
    ) as table:
        columns = _columns(table, entries, names)
        _refuse_other_kind(table, columns, given, is_history=is_history)
        read = _history if is_history else _levels
        spectrum = read(table, columns, reading)
        if spectrum is None:
            return None
        uses = ", ".join(f"{quoted(one.text)} as {names[key]}" for key, one in columns.items())
        counted = f"Rainflow counts {spectrum.counts.sum():.0f} cycles, as it repeats." * is_history
        remarks = [f"{uses}.", counted, table.not_used(columns.values())]
        reading.files.note_reading(table.file, table.reading(remarks))
        duration = _period(table, columns.get("cycles"))
        if duration and "duration" in entries:
            message = f"The heading {quoted(duration.typed)} already gives the time."
            raise BadValueError(message, "Remove this key.").placed(entries["duration"].place)
        duration = duration or entries.get("duration")
    return replace(spectrum, duration=duration, guessed=_unnamed_stress(columns, given))


def _refuse_other_kind(
    table: Table, columns: Mapping[str, Heading], given: Collection[str], *, is_history: bool
) -> None:
    """A load that is not headed as a range may be a mean, a peak or an amplitude."""
    for key, heading in columns.items():
        named = any(name.isdigit() or heading.is_called(name) for name in given)
        if key == "cycles" or named or is_history != bool(_A_RANGE.search(heading.words)):
            continue
        message = "This is not headed as a range."
        mend = (
            "If it is one, from least to greatest, write "
            f"{table.spelling.pairs('columns', {key: table.address(heading)})}."
        )
        if is_history:
            message, mend = "A history holds readings, not ranges.", "Give it as `spectrum`."
        raise BadValueError(message, mend).placed(table.place(None, heading))


def _period(table: Table, counts: Heading | None) -> Entry | None:
    """As in `cycles per day`."""
    match = _PER.search(counts.text) if counts else None
    unit = match and ("year" if match[2] or match[1].lower() == "annum" else match[1])
    if counts is None or not unit or not units.DURATION.knows(unit):
        return None
    return Entry(float(units.DURATION.unit(unit).factor), counts.text, table.place(None, counts))


def _unnamed_stress(columns: Mapping[str, Heading], given: Collection[str]) -> str:
    heading = columns.get("membrane_range")
    if heading is None or re.search(_WORDS["membrane_range"], heading.words):
        return ""
    return "" if any(name.isdigit() or heading.is_called(name) for name in given) else heading.text


def _levels(table: Table, columns: Mapping[str, Heading], reading: Reading) -> Spectrum | None:
    if "cycles" not in columns or len(columns) < 2:
        raise BadValueError(
            f"A spectrum needs a range and its cycles, but has {listed(table.headings)}.",
            "Name them, as in `columns: {membrane_range: its heading, cycles: its heading}`.",
            table.header_line,
        )
    if len(table.rows) > MOST_LEVELS:
        raise BadValueError(f"There are more than {MOST_LEVELS} rows.", "Merge like ranges.")
    wanted = {key: (one, RANGES[key]) for key, one in columns.items() if key != "cycles"}
    counts = columns["cycles"]
    if _SCALED.search(counts.text) and table.headed:
        message = "These counts seem to be scaled."
        raise BadValueError(message, "Give plain numbers of cycles.").placed(
            table.place(None, counts)
        )
    if _PER.search(counts.text):
        counts = counts.with_unit("cycles")
    numbers = _numbers(table, wanted | {"cycles": (counts, _COUNT)}, reading)
    if numbers is None:
        return None
    return _spectrum({key: numbers[key] for key in wanted}, numbers["cycles"], Place(table.file))


def _history(table: Table, columns: Mapping[str, Heading], reading: Reading) -> Spectrum | None:
    if len(columns) != 1:
        raise BadValueError(
            f"A history is of one load, but it is not clear which of {listed(table.headings)}.",
            f"Name it, as in `columns: {{pressure: its heading}}`, with one of: "
            f"{', '.join(_SIGNALS)}.",
            table.header_line,
        )
    ((key, heading),) = columns.items()
    name = next(name for name in _SIGNALS if _SIGNALS[name] == key)
    signed = replace(RANGES[key], least=-RANGES[key].most, hint="")
    numbers = _numbers(table, {name: (heading, signed)}, reading)
    if numbers is None:
        return None
    signal, place = numbers[name], Place(table.file)
    ranges, counts = counted_as_it_repeats(signal)
    highest = Entry(float(signal.max()), "its highest reading", table.place(int(signal.argmax())))
    return replace(_spectrum({key: ranges}, counts, place), highest=highest)


def counted_as_it_repeats(signal: Array) -> tuple[Array, Array]:
    """Ranges and their counts. From highest peak to highest peak, no half cycle is left over."""
    import rainflow

    start = int(signal.argmax())
    closed = np.r_[signal[start:], signal[: start + 1]]
    cycles = [(cycle[0], cycle[2]) for cycle in rainflow.extract_cycles(closed.tolist())]
    ranges, counts = np.array(cycles, dtype=float).reshape(-1, 2).T
    return ranges, counts


def _from_a_file(
    columns: Section, *, is_history: bool, about: str, items: Kind | None = None
) -> Kind:
    read = partial(_tabled, is_history=is_history)
    keys = FILE_KEYS | {"columns": columns, "duration": _DURATION}
    return ByShape(
        single=Then(
            FileName(),
            lambda name, place, reading: read({"file": Entry(name, name, place)}, place, reading),
        ),
        items=items,
        pairs=Then(Section(keys, required=("file",)), read),
        about=about,
    )


_COLUMN = Text(about="The heading or number of its column.")
SPECTRUM = _from_a_file(
    Section(dict.fromkeys((*RANGES, "cycles"), _COLUMN)),
    is_history=False,
    about="Ranges with their cycles, as a list or a file: a block that repeats.",
    items=Then(ListOf(Section({**RANGES, "cycles": _COUNT}, required=("cycles",))), _typed),
)
HISTORY = _from_a_file(
    Section(dict.fromkeys(_SIGNALS, _COLUMN), exclusive=(tuple(_SIGNALS),)),
    is_history=True,
    about="A file of one load's readings in order, which is counted by rainflow and repeats.",
)
