"""A laboratory's sheet of cleavage results, at any temperatures and sizes, for a Master Curve."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace import Array
from .. import units
from ..document.spelling import Spelling
from ..kinds import (
    ByShape,
    Choice,
    Entries,
    Entry,
    FileName,
    ListOf,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from ..tables import (
    FILE_KEYS,
    SAME_TEMPERATURE,
    WHERE,
    Grid,
    Header,
    Heading,
    Table,
    header_by_shape,
    listed,
    open_table,
    refuse_table_above,
    select,
)
from .result_columns import is_charpy
from .results import USUAL_HEADINGS
from .specimens import (
    TEMPERATURE,
    above_the_header,
    designated,
    holds_thickness,
    is_temperature,
    states_temperature,
    with_its_degrees,
)

MOST_SPECIMENS = 1000
_SHOWN_FAULTS = 12
_SIZE = Quantity(units.LENGTH, 1, 1000)
_MEASURES = {
    "j": Quantity(units.ENERGY_RELEASE, 0.01, 20_000),
    "k": Quantity(units.STRESS_INTENSITY, 1, 2000),
}
_CONDITIONS = {
    "temperature": TEMPERATURE,
    "thickness": _SIZE,
    "width": _SIZE,
    "crack_length": _SIZE,
    "crack_ratio": Quantity(units.PLAIN, 0.01, 1),
    "yield_strength": Quantity(units.STRESS, 10, 5000),
    "youngs_modulus": Quantity(units.STRESS, 10_000, 700_000),
}
_HEADINGS = {
    "j": USUAL_HEADINGS["j"],
    "k": USUAL_HEADINGS["k"],
    "width": ("w", "width", "specimen width"),
    "crack_length": ("a0", "a", "crack length", "initial crack length"),
    "yield_strength": (
        "yield",
        "yield strength",
        "yield stress",
        "sigma y",
        "sigma ys",
        "σy",
        "σys",
        "sy",
        "sys",
        "ys",
        "rp02",
        "rel",
    ),
    "youngs_modulus": ("e", "youngs modulus", "modulus", "elastic modulus"),
    "crack_ratio": ("a/W", "a0/W"),
    "censored": ("censored",),
}
# A result that is only a lower bound may hide behind one of these.
_STANDING = re.compile(r"valid|status|cleavage|event|outcome|\bmode\b|gultig")
_CENSORED = Choice(
    (True, False), {"yes": True, "no": False, "y": True, "n": False, "1": True, "0": False}
)
_ROLES = (*_MEASURES, *_CONDITIONS, "censored")


@dataclass(frozen=True)
class CleavageTests:
    """By key, a reading for each specimen, in working units. `censored` is 1 or 0."""

    readings: Mapping[str, Array]
    lines: tuple[int, ...]
    # By key, the column or the line of the spec from which it comes.
    sources: Mapping[str, str]


def _is_headed(heading: Heading, key: str) -> bool:
    if key == "temperature":
        return is_temperature(heading)
    if key == "thickness":
        return heading.is_called("b") or heading.is_called("thickness")
    return any(map(heading.is_called, _HEADINGS[key])) and not is_charpy(heading)


def _read(entries: Entries, place: Place, reading: Reading) -> CleavageTests | None:
    named = {key: entry.value for key, entry in value_of(entries, "columns", {}).items()}
    stated: Entries = value_of(entries, "specimens", {})

    def recognise(heading: Heading) -> str | None:
        keys = (key for key, name in named.items() if heading.is_called(name))
        return next(keys, None) or next((key for key in _ROLES if _is_headed(heading, key)), None)

    def second_look(grids: list[Grid], found: Header | None, spelling: Spelling) -> Header | None:
        return found or header_by_shape(grids, spelling)

    with open_table(entries, reading, recognise, "a column of J or K", second_look) as table:
        refuse_table_above(table, lambda heading: recognise(heading) in _MEASURES)
        ignored = [table.named(entry.value) for entry in value_of(entries, "ignore", ())]
        columns = _columns(table, named, stated, ignored)
        measured = [cell != "" for cell in table.cells(next(iter(columns.values())))]
        selection = select(table, value_of(entries, "where", {}), measured)
        _refuse_unread_standing(table, [*columns.values(), *ignored, *selection.headings])
        rows = [row for row in selection.rows if measured[row]]
        if not 0 < len(rows) <= MOST_SPECIMENS:
            message = f"The chosen rows hold {len(rows)} results; 1 to {MOST_SPECIMENS} are read."
            raise BadValueError(message, "Check `columns` and `where`.", table.header_line)
        problems = list((selection.unclear | table.misshapen() | table.summing_up(rows)).values())
        chosen = table.only(rows)
        readings = {key: _values(chosen, key, one, problems) for key, one in columns.items()}
        readings |= {key: np.full(len(rows), entry.value) for key, entry in stated.items()}
        above = None if "temperature" in columns else above_the_header(table, states_temperature)
        if above is not None:
            stated = stated | {"temperature": _stated_above(above, stated, problems)}
            readings["temperature"] = np.full(len(rows), stated["temperature"].value)
        problems += _uncracked(chosen, readings)
        if problems:
            reading.problems += problems[:_SHOWN_FAULTS]
            return None
        blank = len(selection.rows) - len(rows)
        remarks = [
            "Master Curve: "
            f"{', '.join(f'{quoted(one.text)} as {key}' for key, one in columns.items())}.",
            *selection.remarks,
            f"Chosen rows with no result: {blank}." * bool(blank),
            table.not_used([*columns.values(), *selection.headings]),
        ]
        reading.files.note_reading(table.file, table.reading(remarks))
    sources = {key: f"{table.file}, column {quoted(one.text)}" for key, one in columns.items()}
    sources |= {key: str(entry.origin(key)) for key, entry in stated.items()}
    return CleavageTests(readings, tuple(chosen.lines), sources)


def _columns(
    table: Table, named: Mapping[str, str], stated: Entries, ignored: Sequence[Heading]
) -> dict[str, Heading]:
    """That of the results comes first. J goes before K, which is worked from it."""
    columns = {key: table.named(name) for key, name in named.items()}
    free = [one for one in table.headings if one.text and one not in (*ignored, *columns.values())]
    for key in _ROLES:
        if key in columns or (key in _MEASURES and columns.keys() & _MEASURES):
            continue
        found = [one for one in free if _is_headed(one, key)]
        if key == "thickness" and not found:
            found = [one for one in free if holds_thickness(table, one, range(len(table.rows)))]
        if len(found) > 1:
            option = table.spelling.pairs("columns", {key: table.address(found[0])})
            message = f"Any of {listed(found)} may hold `{key}`."
            raise BadValueError(message, f"Name one, as in {option}.", table.header_line)
        columns |= dict.fromkeys([key], found[0]) if found else {}
    if not columns.keys() & _MEASURES:
        raise BadValueError(
            f"There is no column of J or K among {listed(table.headings)}.",
            "Name it, as in `columns: {k: its heading}`. A CTOD gives no Master Curve.",
            table.header_line,
        )
    for key in sorted(stated.keys() & columns.keys()):
        message = f"The file gives this too, in {quoted(columns[key].text)}."
        mend = "Remove this key, or list that column under `ignore`."
        raise BadValueError(message, mend).placed(stated[key].place)
    return {key: columns[key] for key in _ROLES if key in columns}


def _refuse_unread_standing(table: Table, read: Sequence[Heading]) -> None:
    for heading in table.headings:
        if heading not in read and _STANDING.search(heading.words):
            raise BadValueError(
                "This column may mark tests that did not end in cleavage, or are not valid.",
                "Mark lower bounds yes or no in a column `censored`, leave out void tests with "
                "`where`, or list this column under `ignore`.",
            ).placed(table.place(None, heading))


def _values(table: Table, key: str, heading: Heading, problems: list[Problem]) -> Array:
    rows = range(len(table.rows))
    if key == "censored":
        table.calculated(heading)
        return np.array([_is_censored(table, row, heading, problems) for row in rows], dtype=float)
    if key == "thickness" and not np.isnan(sizes := designated(table, heading, rows)).any():
        return sizes
    heading = with_its_degrees(heading) if key == "temperature" else heading
    _, values, faults = table.column(heading, (_MEASURES | _CONDITIONS)[key], key)
    problems += [
        faults.get(row) or Problem(table.place(row, heading), "The cell is blank.", "Fill it in.")
        for row in np.flatnonzero(np.isnan(values)).tolist()
    ]
    return values


def _stated_above(above: Table, stated: Entries, problems: list[Problem]) -> Entry:
    (heading,) = above.headings
    values = _values(above, "temperature", heading, problems)
    given = stated["temperature"].value if "temperature" in stated else values[0]
    if (np.abs(values - given) > SAME_TEMPERATURE).any():
        message = "This is not the only temperature that is given for the tests."
        mend = "Keep one, or give each test's in a column."
        problems.append(Problem(above.place(0), message, mend))
    return Entry(float(values.max()), above.text(0, heading), above.place(0))


def _is_censored(table: Table, row: int, heading: Heading, problems: list[Problem]) -> bool:
    try:
        return bool(_CENSORED.parse(table.text(row, heading) or "no"))
    except BadValueError as error:
        problems.append(error.at(table.place(row, heading)))
        return True


def _uncracked(table: Table, readings: Mapping[str, Array]) -> list[Problem]:
    if "crack_length" in readings and not readings.keys() & {"width", "thickness"}:
        message = "A crack length needs the specimens' width."
        raise BadValueError(message, "Give `width` too.", table.header_line)
    ratios = readings.get("crack_ratio", np.empty(0))
    if "crack_length" in readings:
        widths = readings["width"] if "width" in readings else 2 * readings["thickness"]
        ratios = (readings["crack_length"] / widths).round(9)
    return [
        Problem(
            table.place(row),
            f"a/W = {ratios[row]:.3g}, but a deeply cracked specimen has 0.45 to 0.7.",
            "Check the sizes (W is 2B if not given), or leave the test out: a shallow crack "
            "gives too low a T0.",
        )
        for row in np.flatnonzero((ratios < 0.45) | (ratios > 0.7)).tolist()
    ]


def _named_alone(file: str, place: Place, reading: Reading) -> CleavageTests | None:
    return _read({"file": Entry(file, file, place)}, place, reading)


MASTER_CURVE = ByShape(
    single=Then(FileName(), _named_alone),
    pairs=Then(
        Section(
            FILE_KEYS
            | {
                "columns": Section(
                    dict.fromkeys(_ROLES, Text(about="The heading or number of its column.")),
                    exclusive=(tuple(_MEASURES),),
                ),
                "specimens": Section(_CONDITIONS, about="What the file has no column for."),
                "where": WHERE,
                "ignore": ListOf(Text(), about="Headings that are not to be read."),
            },
            required=("file",),
        ),
        _read,
    ),
    about="A file of J or K at cleavage, to which the Master Curve is fitted.",
)
