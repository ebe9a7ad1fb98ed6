"""What acts at the flaw alone: a pressure on its faces, and the peak of stress at a notch."""

from __future__ import annotations

from dataclasses import replace

from ..spec import units
from ..spec.declarations import COMPRESSION, Load, Range
from ..spec.kinds import Quantity
from ..trace import DEFINITION, OWN_RULE, Formula, Symbol, maximum
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, depth, pressure, t

PEAK_KEY = "load.peak_scf"

peak_scf = Symbol("peak_scf", "k_pk", "", "Concentration of the peak stress, for K alone")
face_pressure = Symbol("face_pressure", "p_c", MPA, "Pressure on the flaw's faces")
greater_pressure = Symbol("p_greater", "p_cg", MPA, "Greater of the two pressures on the faces")
sigma_faces = Symbol("sigma_faces", "σ_pc", MPA, "Membrane stress from the pressure on the faces")

# Dugdale's method reads this key too, and has always taken it in units of stress.
_PRESSURE_OR_STRESS = replace(
    units.PRESSURE, rarer={**units.STRESS.spellings, **units.PRESSURE.rarer}
)
FACE_PRESSURE = Load(
    "load.face_pressure",
    Quantity(
        _PRESSURE_OR_STRESS, 0, 10_000, COMPRESSION, about="A uniform pressure on the flaw's faces."
    ),
    face_pressure,
    range=Range(
        "face_pressure_range",
        units.PRESSURE_DIFFERENCE,
        10_000,
        about="Of the pressure on the flaw's faces.",
        words=r"\bface.?pressure",
    ),
)

_greater = Formula(
    greater_pressure,
    maximum(pressure, face_pressure),
    source=OWN_RULE,
    note="The pressure in the bore acts on the faces already, and is not counted twice.",
    verified=by.GIVEN_FACE_PRESSURE,
)
_on_the_ligament = Formula(
    sigma_faces,
    face_pressure * depth / t,
    source=OWN_RULE,
    note="For collapse, its force is spread over the wall.",
    verified=by.GIVEN_FACE_PRESSURE,
)
_beyond_the_bores = replace(_on_the_ligament, body=(greater_pressure - pressure) * depth / t)
_through_the_wall = replace(_on_the_ligament, body=face_pressure, note="For collapse, all counts.")
_through_beyond_the_bores = replace(_through_the_wall, body=greater_pressure - pressure)

_any_stress = Symbol("any_stress", "σ", MPA, "Each primary stress that opens the flaw")


def _at_the_peak(stress: Symbol) -> Formula:
    peak = stress.variant("lp", "at its local peak")
    return Formula(peak, peak_scf * stress, source=DEFINITION, verified=by.PEAK_STRESS)


FOR_THE_CATALOGUE = (_at_the_peak(_any_stress),)


def work_faces(
    sheet: Worksheet, from_the_bore: Symbol | None, *, through: bool
) -> tuple[Symbol | None, Symbol | None]:
    """The pressure on the faces, and what the user's own adds to the stress for collapse."""
    if not sheet.take_if_given(face_pressure):
        return from_the_bore, None
    if from_the_bore is None:
        sheet.work(_through_the_wall if through else _on_the_ligament)
        return face_pressure, sigma_faces
    rules = (_greater, _through_beyond_the_bores if through else _beyond_the_bores)
    sheet.work(*(rule.renamed({pressure.name: from_the_bore}) for rule in rules))
    return greater_pressure, sigma_faces


def peaked(sheet: Worksheet, stress: Symbol) -> Symbol:
    """The stress times `peak_scf`, if that is on the sheet."""
    if peak_scf not in sheet:
        return stress
    step = _at_the_peak(stress)
    sheet.work(step)
    return step.symbol
