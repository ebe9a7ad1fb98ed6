"""A flaw in a cylinder on a sheet: its sizes, stresses, reference stress and K."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ...record import Sketch
from ...trace import Case, Expr, Formula, Rule, State, Symbol, significant
from ...trace.expression import as_expr
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, OUTER_DIAMETER, THICKNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    D_o,
    P,
    a,
    depth,
    k_sigma,
    length,
    p,
    pressure,
    sigma_b,
    sigma_ref,
    t,
)
from .. import stresses as at_the_flaw
from ..base import Body, Flaw, Structure, dimensions
from ..front import Front, Pair, Point, Stresses
from ..intensity import with_face_pressure, work_intensity
from ..not_covered import LOCAL_COLLAPSE, in_a_cylinder
from ..own_k import work_own_k
from ..plate.loading import ENDS_KEY, SECTION_KEY
from ..plate.reversals import WHOLE_SECTION, WITH_LOCAL_COLLAPSE, opened_to
from ..profile import Reach
from ..weld.misalignment import Joint
from . import intensity, loading
from . import reference_stress as collapse
from .body import CYLINDER, END_CAPS, moment
from .fronts import Through
from .loading import R_i, sigma_a, sigma_g

CAPPED = Assumption(
    "end-caps",
    "the pressure pulls on the ends of the cylinder",
    "State `end_caps` under `component`",
)
MEAN_K = Assumption(
    "mean-k",
    "the crack extends when its mean K through the wall reaches the toughness",
    "Give `k_per_stress` for the worse face",
)
_FLAT = "flat-ligament"
# A rule of our own: beyond this ratio of radius to wall, a flaw's surroundings are nearly flat.
_NEARLY_FLAT = 50
AS_IN_A_PLATE = Reversal(
    replace(WHOLE_SECTION, remedy=f"Use `reference_stress: {_FLAT}`"),
    "With the ligament of a flat plate, which so large a shell nearly is",
    keys={SECTION_KEY: _FLAT},
    only_if=R_i / t > _NEARLY_FLAT,
)
# From here on, K is often more than a quarter above that from finite elements.
_CAUTIOUS_BULGING, _CAUTIOUS_DEPTH = 1.25, 0.4


@dataclass(frozen=True, eq=False, kw_only=True)
class CylinderFlaw(Flaw):
    body: Body = CYLINDER
    axial: bool
    sizes: tuple[Formula, ...]
    front: Callable[[Worksheet], Front]
    # In σ_m and σ_b, and ending with σ_ref.
    collapse: tuple[Rule, ...]
    # For `reference_stress: net-section`, which tells the moment from the force.
    whole_section: tuple[Rule, ...] = ()

    @property
    def through(self) -> bool:
        return depth not in self.measured

    @property
    def is_open(self) -> bool:
        """To one surface."""
        return not self.through and self.opens_to is None

    @property
    def is_finite_and_open(self) -> bool:
        return self.is_open and length in self.measured

    @property
    def reach(self) -> Reach | None:
        if self.through:
            return None
        return Reach(a) if self.is_open else Reach(p + depth, p)

    def on(self, sheet: Worksheet) -> Cylinder:
        return Cylinder(sheet, self)


@dataclass
class Cylinder(Structure):
    sheet: Worksheet
    type: CylinderFlaw

    @property
    def loads(self) -> tuple[Symbol, ...]:
        return tuple(load for load in loading.LOADS if load in self.sheet)

    def work_sizes(self) -> None:
        self.sheet.work(*loading.RADII)
        self.sheet.work(loading.mean_radius, if_needed=True)
        self.sheet.work(*self.type.sizes)
        if self.type.is_open:
            self.sheet.check(intensity.tabulated_depth)

    def work_stresses(self) -> Stresses:
        sheet, flaw = self.sheet, self.type
        nominal = loading.work_nominal(
            sheet, axial=flaw.axial, through=flaw.through, is_open=flaw.is_open
        )
        joint = Joint(
            lambda: sheet.setting(ENDS_KEY, "pinned") == "pinned",
            seam=flaw.axial,
            girth=not flaw.axial,
        )
        stresses = at_the_flaw.work_at_the_flaw(sheet, nominal, flaw.reach, joint)
        if flaw.through and stresses.global_bending is not None:
            sheet.work(intensity.thin_wall_bending.renamed({sigma_g.name: stresses.global_bending}))
        return stresses

    def work_reference_stress(self, stresses: Stresses) -> None:
        sheet, flaw = self.sheet, self.type
        whole = bool(flaw.whole_section) and sheet.setting(SECTION_KEY, "ligament") == "net-section"
        rules = flaw.whole_section if whole else flaw.collapse
        if self._as_flat():
            sheet.setting(SECTION_KEY)
            rules = collapse.also_as_flat(rules, bent=stresses.section.bending is not None)
        if any(collapse.R_s.name in rule.operands for rule in rules):
            sheet.work(collapse.FLAWED_RADIUS[loading.is_inside(sheet)])
        if whole and stresses.global_bending is None:
            sheet.work(collapse.no_moment)
        wall = self._yielding_of_the_wall()
        *first, last = (
            self._as_loaded(rule, stresses, apart=whole or flaw.through) for rule in rules
        )
        sheet.work(*first, if_needed=True)
        if wall:
            sheet.work(
                replace(last.renamed({sigma_ref.name: collapse.sigma_flaw}), title=""), *wall
            )
        else:
            sheet.work(last)

    def work_front(
        self, stresses: Stresses, secondary: Symbol | None = None, *, deepest_only: bool = False
    ) -> list[Point]:
        sheet = self.sheet
        if not sheet.given(k_sigma):
            return work_intensity(
                sheet, self.type.front(sheet), stresses, secondary, deepest_only=False
            )
        if self.type.through and stresses.global_bending is not None:
            # A through crack's own solution keeps the moment apart, but the user's cannot.
            opening = replace(stresses.opening, membrane=stresses.section.membrane)
            stresses = replace(stresses, opening=opening)
        geometry: dict[str, Expr] = {
            size.meaning.partition(",")[0].lower(): size for size in self.sizes
        }
        geometry |= {"diameter": D_o, "thickness": t}
        return work_own_k(
            sheet, with_face_pressure(sheet, stresses), secondary, self.type.name, geometry
        )

    def reversals(self) -> Iterator[Reversal]:
        sheet, flaw = self.sheet, self.type
        if sheet.defaulted(END_CAPS.path) and moment in sheet:
            yield Reversal(CAPPED, "Without that pull", keys={END_CAPS.path: False}, may_help=True)
        if self._by_net_section():
            yield WITH_LOCAL_COLLAPSE
        if flaw.is_finite_and_open and not self._as_flat():
            yield AS_IN_A_PLATE
        if flaw.opens_to is not None:
            yield opened_to(flaw.opens_to)
        if flaw.through and intensity.f_face in sheet:
            front = flaw.front(sheet)
            assert isinstance(front, Through)
            words = f"With K at the worse face, up to {front.face} times the mean"
            yield Reversal(MEAN_K, words, values={intensity.f_face: as_expr(front.face)})
        yield from at_the_flaw.reversals(sheet, open_to_the_surface=flaw.is_open)

    def not_covered(self, *, welded: bool) -> Iterator[str]:
        yield from in_a_cylinder(self.sheet, welded=welded)
        if self._by_net_section():
            yield LOCAL_COLLAPSE

    def remarks(self, case: Case, *, takes_own_k: bool) -> Iterator[str]:
        if case.has(intensity.f_face):
            yield "K is the mean through the wall."
        if case.state != State.UNACCEPTABLE or self.sheet.given(k_sigma):
            return
        finer = " Your own `k_per_stress` may show the flaw acceptable." if takes_own_k else ""
        if case.has(intensity.M_s) and case[intensity.M_s] > _CAUTIOUS_BULGING:
            yield (
                "K is cautious here: it has a bulging factor of "
                f"{significant(case[intensity.M_s])}, "
                f"of which finite elements show only a part.{finer}"
            )
        elif (
            self.sizes == (depth,)
            and case[depth] > _CAUTIOUS_DEPTH * case[t]
            and not case.has(intensity.A)
        ):
            yield (
                "K is cautious here: it is that of a flat strip that is free to bend, which for a "
                f"deep flaw in a thick wall is up to five times too high.{finer}"
            )

    def sketch(self, case: Case) -> Sketch:
        sizes = (OUTER_DIAMETER, THICKNESS, CRACK_LENGTH, CRACK_DEPTH, LIGAMENT)
        labels = dimensions(case, self.type, sizes)
        if not self.type.through:
            side = "inside" if loading.is_inside(self.sheet) else "outside"
            labels["side"] = f"{'open to' if self.type.is_open else 'nearer'} the {side}"
        return Sketch(self.type.name, self.type.title, labels)

    def _as_flat(self) -> bool:
        inputs = self.sheet.inputs
        chosen = inputs.entry(SECTION_KEY)
        return self.type.is_finite_and_open and chosen is not None and chosen.value == _FLAT

    def _by_net_section(self) -> bool:
        chosen = SECTION_KEY in self.sheet.settings and self.sheet.inputs.value(SECTION_KEY)
        return chosen == "net-section" and not self.type.through

    def _as_loaded(self, rule: Rule, stresses: Stresses, *, apart: bool) -> Rule:
        """With `apart`, the rule has terms of its own for the moment."""
        absent = {sigma_b: stresses.section.bending, intensity.sigma_thin: stresses.global_bending}
        for symbol, stress in absent.items():
            if stress is None and symbol.name in rule.operands:
                assert isinstance(rule, Formula)
                rule = rule.without(symbol)
        if not apart:
            return stresses.section.into(rule)
        moment_as = {sigma_g.name: stresses.global_bending or sigma_g}
        return Pair(stresses.uniform, stresses.section.bending).into(rule).renamed(moment_as)

    def _yielding_of_the_wall(self) -> list[Formula]:
        """The steps to σ_ref where the wall may yield before the flaw does, or else none.

        A flaw's own solution sees only the stress normal to it. So σ_ref is the greatest of that
        solution, the other stresses in the wall and, under a moment, von Mises's stress on the
        side that the moment compresses.
        """
        sheet, flaw = self.sheet, self.type
        steps: list[Formula] = []
        in_the_wall: list[Expr] = []

        # The solutions for axial flaws already exceed the hoop stress, but for an embedded one.
        hoop_may_govern = not flaw.axial or flaw.opens_to is not None
        if pressure in sheet and hoop_may_govern:
            steps.append(collapse.mean_hoop)
            in_the_wall.append(collapse.sigma_hoop)

        # An axial flaw does not feel a force or a moment, which stress the wall along it.
        if flaw.axial and moment in sheet:
            in_the_wall.append(sigma_a + sigma_g)
        elif flaw.axial and P in sheet:
            in_the_wall.append(sigma_a)

        if not in_the_wall:
            return []
        if moment not in sheet:
            return [*steps, collapse.with_the_wall(*in_the_wall)]
        # An axial flaw's own reference stress is a hoop stress, raised by the flaw.
        hoop = collapse.sigma_flaw if flaw.axial else collapse.sigma_hoop
        return [*steps, collapse.least_axial, collapse.with_the_wall(*in_the_wall, hoop=hoop)]
