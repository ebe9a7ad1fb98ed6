"""A flaw in a sphere on a sheet: its sizes, stresses, reference stress and K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...record import Sketch
from ...trace import Case, Expr, Formula, Rule, Symbol
from ...worksheet.assumptions import Reversal
from ...worksheet.keys import (
    BENDING_STRESS,
    CRACK_DEPTH,
    CRACK_LENGTH,
    MEMBRANE_STRESS,
    OUTER_DIAMETER,
    PRESSURE,
    THICKNESS,
)
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import a, depth, pressure, sigma_b, sigma_m
from .. import profile
from .. import stresses as at_the_flaw
from ..base import Body, Flaw, Structure, dimensions
from ..cylinder import limit_stress, loading
from ..cylinder.component import as_in_a_plate
from ..cylinder.reference_stress import also_as_flat
from ..cylinder.thick_wall import sigma_hl, sigma_theta
from ..front import Point, Stresses
from ..intensity import work_intensity
from ..local_loads import FACE_PRESSURE
from ..not_covered import LOCAL_COLLAPSE, in_a_sphere
from ..own_k import refuse_own_k
from ..plate.fronts import Straight
from ..plate.loading import ENDS_KEY, SECTION_KEY
from ..plate.reversals import WITH_LOCAL_COLLAPSE
from ..profile_table import Reach
from ..stresses import Nominal
from ..weighed import choice
from ..weighed.intensity import TabulatedFront
from ..weld.misalignment import Joint
from . import formulas

SPHERE = Body(
    name="sphere",
    loads=(PRESSURE, MEMBRANE_STRESS, BENDING_STRESS, FACE_PRESSURE),
    curved=True,
    rank=3,
)
_THROUGH_FRONT = Straight(formulas.THROUGH_FACTORS)


@dataclass(frozen=True, eq=False, kw_only=True)
class SphereFlaw(Flaw):
    body: Body = SPHERE
    sizes: tuple[Formula, ...]

    @property
    def through(self) -> bool:
        return depth not in self.measured

    @property
    def reach(self) -> Reach | None:
        return None if self.through else Reach(a)

    def on(self, sheet: Worksheet) -> Sphere:
        return Sphere(sheet, self)


@dataclass
class Sphere(Structure):
    sheet: Worksheet
    type: SphereFlaw

    @property
    def loads(self) -> tuple[Symbol, ...]:
        symbols = (*(load.symbol for load in SPHERE.loads), profile.scale)
        return tuple(one for one in symbols if one in self.sheet)

    def work_sizes(self) -> None:
        self.sheet.work(*loading.RADII, *self.type.sizes)
        if self.type.through:
            self.sheet.work(loading.mean_radius)
            self.sheet.check(formulas.thin_enough)
        choice.has_only_one(self.sheet)
        refuse_own_k(self.sheet)

    def work_stresses(self) -> Stresses:
        sheet = self.sheet
        loading.take_loads(sheet, SPHERE, opening=(PRESSURE, MEMBRANE_STRESS))
        joint = Joint(lambda: sheet.setting(ENDS_KEY, "pinned") == "pinned", seam=True)
        return at_the_flaw.work_at_the_flaw(sheet, self._work_nominal(), self.type.reach, joint)

    def work_reference_stress(self, stresses: Stresses) -> None:
        sheet = self.sheet
        rules: list[Rule]
        if self.type.through:
            rules = [*formulas.BULGING, limit_stress.through]
        else:
            section = sheet.setting(SECTION_KEY, "ligament")
            factor = limit_stress.behind_the_flaw
            if section == "net-section":
                factor = limit_stress.round_the_flaw
            rules = [*limit_stress.of_a_surface_flaw(formulas.BULGING, factor)]
            if section == "flat-ligament":
                rules = [*also_as_flat(rules, bent=stresses.section.bending is not None)]
        pressed = pressure in sheet and not self.type.through and loading.is_inside(sheet)
        absent = [] if pressed else [pressure]
        if stresses.section.bending is None:
            absent.append(sigma_b)
        sheet.work(*(stresses.section.into(loading.without(rule, absent)) for rule in rules))

    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        sheet = self.sheet
        if self.type.through:
            return work_intensity(sheet, _THROUGH_FRONT, stresses, secondary, deepest_only=False)
        front = TabulatedFront(f"sphere-{loading.side_of(sheet)}", endless=False)
        return front.work(sheet, stresses, secondary, deepest_only=False)

    def reversals(self) -> Iterator[Reversal]:
        if self._by_net_section():
            yield WITH_LOCAL_COLLAPSE
        if not self.type.through:
            yield from as_in_a_plate(self.sheet)
        yield from at_the_flaw.reversals(self.sheet, open_to_the_surface=not self.type.through)

    def not_covered(self, *, welded: bool) -> Iterator[str]:
        yield from in_a_sphere(self.sheet, welded=welded)
        if self._by_net_section():
            yield LOCAL_COLLAPSE

    def basis(self) -> Iterator[str]:
        if self.type.through:
            yield (
                "K of a through crack in a sphere is by a rule of this program, which bounds one "
                "published table. Its collapse load has one source."
            )
        else:
            yield (
                "K of a surface flaw in a sphere is from this program's finite elements alone: no "
                "published values were found to check it."
            )

    def sketch(self, case: Case) -> Sketch:
        labels = dimensions(case, self.type, (OUTER_DIAMETER, THICKNESS, CRACK_LENGTH, CRACK_DEPTH))
        if not self.type.through:
            labels["side"] = f"open to the {loading.side_of(self.sheet)}"
        return Sketch(self.type.name, self.type.title, labels)

    def _by_net_section(self) -> bool:
        return not self.type.through and self.sheet.inputs.value(SECTION_KEY) == "net-section"

    def _work_nominal(self) -> Nominal:
        sheet, weighed = self.sheet, not self.type.through
        membrane: list[Expr] = [sigma_m] if sigma_m in sheet else []
        bending: list[Expr] = [sigma_b] if sigma_b in sheet else []
        inside = self.type.through or loading.is_inside(sheet)
        if pressure not in sheet:
            if weighed and inside and (sheet.given(sigma_m) or sheet.inputs.has(profile.KEY)):
                loading.warn_of_bare_faces(sheet)
            return Nominal(membrane, bending, weighed=weighed)
        sheet.work(formulas.at_the_limit)
        for_collapse = [sigma_hl, *membrane]
        if self.type.through:
            sheet.work(formulas.membrane_stress, loading.leaking_faces)
            for_k = Nominal([loading.sigma_h, *membrane], bending)
            return Nominal(for_collapse, bending, on_faces=loading.p_f, for_k=for_k)
        sheet.work(formulas.AT_THE_SURFACE[inside])
        return Nominal(
            for_collapse,
            bending,
            on_faces=pressure if inside else None,
            for_k=Nominal(membrane, bending),
            hoop=sigma_theta,
            weighed=True,
        )
