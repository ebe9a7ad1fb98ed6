"""The steps that need no toughness, and the criteria that no toughness could mend."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import type_among
from ...components.front import greatest
from ...components.types import FLAWS
from ...components.weld import signs
from ...constraint import formulas as iso
from ...materials import toughness
from ...materials.toughness_steps import Toughness
from ...materials.transition import embrittlement
from ...record import Plot
from ...spec.inputs import RefusedError
from ...trace import Array, Case, Scenario, Symbol, Variation
from ...worksheet.assumptions import Reversal
from ...worksheet.factors import TOUGHNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, Lr, R_m, T, delta_cr, sigma_Y, t
from ..base import NO_SPECIMENS, Working
from ..ctod_design_curve import formulas as dawes
from ..ctod_design_curve import procedure as design_curve
from ..ctod_design_curve.outcome import limits_that_toughness_cannot_lift
from ..fad import curves
from ..fad import procedure as diagram
from ..fad.curve_steps import work_curve
from ..fad.requirement import needs_on_the_path
from ..fad.secondary_steps import restate_at_lower_loads
from . import formulas
from .constraint_steps import work_constraint
from .options import BY_KEY, CURVES_OF, DIAGRAM, KEYS_OF, TESTS_KEY

TITLE = "Toughness to order"


class Untested(Toughness):
    """That of a steel which is not yet bought: it has no steps, and nothing is assumed of it."""

    measure = given = delta_cr

    def work(self, wanted: Symbol) -> None:
        raise RuntimeError("an order must not read a toughness")

    def reversals(self) -> Iterable[Reversal]:
        return ()

    def conditions(self) -> Iterable[str]:
        return ()

    def plots(self, case: Case) -> Iterable[Plot]:
        return ()


@dataclass(frozen=True)
class Ordering(Working):
    # The method that gives the requirement, with its assumptions.
    route: diagram.Diagram | design_curve.DesignCurve

    @property
    def is_at_a_weld(self) -> bool:
        return signs.is_known(self.sheet)

    def subtitle(self) -> str:
        return f"{TITLE}. {self.route.subtitle()}"

    def load_variation(self) -> Variation:
        return self.component.load_variation()

    def margins(self, trial: Scenario) -> Array:
        """With no toughness there is no margin."""
        return np.full(trial.size, np.nan)

    def residual_stress(self) -> str:
        return self.route.residual_stress()

    def reversals(self) -> Iterable[Reversal]:
        return self.route.reversals()

    def not_covered(self) -> Iterable[str]:
        return self.route.not_covered()

    def conditions(self) -> Iterable[str]:
        return self.route.conditions()


def work(sheet: Worksheet) -> Ordering:
    by = sheet.setting(BY_KEY, DIAGRAM)
    _refuse_options_of_the_other(sheet, by)
    embrittlement.refuse_a_shift(
        sheet.inputs,
        "The order is for tests at the service temperature, which would leave this out.",
        "Under this assessment, lower `material.temperature` by the shift and write `shift: 0 K`.",
    )
    route = _by_the_diagram(sheet) if by == DIAGRAM else _by_the_design_curve(sheet)
    # It acts on the requirement, which follows the verdict.
    sheet.has_factor(TOUGHNESS)
    sheet.heading("Tests to order")
    sheet.need(T)
    sheet.take(formulas.n_order, TESTS_KEY, formulas.USUAL_TESTS)
    fraction = sheet[formulas.n_order] % 1 > 0
    sheet.inputs.refuse((TESTS_KEY,), "This is no whole number.", "Give 3 to 15.", fraction)
    sheet.work(formulas.rank)
    route.toughness.need_ctod_coefficient()
    sheet.export(
        tests=formulas.n_order,
        rank_of_result=toughness.rank,
        test_temperature=T,
        specimen_thickness=t,
        yield_strength=sigma_Y,
        tensile_strength=R_m,
    )
    return Ordering(route.component, route.toughness, route)


def _refuse_options_of_the_other(sheet: Worksheet, by: str) -> None:
    """Passing over `residual_stress` or `condition` would leave a weld's stress out."""
    inputs = sheet.inputs
    for other, keys in KEYS_OF.items():
        for key in keys:
            if key not in KEYS_OF[by] and inputs.has(key):
                message = f"This is an option of `{other}`, but the order is by `{by}`."
                inputs.refuse((key,), message, f"Remove it, or write `{BY_KEY}: {other}`.")
    if inputs.has("curve") and inputs.value("curve") not in CURVES_OF[by]:
        mend = f"Use one of: {', '.join(CURVES_OF[by])}."
        inputs.refuse(("curve",), f"This is no curve of `{by}`.", mend)
        raise RefusedError


def _by_the_diagram(sheet: Worksheet) -> diagram.Diagram:
    component = type_among(sheet, FLAWS, *NO_SPECIMENS).on(sheet)
    curve, residual = diagram.options_on(sheet)
    points, secondary = diagram.work_driving_force(component, curve, residual)
    if K not in sheet:
        sheet.work(greatest(K, points))
    constraint = work_constraint(component, welded=residual is not None)

    sheet.heading("Failure assessment curve")
    work_curve(sheet, curve)
    sheet.check(curves.no_collapse)
    on_the_way = []
    if secondary is not None:
        on_the_way = [there for *_, there in restate_at_lower_loads(component, residual)]
        for need in needs_on_the_path(points, on_the_way):
            sheet.check(*(replace(room, kind="criterion") for room in need.valid_for))
    sheet.export(K=K, Lr=Lr, f_Lr=curves.f_Lr)
    steel = Untested(sheet, t)
    return diagram.Diagram(component, steel, curve, residual, points, constraint, on_the_way)


def _by_the_design_curve(sheet: Worksheet) -> design_curve.DesignCurve:
    plate, options = design_curve.plate_on(sheet), design_curve.options_on(sheet)
    design_curve.work_flaw_and_stress(plate, options)
    constraint = work_constraint(plate, welded=options.welded)
    if constraint is not None and sheet.setting("ferritic") is False:
        sheet.check(iso.not_ferritic)

    sheet.heading("Design curve")
    curve, _ = design_curve.chosen_curve(sheet, options)
    route = design_curve.DesignCurve(plate, Untested(sheet, t), options, constraint, curve.symbol)
    with design_curve.weakened(sheet):
        sheet.work(curve)
        sheet.work(dawes.net_section_size, if_needed=True)
        if not plate.type.through:
            sheet.work(dawes.ligament_depth)
        sheet.check(*limits_that_toughness_cannot_lift(route))
    sheet.export(local_stress=dawes.sigma_1, a_equivalent=dawes.a_bar)
    return route
