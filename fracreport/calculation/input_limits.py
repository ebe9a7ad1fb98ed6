"""The limits that a spec puts on its inputs, written into the trace for the workbook to keep."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..components.types import sanity_rules
from ..materials.toughness import n_tests
from ..methods import METHODS
from ..methods.base import Working
from ..spec.inputs import Inputs
from ..spec.kinds import Section, quantity_at
from ..trace import OWN_RULE, Symbol
from ..trace.steps import Condition, Step
from ..trace.text import to_text


def with_bounds(working: Working, steps: Sequence[Step]) -> tuple[Step, ...]:
    inputs = working.sheet.inputs
    methods = (one.method for one in (inputs.assessment, *inputs.assessment.stages))
    options = {key: kind for one in methods for key, kind in METHODS[one].options.keys.items()}
    keys = Section({**options, **inputs.spec.vocabulary.blocks})

    def bounded(step: Step) -> Step:
        quantity = quantity_at(keys, step.origin.key) if step.origin else None
        # The count of a list of results has their key, but is no such quantity.
        if quantity is None or step.name == n_tests.name:
            return step
        return replace(step, bounds=(float(quantity.least), float(quantity.most)))

    return tuple(map(bounded, steps))


def sanity_conditions(working: Working, steps: Sequence[Step]) -> Iterator[Condition]:
    symbols = {step.origin.key: Symbol(step.name) for step in steps if step.origin}
    if not working.stages:
        return _conditions(working.sheet.inputs, symbols)
    # Several stages may each have an input of one key.
    shown = {step.name for step in steps}
    sizes = map(working.sheet.inputs.key_of, working.stages[0].sheet.bound)
    flaw = {key: symbols[key] for key in sizes if key in symbols}
    found: dict[Condition, None] = {}
    for stage in working.stages:
        own = {one.origin(0).key: stage.sheet.names[one.symbol] for one in stage.sheet.givens}
        own = {key: symbol for key, symbol in own.items() if symbol.name in shown}
        found |= dict.fromkeys(_conditions(stage.sheet.as_given, own | flaw))
    return iter(found)


def _conditions(inputs: Inputs, symbols: Mapping[str, Symbol]) -> Iterator[Condition]:
    for rule in sanity_rules(inputs):
        if symbols.keys() >= set(rule.keys.values()):
            holds = rule.holds.substitute({name: symbols[key] for name, key in rule.keys.items()})
            yield Condition(
                "sound-input", "validity", rule.title, str(OWN_RULE), False, to_text(holds)
            )
