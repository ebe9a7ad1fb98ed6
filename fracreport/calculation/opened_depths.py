"""How deep an embedded flaw of a given length may be, if its ligament is not trusted."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..components.plate.reversals import near_the_surface, opened_depth, opened_length
from ..methods.tolerable_depth import deepest_possible, first_failure
from ..trace import Array, State
from ..trace.evaluation import Rows, compare, for_each, take
from ..trace.expression import Comparison
from ..trace.rules import computed
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import depth, length
from .reversing import Trial


def greatest_depth(embedded: Worksheet, trial: Trial, near: Comparison = near_the_surface) -> Array:
    """As reported. It is not yet `near` the surface, or else is acceptable as the surface flaw
    that it would become. NaN where no depth is either."""
    as_assessed = [line.rule for line in embedded.scenario.lines if line.name in embedded.reported]
    rules = (*as_assessed, opened_depth, opened_length)
    read = {name for rule in rules for name in rule.operands} & embedded.scenario.values.keys()

    def states_at(rows: Rows, depths: Array) -> NDArray[np.int8]:
        values = {name: take(embedded.values[name], trial.rows[rows]) for name in read}
        values = computed(rules, {**values, embedded.as_reported(depth).name: depths})
        holds, decided = compare(near, values)
        opens = np.flatnonzero(for_each(holds | ~decided, rows.size))
        states = np.zeros(rows.size, dtype=np.int8)
        states[opens] = State.UNACCEPTABLE
        if trial.working is not None and opens.size:
            sizes = {
                size: for_each(values[rule.symbol.name], rows.size)[opens]
                for size, rule in ((depth, opened_depth), (length, opened_length))
            }
            surface = trial.working.sheet.scenario.rows(rows[opens]).varied(sizes)
            # Here a flaw that is past a limit is not too shallow: it is not shown acceptable.
            states[opens] = surface.states != State.ACCEPTABLE
        return states

    return first_failure(states_at, deepest_possible(embedded)[trial.rows]).greatest
