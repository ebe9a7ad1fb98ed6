"""The sizes of flaws in spheres.

Each `SphereFlaw` here is a value of `component.type`.
"""

from __future__ import annotations

from ...trace import GEOMETRY, Formula
from ...worksheet import verifications as by
from ...worksheet.keys import OUTER_DIAMETER, REFERENCE_STRESS, SIDE, THICKNESS
from ...worksheet.symbols import a, c, depth, length
from .. import fitting
from ..base import Size
from ..cylinder.flaws import half_length
from ..cylinder.sketches import SURFACE, THROUGH
from ..plate.flaws import flaw_depth
from ..weighed.choice import SOLUTIONS
from . import sketches
from .component import SphereFlaw

_crack_size = Formula(
    a.described("Size of the crack, for K"), c, source=GEOMETRY, verified=by.SPHERE_THROUGH
)

SPHERE_THROUGH = SphereFlaw(
    name="sphere-through",
    title="Through crack in a sphere",
    measured={length: Size("c", tips=2)},
    keys=(OUTER_DIAMETER, THICKNESS, SOLUTIONS),
    sanity=(fitting.HOLLOW,),
    sizes=(half_length, _crack_size),
    draw=sketches.with_a(THROUGH),
)
SPHERE_SURFACE = SphereFlaw(
    name="sphere-surface",
    title="Surface flaw in a sphere",
    measured={length: Size("c", tips=2), depth: Size("a")},
    keys=(OUTER_DIAMETER, THICKNESS, SOLUTIONS, SIDE, REFERENCE_STRESS),
    sanity=(fitting.HOLLOW, fitting.IN_THE_WALL),
    sizes=(flaw_depth, half_length),
    front_length=length,
    breaks_to=SPHERE_THROUGH,
    draw=sketches.with_a(SURFACE),
)
