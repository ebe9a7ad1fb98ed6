"""The steps of a calibration that has met every criterion: m, its interval and the fit."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..constraint.formulas import m_range
from ..trace import (
    DEFINITION,
    Check,
    Symbol,
    Table,
    between,
)
from ..worksheet.publications import ISO_27306
from . import calibration as fit
from . import doubts, linking, tables
from .calibration import OWN_METHOD, TOLERANCE, m, m_fit, n
from .job import SpecimenSet
from .likelihood import scaled_sum
from .lookups import USERS_DATA, write_found
from .page import B_4_5, N_1, N_L, N_U, Page, gap, k, r_L, r_U

m_L = Symbol("m_L", "m_L", "", "Lower end of the 95 % confidence interval of m")
m_U = Symbol("m_U", "m_U", "", "Upper end of the 95 % confidence interval of m")

_EFFECTIVE = {
    "principal-stress": "the greatest principal stress (Table B.3, Type 1)",
    "fracture-energy": "that of the fracture energy criterion (Table B.3, Type 2)",
}


def work_result(page: Page, shape: float) -> None:
    sheet, calibration = page.sheet, page.calibration
    assert calibration.interval is not None
    if not calibration.paired:
        doubts.work_one_set(sheet, calibration.samples[0], n, r_U)
    sheet.heading("The shape parameter and its confidence interval")
    table = tables.row(m=shape, r=calibration.ratio(shape))
    if calibration.paired:
        note = "The m at which both sets have one scale parameter, so that r = 1."
        write_found(page.sheet, m, shape, (N_1,), table, OWN_METHOD, note)
    else:
        note = "The lesser of the values at which the two iterations stop."
        write_found(page.sheet, m, shape, (gap,), table, B_4_5, note)
    for symbol, end in zip((m_L, m_U), calibration.interval, strict=True):
        ratio = calibration.ratio(end)
        uses = (r_L, N_L) if ratio < 1 else (r_U, N_U)
        note = f"The m at which r = {uses[0].display}."
        write_found(page.sheet, symbol, end, uses, tables.row(m=end, r=ratio), OWN_METHOD, note)
    sheet.check(
        replace(
            m_range.renamed({m.name: m_L}),
            title="Range of m for which the standard gives β",
            kind="advice",
            remedy="Outside it, β needs an analysis of its own. Never raise m to reach it.",
        )
    )
    doubts.work_thresholds(sheet, page.job.sets, m_L, page.all_inputs)
    for one in page.job.sets:
        _work_set(page, one, shape)
    _work_fit(page, shape)
    sheet.export(m=m, m_lower=m_L, m_upper=m_U, sigma_u=page.each(fit.sigma_u)[0])


def _work_set(page: Page, one: SpecimenSet, shape: float) -> None:
    page.sheet.heading(f"The {one.name} specimens at that m")
    sample, history = one.sample, one.sample.history
    local = (linking.sigma_W, *linking.linked_stress.operands.values())
    local += (fit.sigma_max, fit.S, n, fit.sigma_u)
    names = {symbol.name: page.of(symbol, one) for symbol in local}
    count = names[n.name]
    median = int(np.argsort(sample.ctods, kind="stable")[(sample.ctods.size - 1) // 2])
    cells = (one.results.typed[median], one.results.where[median])
    table = Table(("As typed", "From"), (cells,))
    delta = names[linking.delta.name]
    write_found(page.sheet, delta, sample.ctods[median], (count,), table, USERS_DATA)
    note = (
        "Formula (B.4) is summed over the points of the process zone as in Table B.4, with "
        f"their volumes times k. The effective stress is {_EFFECTIVE[history.model.criterion]}."
    )
    ends = ((linking.delta_a, linking.sigma_a), (linking.delta_b, linking.sigma_b))
    for index, (ctod, stress) in enumerate(ends, start=int(sample.below[median])):
        table = Table(("Load step",), ((one.steps[index],),))
        write_found(page.sheet, names[ctod.name], history.ctods[index], (delta,), table, USERS_DATA)
        write_found(
            page.sheet,
            names[stress.name],
            history.stresses(shape)[index],
            (*page.model, page.of(k, one), m, names[ctod.name]),
            tables.load_steps(one, shape, only=index),
            ISO_27306.formula("B.4"),
            note if stress == linking.sigma_a else "",
        )
    page.sheet.work(linking.linked_stress.renamed(names))
    stresses = sample.stresses(shape)
    table = Table(("From",), ((one.results.where[int(stresses.argmax())],),))
    greatest = names[fit.sigma_max.name]
    write_found(page.sheet, greatest, stresses.max(), (count, m), table, ISO_27306.at("B.4.4"))
    table = Table(("Results, each listed under Tables",), ((str(stresses.size),),))
    total = scaled_sum(stresses, shape)
    write_found(page.sheet, names[fit.S.name], total, (count, m, greatest), table, DEFINITION)
    page.sheet.work(fit.scale.renamed(names))


def _work_fit(page: Page, shape: float) -> None:
    sheet, calibration = page.sheet, page.calibration
    sheet.heading("The fit at that m")
    count = sum(one.sample.ctods.size for one in page.job.sets)
    table = Table(("Results fitted by maximum likelihood",), ((str(count),),))
    write_found(page.sheet, m_fit, calibration.fitted(shape), (*page.each(n), m), table, B_4_5)
    if not calibration.paired:
        sheet.work(fit.shape_ratio, fit.relative_change)
        title = "Change of the result in one more iteration"
        source = fit.relative_change.source
        sheet.check(Check("stationary", title, fit.change < TOLERANCE, source, "advice"))
        return
    q = Symbol("q", "q", "", "Fitted over calibrated shape")
    low = Symbol("q_L", "q_L", "", "Its lower limit")
    high = Symbol("q_U", "q_U", "", "Its upper limit")
    pooled = replace(fit.shape_ratio, symbol=q)
    sheet.work(fit.scale_ratio, pooled)
    page.work_limits((low, high), of_scales=False)
    sheet.check(
        Check(
            "scatter",
            "Agreement of the scatter with m",
            between(low, q, high),
            OWN_METHOD,
            "advice",
            remedy="The two-parameter distribution describes these results poorly, and the "
            "confidence interval rests on it. Look at the Weibull plot.",
        )
    )
