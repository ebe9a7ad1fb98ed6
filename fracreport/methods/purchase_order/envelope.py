"""The order that covers every case, or the reason why there is none."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...record import Assessment, Order, Result
from ...record.columns import number_in
from ...worksheet.lists import listed
from ..base import Working
from .procedure import Ordering
from .wording import CTOD, MEAN, TEMPERATURE, Wording, highest, lowest


def sum_up(
    assessment: Assessment, results: list[Result], groups: Sequence[Working]
) -> tuple[Assessment, list[Result]]:
    wording = Wording(assessment, results, [one for one in groups if isinstance(one, Ordering)])
    if not all(map(_has_a_figure, results)):
        return replace(assessment, order=Order.withheld(*_why_none(results, wording))), results

    governing = highest(results, CTOD)
    if governing.values[CTOD].value <= 0:
        reason = "No case has any stress, so there is no toughness to ask for. Check the loads."
        return replace(assessment, order=Order.withheld(reason)), results
    doubt = _doubt(results, governing, wording)
    title = "Wording for the purchase order"
    order = Order(
        "in doubt" if doubt else "complete",
        "Draft purchase order, on unconfirmed assumptions" if doubt else title,
        tuple(wording.clauses()),
        (*doubt, *wording.notes()),
        governing.case,
        ctod=governing.values[CTOD].value,
        mean_ctod=number_in(highest(results, MEAN).values, MEAN),
        temperature=lowest(results, TEMPERATURE).values[TEMPERATURE].value,
        tests=wording.tests,
    )
    # The warning is of the order: a light case does no harm where another asks for more.
    warned = replace(governing, warnings=(*governing.warnings, *wording.on_brittle_plate()))
    return replace(assessment, order=order), [warned if r is governing else r for r in results]


def _has_a_figure(result: Result) -> bool:
    return result.verdict == "unproven" and CTOD in result.values


def _why_none(results: Sequence[Result], wording: Wording) -> Iterator[str]:
    invalid = [one for one in results if one.verdict == "invalid"]
    hopeless = [one for one in results if one.verdict != "invalid" and not _has_a_figure(one)]
    if hopeless:
        yield (
            f"No toughness is enough for {wording.cases(hopeless)}: the load, the flaw or the "
            "section must change."
        )
    if invalid:
        beside_others = ", which may need the most" if len(invalid) < len(results) else ""
        yield f"There is no valid result for {wording.cases(invalid)}{beside_others}."
    if others := list(filter(_has_a_figure, results)):
        most = highest(others, CTOD)
        yield (
            f"Of the other cases, “{most.case}” needs the most, {wording.amount(most, CTOD)}. "
            "That figure does not cover the job."
        )


def _doubt(results: Sequence[Result], governing: Result, wording: Wording) -> tuple[str, ...]:
    """Any rise counts here, however small: a plate may only just meet its order."""

    def cautiously(result: Result) -> float:
        if result.cautious is None:
            return 0
        figure = number_in(result.cautious.values, CTOD)
        return math.inf if figure is None or result.cautious.verdict != "unproven" else figure

    worst = max(results, key=cautiously)
    if worst.cautious is None or cautiously(worst) <= governing.values[CTOD].value * (1 + 1e-6):
        return ()
    if math.isinf(cautiously(worst)):
        outcome = f"no toughness can be shown to be enough for {wording.cases([worst])}"
    else:
        figure = wording.amounts.of(CTOD, worst.cautious.values)
        outcome = f"{wording.cases([worst])} needs {figure}"
    taken = wording.assumptions(worst.cautious.assumptions)
    return (
        f"Settle the open assumptions before this is issued: {listed(taken, '; ', '; and ')}.",
        f"With them reversed, {outcome}.",
    )
