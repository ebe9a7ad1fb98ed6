"""Sketches, plots, checks, tables and the results of steps in US customary units."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from ..record import Plot, Record, Result
from ..record.axes import rescaled
from ..record.units import Shown, in_words, shown_as
from ..trace import Symbol, in_full, significant
from ..trace.expression import substitute, symbols_in
from ..trace.judgement import unit_of
from ..trace.rounding import terms_for
from ..trace.steps import CheckResult, Step, Table
from ..trace.text import parse_comparison

_AMOUNT = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?) (MPa√m|MPa|GPa|mm|kN|°C)(?![\w/²])")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")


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
    units = {step.name: step.unit for step in result.steps or ()}
    return replace(
        result,
        sketch=sketch and replace(sketch, dimensions=labels),
        steps=tuple(map(_step, result.steps or ())),
        plots=result.plots and tuple(map(_plot, result.plots)),
        checks=result.checks and tuple(_check(one, units) for one in result.checks),
        tables=result.tables and tuple(map(_table, result.tables)),
    )


def _check(check: CheckResult, units: Mapping[str, str]) -> CheckResult:
    """`units` has that of each step, by its name."""
    made = check.statement
    if made is None or "?" in made.sides:
        return check
    comparison = parse_comparison(made.expression)
    known = {name: Symbol(name, unit=units.get(name, "")) for name in symbols_in(comparison)}
    found = {unit_of(substitute(term, known)) for term in comparison.terms} - {""}
    if len(found) != 1 or (shown := shown_as(unit := found.pop(), "us")).unit == unit:
        return check
    values = [shown.of(float(side)) for side in made.sides]
    sides = [f"{text}\xa0{shown.unit}" for text in terms_for(values, comparison.relations)]
    return replace(check, also="; ".join(sides).replace("-", "−"))


def _table(table: Table) -> Table:
    """Each column whose heading ends in a unit. A step's own table stays in the step's units."""
    columns = [_axis(heading) for heading in table.columns]

    def converted(cell: str, was: str, heading: str, shown: Shown) -> str:
        if heading == was:
            return cell
        return _NUMBER.sub(lambda number: significant(shown.of(float(number[0]))), cell)

    rows = tuple(
        tuple(
            converted(cell, was, *column)
            for cell, was, column in zip(row, table.columns, columns, strict=True)
        )
        for row in table.rows
    )
    return replace(table, columns=tuple(heading for heading, _ in columns), rows=rows)


def _step(step: Step) -> Step:
    converts = shown_as(step.unit, "us").unit != step.unit
    return replace(step, also=in_words(step.value, step.unit, "us")) if converts else step


def _label(text: str) -> str:
    return _AMOUNT.sub(
        lambda one: in_words(float(one[1]), one[2], "us", lambda v: in_full(v, 4)), text
    )


def _axis(label: str) -> tuple[str, Shown]:
    name, comma, unit = label.rpartition(", ")
    shown = shown_as(unit, "us") if comma else Shown(unit)
    return name + comma + shown.unit, shown


def _plot(plot: Plot) -> Plot:
    series = tuple(replace(one, label=_label(one.label)) for one in plot.series)
    return rescaled(replace(plot, series=series), _axis)
