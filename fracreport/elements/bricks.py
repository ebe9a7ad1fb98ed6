"""Bricks of 20 nodes and their faces of 8: the order of nodes, and the shape functions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from ..trace import Array

# Each node's place in its element, in half steps from one corner.
Places = tuple[tuple[int, ...], ...]

_CORNERS = ((0, 0), (2, 0), (2, 2), (0, 2))
_SIDES = ((1, 0), (2, 1), (1, 2), (0, 1))
EDGE: Places = ((0,), (1,), (2,))
FACE: Places = (*_CORNERS, *_SIDES)
# In CalculiX's order.
BRICK: Places = (
    *((*at, level) for level in (0, 2) for at in _CORNERS),
    *((*at, level) for level in (0, 2) for at in _SIDES),
    *((*at, 1) for at in _CORNERS),
)
# The nodes of each of a brick's six faces, in the order of `FACE`.
FACES_OF_A_BRICK = tuple(
    tuple(BRICK.index((*at[:axis], end, *at[axis:])) for at in FACE)
    for axis in range(3)
    for end in (0, 2)
)


@dataclass(frozen=True)
class GaussRule:
    """By point and node; `slopes` also by the element's own axis."""

    shapes: Array
    slopes: Array
    weights: Array


@cache
def gauss_rule(element: Places, points_each_way: int) -> GaussRule:
    nodes = np.array(element) - 1.0
    axes = nodes.shape[1]
    # A serendipity element has the terms in which at most one coordinate is squared.
    powers = np.array([term for term in product(range(3), repeat=axes) if term.count(2) < 2])
    along, weights = np.polynomial.legendre.leggauss(points_each_way)
    points = np.array(list(product(along, repeat=axes)))

    def terms(at: Array, exponents: Array) -> Array:
        return np.asarray((at[:, None] ** exponents).prod(axis=2))

    to_nodes = np.linalg.inv(terms(nodes, powers))
    slopes = [
        powers[:, axis] * terms(points, np.maximum(powers - step, 0)) @ to_nodes
        for axis, step in enumerate(np.eye(axes))
    ]
    return GaussRule(
        terms(points, powers) @ to_nodes,
        np.stack(slopes, axis=2),
        np.array(list(product(weights, repeat=axes))).prod(axis=1),
    )


def gradients(nodes: Array, rule: GaussRule) -> tuple[Array, Array]:
    """From coordinates by element and node: the shape functions' gradients by element, point, node
    and axis, and each point's volume or area, which is negative in an element that is inside out.
    """
    jacobians = nodes.transpose(0, 2, 1)[:, None] @ rule.slopes
    return rule.slopes @ np.linalg.inv(jacobians), np.linalg.det(jacobians) * rule.weights
