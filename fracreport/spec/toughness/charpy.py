"""Charpy energies with the temperature and size of their specimens: typed, or from a file."""

from __future__ import annotations

import math
from dataclasses import replace

from ...errors import BadValueError, Place, quoted
from .. import units
from ..kinds import ByShape, Entries, Entry, ListOf, Quantity, Reading, Section, Then
from ..tables import SAME_TEMPERATURE
from .results import Results, listed_results, result_file_keys, tabled_results
from .specimens import TEMPERATURE, Specimens

FULL_SIZE = 10
_COOLEST_ROOM = 18

_FILE_KEYS = result_file_keys("charpy")
_ENERGY = Quantity(units.ENERGY, 1, 600)
_ENERGIES = Then(ListOf(_ENERGY), listed_results)
_THICKNESS = Quantity(
    units.LENGTH,
    2,
    10.2,
    "A Charpy specimen is 2 to 10 mm thick.",
    about="Of a sub-size specimen, whose energy is then as measured; 10 mm if not given.",
)
_SHEAR = Quantity(units.PROBABILITY, 0, 1, "Give the shear area with a % sign.")


def _least(entries: tuple[Entry, ...], place: Place, reading: Reading) -> float:
    if not entries:
        raise BadValueError("The list is empty.", "Give the shear areas, or remove the key.")
    return float(min(entry.value for entry in entries))


def _completed(entries: Entries, place: Place, reading: Reading) -> Entries | None:
    """A file's energies, temperature and thickness stand as if they were typed."""
    if "file" not in entries:
        # A table of cases may give the energy.
        if not entries or entries.keys() & _FILE_KEYS:
            mend = "Give `energy`, or a `file` of them; only a file takes other options."
            raise BadValueError("The energy is missing, or is not from a file.", mend)
        return entries
    results = tabled_results("charpy", _ENERGY, entries, place, reading)
    if results is None:
        return None
    least = results.least_shear if isinstance(results, Results) else None
    if least and "shear" in entries and least.value < entries["shear"].value - 0.005:
        message = f"The file gives {quoted(least.typed)} ({least.origin('')})."
        mend = "Give the least shear area of the specimens, or remove this key."
        raise BadValueError(message, mend).placed(entries["shear"].place)
    energy = Entry(results, entries["file"].typed, entries["file"].place)
    return entries | {"energy": energy} | _from_the_file(results.specimens, entries)


def _from_the_file(specimens: Specimens, stated: Entries) -> Entries:
    found: Entries = {}
    if size := specimens.thickness:
        if specimens.sizes_differ or not _THICKNESS.least <= size.value <= _THICKNESS.most:
            raise BadValueError(
                "Charpy specimens must be of one thickness, from 2 to 10 mm.",
                "Choose one with `where` or, if this is the plate's, list it under `ignore`.",
            ).placed(size.place)
        if "thickness" in stated and not math.isclose(
            stated["thickness"].value, size.value, rel_tol=0.02
        ):
            raise _conflict(size, stated["thickness"])
        found["thickness"] = size
    if (tested := specimens.temperature) and "temperature" not in stated:
        found["temperature"] = tested
    elif tested:
        given = stated["temperature"]
        gaps = [abs(given.value - one) for one in specimens.meanings]
        # A word is a room's temperature.
        if min(gaps, default=_COOLEST_ROOM - given.value) > SAME_TEMPERATURE:
            raise _conflict(tested, given)
    return found


def _conflict(in_the_file: Entry, stated: Entry) -> BadValueError:
    message = f"The file gives {quoted(in_the_file.typed)} ({in_the_file.origin('')})."
    return BadValueError(message, "Remove this key, or choose other rows with `where`.").placed(
        stated.place
    )


CHARPY = ByShape(
    single=_ENERGY,
    items=_ENERGIES,
    pairs=Then(
        Section(
            {
                "energy": ByShape(single=_ENERGY, items=_ENERGIES, about="One, or those of a set."),
                "temperature": replace(TEMPERATURE, about="Of the tests."),
                "thickness": _THICKNESS,
                "shear": ByShape(
                    single=_SHEAR,
                    items=Then(ListOf(_SHEAR), _least),
                    about="The share of the fracture that is shear: one, or those of a set.",
                ),
                **_FILE_KEYS,
            },
            exclusive=(("energy", "file"),),
        ),
        _completed,
    ),
    about="Charpy V energy, from which the toughness of ferritic steel is estimated.",
)
