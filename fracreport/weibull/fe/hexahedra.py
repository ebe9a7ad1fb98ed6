"""The geometry of 8-node hexahedra with 8 Gauss points."""

from __future__ import annotations

import numpy as np

from ...trace.evaluation import Array, Rows

_CORNERS = np.array([(x, y, z) for z in (-1, 1) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
_FACTORS = 1 + _CORNERS[:, None] * _CORNERS / np.sqrt(3)
# By Gauss point and node.
SHAPES: Array = _FACTORS.prod(axis=2) / 8
_SLOPES = SHAPES[:, :, None] * _CORNERS / _FACTORS


def point_volumes(nodes: Array, hexes: Rows) -> Array:
    return np.asarray(np.linalg.det(_jacobians(nodes, hexes)))


def shape_gradients(nodes: Array, hexes: Rows) -> Array:
    """By element, Gauss point, node and direction."""
    return np.ascontiguousarray(_SLOPES @ np.linalg.inv(_jacobians(nodes, hexes)))


def _jacobians(nodes: Array, hexes: Rows) -> Array:
    return np.asarray(nodes[hexes].transpose(0, 2, 1)[:, None] @ _SLOPES)
