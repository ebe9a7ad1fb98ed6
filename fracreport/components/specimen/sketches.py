"""Dimensioned sketches of the specimens."""

from __future__ import annotations

from collections.abc import Mapping

from ..drawing import FAINT, Drawing


def compact(labels: Mapping[str, str]) -> Drawing:
    board = Drawing()
    left, load_line, right, tip = 160, 182, 270, 228
    board.steel(left, 24, right, 116)
    for y in (46, 94):
        board.circle((load_line, y), 10)
    board.path(f"M{load_line},10V132", stroke=FAINT, width=0.4, dashes="6 2 1 2")
    for y, towards in ((46, 4), (94, 142)):
        board.arrow((load_line, y), (load_line, towards))
        board.text("P", (load_line - 8, min(towards + 8, 141)))
    board.crack((left, 70), (tip, 70))
    # Both lengths start at the load line, not at the edge.
    board.across("", load_line, tip, from_y=70, at_y=16)
    board.text(labels["crack_length"], (tip + 6, 19), anchor=0)
    board.across(labels["width"], load_line, right, from_y=116, at_y=126)
    return _with_thickness(board, labels, right)


def bend(labels: Mapping[str, str]) -> Drawing:
    board = Drawing()
    left, right = 110, 350
    middle = (left + right) / 2
    board.steel(left, 36, right, 96)
    board.arrow((middle, 10), (middle, 34))
    board.text("P", (middle - 8, 20))
    for x in (left + 12, right - 12):
        board.circle((x, 101), 5)
    board.crack((middle, 96), (middle, 66))
    board.upright(labels["crack_length"], 66, 96, from_x=middle, at_x=middle + 12)
    board.upright(labels["width"], 36, 96, from_x=left, at_x=left - 12)
    board.across(labels["span"], left + 12, right - 12, from_y=106, at_y=120)
    return _with_thickness(board, labels, right)


def _with_thickness(board: Drawing, labels: Mapping[str, str], right: float) -> Drawing:
    board.text(f"Thickness {labels['thickness']}", (right + 14, 70), anchor=0)
    return board
