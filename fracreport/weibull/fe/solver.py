"""Equilibrium of a body whose driven nodes move in steps, by Newton's method with a line search."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ...elements.sparse import Solve, fastest
from ...trace.evaluation import Array, Rows
from .element import Geometry, Material, State, assemble
from .hexahedra import point_volumes, shape_gradients

_ITERATIONS, _SEARCHES = 20, 5
_NUDGE = 1e-8


class Solver:
    """`tolerance` is on each node's force, against what the yield stress would put on it."""

    def __init__(
        self,
        nodes: Array,
        hexes: Rows,
        held: Rows,
        driven: Rows,
        material: Material,
        *,
        tolerance: float = 1e-3,
        solve: Solve | None = None,
    ) -> None:
        self._material, self._driven = material, driven
        self._solve = solve or fastest()
        self._free = np.setdiff1d(np.arange(nodes.size), np.r_[held, driven])
        self._dofs = (3 * hexes[:, :, None] + np.arange(3)).reshape(len(hexes), 24)
        self.volumes, gradients = point_volumes(nodes, hexes), shape_gradients(nodes, hexes)
        self._geometry = Geometry(hexes, gradients, self.volumes, self._pattern(nodes.size))
        areas = (self.volumes[:, :, None] * np.linalg.norm(gradients, axis=3)).sum(axis=1)
        by_node = np.bincount(hexes.ravel(), areas.ravel())
        self._allowed = tolerance * material.flow_stress[0] * by_node.repeat(3)[self._free]

        self.state, self.trial = _unloaded(len(hexes)), _unloaded(len(hexes))
        self.displacements, self._forces = np.zeros(nodes.size), np.zeros(nodes.size)
        self.position, self.iterations = 0.0, 0
        self.rates = self._elastic_rates()

    @property
    def unknowns(self) -> int:
        return len(self._free)

    @property
    def force(self) -> float:
        return float(self._forces[self._driven].sum())

    def attempt(self, position: float) -> Array | None:
        """The displacements in equilibrium there, or `None`. Only `accept` makes the step."""
        guess = self.displacements + self.rates * (position - self.position)
        if not self._assemble(guess, self.state.pressure):
            return None
        for _ in range(_ITERATIONS):
            try:
                change = self._newton_step()
            except RuntimeError:  # the stiffness is singular
                return None
            share = self._search(guess, change)
            if share is None:
                return None
            guess = guess + share * change
            if (np.abs(self._forces[self._free]) < self._allowed).all():
                return guess
        return None

    def accept(self, position: float, displacements: Array) -> None:
        self.rates = (displacements - self.displacements) / (position - self.position)
        self.position, self.displacements = position, displacements
        self.state, self.trial = self.trial, self.state

    def _search(self, start: Array, change: Array) -> float | None:
        """The share of a step that does not overshoot by much."""
        free, share = self._free, 1.0
        downhill = abs(float(change[free] @ self._forces[free]))
        pressures = self.trial.pressure.copy()
        rises = (self.trial.pressure_rates * change[self._dofs]).sum(axis=1)
        for remaining in reversed(range(_SEARCHES)):
            if not self._assemble(start + share * change, pressures + share * rises):
                share *= 0.4
                continue
            uphill = float(change[free] @ self._forces[free])
            if uphill <= 0.6 * downhill or not remaining:
                return share
            share *= min(max(downhill / (downhill + uphill), 0.25), 0.9)
        return None

    def _assemble(self, displacements: Array, pressures: Array) -> bool:
        states = self.state, self.trial
        return (
            bool(np.isfinite(displacements).all())
            and assemble(
                displacements,
                self._geometry,
                self._material,
                *states,
                pressures,
                self._forces,
                self._stiffness.data,
            )
            and bool(np.isfinite(self._forces).all())
        )

    def _newton_step(self) -> Array:
        self.iterations += 1
        change = np.zeros_like(self._forces)
        change[self._free] = self._solve(self._stiffness, -self._forces[self._free])
        return change

    def _elastic_rates(self) -> Array:
        nudged = np.zeros_like(self._forces)
        nudged[self._driven] = _NUDGE
        self._assemble(nudged, self.state.pressure)
        return (nudged + self._newton_step()) / _NUDGE

    def _pattern(self, size: int) -> np.typing.NDArray[np.int32]:
        count, equations = len(self._free), np.full(size, -1)
        equations[self._free] = np.arange(count)
        first, second = (equations[self._dofs][:, side] for side in np.triu_indices(24))
        rows, columns = np.minimum(first, second), np.maximum(first, second)
        kept = rows >= 0
        keys, places = np.unique(rows[kept] * count + columns[kept], return_inverse=True)
        starts = np.searchsorted(keys // count, np.arange(count + 1))
        self._stiffness = csr_matrix((np.zeros(keys.size), keys % count, starts), (count, count))
        slots = np.full(rows.shape, -1, dtype=np.int32)
        slots[kept] = places
        return slots


def _unloaded(elements: int) -> State:
    return State(
        metric=np.tile(np.eye(3), (elements, 8, 1, 1)),
        plastic_strain=np.zeros((elements, 8)),
        principal=np.zeros((elements, 8, 3)),
        pressure=np.zeros(elements),
        pressure_rates=np.zeros((elements, 24)),
    )
