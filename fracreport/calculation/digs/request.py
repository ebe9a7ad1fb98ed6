"""What a dig list is made from, and what it cannot do without."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...errors import Problem, quoted
from ...growth.yearly import yearly
from ...spec.dig_rules import KEY, DigRules
from ...spec.model import AssessmentSpec, Spec
from ..dates import DATE_KEY
from ..procedure import Run

LIFE_METHOD = "fatigue-life"


def rules_of(assessment: AssessmentSpec) -> DigRules | None:
    entry = assessment.entries.get(KEY)
    rules: DigRules | None = None if entry is None else entry.value
    return rules


def lives_of(spec: Spec, rules: DigRules) -> list[str]:
    """The ids of the assessments whose lives count."""
    if rules.lives is not None:
        return [entry.value for entry in rules.lives]
    return [one.id for one in spec.assessments if one.method == LIFE_METHOD]


def problems_of(spec: Spec, runs: Sequence[Run]) -> Iterator[Problem]:
    by_id = {run.assessment.id: run for run in runs}
    for assessment in spec.assessments:
        if (rules := rules_of(assessment)) is not None:
            yield from _problems(spec, assessment, rules, by_id)


def _problems(
    spec: Spec, assessment: AssessmentSpec, rules: DigRules, runs: dict[str, Run]
) -> Iterator[Problem]:
    place, inspected = assessment.entries[KEY].place, spec.entry(assessment, DATE_KEY)
    if DATE_KEY in spec.cases.columns:
        message = "A dig list counts from one inspection, but the cases give their own dates."
        yield Problem(place, message, "Give the earliest as `date` under `inspection`.")
    elif inspected is None:
        yield Problem(
            place, "Its dates need that of the inspection.", "Add `date:` under `inspection`."
        )
    elif rules.counted_from and rules.counted_from.value < inspected.value:
        yield Problem(
            rules.counted_from.place, "This is before the inspection.", "Check both dates."
        )
    if spec.cases.varied:
        message = "A dig list is of one line in one state, but a grid has several."
        yield Problem(place, message, "Ask for it in a spec without the grid.")
    names = lives_of(spec, rules)
    if not names and any(tier.life_below for tier in rules.tiers):
        message = "A tier has `life_below`, but no assessment gives a life."
        yield Problem(place, message, f"Add one by `{LIFE_METHOD}`.")
    for name in names:
        run = runs.get(name)
        if run is None or run.assessment.method != LIFE_METHOD:
            message = f"{quoted(name)} is no assessment by `{LIFE_METHOD}`."
            yield Problem(place, message, "Give the id of one under `lives`.")
        elif not all(yearly in working.sheet for working in run.groups):
            message = f"The life of {quoted(name)} is not known in years."
            yield Problem(place, message, "Give `cycles_per_year` under `load`, or a `duration`.")
        elif (
            (own := spec.entry(run.assessment, DATE_KEY))
            and inspected
            and own.value != inspected.value
        ):
            message = f"The life of {quoted(name)} counts from another date."
            yield Problem(place, message, "Give one `date` under `inspection`, for both.")
