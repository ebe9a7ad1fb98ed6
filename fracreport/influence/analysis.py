"""The analysis of one shape."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..trace import Array
from .domain_integral import AlongTheFront, along_the_front
from .elastic import solve
from .mesh import mesh_of
from .shapes import Shape

# That of the shipped tables.
FINENESS = 0.9


def analyse(
    shape: Shape, fineness: float = FINENESS, others: Sequence[Callable[[Array], Array]] = ()
) -> AlongTheFront:
    """Under the powers 0 to 3 of depth over a, then the shape's own stress, then any `others`,
    which are functions of depth over a."""
    mesh = mesh_of(shape, fineness)
    depth = mesh.flat[:, 2] / shape.depth
    pressures = [
        *(depth**power for power in range(4)),
        shape.own_stress(mesh.flat),
        *(stress(depth) for stress in others),
    ]
    return along_the_front(solve(mesh, np.column_stack(pressures)))
