"""Plots in other units: those of the document, or those in which the inputs were typed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from .amounts import Amounts
from .figures import Plot
from .record import Record
from .units import Shown, shown_as

# An axis's new label and its unit, from its label.
Relabelling = Callable[[str], tuple[str, Shown]]

# By the start of an axis's label and its working unit, a key of the values whose unit it takes.
_AXES = {
    ("Pressure", "MPa"): "pressure",
    ("Temperature", "°C"): "temperature",
    ("Size", "mm"): "depth",
    ("Depth", "mm"): "depth",
    ("Crack depth", "mm"): "depth",
    ("Crack length", "mm"): "length",
}


def rescaled(plot: Plot, axis: Relabelling) -> Plot:
    (x_label, across), (y_label, up) = axis(plot.x_label), axis(plot.y_label)

    def along(unit: Shown, values: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(float(f"{unit.of(value):.6g}") for value in values)

    def ends(unit: Shown, pair: tuple[float, float] | None) -> tuple[float, float] | None:
        return pair and (unit.of(pair[0]), unit.of(pair[1]))

    return replace(
        plot,
        x_label=x_label,
        y_label=y_label,
        series=tuple(replace(s, x=along(across, s.x), y=along(up, s.y)) for s in plot.series),
        x_range=ends(across, plot.x_range),
        y_range=ends(up, plot.y_range),
    )


def with_axes_as_typed(record: Record) -> Record:
    """For the pages alone, so that a plot is in the unit of the sentence beside it."""
    axes = {
        one.id: partial(_as_typed, Amounts(one, record.document.units), record.document.units)
        for one in record.assessments
    }

    def converted(plots: tuple[Plot, ...], assessment: str) -> tuple[Plot, ...]:
        return tuple(plot if plot.to_scale else rescaled(plot, axes[assessment]) for plot in plots)

    return replace(
        record,
        assessments=tuple(
            replace(one, plots=converted(one.plots, one.id)) for one in record.assessments
        ),
        results=tuple(
            replace(one, plots=converted(one.plots, one.assessment)) if one.plots else one
            for one in record.results
        ),
    )


def _as_typed(amounts: Amounts, system: str | None, label: str) -> tuple[str, Shown]:
    name, _, unit = label.rpartition(", ")
    for (start, working_unit), key in _AXES.items():
        # In a document of US units, the record's plots are in those already.
        now = shown_as(working_unit, system)
        if name.startswith(start) and unit == now.unit:
            wanted = amounts.unit_of(key, working_unit)
            size = wanted.size / now.size
            return f"{name}, {wanted.unit}", Shown(wanted.unit, size, wanted.zero - now.zero / size)
    return label, Shown(unit)
