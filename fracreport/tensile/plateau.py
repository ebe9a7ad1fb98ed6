"""Whether a steel yields discontinuously, and where its plateau lies."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..trace.evaluation import Array
from .cleaning import PROOF_STRAIN

_STEP, _SMOOTHING = 5e-5, 21  # a running median over 0.1 % of strain
_LONGEST, _SHORTEST = 0.1, 0.004
_RISE = 1.04  # how far into hardening the corner is sought
_LEAST_DROP = 0.005


@dataclass(frozen=True)
class Plateau:
    lower_yield: float
    upper_yield: float | None
    # `None` if the readings end on the plateau.
    luders_strain: float | None


def find_plateau(plastic: Array, stress: Array) -> Plateau | None:
    """The corner of the best fit by a level line and then a rising one."""
    grid = np.arange(PROOF_STRAIN, min(float(plastic.max()), _LONGEST), _STEP)
    if not grid.size or grid[-1] < _SHORTEST:
        return None
    even = np.interp(grid, np.maximum.accumulate(plastic), stress)
    smooth = np.median(
        sliding_window_view(np.pad(even, _SMOOTHING // 2, "edge"), _SMOOTHING), axis=1
    )
    level = float(np.median(smooth[grid <= _SHORTEST]))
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
            length < _SHORTEST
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
