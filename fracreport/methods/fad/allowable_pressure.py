"""The pressure that cases allow at other temperatures, and the least of them at each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...trace import Array, Expr, Scenario, State, Symbol, Variation, search
from ...trace.evaluation import Rows
from ...worksheet.symbols import T, pressure
from ..base import Working

# In MPa. The search rises from here, so that it stops at the first failure.
LOWEST_PRESSURE = 0.001
_TRIALS_AT_ONCE = 8192
# The units of forces and moments, which act on a vessel from outside.
_EXTERNAL = ("N", "N·mm")

rise = Symbol("pressure_factor", "F_p", "", "Factor on the lowest pressure that is tried")


@dataclass
class Least:
    """At one temperature, over the cases so far. Cases go by their rows in the spec."""

    # Nothing, where a case fails with no pressure. Infinite until some case has a result.
    pressure: float = np.inf
    case: int | None = None
    # What ended the governing search before any failure.
    limit: str = ""
    # The cases with no valid result here, and why the first of them has none.
    invalid: set[int] = field(default_factory=set)
    why_invalid: str = ""
    # The titles of warnings that arise at this temperature, and not as assessed.
    warnings: dict[str, None] = field(default_factory=dict)

    @property
    def allowed(self) -> float:
        """A case that cannot be assessed might allow nothing."""
        return 0.0 if self.invalid or self.case is None else self.pressure


def given_stresses(working: Working) -> list[Symbol]:
    """Primary stresses that were given as such. Nothing says whether pressure causes them."""
    return [
        load
        for load in working.component.loads
        if load != pressure and load.unit not in _EXTERNAL and working.sheet[load].any()
    ]


def lower(envelope: Sequence[Least], temperatures: Array, working: Working, rows: Rows) -> None:
    """Take these rows of a sheet into the envelope, which has an item for each temperature."""
    sheet, count = working.sheet, temperatures.size
    block = max(_TRIALS_AT_ONCE // count, 1)
    for first in range(0, rows.size, block):
        some = rows[first : first + block]
        assessed = sheet.scenario.rows(np.tile(some, count))
        moved = assessed.varied({T: temperatures.repeat(some.size)})
        for start, variation in _ways_to_rise(moved, given_stresses(working)):
            _search_upward(envelope, sheet.inputs.rows[some], assessed, start, variation)


def _ways_to_rise(cases: Scenario, stresses: list[Symbol]) -> Iterator[tuple[Scenario, Variation]]:
    """With all other loads held; and with the given stresses in proportion to the pressure."""
    lowest = {pressure: np.full(cases.size, LOWEST_PRESSURE)}
    yield cases.varied(lowest), Variation(rise, {pressure: rise * pressure})
    if stresses:
        # A stress that is there with no pressure is not caused by it.
        follows = cases[pressure] > 0
        share = LOWEST_PRESSURE / np.where(follows, cases[pressure], LOWEST_PRESSURE)
        power = Symbol("follows_pressure")
        changes: dict[Symbol, Expr] = {one: rise**power * one for one in stresses}
        start = cases.varied(
            lowest | {one: share * cases[one] for one in stresses},
            extra={power.name: follows.astype(float)},
        )
        yield start, Variation(rise, {pressure: rise * pressure, **changes})


def _search_upward(
    envelope: Sequence[Least],
    cases: Rows,
    assessed: Scenario,
    start: Scenario,
    variation: Variation,
) -> None:
    """The scenarios have all `cases` at the first temperature, then at the second, and so on."""
    passing = np.flatnonzero(start.states == State.ACCEPTABLE)
    inside, outside = np.zeros(start.size), np.full(start.size, np.nan)
    limited = np.zeros(start.size, dtype=bool)
    if passing.size:
        bracket = search(start.rows(passing), variation)
        inside[passing], outside[passing] = bracket.inside, bracket.outside
        limited[passing] = bracket.limited
    invalid = start.states == State.INVALID
    pressures = np.where(invalid, np.inf, inside * LOWEST_PRESSURE)

    at_the_limit = variation.apply(start, np.maximum(inside, 1))
    warned = {
        check: at_the_limit.breaks(check) & ~assessed.breaks(check) & (inside > 0)
        for check in start.checks
        if check.kind == "advice"
    }
    for least, trials in zip(envelope, np.arange(start.size).reshape(-1, cases.size), strict=True):
        worst = trials[[pressures[trials].argmin()]]
        if pressures[worst[0]] < least.pressure:
            least.pressure, least.limit = float(pressures[worst[0]]), ""
            least.case = int(cases[worst[0] - trials[0]])
            if limited[worst[0]] and np.isnan(outside[worst[0]]):
                least.limit = "the end of its range"
            elif limited[worst[0]]:
                least.limit = _limit(variation.apply(start.rows(worst), outside[worst]))
        if invalid[trials].any():
            least.invalid.update(cases[invalid[trials]].tolist())
            least.why_invalid = least.why_invalid or _limit(start.rows(trials[invalid[trials]][:1]))
        for check, broken in warned.items():
            if broken[trials].any():
                least.warnings[check.title] = None


def _limit(case: Scenario) -> str:
    check = case.broken_limit()
    return check.in_words if check else "a step with no value"
