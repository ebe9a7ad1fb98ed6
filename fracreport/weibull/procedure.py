"""A calibration written out as steps and checks.

The sheet is never run again on other values, so it may branch on them. It does: m is written
only once every criterion is met.
"""

from __future__ import annotations

from dataclasses import dataclass

from ..trace import (
    OWN_RULE,
    Check,
    Sheet,
    Symbol,
    Table,
    equal,
    in_full,
)
from ..worksheet.publications import ISO_27306
from . import calibration as fit
from . import doubts, tables
from .calibration import OWN_METHOD, TOLERANCE, Calibration, n
from .job import Job
from .lookups import USERS_DATA, write_found
from .page import B_4_5, N_1, N_L, N_U, Page, gap, k, r_L, r_U
from .result_steps import work_result

fall = Symbol("fall", "f", "", "Greatest relative fall of σ_W as the load rises")
width = Symbol("width", "w", "", "Greatest ratio of the CTODs of the steps around a result")

_SECOND_SET = "Test shallow-cracked specimens too, and add them to the job under `shallow`."
_MORE = "Test more specimens, or two kinds that differ more in constraint; check `symmetry`."


@dataclass(frozen=True)
class Procedure:
    sheet: Sheet
    calibration: Calibration
    m: float | None

    @property
    def advice(self) -> str:
        """What to do if there is no m."""
        return _MORE if self.calibration.paired else _SECOND_SET


def work(job: Job) -> Procedure:
    sheet, calibration = Sheet(1), Calibration(tuple(one.sample for one in job.sets))
    page = Page(job, sheet, calibration)
    _give_inputs(page)
    sheet.check(*doubts.of_inputs(job.sets))
    if calibration.paired:
        doubts.work_volumes(sheet, job.sets, page.each(k))
    _work_uniqueness(page)
    _work_iterations(page)
    _work_load_steps(page)
    criteria = (check for check in sheet.checks if check.kind == "criterion")
    shape = (
        calibration.estimate if all(one.passes(sheet.values).all() for one in criteria) else None
    )
    if shape is not None:
        work_result(page, shape)
    sheet.conclude()
    return Procedure(sheet, calibration, shape)


def _give_inputs(page: Page) -> None:
    for symbol, given in page.model.items():
        page.give(symbol, *given)
    for one in page.job.sets:
        page.give(page.of(k, one), one.symmetry, f"{one.name}.symmetry")
        page.give(page.of(n, one), one.sample.ctods.size, f"{one.name}.ctod")
        page.sheet.check(
            Check(
                f"{one.name}-count",
                f"Number of {one.name} results",
                page.of(n, one) >= 30,
                ISO_27306.at("B.2, Note 1"),
                "advice",
                remedy="At least 30 tests are recommended.",
            )
        )


def _work_uniqueness(page: Page) -> None:
    calibration = page.calibration
    page.sheet.heading("Whether the results decide m")
    page.work_limits((r_L, r_U), of_scales=calibration.paired)
    count = len(calibration.brackets(1))
    write_found(page.sheet, N_1, count, page.all_inputs, tables.trials(calibration), OWN_METHOD)
    for symbol, limit, level in zip((N_L, N_U), (r_L, r_U), calibration.limits, strict=True):
        brackets = calibration.brackets(level)
        rows = tuple(tuple(f"{end:.4g}" for end in ends) for ends in brackets)
        table = Table(("Between trial m", "and"), rows or (("none", "none"),))
        write_found(page.sheet, symbol, len(brackets), (limit, N_1), table, OWN_METHOD)
    page.sheet.check(
        Check(
            "closed-interval",
            "The results confine m to one closed interval",
            equal(N_L * N_1 * N_U, 1),
            OWN_METHOD,
            "criterion",
        )
    )


def _work_iterations(page: Page) -> None:
    iterations = page.calibration.iterations
    if not iterations:
        return
    page.sheet.heading("Iteration from below and from above")
    changes = []
    for one, side in zip(iterations, ("below", "above"), strict=True):
        symbol = Symbol(f"e_{side}", f"e_{side}", "", f"Last relative change, from {side}")
        source = ISO_27306.formula("B.5")
        write_found(
            page.sheet, symbol, one.changes[-1], page.all_inputs, tables.iteration(one), source
        )
        title = f"The iteration from {side} converges"
        page.sheet.check(Check(f"from-{side}", title, symbol < TOLERANCE, source, "criterion"))
        changes.append(symbol)
    ends = tuple(in_full(one.values[-1]) for one in iterations)
    table = Table(("Last trial from below", "Last trial from above"), (ends,))
    write_found(page.sheet, gap, page.calibration.gap, tuple(changes), table, B_4_5)
    source = B_4_5.remarked("with the 1 % of Formula (B.5)")
    title = "Both starts reach the same value"
    page.sheet.check(Check("same-value", title, gap < TOLERANCE, source, "criterion"))
    if any(one.escaped for one in iterations):
        title = f"The iterations must stay within {fit.LEAST:g} to {fit.GREATEST:g}"
        page.sheet.check(Check("in-range", title, None, OWN_RULE, "criterion"))


def _work_load_steps(page: Page) -> None:
    page.sheet.heading("The load steps")
    estimate = page.calibration.estimate
    for one in page.job.sets:
        sample, symbol = one.sample, page.of(width, one)
        used = (one.steps[sample.below.min()], one.steps[sample.below.max() + 1])
        table = Table(("The results lie between load steps", "and"), (used,))
        write_found(page.sheet, symbol, sample.widest_step, (page.of(n, one),), table, USERS_DATA)
        title = f"Spacing of the load steps of the {one.name} specimen"
        remedy = "Analyse more steps, so that interpolation between them is sound."
        page.sheet.check(
            Check(f"{one.name}-steps", title, symbol <= 2, OWN_RULE, "advice", remedy=remedy)
        )
        if estimate is not None:
            symbol = page.of(fall, one)
            table = Table(("From load step", "to"), ((one.steps[0], used[1]),))
            write_found(
                page.sheet,
                symbol,
                sample.greatest_fall(estimate),
                tuple(page.model),
                table,
                OWN_RULE,
            )
            page.sheet.check(
                Check(
                    f"{one.name}-rising",
                    f"The Weibull stress of the {one.name} specimen rises with the load",
                    symbol <= 0.01,
                    OWN_RULE,
                    "criterion",
                    remedy="A probability of fracture cannot fall: check the analysis.",
                )
            )
