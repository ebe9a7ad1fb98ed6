"""The chart that a case used, drawn by running that case's own steps again."""

from __future__ import annotations

import numpy as np

from ...record import Plot
from ...trace import Case, significant
from ...worksheet.plotting import from_zero, series
from ...worksheet.symbols import R_Y
from ..formulas import FOR_THE_REQUIREMENT, a_over_t, beta0, m
from . import scope
from .steps import beta0_FE


def chart_plots(case: Case) -> tuple[Plot, ...]:
    if beta0_FE not in case.sheet or not case.has(beta0_FE):
        return ()
    ratios = np.array(scope.YIELD_RATIOS)
    curves, highest = [], 0.0
    for shape in scope.SHAPE_PARAMETERS:
        values = case.scenario.varied({R_Y: ratios, m: np.full(ratios.size, shape)})[beta0]
        highest = max(highest, float(values.max()))
        label = f"m = {shape:g}"
        curves.append(series(label, "curve" if shape == case[m] else "other", ratios, values))
    used = {"This case": beta0, "For the required toughness": beta0.variant(*FOR_THE_REQUIREMENT)}
    points = [
        series(label, style, np.array([case[R_Y]]), np.array([case[symbol]]))
        for (label, symbol), style in zip(used.items(), ("critical", "data"), strict=True)
        if symbol in case.sheet and case.has(symbol)
    ]
    note = "Made by finite elements, with the allowance. It is not a figure of ISO 27306."
    if a_over_t in case.sheet:
        note += f" It is drawn for this flaw's a/t of {significant(case[a_over_t], 3)}."
    plot = Plot(
        "This program's chart of β_0",
        "Yield-to-tensile ratio R_Y",
        "β_0 of the reference crack",
        (*curves, *points),
        y_range=from_zero(highest),
        note=note,
    )
    return (plot,)
