"""The displacements of a meshed wall whose flaw's faces are pressed apart. The modulus is 1."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..elements.bricks import BRICK, FACE, FACES_OF_A_BRICK, gauss_rule, gradients
from ..elements.sparse import fastest
from ..trace import Array
from ..trace.evaluation import Mask, Rows
from .mesh import Mesh

POISSON = 0.3
SHEAR = 0.5 / (1 + POISSON)
LAME = POISSON / (1 + POISSON) / (1 - 2 * POISSON)
# By Gauss points each way. Three alone lock a thin shell, and two alone let a long face hourglass.
_BLEND = {2: 0.99, 3: 0.01}
ON_A_FACE = gauss_rule(FACE, 4)


@dataclass(frozen=True)
class Solved:
    mesh: Mesh
    nodes: Array
    # By node, axis and load.
    displacements: Array
    # The flaw's faces; the gradients in their plane; the force at each Gauss point, by load.
    faces: Rows
    face_gradients: Array
    face_forces: Array


def solve(mesh: Mesh, pressures: Array) -> Solved:
    """`pressures` are by node and load."""
    nodes = mesh.shape.bent(mesh.flat)
    faces = _faces_of_the_flaw(mesh)
    face_gradients, areas = gradients(nodes[faces][..., ::2], ON_A_FACE)
    face_forces = (ON_A_FACE.shapes @ pressures[faces]) * np.abs(areas)[..., None]
    forces = np.zeros((len(nodes), 3, pressures.shape[1]))
    np.add.at(forces[:, 1], faces, ON_A_FACE.shapes.T @ face_forces)

    free = ~_held(mesh, nodes)
    displacements = np.zeros_like(forces)
    stiffness = _stiffness(nodes, mesh.bricks, free)
    displacements[free] = fastest()(stiffness, np.asfortranarray(forces[free]))
    return Solved(mesh, nodes, displacements, faces, face_gradients, face_forces)


def _faces_of_the_flaw(mesh: Mesh) -> Rows:
    faces = mesh.bricks[:, FACES_OF_A_BRICK].reshape(-1, 8)
    on_the_flaw = (mesh.above == 0) & (mesh.ahead <= 0)
    # A wedge's side that has closed up into the front has only three nodes.
    distinct = 1 + np.count_nonzero(np.diff(np.sort(faces)), axis=1)
    return np.asarray(faces[on_the_flaw[faces].all(axis=1) & (distinct > 3)])


def _held(mesh: Mesh, nodes: Array) -> Mask:
    """By node and axis: the two planes of symmetry, and one node against drifting."""
    held = np.zeros(nodes.shape, dtype=bool)
    held[:, :2] = np.abs(nodes[:, :2]) < 1e-8
    held[(mesh.above == 0) & (mesh.ahead < 0), 1] = False
    held[np.flatnonzero(held[:, 0] & held[:, 1])[0], 2] = True
    if mesh.shape.is_endless and mesh.shape.wall != "circumferential":
        held[:, 0] = True  # plane strain
    return held


def _stiffness(nodes: Array, bricks: Rows, free: Mask) -> sparse.csr_matrix:
    """The upper triangle."""
    products = np.zeros((len(bricks), 60, 60))
    for points, share in _BLEND.items():
        slopes, volumes = gradients(nodes[bricks], gauss_rule(BRICK, points))
        if volumes.min() <= 0:
            raise ValueError("An element is inside out.")
        slopes = slopes.reshape(*volumes.shape, 60)
        products += (slopes.transpose(0, 2, 1) * (share * volumes)[:, None]) @ slopes
    by_axis = products.reshape(-1, 20, 3, 20, 3)
    terms = LAME * by_axis + SHEAR * by_axis.transpose(0, 1, 4, 3, 2)
    dot_products = np.einsum("eakbk->eab", by_axis)
    for axis in range(3):
        terms[:, :, axis, :, axis] += SHEAR * dot_products

    unknowns = np.full(free.shape, -1, dtype=np.int32)
    unknowns[free] = np.arange(np.count_nonzero(free))
    own = unknowns[bricks].reshape(-1, 60)
    rows, columns = np.broadcast_arrays(own[:, :, None], own[:, None])
    kept = (rows >= 0) & (columns >= rows)
    return sparse.csr_matrix((terms.reshape(-1, 60, 60)[kept], (rows[kept], columns[kept])))
