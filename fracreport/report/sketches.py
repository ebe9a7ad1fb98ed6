"""Dimensioned sketches of the components, which show what each key of the spec measures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from ..record import Sketch
from .drawing import FAINT, Drawing

# The section through the flaw.
_LEFT, _RIGHT, _TOP, _BOTTOM = 150, 390, 42, 98
_MIDDLE = (_LEFT + _RIGHT) / 2
# The stretches of the width that are cracked, as shares of it.
_CRACKED = {
    "centre": ((0.36, 0.64),),
    "embedded": ((0.36, 0.64),),
    "single": ((0.0, 0.22),),
    "double": ((0.0, 0.2), (0.8, 1.0)),
}


def draw(sketch: Sketch) -> str:
    board = Drawing(470, 146)
    labels: Mapping[str, str] = defaultdict(str, sketch.dimensions)
    (_specimen if sketch.type in ("compact", "bend") else _plate)(board, sketch.type, labels)
    return board.svg(sketch.title)


def _plate(board: Drawing, kind: str, labels: Mapping[str, str]) -> None:
    stretches = _CRACKED[kind.partition("-")[0]]
    _plate_under_load(board, stretches, hidden=kind == "embedded")
    board.steel(_LEFT, _TOP, _RIGHT, _BOTTOM)
    spans = [tuple(_LEFT + share * (_RIGHT - _LEFT) for share in stretch) for stretch in stretches]
    for left, right in spans:
        board.flaw(_outline(kind, left, right))
        below = 23 if kind == "embedded" else 0
        board.across(labels["crack_length"], left, right, from_y=_TOP + below, at_y=_TOP - 13)
    if kind == "embedded":
        board.upright(labels["ligament"], _TOP, _TOP + 13, from_x=_MIDDLE, at_x=spans[0][0] - 10)
        board.upright(
            labels["crack_depth"], _TOP + 13, _TOP + 33, from_x=_MIDDLE, at_x=spans[0][1] + 10
        )
    elif kind.endswith("surface"):
        deepest = _MIDDLE if kind == "centre-surface" else _LEFT
        board.upright(labels["crack_depth"], _TOP, _TOP + 24, from_x=deepest, at_x=spans[0][1] + 10)
    board.across(labels["width"], _LEFT, _RIGHT, from_y=_BOTTOM, at_y=_BOTTOM + 13)
    board.upright(labels["thickness"], _TOP, _BOTTOM, from_x=_RIGHT, at_x=_RIGHT + 12)
    board.text("Section A–A", (_MIDDLE, 141), colour=FAINT)


def _outline(kind: str, left: float, right: float) -> str:
    span = right - left
    if kind.endswith("through"):
        return f"M{left},{_TOP}H{right}V{_BOTTOM}H{left}Z"
    if kind == "embedded":
        arc = f"a{span / 2},10 0 0 0 "
        return f"M{left},{_TOP + 23}{arc}{span},0{arc}{-span},0Z"
    if kind == "centre-surface":
        return f"M{left},{_TOP}a{span / 2},24 0 0 0 {span},0Z"
    if left == _LEFT:
        return f"M{left},{_TOP}v24a{span},24 0 0 0 {span},-24Z"
    return f"M{right},{_TOP}v24a{span},24 0 0 1 {-span},-24Z"


def _plate_under_load(
    board: Drawing, stretches: tuple[tuple[float, float], ...], *, hidden: bool
) -> None:
    left, right, top, bottom, middle = 28, 98, 24, 112, 68
    board.steel(left, top, right, bottom)
    for x in range(left + 7, right, 14):
        board.arrow((x, top - 2), (x, top - 16))
        board.arrow((x, bottom + 2), (x, bottom + 16))
    board.path(f"M{left - 12},{middle}H{right + 12}", stroke=FAINT, width=0.4, dashes="6 2 1 2")
    for start, end in stretches:
        first, last = (left + share * (right - left) for share in (start, end))
        if hidden:
            board.path(f"M{first},{middle}H{last}", stroke="#b3261e", width=1.8, dashes="3 2")
        else:
            board.crack((first, middle), (last, middle))
    for x in (left - 18, right + 18):
        board.text("A", (x, middle + 3), colour=FAINT)
    board.text("Plate under load", ((left + right) / 2, 141), colour=FAINT)


def _specimen(board: Drawing, kind: str, labels: Mapping[str, str]) -> None:
    if kind == "compact":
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
    else:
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
    board.text(f"Thickness {labels['thickness']}", (right + 14, 70), anchor=0)
