"""Models of the bend specimen and the panels: x across the width, y along the load, z in depth."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...errors import FracreportError
from ...record.beta import Shape
from ...trace.evaluation import Array, Mask, Rows
from .hexahedra import SHAPES, point_volumes
from .plane_mesh import PlaneMesh, Resolution, plane_mesh

BEND = "bend"
PANELS = tuple(
    f"{place}-{flaw}"
    for flaw in ("through", "surface")
    for place in ("centre", "single-edge", "double-edge")
)
X, Y, Z = range(3)
SMALLEST_SIZE = 1.0  # mm of crack or ligament, which must hold the core of the mesh

_SURFACE_LAYER = 0.012  # of the thickness
_TENSILE_LIGAMENT = 0.6
_CORNER_RAY = math.radians(30)
_SHORTEST_RAY = 1.5  # mm


@dataclass(frozen=True)
class Body:
    """`held` and `driven` are degrees of freedom; the model is one of `copies` mirror images."""

    nodes: Array
    hexes: Rows
    held: Rows
    driven: Rows
    copies: int
    # The section where the CTOD is read. Its points are the last of `nodes`, and its quads the
    # upper faces of the last of `hexes`; the crack runs along the axis `along`.
    section: PlaneMesh
    along: int
    # By element and Gauss point: what may belong to the process zone.
    watched: Mask

    def in_section(self, positions: Array) -> Array:
        return positions[-len(self.section.points) :, [self.along, Y]]

    @property
    def flank(self) -> Rows:
        """Points of the section on the crack's face, from the mouth to the tip."""
        x, y = self.section.points.T
        face = np.flatnonzero((y == 0) & (x <= 0))
        return face[np.argsort(x[face])]


def body_of(shape: Shape, fine: Resolution) -> Body:
    body = (_surface_cracked if shape.type.endswith("surface") else _through_cracked)(shape, fine)
    if point_volumes(body.nodes, body.hexes).min() <= 0:
        raise FracreportError("This crack cannot be meshed. Give a β from your own analysis.")
    return body


def _through_cracked(shape: Shape, fine: Resolution) -> Body:
    bend, centre = shape.type == BEND, shape.type == "centre-through"
    mirrored = centre or shape.type == "double-edge-through"
    crack = shape.crack_length / 2 if centre else shape.crack_length
    # A panel that is the same on both sides is modelled as far as its middle.
    width, copies = (shape.width / 2, 8) if mirrored else (shape.width, 4)
    ligament = width - crack
    # Half of a specimen's span is twice its width.
    height = 2 * shape.width if bend else shape.width
    _refuse_small(crack, ligament)
    section = plane_mesh(crack, ligament, height, fine)
    depths = _layers(shape.thickness, fine.layers)
    nodes = np.vstack([np.insert(section.points, Z, z, axis=1) for z in depths])
    x, y, z = nodes.T
    hexes, end = _stacked(section, len(depths)), _at(y, y.max())
    held = [_dofs((y == 0) & (x >= 0), Y), _dofs(z == 0, Z)]
    if bend:
        held.append(_dofs((y == 0) & _at(x, ligament), X))
    elif mirrored:
        held.append(_dofs(_at(x, -crack if centre else ligament), X))
    else:
        held.append(_dofs(end & _at(x, ligament), X))
    # The zones that yield at a specimen's rollers have nothing to do with its crack.
    watched = np.hypot(x, y)[hexes] @ SHAPES.T < (_TENSILE_LIGAMENT * ligament if bend else np.inf)
    driven = _dofs(end, X if bend else Y)
    return Body(nodes, hexes, np.concatenate(held), driven, copies, section, X, watched)


def _surface_cracked(shape: Shape, fine: Resolution) -> Body:
    """The plane mesh is swept round a quarter of an ellipse, from the surface to the deepest."""
    centre, single = shape.type == "centre-surface", shape.type == "single-edge-surface"
    a, t = shape.crack_depth, shape.thickness
    c = shape.crack_length / 2 if centre else shape.crack_length
    far = shape.width if single else shape.width / 2
    _refuse_small(a, t - a, far - c)
    if c < a:
        raise FracreportError("The crack is deeper than ISO 27306 covers: c must not be below a.")
    section = plane_mesh(a, far - a, shape.width, fine)
    shares = np.linspace(0, 1, fine.sectors + 1)
    # Finer where the front meets a free surface, which a corner crack does at both ends.
    shares = shares**1.25 if centre else shares - 0.1 * np.sin(2 * np.pi * shares)
    rays = _rays(section.points[:, X], shares * np.pi / 2, a, c, far, t)
    nodes = np.vstack([np.insert(ray, Y, section.points[:, Y], axis=1) for ray in rays]).round(10)
    x, y, z = nodes.T
    end = _at(y, y.max())
    uncracked = np.tile(section.points[:, X] >= 0, len(rays))
    if centre:
        sideways = _at(x, 0)
    elif single:
        sideways = _at(x, far) & end
    else:
        sideways = _at(x, far)
    held = [_dofs((y == 0) & uncracked, Y), _dofs(sideways, X), _dofs(end & _at(z, t), Z)]
    hexes = _stacked(section, len(rays))
    watched = np.ones(hexes.shape, dtype=bool)
    copies = 2 if single else 4
    return Body(nodes, hexes, np.concatenate(held), _dofs(end, Y), copies, section, Z, watched)


def _rays(s: Array, angles: Array, a: float, c: float, far: float, t: float) -> list[Array]:
    """For each angle, x and z of the points that lie `s` ahead of the front in the plane mesh."""
    corner = angles[np.abs(angles - _CORNER_RAY).argmin()]
    # With a²/c each ray is normal to the front; a slender crack has no room for that at its end.
    inset = min(max(a**2 / c, min(a, _SHORTEST_RAY)), 0.9 * c)
    turning = 0.375 * min(t - a, far - c)
    rays = []
    for angle in angles:
        front = np.array([c * math.cos(angle), a * math.sin(angle)])
        inward = np.array([(c - inset) * math.cos(angle), 0]) - front
        share = min((np.pi / 2 - angle) / (np.pi / 2 - corner), 1)
        x = far if angle <= corner else front[0] + (far - c * math.cos(corner)) * share**3
        outward = np.array([x, t * min(angle / corner, 1)]) - front
        inside, outside = math.hypot(*inward), math.hypot(*outward)
        behind = _stretched(np.maximum(-s, 0), inside)[:, None]
        ahead = _stretched(np.maximum(s, 0), outside)[:, None]
        turned = ahead / (ahead + turning) * (outside + turning) / outside
        heading = turned * outward / outside - (1 - turned) * inward / inside
        rays.append(front + behind * inward / inside + ahead * heading)
    return rays


def _stretched(distances: Array, length: float) -> Array:
    """Unchanged near the front, and ending at `length`."""
    return np.asarray(distances / (1 + distances * (1 / length - 1 / distances.max())))


def _layers(thickness: float, count: int) -> Array:
    """From the surface, where they are thinnest, to mid-thickness at z = 0."""
    growths = np.linspace(1, 50, 4901)[:, None] ** np.arange(count)
    best = growths[np.abs(growths.sum(axis=1) * _SURFACE_LAYER - 0.5).argmin()]
    return np.asarray(np.r_[-np.cumsum(best[::-1])[::-1] / best.sum(), 0] * thickness / 2)


def _stacked(section: PlaneMesh, sheets: int) -> Rows:
    quads, count = section.quads, len(section.points)
    return np.vstack([np.hstack([quads, quads + count]) + k * count for k in range(sheets - 1)])


def _at(coordinates: Array, value: float) -> Mask:
    return np.asarray(np.abs(coordinates - value) < 1e-7)


def _dofs(nodes: Mask, axis: int) -> Rows:
    return 3 * np.flatnonzero(nodes) + axis


def _refuse_small(*sizes: float) -> None:
    if min(sizes) < SMALLEST_SIZE:
        raise FracreportError(
            f"The mesh needs a crack and ligaments of at least {SMALLEST_SIZE:g} mm. "
            "Give a β from your own analysis."
        )
