"""K at each point of a front, from the stresses that open it."""

from __future__ import annotations

from dataclasses import replace

from ..trace import STATICS, Formula, Symbol
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, K, pressure, sigma_b, sigma_m
from .front import Front, Pair, Point, Stresses
from .secondary_stress import K_p, K_s
from .weld import toe
from .weld.toe_symbols import Mk, Mk_b

opening_membrane = Symbol("sigma_mo", "σ_mo", MPA, "Membrane stress that opens the crack")
opening_bending = Symbol("sigma_bo", "σ_bo", MPA, "Bending stress that opens the crack")

membrane_at_the_toe = Formula(opening_membrane, Mk * sigma_m, source=toe.SOURCE, verified=by.TOE)
bending_at_the_toe = Formula(opening_bending, Mk_b * sigma_b, source=toe.SOURCE, verified=by.TOE)
pressed_at_the_toe = Formula(
    opening_membrane,
    Mk * sigma_m + pressure,
    source=STATICS,
    note="The pressure acts on the crack's faces too.",
    verified=by.FACE_PRESSURE,
)
pressed = replace(pressed_at_the_toe, body=sigma_m + pressure, verified=by.PIPE_VALUES)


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
    sheet.work(_under(stresses, pressed))
    return Pair(opening_membrane, stresses.opening.bending)


def _at_the_toe(sheet: Worksheet, point: Point, stresses: Stresses) -> Pair:
    bent = stresses.opening.bending is not None
    toe.work_point(sheet, point, bent=bent)
    membrane = membrane_at_the_toe if stresses.on_faces is None else pressed_at_the_toe
    sheet.work(point.at(_under(stresses, membrane), Mk))
    if not bent:
        return Pair(point.of(opening_membrane))
    sheet.work(point.at(_under(stresses, bending_at_the_toe), Mk_b))
    return Pair(point.of(opening_membrane), point.of(opening_bending))


def _under(stresses: Stresses, formula: Formula) -> Formula:
    return stresses.opening.into(formula).renamed({pressure.name: stresses.on_faces or pressure})
