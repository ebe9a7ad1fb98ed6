"""Why a stored step has another value today: an erratum changed it, or only what it reads."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from ...errata import Erratum
from ...record import Result
from ...trace.evaluation import Array, as_array, compare, evaluate
from ...trace.steps import Alternative, Step
from ...trace.text import parse, parse_comparison
from .differences import differences, same

# A rule is worked again at each point of the front, and at other loads and sizes.
_TAGS = re.compile(r"_(?:A|C|cr|cs|cT|w\d|f|fs|mid|thr|rng|e|sec|rel|oe)(?![^\W_])")
# Like a search, growth runs the whole procedure at other sizes.
_OF_THE_GROWTH = re.compile(r"life(_\w+)?|N_mod|crack_(length|depth)_\w+")


def step_differences(
    old: Result, new: Result, touching: Callable[[], list[Erratum]]
) -> Iterator[tuple[str, list[Erratum]]]:
    """Each with the errata that explain it. Steps count where both versions have them."""
    stored = {step.name: step for step in old.steps or ()}
    today = {step.name: step for step in new.steps or ()}
    formulas = {spare.name: spare.branches for spare in new.spare_steps or ()}
    formulas |= {name: step.branches for name, step in today.items()}
    now = {name: step.value for name, step in today.items()}
    values = {name: as_array(step.value) for name, step in (today | stored).items()}
    for name, step in stored.items():
        if name not in formulas or same(step.value, now.get(name)):
            continue
        branches = formulas[name]
        if branches and same(step.value, _worked(branches, values)):
            continue  # what it reads has moved, and is judged in its own turn
        if name not in today and not (branches and touching()):
            continue
        fault = next(differences(step.value, now.get(name), f"steps {name}"))
        if step.kind == "formula":
            causes = [one for one in touching() if _corrects(one, step, branches)]
            if causes or name in today:
                yield fault, causes
        elif step.searched or _OF_THE_GROWTH.fullmatch(name):
            yield fault, [one for one in touching() if one.verdicts]
        elif all(same(stored[read].value, now.get(read)) for read in step.operands):
            yield fault, []


def _corrects(erratum: Erratum, step: Step, today: Sequence[Alternative]) -> bool:
    """It names the step, whose expression was as it says, or another branch of today's."""
    former = erratum.steps.get(_TAGS.sub("", step.name))
    if former is None:
        return False
    expression = step.expression or ""
    return _TAGS.sub("", expression) in former or any(expression == b.expression for b in today)


def _worked(branches: Sequence[Alternative], values: Mapping[str, Array]) -> float:
    try:
        taken = next(
            branch
            for branch in branches
            if not branch.condition or compare(parse_comparison(branch.condition), values)[0][0]
        )
        return float(evaluate(parse(taken.expression), values)[0])
    except KeyError:
        return math.nan
