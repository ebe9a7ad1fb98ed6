"""Dimensioned sketches of flaws in a sphere: the shell, and its wall cut through the flaw."""

from __future__ import annotations

from ..cylinder.sketches import MIDDLE, Draw, Labels, Shape, on_the_arc, section
from ..drawing import FAINT, FLAW, STEEL, Drawing

_X, _Y, _RADIUS = 72, 74, 40


def with_a(shape: Shape) -> Draw:
    def draw(labels: Labels) -> Drawing:
        board, left = Drawing(), _X - _RADIUS
        arc = f"a{_RADIUS},{_RADIUS} 0 1 0 "
        board.path(f"M{left},{_Y}{arc}{2 * _RADIUS},0{arc}{-2 * _RADIUS},0", fill=STEEL)
        equator = f"M{left},{_Y}a{_RADIUS},12 0 0 0 {2 * _RADIUS},0"
        board.path(equator, stroke=FAINT, width=0.4)
        dashes = "3 2" if "inside" in labels["side"] else ""
        board.path(f"M{_X - 13},{_Y - 14}q13,5 26,0", stroke=FLAW, width=1.8, dashes=dashes)
        board.across(labels["outer_diameter"], left, _X + _RADIUS, from_y=_Y, at_y=_Y - 49)
        board.text("Sphere", (_X, 141), colour=FAINT)
        section(board, labels, shape, on_the_arc)
        board.text("Section through the flaw", (MIDDLE, 141), colour=FAINT)
        return board

    return draw
