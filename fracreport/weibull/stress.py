"""The Weibull stress of ISO 27306, Formula (B.4), with the effective stresses of Table B.3."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ..trace import Array

Criterion = Literal["principal-stress", "fracture-energy"]

_RATIOS = np.linspace(-1, 1, 101)
_DIRECTIONS = 32


@dataclass(frozen=True)
class Frame:
    """One load step. Each point has three principal stresses, in any order, and a volume that
    includes its mirror images."""

    ctod: float
    principal: Array
    volume: Array
    plastic_strain: Array


def weibull_stress(effective: Array, volume: Array, m: float, unit_volume: float = 1.0) -> float:
    """Scaled by the peak, so that no power overflows."""
    peak = float(effective.max(initial=0.0))
    if peak == 0:
        return 0.0
    return peak * float(((effective / peak) ** m @ volume / unit_volume) ** (1 / m))


def effective_stress(principal: Array, criterion: Criterion, m: float, nu: float) -> Array:
    """Zero where no stress is tensile, which Table B.3 leaves to the choice of the zone."""
    lowest, middle, highest = np.sort(np.asarray(principal, dtype=np.float64), axis=1).T
    if criterion == "principal-stress":
        return np.asarray(np.maximum(highest, 0))
    # Type 2 scales with the stress and is blind to its sign, so two ratios decide it.
    tensile = highest >= -lowest
    largest = np.where(tensile, highest, lowest)
    other = np.where(tensile, lowest, highest)
    scale = np.where(highest > 0, largest, 1)
    factor = _bilinear(_energy_factors(m, nu), middle / scale, other / scale)
    return np.where(highest > 0, np.abs(largest) * factor, 0)


@lru_cache(maxsize=64)
def _energy_factors(m: float, nu: float) -> Array:
    """Type 2 for the stresses (1, i, j): the mean over an eighth of the sphere of directions."""
    cosines, weights = np.polynomial.legendre.leggauss(_DIRECTIONS)
    azimuths = (np.arange(_DIRECTIONS // 2) + 0.5) * np.pi / _DIRECTIONS
    first = np.repeat(((cosines + 1) / 2) ** 2, azimuths.size)
    second = (1 - first) * np.tile(np.cos(azimuths) ** 2, _DIRECTIONS)
    third = 1 - first - second
    shares = np.repeat(weights / 2, azimuths.size) / azimuths.size
    table, j = np.empty((_RATIOS.size, _RATIOS.size)), _RATIOS[:, None]
    for row, i in enumerate(_RATIOS):
        normal = first + i * second + j * third
        shear_squared = np.maximum(first + i**2 * second + j**2 * third - normal**2, 0)
        driving = normal**2 + 4 / (2 - nu) ** 2 * shear_squared
        table[row] = (driving ** (m / 2) @ shares) ** (1 / m)
    return table


def _bilinear(table: Array, first: Array, second: Array) -> Array:
    cells = _RATIOS.size - 1
    x, y = ((np.clip(ratio, -1, 1) + 1) / 2 * cells for ratio in (first, second))
    i, j = (np.minimum(place.astype(np.intp), cells - 1) for place in (x, y))
    x, y = x - i, y - j
    near, far = ((1 - y) * table[row, j] + y * table[row, j + 1] for row in (i, i + 1))
    return np.asarray((1 - x) * near + x * far)
