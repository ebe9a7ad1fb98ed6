"""The edges of a row of elements that grow away from a crack's tip."""

from __future__ import annotations

import math

import numpy as np

from ..trace import Array


def graded(span: float, first: float, growth: float, most: float = math.inf) -> Array:
    """The far edge of each element. All are shrunk alike, so that the last ends at `span`."""
    sizes: list[float] = []
    while sum(sizes) < span - 1e-9:
        sizes.append(min(first * growth ** len(sizes), most))
    return np.asarray(np.cumsum(sizes) * span / (sum(sizes) or 1))


def with_midpoints(edges: Array) -> Array:
    return np.interp(np.arange(2 * edges.size - 1) / 2, np.arange(edges.size), edges)
