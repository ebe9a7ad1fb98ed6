"""A laboratory's sheet of cleavage results, at any temperatures and sizes, for a Master Curve."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, Problem, quoted
from ...trace import Array
from .. import units
from ..kinds import Choice, Entries, Entry, Quantity, Reading, Section, value_of
from ..tables import (
    SAME_TEMPERATURE,
    Heading,
    LookAlike,
    Reader,
    Role,
    Table,
    TableKind,
    columns_key,
    misshapen,
    read_table,
    refuse_table_above,
    summing_up,
    table_file,
)
from ..tables.reader import SHOWN_FAULTS
from .repeats import refuse_repeated_tests
from .result_columns import NO_RESULTS, USUAL_HEADINGS, is_charpy, is_size_adjusted
from .specimens import (
    CONDITIONS,
    TEMPERATURE,
    above_the_header,
    designated,
    holds_thickness,
    states_temperature,
    with_its_degrees,
)

MOST_SPECIMENS = 1000
_SIZE = Quantity(units.LENGTH, 1, 1000)
_MEASURES = {
    "j": Quantity(units.ENERGY_RELEASE, 0.01, 20_000),
    "k": Quantity(units.STRESS_INTENSITY, 1, 2000),
    "k_1t": Quantity(units.STRESS_INTENSITY, 1, 2000),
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
    "crack_ratio": ("a/W", "a0/W", "a over W"),
    "censored": ("censored",),
}
# A result that is only a lower bound may hide behind one of these.
_STANDING = re.compile(r"valid|status|cleavage|event|outcome|\bmode\b|gultig")
_CENSORED = Choice(
    (True, False), {"yes": True, "no": False, "y": True, "n": False, "1": True, "0": False}
)
_ROLES = (*_MEASURES, *_CONDITIONS, "censored")
_OF_THE_CURVE = LookAlike(
    r"\bmed\b|\b(kjc|k|j) ?(med|lim|max)\b|capacity|predict|\bfit|bound",
    "a value of the curve or of the specimen's capacity, and not a result",
    "Give what the tests measured.",
)


@dataclass(frozen=True)
class CleavageTests:
    """By key, a reading for each specimen, in working units. `censored` is 1 or 0."""

    readings: Mapping[str, Array]
    lines: tuple[int, ...]
    # By key, the column or the line of the spec from which it comes.
    sources: Mapping[str, str]


def _is_headed(key: str, heading: Heading) -> bool:
    if key == "k_1t":
        return is_size_adjusted(heading) and bool(
            re.search(r"\bk(jc?|ic?|c)?(1t\w*|25)?\b", heading.words)
        )
    if key in _MEASURES and is_size_adjusted(heading):
        return False
    return any(map(heading.is_called, _HEADINGS[key])) and not is_charpy(heading)


def _role(key: str) -> Role:
    quantity = (_MEASURES | _CONDITIONS).get(key)
    if shared := next((role for role in CONDITIONS if role.name == key), None):
        return replace(shared, quantity=quantity)
    role = Role(key, quantity, test=partial(_is_headed, key))
    return (
        replace(role, unlike=(_OF_THE_CURVE, *NO_RESULTS), counted=True)
        if key in _MEASURES
        else role
    )


CLEAVAGE_TABLE = TableKind("a column of J or K", tuple(map(_role, _ROLES)))


def _read(entries: Entries, place: Place, reading: Reading) -> CleavageTests | None:
    stated: Entries = value_of(entries, "specimens", {})
    with read_table(CLEAVAGE_TABLE, entries, reading) as reader:
        table = reader.table
        refuse_table_above(table, lambda heading: CLEAVAGE_TABLE.role_of(heading) in _MEASURES)
        columns = _columns(reader, stated)
        results = next(iter(columns.values()))
        measured = [
            cell != "" and (line, results.index) not in table.filled
            for cell, line in zip(table.cells(results), table.lines, strict=True)
        ]
        selection = reader.choose_rows(measured)
        _refuse_unread_standing(reader)
        rows = [row for row in selection.rows if measured[row]]
        if not 0 < len(rows) <= MOST_SPECIMENS:
            message = f"The chosen rows hold {len(rows)} results; 1 to {MOST_SPECIMENS} are read."
            raise BadValueError(message, "Check `columns` and `where`.", table.header_line)
        refuse_repeated_tests(table, rows, [results])
        problems = list((selection.unclear | misshapen(table) | summing_up(table, rows)).values())
        chosen = reader.table = table.only(rows)
        readings = {key: _values(reader, key, one, problems) for key, one in columns.items()}
        readings |= {key: np.full(len(rows), entry.value) for key, entry in stated.items()}
        above = None if "temperature" in columns else above_the_header(table, states_temperature)
        if above is not None:
            stated = stated | {"temperature": _stated_above(above, stated, problems)}
            readings["temperature"] = np.full(len(rows), stated["temperature"].value)
        problems += _uncracked(chosen, readings)
        if problems:
            reading.problems += problems[:SHOWN_FAULTS]
            return None
        uses = ", ".join(f"{quoted(one.text)} as {key}" for key, one in columns.items())
        remarks = [f"Master Curve: {uses}.", *selection.remarks]
        if blank := len(selection.rows) - len(rows):
            remarks.append(f"Chosen rows with no result: {blank}.")
        reader.account(*remarks)
    sources = {key: f"{table.file}, column {quoted(one.text)}" for key, one in columns.items()}
    sources |= {key: str(entry.origin(key)) for key, entry in stated.items()}
    return CleavageTests(readings, tuple(chosen.lines), sources)


def _columns(reader: Reader, stated: Entries) -> dict[str, Heading]:
    """That of the results comes first."""
    table, columns = reader.table, dict([_results(reader)])
    for key in (key for key in _ROLES if key not in _MEASURES):
        found = reader.candidates(key)
        if key == "thickness" and not found:
            rows = range(len(table.rows))
            found = [one for one in reader.free if holds_thickness(table, one, rows)]
        if heading := reader.find(key, found):
            columns[key] = heading
    for key in sorted(stated.keys() & columns.keys()):
        message = f"The file gives this too, in {quoted(columns[key].text)}."
        mend = "Remove this key, or list that column under `ignore`."
        raise BadValueError(message, mend).placed(stated[key].place)
    return columns


def _results(reader: Reader) -> tuple[str, Heading]:
    """J goes before K, which is worked from it; and K before that which is adjusted for size."""
    for key in [key for key in _MEASURES if key in reader.named] or _MEASURES:
        heading = reader.find(key)
        if heading and key == "j" and is_size_adjusted(heading):
            message = "This J is adjusted for size already, and would be adjusted again."
            error = BadValueError(message, "Give J or K as measured, or the adjusted K as `k_1t`.")
            raise error.placed(reader.table.place(None, heading))
        if heading and is_size_adjusted(heading):
            reader.uses[heading] = "k_1t"
            return "k_1t", heading
        if heading:
            return key, heading
    raise reader.absent(
        ["k", "j"], "A K that is adjusted to 1T is `k_1t`. A CTOD gives no Master Curve."
    )


def _refuse_unread_standing(reader: Reader) -> None:
    for heading in reader.free:
        if heading not in reader.uses and _STANDING.search(heading.words):
            raise BadValueError(
                "This column may mark tests that did not end in cleavage, or are not valid.",
                "Mark lower bounds yes or no in a column `censored`, leave out void tests with "
                "`where`, or list this column under `ignore`.",
            ).placed(reader.table.place(None, heading))


def _values(reader: Reader, key: str, heading: Heading, problems: list[Problem]) -> Array:
    table = reader.table
    rows = range(len(table.rows))
    if key == "censored":
        table.calculated(heading)
        return np.array([_is_censored(table, row, heading, problems) for row in rows], dtype=float)
    if key == "thickness" and not np.isnan(sizes := designated(table, heading, rows)).any():
        return sizes
    heading = with_its_degrees(heading) if key == "temperature" else heading
    column = reader.column(key, heading, None, *(["k"] if key == "k_1t" else []))
    problems += reader.blanks_and_faults(column).values()
    return column.values


def _stated_above(above: Table, stated: Entries, problems: list[Problem]) -> Entry:
    (heading,) = above.headings
    _, values, faults = above.column(with_its_degrees(heading), TEMPERATURE, "temperature")
    problems += faults.values()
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


MASTER_CURVE = table_file(
    _read,
    {
        **columns_key(_ROLES, tuple(_MEASURES)),
        "specimens": Section(_CONDITIONS, about="What the file has no column for."),
    },
    about="A file of J or K at cleavage, to which the Master Curve is fitted.",
)
