"""Whether a flaw that breaks through the wall would then be stable."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...growth.history import BREAK_THROUGH
from ...growth.life_steps import FINAL, life
from ...trace import OWN_RULE, Array, Lookup, Mask, Symbol, search
from ...trace.scopes import tagged
from ...worksheet.answers import Answer, Kind
from ...worksheet.symbols import depth, length, t
from . import formulas
from .procedure import Growing
from .state_steps import show_the_point

# From this share of the wall, the reader will ask what happens when the rest goes.
_NEARLY_THROUGH = 0.79


@dataclass(frozen=True)
class ThroughCrack:
    rows: Mask
    length: Symbol
    states: Array


def work_through_crack(working: Growing) -> ThroughCrack | None:
    if working.through is None:
        return None
    sheet, draft = working.sheet, working.through.sheet.draft()
    deep = sheet[depth.variant(*FINAL)] >= _NEARLY_THROUGH * sheet[t]
    rows = (working.history.ends == BREAK_THROUGH) | (deep & (sheet[life] > 0))
    sheet.heading("As a through crack")
    grown = formulas.broken_through.renamed({length.name: length.variant(*FINAL)})
    sheet.work(grown, if_needed=True)
    scope = sheet.scope(tagged("thr", "as a through crack"), {length: grown.symbol})
    lines = [line for line in draft.lines if line.rule.symbol not in working.crack_growth.held]
    sheet.work_in(scope, lines, if_needed=True)
    show_the_point(sheet, scope, rows, {})

    # Its checks decide its own stability, and not the verdict. No waiver reaches so far.
    through = replace(draft, values=scope.seen_from_within(sheet.values), excused={})
    margins = np.full(sheet.size, np.nan)
    if rows.any():
        broken = through.rows(np.flatnonzero(rows))
        margins[rows] = search(broken, working.through.load_variation()).inside
    note = "These steps are run again at other loads, until the verdict changes."
    margin = Lookup(
        formulas.through_margin,
        (grown.symbol,),
        lambda _: margins,
        None,
        source=OWN_RULE,
        note=note,
    )
    sheet.work(margin, if_needed=True)
    sheet.export(through_crack_load_factor=margin.symbol)
    sheet.answer(through_crack_load_factor=Answer(Kind.STABILITY, "margin of the through crack"))
    return ThroughCrack(rows, grown.symbol, through.states.astype(float))
