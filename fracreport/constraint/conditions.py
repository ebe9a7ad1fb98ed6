"""The conditions under which the correction may be used."""

from __future__ import annotations

from ..components.weld import signs
from ..spec.constraint.computed_beta import beta_is_own
from ..trace import OWN_RULE, Formula
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import B, a_0, delta_cr, sigma_s
from . import formulas as iso
from .request import Request

CONDITIONS_OF_USE = (
    "The toughness is corrected for loss of constraint by the equivalent CTOD ratio β of "
    "ISO 27306:2016. The correction rests on conditions that this program cannot check: the steel "
    "is ferritic and unwelded, of even toughness through its thickness; the load is uniaxial and "
    "normal to the crack; fracture is by cleavage without much stable growth; and the toughness "
    "comes from deeply cracked standard specimens at the temperature of the assessment."
)

standard_specimen = Formula(
    a_0,
    B,
    source=OWN_RULE,
    note="None was given: a standard B × 2B specimen, cracked to half its width, is assumed.",
    verified=by.SSY_LIMITS,
)


def _check_the_tests(sheet: Worksheet, *, in_ctod: bool) -> None:
    if sheet.given(a_0):
        sheet.check(iso.deep_specimen)
    elif a_0 not in sheet:
        sheet.work(standard_specimen)
    sheet.work(iso.ssy_ctod if in_ctod else iso.ssy_k)
    sheet.check(iso.ctod_beyond_ssy if in_ctod else iso.k_beyond_ssy)


def check_conditions(asked: Request, *, welded: bool) -> None:
    sheet, panel = asked.sheet, asked.panel
    sheet.check(iso.beta_range)
    if asked.toughness is not None:
        sheet.check(iso.same_thickness)
    sheet.check(iso.steel_modulus, iso.ferritic_yield_ratio)
    if asked.level != 1:
        sheet.check(iso.plausible_beta)
    if not beta_is_own(asked.inputs) and asked.plate.loading.pinned():
        sheet.check(iso.pinned_ends)
    if asked.toughness is not None:
        _check_the_tests(sheet, in_ctod=asked.toughness.measure == delta_cr)
    if asked.plate.loading.bent:
        sheet.check(iso.no_bending)
    if sheet.given(sigma_s):
        sheet.check(iso.no_secondary_stress)
    if welded:
        sheet.check(iso.welded)
    elif signs.is_the_material(sheet):
        sheet.check(iso.named_as_a_weld)
    elif signs.is_known(sheet):
        sheet.check(iso.told_of_a_weld)
    if panel is not None and panel.surface:
        sheet.check(iso.shallow_flaw)
    if panel is not None and not asked.outright:
        sheet.check(iso.yield_ratio_range, *panel.ranges, panel.width_advice)
        if asked.level > 1:
            sheet.check(iso.m_range)
        if asked.level < 3:
            sheet.check(panel.level_1_advice if asked.level == 1 else panel.level_2_advice)
