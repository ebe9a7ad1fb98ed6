"""All that the list says of each flaw, before it is put into words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from ...methods.failure_pressure import formulas
from ...record import Result
from ...spec.dig_rules import DigRules
from ...spec.model import Spec
from ...spec.positions import Positions
from ...trace import Array
from ...worksheet.symbols import length, pressure
from ..dates import DATE_KEY
from ..procedure import Run
from .holding import after_growing, gathered
from .responses import Responses, before_growing_into_a_tier, responses_of
from .standing import Standing


@dataclass(frozen=True)
class Outlook:
    """As assessed, or on cautious assumptions."""

    flaws: Standing
    responses: Responses
    # By case, the share of its assessed pressure to hold. NaN for a dig with none that is shown.
    held: Array


@dataclass(frozen=True)
class Plan:
    rules: DigRules
    inspected: date
    names: Sequence[str]
    positions: Positions | None
    # By case: its results, in the assessment of the list and then in each of the lives.
    results: Sequence[Sequence[Result]]
    # By the id of each assessment that the list does not rest on, its results.
    others: Mapping[str, Sequence[Result]]
    lengths: Array
    pressures: Array
    ruptures: Array
    plain: Outlook
    # `None` where no assumption is open.
    cautious: Outlook | None

    @property
    def has_lives(self) -> bool:
        return len(self.results) > 1


def plan_of(
    spec: Spec, rules: DigRules, runs: Sequence[Run], results: Mapping[str, Sequence[Result]]
) -> Plan:
    """`runs` are that of the list's own assessment, and then those of the lives."""
    today, *lives = runs
    entry, count = spec.entry(today.assessment, DATE_KEY), len(spec.cases.names)
    assert entry is not None
    inspected = date.fromisoformat(entry.value)
    counted_from = date.fromisoformat((rules.counted_from or entry).value)
    own = [results[run.assessment.id] for run in runs]
    as_assessed = Standing.of(own[0], own[1:], cautious=False)

    # A flaw whose date has passed has grown on, and cannot be dug before the list exists.
    issued = date.fromisoformat(spec.document.date) if spec.document.date else counted_from
    soonest = (max(issued, counted_from) - inspected).days

    def outlook(flaws: Standing) -> Outlook:
        def after(days: Array) -> Standing:
            """A cautious flaw is taken to worsen by as much as the plain one does."""
            later = after_growing(today, lives, np.where(flaws.is_assessed, days, np.nan))
            with np.errstate(all="ignore"):
                ratio = later.ratio * flaws.ratio / as_assessed.ratio
            return replace(flaws, ratio=ratio, depth=later.depth + flaws.depth - as_assessed.depth)

        responses = responses_of(flaws, rules, inspected, counted_from)
        if rules.with_growth and lives:
            responses = before_growing_into_a_tier(responses, rules, after)
        dug = after(np.where(responses.is_a_dig, np.maximum(responses.days, soonest), np.nan))
        held = np.minimum(dug.ratio / flaws.required_margin, responses.pressure)
        return Outlook(flaws, responses, np.where(responses.is_a_dig, held, 1))

    cautious = None
    if any(result.cautious for of_a_run in own for result in of_a_run):
        cautious = outlook(Standing.of(own[0], own[1:], cautious=True))
    return Plan(
        rules,
        inspected,
        spec.cases.names,
        spec.cases.positions,
        own,
        {name: one for name, one in results.items() if all(one is not used for used in own)},
        gathered(today, length, count),
        gathered(today, pressure, count),
        gathered(today, formulas.ruptures, count),
        outlook(as_assessed),
        cautious,
    )
