"""The pressure at which a flaw keeps its required margin until it is dug."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...growth.history import required
from ...growth.yearly import yearly
from ...methods.failure_pressure import formulas
from ...methods.fatigue_life.procedure import Growing
from ...trace import Array, State, Symbol
from ...trace.evaluation import take
from ...worksheet.symbols import depth, length
from ..procedure import Run

_DAYS_A_YEAR = 365


def gathered(run: Run, symbol: Symbol, count: int) -> Array:
    """By case, and NaN for one that has no sheet."""
    values = np.full(count, np.nan)
    for working in run.groups:
        values[working.sheet.inputs.rows] = working.sheet[symbol]
    return values


def ratios_at_the_dig(today: Run, lives: Sequence[Run], days: Array) -> Array:
    """By case, after it has grown for so many days. NaN where the model is not to be relied on.

    It grows as at the assessed pressure, which is cautious while the pressure is held lower.
    """
    sizes = {size: gathered(today, size, days.size) for size in (length, depth)}
    for working in (working for run in lives for working in run.groups):
        assert isinstance(working, Growing)
        sheet, cases = working.sheet, working.sheet.inputs.rows
        rows = np.flatnonzero((days[cases] > 0) & (sheet.scenario.states != State.INVALID))
        if not rows.size:
            continue
        run, cycles = (
            working.crack_growth.run,
            days[cases[rows]] / _DAYS_A_YEAR * sheet[yearly][rows],
        )
        values = {one.name: take(sheet.values[one.name], rows) for one in run.arguments}
        history = (run.for_a_verdict or run).function(values | {required.name: cycles})
        for size, known in sizes.items():
            grown = history.at_the_required_life(size)
            grown = np.where(np.isnan(grown), history.final(size), grown)
            known[cases[rows]] = np.maximum(known[cases[rows]], grown)
    ratios = np.full(days.size, np.nan)
    for working in today.groups:
        rows = np.flatnonzero(~np.isnan(days[working.sheet.inputs.rows]))
        cases = working.sheet.inputs.rows[rows]
        if rows.size:
            then = {size: values[cases] for size, values in sizes.items()}
            trial = working.sheet.scenario.rows(rows).varied(then, holding=then)
            is_within = trial[formulas.share] <= trial[formulas.depth_limit]
            ratios[cases] = np.where(is_within, working.margins(trial), np.nan)
    return ratios
