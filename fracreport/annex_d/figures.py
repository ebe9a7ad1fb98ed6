"""The annex's plots, as far as the printed data allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..record import Plot, Record, Series
from ..worksheet.plotting import from_zero, series
from .cells import valid_result
from .plates import CHARACTERISTIC, CriticalCtod, Plate
from .printed import capitalised, level_name


def plots_of(
    record: Record, plates: Sequence[Plate], ctods: Sequence[CriticalCtod]
) -> Iterator[Plot]:
    yield from _diagram(record, plates)
    for statistic in (CHARACTERISTIC, "mean"):
        if estimated := [one for one in ctods if statistic in one.estimated]:
            yield _ctod_plot(estimated, statistic)


def _diagram(record: Record, plates: Sequence[Plate]) -> Iterator[Plot]:
    paths: list[Series] = []
    points: list[Series] = []
    unpredicted: list[str] = []
    plot = None
    for assessment in record.assessments:
        level = level_name(assessment.id)
        own = [one for one in plates if one.assessment == assessment.id and one.broke != "unknown"]
        if inside := [one.plate for one in own if one.broke == "inside"]:
            unpredicted.append(f"{', '.join(inside)} ({level})")
        first = valid_result(record, assessment.id, own[0].plate) if own else None
        if first and first.plots:
            plot = first.plots[0]
            path = next(one for one in plot.series if one.style == "path")
            paths.append(replace(path, label=f"Path, {level}"))
            x, y = [one.Lr or 0.0 for one in own], [one.Kr or 0.0 for one in own]
            points.append(series(f"Fracture, {level}", "data", x, y))
    if plot is not None:
        yield replace(
            plot,
            title=f"The tests of Table {plates[0].table} on the failure assessment diagram",
            series=(plot.series[0], *paths, *points),
            x_range=from_zero(*plot.series[0].x, *(x for one in points for x in one.x)),
            y_range=from_zero(1, *(y for one in points for y in one.y)),
            note="With the 0.2MOTE toughness. Plates that broke inside the curve, where no failure "
            f"is predicted: {'; '.join(unpredicted) or 'none'}. "
            "Option 2 is not drawn, since the steel's curve is not printed.",
        )


def _ctod_plot(ctods: Sequence[CriticalCtod], statistic: str) -> Plot:
    drawn = []
    for level in dict.fromkeys(one.assessment for one in ctods):
        own = [one for one in ctods if one.assessment == level]
        x, y = [one.measured for one in own], [one.estimated[statistic] for one in own]
        drawn.append(series(capitalised(level_name(level)), "data", x, y))
    reach = [value for one in drawn for value in (*one.x, *one.y)]
    span = float(f"{0.6 * min(reach):.2g}"), float(f"{1.6 * max(reach):.2g}")
    return Plot(
        f"Wide-plate CTOD estimated from the {statistic} toughness, against that measured",
        "Measured δ_WP,cr, mm",
        "Estimated δ_cr/β, mm",
        (series("Equal", "limit", span, span), *drawn),
        span,
        span,
        log_x=True,
        log_y=True,
        note="An estimate below the line is on the safe side.",
    )
