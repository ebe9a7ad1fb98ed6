"""The results that are worked in full, with each step, input and check printed only once."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ..record import Plot, Result, Sketch
from ..record.labels import label_of_setting
from ..record.numbering import spans
from ..trace.steps import CheckResult, Origin, Statement, Step, Table
from .maths.steps import Typesetter
from .maths.svg import Link

STEP_ANCHOR = "s"


@dataclass(frozen=True)
class Part:
    """The steps under one heading. `earlier` has the numbers of those that stand above."""

    title: str
    steps: Sequence[Step]
    earlier: Sequence[int] = ()


@dataclass
class Printed:
    """What the pages hold so far."""

    steps: set[str] = field(default_factory=set)
    others: set[Hashable] = field(default_factory=set)

    def new_steps(self, steps: Iterable[Step]) -> list[Step]:
        fresh: dict[str, Step] = {}
        for step in (step for step in steps if step.id not in self.steps):
            fresh.setdefault(step.id, step)
        self.steps.update(fresh)
        return list(fresh.values())

    def is_new(self, key: Hashable) -> bool:
        known = key in self.others
        self.others.add(key)
        return not known


@dataclass(frozen=True)
class SharedInputs:
    maths: Typesetter
    inputs: Sequence[Step]
    settings: Sequence[Origin]
    sketch: Sketch | None = None


@dataclass(frozen=True)
class WorkedCase:
    """One case worked in full. Its steps have their numbers in the document as ids."""

    result: Result
    anchor: str
    number: str
    maths: Typesetter
    inputs: Sequence[Step]
    settings: Sequence[Origin]
    parts: Sequence[Part]
    sketch: Sketch | None = None
    checks: Sequence[CheckResult] = ()
    plots: Sequence[Plot] = ()
    # The numbers of the inputs that stand above.
    earlier: Sequence[int] = ()
    tables: Sequence[Table] = ()

    @property
    def sections(self) -> list[tuple[str, Sequence[Step]]]:
        """For templates that know nothing of `parts`."""
        sections = []
        for part in self.parts:
            title = part.title
            if part.earlier:
                title += f". As above: {spans(part.earlier)}"
            sections.append((title, part.steps))
        return sections


def renumbered(result: Result) -> Result:
    numbers = {step.id: str(step.number) for step in result.steps or ()}

    def moved(operands: Mapping[str, str]) -> dict[str, str]:
        return {name: numbers[id_] for name, id_ in operands.items()}

    def stated(one: Statement) -> Statement:
        return replace(one, operands=moved(one.operands))

    def step(one: Step) -> Step:
        choice = one.choice and replace(
            one.choice,
            because=tuple(map(stated, one.choice.because)),
            operands=moved(one.choice.operands),
        )
        return replace(
            one,
            id=numbers[one.id],
            repeats=one.repeats and numbers[one.repeats],
            operands=moved(one.operands),
            choice=choice,
            equation=one.equation and stated(one.equation),
        )

    checks = (
        replace(one, statement=one.statement and stated(one.statement))
        for one in result.checks or ()
    )
    return replace(result, steps=tuple(map(step, result.steps or ())), checks=tuple(checks))


def settings_of(result: Result) -> list[Origin]:
    """Those that are not among the inputs too."""
    keys = {step.origin.key for step in result.steps or () if step.origin}
    return [
        replace(one, label=label_of_setting(one))
        for one in result.settings or ()
        if one.key not in keys
    ]


def shared_inputs(results: Sequence[Result], printed: Printed) -> SharedInputs:
    first, *others = results
    ids = [{step.id for step in other.steps or ()} for other in others]
    inputs = [s for s in first.steps or () if s.kind == "input" and all(s.id in one for one in ids)]
    settings = [one for one in settings_of(first) if all(one in settings_of(r) for r in others)]
    sketch = first.sketch if all(other.sketch == first.sketch for other in others) else None
    printed.others.update((*settings, repr(sketch)))
    return SharedInputs(
        Typesetter(STEP_ANCHOR, {}, None), printed.new_steps(inputs), settings, sketch
    )


def working_of(
    result: Result, anchor: str, number: str, printed: Printed, links: dict[str, list[Link]] | None
) -> WorkedCase:
    steps, common = result.steps or (), set(printed.steps)
    given = [step for step in steps if step.kind == "input"]
    inputs, parts = printed.new_steps(given), []
    for title, group in groupby((s for s in steps if s.kind != "input"), lambda s: s.section):
        own = list(group)
        earlier = [int(step.id) for step in own if step.id in printed.steps]
        parts.append(Part(title, printed.new_steps(own), earlier))
    checks = result.checks or ()
    return WorkedCase(
        result,
        anchor,
        number,
        Typesetter(STEP_ANCHOR, {step.name: step.symbol for step in steps}, links),
        inputs,
        [one for one in settings_of(result) if one not in printed.others],
        parts,
        result.sketch if printed.is_new(repr(result.sketch)) else None,
        [
            one
            for one in checks
            if printed.is_new(repr(one)) or one.kind == "criterion" or not one.passed
        ],
        [plot for plot in result.plots or () if printed.is_new(plot)],
        [int(step.id) for step in given if step.id in common],
        [table for table in result.tables or () if printed.is_new(table)],
    )


def in_full(result: Result, maths: Typesetter) -> WorkedCase:
    """With its own ids, for a document that numbers no steps across its results."""
    return replace(working_of(result, "", "", Printed(), None), maths=maths)
