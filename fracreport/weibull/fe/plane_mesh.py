"""Quadrilaterals round a crack tip: the tip at the origin, the ligament along +x, and y ≥ 0."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...trace.evaluation import Array, Rows

_NEARLY_SQUARE = 1.5


@dataclass(frozen=True)
class Resolution:
    """The defaults meet Table B.2 of ISO 27306. Counts of core elements are multiples of 4."""

    tip: float = 0.03
    ahead: int = 12
    behind: int = 8
    above: int = 12
    growth: float = 1.22
    layers: int = 6
    sectors: int = 12
    # How much the CTOD may grow in one load step.
    stride: float = 1.18


@dataclass(frozen=True)
class PlaneMesh:
    points: Array
    quads: Rows


def plane_mesh(crack: float, ligament: float, height: float, fine: Resolution) -> PlaneMesh:
    """A uniform core, one ring that halves its count, then rings that grow to the outline."""
    mesh, size = _Builder(fine), fine.tip
    edge = mesh.core()
    ring = mesh.add(mesh.box(*(size * (n + 2) for n in (fine.ahead, fine.behind, fine.above))))
    mesh.halve(edge, ring)

    reach = min(crack, ligament)
    right, left = (side if side < _NEARLY_SQUARE * reach else reach for side in (ligament, crack))
    ring = mesh.grow(ring, mesh.box(right, left, reach), reach - size * (fine.ahead + 2), 2 * size)
    top = slice(mesh.side, mesh.side + mesh.top + 1)
    first = reach * (fine.growth - 1) * 1.1
    if (right, left) != (ligament, crack):
        # The shorter side has reached the outline; the longer one and the top go on.
        part = slice(top.stop) if ligament > right else slice(top.start, None)
        outline = mesh.box(ligament, crack, min(crack + ligament, height / 2))
        ring[part] = mesh.grow(ring[part], outline[part], max(crack, ligament) - reach, first)
        first = (crack + ligament) / 5
    start = mesh.at(ring[top])
    mesh.grow(ring[top], start * [1, 0] + [0, height], height - start[0, 1], first)
    return mesh.finished()


def graded(length: float, first: float, growth: float) -> Array:
    """From 0 to 1, in steps that start at about `first` of `length` and grow."""
    count = max(round(math.log1p(length * (growth - 1) / first) / math.log(growth)), 1)
    steps = np.cumsum(growth ** np.arange(count))
    return np.concatenate([[0], steps / steps[-1]])


class _Builder:
    """A ring runs from the ligament up, across and down to the crack's face."""

    def __init__(self, fine: Resolution) -> None:
        self.fine, self.side, self.top = fine, fine.above // 2, (fine.ahead + fine.behind) // 2
        self._points = np.empty((0, 2))
        self._quads: list[Rows] = []

    def add(self, points: Array) -> Rows:
        self._points = np.vstack([self._points, points])
        return np.arange(len(self._points) - len(points), len(self._points))

    def at(self, nodes: Rows) -> Array:
        return self._points[nodes]

    def box(self, right: float, left: float, height: float) -> Array:
        corners = np.array([(right, 0), (right, height), (-left, height), (-left, 0)])
        counts = (self.side, self.top, self.side)
        sides = (
            np.linspace(start, end, count, endpoint=False)
            for (start, end), count in zip(pairwise(corners), counts, strict=True)
        )
        return np.vstack([*sides, corners[-1]])

    def core(self) -> Rows:
        fine = self.fine
        x = np.arange(-fine.behind, fine.ahead + 1)
        rows = (np.column_stack([x, np.full(x.size, y)]) for y in range(fine.above + 1))
        grid = np.array([self.add(fine.tip * row) for row in rows])
        for lower, upper in pairwise(grid):
            self._join(upper, lower)
        return np.concatenate([grid[:-1, -1], grid[-1, :0:-1], grid[::-1, 0]])

    def halve(self, inner: Rows, outer: Rows) -> None:
        """Six elements join each four inner edges to two outer ones."""
        for group in range(len(inner) // 4):
            i, o = inner[4 * group : 4 * group + 5], outer[2 * group : 2 * group + 3]
            halves = (self.at(o[[0, 1, 1]]) + self.at(o[[1, 1, 2]])) / 2
            middle = self.add((self.at(i[1:4]) + halves) / 2)
            self._join(i, np.concatenate([o[:1], middle, o[2:]]))
            self._join(middle, o)

    def grow(self, ring: Rows, outline: Array, length: float, first: float) -> Rows:
        start = self.at(ring)
        for share in graded(length, first, self.fine.growth)[1:]:
            ring, inner = self.add(start + share * (outline - start)), ring
            self._join(inner, ring)
        return ring

    def finished(self) -> PlaneMesh:
        return PlaneMesh(self._points.round(10), np.vstack(self._quads))

    def _join(self, inner: Rows, outer: Rows) -> None:
        self._quads.append(np.column_stack([inner[:-1], outer[:-1], outer[1:], inner[1:]]))
