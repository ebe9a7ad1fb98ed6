"""The J design curve and the map of regimes as data. Curves come from the case's own steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...record import Plot, Series
from ...trace import Array, Case, Mask, State
from ...worksheet.factors import NO_ALLOWANCES, as_factored
from ...worksheet.plotting import assessment_point, cloud, from_zero, gathered, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import J_mat
from .curve import GATE, J, V, e_flaw, share
from .fitted_strains import Fit
from .measured import J_meas, k_meas
from .net_section import SHORT_CRACK, V_e
from .surface_flaws import J_GY, J_LY, J_el

_STRAIN = "Strain at the flaw over yield strain, e"
_PARTS = {J_el: "Contained part", J_LY: "Ligament part", J_GY: "Gross-yield part"}


def driving_force(case: Case, *, by_displacement: bool) -> Plot:
    """J of this flaw against the strain at it or, past the gate, against the displacement."""
    load = as_factored(V, case.sheet) if by_displacement else e_flaw
    toughness = case[as_factored(J_mat, case.sheet)]
    knee = case[V_e] if by_displacement else 1.0
    end = 1.6 * max(case[load], knee)
    loads = np.unique(np.r_[np.linspace(0, knee, 41), np.linspace(knee, end, 13)])
    swept = case.scenario.varied({load: loads}, (k_meas,))
    # Where a limit of validity is broken, the curve is not drawn.
    shown = np.where(swept.states == State.INVALID, np.nan, 1)
    drawn = [series("Applied J", "curve", loads, shown * swept[J])]
    drawn += [
        series(label, "other", loads, shown * swept[part])
        for part, label in _PARTS.items()
        if case.has(part)
    ]
    drawn.append(series("Toughness", "limit", [0, end], [toughness] * 2))
    if case.has(J_meas):
        tested = load.variant(*NO_ALLOWANCES)
        tested = tested if case.has(tested) else load
        drawn.append(series("Measured", "critical", [case[tested]], [case[J_meas]]))
    drawn.append(assessment_point(case, case[load], case[J]))
    return Plot(
        "J against displacement" if by_displacement else "The design curve for this flaw",
        "Displacement V, mm" if by_displacement else _STRAIN,
        "J, kN/m",
        tuple(drawn),
        (0, float(f"{end:.3g}")),
        from_zero(toughness, case[J], *drawn[0].y),
        note="Read's relations were measured on HY130 steel.",
    )


def fitted_strains(fits: Sequence[Fit]) -> Plot:
    places = np.linspace(0, fits[0].gauges[-1].end, 201)
    drawn = []
    for fit, line, marks in zip(fits, ("curve", "other"), ("data", "bound"), strict=True):
        readings = [100 * gauge.strain for gauge in fit.gauges]
        drawn.append(series(f"Fitted, {fit.side} side", line, places, 100 * fit.at(places)))
        drawn.append(series(f"Gauges, {fit.side} side", marks, fit.places, readings))
    strains = [strain for one in drawn for strain in one.y]
    return Plot(
        "Strain along the sides of the panel",
        "Distance from the crack plane y, mm",
        "Strain, %",
        tuple(drawn),
        from_zero(places[-1]),
        (min(0, *strains), from_zero(0.01, *strains)[1]),
        note="Each gauge is drawn at the middle of its stretch.",
    )


def regimes(case: Case) -> Plot:
    x, y = case[e_flaw], 100 * case[share]
    if case.state == State.INVALID:
        point = series("As assessed: invalid", "critical", [x], [y])
    else:
        point = assessment_point(case, x, y)
    return _map("Map of regimes", [point], np.array([x]), np.array([y]))


def all_cases(groups: Sequence[tuple[Worksheet, Mask]]) -> list[Plot]:
    strain, cracked = gathered(groups, e_flaw), gathered(groups, 100 * share)
    (_, used), points = cloud(groups, e_flaw, lambda sheet: J / as_factored(J_mat, sheet))
    across, note = from_zero(1, 1.1 * strain.max()), "Invalid cases are not plotted."
    return [
        Plot(
            "All cases against their toughness",
            _STRAIN,
            "Applied J over toughness",
            (series("Toughness", "limit", across, [1, 1]), *points),
            across,
            from_zero(1, used),
            note=note,
        ),
        _map(
            "All cases on the map of regimes",
            # Labels are merged by linear distance, which a logarithmic axis would defeat.
            [replace(one, names=None) for one in cloud(groups, e_flaw, 100 * share)[1]],
            strain,
            cracked,
            note,
        ),
    ]


def _map(title: str, points: Sequence[Series], x: Array, y: Array, note: str = "") -> Plot:
    across = from_zero(2, 1.1 * x.max())
    bottom = float(f"{min(0.1, y.min() / 2):.1g}")
    cracked = np.geomspace(bottom / 100, 1, 61)
    lines = (
        series("1 % of the section: the curve holds below", "curve", across, [100 * GATE] * 2),
        series("Net section at yield", "other", 1 - cracked, 100 * cracked),
        series(
            "Short cracks below, long cracks above",
            "limit",
            [1 - SHORT_CRACK, across[1]],
            [100 * SHORT_CRACK] * 2,
        ),
    )
    return Plot(
        title,
        _STRAIN,
        "Cracked share of the cross-section, %",
        (*lines, *points),
        across,
        (bottom, 100),
        log_y=True,
        note="Left of the yield line, yielding is contained. Right of it, the gross section yields "
        "below 1 % and the net section above. Drawn from Read's description of Figure 7 of his "
        "appendix, which was not available; the yield line is where the mean stress on the net "
        f"section reaches yield. {note}".strip(),
    )
