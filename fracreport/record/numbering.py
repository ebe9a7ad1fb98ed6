"""One number for each step of a document, however many results have that step."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby

from ..trace.steps import Step
from .record import Record
from .result import Result

_NAME = re.compile(r"[A-Za-z_]\w*")
_FEW = 8


def numbered(record: Record) -> Record:
    """Shared inputs come first, then the results that are worked in full, and then any others."""
    traced = {row: result for row, result in enumerate(record.results) if result.steps}
    if all(step.number for result in traced.values() for step in result.steps or ()):
        return record
    place = {
        (one.id, case): index
        for index, (one, case) in enumerate((a, c) for a in record.assessments for c in a.worked)
    }
    order = sorted(traced, key=lambda row: place.get(_name(traced[row]), len(place)))
    kinds: dict[Hashable, int] = {}
    steps = {row: list(_with_kinds(_with_repeats(traced[row].steps or ()), kinds)) for row in order}
    inputs = [
        [kind for step, kind in steps[row] if step.kind == "input"] for row in order[: len(place)]
    ]
    shared = (
        [kind for kind in inputs[0] if all(kind in others for others in inputs)] if inputs else []
    )
    all_kinds = (kind for row in order for _, kind in steps[row])
    numbers = dict(zip(dict.fromkeys([*shared, *all_kinds]), count(1), strict=False))
    results = list(record.results)
    for row, own in steps.items():
        results[row] = replace(
            traced[row], steps=tuple(replace(s, number=numbers[k]) for s, k in own)
        )
    return replace(record, results=tuple(results))


def spans(numbers: Iterable[int]) -> str:
    """As in 3, 7 to 12."""
    ordered = sorted(set(numbers))
    runs = [
        [n for _, n in run] for _, run in groupby(enumerate(ordered), lambda one: one[1] - one[0])
    ]
    return ", ".join(f"{r[0]} to {r[-1]}" if len(r) > 2 else ", ".join(map(str, r)) for r in runs)


def as_a_list(numbers: Sequence[str]) -> str:
    """The steps that one uses. A few are easier to find one by one."""
    return ", ".join(numbers) if len(numbers) <= _FEW else spans(map(int, numbers))


def _name(result: Result) -> tuple[str, str]:
    return result.assessment, result.case


def _with_kinds(steps: Sequence[Step], kinds: dict[Hashable, int]) -> Iterator[tuple[Step, int]]:
    """Steps of one kind print alike, and read steps that are of one kind too."""
    known: dict[str, int] = {}
    values = {step.id: step.value for step in steps}
    for step in steps:
        if step.repeats and step.value == values[step.repeats]:
            known[step.id] = known[step.repeats]
        else:
            because = step.choice.because if step.choice else ()
            looks = (step.name, step.title, step.value, step.expression, step.reference, step.note)
            read = (tuple(known[used] for used in step.uses), *(one.expression for one in because))
            known[step.id] = kinds.setdefault((looks, step.origin, step.table, read), len(kinds))
        yield step, known[step.id]


def _with_repeats(steps: Sequence[Step]) -> list[Step]:
    """A step in other circumstances has its original's name and a tag, as its operands may."""
    earlier: dict[str, Step] = {}
    found = []
    for step in steps:
        original = earlier.get(step.name.rpartition("_")[0])
        again = original is not None and _is_alike(step, original)
        found.append(replace(step, repeats=original.id) if original and again else step)
        earlier[step.name] = step
    return found


def _is_alike(step: Step, original: Step) -> bool:
    if not (step.expression and original.expression and step.numbers) or original.repeats:
        return False
    tag = step.name.removeprefix(original.name)
    # A name of the original's may end like the tag, as P_f does.
    own = set(_NAME.findall(original.expression))
    untagged = _NAME.sub(lambda n: n[0] if n[0] in own else n[0].removesuffix(tag), step.expression)
    return untagged == original.expression and step.reference == original.reference
