"""The values of a life that the record gives: the life, the intervals and the sizes."""

from __future__ import annotations

from ...growth.history import required
from ...growth.life_steps import FINAL, GROWN, from_the_growth, life
from ...growth.own_law import OwnLaw
from ...trace import State
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from . import formulas, inspection
from .procedure import Growing


def work_answers(working: Growing) -> None:
    sheet, history = working.sheet, working.history
    sheet.heading("Interval between inspections")
    sheet.take(formulas.share, "inspection_share", 0.5)
    share_of_a_life, recommended = formulas.between_inspections, formulas.within_the_required_life
    if inspection.longest in sheet:
        recommended = inspection.within_the_longest
    if formulas.stated in sheet:
        share_of_a_life = formulas.between_inspections_factored
        recommended = recommended.renamed({required.name: formulas.stated})
    sheet.work(share_of_a_life, recommended)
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
    inspection.work_repeat_interval(sheet, growth, share_of_a_life)
    inspection.work_sizes_at_which_to_stop(sheet, growth)
    warn_of_rapid_growth(working)
    for tip in growth.found.tips:
        grown, final = f"grown_{tip.size.name}", f"final_{tip.size.name}"
        sizes = {grown: tip.size.variant(*GROWN), final: tip.size.variant(*FINAL)}
        sheet.export_where(valid, **sizes)
        sheet.answers[grown] = Answer(Kind.DEMAND)
        sheet.export(**{tip.k_range.name.replace("dK", "K_range"): tip.k_range})


def warn_of_rapid_growth(working: Growing) -> None:
    sheet, growth = working.sheet, working.crack_growth
    if not all(isinstance(law, OwnLaw) for law in working.laws):
        sheet.work(from_the_growth(growth, formulas.moderate, lambda one: one.moderate_cycles))
        sheet.check(formulas.lasts_if_rapid)


def _export_recommended(sheet: Worksheet) -> None:
    named = Answer(Kind.LIFE, "interval between inspections")
    sheet.export(recommended_interval=formulas.recommended)
    if formulas.yearly in sheet:
        sheet.export(recommended_interval_years=formulas.recommended_years)
        sheet.answer(recommended_interval=Answer(Kind.LIFE), recommended_interval_years=named)
    else:
        sheet.answer(recommended_interval=named)
