"""The failure assessment diagram as data. Curve and path come from running the case's own steps."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...record import Plot, Series
from ...trace import Array, Case, Found, Mask, Scenario, Symbol
from ...worksheet.factors import as_factored
from ...worksheet.plotting import assessment_point, cloud, from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import Kr, Lr, sigma_ref, sigma_Y
from .curves import Lr_max, f_Lr

X_LABEL, Y_LABEL = "Load ratio L_r", "Fracture ratio K_r"
_CURVES_DRAWN = 4
_HAIR = 1e-9


def curve(scenario: Scenario, label: str = "") -> Series:
    """For a single case. Points on both sides of each jump make it upright."""
    cut_off = scenario[Lr_max].item()
    jumps = [1 - _HAIR, 1, 1 + _HAIR, cut_off * (1 - _HAIR), cut_off]
    ratios = np.unique(np.r_[np.linspace(0, 0.8, 21), np.linspace(0.8, cut_off, 41), jumps])
    drawn = _at(scenario, ratios)
    rule = next(line.rule for line in scenario.lines if line.rule.symbol == f_Lr)
    return series(label or rule.heading, "curve", ratios, drawn[f_Lr])


def _at(scenario: Scenario, ratios: Array) -> Scenario:
    stress = as_factored(sigma_ref, scenario)
    return scenario.varied({Lr: ratios, stress: ratios * scenario.values[sigma_Y.name]})


def diagram(case: Case, found: Found) -> Plot:
    variation, scenario = found.variation, case.scenario
    failure = case[variation.factor] if case.has(variation.factor) else 0.0
    path = variation.apply(scenario, max(failure, 1) * np.linspace(1e-6, 1, 21))
    drawn = [
        curve(scenario),
        series("Loading path", "path", path[Lr], path[Kr]),
        assessment_point(case, case[Lr], case[Kr]),
    ]
    if failure and not case.is_limited(found):
        critical = variation.apply(scenario, failure)
        drawn.append(series("Critical load", "critical", critical[Lr], critical[Kr]))
    return Plot(
        "Failure assessment diagram",
        X_LABEL,
        Y_LABEL,
        tuple(drawn),
        from_zero(case[Lr_max], case[Lr]),
        from_zero(1, case[Kr]),
    )


def all_cases(
    groups: Sequence[tuple[Worksheet, Mask]], across: Symbol = Lr, up: Symbol = Kr
) -> Plot:
    curves: dict[tuple[float, ...], Series] = {}
    for sheet, valid in groups:
        rows = np.flatnonzero(valid)
        for row in _distinct_curves(sheet.scenario, rows)[: _CURVES_DRAWN + 1]:
            if len(curves) <= _CURVES_DRAWN:
                drawn = curve(Case(sheet, row).scenario)
                curves.setdefault(drawn.x + drawn.y, drawn)
    (x, y), points = cloud(groups, across, up)
    shown = list(curves.values())[:_CURVES_DRAWN]
    note = "Invalid cases are not plotted."
    if len(curves) > 1:
        note += f" Each case is judged on its own curve; {len(shown)} of these are drawn."
    return Plot(
        "All cases on the failure assessment diagram",
        X_LABEL,
        Y_LABEL,
        (*shown, *points),
        from_zero(x, *(max(one.x) for one in shown)),
        from_zero(1, y),
        note=note,
    )


def _distinct_curves(scenario: Scenario, rows: np.typing.NDArray[np.intp]) -> list[int]:
    """One row for each curve, told apart by its cut-off and its height on both sides of yield."""
    marks = [scenario[Lr_max][rows]]
    for ratio in (np.array([0.9]), np.array([1.005])):
        marks.append(_at(scenario, ratio)[f_Lr][rows])
    first = np.unique(np.nan_to_num(np.sum(marks, axis=0)), return_index=True)[1]
    return [int(row) for row in rows[np.sort(first)]]
