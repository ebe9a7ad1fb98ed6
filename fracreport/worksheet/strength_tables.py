"""Strengths that follow the temperature: look-ups in the user's own values."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..spec.inputs import Inputs, RefusedError
from ..spec.strengths import StrengthTable
from ..trace import (
    OWN_RULE,
    Array,
    Check,
    Formula,
    Lookup,
    Source,
    Symbol,
    Table,
    between,
    in_full,
    listed_lookup,
)
from ..trace.expression import as_expr
from . import verifications as by
from .symbols import R_m, T, T_test, sigma_Y

if TYPE_CHECKING:
    from .sheet import Worksheet

YIELD_KEY, WELD_YIELD_KEY = "material.yield_strength", "weld.yield_strength"
RANGE_ID = "strength-temperature"
_NAMES = {
    YIELD_KEY: "yield strength",
    "material.tensile_strength": "tensile strength",
    WELD_YIELD_KEY: "weld's yield strength",
    "weld.tensile_strength": "weld's tensile strength",
}
_GIVEN = Source(None, "The user's values")
_LINEAR = "Linear between the given temperatures, and never beyond them."
_COLDEST = ("cold", "at the coldest for which strength is given")


def _coldest(temperature: float | Symbol) -> Formula:
    note = "A residual stress that is far below yield does not fall as the steel warms."
    return Formula(T, as_expr(temperature), source=OWN_RULE, note=note)


FOR_THE_CATALOGUE = (
    *(
        listed_lookup(one, _LINEAR, source=_GIVEN, verified=by.STRENGTH_TABLE)
        for one in (sigma_Y, R_m)
    ),
    _coldest(Symbol("any_number", "T_1", T.unit, "Coldest temperature in the table of strength")),
)


def table_at(inputs: Inputs, key: str) -> StrengthTable | None:
    entry = inputs.entry(key)
    return entry.value if entry and isinstance(entry.value, StrengthTable) else None


def tables_of(inputs: Inputs) -> dict[str, StrengthTable]:
    return {key: table for key in _NAMES if (table := table_at(inputs, key))}


def reach(table: StrengthTable) -> tuple[float, float]:
    """Out to a thousandth of a degree, so that an end in °F is printed short and still inside."""
    coldest, warmest = (round(1000 * table.temperatures[end], 6) for end in (0, -1))
    return math.floor(coldest) / 1000, math.ceil(warmest) / 1000


def look_up(symbol: Symbol, key: str, table: StrengthTable, temperature: Symbol = T) -> Lookup:
    coldest, warmest = reach(table)

    def strength(at: Array) -> Array:
        inside = (coldest <= at) & (at <= warmest)
        return np.where(inside, np.interp(at, table.temperatures, table.strengths), np.nan)

    def entries(at: float) -> Table:
        pairs = zip(table.temperatures, table.strengths, strict=True)
        rows = tuple((in_full(one, 5), in_full(value, 5)) for one, value in pairs)
        below = [row for row, one in enumerate(table.temperatures) if one <= at]
        above = [row for row, one in enumerate(table.temperatures) if one >= at]
        return Table(("°C", "MPa"), rows, tuple(sorted({*below[-1:], *above[:1]})))

    within = Check(
        RANGE_ID,
        f"Range of temperatures for which the {_NAMES[key]} is given",
        between(coldest, temperature, warmest),
        OWN_RULE,
        remedy=f"It is never extrapolated. Add a value for that temperature to `{key}`.",
        waivable=False,
    )
    return Lookup(
        symbol, (temperature,), strength, entries, source=_GIVEN, note=_LINEAR, valid_for=(within,)
    )


def work_strength(sheet: Worksheet, symbol: Symbol, key: str, table: StrengthTable) -> None:
    inputs = sheet.inputs
    if inputs.has("material.curve.file"):
        message = "A measured stress–strain curve holds for one temperature only."
        inputs.refuse((key,), message, "Give one strength, or remove the curve's `file`.")
        raise RefusedError
    if not sheet.knows(T):
        inputs.missing(inputs.key_of(T), f"Give it, since the {_NAMES[key]} follows it.")
        raise RefusedError
    _refuse_if_swapped(inputs, key)
    sheet.settings[key] = inputs.origin(key, 0)
    sheet.work(look_up(symbol, key, table))


def _refuse_if_swapped(inputs: Inputs, key: str) -> None:
    """At any temperature that a search could try."""
    block = key.partition(".")[0]
    keys = f"{block}.tensile_strength", f"{block}.yield_strength"
    tables = {one: table for one in keys if (table := table_at(inputs, one))}
    if key != list(tables)[-1]:
        return  # it is said once, of the other
    corners = np.array([one for table in tables.values() for one in table.temperatures])

    def at_the_corners(key: str) -> Array:
        if key not in tables:
            return inputs.numbers(key)[:, None]
        table = tables[key]
        return np.array([np.interp(corners, table.temperatures, table.strengths, np.nan, np.nan)])

    tensile, yielding = map(at_the_corners, keys)
    inputs.refuse(
        keys,
        "The tensile strength is not above the yield strength at every temperature.",
        "Check whether they are swapped, and give both for the same temperatures.",
        np.asarray((tensile <= yielding).any(axis=1)),
    )


def in_the_tests(sheet: Worksheet) -> Symbol:
    """The yield strength at the temperature of the toughness tests, where both are known."""
    sheet.need(sigma_Y)
    lines = sheet.draft().leading_to(sigma_Y, [T])
    if not lines or not sheet.knows(T_test):
        return sigma_Y
    sheet.need(T_test)
    return sheet.restate([], lines, "test", "in the toughness tests", {T: T_test})[sigma_Y]


def at_its_highest(sheet: Worksheet, strength: Symbol) -> Symbol:
    """Of a yield strength, which is highest at the cold end of its table."""
    if not tables_of(sheet.inputs):
        return strength
    sheet.need(strength)
    lines = sheet.draft().leading_to(strength, [T])
    if not lines:
        return strength
    tables = tables_of(sheet.inputs)
    coldest = max(reach(tables[key])[0] for key in (YIELD_KEY, WELD_YIELD_KEY) if key in tables)
    return sheet.restate([_coldest(coldest)], lines, *_COLDEST)[strength]


def held(inputs: Inputs) -> list[str]:
    """The names of the strengths that are given as one value."""
    return [name for key, name in _NAMES.items() if inputs.entry(key) and not table_at(inputs, key)]


def in_words(inputs: Inputs) -> str:
    """What a search on temperature does with the strength."""
    if not tables_of(inputs):
        return "Strength is held as given."
    others = " and the ".join(filter(None, (", the ".join(held(inputs)), "modulus")))
    return f"Strength follows the temperature, with the {others} held as given."
