"""A quarter of a flawed wall in 20-node bricks: one section, swept along the front's normals.

The section has its own coordinates, `ahead` of the front and `above` the flaw's plane. Both are
within ±1 in a tube of wedges round the front. Outside that tube, each unit is one element.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from ..elements.bricks import BRICK, FACE
from ..elements.grading import graded, with_midpoints
from ..trace import Array
from ..trace.evaluation import Rows
from .shapes import Shape

_PLACES = np.array(BRICK)
# For each node of a brick, the node of the section that it is swept from.
_IN_THE_SECTION = [FACE.index(place[:2]) for place in BRICK]
_FIRST_RING = 0.08


@dataclass(frozen=True)
class Front:
    """At each station, from the surface to the deepest point, in the flaw's flat plane."""

    angles: Array
    points: Array
    normals: Array
    # Along the normal: back to the middle of the flaw, and on to the end of the swept part.
    behind: Array
    ahead: Array
    # The normals up to this station end at a block that fills the rest of the wall.
    corner: int


@dataclass(frozen=True)
class Mesh:
    shape: Shape
    front: Front
    # By node.
    flat: Array
    ahead: Array
    above: Array
    station: Rows
    bricks: Rows


def mesh_of(shape: Shape, fineness: float) -> Mesh:
    """The number of elements in each direction is about in proportion to `fineness`."""
    growth = 2.4 ** (1 / fineness)
    front = _straight_front(shape, fineness) if shape.is_endless else _ellipse(shape, fineness)
    tube = 0.5 / np.hypot(1 / front.behind, 1 / (1 - shape.depth))

    def from_the_tube(ends: Array | float) -> Array:
        elements = math.ceil(math.log(np.max(ends / tube)) / math.log(growth))
        return np.geomspace(tube, ends, 1 + elements).T

    # The true distances of the section's edges, by station.
    behind, beyond = from_the_tube(front.behind), from_the_tube(front.ahead)
    distances = np.column_stack([-behind[:, ::-1], np.zeros_like(tube), beyond])
    width, height = shape.extent()
    round_it = shape.wall in ("axial", "sphere")
    far = 1 + graded(height - 1, 1 / fineness, growth**0.6, _longest(shape, fineness, round_it))
    heights = np.column_stack(
        [np.zeros_like(tube), from_the_tube(1.0), np.tile(far, (tube.size, 1))]
    )

    in_the_tube = round(2 * fineness)
    aheads = np.r_[
        np.arange(-behind.shape[1], -1),
        np.linspace(-1, 1, 2 * in_the_tube + 1),
        np.arange(2, beyond.shape[1] + 1),
    ]
    aboves = np.r_[np.linspace(0, 1, in_the_tube + 1), np.arange(2, heights.shape[1])]
    section = np.concatenate([_tube(in_the_tube, round(4 * fineness)), _grid(aheads, aboves)])
    nodes = [_swept(section, tube.size)]
    if not shape.is_endless:
        rest = width - front.points[0, 0] - front.ahead[0]
        if rest <= 0:
            raise ValueError(f"The flaw is too long for its circumference: {shape}")
        longest = _longest(shape, fineness, shape.wall in ("circumferential", "sphere"))
        sideways = np.r_[0, graded(rest, 1 / fineness, growth**0.8, longest)]
        nodes.append(_side_block(aheads[-1], aboves, front.corner, sideways))

    ahead, above, at, aside = np.concatenate(nodes).T
    station = at.astype(np.intp)
    distance = _between_edges(distances, station, ahead + behind.shape[1])
    x, depth = (front.points[station] + distance[:, None] * front.normals[station]).T
    flat = np.column_stack([x + aside, _between_edges(heights, station, above), depth])
    # The shift keeps round numbers clear of the ties of rounding.
    _, kept, bricks = np.unique(
        np.round(flat + math.pi, 9), axis=0, return_index=True, return_inverse=True
    )
    return Mesh(
        shape, front, flat[kept], ahead[kept], above[kept], station[kept], bricks.reshape(-1, 20)
    )


def _longest(shape: Shape, fineness: float, is_curved: bool) -> float:
    return 0.3 * shape.flawed_radius / fineness if is_curved else math.inf


def _ellipse(shape: Shape, fineness: float) -> Front:
    a, c = shape.depth, shape.half_length
    # The stations crowd towards the surface, where a long flaw's front turns sharply.
    trial = np.linspace(0, 1, 4000) ** 2 * math.pi / 2
    elements = fineness * (5 * trial + 2 * np.arcsinh(trial / (0.15 * min(a / c, 1))))
    evenly = np.linspace(0, elements[-1], round(elements[-1]) + 1)
    angles = with_midpoints(np.interp(evenly, elements, trial))

    points = np.column_stack([c * np.cos(angles), a * np.sin(angles)])
    outwards = np.column_stack([a * np.cos(angles), c * np.sin(angles)])
    size = np.hypot(*outwards.T)
    normals = outwards / size[:, None]
    to_the_back = (1 - points[:, 1]) / np.maximum(normals[:, 1], 1e-12)
    on_the_back = points[:, 0] + to_the_back * normals[:, 0]
    corner = 2 * int(np.argmin(np.abs(on_the_back[::2] - (c + 1))))
    to_the_side = (on_the_back[corner] - points[:, 0]) / normals[:, 0]
    behind = size * min(a / c, c / a)
    return Front(angles, points, normals, behind, np.minimum(to_the_back, to_the_side), corner)


def _straight_front(shape: Shape, fineness: float) -> Front:
    elements = round(16 * fineness) if shape.wall == "circumferential" else 1
    along = np.linspace(1, 0, 2 * elements + 1)
    each = np.ones_like(along)
    return Front(
        angles=(1 - along) * math.pi / 2,
        points=np.column_stack([along * shape.extent()[0], each * shape.depth]),
        normals=np.outer(each, (0, 1)),
        behind=each * shape.depth,
        ahead=each * (1 - shape.depth),
        corner=0,
    )


def _tube(across: int, rings: int) -> Array:
    """By element, node and coordinate of the section. The last ring is square, to fit the grid."""
    up, along = np.linspace(0, 1, across + 1), np.linspace(1, -1, 2 * across + 1)
    square = np.array(
        [*((1, at) for at in up), *((at, 1) for at in along[1:]), *((-1, at) for at in up[-2::-1])]
    )
    circle = square / np.hypot(*square.T)[:, None]
    rims = [*(radius * circle for radius in (0, *np.geomspace(_FIRST_RING, 1, rings)[:-1])), square]
    corners = [
        (inner[spoke], outer[spoke], outer[spoke + 1], inner[spoke + 1])
        for inner, outer in pairwise(rims)
        for spoke in range(4 * across)
    ]
    elements = _with_midside_nodes(np.array(corners))
    # Nodes at the quarter points give the wedges at the tip its singular strain.
    elements[: 4 * across, [4, 6]] /= 2
    return elements


def _grid(aheads: Array, aboves: Array) -> Array:
    corners = [
        ((back, low), (front, low), (front, high), (back, high))
        for (back, front), (low, high) in product(pairwise(aheads), pairwise(aboves))
        if max(-back, front, high) > 1
    ]
    return _with_midside_nodes(np.array(corners))


def _with_midside_nodes(corners: Array) -> Array:
    return np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)


def _swept(section: Array, stations: int) -> Array:
    """A row for each node of each brick: ahead, above, its station, and no way aside."""
    nodes = np.zeros((stations // 2, len(section), 20, 4))
    nodes[..., :2] = section[:, _IN_THE_SECTION]
    nodes[..., 2] = np.arange(0, stations - 1, 2)[:, None, None] + _PLACES[:, 2]
    return nodes.reshape(-1, 4)


def _side_block(ahead: float, aboves: Array, corner: int, sideways: Array) -> Array:
    """Rows as those of `_swept`: the ends of the first normals, carried on along the wall."""
    asides, aboves = with_midpoints(sideways), with_midpoints(aboves)
    starts = product(
        range(0, asides.size - 1, 2), range(0, aboves.size - 1, 2), range(0, corner, 2)
    )
    aside, above, station = np.concatenate([_PLACES + start for start in starts]).T
    return np.column_stack([np.full(aside.size, ahead), aboves[above], station, asides[aside]])


def _between_edges(edges: Array, station: Rows, place: Array) -> Array:
    before = np.minimum(place.astype(np.intp), edges.shape[1] - 2)
    low, high = edges[station, before], edges[station, before + 1]
    return np.asarray(low + (place - before) * (high - low))
