"""The fronts of flaws in plates, and the steps to K at their points."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...trace import GEOMETRY, Expr, Formula, Symbol, minimum
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import a, p, t, xi
from ..front import Point, Stresses
from ..weld.toe import SURFACE_DEPTH
from . import newman_raju, through_cracks
from .loading import bent_in_plane


@dataclass(frozen=True)
class Straight:
    """Of a through crack. With an `in_plane` factor, the plate may be bent either way."""

    factors: tuple[Formula, ...]
    in_plane: Formula | None = None
    k_in_tension: Formula = through_cracks.k_in_tension

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        return [Point()]

    def work_common(self, sheet: Worksheet) -> None:
        sheet.work(*self.factors)

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        if stresses.opening.bending is None:
            return self.k_in_tension
        if self.in_plane is None or not bent_in_plane(sheet):
            return through_cracks.k_with_through_wall_bending
        sheet.work(self.in_plane)
        return through_cracks.k_with_in_plane_bending

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        return ()


cracked_wall = Formula(
    xi.described("Cracked fraction of the wall"), a / t, source=GEOMETRY, verified=by.BROWN_SRAWLEY
)


@dataclass(frozen=True)
class Long:
    """Of a surface flaw with no ends: an edge crack through the thickness."""

    k_in_tension: Formula = through_cracks.long_flaw_k_in_tension

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        return [Point(depth=a)]

    def work_common(self, sheet: Worksheet) -> None:
        sheet.work(cracked_wall)
        sheet.work(*through_cracks.single_edge_factors, if_needed=True)

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        if stresses.opening.bending is None:
            return self.k_in_tension
        sheet.work(through_cracks.long_flaw_bending_factor, if_needed=True)
        return through_cracks.k_with_in_plane_bending

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        return ()


@dataclass(frozen=True)
class Elliptic:
    solution: newman_raju.Solution
    at_depth: str = "at the deepest point"
    at_length: str = "at the surface"
    # Of the two points, below a weld's toe.
    depths: tuple[Expr, Expr] = (a, minimum(a, SURFACE_DEPTH))
    k_in_tension: Formula = newman_raju.k_in_tension
    is_a_semi_ellipse: bool = False

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        deepest = Point("A", self.at_depth, newman_raju.angle_at_depth, self.depths[0])
        end = Point("C", self.at_length, newman_raju.angle_at_length, self.depths[1])
        if self.is_a_semi_ellipse:
            deepest = replace(deepest, of_a_semi_ellipse="deepest")
            end = replace(end, of_a_semi_ellipse="end")
        return [replace(deepest, tag="")] if deepest_only else [deepest, end]

    def work_common(self, sheet: Worksheet) -> None:
        sheet.work(newman_raju.inverse_aspect, if_needed=True)
        sheet.work(*self.solution.common)

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        if stresses.opening.bending is None:
            return self.k_in_tension
        if not self.solution.bending:
            return newman_raju.k_with_bending_as_tension
        sheet.work(*self.solution.bending)
        return newman_raju.k_with_bending

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        assert point.angle is not None
        rules = [point.angle, *self.solution.at_point]
        if not point.tag:
            rules[0] = replace(point.angle, title=f"{point.angle.heading}, {point.qualifier}")
        if bent and self.solution.bending:
            rules.append(newman_raju.bending_multiplier)
        local = tuple(rule.symbol for rule in rules)
        sheet.work(*(point.at(rule, *local) for rule in rules))
        return local


def embedded_front(solution: newman_raju.Solution) -> Elliptic:
    """Both points take a toe's factor at the flaw's near edge, which errs on the safe side."""
    return Elliptic(solution, "nearest the surface", "at the ends", (p, p))
