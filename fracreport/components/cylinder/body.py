"""The loads of a cylinder, and the keys that it declares for itself."""

from __future__ import annotations

from ...spec import units
from ...spec.declarations import Key, Load, Range
from ...spec.kinds import Quantity, flag
from ...trace import Symbol
from ...worksheet.keys import BENDING_STRESS, FORCE, MEMBRANE_STRESS, PRESSURE
from ..base import Body
from ..local_loads import FACE_PRESSURE

END_CAPS = Key(
    "component.end_caps",
    flag("Whether pressure pulls on the ends of a cylinder; true if not given."),
)
BULGING = Key(
    "component.bulging",
    flag("False leaves it out of K for an axial surface flaw inside a cylinder."),
)

moment = Symbol("moment", "M_g", "N·mm", "Bending moment on the cylinder")
MOMENT = Load(
    "load.moment",
    Quantity(
        units.MOMENT,
        0,
        1e15,
        "Give its size: the flaw is taken to lie where it pulls hardest.",
        about="The bending moment on a cylinder as a whole.",
    ),
    moment,
    usual=True,
    range=Range(
        "moment_range", units.MOMENT, 1e15, about="Of the moment on a cylinder.", words="moment"
    ),
)

CYLINDER = Body(
    name="cylinder",
    loads=(PRESSURE, FORCE, MOMENT, MEMBRANE_STRESS, BENDING_STRESS, FACE_PRESSURE),
    curved=True,
    rank=2,
)
