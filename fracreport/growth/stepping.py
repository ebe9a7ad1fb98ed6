"""One step of an integration for many flaws at once, by Bogacki and Shampine's pair.

Each flaw has a step of its own length, and so does not depend on the others. SciPy's solvers give
all equations one step. A state has a row for each variable and a column for each flaw; its last row
is the cycles.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..trace import Array, Mask
from ..trace.evaluation import Rows

FIRST_LENGTH = 0.04
_LONGEST = 0.16
# A threshold makes the rates jump, which no shorter step would smooth.
_SHORTEST = 1e-3
_TOLERANCE = 2e-5
_HALVINGS = 42


def columns(states: Array, flaws: Rows | Mask) -> Array:
    """An index would leave each row scattered in memory, and slow to work on."""
    return states.take(np.flatnonzero(flaws) if flaws.dtype == bool else flaws, axis=-1)


@dataclass(frozen=True)
class Cubic:
    """The states along a step, from its start at share 0 to its end at share 1."""

    # By power of the share.
    coefficients: Array

    @property
    def start(self) -> Array:
        return np.asarray(self.coefficients[0])

    def of(self, flaws: Rows | Mask) -> Cubic:
        return Cubic(columns(self.coefficients, flaws))

    def at(self, share: Array) -> Array:
        constant, linear, square, cube = self.coefficients
        return np.asarray(constant + share * (linear + share * (square + share * cube)))

    def after(self, cycles: Array, before: Array) -> Array:
        """The state after so many cycles, which each flaw reaches `before` that share."""
        low, width = np.zeros(cycles.size), before
        of_the_cycles = Cubic(self.coefficients[:, -1])
        for _ in range(_HALVINGS):
            width = width / 2
            further = low + width
            low = np.where(of_the_cycles.at(further) < cycles, further, low)
        return self.at(low)


class Step:
    """Tried from the state `start`, where the slopes are `leaving`."""

    def __init__(
        self, start: Array, leaving: Array, length: Array, slopes_at: Callable[[Array], Array]
    ) -> None:
        self.start, self.leaving, self.length = start, leaving, length
        self.halfway = slopes_at(start + length / 2 * leaving)
        self.further = slopes_at(start + 3 * length / 4 * self.halfway)
        self.end = start + length * (2 * leaving + 3 * self.halfway + 4 * self.further) / 9

    def error(self, arriving: Array) -> Array:
        """Over the tolerance, from the slopes at the end. Not finite where a slope is not."""
        weighted = -5 * self.leaving + 6 * self.halfway + 8 * self.further - 9 * arriving
        errors = np.abs(self.length * weighted / 72)
        errors[-1] /= self.end[-1]
        return np.asarray(errors.max(axis=0) / _TOLERANCE)

    def is_accurate(self, error: Array) -> Mask:
        return np.asarray(np.isfinite(error) & ((error <= 1) | (self.length <= _SHORTEST)))

    def next_length(self, error: Array) -> Array:
        wanted = self.length * np.clip(0.9 * error ** (-1 / 3), 0.2, 3)
        least = np.minimum(_SHORTEST, 2 * self.length)
        return np.where(np.isfinite(error), np.clip(wanted, least, _LONGEST), self.length / 4)

    def cubic(self, arriving: Array) -> Cubic:
        """Hermite's, which has the step's states and slopes at both ends."""
        rise, first, last = (
            self.end - self.start,
            self.length * self.leaving,
            self.length * arriving,
        )
        return Cubic(
            np.array([self.start, first, 3 * rise - 2 * first - last, first + last - 2 * rise])
        )
