"""How deep an embedded flaw of a given length may be, if its ligament is not trusted."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..components.plate.reversals import opened_depth, opened_length
from ..methods.tolerable_depth import Depths, deepest_possible, first_failure
from ..trace import Array, State, Symbol
from ..trace.evaluation import Rows, compare, for_each
from ..trace.expression import Comparison, symbols_in
from ..trace.graph import leading_to
from ..trace.rules import computed
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length, p, sigma_m
from .reversing import Trial

_gap = Symbol("ligament_gap")


def greatest_depth(
    embedded: Worksheet,
    trial: Trial,
    near: Comparison | None = None,
    nearer_by: Array | None = None,
) -> Depths:
    """As reported. It is not yet `near` the surface, or else is acceptable as the surface flaw
    that it would become. In a chain it is the grown flaw that comes near.

    `near` starts with the ligament, which for that test is less by `nearer_by`, row by row.
    """
    if near is None:
        assert trial.opening is not None
        near = trial.opening.only_if
    assert near is not None
    scenario, reported = embedded.scenario.for_verdicts, embedded.as_reported(depth)
    read = (*symbols_in(near).values(), depth, length, p)
    lines = leading_to(scenario.affected([reported], holding=[sigma_m]), read)
    rules = (*(line.rule for line in lines), opened_depth, opened_length)

    near = replace(near, terms=(near.terms[0] - _gap, *near.terms[1:]))
    gaps = np.zeros(trial.rows.size) if nearer_by is None else nearer_by

    def states_at(rows: Rows, depths: Array) -> NDArray[np.int8]:
        values = computed(rules, {**scenario.rows(trial.rows[rows]).values, reported.name: depths})
        holds, decided = compare(near, {**values, _gap.name: gaps[rows]})
        opens = np.flatnonzero(for_each(holds | ~decided, rows.size))
        states = np.zeros(rows.size, dtype=np.int8)
        states[opens] = State.UNACCEPTABLE
        if trial.working is not None and opens.size:
            sizes = {
                size: for_each(values[rule.symbol.name], rows.size)[opens]
                for size, rule in ((depth, opened_depth), (length, opened_length))
            }
            surface = trial.working.sheet.scenario.for_verdicts.rows(rows[opens]).varied(sizes)
            # Here a flaw that is past a limit is not too shallow: it is not shown acceptable.
            states[opens] = surface.states != State.ACCEPTABLE
        return states

    return first_failure(states_at, deepest_possible(embedded)[trial.rows])
