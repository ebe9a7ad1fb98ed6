"""Residual stress that one stage's load relaxes, carried on only where the user asks for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NoReturn

from ...components import profile
from ...components.base import Structure
from ...components.local_loads import FACE_PRESSURE
from ...components.secondary_stress import as_welded_relaxed, sigma_res, sigma_res_before
from ...components.stresses import SCF_KEY
from ...components.weld import metal
from ...errors import quoted
from ...spec.inputs import RefusedError
from ...spec.kinds import Text
from ...spec.model import AssessmentSpec
from ...stages.chain import Stage
from ...stages.sheet import StageSheet
from ...trace import DEFINITION, OWN_RULE, Formula, Symbol
from ...trace.expression import as_expr
from ...worksheet.factors import LOAD
from ...worksheet.keys import THICKNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import sigma_ref, sigma_Y
from ..base import Working

KEY = "carry_relaxation_from"
OPTION = Text(60, about="The id of a stage whose load is sure to act, and relaxes for later ones.")

left_for_later = replace(
    as_welded_relaxed,
    symbol=sigma_res.variant("on", "for later stages"),
    title="Residual stress that is left for later stages",
    source=OWN_RULE,
    note="Only the nominal membrane stress, with no flaw and no factor, is sure to have acted.",
)
_unfactored = Formula(LOAD.symbol, as_expr(1), source=DEFINITION)


def stage_asked_for(sheet: Worksheet, stages: Sequence[AssessmentSpec]) -> str | None:
    """It comes before any growth, so that every case reaches it with the flaw as found."""
    asked: str | None = sheet.setting(KEY)
    static = [stage.id for stage in takewhile(lambda stage: stage.method == "fad", stages)]
    if asked is not None and asked not in static:
        message = f"{quoted(asked)} is no static stage that comes before all growth."
        mend = f"Give one of: {', '.join(static)}." if static else "Remove it."
        sheet.inputs.refuse((KEY,), message, mend)
        raise RefusedError
    return asked


def work_what_is_left(working: Working, inner: StageSheet) -> None:
    """By the nominal membrane stress alone. A reference stress is meant to be too high, which in
    its own stage is cautious, but in a later one would relax too much."""
    component, inputs = working.component, inner.inputs
    assert isinstance(component, Structure)
    if inputs.value("residual_stress") != "as-welded-relaxed":
        mend = "Give it `residual_stress: as-welded-relaxed`, or remove this."
        _refuse(inner, "relaxes no residual stress", mend)
    if inner.is_own(THICKNESS.path) or inputs.has(SCF_KEY) or inputs.has(profile.KEY):
        fault = "has its own thickness, an `scf` or a profile, which may overstate its stress"
        _refuse(inner, fault, "Give that stage its nominal stress and wall, or remove this.")
    if inputs.has(FACE_PRESSURE.path) or not component.has_a_nominal_stress:
        _refuse(inner, "has a local stress, which may be overstated", "Remove this.")
    inner.heading("Relaxation for later stages")
    nominal = component.stresses.uniform
    lines = inner.draft().leading_to(nominal, [LOAD.symbol])
    if lines:
        nominal = inner.restate([_unfactored], lines, "sure", "with no factor")[nominal]
    strength = metal.sigma_Yr if metal.sigma_Yr in inner else sigma_Y
    names = {sigma_ref.name: nominal, sigma_Y.name: strength}
    inner.work_as_written(left_for_later.renamed(names))


def carried_from(stage: Stage[Working]) -> dict[Symbol, Symbol]:
    inner, left = stage.sheet, left_for_later.symbol
    return {sigma_res_before: inner.names[left]} if left in inner else {}


def _refuse(inner: StageSheet, fault: str, mend: str) -> NoReturn:
    inner.outer.inputs.refuse((KEY,), f"Stage {quoted(inner.stage.id)} {fault}.", mend)
    raise RefusedError
