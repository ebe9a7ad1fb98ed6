"""The chosen failure assessment curve, and Option 1 in place of a more generous one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...materials import strain_steps, stress_strain
from ...materials.stress_strain import estimated_luders_strain
from ...trace import (
    Expr,
)
from ...trace.expression import as_expr
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import (
    E,
    Lr,
    eps_L,
    sigma_ref,
)
from . import curves

CURVES = {
    "option-1": "Option 1",
    "option-2": "Option 2",
    "ainsworth": "Ainsworth's curve",
    "strip-yield": "strip-yield curve",
    "milne": "Milne's curve",
}
GENEROUS_CURVE = Assumption(
    "assessment-curve",
    "the chosen curve, which is more generous than Option 1 in places, is safe",
    "Use `curve: option-1`",
)
_USUAL_MODULUS = 206_000


def work_curve(sheet: Worksheet, curve: str) -> None:
    """Some curves read the reference stress, which must then go with the factored L_r."""
    with sheet.nearer_to_yield(sigma_ref):
        _work_curve(sheet, curve)


def _work_curve(sheet: Worksheet, curve: str) -> None:
    on_tensile_strength = curve in ("ainsworth", "milne")
    sheet.work(curves.tensile_cut_off if on_tensile_strength else curves.flow_cut_off)
    if curve == "option-1":
        if sheet.setting("material.yielding", stand_in="continuous") == "continuous":
            sheet.work(*curves.option_1_continuous)
        else:
            strain_steps.work_luders_strain(sheet)
            sheet.work(*curves.option_1_discontinuous)
    elif curve in ("option-2", "ainsworth"):
        strain_steps.work_reference_strain(sheet, only_if=Lr < curves.Lr_max)
        sheet.work(curves.option_2 if curve == "option-2" else curves.ainsworth)
    else:
        if curve == "milne":
            sheet.work(curves.milne_hardening_limit, curves.milne_load, if_needed=True)
            sheet.work(curves.milne)
            _check_hardening(sheet)
        else:
            sheet.work(*curves.strip_yield)
            sheet.check(curves.strip_yield_caution)
        if strain_steps.has_plateau(sheet):
            sheet.check(stress_strain.plateau_caution)


def _check_hardening(sheet: Worksheet) -> None:
    """Ainsworth's test of Milne's curve, where the spec gives the steel's own."""
    if sheet.inputs.has(strain_steps.CURVE):
        sheet.work(curves.early_hardening, if_needed=True)
        strain_steps.work_strain_at(sheet, curves.sigma_early, curves.eps_early)
        sheet.check(curves.hardens_early)


def by_option_1(sheet: Worksheet) -> Iterator[Reversal]:
    """What the spec does not say of the steel is supposed: it may yield in either way."""
    key = "material.yielding"
    keys: dict[str, Expr | str] = {"curve": "option-1"}
    keys |= {} if sheet.given(E) else {INPUT_KEYS[E]: as_expr(_USUAL_MODULUS)}
    plateau = strain_steps.has_plateau(sheet)
    if not plateau:
        words = "By Option 1 for continuous yielding"
        yield Reversal(GENEROUS_CURVE, words, keys=keys | {key: "continuous"}, may_help=True)
    if plateau or not (sheet.inputs.has(key) or sheet.given(eps_L)):
        estimated = () if sheet.given(eps_L) else (replace(estimated_luders_strain, valid_for=()),)
        keys |= {key: "discontinuous"} | ({INPUT_KEYS[eps_L]: eps_L} if estimated else {})
        words = "By Option 1 for a steel with a yield plateau"
        yield Reversal(GENEROUS_CURVE, words, keys=keys, working=estimated, may_help=True)
