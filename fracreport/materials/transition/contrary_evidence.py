"""What the results say against the Master Curve: one far below it, or none as high as it goes."""

from __future__ import annotations

from dataclasses import replace

from ...trace import OWN_RULE, Check, Expr, Formula, Symbol, exp, maximum, minimum
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.symbols import MPA_ROOT_M, K_mat
from . import master_curve as mc
from .charpy import LEAST_CAP

K_low = mc.K_1T.variant("low", "the least likely")
T_low = mc.T_i.variant("low", "with the least likely result")
P_low = Symbol("P_low", "P_low", "", "Chance of a result as low as the least likely one")
K_high = Symbol("K_high", "K_high", MPA_ROOT_M, "Highest result, within the specimen's capacity")


def _chance(above_reference: Expr) -> Expr:
    return 1 - exp(-((maximum(K_low - 20, 0) / mc.scale_at(above_reference)) ** 4))


chance_of_the_lowest = Formula(P_low, _chance(T_low - mc.T0), source=mc.ASTM)
# One set in ten has a result with a chance of 0.1/r, by scatter alone.
_LEAST_CHANCE = minimum(mc.OUTLYING, 0.1 / mc.count)
_OUTLYING = P_low < _LEAST_CHANCE
no_low_result = Check(
    "master-curve-low-result",
    "No result too far below the curve to be scatter",
    P_low >= _LEAST_CHANCE,
    OWN_RULE,
    kind="advice",
    only_if=_OUTLYING,
    remedy="Part of the steel may be more brittle than the curve says. Find out why that specimen "
    "broke so early.",
)

chance_with_the_margin = Formula(
    P_low.variant("K", "with the margin on T_0"), _chance(T_low - mc.T0 - mc.T_K), source=OWN_RULE
)
through_the_lowest = Formula(
    mc.probability.variant("low", "on the curve through the least likely result"),
    minimum(mc.probability, chance_with_the_margin.symbol),
    source=OWN_RULE,
)
LOW_RESULT = Assumption(
    "master-curve-low-result",
    "the result that lies far below the Master Curve is mere scatter",
    "Give that result alone, as `k` under `toughness`",
)
BY_THE_LOWEST = Reversal(
    LOW_RESULT,
    "On the curve that passes through its {}",
    (K_low,),
    values={mc.probability: through_the_lowest.symbol},
    working=(chance_with_the_margin, through_the_lowest),
    only_if=_OUTLYING,
)

no_tearing = Check(
    "master-curve-tearing",
    "The toughness is that of cleavage, and nothing shows that the steel does not tear below it",
    None,
    OWN_RULE,
    kind="advice",
    only_if=K_mat > LEAST_CAP,
    remedy="Check it against a test on the upper shelf.",
)
no_tearing_in_the_tests = replace(no_tearing, only_if=K_mat > maximum(LEAST_CAP, K_high))
