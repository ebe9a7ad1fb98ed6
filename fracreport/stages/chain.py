"""A flaw through any list of stages, in one graph: so a search or a reversal reaches them all."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

import numpy as np

from ..components.base import ComponentType
from ..spec.model import AssessmentSpec
from ..trace import Check, Mask, Scenario, Symbol
from ..trace.scopes import tagged
from ..worksheet.sheet import Worksheet
from .flaws import HandedOn, one_of_each_type
from .sheet import StageSheet


class StageWorking(Protocol):
    def hands_on(self) -> Sequence[HandedOn]:
        """It may write more steps for this."""


Worked = TypeVar("Worked", bound=StageWorking, covariant=True)


@dataclass(frozen=True)
class Stage(Generic[Worked]):
    """As it was worked for one type of flaw."""

    sheet: StageSheet
    working: Worked
    # In the chain's names.
    handed_on: Sequence[HandedOn]

    @property
    def reached(self) -> Mask:
        """The cases that come to this stage with this type."""
        return self.reached_in(self.sheet.outer.scenario)

    def reached_in(self, chain: Scenario) -> Mask:
        mark = self.sheet.flaw.only_if
        return np.ones(chain.size, dtype=bool) if mark is None else chain[mark] != 0


@dataclass(frozen=True)
class Chain(Generic[Worked]):
    sheet: Worksheet
    found: HandedOn
    stages: Sequence[Stage[Worked]]
    # What the last stage hands on.
    flaws: Sequence[HandedOn]


def work_chain(
    sheet: Worksheet,
    kind: ComponentType,
    stages: Sequence[AssessmentSpec],
    work: Callable[[StageSheet], Worked],
    carried_from: Callable[[Sequence[Stage[Worked]]], Mapping[Symbol, Symbol]] = lambda _: {},
) -> Chain[Worked]:
    """`work` writes a stage's steps and criteria. After growth that fails, no stage applies.

    `carried_from` takes a stage, once for each type of flaw. It gives any steps, beside the flaw,
    that all later stages may read.
    """
    found = HandedOn.as_it_is(kind)
    sheet.heading("The flaw as found")
    sheet.need(*found.sizes)
    flaws, worked = [found], []
    carried: dict[Symbol, Symbol] = {}
    for number, stage in enumerate(stages, start=1):
        sheets = [
            StageSheet(sheet, stage, one, number, opened=one.type is not kind, carried=carried)
            for one in flaws
        ]
        by_type = [_work_stage(inner, work) for inner in sheets]
        worked += by_type
        sheet.heading(f"{sheets[0].title}: The flaw that is handed on")
        carried = {**carried, **carried_from(by_type)}
        naming = tagged(f"e{number}", f"after stage “{sheets[0].title}”")
        flaws = one_of_each_type(sheet, (flaw for one in by_type for flaw in one.handed_on), naming)
    _give_general_advice(sheet, [stage.sheet for stage in worked])
    return Chain(sheet, found, worked, flaws)


def _work_stage(inner: StageSheet, work: Callable[[StageSheet], Worked]) -> Stage[Worked]:
    try:
        working = work(inner)
    finally:
        inner.pass_on_refusals()
    inner.heading("The flaw that is handed on")
    own = working.hands_on()
    inner.conclude()
    inner.pass_on()
    inner.pass_on_settings()
    inner.pass_on_restrictions()
    inner.outer.inputs.used |= inner.inputs.used
    return Stage(inner, working, [one.seen_from_outside(inner.names, inner.flaw) for one in own])


def _give_general_advice(sheet: Worksheet, stages: Sequence[StageSheet]) -> None:
    """Each piece once. It names its stages, unless it is of all of them."""
    alike: dict[object, tuple[Check, dict[str, None]]] = {}
    for inner in stages:
        for check in inner.general_advice():
            key = (check.id, check.title, check.comparison, check.only_if)
            alike.setdefault(key, (check, {}))[1][f"“{inner.title}”"] = None
    for check, titles in alike.values():
        if len(titles) == stages[-1].number:
            sheet.checks.append(check)
        else:
            where = f"in stage{'s' if len(titles) > 1 else ''} {', '.join(titles)}"
            sheet.checks.append(replace(check, title=f"{check.title}, {where}"))
