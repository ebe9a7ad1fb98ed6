"""The sizes of a crack at a nozzle's corner.

The `NozzleFlaw` here is a value of `component.type`.
"""

from __future__ import annotations

from ...spec.sanity import Sanity, key_symbol
from ...trace import pi
from ...worksheet.keys import OUTER_DIAMETER, THICKNESS
from ...worksheet.symbols import depth
from .. import fitting
from ..base import Size
from ..weighed.choice import SOLUTIONS
from . import sketches
from .component import NozzleFlaw
from .formulas import NOZZLE_DIAMETER, NOZZLE_THICKNESS

_DIAMETER = key_symbol(NOZZLE_DIAMETER.path)
_HAS_A_BORE = Sanity(
    "A bore inside the nozzle",
    2 * key_symbol(NOZZLE_THICKNESS.path) < _DIAMETER,
    "A wall of {} leaves no bore in a nozzle of {}.",
    "Check both: nozzle_diameter is the outer diameter.",
)
_FITS_THE_SHELL = Sanity(
    "Nozzle no larger than the shell",
    _DIAMETER <= key_symbol(OUTER_DIAMETER.path),
    "A nozzle of {} is larger than its shell of {}.",
    "Check both: outer_diameter is the shell's.",
)

NOZZLE_CORNER = NozzleFlaw(
    name="nozzle-corner",
    title="Crack at the inner corner of a nozzle",
    measured={depth: Size("a")},
    keys=(OUTER_DIAMETER, THICKNESS, NOZZLE_DIAMETER, NOZZLE_THICKNESS, SOLUTIONS),
    sanity=(fitting.HOLLOW, _HAS_A_BORE, _FITS_THE_SHELL),
    front_length=pi * depth / 2,
    draw=sketches.corner,
)
