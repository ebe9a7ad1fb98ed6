"""What a stage may not be given, since it would not hold for the flaw that the stage takes."""

from __future__ import annotations

from ...components.base import TYPE_KEY, Component
from ...errors import Problem
from ...growth.other_causes import PREVIOUS_KEY
from ...spec.inputs import Inputs
from ...worksheet.factors import ON_SIZE_KEYS
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, NET_STRESS, SIDE
from .. import required_margin
from ..margins import CriticalSize

_OF_THE_FLAW = (TYPE_KEY, *(key.path for key in (CRACK_LENGTH, CRACK_DEPTH, LIGAMENT, SIDE)))
_ONE_SIZE = "This holds for one {}, but a chain tries other sizes of flaw."


def refuse_what_no_chain_takes(inputs: Inputs) -> None:
    if inputs.has(PREVIOUS_KEY):
        inputs.refuse(
            (PREVIOUS_KEY,),
            "A chain does not know under which loads the flaw has grown since then.",
            "Put it under a `fatigue-life` assessment that has those loads.",
        )
    if inputs.has(required_margin.KEY):
        inputs.refuse(
            (required_margin.KEY,),
            "A margin on load and one on life do not compare, so a chain has none to require.",
            "Give it in each stage that needs it. For a margin on size, give `factors.size`.",
        )


def refuse_overrides(inputs: Inputs) -> None:
    """Of one stage, with the flaw as it was found."""
    for key, entry in inputs.assessment.entries.items():
        if key in _OF_THE_FLAW:
            message = "A stage takes the flaw from the stage before it, and cannot give its own."
            mend = "Give it under `component`, at the top or beside `stages`."
        elif key in ON_SIZE_KEYS or key.startswith("inspection."):
            message = "This is of the flaw as found, before the first stage."
            mend = "Give it at the top or beside `stages`."
        elif inputs.is_replaced_by_a_case(key):
            message = "The cases give this too, and theirs would take its place in every stage."
            mend = "Remove it here or from the cases. Each stage that gives none takes the case's."
        else:
            continue
        inputs.refusals.of_spec.append(Problem(entry.place, message, mend))
    if "sides" in inputs.assessment.entries and not inputs.has(SIDE.path):
        inputs.refuse(("sides",), "This flaw has no side.", "Remove it.")
    if inputs.has(NET_STRESS.path):
        mend = "Give `membrane_stress` or `force`."
        inputs.refuse((NET_STRESS.path,), _ONE_SIZE.format("crack size"), mend)


def refuse_what_holds_for_one_size(component: Component) -> None:
    for restriction, moved in CriticalSize.restrictions(component):
        mend = "Remove it, or use it in an assessment of its own."
        component.sheet.inputs.refuse((restriction.key,), _ONE_SIZE.format(moved), mend)
