"""Growing flaws until something stops them.

The variable is the sum of the sizes' logarithms, so that one size may stand still. Each flaw goes
on by steps while it is acceptable at their ends. The step at whose end it is not is then searched
for the last acceptable state.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..trace import Array, Mask, Scenario, State
from ..trace.evaluation import Rows, Values, take
from ..trace.sheet import UNCOMPUTABLE
from .law import RAPID
from .phase import Phase
from .stepping import FIRST_LENGTH, Cubic, Step, columns

FAILURE, ARREST, LASTS = "failure", "arrest", "lasts"

# A flaw whose slopes have no value even so near is followed no further.
_DEAD_END = 1e-6
_MOST_STEPS = 5000
_HALVINGS = 21
# Up to so many, a pass costs the same however many trials it takes.
_TRIALS_AT_ONCE = 1024


@dataclass
class Growth:
    """A state has a row for each size's logarithm, one for the cycles, and a column for each flaw.

    `ends` has `FAILURE`, `ARREST`, `LASTS` or the id of a limit. `marked` is NaN where growth
    ended sooner.
    """

    last: Array
    first: Array
    marked: Array
    ends: NDArray[np.object_]
    # The cycles at the last state whose ranges of K were not yet rapid.
    moderate: Array
    # For a single flaw, each state on the way.
    path: list[Array] = field(default_factory=list)


@dataclass(frozen=True)
class Marks:
    """By flaw, the cycles at which its state is `kept`, and those that are `enough` to follow."""

    kept: Array
    enough: Array

    def of(self, rows: Mask) -> Marks:
        return Marks(self.kept[rows], self.enough[rows])


def grow(phase: Phase, start: Values, cycles: Array, marks: Marks) -> Growth:
    """From the sizes in `start`, after so many `cycles`."""
    with np.errstate(all="ignore"):
        flaws = _Flaws(phase, phase.moving.completed(start), cycles.size)
        return _Integration(flaws, cycles, marks).finished()


class _Flaws:
    """The diagram and the rates of some `rows` of the flaws, in any state."""

    def __init__(self, phase: Phase, start: Values, count: int) -> None:
        self.phase = phase
        self.log_sizes = np.log([np.broadcast_to(start[t.size.name], count) for t in phase.tips])
        self._start = {one.name: start[one.name] for one in phase.moving.arguments}
        self._excused = {
            check: ~np.broadcast_to(check.passes(start), count) for check in phase.draft.excused
        }

    def as_found(self, rows: Rows) -> Values:
        return {name: take(values, rows) for name, values in self._start.items()}

    def assessed(self, rows: Rows, state: Array) -> Scenario:
        excused = {check: mask[rows] for check, mask in self._excused.items()}
        return self.phase.at(self.as_found(rows), np.exp(state[:-1]), excused)

    def slopes(self, values: Values, count: int) -> Array:
        """Of each row of the state. That of the cycles is infinite for a flaw that is at rest."""
        rows = np.ones((len(self.phase.tips) + 1, count))
        for row, tip in enumerate(self.phase.tips):
            rows[row] = tip.growth(values)
        return np.asarray(rows / rows[:-1].sum(axis=0))

    def slopes_alone(self, as_found: Values, state: Array) -> Array:
        """Without the diagram, which is not needed inside a step."""
        resized = self.phase.resized(as_found, np.exp(state[:-1]))
        return self.slopes(self.phase.to_the_rates.completed(resized), state.shape[1])

    def end_waivers(self, rows: Rows, assessed: Scenario, reached: Mask) -> None:
        """A waiver covers a flaw only until it has once met that check."""
        for check, mask in self._excused.items():
            mask[rows] &= ~(reached & check.passes(assessed.values))

    def causes(self, rows: Rows, state: Array) -> list[str]:
        """Why each is not acceptable in this state."""
        if not rows.size:
            return []
        assessed = self.assessed(rows, state)
        limits = [check for check in assessed.checks if check.kind == "validity"]
        met = [assessed.states == State.UNACCEPTABLE, *map(assessed.breaks, limits)]
        return list(np.select(met, [FAILURE, *(one.id for one in limits)], UNCOMPUTABLE).tolist())


class _Integration:
    def __init__(self, flaws: _Flaws, cycles: Array, marks: Marks) -> None:
        self.flaws, self.marks = flaws, marks
        count, state = cycles.size, np.array([*flaws.log_sizes, cycles])
        self.growth = Growth(
            last=state,
            first=np.full(state.shape, np.nan),
            marked=np.full(state.shape, np.nan),
            ends=np.full(count, "", dtype=object),
            moderate=cycles.copy(),
            path=[state.copy()] if count == 1 else [],
        )
        self.lengths = np.full(count, FIRST_LENGTH)
        # The flaws that fail within their next step, and that step.
        self.failing = np.zeros(count, dtype=bool)
        self.failing_step = Cubic(np.full((4, *state.shape), np.nan))
        self.slopes = self._assess_as_found()

    def finished(self) -> Growth:
        ends, growing = self.growth.ends, np.arange(self.lengths.size)
        for _ in range(_MOST_STEPS):
            growing = growing[(ends[growing] == "") & ~self.failing[growing]]
            if not growing.size:
                break
            self._take_a_step(growing)
        if self.failing.any():
            self._close_in_on_failure(np.flatnonzero(self.failing))
        ends[ends == ""] = UNCOMPUTABLE
        return self.growth

    def _assess_as_found(self) -> Array:
        growth, rows = self.growth, np.arange(self.lengths.size)
        assessed = self.flaws.assessed(rows, growth.last)
        slopes, sound = self.flaws.slopes(assessed.values, rows.size), _is_sound(assessed)
        growth.ends[~sound] = self.flaws.causes(rows[~sound], growth.last[:, ~sound])
        growth.ends[sound & _is_at_rest(slopes)] = ARREST
        return slopes

    def _take_a_step(self, rows: Rows) -> None:
        flaws = self.flaws
        slopes_at = partial(flaws.slopes_alone, flaws.as_found(rows))
        start, leaving = columns(self.growth.last, rows), columns(self.slopes, rows)
        step = Step(start, leaving, self.lengths[rows], slopes_at)
        assessed = flaws.assessed(rows, step.end)
        arriving = flaws.slopes(assessed.values, rows.size)
        error = step.error(arriving)
        self.lengths[rows] = step.next_length(error)

        # A step that is not accurate is tried again, at its new length.
        accurate, cubic = step.is_accurate(error), step.cubic(arriving)
        failing = accurate & ~_is_sound(assessed)
        self.failing[rows[failing]] = True
        self.failing_step.coefficients[:, :, rows[failing]] = cubic.of(failing).coefficients

        taken = accurate & ~failing
        self.slopes[:, rows[taken]] = columns(arriving, taken)
        self._advance(rows[taken], cubic.of(taken), np.ones(taken.sum()))
        flaws.end_waivers(rows, assessed, taken)
        ranges = [assessed[k_range] for k_range in flaws.phase.k_ranges]
        moderate = rows[taken & np.all(np.less_equal(ranges, RAPID), axis=0)]
        self.growth.moderate[moderate] = self.growth.last[-1, moderate]

        self.growth.ends[rows[taken & (step.end[-1] > self.marks.enough[rows])]] = LASTS

        stuck = ~np.isfinite(error) & (step.length < _DEAD_END)
        if stuck.any():
            at_rest = _is_at_rest(step.halfway) | _is_at_rest(step.further) | _is_at_rest(arriving)
            beyond = step.start + 2 * step.length * step.leaving
            causes = flaws.causes(rows[stuck], beyond[:, stuck])
            self.growth.ends[rows[stuck]] = np.where(at_rest[stuck], ARREST, causes)

    def _advance(self, rows: Rows, cubic: Cubic, share: Array) -> None:
        """Move these flaws along their step, and keep the states that are asked for on the way."""
        growth, reached, mark = self.growth, cubic.at(share), self.marks.kept[rows]
        passed = (cubic.start[-1] < mark) & (mark <= reached[-1])
        if passed.any():
            growth.marked[:, rows[passed]] = cubic.of(passed).after(mark[passed], share[passed])
        is_first = np.isnan(growth.first[0, rows])
        growth.first[:, rows[is_first]] = reached[:, is_first]
        growth.last[:, rows] = reached
        if growth.path and rows.size:
            growth.path.append(reached)

    def _close_in_on_failure(self, rows: Rows) -> None:
        cubic = self.failing_step.of(rows)
        halvings = next(n for n in (7, 3, 1) if n == 1 or rows.size * 2**n <= _TRIALS_AT_ONCE)
        parts = np.arange(1, 2**halvings)
        each_trial = self.failing_step.of(rows.repeat(parts.size))
        # The last share of the step that is known to be sound, and how far on it is not.
        sound_share, width = np.zeros(rows.size), 1.0
        for _ in range(_HALVINGS // halvings):
            width /= 2**halvings
            trials = each_trial.at((sound_share[:, None] + width * parts).ravel())
            sound = _is_sound(self.flaws.assessed(rows.repeat(parts.size), trials))
            sound_share += width * sound.reshape(rows.size, -1).cumprod(axis=1).sum(axis=1)
        self._advance(rows, cubic, sound_share)
        self.growth.ends[rows] = self.flaws.causes(rows, cubic.at(sound_share + width))


def _is_sound(assessed: Scenario) -> Mask:
    return np.asarray(assessed.states == State.ACCEPTABLE)


def _is_at_rest(slopes: Array) -> Mask:
    return np.asarray(np.isposinf(slopes[-1]))
