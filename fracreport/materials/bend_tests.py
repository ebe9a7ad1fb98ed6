"""The characteristic CTOD from the force and clip-gauge opening of each bend specimen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from ..components.specimen import bend_specimen as bend
from ..spec.toughness.results import BendTests
from ..trace import (
    DEFINITION,
    Array,
    Formula,
    Lookup,
    Source,
    Symbol,
    Table,
    in_full,
    listed_lookup,
)
from ..trace.rules import computed
from ..worksheet import strength_tables
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import B, E, K, P, W, a, a_0, nu, sigma_Y, t, xi
from .toughness import THICKNESS_TOLERANCE, rank

STEEL = (sigma_Y, E, nu)
_READINGS = {
    "force": P,
    "plastic_opening": bend.V_p,
    "width": W,
    "thickness": t,
    "crack_length": a.described("Crack length"),
    "knife_edge_height": bend.z,
}
_LISTED = 50

specimen = Symbol("specimen", "j", "", "Number of the specimen with that rank")

_RANKED, _TESTS = ISO_27306.at("D.2.2"), Source(None, "The user's tests")
FOR_THE_CATALOGUE = (
    listed_lookup(specimen, "The specimens are ranked by their CTOD.", source=_RANKED),
    *(
        listed_lookup(one, "A reading of that specimen.", source=_TESTS)
        for one in _READINGS.values()
    ),
    Formula(B, t.variant("test", "of that specimen"), source=DEFINITION),
    Formula(a_0, a.variant("test", "of that specimen"), source=DEFINITION),
)


def ctods(tests: BendTests, *steel: Array) -> Array:
    """A row for each steel, and a column for each specimen."""
    values = {symbol.name: np.array(tests.readings[key]) for key, symbol in _READINGS.items()}
    values |= {
        symbol.name: np.atleast_1d(value)[:, None]
        for symbol, value in zip(STEEL, steel, strict=True)
    }
    return computed(bend.CTOD_STEPS, values)[bend.delta.name]


def steel_in_the_tests(sheet: Worksheet) -> tuple[Symbol, Symbol, Symbol]:
    """The lower strength of a warmer service would overstate the elastic part of the CTOD."""
    if not strength_tables.tables_of(sheet.inputs):
        return STEEL
    return strength_tables.in_the_tests(sheet), E, nu


def work_characteristic_specimen(
    sheet: Worksheet, tests: BendTests, result: Symbol, steel: Sequence[Symbol]
) -> None:
    """All specimens are ranked by the same formulas; the one that is chosen is written out."""
    names: Mapping[str, Symbol] = {
        symbol.name: symbol.variant("test", "of that specimen")
        for symbol in (*_READINGS.values(), bend.S, xi, bend.f_bend, K)
    } | {bend.delta.name: result, sigma_Y.name: steel[0]}
    sheet.work(
        Lookup(
            specimen,
            (rank, *steel),
            partial(_pick, tests),
            partial(_ranking, tests),
            source=_RANKED,
        )
    )
    for key, symbol in _READINGS.items():
        reading, where = partial(_reading, tests.readings[key]), partial(_where, tests, key)
        sheet.work(Lookup(names[symbol.name], (specimen,), reading, where, source=_TESTS))
    sheet.work(*(rule.renamed(names) for rule in bend.CTOD_STEPS))
    for symbol, key in ((B, "thickness"), (a_0, "crack_length")):
        if sheet.given(symbol):
            sheet.inputs.refuse(
                (INPUT_KEYS[symbol],),
                f"The bend tests give another {key.replace('_', ' ')}.",
                "Remove this key: the tests' own is used.",
                np.abs(sheet.inputs.numbers(INPUT_KEYS[symbol]) / np.mean(tests.readings[key]) - 1)
                > THICKNESS_TOLERANCE,
            )
        else:
            sheet.work(
                Formula(symbol, names[_READINGS[key].name], source=DEFINITION), if_needed=True
            )


def _pick(tests: BendTests, ranks: Array, *steel: Array) -> Array:
    order = np.argsort(ctods(tests, *steel), axis=1, kind="stable")
    return np.asarray(order[np.arange(ranks.size), ranks.astype(int) - 1] + 1.0)


def _reading(readings: tuple[float, ...], number: Array) -> Array:
    return np.asarray(np.array(readings)[np.nan_to_num(number).astype(int) - 1])


def _where(tests: BendTests, key: str, number: float) -> Table:
    return Table(("From",), ((tests.in_spec.get(key) or tests.where[int(number) - 1],),))


def _ranking(tests: BendTests, chosen: float, *steel: float) -> Table:
    (values,) = ctods(tests, *map(np.atleast_1d, steel))
    order = np.argsort(values, kind="stable").tolist()
    first = max(0, int(chosen) - _LISTED // 2) if len(order) > _LISTED else 0
    shown = ("force", "plastic_opening", "crack_length")
    rows = tuple(
        (
            str(place),
            str(i + 1),
            *(in_full(tests.readings[key][i]) for key in shown),
            in_full(values[i]),
        )
        for place, i in enumerate(order[first : first + _LISTED], start=first + 1)
    )
    note = "Each CTOD is by the formulas that follow."
    return Table(
        ("Rank", "j", "P, N", "V_p, mm", "a, mm", "δ, mm"),
        rows,
        (int(chosen) - 1 - first,),
        note=note,
    )
