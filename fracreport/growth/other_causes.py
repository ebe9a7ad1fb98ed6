"""Growth from causes other than fatigue, for a flaw that is seen to grow faster than that."""

from __future__ import annotations

from collections.abc import Mapping

from ..components.front import Point
from ..trace import (
    OWN_RULE,
    Formula,
    Symbol,
    maximum,
)
from ..trace.expression import as_expr
from ..worksheet.sheet import Worksheet
from .law import RATE_UNIT, rate

PREVIOUS_KEY = "inspection.previous"
speed_up = Symbol("k_growth", "k_v", "", "Factor on the rates, for other causes of growth")
least_rate = Symbol("least_rate", "v_min", RATE_UNIT, "Least rate, for other causes of growth")
rate_in_use = rate.variant("use", "with any other cause")

_NONE = "No other cause is taken, unless the assumption that there is none is reversed."
only_fatigue = (
    Formula(speed_up, as_expr(1), source=OWN_RULE, note=_NONE),
    Formula(least_rate, as_expr(0), source=OWN_RULE),
)
with_other_causes = Formula(rate_in_use, maximum(speed_up * rate, least_rate), source=OWN_RULE)


def work_rates_in_use(sheet: Worksheet, rates: Mapping[Point, Symbol]) -> dict[Point, Symbol]:
    """With an earlier inspection, a reversal can put in the rates that were seen."""
    if not sheet.inputs.has(PREVIOUS_KEY):
        return dict(rates)
    factor, least = only_fatigue
    sheet.work(factor)
    for point, predicted in rates.items():
        in_use = point.at(with_other_causes, least_rate).renamed({rate.name: predicted})
        sheet.work(point.at(least), in_use)
    return {point: point.of(rate_in_use) for point in rates}
