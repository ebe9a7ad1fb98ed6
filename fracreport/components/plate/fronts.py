"""The fronts of flaws in plates, and the steps to K at their points."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

from ...trace import Formula, Symbol
from ...worksheet.sheet import Worksheet
from ..front import Point
from . import newman_raju, through_cracks
from .loading import Loading


class Front(Protocol):
    @property
    def k_in_tension(self) -> Formula: ...

    def points(self, *, deepest_only: bool = False) -> list[Point]: ...

    def work_common(self, sheet: Worksheet) -> None:
        """The factors for tension that hold along the whole front."""

    def work_bending(self, loading: Loading) -> Formula:
        """Those for bending. Returns K under both."""

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        """Returns the symbols that are this point's own."""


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

    def work_bending(self, loading: Loading) -> Formula:
        if self.in_plane is None or not loading.bent_in_plane():
            return through_cracks.k_with_through_wall_bending
        loading.sheet.work(self.in_plane)
        return through_cracks.k_with_in_plane_bending

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        return ()


@dataclass(frozen=True)
class Elliptic:
    solution: newman_raju.Solution
    at_depth: str = "at the deepest point"
    at_length: str = "at the surface"
    k_in_tension: Formula = newman_raju.k_in_tension

    def points(self, *, deepest_only: bool = False) -> list[Point]:
        if deepest_only:
            return [Point("", self.at_depth, newman_raju.angle_at_depth)]
        return [
            Point("A", self.at_depth, newman_raju.angle_at_depth),
            Point("C", self.at_length, newman_raju.angle_at_length),
        ]

    def work_common(self, sheet: Worksheet) -> None:
        sheet.work(newman_raju.inverse_aspect, if_needed=True)
        sheet.work(*self.solution.common)

    def work_bending(self, loading: Loading) -> Formula:
        if not self.solution.bending:
            return newman_raju.k_with_bending_as_tension
        loading.sheet.work(*self.solution.bending)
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
