"""The locus of a tearing flaw on the diagram, and the load that each extension would carry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...components.base import load_factor
from ...record import Plot, Series
from ...trace import Array, Case, Found, Scenario, State, Table, rounded_down, search, significant
from ...worksheet.plotting import assessment_point, from_zero, series
from ...worksheet.symbols import K_mat, Kr, Lr
from ..base import Groups
from ..fad import plots as on_the_diagram
from ..fad.curves import Lr_max, f_Lr
from ..required_margin import required_margin
from .formulas import TORN, allowed, tearing
from .procedure import Tearing

_DRAWN = np.linspace(0.1, 1, 37) ** 2
_LISTED = np.array([0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1])


def _locus(scenario: Scenario, extensions: Array) -> Scenario:
    """As far as the flaw stays within its solution."""
    trials = scenario.for_a_search_on(load_factor).varied({tearing: extensions})
    return trials.rows(np.flatnonzero((trials.states != State.INVALID).cumprod()))


def _carried(working: Tearing, locus: Scenario) -> Array:
    """The factor on load that puts each point on the curve."""
    if not locus.size:
        return np.array([])
    return search(locus, replace(working.load_variation(), holding=(tearing,))).inside


def diagram(working: Tearing, case: Case, found: Found) -> Plot:
    across, up = working.torn[Lr], working.torn[Kr]
    extensions = np.union1d(case[allowed] * _DRAWN, [case[tearing]])
    locus = _locus(case.scenario, extensions)
    drawn = [
        on_the_diagram.curve(case.scenario),
        series("As it tears, at the assessed load", "path", locus[across], locus[up]),
        assessment_point(case, case[across], case[up]),
    ]
    factor = case[found.variation.factor]
    if factor > 0 and not case.is_limited(found):
        critical = found.variation.apply(case.scenario, factor)
        there = _locus(critical, extensions[extensions >= case[allowed] * _DRAWN[0]])
        drawn.append(series("The same, at the critical load", "other", there[across], there[up]))
        drawn.append(series("Critical load", "critical", critical[across], critical[up]))
    top = from_zero(1.4, case[up])
    return Plot(
        "Failure assessment diagram",
        on_the_diagram.X_LABEL,
        on_the_diagram.Y_LABEL,
        tuple(_below(one, top[1]) for one in drawn),
        from_zero(case[Lr_max], case[across]),
        top,
        note="The point moves down as the flaw tears, and comes to rest where it meets the curve.",
    )


def _below(drawn: Series, top: float) -> Series:
    """With no tearing there is no resistance, so a locus starts far above the diagram."""
    return series(drawn.label, drawn.style, drawn.x, [y if y <= top else np.nan for y in drawn.y])


def load_against_extension(working: Tearing, case: Case) -> Iterator[Plot]:
    locus = _locus(case.scenario, case[allowed] * _DRAWN)
    carried = series("Carried", "curve", locus[tearing], _carried(working, locus))
    if carried.x and case.has(load_factor):
        ends, required = [0, case[allowed]], case[required_margin]
        yield Plot(
            "Load that the flaw carries as it tears",
            "Crack extension Δa, mm",
            "Factor on the assessed load",
            (carried, series("Required", "limit", ends, [required] * 2)),
            from_zero(case[allowed]),
            from_zero(required, *carried.y),
            note="The margin is the highest point. It ends at the limit, or where the tests do.",
        )


def locus_table(working: Tearing, case: Case) -> Table:
    locus = _locus(case.scenario, case[allowed] * _LISTED)
    symbols = (tearing, *(working.torn[one] for one in (K_mat, Lr, Kr, f_Lr)))
    factors = _carried(working, locus).tolist()
    rows = tuple(
        (
            *(significant(float(locus[one][row])) for one in symbols),
            "none" if np.isnan(factor) else rounded_down(factor),
        )
        for row, factor in enumerate(factors)
    )
    return Table(
        ("Δa, mm", "K_mat, MPa√m", "L_r", "K_r", "f(L_r)", "Factor on load"),
        rows,
        title="The locus at the assessed load",
        note="The factor is that on the load which would put the point on the curve.",
    )


def all_cases(groups: Groups) -> Iterator[Plot]:
    yield on_the_diagram.all_cases(groups, Lr.variant(*TORN), Kr.variant(*TORN))
