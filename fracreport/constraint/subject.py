"""The panel, specimen and flow curve that a spec gives to a finite-element analysis."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..components.base import type_among
from ..components.plate.loading import ENDS_KEY
from ..components.specimen.flaws import BEND
from ..errors import quoted
from ..materials import stress_strain
from ..materials.strain_steps import CURVE, work_luders_strain
from ..record.beta import Shape, Steel, Subject
from ..spec.constraint.computed_beta import ComputedRatios
from ..spec.inputs import Inputs, RefusedError
from ..tensile import TensileTest
from ..tensile.properties import Swift
from ..trace import DEFINITION, Array, Formula, Origin, Symbol
from ..trace.evaluation import Rows
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import B, E, R_m, W, a_0, depth, e_T, eps_L, length, nu, sigma_Y, t
from . import formulas as iso

_DECIDING = (sigma_Y, R_m, E, nu, eps_L, e_T, B, a_0, W, t, length, depth)
_SAME = 1e-6

_STRAINS = np.geomspace(2e-4, 10, 60)

stated_plateau = Formula(iso.plateau, eps_L, source=DEFINITION)


def subject_of(inputs: Inputs) -> Subject:
    """Of the first case. What is lacking goes to the refusals, and stops the procedure."""
    sheet, known = Worksheet(inputs), _refused(inputs)
    flaw = type_among(
        sheet, iso.PANELS, "The analysis has no model of this.", "Use one of: {known}."
    )
    if not flaw.symmetric and inputs.value(ENDS_KEY) == "pinned":
        message = "The analysis holds the panel's ends straight. Bending would raise β."
        inputs.refuse((ENDS_KEY,), message, "Give a β from your own analysis.")

    def first(symbol: Symbol) -> float:
        sheet.need(symbol)
        return float(sheet[symbol][0])

    panel = Shape(flaw.name, *map(first, (W, t, *flaw.measured)))
    thickness = first(B) if sheet.given(B) else panel.thickness
    crack = first(a_0) if sheet.given(a_0) else thickness
    elastic = first(E), first(nu), first(sigma_Y)
    strain, stress = _flow_curve(sheet)
    if _refused(inputs) > known or not np.isfinite([*elastic, *stress]).all():
        raise RefusedError
    steel = Steel(*elastic, tuple(strain.tolist()), tuple(stress.tolist()))
    return Subject(panel, Shape(BEND.name, 2 * crack, thickness, crack), steel)


def kinds_of_case(inputs: Inputs) -> Rows:
    """The first case of each set that shares one subject."""
    numbers = np.broadcast_arrays(*(inputs.numbers(INPUT_KEYS[symbol]) for symbol in _DECIDING))
    return np.unique(np.nan_to_num(np.array(numbers).T, nan=-1), axis=0, return_index=True)[1]


def refuse_other_subject(inputs: Inputs, key: str, ratios: ComputedRatios) -> None:
    if len(kinds_of_case(inputs)) > 1:
        message = "This β holds for one crack and one steel, but the cases differ in them."
        inputs.refuse((key,), message, "Make one assessment for each, with its own β.")
        return
    if unlike := list(_differences(subject_of(inputs), ratios.record.subject)):
        inputs.refuse(
            (key,),
            f"{quoted(ratios.name)} was made for something else: {'; '.join(unlike)}.",
            "Run `fracreport beta` on this spec.",
        )


def work_plateau(sheet: Worksheet) -> None:
    """The plateau of the curve that is analysed: that of a measured one, whatever is stated."""
    file = sheet.inputs.entry(f"{CURVE}.file")
    if file is None or file.faulty:
        work_luders_strain(sheet)
        sheet.work(stated_plateau)
    else:
        origin = Origin("plateau", "measured: plateau", file.typed)
        sheet.give(iso.plateau, file.value.test.luders_strain, lambda row: origin)


def _differences(ours: Subject, theirs: Subject) -> Iterator[str]:
    """By value and not by hash, since a unit's conversion may change a last digit."""
    for part in ("panel", "specimen", "steel"):
        for name, here in vars(getattr(ours, part)).items():
            there = getattr(getattr(theirs, part), name)
            if isinstance(here, tuple):
                if len(here) != len(there) or not np.allclose(here, there, _SAME, 0):
                    yield "the stress–strain curve is another"
                    break
            elif here != there and (isinstance(here, str) or abs(here - there) > _SAME * abs(here)):
                yield f"the {part}'s {name.replace('_', ' ')} is {there} there and {here} here"


def _refused(inputs: Inputs) -> int:
    return len(inputs.refusals.of_spec) + sum(map(len, inputs.refusals.of_cases.values()))


def _flow_curve(sheet: Worksheet) -> tuple[Array, Array]:
    curve = sheet.inputs.value(CURVE) or {}
    if "swift" in curve:
        return _from_swift(sheet)
    if "file" in curve and curve["file"].value.test.swift is not None:
        return _from_test(curve["file"].value.test)
    sheet.inputs.refuse(
        (CURVE,),
        "β depends on the shape of the stress–strain curve up to the greatest force.",
        "Give `curve: {file: ...}` with a test that reaches it, or `curve: {swift: ...}`.",
    )
    raise RefusedError


def _from_swift(sheet: Worksheet) -> tuple[Array, Array]:
    work_luders_strain(sheet)
    known = _refused(sheet.inputs)
    sheet.work(*stress_strain.swift_fit)
    wanted = stress_strain.alpha_S, stress_strain.n_S, eps_L, stress_strain.eps_T, sigma_Y
    alpha, n, plateau, uniform, strength = (float(sheet[symbol][0]) for symbol in wanted)
    if np.isnan(alpha) and _refused(sheet.inputs) == known:
        message = "No Swift curve has these strengths, this plateau and this elongation."
        sheet.inputs.refuse((CURVE,), message, "Check them.")
    strain = np.unique(np.r_[0, plateau, plateau + _STRAINS])
    hardened = Swift(alpha, n, plateau, uniform, strength).stress(np.maximum(strain - plateau, 0))
    return strain, np.maximum(hardened, _at_constant_force(strength, np.minimum(strain, uniform)))


def _from_test(test: TensileTest) -> tuple[Array, Array]:
    """Medians in bands of strain smooth the readings; the Swift fit carries them on (B.3.2.2)."""
    assert test.swift is not None
    plateau = test.luders_strain
    readings = np.column_stack([test.true_plastic_strain, test.true_stress])
    bands = np.digitize(readings[:, 0], _STRAINS)
    kept = (bands > 0) & (readings[:, 0] > plateau)
    medians = [
        np.median(readings[kept & (bands == band)], axis=0) for band in np.unique(bands[kept])
    ]
    strain, stress = np.array(medians).T
    if test.plateau:
        start = np.unique([0, plateau])
        strain, stress = np.r_[start, strain], np.r_[np.zeros(start.size), stress]
        stress = np.maximum(stress, _at_constant_force(test.yield_strength, strain))
    else:
        strain, stress = np.r_[0, strain], np.r_[stress[0], stress]
    beyond = _STRAINS[1.1 * strain[-1] < _STRAINS]
    stress = np.maximum.accumulate(np.r_[stress, test.swift.stress(beyond)])
    return np.r_[strain, beyond], stress


def _at_constant_force(strength: float, plastic_strain: Array) -> Array:
    """A yield plateau is level in engineering stress, so the true stress rises along it."""
    return strength * np.exp(plastic_strain)
