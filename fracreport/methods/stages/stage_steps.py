"""Of a chain: each stage's own margin, and the flaw after the last."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...components.base import load_factor
from ...growth.life_steps import GROWN, life, work_joinings
from ...growth.yearly import yearly
from ...stages.chain import Stage
from ...stages.flaws import HandedOn
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Formula,
    Found,
    Lookup,
    State,
    Symbol,
    equal,
    listed_lookup,
    otherwise,
    when,
)
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from ..base import Working
from ..fatigue_life import answers, formulas, state_steps
from ..fatigue_life.procedure import Growing

own_margin = Symbol("own_margin", "F_L", "", "Margin on load")
_SEARCHED = "This stage's steps are run again at other loads, until its verdict changes."
FOR_THE_CATALOGUE = (listed_lookup(own_margin, _SEARCHED, source=OWN_RULE),)


def work_life(stage: Stage[Working], working: Growing) -> None:
    sheet = stage.sheet
    sheet.export(life=life, life_factor=formulas.life_factor)
    if yearly in sheet:
        sheet.export(life_years=formulas.life_years)
    for symbol in (life, formulas.life_factor, formulas.life_years):
        sheet.bounds[symbol.name] = working.history.limits
    state_steps.work_first_increment(working)
    if working.history.opens.any():
        state_steps.work_opening(working)
    answers.warn_of_rapid_growth(working)
    work_joinings(sheet, working.crack_growth)
    answers.leave_out_cycles(sheet)
    sheet.pass_on()
    for symbol, rows in sheet.shown:
        sheet.outer.show(sheet.names[symbol], rows & stage.reached)
    for symbol in (life, formulas.life_factor, formulas.life_years):
        if symbol in sheet:
            sheet.outer.withheld[sheet.names[symbol].name] = ~stage.reached


def work_margin_on_load(stage: Stage[Working]) -> Found:
    """The search is of this stage alone, so the chain has only its result."""
    sheet = stage.sheet
    found = sheet.solve(stage.working.load_variation(), OWN_RULE)
    margins = np.where(stage.reached, sheet[load_factor], np.nan)
    point = found.variation.watching
    sheet.heading("Margin on load")
    sheet.work(Lookup(own_margin, point, lambda *_: margins, None, source=OWN_RULE, note=_SEARCHED))
    sheet.export(load_factor=own_margin)
    sheet.bounds[own_margin.name] = found.limits
    sheet.pass_on()
    return found


def work_grown_sizes(sheet: Worksheet, flaws: Sequence[HandedOn]) -> None:
    """Of whichever type the flaw then has. A flaw that does not last has none."""
    sheet.heading("The flaw after the last stage")
    *others, last = flaws
    for size in last.type.measured:
        grown = size.variant(f"{GROWN[0]}n", "after the last stage")
        branches = [
            when(equal(one.only_if, 1), one.sizes[size])
            for one in others
            if one.only_if is not None
        ]
        rule = Formula(grown, (*branches, otherwise(last.sizes[size])), source=DEFINITION)
        sheet.work(rule, if_needed=True)
        key = f"grown_{size.name}"
        sheet.export_where(sheet.scenario.states != State.INVALID, **{key: grown})
        sheet.answers[key] = Answer(Kind.DEMAND)
