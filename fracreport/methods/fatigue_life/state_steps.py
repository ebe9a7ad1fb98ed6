"""The states of a growing flaw that are worked in full: its first increment, and its last."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ...growth.crack_growth import OPENING
from ...growth.history import GrowthHistory
from ...growth.law_by_place import is_by_place
from ...growth.life_steps import FINAL, from_the_growth, life
from ...growth.phase import Phase
from ...trace import DEFINITION, Formula, Mask, Symbol
from ...trace.graph import Line, leading_to
from ...trace.scopes import Scope, tagged
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, Kr, Lr, sigma_b
from ..fad.curves import f_Lr
from ..failure_pressure.formulas import ratio
from . import formulas
from .procedure import Growing

_MIDDLE = ("mid", "in the middle of the increment")
_LAST_EMBEDDED = ("e", "when last embedded")
_AT_THE_SURFACE = ("fs", "at the end of life, as a surface flaw")
# On the diagram, or by a model of failure pressure.
_POINT = (K, Lr, Kr, f_Lr, ratio)


def work_first_increment(working: Growing) -> None:
    sheet, growth = working.sheet, working.crack_growth
    phase = growth.found
    sheet.heading("First increment")
    as_found = {formulas.at_the_start(tip.size).name: tip.size for tip in phase.tips}
    middles = {tip.size: tip.size.variant(*_MIDDLE) for tip in phase.tips}
    for size, middle in middles.items():
        at_the_end = partial(GrowthHistory.first_increment, size=size)
        sheet.work(from_the_growth(growth, formulas.at_the_end(size), at_the_end))
        sheet.work(replace(formulas.in_the_middle(size), symbol=middle).renamed(as_found))
    scope = _work_at(sheet, phase, middles, phase.to_the_rates.lines, _MIDDLE)
    sheet.work(formulas.cycles_of_an_increment(phase.tips).renamed(scope.names | as_found))


def work_final_states(working: Growing) -> None:
    sheet, growth, history = working.sheet, working.crack_growth, working.history
    found = growth.found
    if history.opens.any():
        work_opening(working)
    sheet.heading("At the end of life")
    final = {tip.size: tip.size.variant(*FINAL) for tip in found.tips}
    scope = _work_at(sheet, found, final, _to_the_point(found, found.moving.lines), FINAL)
    grew = history.periods[0].growth.last[-1] > 0
    show_the_point(sheet, scope, grew & ~history.opens, found.open_end)
    if growth.opened is not None and history.opens.any():
        lines = [line for line in growth.opened.draft.lines if line.rule.symbol not in growth.held]
        scope = sheet.scope(tagged(*_AT_THE_SURFACE), final)
        sheet.work_in(scope, _to_the_point(growth.opened, lines), if_needed=True)
        show_the_point(sheet, scope, history.opens, growth.opened.open_end)


def show_the_point(
    sheet: Worksheet, scope: Scope, rows: Mask, open_end: Mapping[Symbol, Symbol]
) -> None:
    """Have these cases print their place on the diagram, and so the steps to it."""
    for symbol in _POINT:
        sheet.show(scope[symbol], rows)
        if symbol in open_end:
            sheet.show(scope[open_end[symbol]], rows & (sheet[sigma_b] < 0))


def work_opening(working: Growing) -> None:
    sheet, growth = working.sheet, working.crack_growth
    sheet.heading("Opening to the surface")
    cycles = life.described("Cycles").variant(*_LAST_EMBEDDED)
    sheet.work(from_the_growth(growth, cycles, lambda history: history.cycles_to_opening))
    sizes = {tip.size: tip.size.variant(*_LAST_EMBEDDED) for tip in growth.found.tips}
    for size, then in sizes.items():
        pick = partial(GrowthHistory.when_last_embedded, size=size)
        sheet.work(from_the_growth(growth, then, pick))
    lines = [Line(rule, "") for rule in OPENING.values()]
    scope = _work_at(sheet, growth.found, sizes, lines, _LAST_EMBEDDED)
    for rule in OPENING.values():
        sheet.show(scope[rule.symbol], working.history.opens)
    if growth.opened is not None and is_by_place(sheet.inputs):
        opened = {size: scope[rule.symbol] for size, rule in OPENING.items()}
        _work_rates_once_open(working, growth.opened, opened)


def _work_rates_once_open(working: Growing, phase: Phase, sizes: Mapping[Symbol, Symbol]) -> None:
    """So that the checker sees the other law, and not only its table of increments."""
    sheet, rates = working.sheet, [tip.rate for tip in phase.tips]
    sheet.heading("Rate of growth, once open")
    lines = [one for one in phase.draft.lines if one.rule.symbol not in working.crack_growth.held]
    scope = sheet.scope(tagged("os", "as it starts as a surface flaw"), sizes)
    sheet.work_in(scope, leading_to(lines, rates), if_needed=True)
    for rate in rates:
        sheet.show(scope[rate], working.history.opens)


def _to_the_point(phase: Phase, lines: Sequence[Line]) -> list[Line]:
    at_the_open_end = (phase.open_end[one] for one in _POINT if one in phase.open_end)
    return leading_to(lines, [*_POINT, *at_the_open_end])


def _work_at(
    sheet: Worksheet,
    phase: Phase,
    sizes: Mapping[Symbol, Symbol],
    lines: Iterable[Line],
    circumstances: tuple[str, str],
) -> Scope:
    """The lines again at other sizes, and at the ligament that goes with those."""
    scope = sheet.scope(tagged(*circumstances), sizes)
    for other, follows in phase.type.grows(dict(sizes)).items():
        if other not in sizes:
            sheet.work(Formula(scope.add(other), follows, source=DEFINITION), if_needed=True)
    sheet.work_in(scope, [line.without_note() for line in lines], if_needed=True)
    return scope
