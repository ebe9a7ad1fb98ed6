"""Growing flaws until something stops them.

The variable is the sum of the sizes' logarithms, so that one size may stand still. Each flaw has
steps of its own, by Bogacki and Shampine's pair, and so does not depend on the others. SciPy's
solvers give all equations one step.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ...trace import Array, Mask, Scenario, State
from ...trace.evaluation import Rows, Values, take
from ...trace.rules import computed
from ...trace.sheet import UNCOMPUTABLE
from .laws import RAPID
from .phase import Phase

FAILURE, ARREST = "failure", "arrest"

_TOLERANCE = 2e-5
_FIRST_STEP, _LONGEST_STEP = 0.04, 0.16
# A threshold makes the rates jump, which no shorter step would smooth.
_SHORTEST_STEP = 1e-3
_DEAD_END, _MOST_STEPS = 1e-6, 5000
_HALVINGS = 21


@dataclass
class Growth:
    """A state has a row for each size's logarithm, one for the cycles, and a column for each flaw.

    `ends` has `FAILURE`, `ARREST` or the id of a limit. `marked` is NaN where growth ended sooner.
    """

    last: Array
    first: Array
    marked: Array
    ends: NDArray[np.object_]
    # The cycles at the last state whose ranges of K were not yet rapid.
    moderate: Array
    # For a single flaw, each state on the way.
    path: list[Array] = field(default_factory=list)


def grow(phase: Phase, start: Values, cycles: Array, mark: Array) -> Growth:
    """From the sizes in `start`, after so many `cycles`. The state at `mark` cycles is kept."""
    with np.errstate(all="ignore"):
        return _Run(phase, phase.completed(start), cycles, mark).finished()


class _Run:
    def __init__(self, phase: Phase, start: Values, cycles: Array, mark: Array) -> None:
        self.phase, self.mark, size = phase, mark, cycles.size
        self.start = {one.name: start[one.name] for one in phase.fixed}
        # A waiver covers a flaw until it has met that check.
        self.excused = {
            check: ~np.broadcast_to(check.passes(start), size) for check in phase.draft.excused
        }
        sizes = [np.broadcast_to(start[tip.size.name], size) for tip in phase.tips]
        state = np.array([*np.log(sizes), cycles])
        blank = np.full(state.shape, np.nan)
        self.growth = Growth(
            state,
            blank,
            blank.copy(),
            np.full(size, "", dtype=object),
            cycles.copy(),
            [state.copy()] if size == 1 else [],
        )
        self.steps = np.full(size, _FIRST_STEP)
        # For a flaw whose next step fails: the cubic along that step.
        self.last_step = np.full((4, *state.shape), np.nan)

    def finished(self) -> Growth:
        growth, rows = self.growth, np.arange(self.steps.size)
        slopes, sound = self._judged(rows, growth.last)
        growth.ends[~sound] = self._causes(rows[~sound], growth.last[:, ~sound])
        growth.ends[sound & np.isposinf(slopes[-1])] = ARREST
        for _ in range(_MOST_STEPS):
            rows = np.flatnonzero((growth.ends == "") & np.isnan(self.last_step[0, 0]))
            if not rows.size:
                break
            self._step(rows, slopes)
        self._close_in(np.flatnonzero(~np.isnan(self.last_step[0, 0])))
        growth.ends[growth.ends == ""] = UNCOMPUTABLE
        return growth

    def _values(self, rows: Rows) -> Values:
        return {name: take(values, rows) for name, values in self.start.items()}

    def _slopes(self, values: Values, size: int) -> Array:
        shares = np.broadcast_to(self.phase.growth(values), (len(self.phase.tips), size))
        return np.asarray(np.vstack([shares, np.ones(size)]) / shares.sum(axis=0))

    def _inside(self, start: Values, state: Array) -> Array:
        resized = self.phase.resized(start, np.exp(state[:-1]))
        return self._slopes(computed(self.phase.to_the_rates, resized), state.shape[1])

    def _judged(self, rows: Rows, state: Array) -> tuple[Array, Mask]:
        scenario = self._at(rows, state)
        return self._slopes(scenario.values, rows.size), scenario.states == State.ACCEPTABLE

    def _at(self, rows: Rows, state: Array) -> Scenario:
        excused = {check: mask[rows] for check, mask in self.excused.items()}
        return self.phase.at(self._values(rows), np.exp(state[:-1]), excused)

    def _note(self, rows: Rows, scenario: Scenario, reached: Mask) -> None:
        for check, mask in self.excused.items():
            mask[rows] &= ~(reached & check.passes(scenario.values))
        moderate = np.all([scenario[tip.k_range] <= RAPID for tip in self.phase.tips], axis=0)
        self.growth.moderate[rows[reached & moderate]] = self.growth.last[
            -1, rows[reached & moderate]
        ]

    def _step(self, rows: Rows, slopes: Array) -> None:
        growth, start, step = self.growth, self._values(rows), self.steps[rows]
        here, first = growth.last[:, rows], slopes[:, rows]
        second = self._inside(start, here + step / 2 * first)
        third = self._inside(start, here + 3 * step / 4 * second)
        there = here + step * (2 * first + 3 * second + 4 * third) / 9
        arrived = self._at(rows, there)
        fourth, sound = self._slopes(arrived.values, rows.size), arrived.states == State.ACCEPTABLE
        errors = np.abs(step * (-5 * first + 6 * second + 8 * third - 9 * fourth) / 72)
        errors[-1] /= there[-1]
        error = errors.max(axis=0) / _TOLERANCE
        finite = np.isfinite(error)
        good = finite & ((error <= 1) | (step <= _SHORTEST_STEP))
        wanted = step * np.clip(0.9 * error ** (-1 / 3), 0.2, 3)
        least = np.minimum(_SHORTEST_STEP, 2 * step)
        self.steps[rows] = np.where(finite, np.clip(wanted, least, _LONGEST_STEP), step / 4)

        cubic = _through(here, there, step * first, step * fourth)
        self.last_step[:, :, rows[good & ~sound]] = cubic[:, :, good & ~sound]
        on = good & sound
        slopes[:, rows[on]] = fourth[:, on]
        self._advance(rows[on], cubic[:, :, on], np.ones(on.sum()))
        self._note(rows, arrived, on)

        stuck = ~finite & (step < _DEAD_END)
        if stuck.any():
            still = (np.isposinf(second[-1]) | np.isposinf(third[-1]) | np.isposinf(fourth[-1]))[
                stuck
            ]
            beyond = (here + 2 * step * first)[:, stuck]
            growth.ends[rows[stuck]] = np.where(still, ARREST, self._causes(rows[stuck], beyond))

    def _advance(self, rows: Rows, cubic: Array, share: Array) -> None:
        growth, there = self.growth, _along(cubic, share)
        passed = (cubic[0, -1] < self.mark[rows]) & (self.mark[rows] <= there[-1])
        if passed.any():
            low, width = np.zeros(passed.sum()), share[passed]
            for _ in range(2 * _HALVINGS):
                width = width / 2
                short = _along(cubic[:, :, passed], low + width)[-1] < self.mark[rows[passed]]
                low = np.where(short, low + width, low)
            growth.marked[:, rows[passed]] = _along(cubic[:, :, passed], low)
        fresh = np.isnan(growth.first[0, rows])
        growth.first[:, rows[fresh]], growth.last[:, rows] = there[:, fresh], there
        if growth.path and rows.size:
            growth.path.append(there)

    def _close_in(self, rows: Rows) -> None:
        """On the last sound state within each last step."""
        if not rows.size:
            return
        cubic, low, width = self.last_step[:, :, rows], np.zeros(rows.size), 1.0
        # For a few flaws, a pass costs the same however many trials it takes.
        halvings = 7 if rows.size <= 8 else 1
        parts = np.arange(1, 2**halvings)
        for _ in range(_HALVINGS // halvings):
            width /= 2**halvings
            trials = _along(
                cubic.repeat(parts.size, axis=2), (low[:, None] + width * parts).ravel()
            )
            sound = self._judged(rows.repeat(parts.size), trials)[1].reshape(rows.size, -1)
            low += width * sound.cumprod(axis=1).sum(axis=1)
        self._advance(rows, cubic, low)
        self.growth.ends[rows] = self._causes(rows, _along(cubic, low + width))

    def _causes(self, rows: Rows, state: Array) -> list[str]:
        if not rows.size:
            return []
        scenario = self._at(rows, state)
        limits = [check for check in scenario.checks if check.kind == "validity"]
        causes = [scenario.states == State.UNACCEPTABLE, *map(scenario.breaks, limits)]
        return list(
            np.select(causes, [FAILURE, *(one.id for one in limits)], UNCOMPUTABLE).tolist()
        )


def _through(here: Array, there: Array, leaving: Array, arriving: Array) -> Array:
    """The coefficients of Hermite's cubic."""
    rise = there - here
    return np.array(
        [here, leaving, 3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise]
    )


def _along(cubic: Array, share: Array) -> Array:
    return np.asarray(cubic[0] + share * (cubic[1] + share * (cubic[2] + share * cubic[3])))
