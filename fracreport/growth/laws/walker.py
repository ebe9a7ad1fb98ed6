"""Walker's law, which has the user's constants and each cycle's own stress ratio."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

from ...spec.inputs import RefusedError
from ...trace import Symbol
from ...worksheet import verifications as by
from ...worksheet.publications import WALKER
from ...worksheet.sheet import Worksheet
from ..law import Law, R_cycle, above_the_threshold, dK_law
from ..own_law import PLAUSIBLE, C, k_unit, own_coefficient, rate_unit
from ..power_laws import A_1, m_1

KEY = "walker"
gamma = Symbol("gamma_walker", "γ_W", "", "Walker's exponent of the stress ratio")
# Another place in the wall may have a law of the user's too, so these have names of their own.
_OWN = {one.name: one.variant("W", "for Walker's law") for one in (C, rate_unit, k_unit, A_1, m_1)}
_KEYS = {"coefficient": C, "exponent": m_1, "rate_unit": rate_unit, "k_unit": k_unit}


@dataclass(frozen=True, eq=False, kw_only=True)
class WalkersLaw(Law):
    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        if not sheet.inputs.has(KEY):
            mend = f"Add `{KEY}:` beside `law`, with gamma, {', '.join(_KEYS)}."
            sheet.inputs.missing(KEY, mend)
            raise RefusedError
        for key, symbol in _KEYS.items():
            sheet.take(_OWN[symbol.name], f"{KEY}.{key}")
        sheet.take(gamma, f"{KEY}.gamma")
        sheet.work(own_coefficient.renamed(_OWN))
        sheet.check(*(check.renamed(_OWN) for check in PLAUSIBLE[1]))


LAWS = (
    WalkersLaw(
        name="walker",
        title="Walker's law",
        rate=above_the_threshold(
            _OWN[A_1.name] * (dK_law / (1 - R_cycle) ** (1 - gamma)) ** _OWN[m_1.name],
            source=WALKER.by_name(),
            verified=by.WALKER_LIFE,
        ),
        warmest=inf,
        is_the_users=True,
        holds_in_hydrogen=True,
    ),
)
