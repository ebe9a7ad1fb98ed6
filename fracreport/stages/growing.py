"""The flaw that a growing stage hands on: as it is at that stage's required life."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..growth.crack_growth import CrackGrowth
from ..growth.history import GrowthHistory
from ..growth.life_steps import INTEGRATED, from_the_growth
from ..trace import DEFINITION, OWN_RULE, Array, Formula, Symbol, listed_lookup
from ..trace.scopes import Naming, tagged
from ..worksheet.sheet import Worksheet
from .flaws import HandedOn, is_handed_on


def once_grown(
    sheet: Worksheet, growth: CrackGrowth, once_open: Mapping[str, Any]
) -> list[HandedOn]:
    """At the required life. `once_open` are the defaults of an embedded flaw that has surfaced."""
    flaws = [_grown(sheet, growth, tagged("next", "handed on"), opened=False)]
    if growth.opened is not None:
        naming = tagged("nexts", "handed on as a surface flaw")
        flaws.append(replace(_grown(sheet, growth, naming, opened=True), defaults=once_open))
    return flaws


def _grown(sheet: Worksheet, growth: CrackGrowth, naming: Naming, *, opened: bool) -> HandedOn:
    phase = growth.opened if opened and growth.opened else growth.found

    def has_this_type(history: GrowthHistory) -> Array:
        return np.where(history.lasts & (history.is_open_by_then == opened), 1.0, 0.0)

    def reached(size: Symbol, history: GrowthHistory) -> Array:
        return np.where(has_this_type(history), history.at_the_required_life(size), np.nan)

    sheet.work(from_the_growth(growth, naming(is_handed_on), has_this_type))
    sizes = {tip.size: naming(tip.size) for tip in phase.tips}
    for size, step in sizes.items():
        sheet.work(from_the_growth(growth, step, partial(reached, size)), if_needed=True)
    for other, follows in phase.type.grows(dict(sizes)).items():
        if other not in sizes:
            sizes[other] = naming(other)
            sheet.work(Formula(sizes[other], follows, source=DEFINITION), if_needed=True)
    return HandedOn(phase.type, sizes, naming(is_handed_on))


FOR_THE_CATALOGUE = (listed_lookup(is_handed_on, INTEGRATED, source=OWN_RULE),)
