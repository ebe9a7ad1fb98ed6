"""A crack at a nozzle's corner on a sheet: its sizes, stresses, reference stress and K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...record import Sketch
from ...trace import Case, Expr, Symbol
from ...worksheet.assumptions import Reversal
from ...worksheet.keys import CRACK_DEPTH, MEMBRANE_STRESS, OUTER_DIAMETER, PRESSURE, THICKNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, a, pressure, sigma_b, sigma_m
from .. import profile, secondary_profile
from .. import stresses as at_the_flaw
from ..base import Body, Flaw, Structure, dimensions
from ..cylinder import loading
from ..cylinder.reference_stress import mean_hoop, sigma_hoop
from ..front import Point, Stresses
from ..local_loads import FACE_PRESSURE, PEAK_KEY, face_pressure, peak_scf
from ..not_covered import at_a_nozzle
from ..own_k import refuse_own_k
from ..profile_table import Reach
from ..secondary_stress import K_p, K_s
from ..stresses import SCF_KEY, Nominal, scf
from ..weighed import choice, opening, profiles
from ..weighed.weight_functions import AT_THE_DEEPEST, AT_THE_SURFACE, weighted
from ..weld import misalignment
from . import formulas
from .formulas import MIDDLE, NOZZLE_DIAMETER, NOZZLE_THICKNESS, RISING, SURFACES

NOZZLE = Body(name="nozzle", loads=(PRESSURE, MEMBRANE_STRESS, FACE_PRESSURE), curved=True, rank=4)
_REACH = Reach(a, along_a_path=True)
_PLACES = (
    (MIDDLE, formulas.at_the_middle, formulas.slope_at_the_middle, AT_THE_DEEPEST),
    (SURFACES, formulas.at_the_surfaces, formulas.slope_at_the_surfaces, AT_THE_SURFACE),
)
_UNDER_A_PROFILE = (
    *_PLACES,
    (RISING, formulas.at_the_surfaces, formulas.slope_where_it_rises, AT_THE_DEEPEST),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class NozzleFlaw(Flaw):
    body: Body = NOZZLE

    @property
    def reach(self) -> Reach:
        return _REACH

    def on(self, sheet: Worksheet) -> Nozzle:
        return Nozzle(sheet, self)


@dataclass
class Nozzle(Structure):
    sheet: Worksheet
    type: NozzleFlaw
    has_a_nominal_stress = False

    @property
    def loads(self) -> tuple[Symbol, ...]:
        symbols = (*(load.symbol for load in NOZZLE.loads), profile.scale)
        return tuple(one for one in symbols if one in self.sheet)

    def work_sizes(self) -> None:
        self.sheet.work(*loading.RADII, loading.mean_radius, *formulas.SIZES, *formulas.AREAS)
        choice.has_only_one(self.sheet)
        refuse_own_k(self.sheet)

    def work_stresses(self) -> Stresses:
        sheet = self.sheet
        loading.take_loads(sheet, NOZZLE, opening=(PRESSURE, MEMBRANE_STRESS))
        self._refuse_misalignment()
        in_the_shell: list[Expr] = []
        if pressure in sheet:
            sheet.work(mean_hoop)
            in_the_shell.append(sigma_hoop)
        else:
            loading.warn_of_bare_faces(sheet)
        if sigma_m in sheet:
            in_the_shell.append(sigma_m)
        absent = [one for one in (sigma_hoop, sigma_m) if one not in sheet]
        sheet.work(*formulas.LOCAL_MEMBRANE, loading.without(formulas.local_stress, absent))
        nominal = Nominal(
            [formulas.sigma_local],
            on_faces=pressure if pressure in sheet else None,
            for_k=Nominal(in_the_shell),
            weighed=True,
        )
        joint = misalignment.Joint(lambda: True)
        stresses = at_the_flaw.work_at_the_flaw(sheet, nominal, _REACH, joint)
        if any(sheet[load].any() for load in (pressure, sigma_m) if load in sheet):
            self._check_the_concentration()
        return stresses

    def work_reference_stress(self, stresses: Stresses) -> None:
        absent = [] if pressure in self.sheet else [pressure]
        if stresses.section.bending is None:
            absent.append(sigma_b)
        rules = (loading.without(rule, absent) for rule in formulas.COLLAPSE)
        self.sheet.work(*map(stresses.section.into, rules))

    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        sheet, field = self.sheet, stresses.field
        assert field is not None
        has_secondary_profile = secondary is not None and secondary_profile.is_given(sheet)
        of_the_secondary = {}
        places = _UNDER_A_PROFILE if field.profiled or has_secondary_profile else _PLACES
        for point, uniform, slope, function in places:
            sheet.work(point.at(uniform))
            if places is _UNDER_A_PROFILE:
                sheet.work(point.at(slope, uniform.symbol))
            present = {
                sigma_m: field.membrane,
                face_pressure: stresses.on_faces,
                **{factor: factor for factor in (scf, peak_scf) if factor in sheet},
            }
            if field.profiled:
                present[weighted] = profiles.work_primary(sheet, point, function, _REACH)
                present[profile.scale] = profile.scale
            sheet.work(point.at(opening.as_loaded(opening.equivalent, present)))
            opens = secondary
            if secondary is not None and has_secondary_profile:
                from_it = profiles.work_secondary(sheet, point, function, _REACH)
                opens = opening.work_secondary(sheet, point, secondary, from_it)
            if opens is not None:
                of_the_secondary[point.of(opening.sigma_eq).name] = opens
        k = formulas.worst_k([place[0] for place in places], are_ranges=stresses.are_ranges)
        if secondary is None:
            sheet.work(k)
        else:
            sheet.work(k.renamed({K.name: K_p}), k.renamed({K.name: K_s, **of_the_secondary}))
        return [Point()]

    def reversals(self) -> Iterator[Reversal]:
        yield from at_the_flaw.reversals(self.sheet, open_to_the_surface=False)

    def not_covered(self, *, welded: bool) -> Iterator[str]:
        yield from at_a_nozzle(self.sheet, welded=welded)

    def basis(self) -> Iterator[str]:
        yield (
            "K at a nozzle's corner has one source for the middle of the front and one for its "
            "ends, and rests on the stress that is given for the corner. Collapse there is by a "
            "balance of areas, a rule of this program that has no outside check."
        )

    def sketch(self, case: Case) -> Sketch:
        sizes = (OUTER_DIAMETER, THICKNESS, NOZZLE_DIAMETER, NOZZLE_THICKNESS, CRACK_DEPTH)
        words = {NOZZLE_DIAMETER: "nozzle diameter", NOZZLE_THICKNESS: "nozzle wall"}
        return Sketch(self.type.name, self.type.title, dimensions(case, self.type, sizes, words))

    def _refuse_misalignment(self) -> None:
        for key in misalignment.given_keys(self.sheet):
            mend = "Put it under the assessment or the case that takes it, or remove it."
            self.sheet.inputs.refuse((key,), "A nozzle's corner is not a butt joint.", mend)

    def _check_the_concentration(self) -> None:
        sheet = self.sheet
        if peak_scf not in sheet and scf not in sheet:
            sheet.inputs.missing(
                PEAK_KEY,
                "Give the hoop stress at the corner over that in the plain shell, from your own "
                "analysis. If a `stress_profile` holds all the stress, give the pressure as "
                "`face_pressure` in place of `pressure`.",
                (SCF_KEY,),
            )
        elif peak_scf in sheet and scf in sheet:
            sheet.check(formulas.is_concentrated(peak_scf * scf))
        else:
            sheet.check(formulas.is_concentrated(peak_scf if peak_scf in sheet else scf))
