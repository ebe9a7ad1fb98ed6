"""Sketches, plots and the results of steps in US customary units."""

from __future__ import annotations

import re
from dataclasses import replace

from ..record import Plot, Record, Result
from ..record.units import Shown, in_words, shown_as
from ..trace import in_full
from ..trace.steps import Step

_AMOUNT = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?) (MPa√m|MPa|GPa|mm|kN|°C)(?![\w/²])")


def in_us_units(record: Record) -> Record:
    return replace(
        record,
        assessments=tuple(
            replace(one, plots=tuple(map(_plot, one.plots))) for one in record.assessments
        ),
        results=tuple(_result(one) if one.steps else one for one in record.results),
    )


def _result(result: Result) -> Result:
    sketch = result.sketch
    labels = {key: _label(text) for key, text in sketch.dimensions.items()} if sketch else {}
    return replace(
        result,
        sketch=sketch and replace(sketch, dimensions=labels),
        steps=tuple(map(_step, result.steps or ())),
        plots=result.plots and tuple(map(_plot, result.plots)),
    )


def _step(step: Step) -> Step:
    converts = shown_as(step.unit, "us").unit != step.unit
    return replace(step, also=in_words(step.value, step.unit, "us")) if converts else step


def _label(text: str) -> str:
    return _AMOUNT.sub(
        lambda one: in_words(float(one[1]), one[2], "us", lambda v: in_full(v, 4)), text
    )


def _axis(label: str) -> tuple[str, Shown]:
    name, comma, unit = label.rpartition(", ")
    shown = shown_as(unit, "us")
    return name + comma + shown.unit, shown


def _plot(plot: Plot) -> Plot:
    (x_label, across), (y_label, up) = _axis(plot.x_label), _axis(plot.y_label)

    def along(axis: Shown, values: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(float(f"{axis.of(value):.6g}") for value in values)

    def ends(axis: Shown, pair: tuple[float, float] | None) -> tuple[float, float] | None:
        return pair and (axis.of(pair[0]), axis.of(pair[1]))

    return replace(
        plot,
        x_label=x_label,
        y_label=y_label,
        series=tuple(
            replace(one, label=_label(one.label), x=along(across, one.x), y=along(up, one.y))
            for one in plot.series
        ),
        x_range=ends(across, plot.x_range),
        y_range=ends(up, plot.y_range),
    )
