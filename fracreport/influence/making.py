"""Making the rows of the tables, on every core."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import cast

from ..coefficients.files import DEEPEST, FLANKS, LOADS, PLATE, SURFACE, Node, Row
from ..elements.workers import analysed_side_by_side
from .analysis import analyse
from .domain_integral import AlongTheFront
from .shapes import Shape, Wall

# So shallow a flaw in a plate is one in a half-space, to a part in ten thousand.
_HALF_SPACE = 0.005
# Of the angle that a flaw may span round a shell. A longer one is analysed at this length.
_MOST_HALF_ANGLE = 0.8 * math.pi


def shape_of(family: str, node: Node) -> Shape:
    depth = node.depth or _HALF_SPACE
    half_length = depth / node.aspect if node.aspect else math.inf
    if family == PLATE:
        return Shape("plate", depth, half_length)
    wall, side = family.split("-")
    bore, inside = float(node.bore), side == "inside"
    if wall != "axial" and node.aspect:
        half_length = min(half_length, _MOST_HALF_ANGLE * (bore if inside else bore + 1))
    return Shape(cast(Wall, wall), depth, half_length, bore, inside)


def row_from(front: AlongTheFront) -> Row:
    points = {DEEPEST: front.deepest}
    if front.aspect > 0:
        points[SURFACE] = front.surface
        points |= {name: front.at(math.radians(angle)) for name, angle in FLANKS.items()}
    return {
        f"{point}_{load}": float(factors[index])
        for point, factors in points.items()
        for index, load in enumerate(LOADS)
    }


def rows_of(wanted: Sequence[tuple[str, Node]]) -> Iterator[tuple[str, Node, Row]]:
    fronts = analysed_side_by_side(analyse, [shape_of(*one) for one in wanted])
    for (family, node), front in zip(wanted, fronts, strict=True):
        yield family, node, row_from(front)
