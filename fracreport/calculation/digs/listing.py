"""Adding the dig lists to the summaries of a record."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...record import Assessment, DigList, Result
from ...record.amounts import Amounts
from ...spec.model import Spec
from ...trace import Mask
from ..dates import TITLE as DATES
from ..procedure import Run
from .actions import actions
from .cells import Cells
from .plan import plan_of
from .request import lives_of, rules_of
from .tables import printed_tables, whole_table

_OF_AN_INSPECTION = ("Inspect it within", "Stop if", "Counted from")


def with_dig_lists(
    spec: Spec,
    summaries: Sequence[Assessment],
    runs: Sequence[Run],
    all_results: Sequence[Result],
) -> tuple[list[Assessment], list[Result]]:
    count = len(spec.cases.names)
    results = {one.id: all_results[n * count : (n + 1) * count] for n, one in enumerate(summaries)}
    by_id, done = {run.assessment.id: run for run in runs}, {one.id: one for one in summaries}
    for assessment in spec.assessments:
        if (rules := rules_of(assessment)) is None:
            continue
        summary, lives = done[assessment.id], lives_of(spec, rules)
        plan = plan_of(spec, rules, [by_id[name] for name in (assessment.id, *lives)], results)
        cells = Cells(plan, Amounts(summary, spec.document.units))
        digs = DigList(tuple(actions(cells, spec.document.date)), tuple(lives), whole_table(cells))
        tables = (*printed_tables(cells), *(summary.tables or ()))
        done[assessment.id] = replace(summary, digs=digs, tables=tables)
        for name in lives:
            results[name] = _without_an_inspection(results[name], plan.plain.responses.is_a_dig)
            # The list has those dates.
            others = tuple(one for one in done[name].tables or () if one.title != DATES)
            done[name] = replace(done[name], tables=others or None)
    return list(done.values()), [result for own in results.values() for result in own]


def _without_an_inspection(results: Sequence[Result], is_a_dig: Mask) -> list[Result]:
    """A flaw that is to be dug must not be told to wait for the next inspection."""
    kept = list(results)
    for row in np.flatnonzero(is_a_dig).tolist():
        if findings := results[row].findings:
            others = tuple(text for text in findings if not text.startswith(_OF_AN_INSPECTION))
            kept[row] = replace(results[row], findings=others)
    return kept
