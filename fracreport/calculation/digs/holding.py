"""The flaws of a list as they will be on some later day: their ratios, and their depths."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...growth.history import required
from ...growth.tracks import Sizes
from ...growth.yearly import yearly
from ...methods.failure_pressure import formulas
from ...methods.fatigue_life.procedure import Growing
from ...trace import Array, State, Symbol
from ...trace.evaluation import Rows, take
from ...worksheet.symbols import depth, length
from ..procedure import Run

_DAYS_A_YEAR = 365


def gathered(run: Run, symbol: Symbol, count: int) -> Array:
    """By case, and NaN for one that has no sheet."""
    values = np.full(count, np.nan)
    for working in run.groups:
        values[working.sheet.inputs.rows] = working.sheet[symbol]
    return values


@dataclass(frozen=True)
class Later:
    """By case. The ratio is NaN where the model is not to be relied on."""

    ratio: Array
    depth: Array


def after_growing(today: Run, lives: Sequence[Run], days: Array) -> Later:
    """For so many days from the inspection, or NaN for a case that is not asked about.

    A flaw grows as at the assessed pressure, which is cautious while the pressure is held lower.
    """
    now = {size: gathered(today, size, days.size) for size in (length, depth)}
    sizes = {size: values.copy() for size, values in now.items()}
    for working in (working for run in lives for working in run.groups):
        assert isinstance(working, Growing)
        cases = working.sheet.inputs.rows
        rows = np.flatnonzero((days[cases] > 0) & (working.sheet.scenario.states != State.INVALID))
        if rows.size:
            start = {size: values[cases[rows]] for size, values in now.items()}
            for size, grown in _grown(working, rows, start, days[cases[rows]]).items():
                sizes[size][cases[rows]] = np.maximum(sizes[size][cases[rows]], grown)
    later = Later(*np.full((2, days.size), np.nan))
    for working in today.groups:
        rows = np.flatnonzero(~np.isnan(days[working.sheet.inputs.rows]))
        cases = working.sheet.inputs.rows[rows]
        if rows.size:
            then = {size: values[cases] for size, values in sizes.items()}
            trial = working.sheet.scenario.rows(rows).varied(then, holding=then)
            is_within = trial[formulas.share] <= trial[formulas.depth_limit]
            later.ratio[cases] = np.where(is_within, working.margins(trial), np.nan)
            later.depth[cases] = trial[formulas.share]
    return later


def _grown(working: Growing, rows: Rows, start: Sizes, days: Array) -> Sizes:
    """NaN for a flaw that cannot be followed so far. Its life may have had smaller tolerances."""
    sheet, growth = working.sheet, working.crack_growth.whatever_its_margin
    values = {one.name: take(sheet.values[one.name], rows) for one in growth.run.arguments}
    sizes = [np.fmax(start[tip.size], sheet[tip.size][rows]) for tip in growth.found.tips]
    cycles = days / _DAYS_A_YEAR * sheet[yearly][rows]
    history = growth.run.function(
        {**growth.found.resized(values, np.array(sizes)), required.name: cycles}
    )
    return {size: history.at_the_required_life(size) for size in start}
