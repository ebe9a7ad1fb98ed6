"""A flaw in a plate on a sheet: its sizes, gross stress, reference stress and K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...record import Sketch
from ...trace import Case, Expr, Formula, Symbol
from ...worksheet.assumptions import Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    K,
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
    sigma_s,
    t,
)
from ..base import Changes, Flaw, Structure, dimensions, scaled
from ..front import Point
from ..not_covered import LOCAL_COLLAPSE, in_a_plate
from ..own_k import work_own_k
from ..secondary_stress import K_p, K_s
from . import reversals
from .collapse import Collapse
from .fronts import Front
from .loading import SECTION_KEY, Loading


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateFlaw(Flaw):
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
    # What it becomes if its ligament gives way.
    opens_to: PlateFlaw | None = None

    @property
    def through(self) -> bool:
        return depth not in self.measured

    def on(self, sheet: Worksheet, *, with_bending: bool = True) -> Plate:
        return Plate(
            sheet, self, Loading(sheet, with_bending and sheet.given(sigma_b), self.symmetric)
        )


@dataclass
class Plate(Structure):
    sheet: Worksheet
    type: PlateFlaw
    loading: Loading

    @property
    def loads(self) -> tuple[Symbol, ...]:
        return self.loading.primary, *[sigma_b] * self.loading.bent

    @property
    def geometry(self) -> dict[str, Expr]:
        """What a value from the user's own analysis holds for."""
        sizes: dict[str, Expr] = {"crack size": a, "width": W, "thickness": t}
        return sizes if self.type.through else sizes | {"crack length": c}

    def work_sizes(self) -> None:
        self.sheet.need(W, t)
        self.sheet.work(*self.type.sizes)
        self.sheet.work(self.type.net_area, if_needed=True)

    def work_stresses(self) -> None:
        self.loading.work_gross_stress()

    def work_reference_stress(self) -> None:
        whole = self.sheet.setting(SECTION_KEY, "ligament") == "net-section"
        collapse = (self.type.whole_section if whole else None) or self.type.collapse
        self.sheet.work(*collapse(self.loading))

    def work_k(self, secondary: Symbol | None = None, *, deepest_only: bool = False) -> list[Point]:
        sheet, front, bent = self.sheet, self.type.front, self.loading.bent
        if sheet.given(k_sigma):
            applied = sigma_net if self.loading.primary == sigma_net else sigma_m
            bending = sigma_b if bent else None
            work_own_k(sheet, applied, bending, secondary, self.type.name, self.geometry)
            return [Point()]
        front.work_common(sheet)
        primary = front.work_bending(self.loading) if bent else front.k_in_tension
        points = front.points(deepest_only=deepest_only)
        for point in points:
            local = front.work_point(sheet, point, bent=bent)
            if secondary is None:
                sheet.work(point.at(primary, *local))
            else:
                from_secondary = front.k_in_tension.renamed({K.name: K_s, sigma_m.name: secondary})
                sheet.work(point.at(primary.renamed({K.name: K_p}), *local))
                sheet.work(point.at(from_secondary, *local))
        return points

    def work_tension_factors(self) -> list[Point]:
        """The geometry factor for tension at each point of the front, without K itself."""
        front = self.type.front
        front.work_common(self.sheet)
        for point in front.points():
            front.work_point(self.sheet, point, bent=False)
        return front.points()

    def reversals(self) -> Iterator[Reversal]:
        yield from reversals.of_the_loading(self.sheet)
        yield from [reversals.WITH_LOCAL_COLLAPSE] * self._by_net_section()
        if self.type.opens_to is not None:
            yield from reversals.of_the_ligament(self.sheet, self.type.opens_to)

    def not_covered(self, *, welded: bool, factor: Symbol | None = None) -> Iterator[str]:
        """`factor` is the method's stress concentration factor."""
        sheet = self.sheet
        yield from in_a_plate(
            welded=welded,
            secondary=sigma_s in sheet and bool((sheet[sigma_s] > 0).any()),
            concentrated=factor is not None and factor in sheet and bool((sheet[factor] > 1).all()),
            own_k=k_sigma in sheet,
        )
        yield from [LOCAL_COLLAPSE] * self._by_net_section()

    def main_inputs(self) -> list[tuple[str, Changes]]:
        changes = [("Primary load", scaled(*self.loads))]
        if sigma_s in self.sheet:
            changes.append(("Secondary stress", scaled(sigma_s)))
        return changes + [
            (size.meaning.partition(",")[0], self.type.grows(scaled(size))) for size in self.sizes
        ]

    def sketch(self, case: Case) -> Sketch:
        labels = dimensions(case, self.type, (W, t, length, depth, p))
        return Sketch(self.type.name, self.type.title, labels)

    def _by_net_section(self) -> bool:
        chosen = SECTION_KEY in self.sheet.settings and self.sheet.inputs.value(SECTION_KEY)
        return chosen == "net-section" and self.type.whole_section is not None
