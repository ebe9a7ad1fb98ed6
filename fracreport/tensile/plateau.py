"""Whether a steel yields discontinuously, and where its plateau lies."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..trace.evaluation import Array
from .cleaning import PROOF_STRAIN

_STEP, _SMOOTHING = 5e-5, 21  # a running median over 0.1 % of strain
_LONGEST, _SHORTEST = 0.1, 0.004
_RISE = 1.04  # how far into hardening the corner is sought
_LEAST_DROP = 0.005
_LATEST_PEAK = 0.012  # of plastic strain, with the drop that follows it
# Of the whole fall, from one quarter of it to the next. A straight line gives 0.29.
_STILL_FALLING = 0.1


@dataclass(frozen=True)
class Plateau:
    lower_yield: float
    upper_yield: float | None
    # `None` if the readings end on the plateau.
    luders_strain: float | None
    # The upper yield point comes after 0.2 % of plastic strain.
    late: bool = False


def find_plateau(plastic: Array, stress: Array) -> Plateau | None:
    grid = np.arange(PROOF_STRAIN, min(float(plastic.max()), _LONGEST), _STEP)
    if not grid.size or grid[-1] < _SHORTEST:
        return None
    even = np.interp(grid, np.maximum.accumulate(plastic), stress)
    smooth = np.median(
        sliding_window_view(np.pad(even, _SMOOTHING // 2, "edge"), _SMOOTHING), axis=1
    )
    if peak := _late_peak(even, smooth, float(stress[plastic <= PROOF_STRAIN].max(initial=0))):
        found = _level_part(grid[peak:], even[peak:], smooth[peak:], plastic, stress)
        if found and found.upper_yield:
            return replace(found, late=True)
    return _level_part(grid, even, smooth, plastic, stress)


def falls_steadily(plastic: Array, stress: Array) -> bool:
    """After its peak the stress never levels off, as it does after a yield drop.

    Medians of four equal stretches of strain are moved neither by noise nor by the final break.
    """
    peak = int(stress.argmax())
    reached = np.maximum.accumulate(plastic[peak:])
    even = np.interp(np.linspace(reached[0], reached[-1], 400), reached, stress[peak:])
    quarters = np.median(even.reshape(4, -1), axis=1)
    fall = stress[peak] - quarters[-1]
    return bool(
        fall > _LEAST_DROP * stress[peak] and (-np.diff(quarters)[1:] > _STILL_FALLING * fall).all()
    )


def _late_peak(even: Array, smooth: Array, at_proof: float) -> int:
    """Where a curve that is still rising at the proof strain first drops; 0 if it does not."""
    early = slice(0, int((_LATEST_PEAK - PROOF_STRAIN) / _STEP))
    highest = np.maximum.accumulate(smooth[early])
    scatter = float(np.median(np.abs(even - smooth)[early]))
    dropped = highest > smooth[early] * (1 + _LEAST_DROP) + 3 * scatter
    peak = int(smooth[: dropped.argmax() + 1].argmax())
    return peak if dropped.any() and smooth[peak] > at_proof else 0


def _level_part(
    grid: Array, even: Array, smooth: Array, plastic: Array, stress: Array
) -> Plateau | None:
    """The corner of the best fit by a level line and then a rising one."""
    shortest = _SHORTEST + (grid[0] - PROOF_STRAIN)
    level = float(np.median(smooth[grid <= shortest]))
    risen = smooth > _RISE * level
    end = (
        int(risen.argmax()) + 1
        if risen.any()
        else int(np.argmax(smooth >= smooth.max() * (1 - 1e-9))) + 1
    )
    if smooth.max() <= (1 + 2 * _LEAST_DROP) * level or end < 3:
        hardens = end >= 3 and smooth[end - 1] - smooth[0] > 0.2 * _LEAST_DROP * level
        if risen.any() or hardens or grid[-1] >= _LONGEST / 2:
            return None
        corner, length = smooth.size - 1, None
    else:
        corner, slope = _corner(grid[:end], smooth[:end])
        length = float(grid[corner])
        if (
            length < shortest
            or np.polyfit(grid[: corner + 1], smooth[: corner + 1], 1)[0] > slope / 4
        ):
            return None
    lowest = int(smooth[: corner + 1].argmin())
    lower, upper = float(smooth[lowest]), float(stress[plastic <= grid[lowest]].max())
    scatter = float(np.abs(even - smooth)[: corner + 1].max())
    dropped = upper > lower * (1 + _LEAST_DROP) + scatter
    return Plateau(lower, upper if dropped else None, length)


def _corner(strain: Array, stress: Array) -> tuple[int, float]:
    ramps = np.maximum(strain - strain[:-1, None], 0)
    ramps -= ramps.mean(axis=1, keepdims=True)
    covariance, variance = ramps @ (stress - stress.mean()), (ramps**2).sum(axis=1)
    best = int(np.argmax(covariance / np.sqrt(variance)))
    return best, float(covariance[best] / variance[best])
