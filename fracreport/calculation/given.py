"""What the summaries need of the inputs: those of each case, and the units as they were typed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..errors import BadValueError
from ..methods.base import Working
from ..record import Given
from ..record.units import Shown
from ..spec import units
from ..spec.document.numerals import split_number
from ..spec.inputs import Inputs
from ..spec.kinds import Quantity
from ..trace import Symbol

_SIDE = "component.side"
# A table of cases has these whether or not they differ from case to case.
_OF_THE_FLAW = {
    "component.crack_depth": "Depth",
    "component.crack_length": "Length",
    "component.ligament": "Ligament",
    "component.thickness": "Wall",
}
_DIMENSIONS = {
    "mm": units.LENGTH,
    "MPa": units.STRESS,
    "°C": units.TEMPERATURE,
    "MPa√m": units.STRESS_INTENSITY,
    "kN/m": units.ENERGY_RELEASE,
}
_TOUGHNESS = {"toughness.ctod": "mm", "toughness.k": "MPa√m", "toughness.j": "kN/m"}


def given_by_case(groups: Sequence[Working], count: int) -> tuple[Given, ...]:
    """A case that could not be read has no values."""
    symbols: dict[str, Symbol] = {}
    cells: dict[str, list[float | str | None]] = {}
    sides: list[float | str | None] = [None] * count
    # A case that gives none of its own still has the value that serves it.
    by_case = {
        key for one in groups for key, _ in _read_by(one) if one.sheet.inputs.is_by_case(key)
    }
    for working in groups:
        inputs = working.sheet.inputs
        rows = inputs.rows.tolist()
        for key, symbol in _read_by(working):
            if key in _OF_THE_FLAW or key in by_case:
                symbols.setdefault(key, symbol)
                column = cells.setdefault(key, [None] * count)
                numbers = np.broadcast_to(inputs.numbers(key), len(rows)).tolist()
                for row, number in zip(rows, numbers, strict=True):
                    column[row] = None if math.isnan(number) else number
        if _SIDE in working.sheet.settings and (side := inputs.entry(_SIDE)):
            for row in rows:
                sides[row] = side.value

    given = [
        Given(key, meaning, symbols[key].unit, tuple(cells[key]))
        for key, meaning in _OF_THE_FLAW.items()
        if key in cells
    ]
    given.append(Given(_SIDE, "Side", "", tuple(sides)))
    given += [
        Given(key, symbols[key].meaning, symbols[key].unit, tuple(cells[key]))
        for key in cells
        if key not in _OF_THE_FLAW
    ]
    return tuple(one for one in given if any(value is not None for value in one.values))


def typed_units(groups: Sequence[Working], governing: int) -> dict[str, Shown]:
    """Where the cases differ in a unit, that of the governing one is taken."""
    found: dict[str, Shown] = {}
    for working in sorted(groups, key=lambda one: governing not in one.sheet.inputs.rows):
        inputs = working.sheet.inputs
        row = int(np.argmax(inputs.rows == governing))
        working_units = {key: symbol.unit for key, symbol in _read_by(working)}
        for key, unit in (working_units | _TOUGHNESS | {"material.temperature": "°C"}).items():
            if shown := _unit_typed(inputs, key, row, unit):
                found.setdefault(key, shown)
        # Results from a file have no typed unit, but they do have a measure.
        for key, unit in _TOUGHNESS.items():
            if inputs.has(key):
                found.setdefault(key, Shown(unit))
    return found


def _read_by(working: Working) -> Iterator[tuple[str, Symbol]]:
    sheet = working.sheet
    for symbol, key in sheet.inputs.spec.vocabulary.input_keys.items():
        if symbol in sheet and sheet.inputs.entry(key) is not None:
            yield key, symbol


def _unit_typed(inputs: Inputs, key: str, row: int, working_unit: str) -> Shown | None:
    """Of a list, that of its last value. A file, or a share of the wall, has none."""
    dimension = _DIMENSIONS.get(working_unit)
    for declared in inputs.spec.vocabulary.keys:
        if declared.path == key and isinstance(declared.kind, Quantity):
            dimension = declared.kind.dimension
    if dimension is None:
        return None
    try:
        _, spelling = split_number(inputs.typed(key, row).rpartition(", ")[2], None)
        unit = dimension.unit(spelling)
    except BadValueError:
        return None
    alike = [name for name in dimension.usual_units if dimension.unit(name) == unit]
    name = alike[0] if alike and spelling not in alike else spelling
    return Shown(name, float(unit.factor), float(-unit.offset / unit.factor))
