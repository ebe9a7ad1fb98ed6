"""The flaw's size through the whole chain, and the margins of all cases."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...growth.history import required
from ...record import Plot
from ...stages.chain import Stage
from ...trace import Array, Case, State, Symbol
from ...worksheet.plotting import cloud, from_zero, series
from ...worksheet.symbols import depth, length
from ..base import Groups, Working
from ..fatigue_life.procedure import Growing
from ..fatigue_life.tables import paths_of
from ..tearing.procedure import Tearing
from .procedure import Chained, margin


def sizes(working: Chained, case: Case) -> Plot:
    """Each stage is one unit wide, and ends at its number."""
    size = depth if depth in working.component.sizes else length
    met = working.met_by(case)
    parts = [_through(stage, own, size) for stage, own in met]
    starts = [stage.sheet.number - 1 for stage, _ in met]
    x = np.concatenate([start + shares for start, (shares, _) in zip(starts, parts, strict=True)])
    y = np.concatenate([grown for _, grown in parts])
    name = "Depth" if size == depth else "Length"
    drawn = [series(name, "curve", x, y)]
    for state in (State.ACCEPTABLE, State.UNACCEPTABLE):
        ends = [
            (start + shares[-1], grown[-1], stage.sheet.title)
            for start, (shares, grown), (stage, own) in zip(starts, parts, met, strict=True)
            if own.state == state
        ]
        if ends:
            style = state.name.lower()
            drawn.append(series(f"End of a stage: {style}", style, *zip(*ends, strict=True)))
    return Plot(
        "Size of the flaw through the stages",
        "Stages passed through",
        f"{name}, mm",
        tuple(drawn),
        (0.0, working.stages[-1].sheet.number + 0.5),
        from_zero(1.1 * y.max()),
        note="Each stage has the same width. In a growing one, that stands for its required life.",
    )


def _through(stage: Stage[Working], own: Case, size: Symbol) -> tuple[Array, Array]:
    """Shares of the stage, and the size at each. They end early if the flaw does not last."""
    if isinstance(stage.working, Tearing):
        return np.array([0.0, 1.0]), np.array([own[size], own[stage.working.torn[size]]])
    if not isinstance(stage.working, Growing):
        return np.array([0.0, 1.0]), np.full(2, own[size])
    paths = paths_of(stage.working, own)
    shares = np.concatenate([path.cycles for path in paths]) / own[required]
    # The first tip is that of the depth, if there is one.
    grown = np.concatenate([path.sizes[0] for path in paths])
    if own.state != State.ACCEPTABLE:
        return shares, grown
    chain = Case(stage.sheet.outer, own.row)
    last = next(chain[one.sizes[size]] for one in stage.handed_on if chain.has(one.sizes[size]))
    return np.r_[shares[shares < 1], 1], np.r_[grown[shares < 1], last]


def all_cases(groups: Groups) -> Iterator[Plot]:
    groups = [(sheet, valid & (sheet[margin] > 0)) for sheet, valid in groups]
    if any(rows.any() for _, rows in groups):
        (x, _), points = cloud(groups, lambda sheet: depth if depth in sheet else length, margin)
        yield Plot(
            "Margin on size of all cases",
            "Depth as found, or length of a through crack, mm",
            margin.meaning,
            (*points, series("Required", "limit", from_zero(x), [1, 1])),
            from_zero(x),
            log_y=True,
            note="Cases that are invalid, or that fail at any size, are not plotted.",
        )
