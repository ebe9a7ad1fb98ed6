"""The strain at the reference stress, from whichever curve the spec gives."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..spec.curves.reading import CurveFile
from ..trace import (
    OWN_RULE,
    Check,
    Lookup,
    Rule,
    Source,
    Symbol,
    Table,
    in_full,
    listed_lookup,
    rounded_down,
)
from ..trace.expression import Comparison
from ..worksheet import verifications as by
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import R_m, eps_L, eps_ref, sigma_ref
from . import stress_strain

CURVE = "material.curve"

on_the_users_curve = listed_lookup(
    stress_strain.eps_measured,
    "Interpolated linearly. Where the curve dips or is level, its lower envelope is taken.",
    source=Source(None, "The user's curve"),
    verified=by.CURVE_FILE,
)


def has_plateau(sheet: Worksheet) -> bool:
    """Whether the spec says that the steel has a yield plateau."""
    stated = sheet.setting("material.yielding")
    measured = stated is None and (sheet.inputs.numbers(INPUT_KEYS[eps_L]) > 0).any()
    return bool(stated == "discontinuous" or measured)


def work_luders_strain(sheet: Worksheet) -> None:
    if eps_L in sheet:
        return
    if sheet.given(eps_L):
        sheet.take(eps_L)
    elif has_plateau(sheet):
        sheet.work(stress_strain.estimated_luders_strain)
        if sheet.given(R_m):
            sheet.check(stress_strain.luders_not_austenitic)
    else:
        sheet.work(stress_strain.no_luders_strain)


def work_reference_strain(sheet: Worksheet, only_if: Comparison | None = None) -> None:
    """The steps show only where a later one reads the strain: past a cut-off there may be none."""
    curve = sheet.inputs.value(CURVE)
    if curve is None:
        mend = "Add `curve:` under `material`, with `file`, `ramberg_osgood` or `swift`."
        sheet.inputs.missing(CURVE, mend)
        sheet.take(eps_ref, CURVE, math.nan)
    elif "file" in curve:
        sheet.setting(CURVE)
        sheet.work(
            _from_file(curve["file"].value, only_if), stress_strain.at_least_elastic, if_needed=True
        )
    elif "ramberg_osgood" in curve:
        sheet.work(stress_strain.ramberg_osgood_strain, if_needed=True)
        if has_plateau(sheet):
            sheet.check(stress_strain.plateau_caution)
    else:
        work_luders_strain(sheet)
        sheet.work(*stress_strain.swift_fit)
        sheet.work(stress_strain.swift_strain, if_needed=True)
        sheet.check(replace(stress_strain.sharp_knee, only_if=eps_L <= 0))


def work_strain_at(sheet: Worksheet, stress: Symbol, strain: Symbol) -> None:
    """On the spec's curve, for a check alone: no value where the curve has none."""
    curve = sheet.inputs.value(CURVE)
    rules: list[Rule]
    if "file" in curve:
        sheet.setting(CURVE)
        rules = [_from_file(curve["file"].value, None), stress_strain.at_least_elastic]
    elif "ramberg_osgood" in curve:
        rules = [stress_strain.ramberg_osgood_strain]
    else:
        rules = [*stress_strain.swift_fit, stress_strain.swift_strain]
        if not sheet.knows(eps_L):
            plateau = has_plateau(sheet)
            estimated, none = stress_strain.estimated_luders_strain, stress_strain.no_luders_strain
            rules.insert(0, estimated if plateau else none)
    names = {sigma_ref.name: stress, eps_ref.name: strain}
    sheet.work(
        *(replace(rule, valid_for=(), title="").renamed(names) for rule in rules), if_needed=True
    )


def _from_file(file: CurveFile, only_if: Comparison | None) -> Lookup:
    curve = file.test.curve

    def entries(stress: float) -> Table:
        start = int(curve.segment(np.array([stress]))[0])
        rows = tuple(
            (
                str(curve.lines[i] or "origin"),
                in_full(curve.stress[i], 7),
                in_full(curve.strain[i], 7),
            )
            for i in (start, start + 1)
        )
        return Table(("Line", "True stress, MPa", "True strain"), rows, note=f"From “{file.name}”.")

    covered = Check(
        "curve-range",
        "Range of the measured curve",
        sigma_ref <= float(rounded_down(curve.stress[-1])),
        OWN_RULE,
        only_if=only_if,
        remedy="A curve is never extrapolated: give a longer one, or use `swift`.",
        waivable=False,
    )
    return replace(
        on_the_users_curve,
        arguments=(sigma_ref,),
        function=curve.strain_at,
        entries=entries,
        valid_for=(covered,),
    )
