"""The results of a group of cases: all of them in brief, and single ones with their trace."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..components.base import TYPE_KEY
from ..errors import Problem
from ..materials.tensile_plots import tensile_plots
from ..methods import METHODS, tolerable_depth
from ..methods.base import Outcome, Working
from ..record import Plot, Result, Sketch
from ..record.columns import RowValues, ValueColumn, ValueTable
from ..record.labels import label_of, label_of_setting, words_of
from ..record.questions import stands_apart
from ..record.units import in_words
from ..spec.constraint.computed_beta import computed_ratios
from ..spec.inputs import Inputs
from ..spec.strengths import StrengthTable
from ..trace import Case, Publication, State, Symbol, in_full
from ..trace.judgement import judge, judge_all
from ..trace.narration import Narration
from ..trace.sheet import Sheet
from ..trace.steps import Origin
from ..worksheet.sheet import Worksheet
from . import dates, factored
from .cautious_results import CautiousResults
from .input_limits import sanity_conditions, with_bounds
from .unset_inputs import unset_settings


def faulty_result(assessment: str, case: str, problems: list[Problem]) -> Result:
    return Result(
        assessment, case, "invalid", tuple(dict.fromkeys(map(str, problems))), {}, rests_on=()
    )


def brief_results(working: Working, reversed_: CautiousResults) -> Iterator[Result]:
    sheet = working.sheet
    inputs, states = sheet.inputs, sheet.scenario.states.tolist()
    table = ValueTable({key: _column(sheet, symbol) for key, symbol in sheet.exports.items()})
    label, names = inputs.assessment.id, inputs.spec.cases.names
    outside, verdicts = _outside(working), METHODS[inputs.assessment.method].verdicts
    for index, (row, judged) in enumerate(zip(inputs.rows.tolist(), judge_all(sheet), strict=True)):
        verdict, values = verdicts[states[index]], RowValues(table, index)
        yield Result(
            label,
            names[row],
            verdict,
            judged.reasons,
            values,
            judged.warnings,
            judged.waived,
            rests_on=reversed_.doubts.get(index, ()),
            cautious=reversed_.results[index],
            outside=outside.get(index),
        )


def _outside(working: Working) -> dict[int, float]:
    """By row, for the failures that no margin tells apart."""
    sheet = working.sheet
    margin = sheet[sheet.exports[METHODS[sheet.inputs.assessment.method].margin.key]]
    rows = np.flatnonzero((sheet.scenario.states == State.UNACCEPTABLE) & ~(margin > 0))
    if not rows.size:
        return {}
    factors = working.outside(sheet.scenario.rows(rows))
    known = ~np.isnan(factors)
    return dict(zip(rows[known].tolist(), factors[known].tolist(), strict=True))


def _column(sheet: Sheet, symbol: Symbol) -> ValueColumn:
    values = np.where(sheet.withheld.get(symbol.name, False), np.nan, sheet[symbol])
    limits = sheet.bounds.get(symbol.name) or [None] * sheet.size
    return ValueColumn.of(values, symbol.unit, limits)


def traced_result(
    working: Working, outcome: Outcome, case: Case, brief: Result, *, illustrated: bool
) -> tuple[Result, list[Publication]]:
    sheet, narration = working.sheet, Narration(case)
    judged = judge(case, narration.ids)
    inputs, valid = sheet.inputs, case.state != State.INVALID
    sketch = working.sketch(case)
    settings = [_setting(default, inputs, case.row, sketch) for default in sheet.settings.values()]
    shown = {*sheet.settings, *(step.origin.key for step in narration.steps if step.origin)}
    result = replace(
        brief,
        reasons=judged.reasons,
        warnings=judged.warnings,
        values={
            key: replace(value, step=narration.ids[sheet.exports[key].name])
            for key, value in brief.values.items()
        },
        findings=_findings(outcome, sheet, case, brief) if valid else (),
        settings=(*settings, *unset_settings(inputs, shown)),
        sketch=sketch,
        steps=with_bounds(working, narration.steps),
        checks=judged.checks,
        spare_steps=narration.spare_steps(),
        conditions=(*narration.conditions(), *sanity_conditions(working, narration.steps)),
    )
    if illustrated:
        computed = computed_ratios(inputs)
        plots, tables = (computed.record.plots, computed.record.tables) if computed else ((), ())
        with np.errstate(all="ignore"):
            result = replace(
                result,
                increments=tuple(outcome.increments(case)) or None if valid else None,
                plots=(
                    *outcome.plots(case),
                    *_chart_plots(inputs, case),
                    *_tensile_plots(inputs),
                    *plots,
                ),
                tables=(
                    *working.tables(case),
                    *(outcome.tables(case) if valid else ()),
                    *tables,
                ),
            )
    return result, narration.publications()


def _findings(outcome: Outcome, sheet: Worksheet, case: Case, brief: Result) -> tuple[str, ...]:
    """Those that the `brief` result has are of its credits, and follow the answers."""
    findings = (
        *outcome.findings(case),
        *tolerable_depth.findings(sheet, case),
        *dates.findings(sheet, brief),
        *(brief.findings or ()),
        *factored.findings(sheet, case),
    )
    return tuple(sorted(findings, key=stands_apart))


def _setting(default: Origin, inputs: Inputs, row: int, sketch: Sketch) -> Origin:
    key, entry = default.key, inputs.entry(default.key, row)
    if entry is None:
        return replace(default, label=label_of_setting(default))
    title = sketch.title[:1].lower() + sketch.title[1:]
    words = title if key == TYPE_KEY else words_of(key, entry.value)
    if isinstance(entry.value, StrengthTable):
        words = entry.value.words
    if key == "material.temperature" and inputs.spec.document.units == "us":
        words = in_words(entry.value, "°C", "us", lambda value: in_full(value, 4))
    return replace(entry.origin(key), label=label_of(key), words=words)


def _chart_plots(inputs: Inputs, case: Case) -> tuple[Plot, ...]:
    if not inputs.has("constraint"):
        return ()
    # Only here, so that a method with no correction for constraint loads none of it.
    from ..constraint.charts.plots import chart_plots

    return chart_plots(case)


def _tensile_plots(inputs: Inputs) -> tuple[Plot, ...]:
    entry = inputs.entry("material.curve.file")
    return tensile_plots(entry.value.test) if entry else ()
