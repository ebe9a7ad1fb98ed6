"""The steps that weigh the user's profiles at one point of the front."""

from __future__ import annotations

from collections.abc import Sequence

from ...trace import OWN_RULE, Formula, Rule, Symbol, maximum
from ...worksheet import verifications as by
from ...worksheet.factors import SECONDARY
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA
from .. import profile, secondary_profile
from ..front import Point
from ..profile_table import Reach
from .lookups import G_0
from .weight_functions import WeightFunction, weighted

_OF_THE_SECONDARY = ("q", "for the secondary profile")
sigma_sw = Symbol("sigma_sw", "σ_sw", MPA, "Secondary stress from the profile")

no_compression = Formula(
    sigma_sw,
    maximum(weighted.variant(*_OF_THE_SECONDARY), 0),
    source=OWN_RULE,
    note="A profile that closes the flaw here earns no credit.",
    verified=by.SECONDARY_LEVEL,
)


def work_primary(sheet: Worksheet, point: Point, function: WeightFunction, reach: Reach) -> Symbol:
    """The weighted mean of the primary profile. The point's coefficients are on the sheet."""
    rules = function.of(profile.TABLE.table(sheet, reach), profile.x_2)
    _work_here(sheet, point, function, rules)
    return point.of(weighted)


def work_secondary(
    sheet: Worksheet, point: Point, function: WeightFunction, reach: Reach
) -> Symbol:
    """Likewise of the secondary profile, with any factor."""
    rules = function.of(secondary_profile.table(sheet, reach), secondary_profile.x_far)
    names = {rule.symbol.name: rule.symbol.variant(*_OF_THE_SECONDARY) for rule in rules}
    rules = [secondary_profile.with_its_source(sheet, rule.renamed(names)) for rule in rules]
    rules.append(secondary_profile.in_tension(sheet, no_compression))
    _work_here(sheet, point, function, rules)
    return sheet.factored(SECONDARY, SECONDARY.raising_if_tensile(point.of(sigma_sw)))


def _work_here(
    sheet: Worksheet, point: Point, function: WeightFunction, rules: Sequence[Rule]
) -> None:
    steps = (*function.terms, *rules)
    local = (G_0, *function.coefficients, *(rule.symbol for rule in steps))
    for rule in steps:
        # Both profiles have the same terms.
        if point.of(rule.symbol) not in sheet:
            sheet.work(point.at(rule, *local))
