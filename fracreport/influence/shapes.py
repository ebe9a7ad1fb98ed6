"""A wall of unit thickness with a surface flaw, and the stresses that may press on its faces.

Flat coordinates are x along the flaw, y normal to it, and the depth below the flawed surface.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..trace import Array

Wall = Literal["plate", "axial", "circumferential", "sphere"]


@dataclass(frozen=True)
class Shape:
    """Sizes are in walls. The half-length is an arc of the flawed surface, and may be infinite."""

    wall: Wall
    depth: float
    half_length: float
    bore: float = math.inf
    inside: bool = True
    # Of a plate that is narrow. Its edges are free.
    half_width: float | None = None

    @property
    def is_endless(self) -> bool:
        return math.isinf(self.half_length)

    @property
    def flawed_radius(self) -> float:
        return self.bore if self.inside else self.bore + 1

    @property
    def _signed_radius(self) -> float:
        """Negative outside, so that adding a depth always leads into the wall."""
        return self.flawed_radius if self.inside else -self.flawed_radius

    def bent(self, flat: Array) -> Array:
        """The true places of points, from their flat coordinates. The flaw stays at y = 0."""
        if self.wall == "plate":
            return flat
        x, y, depth = flat.T
        surface = self._signed_radius
        radius = surface + depth
        if self.wall != "circumferential":
            y, radius = radius * np.sin(y / surface), radius * np.cos(y / surface)
        if self.wall != "axial":
            x, radius = radius * np.sin(x / surface), radius * np.cos(x / surface)
        return np.column_stack([x, y, radius])

    def own_stress(self, flat: Array) -> Array:
        """Lamé's hoop stress, over that at the flawed surface. For a circumferential flaw, the
        stress from bending the cylinder, over that at its outer fibre."""
        if self.wall == "plate":
            return np.ones(len(flat))
        outer, radius = self.bore + 1, np.abs(self._signed_radius + flat[:, 2])
        if self.wall == "circumferential":
            return np.asarray(radius * np.cos(flat[:, 0] / self.flawed_radius) / outer)
        if self.wall == "axial":
            return np.asarray((1 + (outer / radius) ** 2) / (1 + (outer / self.flawed_radius) ** 2))
        return np.asarray((2 + (outer / radius) ** 3) / (2 + (outer / self.flawed_radius) ** 3))

    def extent(self) -> tuple[float, float]:
        """Of the quarter that is meshed, along the flaw and normal to it."""
        half_round = math.pi * self.flawed_radius
        along_a_pipe = 3 * (self.flawed_radius + 1) ** 1.5
        if self.wall == "sphere":
            # The mesh stops just short of the pole, where its elements would close up.
            return half_round, 0.495 * half_round
        if self.wall == "circumferential":
            return half_round, min(self.half_length, half_round) + along_a_pipe
        if self.is_endless:
            return 1.0, half_round if self.wall == "axial" else 20.0
        if self.wall == "axial":
            return self.half_length + along_a_pipe, half_round
        far = 20 * max(self.half_length, 1)
        return self.half_width or far, far
