"""The envelope of pressure and temperature over all cases: its rows, its search and its plot."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...components.base import Component, Structure
from ...components.local_loads import face_pressure
from ...record import Assessment, Plot
from ...record.amounts import Amounts
from ...spec.inputs import RefusedError
from ...spec.kinds import ListOf
from ...spec.toughness.specimens import TEMPERATURE
from ...trace import Array, State
from ...worksheet import strength_tables
from ...worksheet.plotting import cloud, from_zero, series
from ...worksheet.symbols import T, pressure
from ..base import Reversing, Working, asked_for
from .allowable_pressure import Least, lower
from .envelope_table import TITLE, EnvelopeTable, Row

FIND, KEY = "pressure-temperature", "temperatures"
TEMPERATURES = ListOf(
    TEMPERATURE, about="The rows of the envelope of pressure; round the assessed ones if not given."
)

_MOST_ROWS, _USUAL_ROWS = 100, 20
# In kelvins, below the coldest case and above the warmest.
_BELOW, _ABOVE = 40, 60
_ABSOLUTE_ZERO = -273.15
# With more cases than this, the plot has only the points of the table.
_FEW_CASES, _PLOTTED = 100, 61


def refuse_what_cannot_serve(component: Component) -> None:
    sheet, inputs = component.sheet, component.sheet.inputs
    if FIND not in asked_for(sheet):
        if inputs.has(KEY):
            message = "These are the rows of an envelope, but none is asked for."
            inputs.refuse((KEY,), message, f"Add `{FIND}` to `find`, or remove this key.")
        return
    if len(sheet.setting(KEY) or ()) > _MOST_ROWS:
        inputs.refuse((KEY,), f"There are more than {_MOST_ROWS}.", "Give fewer.")
    _refuse_stresses_of_another_pressure(component)
    if pressure not in component.loads:
        inputs.refuse(
            ("find", "load.pressure", "component.type"),
            f"`{FIND}` needs a flaw in a body under pressure.",
            "Give `pressure` under `load`, if only `0 bar`. For a plate, ask for "
            "`critical-temperature`, which plots the allowable load.",
        )


def _refuse_stresses_of_another_pressure(component: Component) -> None:
    """With no `pressure`, the envelope would hold them as they are while the pressure rises."""
    sheet = component.sheet
    is_local = isinstance(component, Structure) and not component.has_a_nominal_stress
    signs = [
        one for one in component.loads if one != pressure and (is_local or one == face_pressure)
    ]
    unpressed = sheet[pressure] == 0 if pressure in sheet else np.ones(sheet.size, dtype=bool)
    if not signs:
        return
    caused = unpressed & np.any([sheet[one] != 0 for one in signs], axis=0)
    if caused.any():
        sheet.inputs.refuse(
            ("find", "load.pressure"),
            f"`{FIND}` cannot follow stresses that come from a pressure which is not given.",
            "Give that `pressure` in place of them, with `peak_scf` for any concentration.",
            caused,
        )
        raise RefusedError


def add_envelope(
    assessment: Assessment, groups: Sequence[Working], reversing: Reversing
) -> Assessment:
    if FIND not in asked_for(groups[0].sheet):
        return assessment
    spec = groups[0].sheet.inputs.spec
    amounts = Amounts(assessment, spec.document.units)
    stated = [entry.value for entry in groups[0].sheet.inputs.value(KEY, ())]
    labels = _labels(stated or _usual_temperatures(groups, amounts), amounts)
    tried = set(labels)
    if len(spec.cases.names) <= _FEW_CASES:
        tried.update(np.linspace(min(labels), max(labels), _PLOTTED).round(6).tolist())
    temperatures = np.array(sorted(tried))

    plain = _as_assessed(groups, temperatures)
    cautious, assumptions = _with_reversals(groups, temperatures, plain, reversing)
    points = [
        Row(temperature, labels.get(temperature, ""), one, other)
        for temperature, one, other in zip(temperatures.tolist(), plain, cautious, strict=True)
    ]
    if not stated:
        points = _within_the_data(points)
    table = EnvelopeTable([one for one in points if one.label], groups, amounts, assumptions)
    plots = [_plot(points, groups, table)] if any(one.plain.allowed for one in points) else []
    return replace(
        assessment,
        tables=(*(assessment.tables or ()), table.recorded()),
        plots=(*plots, *assessment.plots),
    )


def _usual_temperatures(groups: Sequence[Working], amounts: Amounts) -> list[float]:
    """Round numbers in the user's unit, up to the end of any table of strength."""
    assessed = np.concatenate([one.sheet[T] for one in groups])
    ends = [
        table.temperatures[-1]
        for one in groups
        for table in strength_tables.tables_of(one.sheet.inputs).values()
    ]
    coldest = max(float(assessed.min()) - _BELOW, _ABSOLUTE_ZERO)
    warmest = max(float(assessed.max()), min(ends)) if ends else float(assessed.max()) + _ABOVE
    unit = amounts.unit_of("temperature", T.unit)
    low, high = round(unit.of(coldest), 6), round(unit.of(warmest), 6)
    step = next((one for one in (10, 20, 50, 100) if (high - low) / one <= _USUAL_ROWS), 200)
    shown = [*range(step * math.ceil(low / step), math.floor(high) + 1, step)]
    grid = [TEMPERATURE.dimension.read(f"{number} {unit.unit}") for number in shown]
    return [*grid, float(assessed.min()), float(assessed.max()), *([warmest] if ends else [])]


def _labels(temperatures: Sequence[float], amounts: Amounts) -> dict[float, str]:
    """Each is read back from its printed digits, so that a row holds just as it is printed."""
    labels = {}
    for temperature in temperatures:
        printed = amounts.of_an_input("material.temperature", temperature, T.unit)
        typed = f"{printed.number.replace('−', '-')} {printed.unit}"
        labels[TEMPERATURE.dimension.read(typed)] = printed.number
    return labels


def _as_assessed(groups: Sequence[Working], temperatures: Array) -> list[Least]:
    faulty = set(range(len(groups[0].sheet.inputs.spec.cases.names)))
    for working in groups:
        faulty.difference_update(working.sheet.inputs.rows.tolist())
    why = "a fault in the inputs" if faulty else ""
    envelope = [Least(invalid=set(faulty), why_invalid=why) for _ in temperatures]
    for working in groups:
        lower(envelope, temperatures, working, np.arange(working.sheet.size))
    return envelope


def _with_reversals(
    groups: Sequence[Working], temperatures: Array, plain: list[Least], reversing: Reversing
) -> tuple[list[Least], list[str]]:
    """The least over the cases as assessed and all their trials, and what those reverse."""
    envelope = copy.deepcopy(plain)
    assumptions: dict[str, None] = {}
    for working in groups:
        for trial in reversing(working):
            assumptions.update(dict.fromkeys(one.taken for one in trial.assumptions))
            if trial.working is None:
                for least in envelope:
                    least.invalid.update(trial.cases.tolist())
            else:
                rows = np.flatnonzero(np.isin(trial.working.sheet.inputs.rows, trial.cases))
                lower(envelope, temperatures, trial.working, rows)
    return envelope, list(assumptions)


def _within_the_data(points: list[Row]) -> list[Row]:
    """Without the ends at which no case has a result, but for one row that says why."""
    known = [index for index, one in enumerate(points) if one.plain.case is not None]
    if not known:
        return points
    rows = [index for index, one in enumerate(points) if one.label]
    first = max((index for index in rows if index < known[0]), default=0)
    last = min((index for index in rows if index > known[-1]), default=len(points) - 1)
    return points[first : last + 1]


def _plot(points: Sequence[Row], groups: Sequence[Working], table: EnvelopeTable) -> Plot:
    """Where nothing is shown acceptable, a curve is at zero."""
    across = [one.temperature for one in points]
    allowed = [one.plain.allowed for one in points]
    drawn = [series("Allowable", "curve", across, allowed)]
    if table.assumptions:
        cautious = [one.cautious.allowed for one in points]
        drawn.append(series("With open assumptions reversed", "other", across, cautious))
    if table.has_many_cases:
        changes: list[Row] = []
        for one in points:
            if one.plain.allowed and (not changes or changes[-1].plain.case != one.plain.case):
                changes.append(one)
        x, y = [one.temperature for one in changes], [one.plain.allowed for one in changes]
        names = [table.governing(one.plain) for one in changes]
        drawn.append(series("Case that governs from here", "data", x, y, names))
    if bounds := [one for one in table.rows if one.plain.allowed and one.plain.limit]:
        x, y = [one.temperature for one in bounds], [one.plain.allowed for one in bounds]
        drawn.append(series("Limit of validity comes first", "bound", x, y))
    valid = [(one.sheet, one.sheet.scenario.states != State.INVALID) for one in groups]
    if any(mask.any() for _, mask in valid):
        drawn += [replace(one, names=None) for one in cloud(valid, T, pressure)[1]]
    return Plot(
        TITLE,
        "Temperature, °C",
        f"Pressure {pressure.display}, {pressure.unit}",
        tuple(drawn),
        y_range=from_zero(*(y for one in drawn for y in one.y)),
        note="A curve is at zero where no pressure is shown acceptable. The table of the same "
        "name gives the values, and what they rest on.",
    )
