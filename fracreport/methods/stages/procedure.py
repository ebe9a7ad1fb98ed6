"""The steps of all the stages, as far as the verdict."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...components.base import size_factor, type_among
from ...components.types import FLAWS
from ...components.weld import proof_test
from ...spec.inputs import RefusedError
from ...spec.loads.proof import KEY as PROOF_KEY
from ...spec.model import STAGES_KEY, AssessmentSpec
from ...stages.chain import Chain, Stage, work_chain
from ...stages.reversals import as_literal, through_the_chain
from ...stages.sheet import StageSheet
from ...trace import OWN_RULE, Case, Found, State, Symbol, Table, Variation
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import Worksheet
from ..base import NO_SPECIMENS, StageRules, Working
from ..fatigue_life.procedure import Growing
from ..tearing.procedure import Tearing
from . import refusals, relaxation, tearing_so_far

TITLE = "Assessment in stages"
margin = size_factor.described("Factor on the size as found")
# Each trial integrates every growing stage, so the search closes only to 0.02 %.
_POINTS_IN_A_DOUBLING = 2**12

ONLY_BEFORE_GROWTH = Assumption(
    "load-before-growth",
    "a static load that is listed before growth acts only then",
    "List that load after the growth too, under `stages`",
)
# No spec has this key. Its reversal supposes it.
_AGAIN = "static-stages-again"


@dataclass(frozen=True)
class Chained(Working):
    """Its component is the flaw as found, on the chain's sheet. Its toughness is the first's."""

    chain: Chain[Working]
    rules: StageRules

    @property
    def stages(self) -> Sequence[Stage[Working]]:
        return self.chain.stages

    def subtitle(self) -> str:
        count = self.stages[-1].sheet.number
        return f"Assessment in {count} stages" if count > 1 else "Assessment in one stage"

    def load_variation(self) -> Variation:
        """A factor on a load and one on a life do not compare, so the margin is on the size."""
        variation = self.component.size_variation()
        return replace(variation, factor=margin, points_in_a_doubling=_POINTS_IN_A_DOUBLING)

    @cached_property
    def limit(self) -> Found:
        """The search for the margin, which is written on the sheet when it is first asked for."""
        self.sheet.heading("Margin on size")
        return self.sheet.solve(self.load_variation(), OWN_RULE)

    @cached_property
    def governing(self) -> list[Stage[Working] | None]:
        """For each case, the stage that fails just past the margin or, with none, as assessed."""
        scenario, bracket = self.sheet.scenario, self.limit.bracket
        factors = np.where(np.isnan(bracket.inside), 1, bracket.outside)
        rows = np.flatnonzero((scenario.states != State.INVALID) & ~np.isnan(factors))
        governing: list[Stage[Working] | None] = [None] * scenario.size
        if rows.size:
            trial = self.limit.variation.apply(scenario.rows(rows), factors[rows])
            for stage in reversed(self.stages):
                fails = stage.sheet.in_trial(trial, rows).states != State.ACCEPTABLE
                for row in rows[fails & stage.reached_in(trial)].tolist():
                    governing[row] = stage
        return governing

    def residual_stress(self) -> str:
        by_kind: dict[str, dict[str, None]] = {}
        for stage in self.stages:
            titles = by_kind.setdefault(stage.working.residual_stress(), {})
            titles[f"“{stage.sheet.title}”"] = None
        if len(by_kind) == 1:
            return next(iter(by_kind))
        return "; ".join(
            f"{kind or 'none'} in {', '.join(titles)}" for kind, titles in by_kind.items()
        )

    def reversals(self) -> Iterator[Reversal]:
        yield from through_the_chain(
            (stage, reversal)
            for stage in self.stages
            for reversal in self.rules.reversals(stage.working)
        )
        yield from through_the_chain(
            (stage, proof_test.IN_ANY_ORDER)
            for stage in self.stages
            if proof_test.sigma_left in stage.sheet and not stage.sheet.is_own(PROOF_KEY)
        )
        if early := _before_growth(self.sheet.inputs.assessment.stages):
            titles = " and ".join(f"“{stage.title or stage.id}”" for stage in early)
            words = f"With {as_literal(titles)} again on the grown flaw"
            yield Reversal(ONLY_BEFORE_GROWTH, words, keys={_AGAIN: True})

    def credits(self) -> Iterator[Reversal]:
        return through_the_chain(
            (stage, reversal) for stage in self.stages for reversal in stage.working.credits()
        )

    def not_covered(self) -> Iterator[str]:
        for stage in self.stages:
            if not stage.sheet.opened:
                yield from stage.working.not_covered()
        no_credit = "for a proof test, or for residual stress that an earlier load has relaxed"
        is_tested = any(proof_test.sigma_left in stage.sheet for stage in self.stages)
        if is_tested or self.sheet.inputs.has(relaxation.KEY):
            no_credit = "for a proof test as evidence of the flaw's size"
        causes = "fatigue or tearing" if any(map(tears, self.stages)) else "fatigue"
        yield (
            f"What one stage does for the next, other than growing the flaw by {causes}. No credit "
            f"is taken {no_credit}. Nor is tearing in a static stage allowed for."
        )

    def conditions(self) -> Iterator[str]:
        if any(map(tears, self.stages)):
            yield (
                "In a stage of tearing the load is applied once, and the flaw must come to rest. "
                "It is handed on as torn, and the limit on tearing is on all stages together."
            )
        for stage in self.stages:
            yield from stage.working.conditions()
            if stage.sheet.stage.id == self.sheet.inputs.value(relaxation.KEY):
                yield (
                    f"The load of stage “{stage.sheet.title}” is taken to act in full, and to "
                    "relax the residual stress for all later ones. Nothing may be welded after it."
                )

    def tables(self, case: Case) -> Iterable[Table]:
        tables = (stage.working.tables(own) for stage, own in self.met_by(case))
        return dict.fromkeys(table for of_a_stage in tables for table in of_a_stage)

    def met_by(self, case: Case) -> list[tuple[Stage[Working], Case]]:
        """The stages that the case reaches, each with the case as that stage sees it."""
        return [(one, Case(one.sheet, case.row)) for one in self.stages if one.reached[case.row]]


def work(sheet: Worksheet, rules: StageRules) -> Chained:
    inputs = sheet.inputs
    kind = type_among(sheet, FLAWS, *NO_SPECIMENS)
    stages: Sequence[AssessmentSpec] = inputs.value(STAGES_KEY)
    if not stages:
        inputs.missing(STAGES_KEY, "Add `stages:`, a list in which each has an id and a method.")
        raise RefusedError
    refusals.refuse_what_no_chain_takes(inputs)
    if inputs.value(_AGAIN):
        stages = [*stages, *map(_once_more, _before_growth(stages))]

    relaxing = relaxation.stage_asked_for(sheet, stages)

    def work_stage(inner: StageSheet) -> Working:
        if not inputs.is_supposed:
            refusals.refuse_overrides(inner.as_given)
        working = rules.work(inner)
        refusals.refuse_what_holds_for_one_size(working.component)
        if inner.stage.id == relaxing:
            relaxation.work_what_is_left(working, inner)
        return working

    chain = work_chain(sheet, kind, stages, work_stage, _carried_from)
    return Chained(kind.on(sheet), chain.stages[0].working.toughness, chain, rules)


def _carried_from(by_type: Sequence[Stage[Working]]) -> dict[Symbol, Symbol]:
    return relaxation.carried_from(by_type[0]) | tearing_so_far.carried_from(by_type)


def tears(stage: Stage[Working]) -> bool:
    return isinstance(stage.working, Tearing)


def grows(stage: Stage[Working]) -> bool:
    return isinstance(stage.working, Growing)


def _before_growth(stages: Sequence[AssessmentSpec]) -> list[AssessmentSpec]:
    """The static stages after which the flaw still grows, and those of tearing before fatigue."""
    causes = {"fad": {"fatigue-life", "tearing"}, "tearing": {"fatigue-life"}}
    return [
        stage
        for index, stage in enumerate(stages)
        if any(later.method in causes.get(stage.method, ()) for later in stages[index + 1 :])
    ]


def _once_more(stage: AssessmentSpec) -> AssessmentSpec:
    return replace(stage, id=f"{stage.id}\nagain", title=f"{stage.title or stage.id}, again")
