"""The annex's plots, as far as the printed data allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..record import Plot, Record, Series
from ..worksheet.plotting import from_zero, series
from .comparison import Cell, find_result, find_step
from .printed import MEASURED_CTOD


def plots_of(record: Record, cells: Sequence[Cell]) -> Iterator[Plot]:
    tests = [cell.case for cell in cells if cell.quantity.startswith("Net stress") and cell.case]
    yield from _diagram(record, tests)
    measured = {cell.item: float(cell.printed) for cell in cells if cell.quantity == MEASURED_CTOD}
    if measured and tests:
        yield _ctod_plot(record, list(measured.values()), tests[0], "the 0.2MOTE toughness")
        yield _ctod_plot(record, list(measured.values()), "mean", "the mean toughness")


def _diagram(record: Record, tests: Sequence[str]) -> Iterator[Plot]:
    paths: list[Series] = []
    points: list[Series] = []
    unpredicted: list[str] = []
    plot = None
    for assessment in record.assessments:
        results = [r for r in record.results if r.assessment == assessment.id and r.case in tests]
        valid = [result for result in results if result.verdict != "invalid"]
        unpredicted += [
            f"“{r.case}” at “{assessment.id}”" for r in valid if r.verdict == "acceptable"
        ]
        if valid and valid[0].plots:
            plot = valid[0].plots[0]
            path = next(one for one in plot.series if one.style == "path")
            paths.append(replace(path, label=f"Path, {assessment.id}"))
            x, y = ([result.values[key].value for result in valid] for key in ("Lr", "Kr"))
            points.append(series(f"Fracture, {assessment.id}", "data", x, y))
    if plot is not None:
        yield replace(
            plot,
            title="The tests on the failure assessment diagram, at each level",
            series=(plot.series[0], *paths, *points),
            x_range=from_zero(*plot.series[0].x, *(x for one in points for x in one.x)),
            y_range=from_zero(1, *(y for one in points for y in one.y)),
            note="With the 0.2MOTE toughness. Plates that broke inside the curve, where no failure "
            f"is predicted: {', '.join(unpredicted) or 'none'}. "
            "Option 2 is not drawn, since the steel's curve is not printed.",
        )


def _ctod_plot(record: Record, measured: Sequence[float], case: str, basis: str) -> Plot:
    drawn = []
    for assessment in record.assessments:
        result = find_result(record, assessment.id, case)
        step = find_step(result, "delta_WP") or find_step(result, "delta_cr")
        if result and step and result.verdict != "invalid":
            drawn.append(series(assessment.id, "data", measured, [step.value]))
    reach = [*measured, *(one.y[0] for one in drawn)]
    span = float(f"{0.6 * min(reach):.2g}"), float(f"{1.6 * max(reach):.2g}")
    return Plot(
        f"Wide-plate CTOD estimated from {basis}, against that measured",
        "Measured δ_WP,cr, mm",
        "Estimated δ_cr/β, mm",
        (series("Equal", "limit", span, span), *drawn),
        span,
        span,
        log_x=True,
        log_y=True,
        note="An estimate below the line is on the safe side.",
    )
