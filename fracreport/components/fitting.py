"""That a flaw fits inside its component, as rules on the keys of the spec."""

from __future__ import annotations

from dataclasses import replace

from ..spec.sanity import Sanity, key_symbol
from ..trace import pi

_WIDTH, _THICKNESS = key_symbol("component.width"), key_symbol("component.thickness")
_LENGTH, _DEPTH = key_symbol("component.crack_length"), key_symbol("component.crack_depth")
_LIGAMENT, _DIAMETER = key_symbol("component.ligament"), key_symbol("component.outer_diameter")

_FULL_WIDTH = "A flaw across the whole width has the type `long-surface`."

ONE_CRACK = Sanity(
    "Crack inside the width",
    _LENGTH < _WIDTH,
    "A crack of {} does not fit in a width of {}.",
    "crack_length is the whole length of one crack, and width the full width.",
)
TWO_CRACKS = replace(
    ONE_CRACK, holds=2 * _LENGTH < _WIDTH, message="Two cracks of {} do not fit in a width of {}."
)
IN_THE_WALL = Sanity(
    "Flaw inside the wall",
    _DEPTH < _THICKNESS,
    "A flaw {} deep goes through a thickness of {}.",
    "Check both, or assess it as a through crack.",
)
NEARER_LIGAMENT = Sanity(
    "Ligament to the nearer surface",
    2 * _LIGAMENT + _DEPTH <= _THICKNESS,
    "A ligament of {} is not the nearer one for a flaw {} high in a thickness of {}.",
    "Give the distance from the flaw's edge to the nearer surface.",
)
HOLLOW = Sanity(
    "A bore inside the wall",
    2 * _THICKNESS < _DIAMETER,
    "A wall of {} leaves no bore in an outer diameter of {}.",
    "Check both: outer_diameter is not the radius.",
)
WITHIN_THE_GIRTH = Sanity(
    "Crack shorter than the circumference",
    _LENGTH < pi * _DIAMETER,
    "A crack of {} goes all round an outer diameter of {}.",
    "Check both. A part-wall flaw that does has the type `circumferential-all-round`.",
)


def at_the_surface(cracks: Sanity) -> tuple[Sanity, ...]:
    return replace(cracks, mend=f"{cracks.mend} {_FULL_WIDTH}"), IN_THE_WALL
