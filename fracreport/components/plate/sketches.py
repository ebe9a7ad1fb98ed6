"""Dimensioned sketches of flaws in a plate, which show what each key of the spec measures."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ..drawing import FAINT, FLAW, Drawing

Labels = Mapping[str, str]
Draw = Callable[[Labels], Drawing]
# The stretches of the width that are cracked, as shares of it.
Stretches = tuple[tuple[float, float], ...]

CENTRE, ONE_EDGE, BOTH_EDGES = ((0.36, 0.64),), ((0.0, 0.22),), ((0.0, 0.2), (0.8, 1.0))

# The section through the flaw.
LEFT, RIGHT, TOP, BOTTOM = 150, 390, 42, 98
MIDDLE = (LEFT + RIGHT) / 2


def through(stretches: Stretches) -> Draw:
    def outline(left: float, right: float) -> str:
        return f"M{left},{TOP}H{right}V{BOTTOM}H{left}Z"

    return lambda labels: finished(_section(labels, stretches, outline), labels)


def surface(labels: Labels) -> Drawing:
    def outline(left: float, right: float) -> str:
        return f"M{left},{TOP}a{(right - left) / 2},24 0 0 0 {right - left},0Z"

    return _with_depth(_section(labels, CENTRE, outline), labels, MIDDLE, CENTRE)


def corners(stretches: Stretches) -> Draw:
    def outline(left: float, right: float) -> str:
        span = right - left
        if left == LEFT:
            return f"M{left},{TOP}v24a{span},24 0 0 0 {span},-24Z"
        return f"M{right},{TOP}v24a{span},24 0 0 1 {-span},-24Z"

    return lambda labels: _with_depth(_section(labels, stretches, outline), labels, LEFT, stretches)


def embedded(labels: Labels) -> Drawing:
    def outline(left: float, right: float) -> str:
        arc = f"a{(right - left) / 2},10 0 0 0 "
        return f"M{left},{TOP + 23}{arc}{right - left},0{arc}{left - right},0Z"

    board = _section(labels, CENTRE, outline, below=23)
    left, right = map(_across, CENTRE[0])
    board.upright(labels["ligament"], TOP, TOP + 13, from_x=MIDDLE, at_x=left - 10)
    board.upright(labels["crack_depth"], TOP + 13, TOP + 33, from_x=MIDDLE, at_x=right + 10)
    return finished(board, labels)


def long_surface(labels: Labels) -> Drawing:
    board = Drawing()
    plate_under_load(board, ((0.0, 1.0),), hidden=False)
    board.steel(LEFT, TOP, RIGHT, BOTTOM)
    board.flaw(f"M{LEFT},{TOP}H{RIGHT}v20H{LEFT}Z")
    board.upright(labels["crack_depth"], TOP, TOP + 20, from_x=MIDDLE - 40, at_x=MIDDLE - 34)
    return finished(board, labels)


def _across(share: float) -> float:
    return LEFT + share * (RIGHT - LEFT)


def _section(
    labels: Labels, stretches: Stretches, outline: Callable[[float, float], str], below: int = 0
) -> Drawing:
    board = Drawing()
    plate_under_load(board, stretches, hidden=below > 0)
    board.steel(LEFT, TOP, RIGHT, BOTTOM)
    for left, right in (map(_across, stretch) for stretch in stretches):
        board.flaw(outline(left, right))
        board.across(labels["crack_length"], left, right, from_y=TOP + below, at_y=TOP - 13)
    return board


def _with_depth(board: Drawing, labels: Labels, deepest: float, stretches: Stretches) -> Drawing:
    beside = _across(stretches[0][1]) + 10
    board.upright(labels["crack_depth"], TOP, TOP + 24, from_x=deepest, at_x=beside)
    return finished(board, labels)


def finished(board: Drawing, labels: Labels) -> Drawing:
    if labels["width"]:
        board.across(labels["width"], LEFT, RIGHT, from_y=BOTTOM, at_y=BOTTOM + 13)
    board.upright(labels["thickness"], TOP, BOTTOM, from_x=RIGHT, at_x=RIGHT + 12)
    board.text("Section A–A", (MIDDLE, 141), colour=FAINT)
    return board


def plate_under_load(board: Drawing, stretches: Stretches, *, hidden: bool) -> None:
    left, right, top, bottom, middle = 28, 98, 24, 112, 68
    board.steel(left, top, right, bottom)
    for x in range(left + 7, right, 14):
        board.arrow((x, top - 2), (x, top - 16))
        board.arrow((x, bottom + 2), (x, bottom + 16))
    board.path(f"M{left - 12},{middle}H{right + 12}", stroke=FAINT, width=0.4, dashes="6 2 1 2")
    for start, end in stretches:
        first, last = (left + share * (right - left) for share in (start, end))
        if hidden:
            board.path(f"M{first},{middle}H{last}", stroke=FLAW, width=1.8, dashes="3 2")
        else:
            board.crack((first, middle), (last, middle))
    for x in (left - 18, right + 18):
        board.text("A", (x, middle + 3), colour=FAINT)
    board.text("Plate under load", ((left + right) / 2, 141), colour=FAINT)
