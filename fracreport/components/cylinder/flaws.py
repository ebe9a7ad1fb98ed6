"""The sizes of flaws in cylinders.

Each `CylinderFlaw` here is a value of `component.type`.
"""

from __future__ import annotations

from ...trace import GEOMETRY, Formula
from ...worksheet import verifications as by
from ...worksheet.keys import (
    K_PER_STRESS,
    LIGAMENT,
    OUTER_DIAMETER,
    REFERENCE_STRESS,
    SIDE,
    THICKNESS,
)
from ...worksheet.symbols import c, depth, length
from .. import fitting
from ..base import Size
from ..plate.flaws import about_its_centre, flaw_depth, half_height
from ..plate.fronts import Long
from ..weighed.choice import SOLUTIONS
from . import fronts, limit_stress, sketches
from . import reference_stress as collapse
from .body import BULGING, END_CAPS
from .component import Collapse, CylinderFlaw

_KEYS = (OUTER_DIAMETER, THICKNESS, END_CAPS, SOLUTIONS, K_PER_STRESS)
_PART_WALL = (fitting.HOLLOW, fitting.IN_THE_WALL)

half_length = Formula(
    c.described("Half-length of the flaw"), length / 2, source=GEOMETRY, verified=by.PIPE_FFSEVAL
)

AXIAL_THROUGH = CylinderFlaw(
    name="axial-through",
    title="Axial through crack in a cylinder",
    axial=True,
    measured={length: Size("c", tips=2)},
    keys=_KEYS,
    sanity=(fitting.HOLLOW,),
    sizes=(half_length,),
    front=lambda sheet: fronts.AXIAL_THROUGH,
    collapse=Collapse(collapse.AXIAL_THROUGH),
    limit_stress=Collapse(limit_stress.AXIAL_THROUGH),
    draw=sketches.axial(sketches.THROUGH),
)
AXIAL_SURFACE = CylinderFlaw(
    name="axial-surface",
    title="Axial surface flaw in a cylinder",
    axial=True,
    measured={length: Size("c", tips=2), depth: Size("a")},
    keys=(*_KEYS, SIDE, BULGING, REFERENCE_STRESS),
    sanity=_PART_WALL,
    sizes=(flaw_depth, half_length),
    front=fronts.of_axial_surface,
    collapse=Collapse(collapse.AXIAL_SURFACE),
    limit_stress=Collapse(limit_stress.AXIAL_SURFACE, limit_stress.AXIAL_SURFACE_AS_A_WHOLE),
    front_length=length,
    breaks_to=AXIAL_THROUGH,
    draw=sketches.axial(sketches.SURFACE),
)
AXIAL_EMBEDDED = CylinderFlaw(
    name="axial-embedded",
    title="Axial embedded flaw in a cylinder",
    axial=True,
    measured={length: Size("c", tips=2), depth: Size("a", tips=2)},
    keys=(*_KEYS, SIDE, LIGAMENT),
    sanity=(*_PART_WALL, fitting.NEARER_LIGAMENT),
    sizes=(half_height, half_length),
    front=lambda sheet: fronts.EMBEDDED,
    collapse=Collapse(collapse.EMBEDDED),
    grows=about_its_centre,
    opens_to=AXIAL_SURFACE,
    front_length=2 * length,
    draw=sketches.axial(sketches.EMBEDDED),
)
AXIAL_LONG = CylinderFlaw(
    name="axial-long",
    title="Long axial surface flaw in a cylinder",
    axial=True,
    measured={depth: Size("a")},
    keys=(*_KEYS, SIDE),
    sanity=_PART_WALL,
    sizes=(flaw_depth,),
    front=fronts.of_axial_long,
    collapse=Collapse(collapse.AXIAL_LONG),
    limit_stress=Collapse(limit_stress.AXIAL_LONG),
    draw=sketches.axial(sketches.ENDLESS),
)
CIRCUMFERENTIAL_THROUGH = CylinderFlaw(
    name="circumferential-through",
    title="Circumferential through crack in a cylinder",
    axial=False,
    measured={length: Size("c", tips=2)},
    keys=(*_KEYS, REFERENCE_STRESS),
    sanity=(fitting.HOLLOW, fitting.WITHIN_THE_GIRTH),
    sizes=(half_length,),
    front=lambda sheet: fronts.CIRCUMFERENTIAL_THROUGH,
    collapse=Collapse(collapse.CIRCUMFERENTIAL_THROUGH, collapse.NET_SECTION_OF_THROUGH_CRACK),
    draw=sketches.circumferential(sketches.THROUGH),
)
CIRCUMFERENTIAL_SURFACE = CylinderFlaw(
    name="circumferential-surface",
    title="Circumferential surface flaw in a cylinder",
    axial=False,
    measured={length: Size("c", tips=2), depth: Size("a")},
    keys=(*_KEYS, SIDE, REFERENCE_STRESS),
    sanity=(*_PART_WALL, fitting.WITHIN_THE_GIRTH),
    sizes=(flaw_depth, half_length),
    front=fronts.of_circumferential_surface,
    collapse=Collapse(collapse.CIRCUMFERENTIAL_SURFACE, collapse.NET_SECTION_OF_SURFACE_FLAW),
    limit_stress=Collapse(
        limit_stress.CIRCUMFERENTIAL_SURFACE, limit_stress.NET_SECTION_OF_SURFACE_FLAW
    ),
    front_length=length,
    breaks_to=CIRCUMFERENTIAL_THROUGH,
    draw=sketches.circumferential(sketches.SURFACE),
)
CIRCUMFERENTIAL_EMBEDDED = CylinderFlaw(
    name="circumferential-embedded",
    title="Circumferential embedded flaw in a cylinder",
    axial=False,
    measured={length: Size("c", tips=2), depth: Size("a", tips=2)},
    keys=(*_KEYS, SIDE, LIGAMENT),
    sanity=(*_PART_WALL, fitting.WITHIN_THE_GIRTH, fitting.NEARER_LIGAMENT),
    sizes=(half_height, half_length),
    front=lambda sheet: fronts.EMBEDDED,
    collapse=Collapse(collapse.EMBEDDED),
    grows=about_its_centre,
    opens_to=CIRCUMFERENTIAL_SURFACE,
    front_length=2 * length,
    draw=sketches.circumferential(sketches.EMBEDDED),
)
CIRCUMFERENTIAL_ALL_ROUND = CylinderFlaw(
    name="circumferential-all-round",
    title="Surface flaw all round a cylinder",
    axial=False,
    measured={depth: Size("a")},
    keys=(*_KEYS, SIDE, REFERENCE_STRESS),
    sanity=_PART_WALL,
    sizes=(flaw_depth,),
    front=lambda sheet: Long(),
    collapse=Collapse(collapse.ALL_ROUND, collapse.NET_SECTION_ALL_ROUND),
    limit_stress=Collapse(limit_stress.ALL_ROUND, limit_stress.NET_SECTION_ALL_ROUND),
    draw=sketches.circumferential(sketches.ENDLESS),
)
