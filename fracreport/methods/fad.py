"""Method `fad`: the failure assessment diagram, with the constraint correction of ISO 27306."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Self

from ..mechanics import fad_curves, fracture_ratio, secondary_stress
from ..mechanics.constraint import beta
from ..mechanics.fad_curves import f_Lr
from ..mechanics.material import estimated_luders_strain
from ..mechanics.publications import ISO_27306
from ..mechanics.secondary_stress import K_p, K_s, chi, rho, rho_1
from ..mechanics.symbols import (
    E,
    K,
    K_mat,
    Kr,
    Lr,
    R_m,
    depth,
    eps_L,
    length,
    sigma_m,
    sigma_s,
    sigma_Y,
)
from ..record import Plot, Sketch
from ..spec.kinds import Choice, ListOf, Section
from ..trace import (
    DEFINITION,
    Case,
    Expr,
    Formula,
    Mask,
    State,
    Symbol,
    Table,
    Variation,
    otherwise,
    when,
)
from ..trace.expression import as_expr
from . import fad_plots, material_steps
from .assumptions import COMPRESSION, GENEROUS_CURVE, Reversal
from .base import Method, column
from .constraint_steps import CONSTRAINT, Constraint
from .margins import CriticalLoad, CriticalSize, sensitivity
from .not_covered import GROWTH, SAFETY_FACTORS
from .plate import Plate, Point, greatest, load_factor, scaled
from .plate_reversals import plate_reversals
from .requirement import Requirement
from .toughness_reversals import toughness_reversals
from .toughness_steps import Toughness
from .worksheet import INPUT_KEYS

CURVES = {
    "option-1": "Option 1",
    "option-2": "Option 2",
    "ainsworth": "Ainsworth's curve",
    "strip-yield": "strip-yield curve",
    "milne": "Milne's curve",
}
_SEARCH = ISO_27306.at("D.2.4.5")
_WATCHED = (Lr, Kr, f_Lr)
_USUAL_MODULUS = 206_000


class FailureAssessmentDiagram(Method):
    name = "fad"
    title = "Failure assessment diagram"
    options = Section(
        {
            "curve": Choice(
                tuple(CURVES), about="The failure assessment curve; option-1 if not given."
            ),
            "constraint": CONSTRAINT,
            "residual_stress": Choice(
                ("as-welded", "as-welded-relaxed"),
                about="Adds the residual stress of a weld to the secondary stress.",
            ),
            "find": ListOf(Choice(("critical-load", "critical-size", "required-toughness"))),
        }
    )
    description = (
        "The flaw is placed on a failure assessment diagram, as in Annex D of ISO 27306:2016. "
        "The load ratio L_r measures how near the section is to yield, and the fracture ratio K_r "
        "how near the crack is to fracture. The flaw is acceptable if its point lies inside "
        "the curve.",
    )
    columns = (
        column("K", K),
        column("Lr", Lr),
        column("Kr", Kr),
        column("f_Lr", f_Lr),
        column("beta", beta),
        column("critical_crack_length", length.variant("cs", "at the critical size"), "down"),
        column("critical_crack_depth", depth.variant("cs", "at the critical size"), "down"),
    )
    margin = column("load_factor", load_factor, "down")
    margin_on = "on load"

    def work(self) -> None:
        sheet = self.sheet
        self.plate, self.toughness = Plate(sheet), Toughness(sheet)
        self.find = {entry.value for entry in sheet.inputs.value("find", ())}
        self.curve = sheet.setting("curve", "option-1")
        self.residual = sheet.setting("residual_stress")
        corrected = sheet.inputs.has("constraint")

        sheet.heading("Flaw and load")
        self.plate.work_sizes()
        self.plate.work_gross_stress()
        self.plate.work_reference_stress()
        sheet.work(fad_curves.load_ratio)

        sheet.heading("Stress intensity factor")
        self.secondary = self._work_secondary_stress()
        self.points = self.plate.work_k(self.secondary, deepest_only=corrected)
        if self.secondary is not None:
            self._work_plasticity_correction(self.secondary)
        elif len(self.points) > 1:
            sheet.work(greatest(K, self.points))

        sheet.heading("Fracture toughness")
        self.toughness.work_characteristic()
        self.toughness.work_as(K_mat)
        self.constraint = Constraint.of(
            self.plate, self.toughness, welded=self.residual is not None
        )

        sheet.heading("Failure assessment curve")
        self._work_curve()

        sheet.heading("Assessment point")
        self._work_fracture_ratio()
        sheet.check(fad_curves.no_collapse, fad_curves.inside_curve)
        self.on_the_way = list(self._work_lower_loads()) if self.secondary is not None else []
        sheet.export(K=K, K_mat=K_mat, Lr=Lr, Kr=Kr, f_Lr=f_Lr)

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
        if self.curve in ("strip-yield", "milne"):
            yield from self._by_option_1()
        if self.residual is not None and sigma_s in self.sheet:
            none = {sigma_s: as_expr(0)}
            yield Reversal(COMPRESSION, "Without it", values=none, only_if=sigma_s < 0)

    def not_covered(self) -> Iterator[str]:
        yield from self.plate.not_covered(welded=self.residual is not None)
        yield from (GROWTH, SAFETY_FACTORS)

    def follow_up(self) -> None:
        sheet, worked = self.sheet, "critical-load" in self.find
        self.critical_load = CriticalLoad(sheet, self.load_variation(), _SEARCH, worked=worked)
        if worked:
            sheet.export(Lr_critical=self.critical_load.at_root[Lr])
        self.critical_size = self.requirement = None
        if "critical-size" in self.find:
            self.critical_size = CriticalSize(
                self.plate, self.plate.size_variation(*_WATCHED), _SEARCH
            )
        if "required-toughness" in self.find:
            self.requirement = Requirement(
                self.toughness, self.points, self.constraint, self.on_the_way
            )

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case)
        if self.critical_size is not None:
            yield self.critical_size.finding(case)
        if self.requirement is not None:
            yield from self.requirement.findings(case)

    def subtitle(self) -> str:
        parts = [self.title, CURVES[self.curve]]
        return ", ".join([*parts, self.constraint.label] if self.constraint else parts)

    def conditions(self) -> Iterable[str]:
        return self.constraint.conditions if self.constraint else super().conditions()

    def sketch(self, case: Case) -> Sketch:
        return self.plate.sketch(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield fad_plots.diagram(case, self.critical_load.found)
        if self.critical_size is not None:
            yield from self.critical_size.plots(case)
        yield from self.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        if case.state == State.INVALID:
            return
        changes = self.plate.main_inputs()
        changes.append(("Characteristic toughness", scaled(self.toughness.measure)))
        if not self.sheet.inputs.has("material.curve.file") or self.curve not in (
            "option-2",
            "ainsworth",
        ):
            changes.append(("Yield and tensile strength together", scaled(sigma_Y, R_m)))
        yield sensitivity(case, self.sheet, self.critical_load.found.variation, changes)

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        return [fad_plots.all_cases([(method.sheet, valid) for method, valid in groups])]

    def _work_secondary_stress(self) -> Symbol | None:
        sheet, given = self.sheet, self.sheet.given(sigma_s)
        if self.residual is None:
            sheet.check(*[secondary_stress.compression_ignored] * given)
            return sigma_s if given else None
        relaxed = self.residual == "as-welded-relaxed"
        sheet.work(secondary_stress.as_welded_relaxed if relaxed else secondary_stress.as_welded)
        if given:
            sheet.work(secondary_stress.all_secondary)
            sheet.check(secondary_stress.compression_credited)
        return secondary_stress.sigma_sum if given else secondary_stress.sigma_res

    def _by_option_1(self) -> Iterator[Reversal]:
        """What the spec does not say of the steel is supposed: it may yield in either way."""
        sheet, key = self.sheet, "material.yielding"
        keys: dict[str, Expr | str] = {"curve": "option-1"}
        keys |= {} if sheet.given(E) else {INPUT_KEYS[E]: as_expr(_USUAL_MODULUS)}
        plateau = material_steps.has_plateau(sheet)
        if not plateau:
            words = "By Option 1 for continuous yielding"
            yield Reversal(GENEROUS_CURVE, words, keys=keys | {key: "continuous"})
        if plateau or not (sheet.inputs.has(key) or sheet.given(eps_L)):
            estimated = (
                () if sheet.given(eps_L) else (replace(estimated_luders_strain, valid_for=()),)
            )
            keys |= {key: "discontinuous"} | ({INPUT_KEYS[eps_L]: eps_L} if estimated else {})
            words = "By Option 1 for a steel with a yield plateau"
            yield Reversal(GENEROUS_CURVE, words, keys=keys, working=estimated)

    def _work_plasticity_correction(self, secondary: Symbol) -> None:
        sheet = self.sheet
        lines = sheet.draft().leading_to(Lr, [sigma_m])
        sheet.restate([], lines, *secondary_stress.AS_PRIMARY, {sigma_m: secondary}, if_needed=True)
        rules = (secondary_stress.total_k, *secondary_stress.plasticity_correction)
        for point in self.points:
            sheet.work(*(point.at(rule, K_p, K_s, chi, rho_1, rho) for rule in rules))

    def _work_curve(self) -> None:
        sheet, curves = self.sheet, fad_curves
        on_tensile_strength = self.curve in ("ainsworth", "milne")
        sheet.work(curves.tensile_cut_off if on_tensile_strength else curves.flow_cut_off)
        if self.curve == "option-1":
            if sheet.setting("material.yielding", stand_in="continuous") == "continuous":
                sheet.work(*curves.option_1_continuous)
            else:
                material_steps.work_luders_strain(sheet)
                sheet.work(*curves.option_1_discontinuous)
        elif self.curve in ("option-2", "ainsworth"):
            material_steps.work_reference_strain(sheet, only_if=Lr < curves.Lr_max)
            sheet.work(curves.option_2 if self.curve == "option-2" else curves.ainsworth)
        else:
            if self.curve == "milne":
                sheet.work(curves.milne_hardening_limit, curves.milne_load, if_needed=True)
                sheet.work(curves.milne)
            else:
                sheet.work(*curves.strip_yield)
                sheet.check(curves.strip_yield_caution)
            if material_steps.has_plateau(sheet):
                sheet.check(curves.plateau_caution)

    def _work_lower_loads(self) -> Iterator[Mapping[Symbol, Symbol]]:
        """The point must also be inside the curve where the secondary part was at its greatest."""
        sheet = self.sheet
        lines = sheet.draft().affected(self.plate.loads)
        turns = {"w1": (secondary_stress.peak_of_correction, "where ρ starts to fall")}
        if self.residual == "as-welded-relaxed":
            turns["w2"] = secondary_stress.start_of_relaxation, "where relaxation starts"
            turns["w3"] = secondary_stress.between_the_two, "while relaxing"
        for tag, (share, qualifier) in turns.items():
            sheet.heading(f"On the loading path, {qualifier}")
            sheet.work(share, if_needed=True)
            loads = [
                Formula(load, share.symbol * load, source=DEFINITION) for load in self.plate.loads
            ]
            there = sheet.restate(loads, lines, tag, qualifier, if_needed=True)
            inside = fad_curves.inside_curve.renamed({s.name: new for s, new in there.items()})
            title = f"{inside.title}, {qualifier}"
            sheet.check(replace(inside, id="loading-path", title=title, only_if=share.symbol < 1))
            yield there

    def _work_fracture_ratio(self) -> None:
        sheet, secondary = self.sheet, self.secondary is not None
        formula = fracture_ratio.fracture_ratio(
            constraint=self.constraint is not None, secondary=secondary
        )
        if not secondary or len(self.points) == 1:
            sheet.work(formula)
        else:
            # Each point has its own plasticity correction, so the greater K need not govern.
            sheet.work(*(point.at(formula, K, rho) for point in self.points))
            sheet.work(greatest(Kr, self.points))
            sheet.work(_k_where_governing(*self.points))
        if len(self.points) > 1:
            sheet.export(**{point.of(K).name: point.of(K) for point in self.points})


def _k_where_governing(one: Point, other: Point) -> Formula:
    branches = (when(one.of(Kr) >= other.of(Kr), one.of(K)), otherwise(other.of(K)))
    return Formula(K, branches, title=f"{K.meaning}, at the point that governs", source=DEFINITION)
