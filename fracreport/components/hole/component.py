"""Cracks at a hole on a sheet: their sizes, gross stress, reference stress and K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...record import Sketch
from ...spec.inputs import RefusedError
from ...trace import Case, Formula, Symbol
from ...worksheet.assumptions import Reversal
from ...worksheet.keys import BENDING_STRESS, CRACK_DEPTH, CRACK_LENGTH, TENSION, THICKNESS, WIDTH
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import W, depth, sigma_b, sigma_m, t
from .. import profile
from .. import stresses as at_the_flaw
from ..base import Body, Flaw, Structure, dimensions
from ..front import Front, Point, Stresses
from ..intensity import work_intensity
from ..local_loads import FACE_PRESSURE, face_pressure
from ..not_covered import at_a_hole
from ..own_k import refuse_own_k
from ..plate.flaws import flaw_depth
from ..plate.fronts import Elliptic, Straight
from ..plate.loading import Loading
from ..plate.reference_stress import through_with_bending
from ..plate.reversals import of_the_loading
from ..stresses import Nominal
from ..weighed import choice
from ..weld.misalignment import Joint
from . import formulas
from .formulas import CRACKS, HOLE_DIAMETER

HOLE = Body(
    name="plate with a hole",
    loads=(*TENSION, BENDING_STRESS, FACE_PRESSURE),
    one_load=TENSION,
    rank=4,
)


@dataclass(frozen=True)
class AtTheCorner(Elliptic):
    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        bent = stresses.opening.bending is not None
        return formulas.corner_k_with_bending if bent else self.k_in_tension


@dataclass(frozen=True, eq=False, kw_only=True)
class HoleFlaw(Flaw):
    """It has no `reach`: a corner crack too takes a profile as a through crack does."""

    body: Body = HOLE

    @property
    def through(self) -> bool:
        return depth not in self.measured

    def on(self, sheet: Worksheet) -> Hole:
        return Hole(sheet, self, Loading(sheet, sheet.given(sigma_b), symmetric=True))


@dataclass
class Hole(Structure):
    sheet: Worksheet
    type: HoleFlaw
    loading: Loading

    @property
    def loads(self) -> tuple[Symbol, ...]:
        others = (sigma_b, face_pressure)
        return self.loading.primary, *(one for one in others if one in self.sheet)

    @property
    def cracks(self) -> int:
        return int(self.sheet.setting(CRACKS.path, 2))

    def work_sizes(self) -> None:
        sheet = self.sheet
        sheet.need(W, t)
        sheet.work(*formulas.SIZES, formulas.through_size if self.type.through else flaw_depth)
        areas = formulas.THROUGH_AREA if self.type.through else formulas.CORNER_AREA
        sheet.work(areas[self.cracks], if_needed=True)
        choice.has_only_one(sheet)
        refuse_own_k(sheet)

    def work_stresses(self) -> Stresses:
        sheet = self.sheet
        if sheet.inputs.has(profile.KEY):
            message = "At a hole, K is from the stress far from it, and not from a profile."
            mend = "Give that as `membrane_stress` and `bending_stress`."
            sheet.inputs.refuse((profile.KEY,), message, mend)
            raise RefusedError
        self.loading.work_gross_stress()
        nominal = Nominal([sigma_m], [sigma_b] if self.loading.bent else [])
        return at_the_flaw.work_at_the_flaw(
            sheet, nominal, None, Joint(self.loading.has_pinned_ends)
        )

    def work_reference_stress(self, stresses: Stresses) -> None:
        bent = stresses.section.bending is not None
        if self.type.through:
            last = through_with_bending if bent else formulas.through_in_tension
            rules = [formulas.cut_through, last]
        else:
            last = formulas.corner_with_bending if bent else formulas.corner_in_tension
            rules = [formulas.cut_by_the_hole, formulas.corner_fraction, last]
        self.sheet.work(*map(stresses.section.into, rules))

    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        front: Front = Straight(formulas.THROUGH_FACTORS[self.cracks])
        if not self.type.through:
            front = AtTheCorner(formulas.CORNER[self.cracks], "at the bore", "at the face")
        return work_intensity(self.sheet, front, stresses, secondary, deepest_only=False)

    def reversals(self) -> Iterator[Reversal]:
        yield from of_the_loading(self.sheet)
        yield from at_the_flaw.reversals(self.sheet, open_to_the_surface=not self.type.through)

    def not_covered(self, *, welded: bool) -> Iterator[str]:
        yield from at_a_hole(self.sheet, welded=welded)

    def basis(self) -> Iterator[str]:
        if not self.type.through:
            yield "K of a corner crack at a hole has one source, which was not read at first hand."

    def sketch(self, case: Case) -> Sketch:
        sizes = (WIDTH, THICKNESS, HOLE_DIAMETER, CRACK_LENGTH, CRACK_DEPTH)
        labels = dimensions(case, self.type, sizes, {HOLE_DIAMETER: "hole"})
        labels["cracks"] = "one crack" if self.cracks == 1 else "two cracks"
        return Sketch(self.type.name, self.type.title, labels)
