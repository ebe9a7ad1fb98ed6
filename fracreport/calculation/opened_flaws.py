"""How large an embedded flaw may be, if its ligament is not trusted."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..methods.base import Working
from ..trace import OWN_RULE, Array, Check, Expr, Formula, Scenario, search
from ..trace.expression import substitute, symbols_in
from ..trace.graph import leading_to
from ..worksheet.sheet import INPUT_KEYS
from .reversing import Trial


def largest_factor(assessed: Working, trial: Trial) -> Array:
    """On the embedded flaw's size. It is still far from the surface, or else acceptable as the
    surface flaw that it would become. NaN where no size is either."""
    opening = trial.opening
    assert opening is not None
    variation = assessed.component.size_variation()
    embedded = assessed.sheet.scenario.rows(trial.rows)

    # From the flaw as reported to the flaw as assessed, if those differ.
    enlarging = [one for one in embedded.lines if one.name in assessed.sheet.reported]
    near = Check("near", "Near the surface", None, OWN_RULE, "criterion", opening.only_if)
    # In a chain it is the grown flaw that comes near, and it may not get so far.
    lines = leading_to(embedded.lines, near.operands.values())
    lines = [one if one in enlarging else replace(one, if_needed=True) for one in lines]
    apart = Scenario(tuple(lines), (near,), embedded.values, embedded.size, {})
    far = search(apart, variation).inside
    if trial.working is None:
        return far

    # The surface flaw's sheet has sizes of the same names, so those as found get others.
    read = symbols_in(
        *variation.changes, *(o for one in enlarging for o in one.rule.operands.values())
    )
    as_found = {name: one.variant("found", "as found") for name, one in read.items()}
    sizes: dict[str, Expr] = dict(as_found)
    sizes |= {size.name: substitute(change, as_found) for size, change in variation.changes.items()}
    for rule in (*(line.rule for line in enlarging), *opening.working):
        assert isinstance(rule, Formula)
        sizes[rule.symbol.name] = substitute(rule.branches[0].expression, sizes)
    changes = {}
    for size in assessed.component.sizes:
        opened = opening.keys[INPUT_KEYS[size]]
        assert isinstance(opened, Expr)
        changes[size] = substitute(opened, sizes)

    surface = trial.working.sheet.scenario
    found = {symbol.name: embedded.values[name] for name, symbol in as_found.items()}
    surface = replace(surface, values={**surface.values, **found})
    return np.fmax(far, search(surface, replace(variation, changes=changes)).inside)
