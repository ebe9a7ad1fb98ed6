"""The tearing of all stages so far, which counts against the limit of each later one."""

from __future__ import annotations

from collections.abc import Sequence

from ...stages.chain import Stage
from ...trace import DEFINITION, Formula, Symbol, equal, otherwise, when
from ..base import Working
from ..tearing.formulas import tearing, torn_before, total
from ..tearing.procedure import Tearing


def carried_from(by_type: Sequence[Stage[Working]]) -> dict[Symbol, Symbol]:
    """Of whichever type the flaw has in this stage."""
    if not isinstance(by_type[0].working, Tearing):
        return {}
    *others, last = (stage.sheet for stage in by_type)
    own = total if total in last else tearing
    if not others:
        return {torn_before: last.names[own]}
    branches = [
        when(equal(one.flaw.only_if, 1), one.names[own])
        for one in others
        if one.flaw.only_if is not None
    ]
    either = total.variant(f"e{last.number}", f"after stage “{last.title}”")
    step = Formula(either, (*branches, otherwise(last.names[own])), source=DEFINITION)
    last.outer.work(step, if_needed=True)
    return {torn_before: either}
