"""What the results say of each flaw, as arrays: as assessed, or on cautious assumptions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...record import Result
from ...record.columns import Value, number_in
from ...trace import Array, Mask

_LIFE, _INTERVAL = "life_years", "recommended_interval_years"


@dataclass(frozen=True)
class Standing:
    """By case. Times are in years, and infinite for a flaw that is not taken to grow."""

    # Every assessment has a verdict on it.
    is_assessed: Mask
    holds_the_pressure: Mask
    lasts: Mask
    # As a share of the wall, with any tolerance.
    depth: Array
    ratio: Array
    required_margin: Array
    life: Array
    interval: Array

    @classmethod
    def of(
        cls, today: Sequence[Result], lives: Sequence[Sequence[Result]], *, cautious: bool
    ) -> Standing:
        verdicts = _verdicts(today, cautious=cautious)
        is_assessed, lasts = verdicts != "invalid", np.ones(len(today), dtype=bool)
        life = interval = np.full(len(today), np.inf)
        for results in lives:
            of_the_life = _verdicts(results, cautious=cautious)
            is_assessed &= of_the_life != "invalid"
            lasts &= of_the_life == "acceptable"
            life = np.fmin(life, _numbers(results, _LIFE, cautious=cautious))
            interval = np.fmin(interval, _numbers(results, _INTERVAL, cautious=cautious))
            # A cautious life that is lost is not that of a flaw at rest.
            is_assessed &= ~_are_lost(results) if cautious else True
        ratio = _numbers(today, "load_factor", cautious=cautious)
        plain = (_numbers(today, key, cautious=False) for key in ("depth_share", "required_margin"))
        depth, required = plain
        if cautious:
            depth = np.fmax(depth, _numbers(today, "depth_share", cautious=True))
        is_assessed &= ~np.isnan(ratio)
        return cls(
            is_assessed, verdicts == "acceptable", lasts, depth, ratio, required, life, interval
        )


def _verdicts(results: Sequence[Result], *, cautious: bool) -> Array:
    return np.array(
        [one.cautious.verdict if cautious and one.cautious else one.verdict for one in results]
    )


def _numbers(results: Sequence[Result], key: str, *, cautious: bool) -> Array:
    def values(result: Result) -> Mapping[str, Value]:
        return result.cautious.values if cautious and result.cautious else result.values

    numbers = (None if one.verdict == "invalid" else number_in(values(one), key) for one in results)
    return np.array(list(numbers), dtype=float)


def _are_lost(results: Sequence[Result]) -> Mask:
    cautious = (one.cautious for one in results)
    return np.array([bool(c and _LIFE in c.differing and _LIFE not in c.values) for c in cautious])
