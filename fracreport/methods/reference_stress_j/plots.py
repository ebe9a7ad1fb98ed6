"""The plots of the reference-stress J, as data."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...record import Plot, Series
from ...trace import Case, Found, Mask, Rule, State, Symbol
from ...trace.rules import computed
from ...worksheet import strengths
from ...worksheet.factors import as_factored
from ...worksheet.plotting import assessment_point, cloud, from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import Kr, P, R_m, sigma_ref, sigma_Y
from ..fad import curves
from ..fad.plots import X_LABEL, Y_LABEL
from .estimation import J_WP, J, J_el, critical_j, sigma_collapse
from .geometry_curves import S_r, f_gamma, f_J
from .h1_column import P_T

_CURVES: dict[str, tuple[Rule, ...]] = {
    "Ainsworth, Eq. (17)": (curves.tensile_cut_off, curves.ainsworth),
    "Milne, Eq. (13)": (
        curves.tensile_cut_off,
        curves.milne_hardening_limit,
        curves.milne_load,
        curves.milne,
    ),
    "Strip yield, Eq. (12)": (strengths.flow_stress, *curves.strip_yield),
}


def j_against_load(case: Case, found: Found, alternative: Symbol) -> Plot:
    variation = found.variation
    failure = case[variation.factor] if case.has(variation.factor) else 0.0
    loaded = variation.apply(case.scenario, 1.04 * max(failure, 1) * np.linspace(0, 1, 81))
    force, toughness = loaded[P] / 1000, case[critical_j(case.sheet)]
    label = "Toughness over β" if case.has(J_WP) else "Toughness"
    drawn = [
        series("Applied J", "curve", force, loaded[J]),
        series("Elastic J", "other", force, loaded[J_el]),
        series(label, "limit", [0, force[-1]], [toughness]),
        assessment_point(case, case[P] / 1000, case[J]),
    ]
    if case.has(alternative):
        drawn.insert(2, series("By Eq. (9), without h_1", "other", force, loaded[alternative]))
    if failure and not case.is_limited(found):
        critical = variation.apply(case.scenario, failure)
        drawn.append(series("Critical load", "critical", critical[P] / 1000, critical[J]))
    return Plot(
        "J against load",
        "Force P, kN",
        "J, kN/m",
        tuple(drawn),
        from_zero(force[-1]),
        from_zero(1.15 * toughness, case[J]),
    )


def failure_curves(case: Case) -> Plot:
    """Each curve has its own load ratio and cut-off; all are drawn on the yield strength."""
    strength, cut_off = case[sigma_Y], case[R_m] / case[sigma_Y]
    ends = np.outer([1, (1 + cut_off) / 2, cut_off], [1 - 1e-9, 1]).ravel()
    ratios = np.unique(np.r_[np.linspace(0, cut_off, 81), ends])
    drawn: list[Series] = []
    loaded = case.scenario.varied({sigma_ref: ratios * strength}).values
    for label, rules in _CURVES.items():
        values = computed((curves.load_ratio, *rules), loaded)
        drawn.append(series(label, "other" if drawn else "curve", ratios, values[curves.f_Lr.name]))
    # These curves are on the limit load, and a column of h_1 puts the stress on another.
    ratio = case[as_factored(sigma_collapse if case.has(P_T) else sigma_ref, case.sheet)] / strength
    return Plot(
        "Failure curves for this steel",
        X_LABEL,
        Y_LABEL,
        (*drawn, assessment_point(case, ratio, case[Kr])),
        from_zero(cut_off, ratio),
        from_zero(1, case[Kr]),
        note="For comparison only: the verdict is from J, which also depends on the geometry.",
    )


def curves_of_the_geometry(case: Case, found: Found, steps: Sequence[Rule]) -> Plot:
    """On the limit load, as far as the first of the criteria of collapse."""
    stress = case[as_factored(sigma_ref, case.sheet)]
    cut_off = case[R_m] / max(stress, case[S_r] * case[sigma_Y]) * case[S_r]
    ratios = np.linspace(0, cut_off * (1 - 1e-9), 121)
    loaded = found.variation.apply(case.scenario, ratios / case[S_r])
    values = computed(steps, loaded.values)
    valid = np.where(loaded.states == State.INVALID, np.nan, 1)
    drawn = (
        series("From J, Eq. (14)", "curve", ratios, valid * values[f_J.name]),
        series("From λ and γ, Eq. (15)", "other", ratios, values[f_gamma.name]),
        series("Collapse", "limit", [cut_off], [0, 1]),
        assessment_point(case, case[S_r], case[Kr]),
    )
    return Plot(
        "Failure curves for this geometry",
        "Load over the limit load, S_r",
        Y_LABEL,
        drawn,
        from_zero(cut_off, case[S_r]),
        from_zero(1, case[Kr]),
        note="A point below the curve from J meets the criterion of fracture. The other curve is "
        "for comparison. Both hold for this crack alone.",
    )


def all_cases(groups: Sequence[tuple[Worksheet, Mask]]) -> Plot:
    (x, y), points = cloud(groups, critical_j, J)
    corrected = any(J_WP in sheet for sheet, _ in groups)
    reach = from_zero(x)
    drawn = (series("Equal", "limit", reach, reach), *points)
    return Plot(
        "All cases against their toughness",
        "Toughness over β, kN/m" if corrected else "Toughness J_mat, kN/m",
        "Applied J, kN/m",
        drawn,
        reach,
        from_zero(x, y),
    )
