"""Maximum likelihood for the two-parameter Weibull distribution, and the scatter of its results."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ..errors import FracreportError
from ..trace import Array

CONFIDENCE = 0.95
SIMULATIONS, SEED = 10_000, 27306
_TAILS = ((1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2)


def fitted_shape(values: Array) -> float:
    return float(_shapes(np.log(values)[None, :])[0])


def scaled_sum(values: Array, shape: float) -> float:
    """Of the powers, each over that of the greatest value, so that none overflows."""
    return float(((values / values.max()) ** shape).sum())


def _shapes(logs: Array) -> Array:
    """For each row, the root of the likelihood equation, by Newton's method in its logarithm."""
    spread = logs.std(axis=1, keepdims=True)
    if not (spread > 1e-12).all():
        raise FracreportError(
            "All results have the same Weibull stress, so nothing can be fitted. "
            "Check that the stress fields differ from step to step."
        )
    x = (logs - logs.max(axis=1, keepdims=True)) / spread
    mean, shape = x.mean(axis=1), np.full(len(x), math.pi / math.sqrt(6))
    for _ in range(100):
        weights = np.exp(shape[:, None] * x)
        total, moment = weights.sum(axis=1), weights * x
        first, second = moment.sum(axis=1) / total, (moment * x).sum(axis=1) / total
        step = (1 / shape + mean - first) / (1 / shape + shape * (second - first**2))
        shape = shape * np.exp(np.clip(step, -0.5, 0.5))
        if np.abs(step).max() < 1e-9:
            return np.asarray(shape / spread[:, 0])
    raise FracreportError("The likelihood has no clear maximum. Check the results.")


@lru_cache
def shape_limits(count: int) -> tuple[float, float]:
    """Of the fitted over the true shape, whose distribution depends on the count alone."""
    # numpy keeps the stream of RandomState the same from release to release.
    draws = np.random.RandomState(SEED).standard_exponential((SIMULATIONS, count))
    shapes = np.concatenate([_shapes(np.log(part)) for part in np.split(draws, 20)])
    low, high = np.quantile(shapes, _TAILS).tolist()
    return low, high


@lru_cache
def scale_limits(first: int, second: int) -> tuple[float, float]:
    """Of the ratio of two means of like exponentials: F with twice the counts as its freedoms."""
    trials = first + second - 1
    wins = np.arange(first, trials + 1)
    ways = np.array([math.log(math.comb(trials, k)) for k in wins.tolist()])

    def probability(ratio: float) -> float:
        share = first * ratio / (first * ratio + second)
        terms = ways + wins * math.log(share) + (trials - wins) * math.log1p(-share)
        return float(np.exp(terms).sum())

    low, high = (crossing(probability, tail, 1e-3, 1e3) for tail in _TAILS)
    return low, high


def crossing(function: Callable[[float], float], level: float, low: float, high: float) -> float:
    """Where a positive function passes a level inside a bracket, by the Illinois method in logs."""

    def excess(at: float) -> float:
        return math.log(max(function(at), 1e-300) / level)

    old, new, at_old, at_new = low, high, excess(low), excess(high)
    for _ in range(200):
        if abs(at_new) < 1e-9:
            return new
        trial = new * (old / new) ** (at_new / (at_new - at_old))
        at_trial = excess(trial)
        old, at_old = (new, at_new) if at_trial * at_new < 0 else (old, at_old / 2)
        new, at_new = trial, at_trial
    raise FracreportError("The search for m did not close. Check the stress fields.")
