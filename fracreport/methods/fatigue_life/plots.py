"""The growth of a flaw as data: its sizes, its outline, the law, and its path on the diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...growth.history import required
from ...growth.law import RATE_UNIT, K_max, dK, rate
from ...growth.phase import Phase
from ...growth.yearly import yearly
from ...record import Plot, Series
from ...trace import Array, Case, Scenario, State
from ...trace.rules import computed
from ...worksheet.plotting import cloud, from_zero, series
from ...worksheet.symbols import Kr, Lr, depth, length, p, sigma_b, t
from ..base import Groups
from ..fad import plots as diagram
from ..failure_pressure.formulas import ratio
from ..failure_pressure.plots import of_a_growing_flaw
from . import formulas
from .by_a_model import least_ratio
from .tables import Path

_OUTLINES = 4


def sizes(case: Case, paths: Sequence[Path]) -> Plot:
    cycles = np.concatenate([path.cycles for path in paths])
    unit, label = _time(case, float(cycles[-1]))
    grown = np.hstack([path.sizes for path in paths])
    drawn = [
        series(tip.size.meaning.partition(",")[0], style, cycles / unit, row)
        for tip, row, style in zip(
            paths[0].period.phase.tips, grown, ("curve", "other"), strict=False
        )
    ]
    if case[required] < 3 * cycles[-1]:
        drawn.append(
            series("Required life", "limit", [case[required] / unit] * 2, [0, grown.max()])
        )
    reach = from_zero(*(max(one.x) for one in drawn))
    return Plot(
        "Growth of the flaw", label, "Size, mm", tuple(drawn), reach, from_zero(grown.max())
    )


def _time(case: Case, cycles: float) -> tuple[float, str]:
    if case.has(yearly):
        return case[yearly], "Years"
    return (1e6, "Cycles, millions") if cycles > 1e6 else (1e3, "Cycles, thousands")


def outlines(case: Case, paths: Sequence[Path]) -> Iterator[Plot]:
    if len(paths[0].period.phase.tips) < 2:
        return
    total, drawn = paths[-1].cycles[-1], []
    span = "cycles" if paths[0].period.phase.k_ranges else "life"
    for index, cycles in enumerate(np.linspace(0, total, _OUTLINES + 1).tolist()):
        path = next(one for one in reversed(paths) if cycles >= one.cycles[0])
        high, long = (np.interp(cycles, path.cycles, row) for row in path.sizes)
        label = "At the end" if index == _OUTLINES else f"After {index}/{_OUTLINES} of the {span}"
        style = "other" if 0 < index < _OUTLINES else "curve"
        drawn.append(
            series(
                label if index else "As found",
                style,
                *_outline(case, path.period.phase, high, long),
            )
        )
    across = (min(min(one.x) for one in drawn), max(max(one.x) for one in drawn))
    drawn.append(series("Far surface", "limit", across, [case[t]] * 2))
    yield Plot(
        "Outline of the flaw as it grows",
        "Along the surface, mm",
        "Depth, mm",
        tuple(drawn),
        y_range=from_zero(case[t])[::-1],
        note="The two axes are not to one scale.",
    )


def _outline(case: Case, phase: Phase, high: float, long: float) -> tuple[Array, Array]:
    """A size that grows at both ends is a whole axis of the ellipse."""
    through, along = (tip.count for tip in phase.tips)
    turn = np.linspace(0, through * along * np.pi / 2, 20 * through * along + 1)
    centre = case[p] + case[depth] / 2 if through > 1 else 0
    return long / along * np.cos(turn), centre + high / through * np.sin(turn)


def law(case: Case, phase: Phase, scenarios: Sequence[Scenario]) -> Iterator[Plot]:
    """`scenarios` are the states along each path."""
    met = np.concatenate([one[k_range] for one in scenarios for k_range in phase.k_ranges])
    met = met[met > 0]
    if not met.size:
        return
    ranges = np.geomspace(min(1, met.min()), max(100, met.max()), 200)

    def rates(of: Array) -> Array:
        found = computed(phase.rates.of_one_cycle(), {**case.values, dK.name: of})[rate.name]
        return np.where(found > 0, found, np.nan)

    used = np.geomspace(met.min(), met.max(), 12)
    whole = series("The law", "curve", ranges, rates(ranges))
    drawn = [whole, series("Range used", "data", used, rates(used))]
    note = "The line starts at the threshold, if there is one."
    if any(rule.symbol == K_max for rule in phase.rates.of_one_cycle()):
        note += " It is drawn for the greatest K of the flaw as found, which rises as it grows."
    if phase.ranges.spectrum and phase.ranges.spectrum.mixed:
        note += " The range used is that of the block's greatest ranges together."
    elif phase.ranges.spectrum:
        note += " The range used is that of the block's greatest cycle."
    yield Plot(
        "Law of growth",
        f"Range of K, {dK.unit}",
        f"Rate, {RATE_UNIT}",
        tuple(one for one in drawn if one.x),
        (float(ranges[0]), float(ranges[-1])),
        log_x=True,
        log_y=True,
        note=note,
    )


def towards_failure(case: Case, phase: Phase, scenarios: Sequence[Scenario]) -> Plot:
    if ratio not in case.sheet:
        return _on_the_diagram(case, phase, scenarios)
    lengths, depths = (np.concatenate([one[size] for one in scenarios]) for size in (length, depth))
    ending = [case[least_ratio]] if case.has(least_ratio) else []
    return of_a_growing_flaw(case, lengths, depths, ending)


def _on_the_diagram(case: Case, phase: Phase, scenarios: Sequence[Scenario]) -> Plot:
    moved = phase.open_end if case.has(sigma_b) and case[sigma_b] < 0 else {}
    x, y = (np.concatenate([one[moved.get(axis, axis)] for one in scenarios]) for axis in (Lr, Kr))
    sizes = np.array([[case[tip.size]] for tip in phase.tips])
    as_found = phase.at(case.values, sizes, case.scenario.excused)
    drawn: list[Series] = [diagram.curve(replace(as_found, lines=phase.draft.lines))]
    verdict = "acceptable" if as_found.states[0] == State.ACCEPTABLE else "unacceptable"
    drawn.append(series(f"As found: {verdict}", verdict, x[:1], y[:1]))
    if x.size > 1:
        drawn += [
            series("As it grows", "path", x, y),
            series("At the end", "critical", x[-1:], y[-1:]),
        ]
    return Plot(
        f"Failure assessment diagram, at the {'open end of the cycle' if moved else 'peak load'}",
        diagram.X_LABEL,
        diagram.Y_LABEL,
        tuple(drawn),
        from_zero(*drawn[0].x, *x),
        from_zero(1, *y),
    )


def all_cases(groups: Groups) -> Iterator[Plot]:
    lives = np.concatenate([sheet[formulas.life_factor][valid] for sheet, valid in groups])
    if (lives > 0).any():
        finite = [(sheet, valid & (sheet[formulas.life_factor] > 0)) for sheet, valid in groups]
        (x, _), points = cloud(
            finite, lambda sheet: depth if depth in sheet else length, formulas.life_factor
        )
        yield Plot(
            "Life of all cases",
            "Depth as found, or length of a through crack, mm",
            formulas.life_factor.meaning,
            (*points, series("Required", "limit", from_zero(x), [1, 1])),
            from_zero(x),
            log_y=True,
            note="Cases that are invalid, fail as found or do not grow are not plotted.",
        )
