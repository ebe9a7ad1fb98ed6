"""The loads of a plate, and the keys that it declares for itself."""

from __future__ import annotations

from ...spec.declarations import Key
from ...spec.kinds import Choice
from ...worksheet.keys import BENDING_STRESS, TENSION
from ..base import Body
from ..local_loads import FACE_PRESSURE

ENDS = Key(
    "component.ends",
    Choice(("restrained", "pinned"), about="Whether a flaw on one side can make the plate bend."),
)
BENDING = Key(
    "component.bending",
    Choice(("in-plane", "through-wall"), about="The plane of bending at a single edge crack."),
)

PLATE = Body(
    name="plate", loads=(*TENSION, BENDING_STRESS, FACE_PRESSURE), one_load=TENSION, rank=1
)
