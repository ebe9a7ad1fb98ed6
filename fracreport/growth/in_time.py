"""Growth in time at the user's steady rate, as by stress corrosion: alone, or with fatigue."""

from __future__ import annotations

from collections.abc import Mapping

from ..components.base import Flaw
from ..components.front import Point
from ..spec.inputs import Inputs
from ..trace import DEFINITION, OWN_RULE, Formula, Symbol
from ..trace.expression import as_expr
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length
from .law import rate
from .law_by_place import KEY as LAW_KEY
from .yearly import yearly

KEY = "growth_rate"
_UNIT = "mm/year"

in_depth = Symbol("v_depth", "v_d", _UNIT, "Steady rate of growth")
in_length = Symbol("v_length", "v_ℓ", _UNIT, "Steady rate of growth of the whole length")
steady = Symbol("rate_steady", "v_t", _UNIT, "Steady rate")
with_fatigue = rate.variant("sum", "by fatigue and in time")

of_the_depth = Formula(steady, in_depth, source=DEFINITION, verified=by.STEADY_GROWTH)
like_the_depth = Formula(
    steady,
    in_depth,
    source=OWN_RULE,
    note="No rate is given for the length, so each end advances as fast as the depth.",
    verified=by.STEADY_GROWTH,
)
# By the number of the flaw's ends.
OF_AN_END = {
    1: Formula(steady, in_length, source=DEFINITION),
    2: Formula(steady, in_length / 2, source=DEFINITION, verified=by.STEADY_GROWTH),
}
alone = Formula(rate, steady / yearly, source=DEFINITION, verified=by.STEADY_GROWTH)
added = Formula(
    with_fatigue,
    rate + steady / yearly,
    source=OWN_RULE,
    note="The two causes are taken to add, and neither to speed up the other.",
    verified=by.STEADY_WITH_FATIGUE,
)
by_the_year = Formula(
    yearly,
    as_expr(1),
    title="Units of time in a year",
    source=DEFINITION,
    note="No load cycles, so time is counted in years.",
)

_POINTS = {depth: Point("A", "at the deepest point"), length: Point("C", "at the ends")}


def is_the_only_cause(inputs: Inputs) -> bool:
    return inputs.has(KEY) and not inputs.has(LAW_KEY)


def work_alone(sheet: Worksheet, kind: Flaw) -> dict[Point, Symbol]:
    """Returns the rate at each point."""
    sheet.counts_years = True
    sheet.work(by_the_year)
    rates = {}
    for size in kind.depth_first:
        point = _POINTS[size]
        _work_steady_rate(sheet, kind, size, point)
        sheet.work(point.at(alone, steady))
        rates[point] = point.of(rate)
    return rates


def add_to(sheet: Worksheet, kind: Flaw, rates: Mapping[Point, Symbol]) -> dict[Point, Symbol]:
    """The sheet has the cycles in a year."""
    for size, point in zip(kind.depth_first, rates, strict=True):
        _work_steady_rate(sheet, kind, size, point)
        sheet.work(point.at(added, rate, steady))
    return {point: point.of(with_fatigue) for point in rates}


def _work_steady_rate(sheet: Worksheet, kind: Flaw, size: Symbol, point: Point) -> None:
    is_a_block = isinstance(sheet.inputs.value(KEY), dict)
    if size == length and sheet.take_if_given(in_length, f"{KEY}.length"):
        sheet.work(point.at(OF_AN_END[kind.measured[length].tips]))
        return
    if in_depth not in sheet:
        sheet.take(in_depth, f"{KEY}.depth" if is_a_block else KEY)
    sheet.work(point.at(of_the_depth if size == depth else like_the_depth))
