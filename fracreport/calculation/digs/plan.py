"""All that the list says of each flaw, before it is put into words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
from .holding import gathered, ratios_at_the_dig
from .responses import Responses, responses_of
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

    def outlook(flaws: Standing) -> Outlook:
        responses = responses_of(flaws, rules.tiers, inspected, counted_from)
        days = np.where(responses.is_a_dig & flaws.is_assessed, responses.days, np.nan)
        # A cautious ratio is taken to fall by the same share as the plain one does.
        with np.errstate(all="ignore"):
            then = ratios_at_the_dig(today, lives, days) * flaws.ratio / as_assessed.ratio
        held = np.minimum(then / flaws.required_margin, responses.pressure)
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
        gathered(today, length, count),
        gathered(today, pressure, count),
        gathered(today, formulas.ruptures, count),
        outlook(as_assessed),
        cautious,
    )
