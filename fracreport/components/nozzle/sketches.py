"""A dimensioned sketch of a nozzle, cut along the shell, with a crack at its inner corner."""

from __future__ import annotations

from collections.abc import Mapping

from ..drawing import FAINT, STEEL, Drawing

_AXIS, _BORE, _WALL, _REACH = 235, 44, 30, 150
_TOP, _OUTSIDE, _INSIDE, _CRACK = 30, 66, 102, 16


def corner(labels: Mapping[str, str]) -> Drawing:
    board = Drawing()
    for side in (-1, 1):
        bore, neck, end = (_AXIS + side * across for across in (_BORE, _BORE + _WALL, _REACH))
        board.path(f"M{bore},{_TOP}H{neck}V{_OUTSIDE}H{end}V{_INSIDE}H{bore}Z", fill=STEEL)
    board.path(f"M{_AXIS},{_TOP - 4}V{_INSIDE + 8}", stroke=FAINT, width=0.4, dashes="6 2 1 2")
    left, right = _AXIS - _BORE - _WALL, _AXIS + _BORE
    board.flaw(f"M{right},{_INSIDE}v{-_CRACK}a{_CRACK},{_CRACK} 0 0 1 {_CRACK},{_CRACK}Z")
    board.across(labels["crack_depth"], right, right + _CRACK, from_y=_INSIDE, at_y=_INSIDE + 10)
    board.across(labels["nozzle_diameter"], left, right + _WALL, from_y=_TOP, at_y=_TOP - 12)
    middle = (_TOP + _OUTSIDE) / 2
    board.arrow((left - 14, middle), (left, middle))
    board.arrow((left + _WALL + 14, middle), (left + _WALL, middle))
    board.text(labels["nozzle_thickness"], (left - 18, middle + 3), anchor=1)
    end = _AXIS + _REACH
    board.upright(labels["thickness"], _OUTSIDE, _INSIDE, from_x=end, at_x=end + 10)
    board.text("Inside", (_AXIS - _REACH + 16, _INSIDE + 15), colour=FAINT)
    board.text("Section along the shell", (_AXIS - 30, 141), colour=FAINT)
    board.text(labels["outer_diameter"], (_AXIS + 32, 141), anchor=0)
    return board
