"""What an assessment with factors says of them, and its result without them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..methods import METHODS
from ..methods.base import Working
from ..methods.required_margin import KEY as MARGIN_KEY
from ..methods.required_margin import required_margin
from ..record import Column
from ..trace import (
    OWN_RULE,
    Array,
    Case,
    Check,
    Lookup,
    Scenario,
    State,
    Symbol,
    equal,
    in_full,
    rounded_up,
)
from ..worksheet import factors
from ..worksheet.amounts import amount
from ..worksheet.factors import unfactored_ctod, unfactored_margin
from ..worksheet.lists import listed
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length, p

_UNFACTORED = "unfactored_"
_helps = Symbol("n_helps", "n_γ", "", "1 if the flaw is acceptable only with its factors")
never_helps = Check(
    "factor-helps",
    "Factors that do not help",
    equal(_helps, 0),
    OWN_RULE,
    remedy="Without them the flaw is not shown acceptable. Assess it without them, to see why.",
    waivable=False,
)
_smaller_fails = Symbol("n_smaller", "n_δ", "", "1 if the flaw is acceptable only with a tolerance")
no_tolerance_helps = replace(
    never_helps,
    id="tolerance-helps",
    title="Tolerances that do not help",
    comparison=equal(_smaller_fails, 0),
    remedy="The flaw may be no larger than reported, and is then unacceptable. Assess it without "
    "each tolerance, to see why.",
)


def factors_on(sheet: Worksheet) -> list[Symbol]:
    """Those of its stages too."""
    return [one.symbol for one in sheet.givens if one.origin(0).key.startswith("factors.")]


def has_allowances(sheet: Worksheet) -> bool:
    """A factor, a tolerance or a required margin."""
    keys = ("factors.", *factors.ON_SIZE_KEYS, MARGIN_KEY)
    return any(one.origin(0).key.startswith(keys) for one in sheet.givens)


def refuse_inputs_of_the_flaw_as_reported(sheet: Worksheet) -> None:
    """The user's own K, h_1 or β holds for one flaw, and would not follow it as it is enlarged."""
    if not sheet.reported or not sheet.restrictions:
        return
    assessed = sheet.draft()
    sizes = {
        one: sheet.as_reported(one) for one in (length, depth, p) if one.name in sheet.reported
    }
    reported = assessed.varied(sizes, holding=sizes)
    for restriction in sheet.restrictions:
        for label, moved in restriction.moved(assessed, reported).items():
            sheet.inputs.refuse(
                (restriction.key,),
                f"This holds for one {label}, which a tolerance or `factors.size` changes.",
                "Remove it. Or type the flaw's sizes with those allowances in them, and give this "
                "for that flaw.",
                np.broadcast_to(moved, sheet.size),
            )
            if moved.any():
                break


def check_that_no_factor_helps(sheet: Worksheet) -> None:
    """Each is applied so as not to. This catches what that has missed."""
    if not factors_on(sheet):
        return
    factored = sheet.draft()
    plain = _unfactored(sheet, factored)
    helps = (factored.states == State.ACCEPTABLE) & (plain.states != State.ACCEPTABLE)
    if helps.any():
        sheet.heading("Without the factors")
        _from_the_factors(sheet, _helps, np.where(helps, 1.0, 0.0))
        sheet.check(never_helps)


def check_that_no_tolerance_helps(sheet: Worksheet) -> None:
    """Where K at the surface governs, as at a weld toe, a longer flaw can have a lower K."""
    keys = (factors.DEPTH_KEY, factors.LENGTH_KEY)
    tolerances = tuple(one.symbol for one in sheet.givens if one.origin(0).key in keys)
    if not tolerances:
        return
    assessed = sheet.draft()
    passes = assessed.states == State.ACCEPTABLE
    if not passes.any():
        return
    passing, fails = assessed.for_verdicts.rows(np.flatnonzero(passes)), np.zeros_like(passes)
    for left_out in dict.fromkeys([*((one,) for one in tolerances), tolerances]):
        smaller = passing.varied({one: np.zeros(1) for one in left_out})
        fails[passes] |= smaller.states == State.UNACCEPTABLE
    if fails.any():
        values = np.where(fails, 1.0, 0.0)
        note = "The steps above are run again without each tolerance, and without both."
        sheet.heading("Without the tolerances")
        sheet.work(
            Lookup(_smaller_fails, tolerances, lambda *_: values, None, source=OWN_RULE, note=note)
        )
        sheet.check(no_tolerance_helps)


def work_unfactored_margin(working: Working) -> None:
    sheet = working.sheet
    if not factors_on(sheet):
        return
    margin = METHODS[sheet.inputs.assessment.method].margin
    plain = _unfactored(sheet, sheet.scenario)
    if _is_a_demand(margin):
        # Its steps follow the verdict, so only the draft has them.
        demands = _unfactored(sheet, sheet.draft())[sheet.exports[margin.key]]
        values = np.where(plain.states == State.ACCEPTABLE, demands, np.nan)
    else:
        values = np.where(plain.states == State.INVALID, np.nan, working.margins(plain))
    sheet.heading("Without the factors")
    _from_the_factors(sheet, _unfactored_symbol(margin), values)
    sheet.export(**{_UNFACTORED + margin.key: _unfactored_symbol(margin)})


def _is_a_demand(margin: Column) -> bool:
    """In place of a margin, an order has the CTOD that it needs."""
    return margin.rounding == "up"


def _unfactored_symbol(margin: Column) -> Symbol:
    return unfactored_ctod if _is_a_demand(margin) else unfactored_margin


def unfactored_column(margin: Column) -> Column:
    symbol = _unfactored_symbol(margin)
    return replace(
        margin, key=_UNFACTORED + margin.key, symbol=symbol.display, meaning=symbol.meaning
    )


def findings(sheet: Worksheet, case: Case) -> Iterator[str]:
    if sheet.reported:
        yield _as_assessed(sheet, case)
    if case.has(required_margin):
        yield f"The required margin is {in_full(case[required_margin])}."
    if not factors_on(sheet):
        return
    applied = factors.in_words(case)
    own = len(applied) == len(factors_on(sheet))
    those = f"factors of {listed(applied)}" if own else "the stages' factors"
    finding = f"The result includes {those}."
    margin = sheet.exports.get(METHODS[sheet.inputs.assessment.method].margin.key)
    if case.has(unfactored_margin) and margin is not None and case.has(margin):
        finding += (
            f" With them the margin is {amount(case, margin)}, and without them it is "
            f"{amount(case, unfactored_margin)}."
        )
    elif case.has(unfactored_margin):
        finding += f" Without them the margin is {amount(case, unfactored_margin)}."
    if case.has(unfactored_ctod):
        finding += f" Without them it needs {amount(case, unfactored_ctod, rounded_up)}."
    yield finding


def _as_assessed(sheet: Worksheet, case: Case) -> str:
    words = {length: "long", depth: "deep"}
    sizes = [f"{amount(case, one, rounded_up)} {words[one]}" for one in words if case.has(one)]
    ligament = f", with a ligament of {amount(case, p)}" if p.name in sheet.reported else ""
    return f"With its allowances the flaw is assessed as {listed(sizes)}{ligament}."


def _unfactored(sheet: Worksheet, scenario: Scenario) -> Scenario:
    return scenario.varied({one: np.ones(1) for one in factors_on(sheet)})


def _from_the_factors(sheet: Worksheet, symbol: Symbol, values: Array) -> None:
    """It is of the case as assessed, so no search changes it."""
    read = tuple(factors_on(sheet))
    sheet.work(Lookup(symbol, read, lambda *_: values, None, source=OWN_RULE, note=factors.AGAIN))
