"""K at each point of a front, from the stresses that open it."""

from __future__ import annotations

from ..trace import STATICS, Expr, Formula, Symbol
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, K, sigma_m
from .front import Front, Pair, Point, Stresses
from .secondary_stress import K_p, K_s
from .weld import toe

opening_membrane = Symbol("sigma_mo", "σ_mo", MPA, "Membrane stress that opens the crack")
opening_bending = Symbol("sigma_bo", "σ_bo", MPA, "Bending stress that opens the crack")


def work_intensity(
    sheet: Worksheet,
    front: Front,
    stresses: Stresses,
    secondary: Symbol | None,
    *,
    deepest_only: bool,
) -> list[Point]:
    """With a `secondary` stress, K_p and K_s. That takes no factor for a weld's toe."""
    bent = stresses.opening.bending is not None
    front.work_common(sheet)
    primary = front.work_primary(sheet, stresses)
    points = front.points(deepest_only=deepest_only)
    at_toe = toe.work_common(sheet, points, bent=bent)
    everywhere = None if at_toe else with_face_pressure(sheet, stresses)
    for point in points:
        local = front.work_point(sheet, point, bent=bent)
        here = (everywhere or _at_the_toe(sheet, point, stresses)).into(primary)
        if secondary is None:
            sheet.work(point.at(here, *local))
        else:
            from_secondary = front.k_in_tension.renamed({K.name: K_s, sigma_m.name: secondary})
            sheet.work(point.at(here.renamed({K.name: K_p}), *local))
            sheet.work(point.at(from_secondary, *local))
    return points


def with_face_pressure(sheet: Worksheet, stresses: Stresses) -> Pair:
    if stresses.on_faces is None:
        return stresses.opening
    sheet.work(_opening(opening_membrane, stresses.opening.membrane, stresses))
    return Pair(opening_membrane, stresses.opening.bending)


def _at_the_toe(sheet: Worksheet, point: Point, stresses: Stresses) -> Pair:
    given, membrane = stresses.opening, point.of(opening_membrane)
    for_membrane, for_bending = toe.work_point(sheet, point, bent=given.bending is not None)
    sheet.work(_opening(membrane, for_membrane * given.membrane, stresses))
    if given.bending is None:
        return Pair(membrane)
    bending = point.of(opening_bending)
    sheet.work(Formula(bending, for_bending * given.bending, source=toe.SOURCE))
    return Pair(membrane, bending)


def _opening(symbol: Symbol, stress: Expr, stresses: Stresses) -> Formula:
    if stresses.on_faces is None:
        return Formula(symbol, stress, source=toe.SOURCE)
    note = "The pressure acts on the crack's faces too."
    return Formula(symbol, stress + stresses.on_faces, source=STATICS, note=note)
