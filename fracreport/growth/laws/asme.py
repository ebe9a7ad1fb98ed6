"""ASME's laws of fatigue crack growth in ferritic steel: in air, and in hydrogen gas."""

from __future__ import annotations

from dataclasses import dataclass

from ...spec.inputs import RefusedError
from ...trace import DEFINITION, OWN_RULE, Check, Formula, Symbol, between, maximum, minimum
from ...trace.expression import number
from ...worksheet import verifications as by
from ...worksheet.publications import ASME_XI, CODE_CASE_220
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA, T, pressure
from ..law import OWN_LAW_REMEDY, RATE_UNIT, Law, R_cycle, above_the_threshold, dK
from .bs7910 import for_steel

FRACTION_KEY = "hydrogen_fraction"
_XI, _CASE = ASME_XI.by_name(), CODE_CASE_220.by_name()
_IN_MM = "The published constant is in m, and so is a thousandth of this."

fraction = Symbol("y_H2", "y_H", "", "Share of hydrogen in the gas, by volume")
partial_pressure = Symbol("p_H2", "p_H", MPA, "Partial pressure of hydrogen")
in_air = Symbol("rate_air", "v_air", RATE_UNIT, "Rate in air")
at_low_k = Symbol("rate_low", "v_low", RATE_UNIT, "Rate in hydrogen, for a low range of K")
at_high_k = Symbol("rate_high", "v_high", RATE_UNIT, "Rate in hydrogen, for a high range of K")

of_air = Formula(
    in_air,
    number("3.8e-9") * 25.72 * (dK / (2.88 - R_cycle)) ** 3.07,
    source=_XI,
    note=_IN_MM,
    verified=by.ASME_RATES,
)
of_the_gas = Formula(
    partial_pressure, fraction * pressure, source=DEFINITION, verified=by.ASME_RATES
)
_OF_HYDROGEN = (
    Formula(
        at_low_k,
        number("3.5e-11")
        * 0.071
        * partial_pressure**0.51
        * dK**6.5
        * (1 + 0.4286 * R_cycle)
        / (1 - R_cycle),
        source=_CASE,
        note=_IN_MM,
        verified=by.ASME_RATES,
    ),
    Formula(
        at_high_k,
        number("1.5e-8") * dK**3.66 * (1 + 2 * R_cycle) / (1 - R_cycle),
        source=_CASE,
        note=_IN_MM,
        verified=by.ASME_RATES,
    ),
)

near_the_mean = Check(
    "growth-mean-law",
    "ASME XI's law in air is near the mean, and is no upper bound",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Rates that were measured in pipeline steel are 0.58 to 1.43 times its own.",
)
no_upper_bound = Check(
    "growth-hydrogen-bound",
    "The law in hydrogen is no upper bound",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Of 318 rates that were measured in pipeline steel, 62 lie above it, by up to 1.85 "
    "times.",
)
up_to_its_pressure = Check(
    "growth-hydrogen-pressure",
    "Range of partial pressure of the law in hydrogen",
    partial_pressure <= 20.7,
    _CASE,
    remedy=OWN_LAW_REMEDY,
)
# As HELPR has it: 230 to 330 K.
near_room_temperature = Check(
    "growth-temperature",
    "Range of temperature of the growth law",
    between(-43, T, 57),
    OWN_RULE,
    remedy=OWN_LAW_REMEDY,
)


@dataclass(frozen=True, eq=False, kw_only=True)
class HydrogenLaw(Law):
    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        if pressure not in sheet:
            message = "This law takes the pressure of the gas, but the component has none."
            sheet.inputs.refuse(("law",), message, "Give `pressure`, or a law of your own.")
            raise RefusedError
        sheet.take(fraction, FRACTION_KEY, default=1)
        sheet.work(of_the_gas)
        sheet.check(*self.valid_for)
        if sheet.knows(T):
            sheet.check(near_room_temperature)


LAWS = (
    Law(
        name="asme-air",
        title="ASME XI's law in air",
        of_each_cycle=(of_air,),
        rate=above_the_threshold(in_air, source=_XI, verified=by.ASME_RATES),
        warmest=100,
        valid_for=(for_steel, near_the_mean),
    ),
    HydrogenLaw(
        name="hydrogen",
        title="law in hydrogen",
        of_each_cycle=(of_air, *_OF_HYDROGEN),
        rate=above_the_threshold(
            maximum(in_air, minimum(at_low_k, at_high_k)), source=_CASE, verified=by.ASME_RATES
        ),
        warmest=57,
        holds_in_hydrogen=True,
        valid_for=(for_steel, up_to_its_pressure, no_upper_bound),
    ),
)
