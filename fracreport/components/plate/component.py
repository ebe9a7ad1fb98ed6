"""A flaw in a plate on a sheet: its sizes, gross stress, reference stress and K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...record import Sketch
from ...trace import Case, Expr, Formula, Symbol
from ...worksheet.assumptions import Reversal
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, THICKNESS, WIDTH
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import (
    W,
    a,
    c,
    depth,
    k_sigma,
    length,
    p,
    sigma_b,
    sigma_m,
    sigma_net,
    t,
)
from .. import profile
from ..base import Body, Flaw, Structure, dimensions
from ..front import Front, Pair, Point, Stresses
from ..intensity import with_face_pressure, work_intensity
from ..local_loads import face_pressure
from ..not_covered import LOCAL_COLLAPSE, in_a_plate
from ..own_k import work_own_k
from ..profile_table import Reach
from ..stresses import Nominal, scf, work_at_the_flaw
from ..stresses import reversals as reversals_at_the_flaw
from ..weighed import choice
from ..weighed.intensity import TabulatedFront
from ..weld.misalignment import Joint
from . import reversals
from .body import PLATE
from .collapse import Collapse
from .loading import SECTION_KEY, Loading


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateFlaw(Flaw):
    body: Body = PLATE
    # From the measured sizes to those of the formulas, with their ranges.
    sizes: tuple[Formula, ...]
    net_area: Formula
    front: Front
    collapse: Collapse
    # For `reference_stress: net-section`, where that differs.
    whole_section: Collapse | None = None
    # It starts from one edge, so that one crack tip has the whole width before it.
    one_sided: bool = False
    symmetric: bool = False
    usual_ends: str = "restrained"
    # For `solutions: finite-element`, where the tables have this flaw.
    tabulated: TabulatedFront | None = None

    @property
    def through(self) -> bool:
        return depth not in self.measured

    @property
    def reach(self) -> Reach | None:
        if self.through:
            return None
        return Reach(p + depth, p) if self.opens_to else Reach(a)

    def on(self, sheet: Worksheet, *, with_bending: bool = True) -> Plate:
        return Plate(
            sheet,
            self,
            Loading(sheet, with_bending and sheet.given(sigma_b), self.symmetric, self.usual_ends),
        )


@dataclass
class Plate(Structure):
    sheet: Worksheet
    type: PlateFlaw
    loading: Loading

    @property
    def loads(self) -> tuple[Symbol, ...]:
        loads = [self.loading.primary]
        if self.loading.bent:
            loads.append(sigma_b)
        return *loads, *(one for one in (face_pressure, profile.scale) if one in self.sheet)

    @property
    def geometry(self) -> dict[str, Expr]:
        """What a value from the user's own analysis holds for."""
        sizes: dict[str, Expr] = {"crack size": a, "width": W, "thickness": t}
        if length not in self.sizes:
            del sizes["width"]
        return sizes | {"crack length": c} if len(self.sizes) > 1 else sizes

    def work_sizes(self) -> None:
        # A flaw across the whole width needs that only to turn a force into a stress.
        wide = length in self.sizes or self.sheet.given(W) or self.loading.primary != sigma_m
        if wide:
            self.sheet.need(W)
        self.sheet.need(t)
        self.sheet.work(*self.type.sizes)
        if wide:
            self.sheet.work(self.type.net_area, if_needed=True)

    def work_stresses(self) -> Stresses:
        self.loading.work_gross_stress()
        nominal = Nominal(
            [sigma_m], [sigma_b] if self.loading.bent else [], weighed=self._by_tables()
        )
        joint = Joint(self.loading.has_pinned_ends)
        return work_at_the_flaw(self.sheet, nominal, self.type.reach, joint)

    def work_reference_stress(self, stresses: Stresses) -> None:
        # Where there is only one solution, the choice is not listed.
        choice = self.sheet.setting if self.type.whole_section else self.sheet.inputs.value
        whole = choice(SECTION_KEY, "ligament") == "net-section"
        collapse = (self.type.whole_section if whole else None) or self.type.collapse
        loading = replace(self.loading, bent=stresses.section.bending is not None)
        self.sheet.work(*map(stresses.section.into, collapse(loading)))

    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        sheet = self.sheet
        if stresses.field is not None and self.type.tabulated is not None:
            return self.type.tabulated.work(sheet, stresses, secondary, deepest_only=deepest_only)
        if not sheet.given(k_sigma):
            return work_intensity(
                sheet, self.type.front, stresses, secondary, deepest_only=deepest_only
            )
        opening = with_face_pressure(sheet, stresses)
        if self.loading.primary == sigma_net:
            if opening.membrane != sigma_m:
                message = "K per net stress cannot be combined with `scf` or a profile."
                sheet.inputs.refuse((INPUT_KEYS[k_sigma],), message, "Give the gross stress.")
            opening = replace(opening, membrane=sigma_net)
        return work_own_k(sheet, opening, secondary, self.type.name, self.geometry)

    def work_k(self) -> list[Point]:
        """Under the gross stress alone."""
        return self.work_front(Stresses(Pair(), Pair(), sigma_m))

    def work_tension_factors(self) -> list[Point]:
        """The geometry factor for tension at each point of the front, without K itself."""
        front = self.type.front
        front.work_common(self.sheet)
        for point in front.points():
            front.work_point(self.sheet, point, bent=False)
        return front.points()

    def reversals(self) -> Iterator[Reversal]:
        yield from reversals.of_the_loading(self.sheet)
        if self._by_net_section():
            yield reversals.WITH_LOCAL_COLLAPSE
        if self.type.opens_to is not None:
            yield from reversals.of_the_ligament(self.sheet, self.type.opens_to)
        is_open = not self.type.through and self.type.opens_to is None
        yield from reversals_at_the_flaw(self.sheet, open_to_the_surface=is_open)

    def not_covered(self, *, welded: bool, factor: Symbol = scf) -> Iterator[str]:
        """`factor` is the method's stress concentration factor."""
        yield from in_a_plate(self.sheet, welded=welded, factor=factor)
        if self._by_net_section():
            yield LOCAL_COLLAPSE

    def sketch(self, case: Case) -> Sketch:
        labels = dimensions(
            case, self.type, (WIDTH, THICKNESS, CRACK_LENGTH, CRACK_DEPTH, LIGAMENT)
        )
        return Sketch(self.type.name, self.type.title, labels)

    def _by_tables(self) -> bool:
        if self.type.tabulated is None or self.sheet.given(k_sigma):
            choice.has_only_one(self.sheet)
            return False
        return choice.by_finite_elements(self.sheet)

    def _by_net_section(self) -> bool:
        chosen = SECTION_KEY in self.sheet.settings and self.sheet.inputs.value(SECTION_KEY)
        return chosen == "net-section" and self.type.whole_section is not None
