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
    R_i,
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
from ..local_loads import peaked
from ..not_covered import LOCAL_COLLAPSE, in_a_cylinder
from ..own_k import work_own_k
from ..plate.loading import ENDS_KEY, SECTION_KEY
from ..plate.reversals import WHOLE_SECTION, WITH_LOCAL_COLLAPSE, opened_to
from ..profile_table import Reach
from ..weighed import choice, lookups
from ..weighed.intensity import TabulatedFront
from ..weld.misalignment import Joint
from . import intensity, limit_stress, loading, thick_wall
from . import reference_stress as collapse
from .body import CYLINDER, END_CAPS, moment
from .fronts import Through
from .loading import sigma_a, sigma_g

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


def as_in_a_plate(sheet: Worksheet) -> Iterator[Reversal]:
    """For a surface flaw with ends, in any shell."""
    if not _asks_for_a_flat_ligament(sheet):
        yield AS_IN_A_PLATE


def _asks_for_a_flat_ligament(sheet: Worksheet) -> bool:
    chosen = sheet.inputs.entry(SECTION_KEY)
    return chosen is not None and chosen.value == _FLAT


@dataclass(frozen=True)
class Collapse:
    """Each is in σ_m and σ_b, and ends with σ_ref."""

    of_the_ligament: tuple[Rule, ...]
    # For `reference_stress: net-section`.
    of_the_whole_section: tuple[Rule, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class CylinderFlaw(Flaw):
    body: Body = CYLINDER
    axial: bool
    sizes: tuple[Formula, ...]
    front: Callable[[Worksheet], Front]
    collapse: Collapse
    # For `solutions: finite-element`, where that differs.
    limit_stress: Collapse | None = None

    @property
    def through(self) -> bool:
        return depth not in self.measured

    @property
    def orientation(self) -> str:
        return "axial" if self.axial else "circumferential"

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
        sheet = self.sheet
        sheet.work(*loading.RADII)
        is_thick_allowed = self._by_elements() and not self.type.through
        sheet.check(lookups.tabulated_wall if is_thick_allowed else loading.thin_enough)
        sheet.work(loading.mean_radius, if_needed=True)
        sheet.work(*self.type.sizes)
        if self.type.is_open and not self._by_tables():
            sheet.check(intensity.tabulated_depth)

    def work_stresses(self) -> Stresses:
        sheet, flaw = self.sheet, self.type
        nominal = loading.work_nominal(
            sheet, axial=flaw.axial, through=flaw.through, is_open=flaw.is_open
        )
        nominal = replace(nominal, weighed=self._by_tables())
        if self._by_elements() and flaw.axial:
            nominal = thick_wall.at_an_axial_flaw(sheet, nominal, through=flaw.through)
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
        solutions = (flaw.limit_stress if self._by_elements() else None) or flaw.collapse
        has_a_choice = bool(solutions.of_the_whole_section)
        whole = has_a_choice and sheet.setting(SECTION_KEY, "ligament") == "net-section"
        rules = solutions.of_the_whole_section if whole else solutions.of_the_ligament
        if self._as_flat():
            sheet.setting(SECTION_KEY)
            rules = collapse.also_as_flat(rules, bent=stresses.section.bending is not None)
        for by_side in (collapse.FLAWED_RADIUS, limit_stress.CRACKED_AREA):
            if any(by_side[True].symbol.name in rule.operands for rule in rules):
                sheet.work(by_side[loading.is_inside(sheet)])
        # Round the cylinder, the whole section tells the moment from the force.
        is_stress_block = whole and not flaw.axial
        if is_stress_block and stresses.global_bending is None:
            sheet.work(collapse.no_moment)
        wall = self._yielding_of_the_wall()
        *first, last = (
            self._as_loaded(rule, stresses, apart=is_stress_block or flaw.through) for rule in rules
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
        if self._by_tables():
            family = f"{self.type.orientation}-{loading.side_of(sheet)}"
            front = TabulatedFront(family, endless=length not in self.sizes)
            return front.work(sheet, stresses, secondary, deepest_only=False)
        if not sheet.given(k_sigma):
            return work_intensity(
                sheet, self.type.front(sheet), stresses, secondary, deepest_only=False
            )
        if self.type.through and stresses.global_bending is not None:
            # A through crack's own solution keeps the moment apart, but the user's cannot.
            opening = replace(stresses.opening, membrane=peaked(sheet, stresses.section.membrane))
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
        if flaw.is_finite_and_open:
            yield from as_in_a_plate(sheet)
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

    def basis(self) -> Iterator[str]:
        if self._by_tables():
            yield (
                "K in the cylinder is from this program's finite elements. Published values check "
                "it for an inner radius of 5 to 100 walls, and for flaws 2 to 16 times as long as "
                "deep or without ends."
            )

    def remarks(self, case: Case, *, takes_own_k: bool) -> Iterator[str]:
        if case.has(intensity.f_face):
            yield "K is the mean through the wall."
        if case.state != State.UNACCEPTABLE or self.sheet.given(k_sigma) or self._by_tables():
            return
        finer = " Try `solutions: finite-element`"
        finer += ", or your own `k_per_stress`." if takes_own_k else "."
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
            side = loading.side_of(self.sheet)
            labels["side"] = f"{'open to' if self.type.is_open else 'nearer'} the {side}"
        return Sketch(self.type.name, self.type.title, labels)

    def _by_elements(self) -> bool:
        return choice.by_finite_elements(self.sheet)

    def _by_tables(self) -> bool:
        """Whether K too is from our finite elements."""
        return self._by_elements() and self.type.is_open and not self.sheet.given(k_sigma)

    def _as_flat(self) -> bool:
        return self.type.is_finite_and_open and _asks_for_a_flat_ligament(self.sheet)

    def _by_net_section(self) -> bool:
        chosen = SECTION_KEY in self.sheet.settings and self.sheet.inputs.value(SECTION_KEY)
        return chosen == "net-section" and not self.type.through

    def _as_loaded(self, rule: Rule, stresses: Stresses, *, apart: bool) -> Rule:
        """With `apart`, the rule has terms of its own for the moment."""
        arises = {
            sigma_b: stresses.section.bending is not None,
            intensity.sigma_thin: stresses.global_bending is not None,
            pressure: pressure in self.sheet
            and self.type.is_open
            and loading.is_inside(self.sheet),
        }
        rule = loading.without(rule, [symbol for symbol, does in arises.items() if not does])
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
        in_the_hoop = thick_wall.at_the_limit if self._by_elements() else collapse.mean_hoop
        if pressure in sheet and hoop_may_govern:
            if in_the_hoop.symbol not in sheet:
                steps.append(in_the_hoop)
            in_the_wall.append(in_the_hoop.symbol)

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
        hoop = collapse.sigma_flaw if flaw.axial else in_the_hoop.symbol
        return [*steps, collapse.least_axial, collapse.with_the_wall(*in_the_wall, hoop=hoop)]
