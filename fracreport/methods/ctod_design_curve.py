"""Method `ctod-design-curve`: the allowable flaw size by the design curves of Dawes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Self

import numpy as np

from ..mechanics import constraint as iso
from ..mechanics import ctod_design_curve as dawes
from ..mechanics.ctod_design_curve import Phi, a_bar, a_max, delta_crit, sigma_1
from ..mechanics.publications import DAWES
from ..mechanics.symbols import R_m, delta_cr, sigma_s, sigma_Y
from ..record import Plot, Sketch
from ..spec.kinds import Choice, ListOf, Quantity, Section, flag
from ..spec.units import PLAIN
from ..trace import Case, Check, Formula, Mask, State, Symbol, Table, Variation, rounded_up
from .assumptions import FERRITIC_WELD, Reversal
from .base import Method, column
from .constraint_steps import CONSTRAINT, Constraint
from .margins import CriticalLoad, CriticalSize, amount, sensitivity
from .not_covered import GROWTH
from .plate import Plate, load_factor, scaled
from .plate_reversals import plate_reversals
from .plotting import assessment_point, cloud, from_zero, series
from .toughness_reversals import toughness_reversals
from .toughness_steps import Toughness

_SEARCH = DAWES.at("Eqs. (10) to (13)")
_WATCHED = (a_bar, a_max)


class CtodDesignCurve(Method):
    name = "ctod-design-curve"
    title = "CTOD design curve"
    screening = True
    options = Section(
        {
            "condition": Choice(
                ("plain", "as-welded", "pwht"), about="Plain material, or the state of the weld."
            ),
            "ferritic": flag(
                "Whether a welded metal is ferritic steel; if not given, its modulus and strengths "
                "decide."
            ),
            "scf": Quantity(
                PLAIN, 1, 100, about="The stress concentration factor; 1 if not given."
            ),
            "curve": Choice(("finite-width", "1974")),
            "constraint": CONSTRAINT,
            "find": ListOf(Choice(("critical-load", "critical-size", "required-toughness"))),
        }
    )
    description = (
        "The CTOD design curve of Dawes gives an allowable size of flaw, which is meant to lie "
        "well "
        "below the critical one. It is a first, coarse filter: a flaw that fails it may still pass "
        "a finer assessment.",
    )
    columns = (
        column("local_stress", sigma_1),
        column("a_equivalent", a_bar),
        column("a_max", a_max, "down"),
        column("beta", iso.beta),
        column("required_ctod", iso.delta_req, "up"),
        column("ctod_to_specify", iso.delta_spec, "up"),
    )
    margin = column("load_factor", load_factor, "down")
    margin_on = "on load"

    def work(self) -> None:
        sheet = self.sheet
        self.plate, self.toughness = Plate(sheet), Toughness(sheet)
        self.find = {entry.value for entry in sheet.inputs.value("find", ())}
        mend = "Add `condition:` as plain, as-welded or pwht."
        self.condition = sheet.setting("condition", stand_in="plain", mend=mend)
        self.welded_steel = self.condition != "plain" and sheet.setting("ferritic", True)
        self.of_1974 = sheet.setting("curve", "finite-width") == "1974"

        sheet.heading("Flaw and stress")
        self.plate.work_sizes()
        self.plate.work_gross_stress()
        self._work_local_stress()
        sheet.heading("Equivalent through crack")
        self._work_equivalent_size()

        sheet.heading("Fracture toughness")
        self.toughness.work_characteristic()
        self.toughness.work_as(delta_cr)
        self.constraint = Constraint.of(
            self.plate, self.toughness, welded=self.condition != "plain"
        )
        if self.constraint is not None and sheet.setting("ferritic") is False:
            sheet.check(iso.not_ferritic)
        self.names = {delta_crit.name: iso.delta_WP if self.constraint else delta_cr}

        sheet.heading("Allowable size")
        self._work_allowable_size()
        sheet.export(local_stress=sigma_1, a_equivalent=a_bar, a_max=a_max)
        if "critical-size" in self.find:
            CriticalSize.refuse_if_tied(self.plate)
        if "required-toughness" in self.find and self.constraint is not None:
            self.constraint.refuse_without_beta_for_requirement()

    def load_variation(self) -> Variation:
        return self.plate.load_variation(*_WATCHED)

    def reversals(self) -> Iterator[Reversal]:
        yield from plate_reversals(self.plate)
        yield from toughness_reversals(self.toughness)
        yield from self.constraint.reversals() if self.constraint else ()
        if self.sheet.defaulted("ferritic"):
            words = "By the curve for other metals"
            yield Reversal(FERRITIC_WELD, words, keys={"ferritic": False, "curve": "finite-width"})

    def not_covered(self) -> Iterator[str]:
        yield from self.plate.not_covered(welded=self.condition != "plain", factor=dawes.SCF)
        yield GROWTH

    def follow_up(self) -> None:
        sheet, plate = self.sheet, self.plate
        worked = "critical-load" in self.find
        self.critical_load = CriticalLoad(sheet, self.load_variation(), _SEARCH, worked=worked)
        self.critical_size = None
        if not CriticalSize.ties(plate):
            worked = "critical-size" in self.find
            variation = plate.size_variation(*_WATCHED)
            self.critical_size = CriticalSize(
                plate, variation, _SEARCH, worked=worked, word="allowable"
            )
        self.required: Symbol | None = None
        if self.constraint is None or "required-toughness" in self.find:
            sheet.heading("Required toughness")
            self._work_required_ctod()

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case, "The allowable limit is reached")
        if self.critical_size is not None:
            yield self.critical_size.finding(case)
        else:
            yield f"The allowable size is ā_max = {amount(case, a_max)}, with β for this flaw."
        if self.required is not None and case.has(self.required):
            yield (
                f"The flaw requires a characteristic CTOD of {rounded_up(case[self.required])} mm."
            )
        elif self.required is not None:
            yield "No toughness would make the flaw allowable."

    def subtitle(self) -> str:
        parts = [f"{self.title} of 1974" if self.of_1974 else self.title, self.condition]
        return ", ".join([*parts, self.constraint.label] if self.constraint else parts)

    def conditions(self) -> Iterable[str]:
        return self.constraint.conditions if self.constraint else super().conditions()

    def sketch(self, case: Case) -> Sketch:
        return self.plate.sketch(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            ratio = case[sigma_1] / case[sigma_Y]
            ratios = np.unique(np.r_[np.linspace(0, max(1.2 * ratio, 1), 49), 0.5])
            height = case.scenario.varied({sigma_1: ratios * case[sigma_Y]})[self.curve.symbol]
            yield Plot(
                "CTOD design curve",
                "Local stress over yield strength, σ_1/σ_Y",
                "Non-dimensional CTOD, Φ",
                (
                    series(
                        "CTOD that the curve demands",
                        "curve",
                        ratios,
                        np.where(height < 0, np.nan, height),
                    ),
                    assessment_point(case, ratio, case[Phi]),
                ),
                (0, float(f"{ratios[-1]:.6g}")),
                from_zero(case[Phi], height[-1]),
                note="The point is the toughness over the flaw's size. It must lie above the "
                "curve, "
                "and the flaw must also meet the limits on the net section.",
            )
        if self.critical_size is not None:
            yield from self.critical_size.plots(case)
        yield from self.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        if case.state != State.INVALID:
            strengths = [symbol for symbol in (sigma_Y, R_m) if symbol in self.sheet]
            changes = [
                *self.plate.main_inputs(),
                ("Characteristic toughness", scaled(self.toughness.measure)),
            ]
            changes.append(("Strength", scaled(*strengths)))
            yield sensitivity(case, self.sheet, self.critical_load.found.variation, changes)

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        (x, y), points = cloud([(method.sheet, valid) for method, valid in groups], a_max, a_bar)
        reach = from_zero(x, y)
        line = series("Equal", "limit", reach, reach)
        labels = "Allowable size ā_max, mm", "Equivalent size ā, mm"
        note = (
            "A flaw above the line is too large. One below it must also meet the limits on "
            "its ligament."
        )
        return [
            Plot(
                "All cases against their allowable size",
                *labels,
                (line, *points),
                reach,
                reach,
                note=note,
            )
        ]

    def _work_local_stress(self) -> None:
        sheet, formula = self.sheet, dawes.local_stress
        sheet.work(dawes.gross_stress_with_bending if self.plate.bent else dawes.gross_stress)
        sheet.take(dawes.SCF, "scf", default=1)
        if self.condition == "plain":
            formula = formula.without(dawes.sigma_r)
        else:
            sheet.work(dawes.RESIDUAL_STRESS[self.condition])
        if sheet.given(sigma_s):
            sheet.work(dawes.no_credit_for_compression)
            sheet.check(dawes.secondary_at_concentration)
        else:
            formula = formula.without(dawes.tensile_secondary)
        sheet.work(formula)

    def _work_equivalent_size(self) -> None:
        sheet, plate = self.sheet, self.plate
        one_sided = plate.type.startswith("single")
        sheet.work(dawes.whole_width if one_sided else dawes.half_width)
        if plate.type == "centre-through":
            sheet.work(dawes.through_size)
        else:
            plate.work_tension_factors()
            sheet.work(dawes.edge_size if plate.flaw.through else dawes.part_wall_size)

    def _work_allowable_size(self) -> None:
        sheet, through = self.sheet, self.plate.flaw.through
        signs = [dawes.ferritic_modulus, *[dawes.ferritic_yield_ratio] * sheet.given(R_m)]
        if self.welded_steel:
            unsaid = dawes.FERRITIC_UNSAID[self.of_1974] if sheet.defaulted("ferritic") else {}
            sheet.check(*(replace(sign, **unsaid) for sign in signs))
        if self.of_1974:
            self.curve, size = dawes.curve_of_1974, dawes.size_of_1974
            if not self.welded_steel:
                sheet.check(dawes.only_for_welded_steel)
        elif self.welded_steel and sheet.defaulted("ferritic"):
            self.curve = dawes.unless_other_metal(dawes.welded_curve, dawes.plain_curve, signs)
            size = dawes.unless_other_metal(dawes.welded_size, dawes.plain_size, signs)
        elif self.welded_steel:
            self.curve, size = dawes.welded_curve, dawes.welded_size
        else:
            self.curve, size = dawes.plain_curve, dawes.plain_size
        sheet.work(self.curve, if_needed=True)
        sheet.work(size.renamed(self.names))
        sheet.work(dawes.net_section_size, if_needed=True)
        sheet.work(dawes.ALLOWABLE_SIZE[self.of_1974, through])
        sheet.work(dawes.non_dimensional_toughness.renamed(self.names))
        sheet.check(dawes.within_allowable)
        if not through:
            sheet.work(dawes.ligament_depth)
            sheet.check(dawes.within_ligament, dawes.within_width)

    def _work_required_ctod(self) -> None:
        sheet = self.sheet
        needed = iso.delta_WP_req if self.constraint else iso.delta_req
        names = {Phi.name: self.curve.symbol, delta_crit.name: needed}
        formula: Formula = dawes.non_dimensional_toughness.solved_for(delta_crit).renamed(names)
        sheet.work(replace(formula, valid_for=self._limits_that_toughness_cannot_lift()))
        sheet.export(required_ctod=iso.delta_req)
        self.required = iso.delta_req
        if self.constraint is not None:
            self.constraint.work_required_ctod(self.constraint.beta_for_requirement())
            self.required = iso.delta_spec

    def _limits_that_toughness_cannot_lift(self) -> tuple[Check, ...]:
        through = self.plate.flaw.through
        caps = dawes.within_caps(dawes.ALLOWABLE_SIZE[self.of_1974, through])
        return (caps,) if through else (caps, dawes.within_ligament, dawes.within_width)
