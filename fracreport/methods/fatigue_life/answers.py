"""The values of a life that the record gives: the life, the intervals and the sizes."""

from __future__ import annotations

from ...growth.history import required
from ...growth.life_steps import FINAL, GROWN, from_the_growth, joined_after, life, work_joinings
from ...growth.yearly import CYCLES, yearly
from ...trace import State
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from . import formulas, inspection, survivors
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
    if yearly in sheet:
        sheet.work(formulas.between_inspections_in_years, formulas.recommended_in_years)
        answers |= {
            "life_years": formulas.life_years,
            "inspection_interval_years": formulas.interval_years,
        }
    valid = sheet.scenario.states != State.INVALID
    sheet.export_where(valid, **answers)
    sheet.bounds |= dict.fromkeys((one.name for one in answers.values()), history.limits)
    sheet.answer(**{key: Answer(Kind.LIFE) for key in answers})
    sheet.answers["life_years" if yearly in sheet else "life"] = Answer(Kind.LIFE, "life")
    _export_recommended(sheet)
    growth = working.crack_growth
    inspection.work_repeat_interval(sheet, growth, share_of_a_life)
    inspection.work_sizes_at_which_to_stop(sheet, growth)
    warn_of_rapid_growth(working)
    work_joinings(sheet, growth)
    if joined_after in sheet:
        sheet.export(joined_after=joined_after)
    if joined_after in sheet and yearly in sheet:
        sheet.work(formulas.joined_in_years)
        sheet.export(joined_after_years=formulas.joined_in_years.symbol)
    for tip in growth.found.tips:
        grown, final = f"grown_{tip.size.name}", f"final_{tip.size.name}"
        sizes = {grown: tip.size.variant(*GROWN), final: tip.size.variant(*FINAL)}
        sheet.export_where(valid, **sizes)
        sheet.answers[grown] = Answer(Kind.DEMAND)
        if tip.k_range is not None:
            sheet.export(**{tip.k_range.name.replace("dK", "K_range"): tip.k_range})
    if working.survivors is not None:
        survivors.work_answers(sheet)
    leave_out_cycles(sheet)


def leave_out_cycles(sheet: Worksheet) -> None:
    """Where they are years, they only repeat the values in years."""
    for key, symbol in tuple(sheet.exports.items()) if sheet.counts_years else ():
        if symbol.unit == CYCLES:
            del sheet.exports[key]
            sheet.answers.pop(key, None)


def warn_of_rapid_growth(working: Growing) -> None:
    sheet, growth = working.sheet, working.crack_growth
    if not all(law.is_the_users for law in working.laws):
        sheet.work(from_the_growth(growth, formulas.moderate, lambda one: one.moderate_cycles))
        sheet.check(formulas.lasts_if_rapid)


def _export_recommended(sheet: Worksheet) -> None:
    named = Answer(Kind.LIFE, "interval between inspections")
    sheet.export(recommended_interval=formulas.recommended)
    if yearly in sheet:
        sheet.export(recommended_interval_years=formulas.recommended_years)
        sheet.answer(recommended_interval=Answer(Kind.LIFE), recommended_interval_years=named)
    else:
        sheet.answer(recommended_interval=named)
