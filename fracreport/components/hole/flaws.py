"""The sizes of cracks at a hole.

Each `HoleFlaw` here is a value of `component.type`.
"""

from __future__ import annotations

from ...spec.sanity import Sanity, key_symbol
from ...worksheet.keys import CRACK_LENGTH, THICKNESS, WIDTH
from ...worksheet.symbols import depth, length
from .. import fitting
from ..base import Size
from ..weighed.choice import SOLUTIONS
from . import sketches
from .component import HoleFlaw
from .formulas import CRACKS, HOLE_DIAMETER

_KEYS = (WIDTH, THICKNESS, HOLE_DIAMETER, CRACKS, SOLUTIONS)
_FITS = Sanity(
    "Hole and cracks inside the width",
    key_symbol(HOLE_DIAMETER.path) + 2 * key_symbol(CRACK_LENGTH.path) < key_symbol(WIDTH.path),
    "A hole of {} with a crack of {} does not fit in the middle of a width of {}.",
    "crack_length is that of one crack, from the hole's edge, and width the full width.",
)

HOLE_THROUGH = HoleFlaw(
    name="hole-through",
    title="Through crack at a hole",
    measured={length: Size("c")},
    keys=_KEYS,
    sanity=(_FITS,),
    draw=sketches.through,
)
HOLE_CORNER = HoleFlaw(
    name="hole-corner",
    title="Corner crack at a hole",
    measured={length: Size("c"), depth: Size("a")},
    keys=_KEYS,
    sanity=(_FITS, fitting.IN_THE_WALL),
    front_length=2 * (length + depth),
    breaks_to=HOLE_THROUGH,
    draw=sketches.corner,
)
