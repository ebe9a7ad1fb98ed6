"""The life of a flaw and the sizes that it reaches, as steps that any search passes through."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ..interaction.layout import Layout, layout_on, rule_on
from ..interaction.rules import Interaction
from ..trace import OWN_RULE, Array, Lookup, Symbol, listed_lookup
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length
from .crack_growth import CrackGrowth, flaw_number
from .history import GrowthHistory

FINAL = ("f", "at the end of life")
JOINED = ("j", "when it last joins another")
GROWN = ("g", "at the required life")

ends = Symbol("life_ends", "n_end", "", "1 if the flaw grows to an end, and 0 if it comes to rest")
life = Symbol("life", "N_f", "cycles", "Life")

joined_after = Symbol("N_joined", "N_j", "cycles", "Cycles until it last joins another flaw")

_NEIGHBOURS = (
    "Its neighbours are grown by the same steps. Where the rule joins it with one, it goes on as "
    "their bounding flaw."
)
INTEGRATED = "From the integration of the rates over the flaw's size."
FOR_THE_CATALOGUE = (
    listed_lookup(life, INTEGRATED, source=OWN_RULE, verified=by.PARIS_LIFE),
    listed_lookup(length, INTEGRATED, source=OWN_RULE, verified=by.PARIS_LIFE),
    listed_lookup(depth, INTEGRATED, source=OWN_RULE, verified=by.REFERENCE_LIVES),
    listed_lookup(joined_after, INTEGRATED, source=OWN_RULE, verified=by.MEETING),
    listed_lookup(flaw_number, _NEIGHBOURS, source=OWN_RULE),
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


def work_flaw_number(sheet: Worksheet) -> tuple[Layout, Interaction] | None:
    """If a rule joins the flaws, the growth needs to know which of them this is."""
    found, rule = layout_on(sheet), rule_on(sheet)
    if found is None or rule is None or length not in sheet:
        return None
    numbers = found[1].astype(np.float64) + 1
    sheet.work(Lookup(flaw_number, (), lambda: numbers, None, source=OWN_RULE, note=_NEIGHBOURS))
    return found[0], rule


def work_joinings(sheet: Worksheet, growth: CrackGrowth) -> None:
    """Only a flaw that meets another has values of these."""
    if growth.among is None:
        return
    sheet.heading("Joining as it grows")
    sheet.work(from_the_growth(growth, joined_after, GrowthHistory.when_last_joined))
    for tip in growth.found.tips:
        size = partial(GrowthHistory.when_last_joined, size=tip.size)
        sheet.work(from_the_growth(growth, tip.size.variant(*JOINED), size))


def from_the_growth(
    growth: CrackGrowth, symbol: Symbol, pick: Callable[[GrowthHistory], Array]
) -> Lookup:
    note = "From the same integration as the life."
    return growth.run.step(symbol, pick, source=OWN_RULE, note=note, after=ends)


def _comes_to_an_end(history: GrowthHistory) -> Array:
    return np.where(np.isnan(history.cycles), 0.0, 1.0)
