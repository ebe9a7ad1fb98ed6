"""The CTOD of a model. A flank is its points from mouth to tip, as x along the crack and y."""

from __future__ import annotations

import numpy as np

from ...components.specimen import bend_specimen as bend
from ...record.beta import Shape
from ...trace import Symbol
from ...trace.evaluation import Array, as_array
from ...trace.rules import computed
from ...worksheet.symbols import E, P, W, a, nu, sigma_Y, t

NEAR_THE_TIP = (0.05, 0.15)
FURTHER_BACK = (0.25, 0.5)


def by_tangent(unloaded: Array, flank: Array, window: tuple[float, float] = NEAR_THE_TIP) -> float:
    """A line through the flank, over these shares of the crack, is carried on to the tip."""
    places = unloaded[-1, 0] + np.linspace(*window, 20) * (unloaded[0, 0] - unloaded[-1, 0])
    x, y = (np.interp(places, unloaded[:, 0], part) for part in flank.T)
    return 2 * float(np.polyfit(x - flank[-1, 0], y, 1)[1])


def by_intercept(flank: Array) -> float:
    """Between the points where lines at 45° from the tip meet the flanks; NaN if unresolved."""
    behind, y = flank[-1, 0] - flank[:-1, 0], flank[:-1, 1]
    above = y - behind
    if above[0] > 0 or not (above > 0).any():
        return np.nan
    first = int(np.argmax(above > 0))
    return 2 * float(np.interp(0, above[first - 1 : first + 1], y[first - 1 : first + 1]))


def by_clip_gauge(
    shape: Shape, forces: Array, mouths: Array, elastic: tuple[float, float], strength: float
) -> Array:
    """As in a test (B.4.4), from force and mouth opening, of which the first pair is elastic."""
    given: dict[Symbol, Array | float] = {
        P: forces,
        W: shape.width,
        t: shape.thickness,
        a: shape.crack_length,
    }
    given |= {E: elastic[0], nu: elastic[1], sigma_Y: strength, bend.z: 0.0}
    given[bend.V_p] = mouths - forces * mouths[0] / forces[0]
    values = {symbol.name: as_array(value) for symbol, value in given.items()}
    return computed(bend.CTOD_STEPS, values)[bend.delta.name]
