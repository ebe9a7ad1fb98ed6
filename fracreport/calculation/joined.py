"""Joined flaws in an assessment: that joining never helps, and their table and drawings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..interaction import account
from ..interaction.layout import Layout, layout_on
from ..record import Assessment, Result
from ..record.amounts import Amounts
from ..record.ranking import reserve
from ..spec.model import Spec
from ..trace import OWN_RULE, Check, Lookup, State, Symbol, equal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import length

_member_fails = Symbol("n_member", "n_m", "", "1 if the flaw is acceptable only once it is joined")
joining_never_helps = Check(
    "joining-helps",
    "A joining that does not help",
    equal(_member_fails, 0),
    OWN_RULE,
    remedy="Its deepest member is unacceptable by itself. Assess it with `interaction: none`.",
    waivable=False,
)


def check_that_joining_never_helps(sheet: Worksheet) -> None:
    """Where K at the surface governs, as at a weld toe, a longer flaw can have a lower K."""
    found = layout_on(sheet)
    if found is None or length not in sheet:
        return
    layout, cases = found
    rows = np.flatnonzero(layout.member_counts[cases] > 1)
    if not rows.size:
        return
    joined, reported = sheet.draft().rows(rows), sheet.as_reported(length)
    alone = joined.for_verdicts.varied({reported: layout.length_of_the_deepest[cases[rows]]})
    helps = np.zeros(sheet.size)
    helps[rows] = (joined.states == State.ACCEPTABLE) & (alone.states == State.UNACCEPTABLE)
    if helps.any():
        note = "The steps above are run again at the length of its deepest member."
        sheet.heading("Its deepest member alone")
        sheet.work(
            Lookup(_member_fails, (reported,), lambda _: helps, None, source=OWN_RULE, note=note)
        )
        sheet.check(joining_never_helps)


def layout_of(spec: Spec) -> Layout | None:
    """With a rule, all assessments have the same."""
    layout = spec.cases.layouts.get(spec.assessments[0].id)
    return layout if isinstance(layout, Layout) else None


def with_the_joined_flaws(spec: Spec, summary: Assessment, results: Sequence[Result]) -> Assessment:
    """They stand once, with the first assessment."""
    layout, first = layout_of(spec), spec.cases.first_in_the_layouts
    if layout is None or summary.id != spec.assessments[0].id:
        return summary
    rows = np.flatnonzero(layout.member_counts[first : first + len(results)] > 1).tolist()
    if not rows:
        return summary
    rows.sort(key=lambda row: reserve(results[row], summary.margin.key))
    cases = [first + row for row in rows]
    unit = Amounts(summary, spec.document.units).unit_of("length", "mm")
    drawings = (account.drawing_of(layout, case) for case in cases[: account.MOST_DRAWN])
    return replace(
        summary,
        plots=(*summary.plots, *drawings),
        tables=(*(summary.tables or ()), account.table_of(layout, cases, unit)),
    )
