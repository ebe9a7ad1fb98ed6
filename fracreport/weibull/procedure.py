"""A calibration written out as steps and checks.

The sheet is never run again on other values, so it may branch on them. It does: m is written
only once every criterion is met.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ..mechanics.constraint import m_range
from ..mechanics.publications import ISO_27306
from ..mechanics.symbols import nu
from ..trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Sheet,
    Symbol,
    Table,
    between,
    equal,
    in_full,
)
from . import calibration as fit
from . import doubts, linking, tables
from .calibration import OWN_METHOD, TOLERANCE, Calibration, m, m_fit, n
from .job import Job, SpecimenSet
from .likelihood import SEED, SIMULATIONS, scaled_sum, shape_limits
from .lookups import USERS_DATA, write_found

V_0 = Symbol("V_0", "V_0", "mm³", "Reference volume")
eps_min = Symbol("eps_min", "ε_min", "", "Least plastic strain in the process zone")
sigma_min = Symbol("sigma_min", "σ_min", "MPa", "Least σ_1 in the process zone")
k = Symbol("k", "k", "", "Symmetry factor on the volumes")
r_L = Symbol("r_L", "r_L", "", "Lower limit of the test ratio")
r_U = Symbol("r_U", "r_U", "", "Upper limit of the test ratio")
N_1 = Symbol("N_1", "N_1", "", "Times that the test ratio passes 1")
N_L = Symbol("N_L", "N_L", "", "Times that it passes its lower limit")
N_U = Symbol("N_U", "N_U", "", "Times that it passes its upper limit")
gap = Symbol("gap", "g", "", "Gap between the ends of the two iterations, over the greater")
fall = Symbol("fall", "f", "", "Greatest relative fall of σ_W as the load rises")
width = Symbol("width", "w", "", "Greatest ratio of the CTODs of the steps around a result")
m_L = Symbol("m_L", "m_L", "", "Lower end of the 95 % confidence interval of m")
m_U = Symbol("m_U", "m_U", "", "Upper end of the 95 % confidence interval of m")

_B_4_5 = ISO_27306.at("B.4.5")
_SECOND_SET = "Test shallow-cracked specimens too, and add them to the job under `shallow`."
_MORE = "Test more specimens, or two kinds that differ more in constraint; check `symmetry`."
_EFFECTIVE = {
    "principal-stress": "the greatest principal stress (Table B.3, Type 1)",
    "fracture-energy": "that of the fracture energy criterion (Table B.3, Type 2)",
}


class Procedure:
    def __init__(self, job: Job) -> None:
        self.job, self.sheet = job, Sheet(1)
        self.calibration = Calibration(tuple(one.sample for one in job.sets))
        self.m: float | None = None
        self._found = partial(write_found, self.sheet)
        self._model = self._give_inputs()
        for doubt in doubts.of_inputs(job.sets):
            self.sheet.check(doubt)
        if self.calibration.paired:
            doubts.work_volumes(self.sheet, job.sets, self._each(k))
        self._work_uniqueness()
        self._work_iterations()
        self._work_load_steps()
        sheet, estimate = self.sheet, self.calibration.estimate
        criteria = [check for check in sheet.checks if check.kind == "criterion"]
        if estimate is not None and all(check.passes(sheet.values).all() for check in criteria):
            self.m = estimate
            self._work_result(estimate)
        sheet.conclude()

    def _of(self, symbol: Symbol, one: SpecimenSet) -> Symbol:
        return symbol.variant(one.name[0], one.name) if self.calibration.paired else symbol

    def _each(self, symbol: Symbol) -> tuple[Symbol, ...]:
        return tuple(self._of(symbol, one) for one in self.job.sets)

    def _give(self, symbol: Symbol, value: float, key: str) -> None:
        self.sheet.give(symbol, value, lambda _: self.job.origin(key))

    def _give_inputs(self) -> tuple[Symbol, ...]:
        """Returns the inputs on which a Weibull stress rests."""
        model = self.job.model
        inputs = {
            V_0: (model.unit_volume, "reference_volume"),
            eps_min: (model.least_strain, "process_zone.plastic_strain"),
            sigma_min: (model.least_stress, "process_zone.stress"),
        }
        if model.criterion == "fracture-energy":
            inputs[nu] = model.nu, "poissons_ratio"
        for symbol, given in inputs.items():
            self._give(symbol, *given)
        for one in self.job.sets:
            self._give(self._of(k, one), one.symmetry, f"{one.name}.symmetry")
            self._give(self._of(n, one), one.sample.ctods.size, f"{one.name}.ctod")
            self.sheet.check(
                Check(
                    f"{one.name}-count",
                    f"Number of {one.name} results",
                    self._of(n, one) >= 30,
                    ISO_27306.at("B.2, Note 1"),
                    "advice",
                    remedy="At least 30 tests are recommended.",
                )
            )
        return tuple(inputs)

    @property
    def _all_inputs(self) -> tuple[Symbol, ...]:
        return (*self._model, *self._each(k), *self._each(n))

    def _work_limits(self, symbols: tuple[Symbol, Symbol], *, of_scales: bool) -> None:
        counts = [one.sample.ctods.size for one in self.job.sets]
        limits = self.calibration.limits if of_scales else shape_limits(sum(counts))
        for symbol, limit, point in zip(symbols, limits, ("2.5 %", "97.5 %"), strict=True):
            if of_scales:
                columns = ("Point of the F distribution", "Degrees of freedom, twice each count")
                cells: tuple[str, ...] = (point, " and ".join(str(2 * count) for count in counts))
                table = Table(columns, (cells,))
            else:
                cells = (point, str(SIMULATIONS), str(sum(counts)), str(SEED))
                headings = ("Point of fitted over true shape", "Simulated samples", "Size", "Seed")
                table = Table(headings, (cells,))
            self._found(symbol, limit, self._each(n), table, OWN_METHOD)

    def _work_uniqueness(self) -> None:
        calibration = self.calibration
        self.sheet.heading("Whether the results decide m")
        self._work_limits((r_L, r_U), of_scales=calibration.paired)
        count = len(calibration.brackets(1))
        self._found(N_1, count, self._all_inputs, tables.trials(calibration), OWN_METHOD)
        for symbol, limit, level in zip((N_L, N_U), (r_L, r_U), calibration.limits, strict=True):
            brackets = calibration.brackets(level)
            rows = tuple(tuple(f"{end:.4g}" for end in ends) for ends in brackets)
            table = Table(("Between trial m", "and"), rows or (("none", "none"),))
            self._found(symbol, len(brackets), (limit, N_1), table, OWN_METHOD)
        self.sheet.check(
            Check(
                "closed-interval",
                "The results confine m to one closed interval",
                equal(N_L * N_1 * N_U, 1),
                OWN_METHOD,
                "criterion",
            )
        )

    def _work_iterations(self) -> None:
        iterations = self.calibration.iterations
        if not iterations:
            return
        self.sheet.heading("Iteration from below and from above")
        changes = []
        for one, side in zip(iterations, ("below", "above"), strict=True):
            symbol = Symbol(f"e_{side}", f"e_{side}", "", f"Last relative change, from {side}")
            source = ISO_27306.formula("B.5")
            self._found(symbol, one.changes[-1], self._all_inputs, tables.iteration(one), source)
            title = f"The iteration from {side} converges"
            self.sheet.check(Check(f"from-{side}", title, symbol < TOLERANCE, source, "criterion"))
            changes.append(symbol)
        ends = tuple(in_full(one.values[-1]) for one in iterations)
        table = Table(("Last trial from below", "Last trial from above"), (ends,))
        self._found(gap, self.calibration.gap, tuple(changes), table, _B_4_5)
        source = _B_4_5.remarked("with the 1 % of Formula (B.5)")
        title = "Both starts reach the same value"
        self.sheet.check(Check("same-value", title, gap < TOLERANCE, source, "criterion"))
        if any(one.escaped for one in iterations):
            title = f"The iterations must stay within {fit.LEAST:g} to {fit.GREATEST:g}"
            self.sheet.check(Check("in-range", title, None, OWN_RULE, "criterion"))

    def _work_load_steps(self) -> None:
        self.sheet.heading("The load steps")
        estimate = self.calibration.estimate
        for one in self.job.sets:
            sample, symbol = one.sample, self._of(width, one)
            used = (one.steps[sample.below.min()], one.steps[sample.below.max() + 1])
            table = Table(("The results lie between load steps", "and"), (used,))
            self._found(symbol, sample.widest_step, (self._of(n, one),), table, USERS_DATA)
            title = f"Spacing of the load steps of the {one.name} specimen"
            remedy = "Analyse more steps, so that interpolation between them is sound."
            self.sheet.check(
                Check(f"{one.name}-steps", title, symbol <= 2, OWN_RULE, "advice", remedy=remedy)
            )
            if estimate is not None:
                symbol = self._of(fall, one)
                table = Table(("From load step", "to"), ((one.steps[0], used[1]),))
                self._found(symbol, sample.greatest_fall(estimate), self._model, table, OWN_RULE)
                self.sheet.check(
                    Check(
                        f"{one.name}-rising",
                        f"The Weibull stress of the {one.name} specimen rises with the load",
                        symbol <= 0.01,
                        OWN_RULE,
                        "criterion",
                        remedy="A probability of fracture cannot fall: check the analysis.",
                    )
                )

    def _work_result(self, shape: float) -> None:
        sheet, calibration = self.sheet, self.calibration
        assert calibration.interval is not None
        if not calibration.paired:
            doubts.work_one_set(sheet, calibration.samples[0], n, r_U)
        sheet.heading("The shape parameter and its confidence interval")
        table = tables.row(m=shape, r=calibration.ratio(shape))
        if calibration.paired:
            note = "The m at which both sets have one scale parameter, so that r = 1."
            self._found(m, shape, (N_1,), table, OWN_METHOD, note)
        else:
            note = "The lesser of the values at which the two iterations stop."
            self._found(m, shape, (gap,), table, _B_4_5, note)
        for symbol, end in zip((m_L, m_U), calibration.interval, strict=True):
            ratio = calibration.ratio(end)
            uses = (r_L, N_L) if ratio < 1 else (r_U, N_U)
            note = f"The m at which r = {uses[0].display}."
            self._found(symbol, end, uses, tables.row(m=end, r=ratio), OWN_METHOD, note)
        sheet.check(
            replace(
                m_range.renamed({m.name: m_L}),
                title="Range of m for which the standard gives β",
                kind="advice",
                remedy="Outside it, β needs an analysis of its own. Never raise m to reach it.",
            )
        )
        doubts.work_thresholds(sheet, self.job.sets, m_L, self._all_inputs)
        for one in self.job.sets:
            self._work_set(one, shape)
        self._work_fit(shape)
        sheet.export(m=m, m_lower=m_L, m_upper=m_U, sigma_u=self._each(fit.sigma_u)[0])

    def _work_set(self, one: SpecimenSet, shape: float) -> None:
        self.sheet.heading(f"The {one.name} specimens at that m")
        sample, history = one.sample, one.sample.history
        local = (linking.sigma_W, *linking.linked_stress.operands.values())
        local += (fit.sigma_max, fit.S, n, fit.sigma_u)
        names = {symbol.name: self._of(symbol, one) for symbol in local}
        count = names[n.name]
        median = int(np.argsort(sample.ctods, kind="stable")[(sample.ctods.size - 1) // 2])
        cells = (one.results.typed[median], one.results.where[median])
        table = Table(("As typed", "From"), (cells,))
        delta = names[linking.delta.name]
        self._found(delta, sample.ctods[median], (count,), table, USERS_DATA)
        note = (
            "Formula (B.4) is summed over the points of the process zone as in Table B.4, with "
            f"their volumes times k. The effective stress is {_EFFECTIVE[history.model.criterion]}."
        )
        ends = ((linking.delta_a, linking.sigma_a), (linking.delta_b, linking.sigma_b))
        for index, (ctod, stress) in enumerate(ends, start=int(sample.below[median])):
            table = Table(("Load step",), ((one.steps[index],),))
            self._found(names[ctod.name], history.ctods[index], (delta,), table, USERS_DATA)
            self._found(
                names[stress.name],
                history.stresses(shape)[index],
                (*self._model, self._of(k, one), m, names[ctod.name]),
                tables.load_steps(one, shape, only=index),
                ISO_27306.formula("B.4"),
                note if stress == linking.sigma_a else "",
            )
        self.sheet.work(linking.linked_stress.renamed(names))
        stresses = sample.stresses(shape)
        table = Table(("From",), ((one.results.where[int(stresses.argmax())],),))
        greatest = names[fit.sigma_max.name]
        self._found(greatest, stresses.max(), (count, m), table, ISO_27306.at("B.4.4"))
        table = Table(("Results, each listed under Tables",), ((str(stresses.size),),))
        total = scaled_sum(stresses, shape)
        self._found(names[fit.S.name], total, (count, m, greatest), table, DEFINITION)
        self.sheet.work(fit.scale.renamed(names))

    def _work_fit(self, shape: float) -> None:
        sheet, calibration = self.sheet, self.calibration
        sheet.heading("The fit at that m")
        count = sum(one.sample.ctods.size for one in self.job.sets)
        table = Table(("Results fitted by maximum likelihood",), ((str(count),),))
        self._found(m_fit, calibration.fitted(shape), (*self._each(n), m), table, _B_4_5)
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
        self._work_limits((low, high), of_scales=False)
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

    @property
    def advice(self) -> str:
        """What to do if there is no m."""
        return _MORE if self.calibration.paired else _SECOND_SET
