"""β for an order: with m by Formula (4) or, on an estimate of the toughness, by Formula (3)."""

from __future__ import annotations

from ...components.base import Structure
from ...constraint import formulas as iso
from ...constraint.conditions import check_conditions
from ...constraint.correction import Constraint, request_of
from ...constraint.options import BETA0_KEY, M_KEY
from ...constraint.ratio_steps import work_m_from_tests, work_ratio
from ...constraint.request import Request
from ...materials.toughness_bounds import thickness_threshold
from ...materials.transition.charpy_steps import FromCharpy
from ...spec.constraint.computed_beta import BETA_KEY
from ...spec.inputs import RefusedError
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import B, delta_cr, t
from . import formulas
from .options import ESTIMATE_FROM_KEY, ESTIMATE_KEY


def work_constraint(component: Structure, *, welded: bool) -> Constraint | None:
    sheet = component.sheet
    asked = request_of(component, None) if sheet.inputs.has("constraint") else None
    if asked is None or asked.level != 2:
        _refuse_an_estimate(sheet)
    if asked is None:
        return None
    if asked.panel is None:
        sheet.check(iso.embedded_with_own_beta if asked.outright else iso.embedded)
        if not asked.outright:
            return None
    work_ratio(asked, _work_m)
    check_conditions(asked, welded=welded)
    if asked.computed and sheet.given(B):
        # The analysis took that specimen, but the order is for the full thickness.
        sheet.check(iso.same_thickness)
    sheet.export(**{one.name: one for one in (iso.m, iso.beta0, iso.beta) if one in sheet})
    return Constraint(asked)


def _refuse_an_estimate(sheet: Worksheet) -> None:
    for key in filter(sheet.inputs.has, (ESTIMATE_KEY, ESTIMATE_FROM_KEY)):
        message = "An estimate of the toughness only chooses m at level II."
        sheet.inputs.refuse((key,), message, "Remove it, or give `constraint` with `level: 2`.")


def _work_m(asked: Request) -> bool:
    """m is never in doubt, since the order secures what it rests on."""
    if asked.level != 2:
        return work_m_from_tests(asked)
    _refuse_what_hides_m(asked)
    sheet = asked.sheet
    if sheet.inputs.has(ESTIMATE_KEY):
        sheet.take(formulas.estimated_mean, ESTIMATE_KEY)
    elif sheet.setting(ESTIMATE_FROM_KEY):
        _estimate_from_charpy(sheet)
    else:
        sheet.work(iso.m_for_required_toughness)
        return True
    sheet.work(*thickness_threshold, if_needed=True)
    sheet.work(formulas.mean_at_25_mm, iso.lower_bound_m)
    return True


def _refuse_what_hides_m(asked: Request) -> None:
    """A lone β0 that was read for m = 20 would give too low an order, and nothing would show it."""
    inputs = asked.inputs
    if inputs.has(M_KEY):
        inputs.refuse(
            (M_KEY,),
            "At level II an order takes m = 10, or chooses m from an estimate of the toughness.",
            f"Remove it. For m = 20 give `{ESTIMATE_KEY}`, and for a measured m use level 3.",
        )
    for key in (BETA0_KEY, BETA_KEY):
        if isinstance(inputs.value(key), float):
            inputs.refuse(
                (key,),
                "It is not clear which m this value is for. At level II an order takes m = 10, "
                "unless the toughness is estimated.",
                f"Give it with its m, as `{key.partition('.')[2]}: {{10: ...}}`.",
            )


def _estimate_from_charpy(sheet: Worksheet) -> None:
    if not any(map(sheet.inputs.has, FromCharpy.keys)):
        message = "There is no Charpy energy from which to estimate the toughness."
        mend = "Give `charpy` or `t27j` under `toughness`."
        sheet.inputs.refuse((ESTIMATE_FROM_KEY,), message, mend)
        raise RefusedError
    # The crack front of the specimens is as long as the plate is thick.
    FromCharpy(sheet, t, by_shear=False).work(delta_cr)
    sheet.work(formulas.mean_from_charpy)
