"""Helpers for plots as data."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..record import Series
from ..trace import Array, Case, Expr, Mask, State
from ..trace.evaluation import evaluate
from .sheet import Worksheet

Numbers = Sequence[float] | Array

# What to plot: one expression, or one for each sheet.
Axis = Expr | Callable[[Worksheet], Expr]

_DIGITS = 6
_SHORT_NAME = 16
_NAMED_POINTS = 25
_CELLS = 80  # points closer than this share of the range would be drawn on top of each other


def series(
    label: str, style: Any, x: Numbers, y: Numbers, names: Sequence[str] | None = None
) -> Series:
    """Without the points that have no value."""
    across, up = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    kept = np.flatnonzero(np.isfinite(across) & np.isfinite(up))
    return Series(
        label,
        style,
        tuple(map(_short, across[kept])),
        tuple(map(_short, up[kept])),
        None if names is None else tuple(names[index] for index in kept.tolist()),
    )


def assessment_point(case: Case, x: float, y: float) -> Series:
    style = "acceptable" if case.state == State.ACCEPTABLE else "unacceptable"
    return series(f"As assessed: {style}", style, [x], [y])


def gathered(groups: Sequence[tuple[Worksheet, Mask]], axis: Axis) -> Array:
    parts = (
        np.broadcast_to(
            evaluate(axis if isinstance(axis, Expr) else axis(sheet), sheet.values), sheet.size
        )[valid]
        for sheet, valid in groups
    )
    return np.concatenate(list(parts))


def cloud(
    groups: Sequence[tuple[Worksheet, Mask]], across: Axis, up: Axis
) -> tuple[tuple[float, float], list[Series]]:
    """The greatest x and y of the valid cases, and their points by verdict, thinned if crowded."""
    x, y = gathered(groups, across), gathered(groups, up)
    states = np.concatenate([sheet.scenario.states[valid] for sheet, valid in groups])
    cases = np.concatenate([sheet.inputs.rows[valid] for sheet, valid in groups])
    names, acceptable = groups[0][0].inputs.spec.cases.names, states == State.ACCEPTABLE
    # The cases of a grid lie close together, where long names would be printed over each other.
    is_crowded = groups[0][0].inputs.spec.cases.varied and max(map(len, names)) > _SHORT_NAME
    drawn = []
    for style, mask in (("acceptable", acceptable), ("unacceptable", ~acceptable)):
        rows = np.flatnonzero(mask & np.isfinite(x) & np.isfinite(y))
        if rows.size == 0:
            continue
        label = f"{style.capitalize()} ({rows.size})"
        if x.size <= _NAMED_POINTS and not is_crowded:
            drawn.append(
                series(label, style, x[rows], y[rows], [names[row] for row in cases[rows].tolist()])
            )
        else:
            cells = [np.round(_CELLS * v[rows] / (np.abs(v[rows]).max() or 1)) for v in (x, y)]
            rows = rows[np.unique(cells[0] * 4 * _CELLS + cells[1], return_index=True)[1]]
            drawn.append(series(label, style, x[rows], y[rows]))
    return (float(np.nanmax(x)), float(np.nanmax(y))), drawn


def from_zero(*values: float) -> tuple[float, float]:
    """An axis with a little room beyond the greatest value."""
    return 0.0, float(f"{1.08 * max(filter(math.isfinite, values)):.3g}") or 1.0


def _short(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")
