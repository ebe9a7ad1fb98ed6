"""Method `reference-stress-j`: the applied J by the estimation schemes in Ainsworth's paper."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from ..mechanics import j_estimation as estimation
from ..mechanics.j_estimation import J, a_e, h_1, h_ratio
from ..mechanics.limit_loads import LIMIT_LOADS, P_0, P_L, STATES, c_h, plausible_limit_load
from ..mechanics.material import n_RO
from ..mechanics.publications import AINSWORTH
from ..mechanics.symbols import J_mat, K, P, R_m, W, a, k_sigma, sigma_m, sigma_ref, sigma_Y, t
from ..record import Plot, Sketch
from ..spec.inputs import RefusedError
from ..spec.kinds import Choice, ListOf, Quantity, Section
from ..spec.units import FORCE, LENGTH, PLAIN
from ..trace import Case, Expr, Mask, State, Table, Variation
from . import j_plots, material_steps
from .assumptions import Reversal
from .base import Method, column
from .margins import CriticalLoad, sensitivity
from .not_covered import GROWTH, SAFETY_FACTORS, in_a_plate
from .plate import Plate, load_factor, scaled
from .specimen import TITLES, Specimen
from .toughness_reversals import toughness_reversals
from .toughness_steps import Toughness
from .worksheet import Tie

J_ref = J.variant("ref", "from the reference stress alone")


class ReferenceStressJ(Method):
    name = "reference-stress-j"
    title = "Reference-stress J"
    options = Section(
        {
            "stress_state": Choice(STATES, about="plane-stress, the default, gives the greater J."),
            "h1": Quantity(PLAIN, 1e-6, 1e4, about="The handbook's h1 for this a/W, n and state."),
            "h1_length": Quantity(
                LENGTH,
                1e-3,
                1e6,
                about="The length on which h1 is tabulated, if not the handbook's.",
            ),
            "h1_ratio": Quantity(
                PLAIN, 0.01, 100, about="The mean h1 over h1 at n = 1, for Ainsworth's (8)."
            ),
            "limit_load": Quantity(FORCE, 1e-3, 1e11, about="Your own limit or normalising load."),
            "find": ListOf(Choice(("critical-load",))),
        },
        exclusive=(("h1", "h1_ratio"),),
    )
    description = (
        "The applied J is estimated from the elastic K and from the strain that the steel's curve "
        "gives at a reference stress, after Ainsworth. The flaw is acceptable if J is below the "
        "toughness and the reference stress is below the tensile strength.",
    )
    columns = (
        column("K", K),
        column("reference_stress", sigma_ref),
        column("J", J),
        column("J_mat", J_mat),
    )
    margin = column("load_factor", load_factor, "down")
    margin_on = "on load"

    def work(self) -> None:
        sheet = self.sheet
        self.body = self._body()
        self.state = sheet.setting("stress_state", "plane-stress")
        self.toughness = Toughness(sheet)

        sheet.heading("Crack and load")
        self.body.work_sizes()
        if isinstance(self.body, Plate):
            self.body.work_gross_stress()
            if P not in sheet:
                sheet.work(estimation.force_on_panel)
        sheet.check(
            *(check for stress, check in estimation.ONE_LOAD.items() if sheet.given(stress))
        )
        self.body.work_k()

        sheet.heading("Reference stress and strain")
        self._work_limit_load()
        sheet.work(estimation.reference_stress)
        material_steps.work_reference_strain(sheet)

        sheet.heading("Effective crack size")
        sheet.work(*estimation.STATE_CONSTANTS[self.state], if_needed=True)
        self._work_effective_k()

        sheet.heading("Applied J")
        self._work_j()
        sheet.heading("Fracture toughness")
        self.toughness.work_characteristic()
        self.toughness.work_as(J_mat)
        self.toughness.check_specimens()
        sheet.work(estimation.fracture_ratio, if_needed=True)
        sheet.check(estimation.below_collapse, estimation.below_toughness)
        sheet.export(
            K=K, reference_stress=sigma_ref, limit_load=P_L, effective_size=a_e, J=J, J_mat=J_mat
        )

    def load_variation(self) -> Variation:
        return self.body.load_variation(sigma_ref, J)

    def reversals(self) -> Iterator[Reversal]:
        return toughness_reversals(self.toughness)

    def not_covered(self) -> Iterator[str]:
        if isinstance(self.body, Plate):
            yield from in_a_plate(welded=False)
        yield "With the reference-stress J: more than one load, and secondary stress."
        yield from (GROWTH, SAFETY_FACTORS)

    def follow_up(self) -> None:
        self.critical_load = CriticalLoad(
            self.sheet, self.load_variation(), AINSWORTH.at("Section 3.3"), worked=True
        )
        if self.sheet.inputs.has("h1"):
            self.sheet.heading("Check on the table of h_1")
            self.sheet.work(estimation.elastic_h1)

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case)

    def subtitle(self) -> str:
        title = "J by Kumar and Shih" if self.sheet.inputs.has("h1") else self.title
        return f"{title}, {self.state.replace('-', ' ')}"

    def sketch(self, case: Case) -> Sketch:
        return self.body.sketch(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield j_plots.j_against_load(case, self.critical_load.found, J_ref)
            yield j_plots.failure_curves(case)
        yield from self.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        if case.state != State.INVALID:
            changes = [
                *self.body.main_inputs(),
                ("Characteristic toughness", scaled(self.toughness.measure)),
            ]
            if not self.sheet.inputs.has("material.curve.file"):
                changes.append(("Yield and tensile strength together", scaled(sigma_Y, R_m)))
            yield sensitivity(case, self.sheet, self.critical_load.found.variation, changes)

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        return [j_plots.all_cases([(method.sheet, valid) for method, valid in groups])]

    def _body(self) -> Plate | Specimen:
        sheet = self.sheet
        kind = sheet.inputs.value("component.type", "centre-through")
        if kind not in LIMIT_LOADS:
            message = f"Method `{self.name}` has no limit load for this type."
            sheet.inputs.refuse(
                ("component.type",), message, f"Use `fad`, or one of: {', '.join(LIMIT_LOADS)}."
            )
            raise RefusedError
        if sheet.given(k_sigma):
            message = (
                "The method needs K at the effective crack size too, which this does not give."
            )
            sheet.inputs.refuse(("component.k_per_stress",), message, "Remove it, or use `fad`.")
            raise RefusedError
        return Specimen(sheet) if kind in TITLES else Plate(sheet, with_bending=False)

    def _work_limit_load(self) -> None:
        sheet, solution = self.sheet, LIMIT_LOADS[self.body.type]
        sheet.work(*solution.first)
        if sheet.inputs.has("limit_load"):
            sheet.take(P_L, "limit_load")
            sheet.work(solution.cracked[self.state])
            sheet.check(plausible_limit_load)
            self._tie(
                "limit_load",
                {"crack size": a, "width": W, "thickness": t, "yield strength": sigma_Y},
            )
            return
        # A tabulated h_1 belongs to the handbook's load, whether or not that can be reached.
        if solution.capped and not sheet.inputs.has("h1"):
            sheet.work(solution.cracked[self.state], solution.capped[self.state])
        else:
            sheet.work(solution.cracked[self.state].renamed({P_0.name: P_L}))

    def _work_effective_k(self) -> None:
        sheet = self.sheet
        lines = sheet.draft().leading_to(K, [a], holding=[sigma_m, P])
        if sheet.inputs.has("material.curve.ramberg_osgood"):
            sheet.work(estimation.effective_size)
        else:
            sheet.work(estimation.effective_size_without_n)
        sheet.check(estimation.INSIDE[2 if self.body.type.startswith(("centre", "double")) else 1])
        sheet.restate([], lines, "e", "at the effective size", {a: a_e})

    def _work_j(self) -> None:
        sheet = self.sheet
        sheet.work(estimation.elastic_j)
        if sheet.inputs.has("h1_length") and not sheet.inputs.has("h1"):
            sheet.inputs.refuse(
                ("h1_length",), "There is no `h1` to go with it.", "Give that, or remove this."
            )
        if not sheet.inputs.has("h1") and not sheet.inputs.has("h1_ratio"):
            sheet.work(estimation.by_reference_stress)
            return
        sheet.work(estimation.by_reference_stress.renamed({J.name: J_ref}))
        sheet.export(J_reference_stress=J_ref)
        if sheet.inputs.has("h1_ratio"):
            sheet.take(h_ratio, "h1_ratio")
            self._tie("h1_ratio", {"a/W": a / W})
            sheet.work(estimation.by_mean_h1)
            return
        sheet.take(
            h_1, "h1", note="Read by the user from a handbook; this program cannot check it."
        )
        if sheet.inputs.has("h1_length"):
            sheet.take(c_h, "h1_length")
            self._tie("h1_length", {"crack size": a})
        else:
            sheet.work(LIMIT_LOADS[self.body.type].length)
        power_law = n_RO in sheet
        self._tie("h1", {"a/W": a / W, "n": n_RO} if power_law else {"a/W": a / W})
        sheet.work(estimation.by_kumar_shih if power_law else estimation.by_h1_from_curve)

    def _tie(self, key: str, circumstances: dict[str, Expr]) -> None:
        mend = "Make one assessment for each crack, each with its own value."
        self.sheet.ties.append(Tie(key, self.body.type, circumstances, mend))
