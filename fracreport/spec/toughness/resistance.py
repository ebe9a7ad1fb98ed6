"""A curve of resistance to tearing: a power law, or a laboratory's points."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...errors import BadValueError, Place, quoted
from ...trace import Array
from .. import units
from ..declarations import a_length
from ..kinds import Choice, Entries, Entry, Kind, OrBlock, Quantity, Reading, Section, value_of
from ..tables import (
    CHOOSES_ROWS,
    SAME_TEMPERATURE,
    Reader,
    Role,
    TableKind,
    columns_key,
    lines_in_words,
    read_table,
    table_file,
)
from .result_columns import EXTENSION, result_role
from .specimens import CONDITIONS, TEMPERATURE, Specimens, read_specimens

# In mm. Up to here the crack blunts, and does not yet tear.
INITIATION = 0.2
FEWEST_POINTS, MOST_POINTS = 4, 5000
SINGLE_EDGE_TENSION = "sent"

_BROKE = re.compile(
    r"(?i)pop.?in|cleav|brittle|unstable|instab|spr[oö]e?d|spalt|^(δ|j|ctod) ?[cu]$"
)
_DID_NOT = re.compile(r"(?i)\b(no|not|none|without|kein\w*|ohne|nein)\b")
_VOID = re.compile(r"(?i)\binvalid|not valid|ung[uü]e?ltig|rejected|discard|exclude")
_VALID = re.compile(r"(?i)\bvalid|\bg[uü]e?ltig|qualif|accept")
_DENIES = re.compile(r"(?i)no?|nein|false|0(\.0)?|fail(ed)?")
_IN_TENSION = re.compile(r"(?i)\bSENT\b|\bSEN?\(T\)")
_SAYS_SO = re.compile(r"(?i)yes|y|x|ja|true|1(\.0)?")
_EXTENSION = Role(
    "extension",
    Quantity(units.LENGTH, -2, 100),
    called=("extension",),
    test=lambda heading: bool(EXTENSION.fullmatch(heading.name.strip())),
)
_OF_THE_TESTS: dict[str, Kind] = {
    "tested_extension": Quantity(
        units.LENGTH, 0.05, 100, about="The most tearing for which the tests are valid."
    ),
    "temperature": replace(TEMPERATURE, about="Of the tests."),
    "thickness": a_length("Of the specimens.", 2000),
    "specimen": Choice(
        ("bend", "compact", SINGLE_EDGE_TENSION),
        dict.fromkeys(("senb", "seb", "se(b)", "sen(b)"), "bend")
        | dict.fromkeys(("ct", "c(t)"), "compact")
        | dict.fromkeys(("set", "se(t)", "sen(t)", "single-edge-tension"), SINGLE_EDGE_TENSION),
        about="Deeply notched bend or compact specimens, or single-edge tension ones.",
    ),
}


@dataclass(frozen=True, eq=False)
class TearingPoints:
    """Those that count for the fit, by rising extension, in working units."""

    file: str
    extensions: Array
    resistances: Array
    lines: tuple[int, ...]


def _read(role: Role, entries: Entries, place: Place, reading: Reading) -> Entries | None:
    """The value of `file` becomes the points, and what it says of the tests stands as if typed."""
    kind = TableKind(f"the columns extension and {role.name}", (_EXTENSION, role, *CONDITIONS))
    with read_table(kind, entries, reading) as reader:
        headings = {name: reader.need(name) for name in ("extension", role.name)}
        if not reader.keep_chosen_rows():
            return None
        table = reader.table
        if len(table.rows) > MOST_POINTS:
            raise BadValueError(f"There are more than {MOST_POINTS} rows.", "Thin them out.")
        _refuse_what_the_file_tells_against(reader, entries)
        torn, resisted = (reader.column(name, heading) for name, heading in headings.items())
        if reader.refuse(reader.blanks_and_faults(torn, resisted)):
            return None
        most = value_of(entries, "tested_extension", np.inf)
        counts = (torn.values >= INITIATION) & (torn.values <= most)
        rows = np.flatnonzero(counts)[np.argsort(torn.values[counts], kind="stable")]
        if np.unique(torn.values[rows]).size < FEWEST_POINTS or resisted.values[rows].min() <= 0:
            raise BadValueError(
                f"A fit needs {FEWEST_POINTS} points above zero, at different extensions of "
                f"{INITIATION} mm or more.",
                "Check the unit of the extension, or give `coefficient` and `exponent`.",
            )
        read = {one for one, use in reader.uses.items() if use != CHOOSES_ROWS}
        others = [one for one in table.headings if one not in reader.ignored | read]
        specimens = read_specimens(reader, rows.tolist(), others)
        remark = f"{quoted(resisted.heading.text)} against {quoted(torn.heading.text)}."
        if left_out := [table.lines[row] for row in np.flatnonzero(~counts)]:
            remark += (
                f" Left out of the fit, as blunting or past the tests: {lines_in_words(left_out)}."
            )
        reader.account(f"Resistance curve: {remark}", *specimens.remarks)
    lines = tuple(table.lines[row] for row in rows)
    points = TearingPoints(table.file, torn.values[rows], resisted.values[rows], lines)
    return entries | {"file": Entry(points, table.file, place)} | _conditions(specimens, entries)


def _refuse_what_the_file_tells_against(reader: Reader, stated: Entries) -> None:
    table = reader.table
    is_in_bending = value_of(stated, "specimen", SINGLE_EDGE_TENSION) != SINGLE_EDGE_TENSION
    for heading in (one for one in table.headings if one not in reader.ignored):
        for row in range(len(table.rows)):
            text = table.text(row, heading)
            if _tells_of(_BROKE, heading.text, text):
                told = "a specimen that cleaved or popped in, so tearing earns no credit"
                mend = "Give the results at fracture as `j` or `ctod`, and use method `fad`."
            elif _tells_of(_VOID, heading.text, text) or (
                _VALID.search(heading.text) and _DENIES.fullmatch(text)
            ):
                told, mend = "a point that is not valid", "Choose the valid rows with `where`."
            elif is_in_bending and _IN_TENSION.search(text):
                told, mend = "a single-edge tension specimen", "Write `specimen: sent`."
            else:
                continue
            message = f"{quoted(text)} here tells of {told}."
            raise BadValueError(message, mend).placed(table.place(row, heading))


def _tells_of(words: re.Pattern[str], heading: str, cell: str) -> bool:
    if words.search(heading) and _SAYS_SO.fullmatch(cell):
        return True
    return bool(words.search(cell)) and not _DID_NOT.search(words.sub("", cell))


def _conditions(specimens: Specimens, stated: Entries) -> Entries:
    """A spec may make its tests warmer or its specimens thinner, which errs on the safe side."""
    found = {"temperature": specimens.temperature, "thickness": specimens.thickness}
    warmest, thickness = (value_of(stated, name, np.nan) for name in found)
    gaps = [one - warmest for one in specimens.meanings]
    conflicts = {
        "temperature": bool(gaps) and min(map(abs, gaps)) > SAME_TEMPERATURE and max(gaps) > 0,
        "thickness": specimens.thickness and thickness > 1.05 * specimens.thickness.value,
    }
    for name, entry in found.items():
        if entry and conflicts[name]:
            message = f"The file gives {quoted(entry.typed)} ({entry.origin('')})."
            mend = "Remove this key, or choose other rows with `where`."
            raise BadValueError(message, mend).placed(stated[name].place)
    return {name: entry for name, entry in found.items() if entry and name not in stated}


def resistance_curve(measure: str, quantity: Quantity, name: str) -> OrBlock:
    """`quantity` is that of the `measure`, which the report calls by this `name`."""
    role = result_role(measure, replace(quantity, least=0))
    role = replace(role, called=(f"{measure}r", f"{measure} integral"), counted=False)
    about = f"{name} against ductile tearing: a power law, or a file of points to fit one to."
    keys = _OF_THE_TESTS | columns_key(("extension", measure))
    tabled = table_file(partial(_read, role), keys, about=about)
    law = {
        "coefficient": replace(quantity, about=f"{name} at 1 mm of tearing."),
        "exponent": Quantity(units.PLAIN, 0, 1, "A resistance curve flattens: give 0 to 1."),
    }
    typed = Section(law | _OF_THE_TESTS, required=(*law, "tested_extension"))
    return OrBlock(tabled.single, None, tabled.pairs, typed, "a power law", about=about)
