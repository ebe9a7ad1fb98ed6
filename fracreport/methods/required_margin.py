"""A least margin that the user asks for, as criteria that every search and reversal meets."""

from __future__ import annotations

from dataclasses import replace

from ..trace import DEFINITION, Case, Formula, Symbol, Variation, in_full
from ..trace.expression import substitute
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import any_load

KEY = "required_margin"
_THERE = ("rm", "at the required margin")

required_margin = Symbol("required_margin", "F_req", "", "Required margin")
FOR_THE_CATALOGUE = (
    Formula(any_load.variant(*_THERE), required_margin * any_load, source=DEFINITION),
)


def work_at_the_required_load(sheet: Worksheet, load: Variation) -> None:
    """The criteria must hold at that load too. So must the limits, or no such margin is shown."""
    assessed = sheet.draft()
    changes = [
        Formula(one, substitute(to, {load.factor.name: required_margin}), source=DEFINITION)
        for one, to in load.changes.items()
    ]
    sheet.heading(_THERE[1].capitalize())
    lines = assessed.affected(load.changes, load.holding)
    there = sheet.restate(changes, lines, *_THERE, if_needed=True)
    names = sheet.at_the_required_margin = {symbol.name: new for symbol, new in there.items()}
    for check in assessed.checks:
        is_excused = check in assessed.excused and assessed.excused[check].all()
        if check.kind != "advice" and not is_excused and names.keys() & check.operands.keys():
            moved = replace(check.renamed(names), title=f"{check.title}, {_THERE[1]}", remedy="")
            if sheet.is_waived(check) and check.only_if is None:
                # A case is judged alike alone and in a table: its waiver holds there too.
                moved = replace(moved, only_if=check.comparison)
            sheet.check(replace(moved, id="required-margin", kind="criterion", asks_of=load.factor))


def what_is_unacceptable(case: Case) -> str:
    least = in_full(case[required_margin]) if case.has(required_margin) else "1"
    return f"A factor below {least} is unacceptable."
