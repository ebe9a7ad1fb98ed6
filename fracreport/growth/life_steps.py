"""The life of a flaw and the sizes that it reaches, as steps that any search passes through."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..trace import OWN_RULE, Array, Lookup, Symbol, listed_lookup
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length
from .history import CrackGrowth, GrowthHistory

FINAL = ("f", "at the end of life")
GROWN = ("g", "at the required life")

ends = Symbol("life_ends", "n_end", "", "1 if the flaw grows to an end, and 0 if it comes to rest")
life = Symbol("life", "N_f", "cycles", "Life")

INTEGRATED = "From the integration of the rates over the flaw's size."
FOR_THE_CATALOGUE = (
    listed_lookup(life, INTEGRATED, source=OWN_RULE, verified=by.PARIS_LIFE),
    listed_lookup(length, INTEGRATED, source=OWN_RULE, verified=by.PARIS_LIFE),
    listed_lookup(depth, INTEGRATED, source=OWN_RULE, verified=by.REFERENCE_LIVES),
    listed_lookup(ends, INTEGRATED, source=OWN_RULE),
)


def work_life(sheet: Worksheet, growth: CrackGrowth) -> None:
    how = (
        "The rates are integrated over the flaw's size, and the steps above run again on the way, "
        "until a criterion or a limit is no longer met. The table of increments checks it."
    )
    sheet.work(growth.run.step(ends, _comes_to_an_end, source=OWN_RULE))
    cycles = growth.run.step(life, lambda history: history.cycles, source=OWN_RULE, note=how)
    sheet.work(cycles, if_needed=True)


def work_sizes(sheet: Worksheet, growth: CrackGrowth) -> None:
    """Before the verdict, so that a later stage can fail on them. A flaw that does not last has no
    size at the required life."""
    for tip in growth.found.tips:
        grown = partial(GrowthHistory.at_the_required_life, size=tip.size)
        final = partial(GrowthHistory.final, size=tip.size)
        sheet.work(
            from_the_growth(growth, tip.size.variant(*GROWN), grown),
            from_the_growth(growth, tip.size.variant(*FINAL), final),
            if_needed=True,
        )


def from_the_growth(
    growth: CrackGrowth, symbol: Symbol, pick: Callable[[GrowthHistory], Array]
) -> Lookup:
    note = "From the same integration as the life."
    return growth.run.step(symbol, pick, source=OWN_RULE, note=note, after=ends)


def _comes_to_an_end(history: GrowthHistory) -> Array:
    return np.where(np.isnan(history.cycles), 0.0, 1.0)
