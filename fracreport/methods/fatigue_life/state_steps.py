"""What follows from the growth: the answers, and the states that are worked in full."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Formula,
    Lookup,
    Mask,
    Scenario,
    State,
    Symbol,
    search,
)
from ...trace.graph import Line, leading_to
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, Kr, Lr, depth, length, sigma_b, t
from ..fad.curves import f_Lr
from . import formulas
from .grafting import graft
from .growth_history import BREAK_THROUGH, OPENING, GrowthPeriod
from .phase import Phase
from .procedure import Growing

FINAL = ("f", "at the end of life")
GROWN = ("g", "at the required life")
_MIDDLE = ("mid", "in the middle of the increment")
_AT_THE_SURFACE = ("fs", "at the end of life, as a surface flaw")
_POINT = (K, Lr, Kr, f_Lr)
# From this share of the wall, the reader will ask what happens when the rest goes.
_NEARLY_THROUGH = 0.79


@dataclass(frozen=True)
class ThroughCrack:
    rows: Mask
    length: Symbol
    states: Array


def work_answers(working: Growing) -> None:
    sheet, history = working.sheet, working.history
    sheet.heading("Interval and sizes")
    sheet.take(formulas.share, "inspection_share", 0.5)
    sheet.work(formulas.between_inspections, formulas.within_the_required_life)
    answers = {
        "life": formulas.life,
        "life_factor": formulas.life_factor,
        "inspection_interval": formulas.interval,
    }
    if formulas.yearly in sheet:
        sheet.work(formulas.between_inspections_in_years, formulas.recommended_in_years)
        answers |= {
            "life_years": formulas.life_years,
            "inspection_interval_years": formulas.interval_years,
        }
    sheet.export_where(sheet.scenario.states != State.INVALID, **answers)
    sheet.bounds |= dict.fromkeys((one.name for one in answers.values()), history.limits)
    sheet.answer(**{key: Answer(Kind.LIFE) for key in answers})
    sheet.answers["life_years" if formulas.yearly in sheet else "life"] = Answer(Kind.LIFE, "life")
    _export_recommended(sheet)
    if isinstance(sheet.inputs.value("law"), str):
        cycles = history.periods[0].growth.moderate.copy()
        for period in history.periods[1:]:
            cycles[period.rows] = period.growth.moderate
        _from_the_growth(
            sheet, formulas.moderate, np.where(np.isnan(history.cycles), np.nan, cycles)
        )
        sheet.check(formulas.lasts_if_rapid)
    for tip in working.crack_growth.found.tips:
        grown, final = tip.size.variant(*GROWN), tip.size.variant(*FINAL)
        _from_the_growth(sheet, grown, history.at_the_required_life(tip.size))
        _from_the_growth(sheet, final, history.final(tip.size))
        sheet.export(**{f"grown_{tip.size.name}": grown, f"final_{tip.size.name}": final})
        sheet.answers[f"grown_{tip.size.name}"] = Answer(Kind.DEMAND)
        sheet.export(**{tip.k_range.name.replace("dK", "K_range"): tip.k_range})


def _export_recommended(sheet: Worksheet) -> None:
    named = Answer(Kind.LIFE, "interval between inspections")
    sheet.export(recommended_interval=formulas.recommended)
    if formulas.yearly in sheet:
        sheet.export(recommended_interval_years=formulas.recommended_years)
        sheet.answer(recommended_interval=Answer(Kind.LIFE), recommended_interval_years=named)
    else:
        sheet.answer(recommended_interval=named)


def work_first_increment(working: Growing) -> None:
    sheet, period = working.sheet, working.history.periods[0]
    sheet.heading("First increment")
    names: dict[str, Symbol] = {}
    for size, values in period.sizes(period.growth.first).items():
        _from_the_growth(sheet, formulas.at_the_end(size), values)
        middle = formulas.in_the_middle(size)
        middle = replace(middle, symbol=size.variant(*_MIDDLE)).renamed(
            {formulas.at_the_start(size).name: size}
        )
        sheet.work(middle)
        names[size.name] = middle.symbol
    lines = leading_to(period.phase.moving, [tip.rate for tip in period.phase.tips])
    there = _resized(sheet, period, lines, names, _MIDDLE)
    there |= {formulas.at_the_start(tip.size).name: tip.size for tip in period.phase.tips}
    sheet.work(formulas.cycles_of_an_increment(period.phase.tips).renamed(there))


def work_final_states(working: Growing) -> None:
    sheet, (found, *later) = working.sheet, working.history.periods
    final = {tip.size.name: tip.size.variant(*FINAL) for tip in found.phase.tips}
    grew = found.growth.last[-1] > 0
    if later:
        grew = grew & ~later[0].rows
        _work_opening(working, found, later[0])
    sheet.heading("At the end of life")
    lines = _to_the_point(found.phase, found.phase.moving)
    _show(sheet, _resized(sheet, found, lines, final, FINAL), grew, found.phase.open_end)
    for period in later:
        lines = _to_the_point(period.phase, period.phase.draft.lines, working.crack_growth.held)
        names = graft(
            sheet, lines, final, lambda one: one.variant(*_AT_THE_SURFACE), if_needed=True
        )
        _show(sheet, names, period.rows, period.phase.open_end)


def _work_opening(working: Growing, found: GrowthPeriod, opened: GrowthPeriod) -> None:
    sheet, tag = working.sheet, ("e", "when last embedded")
    sheet.heading("Opening to the surface")
    cycles = formulas.life.described("Cycles").variant(*tag)
    _from_the_growth(sheet, cycles, np.where(opened.rows, found.growth.last[-1], np.nan))
    names = {}
    for size, values in found.sizes(found.growth.last).items():
        names[size.name] = size.variant(*tag)
        _from_the_growth(sheet, names[size.name], np.where(opened.rows, values, np.nan))
    lines = [Line(rule, "") for rule in OPENING.values()]
    there = _resized(sheet, found, lines, names, tag)
    for rule in OPENING.values():
        sheet.show(there[rule.symbol.name], opened.rows)


def work_through_crack(working: Growing) -> ThroughCrack | None:
    if working.through is None:
        return None
    sheet, draft = working.sheet, working.through.sheet.draft()
    deep = sheet[depth.variant(*FINAL)] >= _NEARLY_THROUGH * sheet[t]
    rows = (working.history.ends == BREAK_THROUGH) | (deep & (sheet[formulas.life] > 0))
    sheet.heading("As a through crack")
    grown = formulas.broken_through.renamed({length.name: length.variant(*FINAL)})
    sheet.work(grown, if_needed=True)
    lines = [line for line in draft.lines if line.rule.symbol not in working.crack_growth.held]
    names = graft(
        sheet,
        lines,
        {length.name: grown.symbol},
        lambda one: one.variant("thr", "as a through crack"),
        if_needed=True,
    )
    _show(sheet, names, rows, {})
    known = {**sheet.values, **{name: sheet.values[one.name] for name, one in names.items()}}
    through = Scenario(draft.lines, draft.checks, known, sheet.size, {})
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


def _from_the_growth(sheet: Worksheet, symbol: Symbol, values: Array) -> None:
    note = "From the same integration as the life."
    sheet.work(Lookup(symbol, (formulas.ends,), lambda _: values, None, source=OWN_RULE, note=note))


def _to_the_point(phase: Phase, lines: Sequence[Line], held: Sequence[Symbol] = ()) -> list[Line]:
    point = [*_POINT, *(phase.open_end[one] for one in _POINT if one in phase.open_end)]
    return leading_to([line for line in lines if line.rule.symbol not in held], point)


def _resized(
    sheet: Worksheet,
    period: GrowthPeriod,
    lines: Sequence[Line],
    sizes: Mapping[str, Symbol],
    tag: tuple[str, str],
) -> dict[str, Symbol]:
    names = dict(sizes)
    asked = {tip.size: sizes[tip.size.name] for tip in period.phase.tips}
    for other, follows in period.phase.type.grows(dict(asked)).items():
        if other not in asked:
            names[other.name] = other.variant(*tag)
            sheet.work(Formula(names[other.name], follows, source=DEFINITION), if_needed=True)
    quiet = [replace(line, rule=replace(line.rule, note="")) for line in lines]
    return graft(sheet, quiet, names, lambda one: one.variant(*tag), if_needed=True)


def _show(
    sheet: Worksheet, names: Mapping[str, Symbol], rows: Mask, open_end: Mapping[Symbol, Symbol]
) -> None:
    for symbol in _POINT:
        sheet.show(names.get(symbol.name, symbol), rows)
        if other := open_end.get(symbol):
            sheet.show(names.get(other.name, other), rows & (sheet[sigma_b] < 0))
