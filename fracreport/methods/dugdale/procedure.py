"""The steps to the plastic zone and CTOD of a compact specimen or a centre crack."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    TYPE_KEY,
    load_factor,
    type_among,
)
from ...components.not_covered import GROWTH, SAFETY_FACTORS, in_a_plain_plate
from ...components.plate import flaws
from ...components.plate.component import Plate, PlateFlaw
from ...components.specimen.component import Specimen
from ...components.specimen.flaws import COMPACT
from ...components.weld import signs
from ...materials.toughness_sources import toughness_on
from ...record import Sketch
from ...spec.inputs import RefusedError
from ...trace import (
    Case,
    Symbol,
    Variation,
    in_full,
)
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, P, R_m, W, delta_cr, length, sigma_f, sigma_Y, t
from ..base import NO_SOLUTION, Working
from . import centre_crack, compact, face_loads, formulas
from .compact import delta_d, rho_d
from .formulas import delta, delta_gov, rho

TITLE = "Dugdale strip-yield model"
HARDENING = Assumption(
    "flow-stress",
    "the plastic zone hardens to the mean of the two strengths",
    "State `flow_stress`",
)

_TYPES = {COMPACT: "compact specimen", flaws.CENTRE_THROUGH: "centre crack"}


@dataclass(frozen=True)
class StripYield(Working):
    # Forces and pressure on the crack faces, beside the main load.
    on_faces: tuple[Symbol, ...] = ()

    @property
    def loads(self) -> tuple[Symbol, ...]:
        return self.load, *self.on_faces

    @property
    def zone(self) -> Symbol:
        return rho_d if self.on_faces else rho

    @property
    def load(self) -> Symbol:
        return self.component.loads[0]

    @property
    def is_specimen(self) -> bool:
        return isinstance(self.component, Specimen)

    def subtitle(self) -> str:
        # Cases may differ in type, and the title is that of the first.
        mixed = TYPE_KEY in self.sheet.inputs.spec.cases.columns
        return TITLE if mixed else f"{TITLE}, {_TYPES[self.component.type]}"

    def load_variation(self) -> Variation:
        changes = {load: load_factor * load for load in self.loads}
        return Variation(load_factor, changes, watching=(self.zone, delta_gov))

    def conditions(self) -> Iterator[str]:
        if self.on_faces:
            yield (
                "The crack faces are loaded, which the sketch does not show. Mall and Newman's "
                "elastic solutions for those loads are added in the direct solution, and their "
                "fitted equations are not used. The loads keep their size as the crack opens, "
                "and all rise together in the margin. The limit on yielding at the back face is "
                "the one that they found for the pin load."
            )
        yield from super().conditions()

    def reversals(self) -> Iterator[Reversal]:
        yield from super().reversals()
        if not self.sheet.inputs.has("flow_stress"):
            yield Reversal(HARDENING, "At the yield strength", values={sigma_f: sigma_Y})
        if not self.is_specimen:
            yield from signs.left_out_by_the_method(self.sheet, sigma_f)

    def not_covered(self) -> Iterator[str]:
        if not self.is_specimen:
            yield from in_a_plain_plate()
        yield (
            "With the Dugdale model: bending, secondary stress, and strain hardening beyond the "
            "choice of flow stress."
        )
        yield from (GROWTH, SAFETY_FACTORS)

    def sketch(self, case: Case) -> Sketch:
        if not self.is_specimen:
            return super().sketch(case)
        sizes = {"width": ("W", W), "crack_length": ("ℓ = a", length), "thickness": ("t", t)}
        labels = {key: f"{name} = {in_full(case[size])} mm" for key, (name, size) in sizes.items()}
        return Sketch(COMPACT.name, COMPACT.title, labels)


def work(sheet: Worksheet) -> StripYield:
    component = _component(sheet)
    toughness = toughness_on(sheet, component.type.front_length)

    sheet.heading("Flow stress")
    _work_flow_stress(sheet)
    on_faces = () if isinstance(component, Plate) else face_loads.take_face_loads(sheet)
    if isinstance(component, Plate):
        _work_centre_crack(component)
    elif on_faces:
        face_loads.work_face_loads(sheet, on_faces)
    else:
        _work_compact(component)
    _check_other_loads(sheet)

    sheet.heading("Fracture toughness")
    toughness.work(delta_cr)
    toughness.check_specimens()

    sheet.check(formulas.below_critical_ctod)
    if toughness.measure != delta_cr:
        sheet.check(formulas.below_critical_k)
    working = StripYield(component, toughness, tuple(load.size for load in on_faces))
    sheet.export(K=K, plastic_zone=working.zone, ctod_applied=delta_d if on_faces else delta)
    sheet.export(ctod_governing=delta_gov, ctod=delta_cr)
    return working


def _component(sheet: Worksheet) -> Plate | Specimen:
    mend = f"Use one of: {', '.join(one.name for one in _TYPES)}."
    if not sheet.inputs.has(TYPE_KEY):
        sheet.inputs.missing(TYPE_KEY, mend)
        raise RefusedError
    kind = type_among(sheet, _TYPES, NO_SOLUTION, mend)
    return kind.on(sheet) if isinstance(kind, PlateFlaw) else Specimen(sheet, COMPACT)


def _work_flow_stress(sheet: Worksheet) -> None:
    if sheet.inputs.has("flow_stress"):
        sheet.take(sigma_f, "flow_stress")
        if sheet.given(R_m):
            sheet.check(formulas.attainable_flow_stress)
        elif sheet.given(sigma_Y):
            sheet.check(formulas.moderate_flow_stress)
    elif sheet.given(sigma_Y) or sheet.given(R_m):
        sheet.need(sigma_f)
    else:
        mend = "Give `flow_stress`, or `yield_strength` and `tensile_strength` under `material`."
        sheet.inputs.missing("material.yield_strength", mend)
        sheet.take(sigma_f, "flow_stress", default=float("nan"))


def _work_compact(specimen: Specimen) -> None:
    sheet, model = specimen.sheet, compact
    if not sheet.given(P):
        sheet.inputs.missing("load.force", "A compact specimen is loaded by `force` at its pins.")
        sheet.take(P, default=0)
    sheet.heading("Stress intensity factor")
    sheet.work(model.crack)
    specimen.work_k()
    sheet.heading("Plastic zone by the fitted equation")
    sheet.work(*model.fitted_zone)
    sheet.heading("CTOD by the fitted equation")
    sheet.work(*model.fitted_ctod)
    sheet.heading("Plastic zone and CTOD by direct solution")
    sheet.work(model.direct_zone, *model.direct_ctod)
    sheet.heading("Governing CTOD")
    sheet.work(model.governing_ctod)
    sheet.check(model.fit_agrees)
    sheet.export(plastic_zone_direct=rho_d, ctod_direct=delta_d)


def _work_centre_crack(plate: Plate) -> None:
    sheet, model = plate.sheet, centre_crack
    sheet.heading("Flaw and load")
    plate.work_sizes()
    plate.loading.work_gross_stress()
    sheet.heading("Stress intensity factor")
    plate.work_tension_factors()
    sheet.work(plate.type.front.k_in_tension)
    sheet.heading("Plastic zone and CTOD")
    sheet.work(model.wide_plate_ctod, model.zone, model.finite_plate_ctod)
    sheet.work(model.net_section_ctod)
    sheet.heading("Governing CTOD")
    sheet.work(*model.edge_correction, model.governing_ctod)
    sheet.check(model.long_crack)


def _check_other_loads(sheet: Worksheet) -> None:
    for key, check in formulas.OTHER_LOADS.items():
        if sheet.inputs.has(key):
            (load,) = check.operands.values()
            sheet.take(load, key)
            sheet.check(check)
    if sheet.setting("component.k_per_stress") is not None:
        sheet.check(formulas.own_k)
