"""The stress that is sure to act across a flaw, for answers that a higher one would flatter."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..trace import Symbol
from ..trace.graph import leading_to
from ..trace.scopes import Naming
from ..worksheet.inner import within
from ..worksheet.symbols import sigma_ref
from .base import Structure
from .cylinder.reference_stress import sigma_flaw
from .plate.loading import ENDS_KEY, SECTION_KEY
from .weighed.choice import FINITE_ELEMENT, SOLUTIONS

# Of the reference stresses, these are the lowest, and hold no allowance such as the factor of 1.2.
_LEAST = {SOLUTIONS.path: FINITE_ELEMENT, SECTION_KEY: "net-section", ENDS_KEY: "restrained"}


def work_sure_stress(
    component: Structure, bound: Mapping[Symbol, Symbol], naming: Naming, *, cracked: bool = False
) -> Symbol:
    """Under the loads that are `bound` to steps, with no factor, concentration or misalignment.

    It is the nominal membrane stress or, if `cracked`, the reference stress of the whole section.
    """
    sheet, kind = component.sheet, component.type
    given = sheet.inputs.keys()
    keys: dict[str, Any] = {
        key: None for key in given if key.startswith(("load.", "weld.", "factors."))
    }
    sizes = {size: size for size in kind.grows({one: one for one in kind.measured})}
    if cracked:
        keys |= _LEAST
    with within(sheet, keys, {**sizes, **bound}, passes_inputs=False) as inner:
        there = kind.on(inner)
        there.work_sizes()
        stresses = there.work_stresses()
        stress = stresses.uniform
        if cracked:
            there.work_reference_stress(stresses)
            stress = sigma_flaw if sigma_flaw in inner else sigma_ref
    scope = inner.outer_scope(naming)
    lines = leading_to(inner.worked_lines(), [stress])
    sheet.work_in(scope, [line.without_note() for line in lines], if_needed=True)
    return scope[stress]
