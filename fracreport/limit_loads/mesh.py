"""A quarter of a cracked pipe, as a grid of 20-node bricks in radius, angle and length.

A sphere is meshed as a pipe whose length runs from its equator towards a pole.
The flaw is a rectangle, which holds the ellipse of the same sizes and so is the weaker.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..elements.grading import graded
from ..trace import Array
from .cases import WALL, Pipe

Index = tuple[int, int, int]

# A sphere's mesh ends at this latitude, short of the pole where its elements would close up.
_LAST_LATITUDE = 0.46 * math.pi


@dataclass(frozen=True)
class Grid:
    """The edges of the elements. The flaw is at angle 0 if axial, and else at length 0."""

    pipe: Pipe
    radii: Array
    angles: Array
    lengths: Array

    @classmethod
    def of(cls, pipe: Pipe, *, coarse: bool) -> Grid:
        (inner, outer), growth = pipe.radii, 2.6 if coarse else 2.2
        first, decay = WALL * (0.4 if coarse else 0.12), math.sqrt(inner * WALL)
        tip = inner + WALL * (pipe.depth if pipe.inside else 1 - pipe.depth)
        if pipe.flaw.through:
            radii = np.linspace(inner, outer, 2 if coarse else 3)
        else:
            radii = _about(inner, tip, outer, first, growth, WALL)
        widest = 0.7 if coarse else 0.4
        if pipe.axial:
            angles = _about(0, 0, math.pi, first / inner, growth, widest)
            end = (pipe.half_length or 0) * WALL
            lengths = (
                _about(0, end, end + 12 * decay, first, growth, 4 * decay)
                if end
                else np.array([0, WALL])
            )
        else:
            ends = pipe.half_angle
            angles = _about(
                0, ends, math.pi, first / inner if pipe.half_length else widest, growth, widest
            )
            if pipe.is_a_sphere:
                lengths = _about(0, 0, _LAST_LATITUDE * inner, first, growth, widest * inner)
            else:
                lengths = _about(0, 0, 6 * outer, first, growth, outer)
        return cls(pipe, radii, angles, lengths)

    @property
    def shape(self) -> Index:
        return self.radii.size - 1, self.angles.size - 1, self.lengths.size - 1

    def elements(self) -> Iterator[Index]:
        across, around, along = self.shape
        return product(range(across), range(around), range(along))

    def place(self, node: Index) -> tuple[float, float, float]:
        """Radius, angle and length."""
        radius, angle, length = (
            float(edges[index // 2] + edges[(index + 1) // 2]) / 2
            for edges, index in zip((self.radii, self.angles, self.lengths), node, strict=True)
        )
        return radius, angle, length

    def coordinates(self, node: Index) -> tuple[float, float, float]:
        radius, angle, length = self.place(node)
        if self.pipe.is_a_sphere:
            latitude = length / self.radii[0]
            radius, length = radius * math.cos(latitude), radius * math.sin(latitude)
        return radius * math.cos(angle), radius * math.sin(angle), length

    def on_the_flaw(self, node: Index) -> bool:
        """The front itself is held."""
        pipe, (radius, angle, length) = self.pipe, self.place(node)
        depth = radius - self.radii[0] if pipe.inside else self.radii[-1] - radius
        if not pipe.flaw.through and depth > pipe.depth * WALL - 1e-6:
            return False
        if pipe.axial:
            return angle == 0 and length < (pipe.half_length or math.inf) * WALL - 1e-6
        return length == 0 and (pipe.half_length is None or angle < pipe.half_angle - 1e-9)


def _about(start: float, tip: float, end: float, first: float, growth: float, most: float) -> Array:
    """Edges that crowd round the tip."""

    before, after = (graded(span, first, growth, most) for span in (tip - start, end - tip))
    edges: Array = np.concatenate([tip - before[::-1], [tip], tip + after])
    return edges.clip(start, end)
