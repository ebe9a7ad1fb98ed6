"""What the Master Curve and the Charpy correlations share: the curve at this size, and its plot."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import ClassVar, TypeVar

import numpy as np

from ...record import Series
from ...trace import Array, Case, Check, Expr, Formula, Symbol
from ...worksheet import strength_tables
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.plotting import series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K_mat, R_m, T, t
from .. import toughness_bounds as bounds
from ..toughness_steps import SIZE_KEY, Toughness
from . import embrittlement
from . import master_curve as mc

USUAL_PROBABILITY = 0.05
_OTHER_METALS = re.compile(
    r"(?i)austenit|stainless|duplex|alumin|inconel|\b(tp)?3(04|16|21|47)[lhn]*\b|\b1\.4[3-5]\d\d\b"
)
AXES = "Temperature, °C", "Toughness, MPa√m"

Step = TypeVar("Step", Formula, Check)

CRACK_FRONT = Assumption(
    "crack-front",
    "the crack's front samples no more steel than one through the thickness",
    "Write `size_correction: crack-front` under `toughness`",
)


def check_the_name(sheet: Worksheet) -> None:
    """Of a material that must be a ferritic steel."""
    if _OTHER_METALS.search(sheet.inputs.typed("material.name")):
        sheet.check(mc.named_otherwise)


class InTransition(Toughness):
    """A K that follows the service temperature."""

    keys: ClassVar[tuple[str, ...]]
    measure = given = K_mat
    qualifier = ", at this size and temperature"
    # What a critical temperature on it leaves out.
    caveat = ""

    def __init__(self, sheet: Worksheet, front_length: Expr) -> None:
        super().__init__(sheet, front_length)
        self.along_the_front = sheet.setting(SIZE_KEY, "thickness") == "crack-front"

    def work_conditions(self) -> None:
        sheet = self.sheet
        sheet.need(T)
        if sheet.take_if_given(embrittlement.shift, embrittlement.KEY, blank="0 K"):
            sheet.work(embrittlement.equivalent_temperature)
        sheet.take(mc.probability, "toughness.probability", USUAL_PROBABILITY)
        ferritic = [mc.ferritic_modulus]
        if sheet.knows(R_m):
            ferritic.append(mc.ferritic_yield_ratio)
        sheet.check(*ferritic)
        check_the_name(sheet)
        if sheet.inputs.has("ferritic") and not sheet.inputs.value("ferritic"):
            message = "This toughness is that of ferritic steel."
            sheet.inputs.refuse(("ferritic",), message, "Give a measured one.")
        sheet.work(bounds.counted_front(self.front_length if self.along_the_front else t))

    @property
    def is_shifted(self) -> bool:
        return embrittlement.shift in self.sheet

    def shifted(self, step: Step) -> Step:
        """Embrittled steel is as tough as the tested steel was when colder by the shift."""
        return step.renamed({T.name: embrittlement.T_eq}) if self.is_shifted else step

    def at_this_size(self, formula: Formula) -> Formula:
        return formula.renamed({t.name: bounds.front})

    def reversals(self) -> Iterator[Reversal]:
        if not self.sheet.inputs.has(SIZE_KEY) and self.front_length != t:
            whole = bounds.front.variant("flaw", "along the flaw")
            yield Reversal(
                CRACK_FRONT,
                "With a front of {}",
                (whole,),
                {SIZE_KEY: "crack-front"},
                working=(bounds.counted_front(self.front_length, whole),),
            )

    def against_temperature(
        self, case: Case, label: str, style: str, temperatures: Array, changes: dict[Symbol, float]
    ) -> Series:
        """The case's own steps, run again wherever their limits allow."""
        arrays = {symbol: np.array([value]) for symbol, value in changes.items()}
        trial = case.scenario.varied({T: temperatures, **arrays})
        of_the_curve = embrittlement.T_eq if self.is_shifted else T
        limits = (
            check
            for check in trial.checks
            if check.kind == "validity"
            and of_the_curve.name in check.operands
            and check.id != strength_tables.RANGE_ID
        )
        broken = np.any([trial.breaks(check) for check in limits], axis=0)
        return series(label, style, temperatures, np.where(broken, np.nan, trial[K_mat]))
