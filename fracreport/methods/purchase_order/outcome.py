"""The toughness that one case requires, and the figures that it gives to an order."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...constraint import formulas as iso
from ...record import Plot
from ...trace import Case, State, rounded_up, significant
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.plotting import from_zero, series
from ...worksheet.symbols import delta_ave
from ..base import Outcome
from ..ctod_design_curve.outcome import work_ctod_demanded
from ..fad.procedure import Diagram
from ..fad.requirement import in_ctod, work_toughness_on_curve
from . import formulas
from .formulas import delta_27, delta_order, mean_order
from .procedure import Ordering

_LOADS = np.linspace(0.01, 1.5, 150)


@dataclass(frozen=True)
class Required(Outcome):
    working: Ordering

    def findings(self, case: Case) -> Iterator[str]:
        if case.state != State.ACCEPTABLE or not case.has(delta_order):
            yield "No toughness would be enough at this load."
            return
        needs = (
            f"The flaw needs a characteristic CTOD above {amount(case, delta_order, rounded_up)}"
        )
        if not case.has(iso.beta):
            yield f"{needs}, with no correction for constraint."
            return
        yield f"{needs}, with β = {amount(case, iso.beta, significant)}."
        if case[delta_order] > case[iso.delta_req]:
            yield (
                "That is more than Formula (2) gives, since β holds only beyond the specimens' "
                "small-scale yielding."
            )

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.ACCEPTABLE or not case.has(delta_order):
            return
        variation = self.working.load_variation()
        if not any(case[load] for load in variation.changes):
            return
        # The draft has the steps to the requirement too, which follow the verdict.
        loaded = variation.apply(case.sheet.draft().rows(np.array([case.row])), _LOADS)
        met = np.all([~loaded.breaks(one) for one in loaded.checks if one.kind != "advice"], axis=0)
        drawn = [series("CTOD to order", "curve", _LOADS[met], loaded[delta_order][met])]
        heights = [2 * case[delta_order], case[delta_27]]
        if case.has(iso.beta):
            drawn.append(series("Without β", "other", _LOADS[met], loaded[iso.delta_WP_req][met]))
            heights.append(case[iso.delta_WP_req])
        drawn.append(series("Plate of 27 J", "limit", [0, _LOADS[-1]], [case[delta_27]]))
        drawn.append(series("Required", "critical", [1], [case[delta_order]]))
        yield Plot(
            "Required CTOD against load",
            "Factor on the primary load",
            "CTOD, mm",
            tuple(drawn),
            (0, float(_LOADS[-1])),
            from_zero(*heights),
        )


def follow_up(working: Ordering) -> Required:
    sheet, route = working.sheet, working.route
    sheet.heading("Required toughness")
    of_the_component = iso.delta_WP_req if route.constraint else delta_order
    if isinstance(route, Diagram):
        work_toughness_on_curve(sheet, route.points, route.on_the_way)
        sheet.work(in_ctod(of_the_component))
    else:
        work_ctod_demanded(route, of_the_component)
    if route.constraint:
        sheet.work(iso.required_ctod, formulas.deepest_crack, iso.ssy_ctod, formulas.with_beta)
    can_be_met = sheet.scenario.states == State.ACCEPTABLE
    sheet.export_where(can_be_met, ctod_to_order=delta_order)
    if route.constraint:
        sheet.export_where(can_be_met, ctod_without_beta=iso.delta_WP_req)
    sheet.answer(ctod_to_order=Answer(Kind.DEMAND, "CTOD to order"))
    if delta_ave in sheet:
        sheet.work(formulas.border_of_the_classes, formulas.mean_to_order)
        on_the_estimate = sheet[iso.m] > iso.REQUIRED_TOUGHNESS_M
        sheet.export_where(can_be_met & on_the_estimate, mean_ctod_to_order=mean_order)

    sheet.heading("Level of brittle plate")
    sheet.work(formulas.brittle_energy, formulas.brittle_toughness)
    sheet.work(in_ctod(delta_27, formulas.K_27))
    sheet.export(ctod_at_27_joules=delta_27)
    return Required(working)
