"""Which kind of toughness a spec gives."""

from __future__ import annotations

from ..trace import Expr
from ..worksheet.sheet import Worksheet
from .measured_toughness import Measured
from .toughness_steps import Toughness
from .transition.charpy_steps import FromCharpy
from .transition.master_curve_steps import FromMasterCurve


def toughness_on(sheet: Worksheet, front_length: Expr) -> Toughness:
    kinds = (
        kind for kind in (FromCharpy, FromMasterCurve) if any(map(sheet.inputs.has, kind.keys))
    )
    return next(kinds, Measured)(sheet, front_length)
