"""Dimensioned sketches of flaws in a cylinder: the pipe, and its wall cut through the flaw."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ..drawing import FAINT, FLAW, STEEL, Coordinates, Drawing

Labels = Mapping[str, str]
Draw = Callable[[Labels], Drawing]

# The section, with the outside at the top.
MIDDLE, _HALF_WIDTH, _TOP, _WALL = 282, 116, 36, 50
_HALF_LENGTH, _STEPS = 31, 24
_OUTER_RADIUS = 480


@dataclass(frozen=True)
class Shape:
    """Between two depths from its own surface. Without `rounded` ends it has straight ones."""

    near: float
    far: float
    rounded: bool = True
    half_length: float = _HALF_LENGTH

    def outline(self) -> list[Coordinates]:
        """Distances along the wall, and depths."""
        turns = [math.pi * step / _STEPS for step in range(_STEPS + 1)]
        along = [self.half_length * math.cos(turn) for turn in turns]
        if not self.rounded:
            return [*((s, self.near) for s in along), *((-s, self.far) for s in along)]
        centre = (self.near + self.far) / 2 if self.near else 0
        return [
            (side * s, centre + (edge - centre) * math.sin(turn))
            for side, edge in ((1, self.near), (-1, self.far))
            for s, turn in zip(along, turns, strict=True)
        ]


SURFACE, EMBEDDED = Shape(0, 22), Shape(11, 29)
THROUGH = Shape(0, _WALL, rounded=False)
ENDLESS = Shape(0, 20, rounded=False, half_length=_HALF_WIDTH)


def axial(shape: Shape) -> Draw:
    def draw(labels: Labels) -> Drawing:
        reach = 40 if shape is ENDLESS else 15
        board = _pipe(labels, shape, (66 - reach, 58), (66 + reach, 58))
        section(board, labels, shape, lambda along, depth: (MIDDLE + along, _TOP + depth))
        board.text("Section along the cylinder", (MIDDLE, 141), colour=FAINT)
        return board

    return draw


def on_the_arc(along: float, depth: float) -> Coordinates:
    turn, radius = along / _OUTER_RADIUS, _OUTER_RADIUS - depth
    return MIDDLE + radius * math.sin(turn), _TOP + _OUTER_RADIUS - radius * math.cos(turn)


def circumferential(shape: Shape) -> Draw:
    def draw(labels: Labels) -> Drawing:
        reach = 26 if shape is ENDLESS else 12
        board = _pipe(labels, shape, (72, 66 - reach), (72, 66 + reach))
        section(board, labels, shape, on_the_arc)
        board.text("Section across the cylinder", (MIDDLE, 141), colour=FAINT)
        return board

    return draw


def _is_inside(labels: Labels) -> bool:
    return "inside" in labels["side"]


def _pipe(labels: Labels, shape: Shape, start: Coordinates, end: Coordinates) -> Drawing:
    board, left, right, top, bottom = Drawing(), 22, 122, 40, 92
    board.path(f"M{left},{top}H{right}V{bottom}H{left}a9,26 0 0 1 0,-52Z", fill=STEEL)
    board.path(f"M{right},{top}a9,26 0 0 0 0,52a9,26 0 0 0 0,-52Z", fill=STEEL)
    board.path(f"M{right},{top + 4}a6.5,22 0 0 0 0,44a6.5,22 0 0 0 0,-44Z", fill="#fff")
    board.path(f"M{left - 16},66H{right + 16}", stroke=FAINT, width=0.4, dashes="6 2 1 2")
    hidden = _is_inside(labels) or shape.near > 0
    dashes = "3 2" if hidden else ""
    board.path(f"M{start[0]},{start[1]}L{end[0]},{end[1]}", stroke=FLAW, width=1.8, dashes=dashes)
    board.upright("", top, bottom, from_x=right + 6, at_x=right + 20)
    board.text(labels["outer_diameter"], (right + 24, top - 7), anchor=1)
    board.text("Cylinder", ((left + right) / 2, 141), colour=FAINT)
    return board


def section(
    board: Drawing, labels: Labels, shape: Shape, place: Callable[[float, float], Coordinates]
) -> None:
    inside = _is_inside(labels)

    def at(along: float, depth: float) -> Coordinates:
        return place(along, _WALL - depth if inside else depth)

    def closed(outline: list[Coordinates]) -> str:
        return "M" + "L".join("{:.2f},{:.2f}".format(*at(*one)) for one in outline) + "Z"

    board.path(
        closed(Shape(0, _WALL, rounded=False, half_length=_HALF_WIDTH).outline()), fill=STEEL
    )
    board.flaw(closed(shape.outline()))
    if labels["crack_length"]:
        ends = (shape.near + shape.far) / 2 if shape.near else 0
        (left, level), (right, _) = at(-shape.half_length, ends), at(shape.half_length, ends)
        beyond = at(0, 0)[1] + (20 if inside else -12)
        board.across(labels["crack_length"], left, right, from_y=level, at_y=beyond)
    for key, depths, side in (
        ("crack_depth", (shape.near, shape.far), 1),
        ("ligament", (0, shape.near), -1),
    ):
        if labels[key] and depths[1] > depths[0]:
            top, bottom = sorted(at(0, depth)[1] for depth in depths)
            beside = 6 if shape is ENDLESS else _HALF_LENGTH + 6
            board.upright(labels[key], top, bottom, from_x=MIDDLE, at_x=MIDDLE + side * beside)
    (edge, top), (_, bottom) = place(_HALF_WIDTH, 0), place(_HALF_WIDTH, _WALL)
    board.path(f"M{edge + 4},{top}h11", stroke=FAINT, width=0.4)
    board.upright("", top, bottom, from_x=place(_HALF_WIDTH, _WALL)[0], at_x=edge + 12)
    board.text(labels["thickness"], (edge + 17, (top + bottom) / 2 + 3), anchor=0)
    for word, depth in (("Outside", -7), ("Inside", _WALL + 15)):
        board.text(word, place(16 - _HALF_WIDTH, depth), colour=FAINT)
    board.text(labels["side"], (425, 141), colour=FLAW)
