"""The strain at the reference stress, from whichever curve the spec gives."""

from __future__ import annotations

import math

from ..mechanics import fad_curves, material
from ..mechanics.symbols import eps_L, eps_ref
from .worksheet import Worksheet

CURVE = "material.curve"


def has_plateau(sheet: Worksheet) -> bool:
    """Whether the spec says that the steel has a yield plateau."""
    return bool(sheet.setting("material.yielding") == "discontinuous")


def work_luders_strain(sheet: Worksheet) -> None:
    if sheet.given(eps_L):
        sheet.take(eps_L)
    else:
        sheet.work(
            material.estimated_luders_strain if has_plateau(sheet) else material.no_luders_strain
        )


def work_reference_strain(sheet: Worksheet) -> None:
    """The steps show only where a later one reads the strain: past a cut-off there may be none."""
    curve = sheet.inputs.value(CURVE)
    if curve is None:
        mend = "Add `curve:` under `material`, with `file`, `ramberg_osgood` or `swift`."
        sheet.inputs.missing(CURVE, mend)
        sheet.take(eps_ref, CURVE, math.nan)
    elif "ramberg_osgood" in curve:
        sheet.work(material.ramberg_osgood_strain, if_needed=True)
        if has_plateau(sheet):
            sheet.check(fad_curves.plateau_caution)
    else:
        work_luders_strain(sheet)
        sheet.work(*material.swift_fit)
        sheet.work(material.swift_strain, if_needed=True)
