"""Dimensioned sketches of cracks at a hole: the plate under load, and its section."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ..drawing import FAINT, FLAW, Drawing
from ..plate.sketches import BOTTOM, LEFT, MIDDLE, RIGHT, TOP, finished, plate_under_load

Labels = Mapping[str, str]

_RADIUS, _LENGTH, _DEPTH = 34, 30, 24
# The hole, in the small view of the plate.
_X, _Y, _SMALL = 63, 68, 10


def through(labels: Labels) -> Drawing:
    def outline(edge: float, side: int) -> str:
        return f"M{edge},{TOP}h{side * _LENGTH}V{BOTTOM}H{edge}Z"

    return finished(_cracked(labels, outline), labels)


def corner(labels: Labels) -> Drawing:
    def outline(edge: float, side: int) -> str:
        sweep = 0 if side > 0 else 1
        return f"M{edge},{TOP}v{_DEPTH}a{_LENGTH},{_DEPTH} 0 0 {sweep} {side * _LENGTH},{-_DEPTH}Z"

    board = _cracked(labels, outline)
    board.upright("", TOP, TOP + _DEPTH, from_x=MIDDLE + _RADIUS, at_x=MIDDLE + _RADIUS - 6)
    board.text(labels["crack_depth"], (MIDDLE + _RADIUS + 3, TOP + _DEPTH + 12), anchor=0)
    return finished(board, labels)


def _cracked(labels: Labels, outline: Callable[[float, int], str]) -> Drawing:
    board = Drawing()
    plate_under_load(board, (), hidden=False)
    board.circle((_X, _Y), _SMALL)
    board.steel(LEFT, TOP, MIDDLE - _RADIUS, BOTTOM)
    board.steel(MIDDLE + _RADIUS, TOP, RIGHT, BOTTOM)
    for level in (TOP, BOTTOM):
        board.path(f"M{MIDDLE - _RADIUS},{level}h{2 * _RADIUS}", stroke=FAINT, width=0.4)
    for side in (1,) if labels["cracks"].startswith("one") else (1, -1):
        board.flaw(outline(MIDDLE + side * _RADIUS, side))
        board.crack((_X + side * _SMALL, _Y), (_X + side * 2 * _SMALL, _Y))
    edge = MIDDLE + _RADIUS
    board.across(labels["crack_length"], edge, edge + _LENGTH, from_y=TOP, at_y=TOP - 13)
    level = BOTTOM - 8
    for end in (MIDDLE - _RADIUS, edge):
        board.arrow((MIDDLE, level), (end, level))
    board.text(labels["hole_diameter"], (MIDDLE, level - 5))
    board.text(labels["cracks"], (425, 141), colour=FLAW)
    return board
