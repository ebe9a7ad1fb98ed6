"""The values of a life that the record gives: the life, the intervals and the sizes."""

from __future__ import annotations

from ...growth.life_steps import FINAL, GROWN, from_the_growth, life
from ...growth.own_law import OwnLaw
from ...trace import State
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from . import formulas
from .procedure import Growing


def work_answers(working: Growing) -> None:
    sheet, history = working.sheet, working.history
    sheet.heading("Interval between inspections")
    sheet.take(formulas.share, "inspection_share", 0.5)
    sheet.work(formulas.between_inspections, formulas.within_the_required_life)
    answers = {
        "life": life,
        "life_factor": formulas.life_factor,
        "inspection_interval": formulas.interval,
    }
    if formulas.yearly in sheet:
        sheet.work(formulas.between_inspections_in_years, formulas.recommended_in_years)
        answers |= {
            "life_years": formulas.life_years,
            "inspection_interval_years": formulas.interval_years,
        }
    valid = sheet.scenario.states != State.INVALID
    sheet.export_where(valid, **answers)
    sheet.bounds |= dict.fromkeys((one.name for one in answers.values()), history.limits)
    sheet.answer(**{key: Answer(Kind.LIFE) for key in answers})
    sheet.answers["life_years" if formulas.yearly in sheet else "life"] = Answer(Kind.LIFE, "life")
    _export_recommended(sheet)
    growth = working.crack_growth
    if not isinstance(growth.found.rates.law, OwnLaw):
        sheet.work(from_the_growth(growth, formulas.moderate, lambda one: one.moderate_cycles))
        sheet.check(formulas.lasts_if_rapid)
    for tip in growth.found.tips:
        grown, final = f"grown_{tip.size.name}", f"final_{tip.size.name}"
        sizes = {grown: tip.size.variant(*GROWN), final: tip.size.variant(*FINAL)}
        sheet.export_where(valid, **sizes)
        sheet.answers[grown] = Answer(Kind.DEMAND)
        sheet.export(**{tip.k_range.name.replace("dK", "K_range"): tip.k_range})


def _export_recommended(sheet: Worksheet) -> None:
    named = Answer(Kind.LIFE, "interval between inspections")
    sheet.export(recommended_interval=formulas.recommended)
    if formulas.yearly in sheet:
        sheet.export(recommended_interval_years=formulas.recommended_years)
        sheet.answer(recommended_interval=Answer(Kind.LIFE), recommended_interval_years=named)
    else:
        sheet.answer(recommended_interval=named)
