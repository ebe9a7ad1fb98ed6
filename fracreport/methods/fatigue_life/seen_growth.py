"""The growth that two inspections show, beside that which the given loads predict."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ...growth import in_time
from ...growth.other_causes import PREVIOUS_KEY, least_rate, speed_up
from ...growth.phase import Phase
from ...growth.yearly import CYCLES, YEARS, need_years, yearly
from ...spec.inputs import RefusedError
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Case,
    Check,
    Expr,
    Formula,
    Symbol,
    maximum,
    otherwise,
    rounded_up,
    significant,
    sqrt,
    when,
)
from ...trace.expression import as_expr
from ...trace.graph import leading_to
from ...worksheet import factors
from ...worksheet.amounts import amount
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, any_size, depth, length, sigma_m
from .inspection import DATE_KEY

ONLY_FATIGUE = Assumption(
    "growth-mechanism",
    "fatigue under the given loads is the only cause of growth, though the flaw has grown faster",
    "Find what else makes it grow, and give a `law` and loads that cover it",
)
_ONLY_AS_GIVEN = Assumption(
    ONLY_FATIGUE.id,
    "the flaw grows no faster than is given, though it has done so",
    "Give a `growth_rate` that covers what was seen",
)

_THEN = ("prev", "at the earlier inspection")
_BETWEEN = ("bt", "between the inspections")
_WORDS = {depth: "in depth", length: "in length"}

elapsed = Symbol("Y_between", "Y_s", YEARS, "Time between the inspections")
cycles = Symbol("N_between", "N_s", CYCLES, "Cycles between the inspections")
_seen = Symbol("seen", "Δ", MM, "Growth that is seen")
_sure = Symbol("sure", "Δ_t", MM, "Growth that is seen, less the tolerance")
_predicted = Symbol("predicted", "Δ_p", MM, "Growth that the loads predict")
_times = Symbol("times", "k_s", "", "Growth that is sure, over that predicted")
_now, _before, _tolerance, _rate = (
    Symbol(f"any_{name}") for name in ("size_now", "size_before", "tolerance", "rate")
)

without_factors = tuple(
    Formula(one.symbol, as_expr(1), source=DEFINITION)
    for one in (factors.RANGE, factors.LOAD, factors.SECONDARY)
)
cycles_between = Formula(cycles, yearly * elapsed, source=DEFINITION)
seen = Formula(_seen, _now - _before, source=DEFINITION)
sure = Formula(_sure, _seen - _tolerance, source=OWN_RULE)
in_between = Formula(any_size, sqrt(_before * _now), source=OWN_RULE)
predicted = {
    1: Formula(_predicted, _rate * cycles, source=OWN_RULE),
    2: Formula(_predicted, 2 * _rate * cycles, source=OWN_RULE),
}
times = Formula(_times, (when(_predicted > 0, _sure / _predicted), otherwise(1)), source=OWN_RULE)
as_predicted = Check(
    "growth-seen",
    "No more growth since the earlier inspection than the loads predict",
    _sure <= _predicted,
    OWN_RULE,
    kind="advice",
    remedy="Another mechanism, or a load that is not given, may be at work.",
)
does_not_shrink = Check(
    "flaw-shrank",
    "A flaw that is no smaller than at the earlier inspection",
    _seen >= 0,
    OWN_RULE,
    kind="advice",
    remedy="One of the two sizes is wrong. If it is the later one, so is this result.",
)


def _of(symbol: Symbol, size: Symbol) -> Symbol:
    return symbol.variant("d" if size == depth else "l", _WORDS[size])


def work_seen_growth(sheet: Worksheet, phase: Phase) -> None:
    """On the sizes as reported and with no factor, either of which would flatter the prediction."""
    if not sheet.inputs.has(PREVIOUS_KEY):
        return
    sheet.heading("Growth since the earlier inspection")
    _work_cycles_between(sheet)
    tips = [tip for tip in phase.tips if sheet.inputs.has(f"{PREVIOUS_KEY}.{tip.size.name}")]
    _refuse_sizes_that_it_lacks(sheet, phase, len(tips))
    changes = [rule for rule in without_factors if rule.symbol in sheet]
    for tip in tips:
        sheet.take(tip.size.variant(*_THEN), f"{PREVIOUS_KEY}.{tip.size.name}")
        middle = in_between.renamed(_operands(sheet, tip.size))
        changes.append(replace(middle, symbol=tip.size))
    moved = phase.draft.affected([one.symbol for one in changes], holding=(sigma_m,))
    lines = leading_to(moved, [tip.rate for tip in tips])
    there = sheet.restate(changes, lines, *_BETWEEN, if_needed=True)
    for tip in tips:
        names = _operands(sheet, tip.size) | {_rate.name: there.get(tip.rate, tip.rate)}
        less_the_tolerance = sure if _tolerance.name in names else replace(sure, body=_seen)
        for rule in (seen, less_the_tolerance, predicted[tip.count], times):
            # A flaw that was then outside its solution's range has no prediction.
            sheet.work(rule.renamed(names), if_needed=True)
        sheet.check(as_predicted.renamed(names))
        shrinking = _seen + _tolerance >= 0 if _tolerance.name in names else _seen >= 0
        sheet.check(replace(does_not_shrink, comparison=shrinking).renamed(names))


def _operands(sheet: Worksheet, size: Symbol) -> dict[str, Symbol]:
    names = {one.name: _of(one, size) for one in (_seen, _sure, _predicted, _times)}
    names |= {_now.name: sheet.as_reported(size), _before.name: size.variant(*_THEN)}
    if (tolerance := factors.TOLERANCES[size][0]) in sheet:
        names[_tolerance.name] = tolerance
    return names


def _work_cycles_between(sheet: Worksheet) -> None:
    inputs, key = sheet.inputs, f"{PREVIOUS_KEY}.date"
    need_years(sheet, PREVIOUS_KEY)
    if not inputs.has(DATE_KEY):
        inputs.missing(DATE_KEY, "Add `date:` under `inspection`, to compare with `previous`.")
        raise RefusedError
    days = (date.fromisoformat(inputs.value(DATE_KEY)) - date.fromisoformat(inputs.value(key))).days
    if days <= 0:
        inputs.refuse((key,), "This is not before the inspection's own `date`.", "Check both.")
        raise RefusedError
    by_case = [one.path for one in (CRACK_DEPTH, CRACK_LENGTH) if inputs.is_by_case(one.path)]
    if by_case and not inputs.is_by_case(PREVIOUS_KEY):
        message = f"This is of one flaw, but the cases give `{by_case[0]}`."
        inputs.refuse((PREVIOUS_KEY,), message, "List the cases in the spec, each with its own.")
    inputs.used.add(PREVIOUS_KEY)
    origin = replace(inputs.origin(key, 0), typed=f"{days} days from {inputs.value(key)}")
    sheet.give(elapsed, days / 365.25, lambda row: origin)
    sheet.work(cycles_between)


def _refuse_sizes_that_it_lacks(sheet: Worksheet, phase: Phase, given: int) -> None:
    own = " or ".join(f"`{tip.size.name}`" for tip in phase.tips)
    if given != len(sheet.inputs.value(PREVIOUS_KEY)) - 1 or not given:
        message = f"This needs the {own} that was reported then, and no other size."
        sheet.inputs.refuse((PREVIOUS_KEY,), message, "Give that.")
        raise RefusedError


def reversals(sheet: Worksheet, phase: Phase) -> Iterator[Reversal]:
    """The rates are raised as many times as they were too low, and to the rate that was seen."""
    tips = zip(phase.tips, phase.rates.at, strict=True)
    compared = {point: tip for tip, point in tips if _of(_sure, tip.size) in sheet}
    if not compared:
        return
    values: dict[Symbol, Expr] = {
        point.of(least_rate): maximum(_of(_sure, tip.size), 0) / (tip.count * cycles)
        for point, tip in compared.items()
    }
    values[speed_up] = maximum(1, *(_of(_times, tip.size) for tip in compared.values()))
    excess = (_of(_sure, tip.size) - _of(_predicted, tip.size) for tip in compared.values())
    words = "With the flaw growing as fast as it has"
    assumption = _ONLY_AS_GIVEN if sheet.inputs.has(in_time.KEY) else ONLY_FATIGUE
    yield Reversal(assumption, words, values=values, only_if=maximum(0, *excess) > 0)


def findings(case: Case) -> Iterator[str]:
    parts = [
        f"{amount(case, _of(_seen, size), rounded_up)} {words}, where the loads predict "
        f"{amount(case, _of(_predicted, size), significant)}"
        for size, words in _WORDS.items()
        if case.has(_of(_predicted, size))
    ]
    if parts:
        yield f"Since the earlier inspection it has grown {'; and '.join(parts)}."
