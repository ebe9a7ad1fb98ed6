"""The stress through a wall, from the user's own analysis."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...errors import BadValueError, Place, quoted
from ...trace.evaluation import Array
from .. import units
from ..kinds import Choice, Entries, Entry, OrBlock, Quantity, Reading, Section
from ..tables import Role, Table, TableKind, columns_key, plain_name, read_table, table_file
from ..tables.look_alikes import EQUIVALENT_STRESS, LEAST_PRINCIPAL, SHEAR

MOST_POINTS = 2000
FLAWED_SURFACE, OTHER_SURFACE = "flawed-surface", "other-surface"

_DEPTH, _SHARE = Quantity(units.LENGTH, 0, 2000), Quantity(units.WALL_SHARE, 0, 1.001)
_NORMAL = EQUIVALENT_STRESS.mend
PROFILE_TABLE = TableKind(
    "the columns depth and stress",
    (
        Role(
            "depth",
            _DEPTH,
            called=(
                "depth",
                "distance",
                "position",
                "length",
                "x",
                "z",
                "s",
                "xt",
                "zt",
                "dt",
                "tiefe",
            ),
        ),
        Role(
            "stress",
            Quantity(units.STRESS, -50_000, 50_000),
            called=(
                *("stress", "sigma", "σ", "normalstress", "openingstress", "spannung"),
                *("thermalstress", "residualstress", "secondarystress"),
            ),
            unlike=(EQUIVALENT_STRESS, SHEAR, LEAST_PRINCIPAL),
        ),
    ),
)


@dataclass(frozen=True, eq=False)
class Profile:
    """`shares` of the wall rise from 0 to 1. `wall` is in mm, if the table gives it."""

    file: str
    shares: Array
    stresses: Array
    wall: float | None


def _read(entries: Entries, place: Place, reading: Reading) -> Entries | None:
    """The value of `file` becomes the profile."""
    with read_table(PROFILE_TABLE, entries, reading) as reader:
        depth, stress = reader.need("depth"), reader.need("stress", _NORMAL)
        if not reader.keep_chosen_rows():
            return None
        table = reader.table
        if plain_name(depth.name) in ("xt", "zt", "dt") and depth.unit in ("", "-"):
            depth = depth.with_unit("fraction")
        is_share = units.WALL_SHARE.knows(table.stated_unit(depth, "depth") or depth.unit)
        along = reader.column("depth", depth, _SHARE if is_share else _DEPTH)
        normal = reader.column("stress", stress)
        if reader.refuse(reader.blanks_and_faults(along, normal)):
            return None
        order = _rising(table, along.values)
        depths, stresses = along.values[order], normal.values[order]
        if is_share and depths[-1] < 0.999:
            raise BadValueError("The table ends inside the wall.", "Take it to the other surface.")
        reader.account(f"Stress profile: {quoted(stress.text)} against {quoted(depth.text)}.")
    profile = Profile(
        table.file, depths / depths[-1], stresses, None if is_share else float(depths[-1])
    )
    return entries | {"file": Entry(profile, table.file, place)}


def _rising(table: Table, depths: Array) -> slice:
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


_KEYS = {
    **columns_key(("depth", "stress")),
    "from": Choice(
        (FLAWED_SURFACE, OTHER_SURFACE, "inside", "outside"),
        about="The surface at which its depth is 0; the flaw's if not given.",
    ),
}
PROFILE = table_file(
    _read, _KEYS, about="A table of the primary stress normal to the flaw, through the whole wall."
)
SECONDARY_PROFILE = table_file(
    _read,
    _KEYS,
    about="A table of a thermal or residual stress normal to the flaw, through the whole wall.",
)
WELD_PROFILES = (
    *("girth-high-heat", "girth-medium-heat", "girth-low-heat", "along-girth"),
    *("seam", "branch", "plate-butt"),
)
TABLE_OR_NAMED = OrBlock(
    SECONDARY_PROFILE.single,
    None,
    SECONDARY_PROFILE.pairs,
    Section(
        {
            "named": Choice(WELD_PROFILES, about="The weld whose residual stress it is."),
            "heat_input": Quantity(
                units.HEAT_INPUT, 100, 20_000, about="Of the largest run of a girth weld."
            ),
            "from": _KEYS["from"],
        },
        required=("named",),
    ),
    "a weld's, by name",
    about=f"{SECONDARY_PROFILE.about} Or that of a kind of weld, by name.",
)
