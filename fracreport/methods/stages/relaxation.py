"""Residual stress that one stage's load relaxes, carried on only where the user asks for it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from ...components.secondary_stress import sigma_res, sigma_res_before
from ...errors import quoted
from ...spec.inputs import RefusedError
from ...spec.kinds import Text
from ...spec.model import AssessmentSpec
from ...stages.chain import Stage
from ...trace import Symbol
from ...worksheet.sheet import Worksheet
from ..base import Working

KEY = "carry_relaxation_from"
OPTION = Text(60, about="The id of a stage whose load is sure to act, and relaxes for later ones.")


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


def carried_from(asked: str | None, stage: Stage[Working]) -> dict[Symbol, Symbol]:
    inner = stage.sheet
    if inner.stage.id != asked:
        return {}
    if inner.inputs.value("residual_stress") != "as-welded-relaxed":
        message = f"Stage {quoted(asked)} relaxes no residual stress."
        mend = "Give it `residual_stress: as-welded-relaxed`, or remove this."
        inner.outer.inputs.refuse((KEY,), message, mend)
        raise RefusedError
    return {sigma_res_before: inner.names[sigma_res]}
