"""Loading a body to a given CTOD, in steps that follow the growth of that CTOD."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ...errors import FracreportError
from ...record.beta import Steel
from ...trace.evaluation import Array
from .bodies import BEND, Body, body_of
from .element import Material
from .fields import Analysis, Fields
from .openings import by_clip_gauge, by_tangent
from .solver import Solver

_MOST_STEPS, _MOST_RETRIES = 200, 16
_LONGEST_STRAIN = 0.05  # of a panel as a whole, which would soon neck


class NotConvergedError(FracreportError):
    pass


def material_of(steel: Steel) -> Material:
    modulus, nu = steel.youngs_modulus, steel.poissons_ratio
    curve = np.array(steel.plastic_strain), np.array(steel.flow_stress)
    return Material(modulus / (3 - 6 * nu), modulus / (2 + 2 * nu), *curve)


def run(analysis: Analysis, progress: Callable[[float], None] = lambda share: None) -> Fields:
    body = body_of(analysis.shape, analysis.resolution)
    solver = Solver(body.nodes, body.hexes, body.held, body.driven, material_of(analysis.steel))
    steps = _Steps(analysis, body)
    stride, retries = math.log(analysis.resolution.stride), 0
    first = analysis.first_ctod
    step = _elastic_limit(solver, analysis.steel)
    while not steps.ctods or steps.ctods[-1] < analysis.last_ctod:
        position = solver.position + step
        if retries > _MOST_RETRIES or len(steps.ctods) > _MOST_STEPS:
            raise NotConvergedError(
                f"The analysis of the {analysis.shape.type} model did not converge past a CTOD of "
                f"{max(steps.ctods, default=0):.3g} mm, so there is no β. Check the "
                "stress–strain curve, or give a β from your own analysis."
            )
        displacements = solver.attempt(position)
        ctod = np.nan if displacements is None else steps.ctod(solver.force, displacements)
        before = max([*steps.ctods[-1:], first])
        growth = math.log(max(ctod, before) / before)
        if displacements is None or not growth < 2.5 * stride:
            step, retries = step / 2.5, retries + 1
            continue
        solver.accept(position, displacements)
        steps.keep(solver, ctod)
        if ctod > first:
            step *= min(stride / max(growth, 1e-9), 1.6)
        else:
            # At such loads the CTOD grows no faster than the square of the movement.
            step = position * min(math.sqrt(math.exp(stride) * first / max(ctod, 1e-9)) - 1, 1.5)
        progress(min(math.log(max(ctod / first, 1)) / math.log(analysis.last_ctod / first), 1))
        if analysis.shape.type != BEND and position > _LONGEST_STRAIN * analysis.shape.width:
            break
    return steps.fields(solver)


def _elastic_limit(solver: Solver, steel: Steel) -> float:
    """A movement that leaves even the tip elastic."""
    probe = 1e-5
    solver.attempt(probe)
    return 0.9 * probe * steel.flow_stress[0] / float(np.ptp(solver.trial.principal, axis=2).max())


class _Steps:
    def __init__(self, analysis: Analysis, body: Body) -> None:
        self._analysis, self._body = analysis, body
        self._unloaded = body.in_section(body.nodes)[body.flank]
        self.ctods: list[float] = []
        self._forces: list[float] = []
        self._flanks: list[Array] = []
        self._principal: list[np.typing.NDArray[np.float32]] = []
        self._plastic: list[np.typing.NDArray[np.float32]] = []

    def ctod(self, force: float, displacements: Array) -> float:
        shape, steel, flank = self._analysis.shape, self._analysis.steel, self._flank(displacements)
        if shape.type != BEND:
            return by_tangent(self._unloaded, flank)
        forces = np.array([*self._forces[:1], self._whole(force)])
        mouths = 2 * np.array([one[0, 1] for one in (*self._flanks[:1], flank)])
        elastic = steel.youngs_modulus, steel.poissons_ratio
        return float(by_clip_gauge(shape, forces, mouths, elastic, steel.yield_strength)[-1])

    def keep(self, solver: Solver, ctod: float) -> None:
        self.ctods.append(ctod)
        self._forces.append(self._whole(solver.force))
        self._flanks.append(self._flank(solver.displacements))
        self._principal.append(np.sort(solver.state.principal, axis=2).astype(np.float32))
        self._plastic.append(solver.state.plastic_strain.astype(np.float32))

    def fields(self, solver: Solver) -> Fields:
        force, ctod, flank = map(np.array, (self._forces, self.ctods, self._flanks))
        stresses = np.array(self._principal), np.array(self._plastic)
        return Fields(force, ctod, flank, *stresses, solver.unknowns)

    def _whole(self, force: float) -> float:
        """A specimen has two rollers; the mirror image along a panel's length adds no force."""
        return force * self._body.copies / (1 if self._analysis.shape.type == BEND else 2)

    def _flank(self, displacements: Array) -> Array:
        body = self._body
        return body.in_section(body.nodes + displacements.reshape(-1, 3))[body.flank]
