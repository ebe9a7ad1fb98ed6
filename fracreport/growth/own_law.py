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
from .law_by_place import EMBEDDED, KEY
from .laws.bs7910 import SIMPLIFIED_IN_AIR
from .power_laws import A_1, A_2, LINES, UNDER_ONE_RANGE, m_1, m_2, work_sums

_SECOND = "second_stage"
_OPEN = ("open", "for a flaw that is open")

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
        first = self.keys[0]

        def taken(symbol: Symbol, key: str) -> Symbol:
            """An embedded flaw has the inputs of two laws, so those of the second need names."""
            if first not in (KEY, f"{KEY}.{EMBEDDED}"):
                symbol = symbol.variant(*_OPEN)
            sheet.take(symbol, key)
            return symbol

        units = {rate_unit.name: taken(rate_unit, f"{first}.rate_unit")}
        units[k_unit.name] = taken(k_unit, f"{first}.k_unit")
        for key, (coefficient, exponent) in zip(self.keys, LINES, strict=False):
            own = C if key == first else C.variant("2", "in the second stage")
            own = taken(own, f"{key}.coefficient")
            if (given := taken(exponent, f"{key}.exponent")) != exponent:
                sheet.work(Formula(exponent, given, source=DEFINITION))
            names = {A_1.name: coefficient, m_1.name: exponent, C.name: own}
            sheet.work(own_coefficient.renamed(names | units))
        if len(self.keys) > 1:
            message, mend = "The second stage must be the flatter.", "Swap the two."
            steeper = sheet[m_2] >= sheet[m_1]
            sheet.inputs.refuse((f"{self.keys[1]}.exponent",), message, mend, steeper)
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
        is_the_users=True,
        holds_in_hydrogen=True,
        keys=keys,
    )
    for keys in ((KEY,), (KEY, f"{KEY}.{_SECOND}"))
)


def own_law(sheet: Worksheet, key: str) -> OwnLaw:
    if sheet.inputs.has(f"{key}.{_SECOND}"):
        return replace(_TWO_STAGES, keys=(key, f"{key}.{_SECOND}"))
    return replace(_ONE_STAGE, keys=(key,))
