"""The plots of the CTOD design curve as data."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...record import Plot
from ...trace import Case, Symbol
from ...worksheet.factors import as_factored
from ...worksheet.plotting import assessment_point, cloud, from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import sigma_Y
from ..base import Groups
from .formulas import Phi, a_bar, a_max, sigma_1


def allowable_size(sheet: Worksheet) -> Symbol:
    return sheet.at_the_required_margin.get(a_max.name, a_max)


def design_curve(case: Case, demanded: Symbol) -> Plot:
    strength = case[as_factored(sigma_Y, case.sheet)]
    ratio = case[sigma_1] / strength
    ratios = np.unique(np.r_[np.linspace(0, max(1.2 * ratio, 1), 49), 0.5])
    height = case.scenario.varied({sigma_1: ratios * strength})[demanded]
    return Plot(
        "CTOD design curve",
        "Local stress over yield strength, σ_1/σ_Y",
        "Non-dimensional CTOD, Φ",
        (
            series(
                "CTOD that the curve demands",
                "curve",
                ratios,
                np.where(height < 0, np.nan, height),
            ),
            assessment_point(case, ratio, case[Phi]),
        ),
        (0, float(f"{ratios[-1]:.6g}")),
        from_zero(case[Phi], height[-1]),
        note="The point is the toughness over the flaw's size. It must lie above the curve, "
        "and the flaw must also meet the limits on the net section.",
    )


def all_cases(groups: Groups) -> Iterable[Plot]:
    (x, y), points = cloud(groups, allowable_size, a_bar)
    reach = from_zero(x, y)
    line = series("Equal", "limit", reach, reach)
    labels = "Allowable size ā_max, mm", "Equivalent size ā, mm"
    note = (
        "A flaw above the line is too large. One below it must also meet the limits on "
        "its ligament."
    )
    return [
        Plot(
            "All cases against their allowable size",
            *labels,
            (line, *points),
            reach,
            reach,
            note=note,
        )
    ]
