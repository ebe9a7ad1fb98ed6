"""The limits that a spec puts on its inputs, written into the trace for the workbook to keep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..components.types import sanity_rules
from ..materials.toughness import n_tests
from ..methods import METHODS
from ..methods.base import Working
from ..spec.kinds import Section, quantity_at
from ..trace import OWN_RULE, Symbol
from ..trace.steps import Condition, Step
from ..trace.text import to_text


def with_bounds(working: Working, steps: Sequence[Step]) -> tuple[Step, ...]:
    inputs = working.sheet.inputs
    keys = Section(
        {**METHODS[inputs.assessment.method].options.keys, **inputs.spec.vocabulary.blocks}
    )

    def bounded(step: Step) -> Step:
        quantity = quantity_at(keys, step.origin.key) if step.origin else None
        # The count of a list of results has their key, but is no such quantity.
        if quantity is None or step.name == n_tests.name:
            return step
        return replace(step, bounds=(float(quantity.least), float(quantity.most)))

    return tuple(map(bounded, steps))


def sanity_conditions(working: Working, steps: Sequence[Step]) -> Iterator[Condition]:
    symbols = {step.origin.key: Symbol(step.name) for step in steps if step.origin}
    for rule in sanity_rules(working.sheet.inputs):
        if symbols.keys() >= set(rule.keys.values()):
            holds = rule.holds.substitute({name: symbols[key] for name, key in rule.keys.items()})
            yield Condition(
                "sound-input", "validity", rule.title, str(OWN_RULE), False, to_text(holds)
            )
