"""Method `j-design-curve`: Read's estimate of the applied J from strain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Self

from ..mechanics import j_design_curve as curve
from ..mechanics import j_surface_flaws as surface
from ..mechanics import net_section_j as net
from ..mechanics import newman_raju, through_cracks
from ..mechanics.j_design_curve import J, V, e_flaw, share
from ..mechanics.measured_j import J_cmod, J_contour, J_est, J_meas, k_meas
from ..mechanics.symbols import J_mat, K, R_m, a, c, depth, k_sigma, length, sigma_m, t
from ..record import Plot, Sketch
from ..spec.gauge_files import GAUGES
from ..spec.inputs import RefusedError
from ..spec.kinds import Choice, Quantity, Section
from ..spec.units import LENGTH, PLAIN
from ..trace import (
    OWN_RULE,
    Case,
    Formula,
    Mask,
    State,
    Variation,
    significant,
)
from . import j_design_plots
from .assumptions import Reversal
from .base import Method, column
from .j_design_strain import ResidualStress, work_strain
from .margins import CriticalLoad, CriticalSize
from .measured_j_steps import is_measured, work_measured
from .not_covered import GROWTH, SAFETY_FACTORS
from .plate import Plate, greatest, load_factor
from .toughness_reversals import toughness_reversals
from .toughness_steps import Toughness
from .worksheet import INPUT_KEYS, Tie

TYPES = ("centre-through", "single-edge-through", "double-edge-through", "centre-surface")
_EFFECTIVE_SIZE = "effective_crack_size"


class JDesignCurve(Method):
    name = "j-design-curve"
    title = "J design curve, measured on HY130 steel"
    options = Section(
        {
            "scf": Quantity(PLAIN, 1, 20, about="The elastic stress concentration factor."),
            "residual_stress": ResidualStress(
                about="A stress; `unknown` or `true` for one at yield; `false` if not given."
            ),
            _EFFECTIVE_SIZE: Quantity(
                LENGTH, 0.001, 1e6, about="Of a surface flaw in gross yield, from Read's Figure 48."
            ),
            "gauge_length": Quantity(
                LENGTH, 1, 1e6, about="The length over which `load.displacement` is taken."
            ),
            "net_section_yielding": Choice(
                ("rejected", "tolerated"),
                about="Under a displacement, whether J alone decides; `rejected` if not given.",
            ),
            "gauges": GAUGES,
            "cmod": Quantity(LENGTH, 0, 100, about="A measured crack mouth opening displacement."),
        }
    )
    description = (
        "The applied J is estimated from the strain at the flaw by Read's design curve, and the "
        "flaw is acceptable if J is within the toughness. The curve was measured on HY130, a "
        "steel of 933 MPa yield strength that hardly hardens: it is the upper bound of four "
        "tensile panels, whose results scatter by a factor of about 2. Its use on another steel "
        "is the judgement of those who sign.",
        "The curve holds only for a flaw of at most 1 % of the cross-section. A larger one can "
        "gather the strain of the whole member into its net section.",
    )
    screening = True
    columns = (
        column("strain_ratio", e_flaw),
        column("J", J),
        column("J_contour", J_contour),
        column("J_cmod", J_cmod),
        column("J_mat", J_mat),
        column("critical_crack_length", length.variant("cs", "at the critical size"), "down"),
        column("critical_crack_depth", depth.variant("cs", "at the critical size"), "down"),
    )
    margin = column("load_factor", load_factor, "down")
    margin_on = "on load"

    def work(self) -> None:
        sheet = self.sheet
        self._refuse_other_types()
        self.plate, self.toughness = Plate(sheet), Toughness(sheet)

        sheet.heading("Flaw")
        self.plate.work_sizes()
        sheet.work(curve.cracked_share)

        sheet.heading("Strain at the flaw")
        self.loads = work_strain(self.plate)
        self.displaced_panel = V in sheet and self.plate.type == "single-edge-through"
        self._check_scope()

        if self.displaced_panel:
            estimate = self._work_displaced_panel()
        else:
            estimate = self._work_through() if self.plate.flaw.through else self._work_surface()
        if is_measured(self.plate):
            sheet.work(estimate.renamed({J.name: J_est}))
            work_measured(self.plate)
        else:
            sheet.work(estimate)

        sheet.heading("Fracture toughness")
        self.toughness.work_characteristic()
        self.toughness.work_as(J_mat)
        self.toughness.check_specimens()
        sheet.check(curve.within_toughness)
        if not self.plate.flaw.through:
            sheet.check(surface.small_scale_within_toughness)
        sheet.export(J=J, J_mat=J_mat, strain_ratio=e_flaw, cracked_share=share)

    def load_variation(self) -> Variation:
        # These belong to the flaw and load as found, and do not follow a search.
        held = tuple(symbol for symbol in (k_meas, surface.a_found) if symbol in self.sheet)
        changes = {load: load_factor * load for load in self.loads}
        return Variation(load_factor, changes, held, watching=(e_flaw, J))

    def reversals(self) -> Iterator[Reversal]:
        return toughness_reversals(self.toughness)

    def not_covered(self) -> Iterator[str]:
        welded = curve.sigma_res in self.sheet and bool((self.sheet[curve.sigma_res] > 0).all())
        yield from self.plate.not_covered(welded=welded, factor=curve.K_T)
        yield "Strain that gathers in an undermatched weld, and biaxial load."
        yield from (GROWTH, SAFETY_FACTORS)

    def follow_up(self) -> None:
        on_load = self.load_variation()
        self.critical_load = CriticalLoad(self.sheet, on_load, OWN_RULE, worked=False)
        on_size = self.plate.size_variation(share, J)
        on_size = replace(on_size, holding=on_size.holding + on_load.holding)
        self.critical_size = CriticalSize(self.plate, on_size, OWN_RULE)

    def findings(self, case: Case) -> Iterator[str]:
        # Not "failure is predicted": the curve is a bound.
        yield self.critical_load.finding(case, "The method's limit is reached")
        yield (
            f"J is {significant(case[J])} kN/m, {self._regime(case)}, against a toughness of "
            f"{significant(case[J_mat])} kN/m."
        )
        if case.has(J_meas):
            yield (
                f"The estimate is {significant(case[J_est])} kN/m and the measurement "
                f"{significant(case[J_meas])} kN/m; the greater counts."
            )
        yield self.critical_size.finding(case)

    def subtitle(self) -> str:
        return "J from displacement, measured on HY130 steel" if self._all_net() else self.title

    def conditions(self) -> Iterator[str]:
        if self.displaced_panel:
            yield (
                "Past 1 %, a single edge crack under a displacement is assessed by the relations "
                "of Read's appendix in place of the curve. They hold for a flat panel with pinned "
                "ends and rest on five HY130 panels, which Read thought too little for general "
                "decisions about real structures."
            )
        yield from super().conditions()

    def sketch(self, case: Case) -> Sketch:
        return self.plate.sketch(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            past_gate = self._past_gate(case)
            yield j_design_plots.driving_force(case, V if past_gate else e_flaw)
        if case.has(e_flaw) and case.has(share):
            yield j_design_plots.regimes(case)
        yield from self.toughness.plots(case)

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        return j_design_plots.all_cases([(method.sheet, valid) for method, valid in groups])

    def _past_gate(self, case: Case) -> bool:
        return not curve.gate.passes(case.values)[0]

    def _all_net(self) -> bool:
        return len(self.sheet.inputs.spec.cases.names) == 1 and (
            self.displaced_panel and self._past_gate(Case(self.sheet, 0))
        )

    def _regime(self, case: Case) -> str:
        if self._past_gate(case):
            pattern = "net-section" if case[V] > case[net.V_e] else "contained"
        elif case[e_flaw] > 1:
            pattern = "gross-section"
        else:
            in_ligament = case.has(surface.sigma) and case[surface.sigma] > case[surface.sigma_LY]
            pattern = "ligament" if in_ligament else "contained"
        return f"in {pattern} yielding"

    def _refuse_other_types(self) -> None:
        inputs = self.sheet.inputs
        kind = inputs.value("component.type", TYPES[0])
        if kind not in TYPES:
            message = f"Method `{self.name}` has no solution for the type `{kind}`."
            inputs.refuse(("component.type",), message, f"It assesses: {', '.join(TYPES)}.")
            raise RefusedError

    def _check_scope(self) -> None:
        sheet, inputs = self.sheet, self.sheet.inputs
        sheet.check(net.displacement_alone if self.displaced_panel else curve.gate)
        sheet.check(curve.measured_on_steel)
        if sheet.given(R_m):
            sheet.check(curve.hardening)
        else:
            sheet.check(curve.hardening_unknown)
        if is_measured(self.plate) and inputs.value("residual_stress", False):
            message = "Gauges do not see residual strain, so their J cannot be set against it."
            inputs.refuse(("residual_stress",), message, "Make two assessments, one with each.")
        if sheet.given(k_sigma):
            sheet.setting(INPUT_KEYS[k_sigma])
            sheet.check(curve.own_k_unused)
        mixed = "component.type" in inputs.spec.cases.columns
        if inputs.has(_EFFECTIVE_SIZE) and self.plate.flaw.through and not mixed:
            inputs.refuse((_EFFECTIVE_SIZE,), "This is for a surface flaw only.", "Remove it.")

    def _work_through(self) -> Formula:
        self.sheet.heading("Applied J")
        self.sheet.work(curve.design_curve)
        return curve.applied_j

    def _work_displaced_panel(self) -> Formula:
        """Both regimes are written, since a search on size crosses from one to the other."""
        sheet = self.sheet
        sheet.heading("Applied J")
        sheet.work(
            curve.design_curve,
            curve.applied_j.renamed({J.name: net.J_curve}),
            net.limit_stress,
            net.yield_displacement,
            net.stress,
            *self.plate.flaw.factors,
            through_cracks.k_in_tension.renamed({sigma_m.name: net.sigma_V}),
            curve.linear_j,
            net.slope,
            net.from_displacement,
            if_needed=True,
        )
        tolerated = sheet.setting("net_section_yielding", "rejected") == "tolerated"
        sheet.check(net.long_gauge, net.net_yield_tolerated if tolerated else net.no_net_yield)
        return net.by_regime

    def _work_surface(self) -> Formula:
        sheet = self.sheet
        sheet.heading("Contained yielding")
        sheet.work(surface.stress_at_flaw)
        points = self.plate.work_tension_factors()
        intensity = newman_raju.k_in_tension.renamed({sigma_m.name: surface.sigma})
        sheet.work(*(point.at(intensity, through_cracks.F) for point in points))
        sheet.work(greatest(K, points))
        sheet.work(curve.linear_j, surface.onset, surface.contained, surface.small_scale)

        sheet.heading("Ligament yielding")
        sheet.work(surface.yielding_index)
        sheet.work(surface.plastic_zone, if_needed=True)
        sheet.work(surface.ligament_ctod, surface.ligament)

        sheet.heading("Gross-section yielding")
        self._work_effective_size()
        sheet.work(surface.gross_rise, surface.gross)

        sheet.heading("Applied J")
        return surface.total

    def _work_effective_size(self) -> None:
        sheet = self.sheet
        if not sheet.inputs.has(_EFFECTIVE_SIZE):
            sheet.work(surface.size_bound)
            return
        sheet.take(surface.a_own, _EFFECTIVE_SIZE)
        sheet.inputs.refuse(
            (_EFFECTIVE_SIZE, INPUT_KEYS[length], INPUT_KEYS[depth]),
            "The effective size is above both the depth and the half-length of the flaw.",
            "Check it, or remove it to use the greater of those two.",
            sheet[surface.a_own] > surface.size_bound.compute(sheet.values),
        )
        sheet.work(surface.found_depth, surface.own_size)
        sheet.check(surface.plausible_size)
        flaw = {"crack depth": a, "crack length": c, "thickness": t}
        mend = "Remove it, or give each flaw its own assessment."
        sheet.ties.append(Tie(_EFFECTIVE_SIZE, self.plate.type, flaw, mend))
