"""The steps from the strain at a flaw to its verdict by Read's curve."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    TYPE_KEY,
    load_factor,
    type_among,
)
from ...components.not_covered import GROWTH, SAFETY_FACTORS
from ...components.plate import flaws
from ...components.plate.component import Plate
from ...components.weld import signs, toe
from ...materials.toughness_sources import toughness_on
from ...trace import Case, Symbol, Variation
from ...worksheet.assumptions import Reversal
from ...worksheet.factors import STRENGTH, TOUGHNESS
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import J_mat, R_m, k_sigma, length
from ..base import NO_SOLUTION, Working
from . import applied_steps, curve
from . import net_section as net
from . import surface_flaws as surface
from .applied_steps import EFFECTIVE_SIZE
from .curve import J, V, e_flaw, share
from .fitted_strains import FIT_KEY, Fit
from .measured import J_est, k_meas
from .measured_steps import GAUGES_KEY, is_measured, work_measured
from .strain_steps import work_strain

TITLE = "J design curve, measured on HY130 steel"
AS_WELDED = Reversal(signs.NO_RESIDUAL_STRESS, "As welded", keys={"residual_stress": True})

# With the steps to each one's applied J.
_TYPES = {
    flaws.CENTRE_THROUGH: applied_steps.work_through,
    flaws.SINGLE_EDGE_THROUGH: applied_steps.work_through,
    flaws.DOUBLE_EDGE_THROUGH: applied_steps.work_through,
    flaws.CENTRE_SURFACE: applied_steps.work_surface,
    flaws.LONG_SURFACE: applied_steps.work_through,
}


@dataclass(frozen=True)
class StrainedPanel(Working):
    component: Plate
    loads: tuple[Symbol, ...]
    # An edge crack under a displacement, which Read's appendix covers past the curve's range.
    displaced: bool
    fits: tuple[Fit, ...] = ()

    def subtitle(self) -> str:
        alone = len(self.sheet.inputs.spec.cases.names) == 1
        all_net = alone and self.displaced and past_gate(Case(self.sheet, 0))
        return "J from displacement, measured on HY130 steel" if all_net else TITLE

    def load_variation(self) -> Variation:
        # These belong to the flaw and load as found, and do not follow a search.
        held = tuple(symbol for symbol in (k_meas, surface.a_found) if symbol in self.sheet)
        changes = {load: load_factor * load for load in self.loads}
        return Variation(load_factor, changes, held, watching=(e_flaw, J))

    def reversals(self) -> Iterator[Reversal]:
        yield from super().reversals()
        if signs.is_known(self.sheet):
            inputs = self.sheet.inputs
            # A compressive one is not credited, and so says nothing of the tension elsewhere.
            if not inputs.has("residual_stress") or (inputs.numbers("residual_stress") < 0).any():
                yield AS_WELDED
            if not self.component.type.through and not self.sheet.inputs.has("scf"):
                yield toe.as_a_concentration()

    def residual_stress(self) -> str:
        sheet = self.sheet
        if curve.sigma_res not in sheet or not (sheet[curve.sigma_res] > 0).all():
            return ""
        is_stated = isinstance(sheet.inputs.value("residual_stress"), float)
        return sheet.inputs.typed("residual_stress") if is_stated else "as welded"

    def not_covered(self) -> Iterator[str]:
        welded = bool(self.residual_stress())
        yield from self.component.not_covered(welded=welded, factor=curve.K_T)
        yield "Strain that gathers in an undermatched weld, and biaxial load."
        yield from (GROWTH, SAFETY_FACTORS)

    def conditions(self) -> Iterator[str]:
        if self.displaced:
            yield (
                "Past 1 %, a single edge crack under a displacement is assessed by the relations "
                "of Read's appendix in place of the curve. They hold for a flat panel with pinned "
                "ends and rest on five HY130 panels, which Read thought too little for general "
                "decisions about real structures."
            )
        yield from super().conditions()


def past_gate(case: Case) -> bool:
    return not curve.gate.passes(case.values)[0]


def work(sheet: Worksheet) -> StrainedPanel:
    plate = type_among(sheet, _TYPES, NO_SOLUTION, "It assesses: {known}.").on(sheet)
    toughness = toughness_on(sheet, plate.type.front_length)

    sheet.heading("Flaw")
    plate.work_sizes()
    sheet.work(curve.cracked_share if length in plate.sizes else curve.share_of_the_wall)

    sheet.heading("Strain at the flaw")
    loads = work_strain(plate)
    displaced = V in sheet and plate.type.one_sided
    _check_scope(plate, displaced=displaced)

    estimate = (applied_steps.work_displaced_panel if displaced else _TYPES[plate.type])(plate)
    fits: tuple[Fit, ...] = ()
    if is_measured(plate):
        sheet.work(estimate.renamed({J.name: J_est}))
        fits = work_measured(plate)
    else:
        sheet.work(estimate)

    sheet.heading("Fracture toughness")
    toughness.work(J_mat)
    toughness.check_specimens()
    with sheet.factoring(TOUGHNESS, TOUGHNESS.lowering_by_its_square(J_mat)):
        sheet.check(curve.within_toughness)
        if surface.J_ssy in sheet:
            sheet.check(surface.small_scale_within_toughness)
    _refuse_an_idle_factor_on_strength(sheet)
    sheet.export(J=J, J_mat=J_mat, strain_ratio=e_flaw, cracked_share=share)
    return StrainedPanel(plate, toughness, loads, displaced, fits)


def _refuse_an_idle_factor_on_strength(sheet: Worksheet) -> None:
    """It acts on the yielding of a section or a ligament, and this case may have neither."""
    if STRENGTH.symbol not in sheet and sheet.has_factor(STRENGTH):
        sheet.inputs.refuse(
            (STRENGTH.key,),
            "At a given strain a weaker steel has a lower J, so this factor could only help.",
            "Give `factors: {strength: 1}` under this assessment.",
            sheet[STRENGTH.symbol] > 1,
        )


def _check_scope(plate: Plate, *, displaced: bool) -> None:
    sheet, inputs = plate.sheet, plate.sheet.inputs
    sheet.check(net.displacement_alone if displaced else curve.gate)
    sheet.check(curve.measured_on_steel)
    if sheet.given(R_m):
        sheet.check(curve.hardening)
    else:
        sheet.check(curve.hardening_unknown)
    if is_measured(plate) and inputs.value("residual_stress", False):
        message = "Gauges do not see residual strain, so their J cannot be set against it."
        inputs.refuse(("residual_stress",), message, "Make two assessments, one with each.")
    if sheet.given(k_sigma):
        sheet.setting(INPUT_KEYS[k_sigma])
        sheet.check(curve.own_k_unused)
    if inputs.value(FIT_KEY, False) and not inputs.has(GAUGES_KEY):
        inputs.refuse((FIT_KEY,), "There are no `gauges` to fit.", "Give them, or remove this.")
    mixed = TYPE_KEY in inputs.spec.cases.columns
    if inputs.has(EFFECTIVE_SIZE) and plate.type.through and not mixed:
        inputs.refuse((EFFECTIVE_SIZE,), "This is for a surface flaw only.", "Remove it.")
    if inputs.has(EFFECTIVE_SIZE) and length not in plate.sizes and not mixed:
        message = "A flaw across the whole width counts at its depth."
        inputs.refuse((EFFECTIVE_SIZE,), message, "Remove it.")
