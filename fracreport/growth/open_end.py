"""The other end of a cycle whose peak bending stress closes the flaw."""

from __future__ import annotations

from dataclasses import replace

from ..components.cycling import range_of
from ..trace import OWN_RULE, Formula, Scenario, Symbol
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import sigma_b
from .ranges import Ranges

_OPEN_END = ("oe", "at the open end of the cycle")

closes = sigma_b < 0
at_the_open_end = Formula(
    sigma_b,
    sigma_b + range_of(sigma_b),
    source=OWN_RULE,
    note="The bending stress that is given closes the flaw, so the cycle rises from it.",
    verified=by.OPEN_END,
)


def work_open_end(sheet: Worksheet, diagram: Scenario, ranges: Ranges) -> dict[Symbol, Symbol]:
    """The diagram's criteria must hold there too. Returns the symbol that each one has there."""
    if sigma_b not in ranges.loads or sigma_b not in diagram:
        return {}
    sheet.heading(_OPEN_END[1].capitalize())
    lines = diagram.affected([sigma_b])
    there = sheet.restate([at_the_open_end], lines, *_OPEN_END, if_needed=True)
    names = {symbol.name: new for symbol, new in there.items()}
    for check in diagram.checks:
        if check.kind == "criterion" and names.keys() & check.operands.keys():
            title = f"{check.title}, {_OPEN_END[1]}"
            sheet.check(replace(check.renamed(names), title=title, only_if=closes))
    return there
