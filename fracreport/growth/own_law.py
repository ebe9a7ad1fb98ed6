"""The user's own law, of one or two stages, in units of their choice."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf

from ..spec.loads.cycles import Spectrum
from ..trace import DEFINITION, OWN_RULE, Check, Formula, Rule, Symbol, sqrt
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA_ROOT_M
from .law import LAW_UNIT, RATE_UNIT, Law
from .laws.bs7910 import SIMPLIFIED_IN_AIR
from .power_laws import A_1, A_2, LINES, UNDER_ONE_RANGE, m_1, m_2, work_sums

_SECOND_KEY = "law.second_stage"

C = Symbol("C_own", "C", "", "Coefficient of the user's law, in its own units")
rate_unit = Symbol("u_rate", "u_v", RATE_UNIT, "The law's unit of rate")
k_unit = Symbol("u_K", "u_K", MPA_ROOT_M, "The law's unit of K")
own_coefficient = Formula(
    A_1,
    C * rate_unit / (sqrt(1000) * k_unit) ** m_1,
    source=DEFINITION,
    verified=by.REFERENCE_LIVES,
)
_IN_AIR = SIMPLIFIED_IN_AIR.high[0]
_TRIED_AT = 600
plausible = Check(
    "growth-law-units",
    f"At {_TRIED_AT} {LAW_UNIT}, a rate of at least a tenth of the simplified law's in air",
    A_1 * _TRIED_AT**m_1 >= round(0.1 * _IN_AIR.upper * _TRIED_AT**_IN_AIR.exponent, 6),
    OWN_RULE,
    kind="advice",
    remedy="Check the law's coefficient and its units.",
)
PLAUSIBLE = {1: (plausible,), 2: (plausible, plausible.renamed({A_1.name: A_2, m_1.name: m_2}))}


@dataclass(frozen=True, eq=False, kw_only=True)
class OwnLaw(Law):
    # Those under which the spec has each stage.
    keys: tuple[str, ...]

    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        sheet.take(rate_unit, "law.rate_unit")
        sheet.take(k_unit, "law.k_unit")
        for key, (coefficient, exponent) in zip(self.keys, LINES, strict=False):
            own = C.variant("2", "in the second stage") if key == _SECOND_KEY else C
            sheet.take(own, f"{key}.coefficient")
            sheet.take(exponent, f"{key}.exponent")
            names = {A_1.name: coefficient, m_1.name: exponent, C.name: own}
            sheet.work(own_coefficient.renamed(names))
        if _SECOND_KEY in self.keys:
            message, mend = "The second stage must be the flatter.", "Swap the two."
            steeper = sheet[m_2] >= sheet[m_1]
            sheet.inputs.refuse((f"{_SECOND_KEY}.exponent",), message, mend, steeper)
        sheet.check(*PLAUSIBLE[len(self.keys)])

    def work_sums(self, sheet: Worksheet, spectrum: Spectrum) -> list[Rule]:
        return work_sums(sheet, spectrum, len(self.keys))


# It has the form of a published one, and no known range.
_ONE_STAGE, _TWO_STAGES = (
    OwnLaw(
        name="",
        title="the user's law",
        rate=replace(UNDER_ONE_RANGE[len(keys)], source=DEFINITION),
        warmest=inf,
        keys=keys,
    )
    for keys in (("law",), ("law", _SECOND_KEY))
)


def own_law(sheet: Worksheet) -> OwnLaw:
    return _TWO_STAGES if sheet.inputs.has(_SECOND_KEY) else _ONE_STAGE
