"""From a reference temperature, given or fitted, to the toughness in service."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...record import Plot
from ...trace import Case, Expr, Symbol, Table
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.plotting import from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K_mat, T
from .. import toughness_bounds as bounds
from . import contrary_evidence as contrary
from . import embrittlement
from . import master_curve as mc
from .specimen_steps import KEY, Specimens
from .steps import AXES, InTransition

_T0_KEY, _MARGIN_KEY = "toughness.t0", "toughness.t0_margin"
_CURVES = (("95 %", "limit", 0.95), ("Median", "other", 0.5), ("5 %", "limit", 0.05))

EXACT_T0 = Assumption(
    "t0-uncertainty",
    "the reference temperature is known exactly",
    "Give `t0_margin` under `toughness`",
)


class FromMasterCurve(InTransition):
    keys = (_T0_KEY, KEY)

    def __init__(self, sheet: Worksheet, front_length: Expr) -> None:
        super().__init__(sheet, front_length)
        tests = sheet.inputs.value(KEY)
        has_margin = sheet.inputs.has(_MARGIN_KEY)
        self.caveat = "" if has_margin else " It allows for no uncertainty in T_0."
        self.specimens = None if tests is None else Specimens(sheet, tests)

    def work(self, wanted: Symbol) -> None:
        sheet = self.sheet
        if self.specimens is None:
            sheet.take(mc.T0, _T0_KEY)
        else:
            self.specimens.work()
        sheet.take(mc.T_K, _MARGIN_KEY, 0)
        self.work_conditions()
        sheet.check(mc.strength_range)
        on_the_curve = self.at_this_size(mc.at_probability)
        sheet.work(
            self.shifted(mc.within_the_curve),
            replace(on_the_curve, symbol=K_mat, title=on_the_curve.heading),
        )
        sheet.check(contrary.no_tearing_in_the_tests if self.specimens else contrary.no_tearing)
        sheet.export(T0=mc.T0)
        self.work_as(wanted)

    def reversals(self) -> Iterator[Reversal]:
        if not self.sheet.inputs.has(_MARGIN_KEY):
            margin = mc.one_sided_margin.symbol
            yield Reversal(
                EXACT_T0,
                "Were it {} warmer, as it may be one time in twenty",
                (margin,),
                values={mc.T_K: margin},
                working=(mc.fewest_specimens, mc.one_sided_margin),
            )
        if self.specimens is not None:
            yield contrary.BY_THE_LOWEST
        yield from super().reversals()

    def conditions(self) -> Iterator[str]:
        yield (
            "The toughness is that of cleavage, on the Master Curve. The steel is taken to be "
            "ferritic, loaded slowly, no less tough at the flaw than where it was tested, and not "
            "to tear at a lower K. Bend specimens give a T_0 about 10 °C lower than compact ones."
        )
        if self.is_shifted:
            yield embrittlement.CONDITION

    def tables(self, case: Case) -> Iterator[Table]:
        if self.specimens is not None:
            yield self.specimens.table(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if not case.has(K_mat):
            return
        window = case[mc.T0] + np.linspace(-mc.WINDOW, mc.WINDOW, 41)
        standard = {bounds.front: 25.0, mc.T_K: 0.0}
        shift, specimens = 0.0, "specimens"
        if self.is_shifted:
            shift, specimens = case[embrittlement.shift], "the steel as tested, in specimens"
            standard[embrittlement.shift] = 0.0
        reach = np.linspace(window[0] + shift, max(window[-1] + shift, case[T]), 61)
        drawn = (
            *(self.specimens.points(case) if self.specimens else ()),
            *(
                self.against_temperature(
                    case, label, style, window, standard | {mc.probability: share}
                )
                for label, style, share in _CURVES
            ),
            self.against_temperature(case, "As used", "curve", reach, {}),
            series("In service", "critical", [case[T]], [case[K_mat]]),
        )
        yield Plot(
            "Master Curve",
            *AXES,
            drawn,
            y_range=from_zero(*(y for one in drawn for y in one.y)),
            note=f"The curve as used is for this component. All else is for {specimens} 25.4 mm "
            "thick.",
        )
