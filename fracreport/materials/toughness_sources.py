"""Which kind of toughness a spec gives."""

from __future__ import annotations

from ..spec.blocks import TOUGHNESS_MEASURES
from ..trace import Expr
from ..worksheet.sheet import Worksheet
from .measured_toughness import Measured
from .resistance.steps import Resistance
from .toughness_steps import Toughness
from .transition.charpy_steps import FromCharpy
from .transition.master_curve_steps import FromMasterCurve

_MEASURED = tuple(f"toughness.{measure}" for measure in TOUGHNESS_MEASURES)


def toughness_on(sheet: Worksheet, front_length: Expr) -> Toughness:
    """A resistance curve serves only where there is no other, since it does not show cleavage."""
    if any(map(sheet.inputs.has, Resistance.keys)) and not at_fracture(sheet):
        return Resistance(sheet, front_length)
    kinds = (
        kind for kind in (FromCharpy, FromMasterCurve) if any(map(sheet.inputs.has, kind.keys))
    )
    return next(kinds, Measured)(sheet, front_length)


def at_fracture(sheet: Worksheet) -> list[str]:
    """The keys of any toughness that is given, but for a resistance curve."""
    return list(filter(sheet.inputs.has, (*_MEASURED, *FromCharpy.keys, *FromMasterCurve.keys)))
