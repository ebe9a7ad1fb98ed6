"""β_0 from our own charts: the highest of the analysed curves, interpolated, with an allowance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from ...materials.strain_steps import CURVE
from ...spec.constraint.nomographs import ChartPoint
from ...trace import (
    OWN_RULE,
    Array,
    Check,
    Formula,
    Lookup,
    Origin,
    Source,
    Symbol,
    Table,
    between,
    in_full,
    listed_lookup,
)
from ...trace.expression import Comparison, as_expr
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import R_Y, R_m, e_T, eps_L
from ..formulas import Panel, a_over_t, beta, beta0, depth_ratio, level_1, m
from ..nomograph import Interpolation
from ..options import BETA0_KEY, M_KEY
from . import scope
from .points import AnalysedPoint, shipped_points

beta0_FE = Symbol("beta0_FE", "β_0,FE", "", "Highest analysed β_0 for the reference crack")
measured_plateau = eps_L.variant("test", "of the tensile test")
measured_elongation = e_T.variant("test", "of the tensile test")

_OUR_CHARTS = Source(None, "Finite-element charts of this program")
_HOW = (
    "Not from ISO 27306's figures. Each entry is the highest β_0 of three shapes of stress–strain "
    "curve, at this m or a higher one, with seven variations of the analysis. It is interpolated "
    "linearly."
)
FOR_THE_CATALOGUE = (listed_lookup(beta0_FE, _HOW, source=_OUR_CHARTS),)

with_allowance = Formula(
    beta0,
    as_expr(1.2) * 1.1 * beta0_FE,
    source=OWN_RULE,
    note="The allowance is for the mesh. Another size of element at the tip moves β by up to 20 %, "
    "and finer slices and load steps by up to 10 %.",
    verified=by.CHART_BETWEEN_ITS_POINTS,
)

CONDITIONS = (
    "β_0 comes from this program's own charts, made by finite elements, and not from Figures 7 "
    "to 10 of ISO 27306. For its reference cracks they are an upper envelope over ferritic "
    "steels with a tensile strength "
    f"up to {scope.STRENGTH_PER_YIELD_RATIO} R_Y MPa, a yield plateau up to "
    f"{100 * scope.LATE_HARDENING.luders_strain:g} % and a uniform elongation from "
    f"{100 * scope.EARLY_NECKING.uniform_elongation:g} to "
    f"{100 * scope.LATE_HARDENING.uniform_elongation:g} %. Plateau and elongation are checked "
    "only where the spec gives them. The standard prints values to compare with only for m = 20: "
    "for centre through cracks at R_Y of 0.65 and 0.82, and edge surface cracks at 0.71 with "
    "a/t = 0.24. Elsewhere the charts rest on this program's analysis alone."
)

_OTHER_STEEL = (
    "Beyond that, β can be higher than the charts give. Read `beta0` from the standard, or run "
    "`fracreport beta` for this steel."
)
strength_within_charts = Check(
    "chart-strength",
    "A tensile strength that the charts cover, in MPa",
    R_m <= scope.STRENGTH_PER_YIELD_RATIO * R_Y,
    OWN_RULE,
    remedy=_OTHER_STEEL,
)


def _plateau_covered(strain: Symbol) -> Comparison:
    return strain <= scope.LATE_HARDENING.luders_strain


def _elongation_covered(strain: Symbol) -> Comparison:
    shortest, longest = scope.EARLY_NECKING, scope.LATE_HARDENING
    return between(shortest.uniform_elongation, strain, longest.uniform_elongation)


plateau_within_charts = Check(
    "chart-plateau",
    "A yield plateau that the charts cover",
    _plateau_covered(eps_L),
    OWN_RULE,
    remedy=_OTHER_STEEL,
)
elongation_within_charts = Check(
    "chart-elongation",
    "A uniform elongation that the charts cover",
    _elongation_covered(e_T),
    OWN_RULE,
    remedy=_OTHER_STEEL,
)


def better_than_level_1(ratio: Symbol) -> Check:
    return Check(
        "chart-level-1",
        "β from the charts against the 0.5 of level I",
        ratio <= level_1.branches[0].expression,
        OWN_RULE,
        kind="advice",
        remedy="At this size the charts are no better than level I, whose 0.5 may itself be too "
        "low (8.2). A `beta0` from the standard, or `fracreport beta`, may give more credit.",
    )


def work_from_charts(sheet: Worksheet, panel: Panel) -> None:
    """β_0, and β from it by the standard's formulae."""
    sheet.setting(BETA0_KEY)
    sheet.inputs.refuse(
        (BETA0_KEY, M_KEY),
        "The charts are for m = 10 and m = 20 only.",
        "Use level 2 with no `m`, read `beta0` from the standard, or run `fracreport beta`.",
        ~np.isin(sheet[m], scope.SHAPE_PARAMETERS) & ~np.isnan(sheet[m]),
    )
    if panel.surface:
        sheet.work(depth_ratio)
    sheet.work(_lookup(panel.name, surface=panel.surface), with_allowance, *panel.formulas)
    sheet.check(better_than_level_1(beta))
    _check_steel(sheet)


def _check_steel(sheet: Worksheet) -> None:
    sheet.check(strength_within_charts)
    plateaus = [eps_L] if sheet.given(eps_L) else []
    elongations = [e_T] if sheet.given(e_T) else []
    file = sheet.inputs.entry(f"{CURVE}.file")
    if file is not None and not file.faulty:
        test = file.value.test
        if test.luders_strain:
            _give_measured(sheet, measured_plateau, test.luders_strain, file.typed)
            plateaus.append(measured_plateau)
        if test.uniform_elongation is not None:
            _give_measured(sheet, measured_elongation, test.uniform_elongation, file.typed)
            elongations.append(measured_elongation)
    for strain in plateaus:
        sheet.check(replace(plateau_within_charts, comparison=_plateau_covered(strain)))
    for strain in elongations:
        sheet.check(replace(elongation_within_charts, comparison=_elongation_covered(strain)))


def _give_measured(sheet: Worksheet, symbol: Symbol, value: float, file: str) -> None:
    origin = Origin(f"{CURVE}.file", "measured", file)
    sheet.give(symbol, value, lambda row: origin)


@cache
def _lookup(panel: str, *, surface: bool) -> Lookup:
    arguments = (m, R_Y, a_over_t) if surface else (m, R_Y)
    governing = _envelope([one for one in shipped_points() if one.panel == panel], len(arguments))
    readings = [ChartPoint(panel, at, point.highest, 0) for at, point in governing.items()]
    interpolation = Interpolation(readings)

    def read(shape: Array, *others: Array) -> Array:
        # β_0 is far from linear in m, so there is none between the two charts.
        charted = np.isin(shape, scope.SHAPE_PARAMETERS)
        return np.where(charted, interpolation(shape, *others), np.nan)

    def describe(point: ChartPoint) -> tuple[str, ...]:
        return (*map(in_full, point.at), _in_words(governing[point.at]))

    def entries(*at: float) -> Table:
        headings = (*("m", "R_Y", "a/t")[: len(at)], "Highest with", beta0_FE.display)
        return interpolation.table(at, headings, describe)

    remedy = "They are never extrapolated. Run `fracreport beta` for this crack and steel."
    # Any m but those of the charts is refused, so it needs no range.
    _, *ranges = interpolation.ranges(arguments, "chart-range", "Range of the charts", remedy)
    return Lookup(
        beta0_FE, arguments, read, entries, source=_OUR_CHARTS, valid_for=tuple(ranges), note=_HOW
    )


def _envelope(points: Sequence[AnalysedPoint], axes: int) -> dict[tuple[float, ...], AnalysedPoint]:
    """For each charted m, R_Y and a/t: the highest of all curves, at that m or above it."""
    governing: dict[tuple[float, ...], AnalysedPoint] = {}
    for point, least_m in product(points, scope.SHAPE_PARAMETERS):
        if point.m < least_m:
            continue
        at = (least_m, point.yield_ratio, point.depth_ratio)[:axes]
        if at not in governing or point.highest > governing[at].highest:
            governing[at] = point
    return governing


def _in_words(point: AnalysedPoint) -> str:
    return f"{point.curve}; m = {point.m:g}; {point.cause}"
