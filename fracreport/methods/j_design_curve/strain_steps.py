"""From the loads of a spec to the strain at which the J design curve is entered."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import reduce
from operator import add

from ...components.plate.component import Plate
from ...components.weld import toe
from ...errors import BadValueError, quoted
from ...spec.kinds import Choice, Quantity, Schema, Single
from ...spec.units import STRESS
from ...trace import Expr, Formula, Symbol
from ...worksheet.factors import SECONDARY
from ...worksheet.keys import TENSION
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import sigma_b, sigma_m, sigma_s, sigma_Y
from . import curve
from .curve import K_T, L_g, V, e_loc, e_nom, e_res, eps, eps_V, sigma_res

STRAIN_KEY, DISPLACEMENT_KEY = "load.strain", "load.displacement"

_LOAD_KEYS = (STRAIN_KEY, DISPLACEMENT_KEY, *(load.path for load in TENSION))
_WORDS = Choice((True, False, "unknown"), {"yes": True, "no": False})
_STRESS = Quantity(STRESS, -10_000, 10_000)
_NOTES = {
    sigma_m: "A stress is turned into strain as if the steel were linear up to yield.",
    sigma_b: "Bending is taken as tension, which errs on the safe side.",
    curve.sigma_st: "Secondary stress counts in full, at a stress concentration too.",
}


@dataclass(frozen=True, eq=False)
class ResidualStress(Single):
    """A stress, or a word that says whether there is one of unknown size."""

    @property
    def as_number(self) -> Quantity:
        return _STRESS

    def parse(self, text: str) -> float | bool:
        if any(map(str.isdigit, text)):
            return _STRESS.parse(text)
        try:
            return bool(_WORDS.parse(text))
        except BadValueError:
            mend = "Give `unknown`, `true`, `false`, or a stress with its unit."
            raise BadValueError(f"{quoted(text)} is not a residual stress.", mend) from None

    def _schema(self) -> Schema:
        return {"anyOf": [_WORDS.schema(), _STRESS.schema()]}


def work_strain(plate: Plate) -> tuple[Symbol, ...]:
    """Returns the primary loads, on which the margin is taken."""
    sheet = plate.sheet
    loads = _take_loads(plate)
    secondary = map(SECONDARY.raising_if_tensile, (sigma_s, sigma_res))
    with sheet.factoring(SECONDARY, *secondary):
        _work_strain_at_the_flaw(sheet)
    return loads


def _work_strain_at_the_flaw(sheet: Worksheet) -> None:
    if sheet.given(sigma_s):
        sheet.work(curve.tensile_secondary)
    _work_nominal(sheet)
    total = curve.strain_at_flaw
    if sheet.inputs.has("scf"):
        toe.take_concentration(sheet, K_T, "scf")
        sheet.work(curve.neuber_strain)
    else:
        total = total.renamed({e_loc.name: e_nom})
    residual = sheet.inputs.value("residual_stress", False)
    if isinstance(residual, float):
        sheet.take(sigma_res, "residual_stress")
    elif sheet.setting("residual_stress", False):
        sheet.work(curve.unknown_residual)
    if sigma_res in sheet:
        sheet.work(curve.residual_strain, total)
    else:
        sheet.work(total.without(e_res))


def _take_loads(plate: Plate) -> tuple[Symbol, ...]:
    sheet, inputs = plate.sheet, plate.sheet.inputs
    _refuse_blank_loads(sheet)
    sheet.primary.update((eps, V))
    loads = []
    if inputs.has(STRAIN_KEY):
        sheet.take(eps, STRAIN_KEY)
        loads.append(eps)
    if inputs.has(DISPLACEMENT_KEY):
        _work_displacement(sheet)
        loads.append(V)
    elif inputs.has("gauge_length") and DISPLACEMENT_KEY not in inputs.spec.cases.columns:
        mend = "Give `displacement` under `load`, or remove this."
        inputs.refuse(("gauge_length",), "There is no displacement to go with it.", mend)
    if sheet.given(plate.loading.primary) or plate.loading.without_membrane_stress():
        plate.loading.work_gross_stress()
        loads.append(plate.loading.primary)
    if not loads:
        mend = "Under `load`, give `strain`, `membrane_stress`, `net_stress`, `force` or "
        inputs.missing(STRAIN_KEY, mend + "`displacement`.", _LOAD_KEYS[1:])
        sheet.take(eps, STRAIN_KEY, 0)
    if len(loads) > 1:
        sheet.check(curve.loads_added)
    if plate.loading.bent:
        sheet.take(sigma_b)
        loads.append(sigma_b)
    return tuple(loads)


def _refuse_blank_loads(sheet: Worksheet) -> None:
    """A row may give its load in another column, but a blank is not taken for zero."""
    inputs, cases = sheet.inputs, sheet.inputs.spec.cases
    if cases.tabled and not any(map(inputs.is_by_case, _LOAD_KEYS)):
        inherited = any(map(inputs.has, _LOAD_KEYS))
        for key in _LOAD_KEYS:
            if inherited and key in cases.columns and not inputs.has(key):
                inputs.refuse((key,), "The cell is blank.", "Type 0 if there is no such load.")


def _work_displacement(sheet: Worksheet) -> None:
    sheet.take(V, DISPLACEMENT_KEY)
    if sheet.inputs.has("gauge_length"):
        sheet.take(L_g, "gauge_length")
    else:
        mend = "Add `gauge_length:` to the assessment: the length over which it is taken."
        sheet.inputs.refuse((DISPLACEMENT_KEY,), "A displacement needs a gauge length.", mend)
        sheet.take(L_g, "gauge_length", 1)
    sheet.work(curve.gauge_strain)


def _work_nominal(sheet: Worksheet) -> None:
    absent = [s for s in (eps, eps_V, sigma_m, sigma_b, curve.sigma_st) if s not in sheet]
    note = " ".join(note for symbol, note in _NOTES.items() if symbol in sheet)
    sheet.work(replace(reduce(Formula.without, absent, curve.nominal_strain), note=note))
    with sheet.weakened(sigma_Y):
        _check_the_stress(sheet)


def _check_the_stress(sheet: Worksheet) -> None:
    sizes: dict[Symbol, Expr] = {sigma_m: sigma_m, sigma_b: abs(sigma_b)}
    stresses = [size for stress, size in sizes.items() if stress in sheet]
    if stresses:
        stress = reduce(add, stresses)
        check = curve.nearly_elastic.renamed({sigma_m.name: stress})
        has_a_curve = sheet.inputs.has("material.curve")
        if has_a_curve:
            sheet.setting("material.curve")
        sheet.check(check if has_a_curve else replace(check, kind="advice"))
    if len(stresses) == 1:
        sheet.check(replace(curve.stress_below_yield, comparison=stresses[0] < sigma_Y))
    elif stresses:
        sheet.check(curve.stress_below_yield)
