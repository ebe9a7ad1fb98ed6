"""A flaw through any list of stages, in one graph: so a search or a reversal reaches them all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Generic, Protocol, TypeVar

import numpy as np

from ..components.base import ComponentType, size_factor
from ..spec.model import AssessmentSpec
from ..trace import Mask, Symbol, Variation
from ..trace.scopes import tagged
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet
from .flaws import HandedOn, one_of_each_type
from .sheet import StageSheet


class StageWorking(Protocol):
    def hands_on(self) -> Sequence[HandedOn]:
        """It may write more steps for this."""

    def reversals(self) -> Iterable[Reversal]: ...


Worked = TypeVar("Worked", bound=StageWorking)


@dataclass(frozen=True)
class Stage(Generic[Worked]):
    """As it was worked for one type of flaw."""

    sheet: StageSheet
    working: Worked

    @property
    def reached(self) -> Mask:
        """The cases that come to this stage with this type."""
        mark = self.sheet.flaw.only_if
        return np.ones(self.sheet.size, dtype=bool) if mark is None else self.sheet.outer[mark] != 0


@dataclass(frozen=True)
class Chain(Generic[Worked]):
    sheet: Worksheet
    found: HandedOn
    stages: Sequence[Stage[Worked]]
    # What the last stage hands on.
    flaws: Sequence[HandedOn]

    def size_variation(self, *watching: Symbol) -> Variation:
        """Of the flaw as found. Each stage's loads stay as they are given."""
        kind = self.found.type
        changes = kind.grows({size: size_factor * size for size in kind.measured})
        return Variation(size_factor, changes, watching=watching)

    def reversals(self) -> Iterator[Reversal]:
        """Each assumption is reversed in all the stages that make it, at once."""
        alike: dict[tuple[str, int], list[tuple[Stage[Worked], Reversal]]] = {}
        for stage in self.stages:
            ways: Counter[str] = Counter()
            for reversal in stage.working.reversals():
                name = reversal.assumption.id
                alike.setdefault((name, ways[name]), []).append((stage, reversal))
                ways[name] += 1
        return map(_in_every_stage, alike.values())


def work_chain(
    sheet: Worksheet,
    kind: ComponentType,
    stages: Sequence[AssessmentSpec],
    work: Callable[[Worksheet], Worked],
) -> Chain[Worked]:
    """`work` writes a stage's steps and criteria. After growth that fails, no stage applies."""
    found = HandedOn.as_it_is(kind)
    sheet.need(*found.sizes)
    flaws, worked = [found], []
    for number, stage in enumerate(stages, start=1):
        handed_on = []
        for flaw in flaws:
            tag = f"s{number}" if flaw.type is kind else f"s{number}o"
            inner = StageSheet(sheet, stage, flaw, tag)
            try:
                working = work(inner)
            finally:
                inner.pass_on_refusals()
            inner.heading("The flaw that is handed on")
            own = working.hands_on()
            inner.conclude()
            inner.pass_on()
            inner.pass_on_restrictions()
            sheet.inputs.used |= inner.inputs.used
            worked.append(Stage(inner, working))
            handed_on += [one.seen_from_outside(inner.names, flaw) for one in own]
        flaws = one_of_each_type(sheet, handed_on, tagged(f"e{number}", f"after stage {stage.id}"))
    return Chain(sheet, found, worked, flaws)


def _in_every_stage(parts: Sequence[tuple[Stage[Worked], Reversal]]) -> Reversal:
    """It is told in the words and figures of the first."""
    stage, first = parts[0]
    inner = stage.sheet
    inner.heading("With assumptions reversed")
    inner.work(*(rule for rule in first.working if rule.symbol not in inner), if_needed=True)
    inner.pass_on()
    arises = [one.reached & own.where_it_arises(one.sheet) for one, own in parts]
    whole = Reversal(
        first.assumption,
        first.words,
        tuple(inner.names[figure] for figure in first.figures),
        only_in=reduce(np.logical_or, arises),
        may_help=any(own.may_help for _, own in parts),
        one_of=first.one_of,
    )
    if first.changes_the_flaw:
        # The flaw is that other one from the start, wherever on the way the doubt arises.
        keys = {key: value for key, value in first.keys.items() if key.startswith("component.")}
        return replace(whole, keys=keys, working=first.working, changes_the_flaw=True)
    return replace(whole, in_stages={one.sheet.place: (one.sheet, own) for one, own in parts})
