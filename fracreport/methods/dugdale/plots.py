"""The plots of the Dugdale model as data. Every curve comes from running the declared rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...components.specimen.compact_specimen import alpha
from ...record import Plot
from ...trace import Array, Case, Expr, Found, Integral, Mask, Rule, Sheet, State, Symbol
from ...worksheet.factors import as_factored
from ...worksheet.plotting import assessment_point, cloud, from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import P, W, a, delta_cr, length, sigma_f
from . import centre_crack, compact
from .compact import beta_d, delta_d, opening, rho_d
from .crack_faces import place
from .formulas import delta, delta_gov, rho

_POINTS = 41
_PAST_FAILURE = 1.15
_FIRST_PLACE = 0.2  # in widths: the displacements are not known nearer the load line

_ZONES = {
    True: {rho: "Fitted, Eq. (17)", rho_d: "Direct solution"},
    False: {rho: "Dawes, Eq. (6)"},
}
_CTODS = {
    True: {delta: "Fitted, Eq. (19)", delta_d: "Direct solution"},
    False: {
        delta: "Dawes, Eq. (6)",
        centre_crack.delta_edge: "Corrected for the free edges",
        centre_crack.delta_net: "Dawes, Eq. (8)",
        centre_crack.delta_wide: "Infinite plate, Eq. (1)",
    },
}


def _zone_of(sheet: Sheet) -> Symbol:
    """With loads on the crack faces there is no fitted zone."""
    return rho if rho in sheet else rho_d


def against_load(case: Case, found: Found, loads: Sequence[Symbol]) -> Iterator[Plot]:
    if not any(case[load] for load in loads):
        return  # no factor turns this into another load
    variation, compact = found.variation, rho_d in case.sheet
    failure = case[variation.factor] if case.has(variation.factor) else 1.0
    factors = np.union1d(np.linspace(0, _PAST_FAILURE * max(failure, 1), _POINTS), [1, failure])
    path = variation.apply(case.scenario, factors)
    path = path.rows(np.flatnonzero(path.states != State.INVALID))
    # The others rise in proportion to the first that is not zero.
    load = next(load for load in loads if case[load])
    unit, scale = ("kN", 1e-3) if load.unit == P.unit else (load.unit, 1.0)
    x, x_label = scale * path[load], f"{load.meaning} {load.display}, {unit}"
    note = "The curves are drawn only where the calculation is valid."
    if len(loads) > 1:
        note += " All loads rise in proportion."

    for title, curves, judged in (
        ("CTOD", _CTODS[compact], delta_gov),
        ("Plastic zone", _ZONES[compact], _zone_of(case.sheet)),
    ):
        worked = {symbol: label for symbol, label in curves.items() if symbol in case.sheet}
        drawn = [
            series(label, "other" if index else "curve", x, path[symbol])
            for index, (symbol, label) in enumerate(worked.items())
        ]
        heights = [max(one.y) for one in drawn]
        if judged == delta_gov:
            toughness = case[as_factored(delta_cr, case.sheet)]
            drawn.append(series("Toughness", "limit", [0, x.max()], [toughness]))
            heights.append(toughness)
        drawn.append(assessment_point(case, scale * case[load], case[judged]))
        if case.has(variation.factor):
            end = variation.apply(case.scenario, failure)
            mark = ("Limit of validity", "bound")
            mark = mark if case.is_limited(found) else ("Critical load", "critical")
            drawn.append(series(*mark, scale * end[load], end[judged]))
        yield Plot(
            f"{title} against load",
            x_label,
            f"{title}, mm",
            tuple(drawn),
            from_zero(x.max()),
            from_zero(*heights),
            note=note,
        )


def opening_profile(case: Case) -> Plot:
    tip, first = case[alpha], min(_FIRST_PLACE, case[alpha])
    # The elastic opening is a parabola at the tip, so the places crowd towards it.
    on_crack = tip - (tip - first) * np.linspace(1, 0, _POINTS) ** 2
    places = np.union1d(on_crack, tip + case[beta_d] * np.linspace(0, 1, _POINTS // 2))
    yielded = _opening(case, compact.opening_profile, places)
    elastic = _opening(case, compact.elastic_profile, on_crack)
    drawn = (
        series("With the plastic zone, Eqs. (13) and (16)", "curve", case[W] * places, yielded),
        series("Elastic, Eq. (14)", "other", case[W] * on_crack, elastic),
        series("CTOD, direct solution", "data", [case[a]], [case[delta_d]]),
    )
    return Plot(
        "Opening of the crack at the assessed load",
        "Distance from the load line, mm",
        "Opening 2V, mm",
        tuple(one for one in drawn if one.x),
        from_zero(case[a] + case[rho_d]),
        from_zero(case[delta_d], *yielded),
        note="The plastic zone lies to the right of the marked crack tip. The paper's equations "
        "do not reach places nearer the load line than a fifth of the width.",
    )


def _opening(case: Case, rules: Sequence[Rule], places: Array) -> Array:
    """NaN wherever one of the rules is out of its range."""
    values = case.values | {place.name: places}
    factored = {one.name: as_factored(one, case.sheet) for one in (P, sigma_f)}
    for rule in (one.renamed(factored) for one in rules):
        result = rule.compute(values)
        if isinstance(rule, Integral) and np.isnan(result).any():
            # Far behind the tip of a long crack, the short sum of the working is not close enough.
            result = np.where(np.isnan(result), rule.compute_finely(values), result)
        for check in rule.valid_for:
            result = np.where(check.passes(values), result, np.nan)
        values[rule.symbol.name] = result
    return values[opening.name]


def all_cases(groups: Sequence[tuple[Worksheet, Mask]]) -> Plot:
    def spread(sheet: Worksheet) -> Expr:
        return (1 if rho_d in sheet else 2) * _zone_of(sheet) / (W - length)

    def used(sheet: Worksheet) -> Expr:
        return delta_gov / as_factored(delta_cr, sheet)

    (x, y), points = cloud(groups, spread, used)
    across = from_zero(x)
    return Plot(
        "All cases: CTOD against the spread of yielding",
        "Share of the ligament that has yielded",
        "Governing CTOD over toughness",
        (
            series("Fracture", "limit", across, [1]),
            *points,
        ),
        across,
        from_zero(1, y),
        note="Invalid cases are not plotted.",
    )
