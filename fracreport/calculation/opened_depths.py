"""How deep an embedded flaw of a given length may be, if its ligament is not trusted."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..components.plate.reversals import opened_depth, opened_length
from ..methods.tolerable_depth import Depths, deepest_possible, first_failure
from ..trace import Array, State
from ..trace.evaluation import Rows, compare, for_each
from ..trace.expression import Comparison, symbols_in
from ..trace.graph import leading_to
from ..trace.rules import computed
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length, p, sigma_m
from .reversing import Trial


def greatest_depth(embedded: Worksheet, trial: Trial, near: Comparison | None = None) -> Depths:
    """As reported. It is not yet `near` the surface, or else is acceptable as the surface flaw
    that it would become. In a chain it is the grown flaw that comes near."""
    if near is None:
        assert trial.opening is not None
        near = trial.opening.only_if
    assert near is not None
    scenario, reported = embedded.scenario.for_verdicts, embedded.as_reported(depth)
    read = (*symbols_in(near).values(), depth, length, p)
    lines = leading_to(scenario.affected([reported], holding=[sigma_m]), read)
    rules = (*(line.rule for line in lines), opened_depth, opened_length)

    def states_at(rows: Rows, depths: Array) -> NDArray[np.int8]:
        values = computed(rules, {**scenario.rows(trial.rows[rows]).values, reported.name: depths})
        holds, decided = compare(near, values)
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
