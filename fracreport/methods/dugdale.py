"""Method `dugdale`: the plastic zone and CTOD of the strip-yield model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from ..mechanics import compact_specimen, dugdale, dugdale_compact, dugdale_plate, through_cracks
from ..mechanics.dugdale import delta, delta_gov, rho
from ..mechanics.dugdale_compact import delta_d, rho_d
from ..mechanics.symbols import K, P, R_m, W, delta_cr, length, sigma_f, sigma_m, sigma_Y, t
from ..record import Plot, Sketch
from ..spec.blocks import strength
from ..spec.inputs import RefusedError
from ..spec.kinds import Choice, ListOf, Section
from ..trace import (
    DEFINITION,
    OWN_RULE,
    STATICS,
    Case,
    Formula,
    Mask,
    State,
    Table,
    Variation,
    in_full,
    significant,
)
from . import dugdale_plots
from .assumptions import HARDENING, Reversal
from .base import Method, column
from .margins import CriticalLoad, sensitivity
from .not_covered import GROWTH, SAFETY_FACTORS, in_a_plate
from .plate import Plate, load_factor, scaled
from .toughness_reversals import toughness_reversals
from .toughness_steps import Toughness

_TYPES = {"compact": "compact specimen", "centre-through": "centre crack"}
_AT_ROOT = ("cr", "at the critical load")
_P_cr = P.variant(*_AT_ROOT)


class Dugdale(Method):
    name = "dugdale"
    title = "Dugdale strip-yield model"
    options = Section(
        {
            "flow_stress": strength(
                "The stress in the plastic zone; the mean of the two strengths if not given."
            ),
            "find": ListOf(Choice(("critical-load",))),
        }
    )
    description = (
        "Yielding is confined to a strip ahead of the crack, which carries the flow stress, in "
        "plane stress. The model gives the length of the strip and the opening at the crack tip "
        "(CTOD). A compact specimen follows Mall and Newman, by their fitted equations and by "
        "solving their model directly; a centre crack follows the solutions that Dawes collects. "
        "The crack is acceptable if the greatest estimate of CTOD is below the toughness.",
    )
    columns = (
        column("K", K),
        column("plastic_zone", rho),
        column("ctod_applied", delta),
        column("ctod_governing", delta_gov),
        column("ctod", delta_cr),
        column("critical_force", _P_cr, "down"),
    )
    margin = column("load_factor", load_factor, "down")
    margin_on = "on load"

    def work(self) -> None:
        sheet = self.sheet
        self.type = self._component_type()
        self.plate = None if self.type == "compact" else Plate(sheet)
        self.load = self.plate.load if self.plate else P
        self.worked = bool(sheet.inputs.value("find", ()))

        sheet.heading("Flow stress")
        self._work_flow_stress()
        if self.plate is None:
            self._work_compact()
        else:
            self._work_centre_crack(self.plate)
        self._check_other_loads()

        sheet.heading("Fracture toughness")
        self.toughness = Toughness(sheet)
        self.toughness.work_characteristic()
        self.toughness.work_as(delta_cr)
        self.toughness.check_specimens()

        sheet.check(dugdale.below_critical_ctod)
        if self.toughness.measure != delta_cr:
            sheet.check(dugdale.below_critical_k)
        sheet.export(K=K, plastic_zone=rho, ctod_applied=delta)
        sheet.export(ctod_governing=delta_gov, ctod=delta_cr)

    def load_variation(self) -> Variation:
        changes = {self.load: load_factor * self.load}
        return Variation(load_factor, changes, watching=(rho, delta_gov))

    def reversals(self) -> Iterator[Reversal]:
        yield from toughness_reversals(self.toughness)
        if not self.sheet.inputs.has("flow_stress"):
            yield Reversal(HARDENING, "At the yield strength", values={sigma_f: sigma_Y})

    def not_covered(self) -> Iterator[str]:
        if self.plate is not None:
            yield from in_a_plate(welded=False)
        yield (
            "With the Dugdale model: bending, secondary stress, and strain hardening beyond the "
            "choice of flow stress."
        )
        yield from (GROWTH, SAFETY_FACTORS)

    def follow_up(self) -> None:
        sheet, load, variation = self.sheet, self.load, self.load_variation()
        self.critical = critical = CriticalLoad(sheet, variation, OWN_RULE, worked=self.worked)
        if not self.worked:
            title = load.variant(*_AT_ROOT).meaning
            change = Formula(load, variation.changes[load], title=title, source=DEFINITION)
            critical.at_root = sheet.restate([change], [], *_AT_ROOT)
        if load != P:
            sheet.work(Formula(_P_cr, load_factor * sigma_m * W * t, source=STATICS))
        for symbol in (critical.at_root[load], _P_cr):
            sheet.bounds[symbol.name] = critical.found
        sheet.export(critical_force=_P_cr)

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical.finding(case)
        zone, governing, toughness = (significant(case[one]) for one in (rho, delta_gov, delta_cr))
        yield (
            f"The plastic zone is {zone} mm long, and the governing CTOD is {governing} mm "
            f"against a toughness of {toughness} mm."
        )

    def subtitle(self) -> str:
        # Cases may differ in type, and the title is that of the first.
        mixed = self.sheet.inputs.spec.cases.columns.get("component.type") is not None
        return self.title if mixed else f"{self.title}, {_TYPES[self.type]}"

    def sketch(self, case: Case) -> Sketch:
        if self.plate is not None:
            return self.plate.sketch(case)
        sizes = {"width": ("W", W), "crack_length": ("ℓ = a", length), "thickness": ("t", t)}
        labels = {key: f"{name} = {in_full(case[size])} mm" for key, (name, size) in sizes.items()}
        return Sketch("compact", "Compact specimen", labels)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield from dugdale_plots.against_load(case, self.critical.found, self.load)
            if self.plate is None:
                yield dugdale_plots.opening_profile(case)
        yield from self.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        if case.state == State.INVALID:
            return
        if self.plate is None and case[rho_d] > 0:
            yield _fit_against_direct(case)
        changes = [
            ("Load", scaled(self.load)),
            ("Crack length", scaled(length)),
            ("Characteristic toughness", scaled(self.toughness.measure)),
            ("Flow stress", scaled(sigma_f)),
        ]
        yield sensitivity(case, self.sheet, self.critical.found.variation, changes)

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        return [dugdale_plots.all_cases([(method.sheet, valid) for method, valid in groups])]

    def _component_type(self) -> str:
        mend = f"Use one of: {', '.join(_TYPES)}."
        kind: str | None = self.sheet.setting("component.type")
        if kind is None:
            self.sheet.inputs.missing("component.type", mend)
            raise RefusedError
        if kind not in _TYPES:
            message = f"Method `{self.name}` has no solution for the type `{kind}`."
            self.sheet.inputs.refuse(("component.type",), message, mend)
            raise RefusedError
        return kind

    def _work_flow_stress(self) -> None:
        sheet = self.sheet
        if sheet.inputs.has("flow_stress"):
            sheet.take(sigma_f, "flow_stress")
            if sheet.given(R_m):
                sheet.check(dugdale.attainable_flow_stress)
            elif sheet.given(sigma_Y):
                sheet.check(dugdale.moderate_flow_stress)
        elif sheet.given(sigma_Y) or sheet.given(R_m):
            sheet.need(sigma_f)
        else:
            mend = (
                "Give `flow_stress`, or `yield_strength` and `tensile_strength` under `material`."
            )
            sheet.inputs.missing("material.yield_strength", mend)
            sheet.take(sigma_f, "flow_stress", default=float("nan"))

    def _work_compact(self) -> None:
        sheet, model = self.sheet, dugdale_compact
        if not sheet.given(P):
            sheet.inputs.missing(
                "load.force", "A compact specimen is loaded by `force` at its pins."
            )
            sheet.take(P, default=0)
        sheet.heading("Stress intensity factor")
        sheet.work(model.crack, compact_specimen.crack_ratio)
        sheet.work(compact_specimen.pin_load_factor, compact_specimen.pin_load_k)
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

    def _work_centre_crack(self, plate: Plate) -> None:
        sheet, model = self.sheet, dugdale_plate
        sheet.heading("Flaw and load")
        plate.work_sizes()
        plate.work_gross_stress()
        sheet.heading("Stress intensity factor")
        sheet.work(*plate.flaw.factors, through_cracks.k_in_tension)
        sheet.heading("Plastic zone and CTOD")
        sheet.work(model.wide_plate_ctod, model.zone, model.finite_plate_ctod)
        sheet.work(model.net_section_ctod)
        sheet.heading("Governing CTOD")
        sheet.work(*model.edge_correction, model.governing_ctod)
        sheet.check(model.long_crack)

    def _check_other_loads(self) -> None:
        sheet = self.sheet
        for key, check in dugdale.OTHER_LOADS.items():
            if sheet.inputs.has(key):
                (load,) = check.operands.values()
                sheet.take(load, key)
                sheet.check(check)
        if sheet.setting("component.k_per_stress") is not None:
            sheet.check(dugdale.own_k)


def _fit_against_direct(case: Case) -> Table:
    pairs = {"Plastic zone, mm": (rho, rho_d), "CTOD, mm": (delta, delta_d)}
    rows = tuple(
        (
            label,
            significant(case[fitted]),
            significant(case[direct]),
            f"{100 * (case[fitted] / case[direct] - 1):+.2f} %".replace("-", "−"),
        )
        for label, (fitted, direct) in pairs.items()
    )
    columns = ("Quantity", "Fitted", "Direct", "Fitted against direct")
    return Table(columns, rows, title="The fitted equations beside the direct solution")
