"""The stress through a wall, from the user's own analysis."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Place, quoted
from ...trace.evaluation import Array
from .. import units
from ..kinds import (
    ByShape,
    Choice,
    Entries,
    Entry,
    FileName,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    value_of,
)
from ..tables import FILE_KEYS, Heading, Table, header_by_shape, listed, open_table, plain_name

MOST_POINTS = 2000

_NAMES = {
    "depth": ("depth", "distance", "position", "length", "x", "z", "s", "xt", "zt", "dt", "tiefe"),
    "stress": ("stress", "sigma", "σ", "normalstress", "openingstress", "spannung"),
}
_DEPTH, _SHARE = Quantity(units.LENGTH, 0, 2000), Quantity(units.WALL_SHARE, 0, 1.001)
_STRESS = Quantity(units.STRESS, -50_000, 50_000)


@dataclass(frozen=True, eq=False)
class Profile:
    """`shares` of the wall rise from 0 to 1. `wall` is in mm, if the table gives it."""

    file: str
    shares: Array
    stresses: Array
    wall: float | None


def _read(entries: Entries, place: Place, reading: Reading) -> Entries | None:
    """The value of `file` becomes the profile."""
    named = {role: entry.value for role, entry in value_of(entries, "columns", {}).items()}

    def recognise(heading: Heading) -> str | None:
        names = {role: (named[role],) if role in named else usual for role, usual in _NAMES.items()}
        return next((role for role in names if any(map(heading.is_called, names[role]))), None)

    with open_table(
        entries,
        reading,
        recognise,
        "the columns depth and stress",
        lambda grids, found, spelling: found or header_by_shape(grids, spelling),
    ) as table:
        chosen = {
            role: table.named(named[role])
            if role in named
            else _only(table, role, [one for one in table.headings if recognise(one) == role])
            for role in _NAMES
        }
        depth, stress = chosen.values()
        as_ratio = plain_name(depth.name) in ("xt", "zt", "dt") and depth.unit in ("", "-")
        depth = depth.with_unit("fraction") if as_ratio else depth
        is_share = units.WALL_SHARE.knows(table.stated_unit(depth, "depth") or depth.unit)
        _, depths, bad_depths = table.column(depth, _SHARE if is_share else _DEPTH, "depth")
        _, stresses, bad_stresses = table.column(stress, _STRESS, "stress")
        if faults := bad_depths | bad_stresses | table.misshapen():
            reading.problems += [faults[row] for row in sorted(faults)[:10]]
            return None
        order = _rising(table, depths, stresses)
        depths, stresses = depths[order], stresses[order]
        if is_share and depths[-1] < 0.999:
            raise BadValueError("The table ends inside the wall.", "Take it to the other surface.")
        remark = f"Stress profile: {quoted(stress.text)} against {quoted(depth.text)}."
        reading.files.note_reading(
            table.file, table.reading([remark, table.not_used(chosen.values())])
        )
    profile = Profile(
        table.file, depths / depths[-1], stresses, None if is_share else float(depths[-1])
    )
    return entries | {"file": Entry(profile, table.file, place)}


def _only(table: Table, role: str, found: list[Heading]) -> Heading:
    if len(found) != 1:
        example = table.address(table.headings[0 if role == "depth" else -1])
        raise BadValueError(
            f"It is not clear which of {listed(found or table.headings)} is the {role}.",
            f"Name it, as in {table.spelling.pairs('columns', {role: example})}. The stress is "
            "that "
            "normal to the flaw.",
            table.header_line,
        )
    return found[0]


def _rising(table: Table, depths: Array, stresses: Array) -> slice:
    if (blank := np.flatnonzero(np.isnan(depths + stresses))).size:
        raise BadValueError("A cell is blank.", "Fill it in.", table.lines[int(blank[0])])
    if not 2 <= depths.size <= MOST_POINTS:
        raise BadValueError(f"The table has {depths.size} rows.", f"Give 2 to {MOST_POINTS}.")
    order = slice(None, None, 1 if depths[0] < depths[-1] else -1)
    if (stuck := np.flatnonzero(np.diff(depths[order]) <= 0)).size:
        line = table.lines[order][int(stuck[0]) + 1]
        raise BadValueError("The depth does not go on here.", "Give one path, in order.", line)
    if depths[order][0] > 0:
        message = "The table does not start at the surface, where the stress is often greatest."
        raise BadValueError(
            message, "Measure depth from it, and start at 0.", table.lines[order][0]
        )
    return order


PROFILE = ByShape(
    single=Then(
        FileName(),
        lambda name, place, reading: _read({"file": Entry(name, name, place)}, place, reading),
    ),
    pairs=Then(
        Section(
            {
                **FILE_KEYS,
                "columns": Section(dict.fromkeys(_NAMES, Text())),
                "from": Choice(
                    ("flawed-surface", "other-surface"),
                    about="The surface at which its depth is 0; the flaw's if not given.",
                ),
            },
            required=("file",),
        ),
        _read,
    ),
    about="A table of the primary stress normal to the flaw, through the whole wall.",
)
