"""The sizes of specimens.

Each `SpecimenType` here is a value of `component.type`.
"""

from __future__ import annotations

from ...trace import GEOMETRY, Formula
from ...worksheet import verifications as by
from ...worksheet.keys import THICKNESS, WIDTH
from ...worksheet.symbols import a, length, t
from .. import fitting
from ..base import Size
from . import bend_specimen as bend
from . import compact_specimen as compact
from . import sketches
from .component import SpecimenType

specimen_crack = Formula(
    a.described("Crack length"), length, source=GEOMETRY, verified=by.AINSWORTH_TABLE_1
)

COMPACT = SpecimenType(
    name="compact",
    title="Compact specimen",
    measured={length: Size("a")},
    keys=(WIDTH, THICKNESS),
    sanity=(fitting.ONE_CRACK,),
    sizes=(specimen_crack,),
    k=(compact.crack_ratio, compact.pin_load_factor, compact.pin_load_k),
    shown={},
    front_length=t,
    draw=sketches.compact,
)
BEND = SpecimenType(
    name="bend",
    title="Three-point bend specimen",
    measured={length: Size("a")},
    keys=(WIDTH, THICKNESS),
    sanity=(fitting.ONE_CRACK,),
    sizes=(specimen_crack, bend.standard_span),
    k=(bend.bend_crack_ratio, bend.bend_factor, bend.bend_k),
    shown={"span": bend.S},
    front_length=t,
    draw=sketches.bend,
)
