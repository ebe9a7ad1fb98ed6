"""Depth against length, with lines of equal ratio of failure pressure to pressure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...record import Plot, Series
from ...spec.dig_rules import KEY as DIG_KEY
from ...spec.dig_rules import DigRules
from ...trace import Array, Case, Mask, in_full
from ...worksheet.amounts import amount
from ...worksheet.plotting import assessment_point, cloud, from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import D_o, depth, length, t
from ..base import Groups
from ..required_margin import required_margin
from . import formulas

TITLE = "Depth against length"
_PER_CENT = 100 * formulas.share
_MOST_PLOTS, _MOST_LINES, _MOST_NAMED = 4, 4, 8
_SHARES = np.linspace(0.005, 0.995, 199)
_AS_ASSESSED = "Sizes are as assessed, with any tolerances."


def of_one_case(case: Case) -> Plot:
    point = assessment_point(case, case[length], 100 * case[formulas.share])
    return _plot(case, [point], 2 * case[length], [case[required_margin]], _AS_ASSESSED)


def of_a_growing_flaw(case: Case, lengths: Array, depths: Array, ratios: Sequence[float]) -> Plot:
    shares = 100 * depths / case[t]
    points = [series("As found", "data", lengths[:1], shares[:1])]
    if lengths.size > 1:
        points.append(series("As it grows", "path", lengths, shares))
        points.append(series("At the end", "critical", lengths[-1:], shares[-1:]))
    return _plot(case, points, 2 * lengths.max(), ratios, _AS_ASSESSED)


def of_all_cases(groups: Groups) -> Iterator[Plot]:
    """One for each size of pipe, from that with the least ratio."""
    rules: DigRules | None = groups[0][0].inputs.value(DIG_KEY)
    ratios = [tier.ratio_below for tier in rules.tiers if tier.ratio_below] if rules else []
    pipes: dict[tuple[float, float], list[tuple[Worksheet, Mask]]] = {}
    for sheet, valid in groups:
        sizes = sheet[D_o] + 1j * sheet[t]
        for size in np.unique(sizes[valid]).tolist():
            pipes.setdefault((size.real, size.imag), []).append((sheet, valid & (sizes == size)))
    worst_first = sorted(pipes.values(), key=lambda pipe: _worst_of(pipe)[formulas.ratio])
    for pipe in worst_first[:_MOST_PLOTS]:
        worst = _worst_of(pipe)
        (longest, _), points = cloud(pipe, length, _PER_CENT)
        # The flaws of a listing lie so close together that their names would hide them.
        if sum(len(one.x) for one in points) > _MOST_NAMED:
            points = [replace(one, names=None) for one in points]
        required = np.concatenate([sheet[required_margin][rows] for sheet, rows in pipe])
        note = f"{_AS_ASSESSED} The lines are for the steel and the pressure of the worst flaw."
        if len(pipes) > _MOST_PLOTS:
            note += f" Only the {_MOST_PLOTS} worst of {len(pipes)} sizes of pipe are plotted."
        plot = _plot(worst, points, longest, [*ratios, *np.unique(required).tolist()], note)
        yield replace(plot, title=f"{TITLE}, in a wall of {amount(worst, t, in_full)}")


def _worst_of(pipe: Sequence[tuple[Worksheet, Mask]]) -> Case:
    cases = (
        Case(sheet, int(np.where(rows, sheet[formulas.ratio], np.inf).argmin()))
        for sheet, rows in pipe
    )
    return min(cases, key=lambda case: case[formulas.ratio])


def _plot(
    case: Case, points: Sequence[Series], longest: float, ratios: Sequence[float], note: str
) -> Plot:
    across = from_zero(longest)
    lengths = np.linspace(across[1] / 100, across[1], 100)
    sizes = {length: lengths.repeat(_SHARES.size), depth: np.tile(case[t] * _SHARES, lengths.size)}
    found = case.scenario.varied(sizes, holding=sizes)[formulas.ratio].reshape(lengths.size, -1)
    lines = []
    for ratio in sorted({1, *ratios})[:_MOST_LINES]:
        # The ratio falls with depth. A sound pipe that lacks it has no line.
        shares = [np.interp(ratio, row[::-1], _SHARES[::-1], right=np.nan) for row in found]
        style = "curve" if ratio == 1 else "other"
        lines.append(series(f"Ratio of {in_full(ratio)}", style, lengths, 100 * np.array(shares)))
    limit = series("Limit on depth", "limit", across, [100 * case[formulas.depth_limit]] * 2)
    return Plot(
        TITLE,
        "Crack length, mm",
        "Depth over the wall, %",
        (*(line for line in lines if line.x), limit, *points),
        across,
        (0.0, max(100.0, *from_zero(*(y for one in points for y in one.y)))),
        note=note,
    )
