"""K along the front, from the energy that is released as each part of it advances.

Each integral pairs one load with the first, which is uniform. So it is linear in that load, and a
small K keeps its sign.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline

from ..elements.bricks import BRICK, EDGE, gauss_rule, gradients
from ..trace import Array
from .elastic import LAME, ON_A_FACE, POISSON, SHEAR, Solved
from .mesh import Mesh

# The core of the tube advances as one. Outside it the advance fades, to nothing at the tube's wall.
_CORE = 0.2
# The arc next to the surface over which K is fitted, in radians, for a semicircle.
_SURFACE_ARC = 0.25


@dataclass(frozen=True)
class AlongTheFront:
    """K over √(πa), by angle and load."""

    aspect: float
    angles: Array
    factors: Array

    def at(self, angle: Array | float) -> Array:
        return np.asarray(make_interp_spline(self.angles, self.factors, k=1)(angle))

    @property
    def deepest(self) -> Array:
        # The last value is a mean over one element, of a parabola that has its top at the end.
        return np.asarray(self.factors[-1] + (self.factors[-1] - self.factors[-2]) / 6)

    @property
    def surface(self) -> Array:
        """K has no limit at a free surface. This is the end of a line fitted near it."""
        arc = (np.arange(50) + 0.5) / 50 * _SURFACE_ARC * min(self.aspect, 1)
        return np.asarray(np.polyfit(arc, self.at(arc), 1)[1])


def along_the_front(solved: Solved) -> AlongTheFront:
    mesh, stations = solved.mesh, solved.mesh.front.angles.size
    advance = _advance(mesh)
    fading = np.clip((1 - _from_the_front(mesh)) / (1 - _CORE), 0, 1)
    # Each corner station advances in turn, and its neighbours stay.
    hats = np.maximum(0, 1 - np.abs(np.arange(stations) - np.arange(0, stations, 2)[:, None]) / 2)
    by_node = np.einsum("ak,akn->an", advance * fading[:, None], _driving_forces(solved))
    released = hats[:, mesh.station] @ by_node

    on_the_front = np.flatnonzero(_from_the_front(mesh) == 0)
    in_order = on_the_front[np.argsort(mesh.station[on_the_front])]
    edges = np.arange(0, stations - 1, 2)[:, None] + np.arange(3)
    rule = gauss_rule(EDGE, 3)
    tangents = rule.slopes[..., 0] @ solved.nodes[in_order[edges]]
    sweeps = np.linalg.norm(np.cross(tangents, rule.shapes @ advance[in_order[edges]]), axis=2)
    areas = (hats[:, edges] @ rule.shapes.T) * sweeps * rule.weights
    new_area = areas.sum(axis=(1, 2))
    angles = (areas * (mesh.front.angles[edges] @ rule.shapes.T)).sum(axis=(1, 2)) / new_area

    # Each is the product of two K: that of its own load, and that of the first.
    products = released / new_area[:, None] / (1 - POISSON**2)
    shape = mesh.shape
    factors = products / np.sqrt(products[:, :1] * math.pi * shape.depth)
    return AlongTheFront(shape.depth / shape.half_length, angles, factors)


def _from_the_front(mesh: Mesh) -> Array:
    return np.asarray(np.maximum(np.abs(mesh.ahead), mesh.above))


def _advance(mesh: Mesh) -> Array:
    """How each node moves, for a unit step along the flat normal of its station."""
    step = 1e-6
    flat = step * np.insert(mesh.front.normals[mesh.station], 1, 0, axis=1)
    return (mesh.shape.bent(mesh.flat + flat) - mesh.shape.bent(mesh.flat - flat)) / (2 * step)


def _driving_forces(solved: Solved) -> Array:
    """By node, axis and load: the energy that is released as that node moves through the metal."""
    mesh, moved = solved.mesh, solved.displacements
    tube = mesh.bricks[(_from_the_front(mesh) <= 1)[mesh.bricks].all(axis=1)]
    slopes, volumes = gradients(solved.nodes[tube], gauss_rule(BRICK, 2))
    distortion = np.einsum("eain,eqaj->neqij", moved[tube], slopes, optimize=True)
    transposed = distortion.swapaxes(3, 4)
    dilation = np.einsum("neqii->neq", distortion)[..., None, None] * np.eye(3)
    stress = SHEAR * (distortion + transposed) + LAME * dilation
    energy = (stress[0] * distortion).sum(axis=(3, 4))[..., None, None] * np.eye(3)
    eshelby = transposed @ stress[0] + transposed[0] @ stress - energy
    forces = np.zeros_like(moved)
    weighted = slopes * volumes[..., None, None]
    np.add.at(forces, tube, np.einsum("neqkj,eqaj->eakn", eshelby, weighted, optimize=True))

    # The pressure on the faces does work too.
    opening = np.einsum("ean,eqak->eqkn", moved[solved.faces, 1], solved.face_gradients)
    pushed = solved.face_forces[:, :, None]
    work = opening * pushed[..., :1] + opening[..., :1] * pushed
    np.subtract.at(forces[:, ::2], solved.faces, np.einsum("qa,eqkn->eakn", ON_A_FACE.shapes, work))
    return forces
