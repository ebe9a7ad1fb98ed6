"""What a chain comes to: its margin, the stage that governs, and each stage's own results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...growth.in_time import KEY as RATE_KEY
from ...materials.resistance.formulas import tested
from ...record import Assessment, Plot, Result
from ...stages.chain import Stage
from ...trace import Case, Found, State, Symbol, Table, rounded_up
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.symbols import Kr, depth, length, p
from ..base import Outcome, Working, asked_for
from ..fad import plots as diagram
from ..fad.procedure import Diagram, collapses
from ..fatigue_life import plots as growth_plots
from ..fatigue_life import tables as growth_tables
from ..fatigue_life.procedure import Growing
from ..fatigue_life.wording import NO_FASTER, ONLY_FATIGUE
from ..tearing import formulas as tearing
from ..tearing import plots as tearing_plots
from ..tearing.procedure import Tearing
from . import plots, stage_steps, tables
from .procedure import Chained, grows, margin, tears

_WORDS = {length: "long", depth: "deep"}


@dataclass(frozen=True)
class ThroughTheStages(Outcome):
    working: Chained
    # By the place of each static stage, the search on its load.
    on_load: Mapping[str, Found]
    # By size, its value for the largest flaw that passes, if that was asked for.
    allowable: Mapping[Symbol, Symbol]

    def findings(self, case: Case) -> Iterator[str]:
        yield self._of_the_margin(case)
        exports, sizes = case.sheet.exports, self.working.component.sizes
        grown = {size: exports[f"grown_{size.name}"] for size in sizes}
        has_torn = any(map(tears, self.working.stages))
        if (has_torn or any(map(grows, self.working.stages))) and case.has(grown[sizes[0]]):
            size = " and ".join(f"{amount(case, grown[s], rounded_up)} {_WORDS[s]}" for s in sizes)
            has_opened = any(case.has(one.sizes[depth]) for one in self.working.chain.flaws[1:])
            in_time = any(one.sheet.inputs.has(RATE_KEY) for one in self.working.stages)
            cause = NO_FASTER if in_time else ONLY_FATIGUE
            if has_torn:
                cause = "nothing grows it but the loads of these stages"
            opened = "has opened to the surface, and " if has_opened else ""
            yield (f"After the last stage it {opened}is {size}, if {cause}.")
        if self.allowable and case.has(margin):
            yield self._of_the_allowable_flaw(case)
        yield from self._of_the_tearing(case)
        remarks = (
            remark
            for stage, own in self.working.met_by(case)
            if Kr in own.sheet
            and isinstance(stage.working, Diagram | Growing)
            and not collapses(own)
            for remark in stage.working.component.remarks(own, takes_own_k=False)
        )
        yield from dict.fromkeys(remarks)

    def _of_the_tearing(self, case: Case) -> Iterator[str]:
        torn = [own for stage, own in self.working.met_by(case) if tears(stage)]
        if torn and torn[-1][tearing.is_stable]:
            total = tearing.total if torn[-1].has(tearing.total) else tearing.tearing
            yield (
                f"It tears by {amount(torn[-1], total, rounded_up)} in all, against a limit of "
                f"{amount(torn[-1], tearing.limit)}."
            )
        if any(own[tested] < own[tearing.limit] for own in torn):
            yield "The tests end before the limit on tearing, so each stage is limited by the data."

    def _of_the_margin(self, case: Case) -> str:
        found, stage = self.working.limit, self._governing(case)
        governs = f"Stage “{stage.sheet.title}” governs" if stage else "No stage governs"
        if not case.has(margin):
            return (
                f"{governs}. No smaller flaw was found acceptable before the search met "
                f"{case.limit(found)}."
            )
        factor = amount(case, margin)
        if case.is_limited(found):
            return (
                f"{governs}: the flaw passes every stage up to at least {factor} times its size as "
                f"found; the search met {self._limit(case, stage)} first."
            )
        if case.state != State.ACCEPTABLE:
            return (
                f"The flaw would pass every stage at {factor} times its size as found. {governs}, "
                "as the first to fail above that size."
            )
        return f"{governs}: the flaw passes every stage up to {factor} times its size as found."

    def _limit(self, case: Case, stage: Stage[Working] | None) -> str:
        checks = stage.sheet.checks if stage else ()
        return case.limit_in_words(self.working.limit.limits[case.row], checks)

    def _of_the_allowable_flaw(self, case: Case) -> str:
        sizes = self.working.component.sizes
        size = " and ".join(f"{amount(case, self.allowable[one])} {_WORDS[one]}" for one in sizes)
        if len(sizes) > 1:
            size += ", at the same shape"
        if p in self.allowable:
            ligament = amount(case, self.allowable[p], rounded_up)
            size += f" and centre, and so with a ligament of {ligament}"
        if self.working.sheet.reported:
            size += ", as reported by the inspection"
        bound = "at least " if case.is_limited(self.working.limit) else ""
        return f"The allowable flaw before the first stage is {bound}{size}."

    def _governing(self, case: Case) -> Stage[Working] | None:
        return self.working.governing[case.row]

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state == State.INVALID:
            return
        met = self.working.met_by(case)
        yield plots.sizes(self.working, case)
        for stage, own in met:
            plot = self._diagram(stage, own)
            yield replace(plot, title=f"{plot.title}, {stage.sheet.in_stage}")
        yield from dict.fromkeys(
            plot
            for stage, own in met
            for plot in (*stage.working.component.plots(own), *stage.working.toughness.plots(own))
        )

    def _diagram(self, stage: Stage[Working], own: Case) -> Plot:
        if isinstance(stage.working, Tearing):
            return tearing_plots.diagram(stage.working, own, self.on_load[stage.sheet.place])
        if not isinstance(stage.working, Growing):
            return diagram.diagram(own, self.on_load[stage.sheet.place])
        states = [path.on_the_way() for path in growth_tables.paths_of(stage.working, own)]
        return growth_plots.towards_failure(own, stage.working.crack_growth.found, states)

    def tables(self, case: Case) -> Iterator[Table]:
        yield tables.of_the_chain(self.working, case, self._governing(case))
        for stage, own in self.working.met_by(case):
            if isinstance(stage.working, Growing):
                paths = growth_tables.paths_of(stage.working, own)
                of_growth = [path.table() for path in paths if path.grew]
                if spectrum := stage.working.crack_growth.found.ranges.spectrum:
                    of_growth.append(growth_tables.spectrum_table(spectrum, stage.sheet.inputs))
                for table in of_growth:
                    yield replace(table, title=f"{table.title}, {stage.sheet.in_stage}")


def follow_up(working: Chained) -> ThroughTheStages:
    sheet, on_load = working.sheet, {}
    # A trial with assumptions reversed needs only the answers.
    for stage in () if sheet.inputs.is_supposed else working.stages:
        if isinstance(stage.working, Growing):
            stage_steps.work_life(stage, stage.working)
        else:
            on_load[stage.sheet.place] = stage_steps.work_margin_on_load(stage)
    stage_steps.work_grown_sizes(sheet, working.chain.flaws)
    sheet.export(size_factor=working.limit.variation.factor)
    sheet.answer(size_factor=Answer(Kind.RESERVE, "margin on size"))
    allowable = _work_allowable_flaw(working) if "initial-size" in asked_for(sheet) else {}
    return ThroughTheStages(working, on_load, allowable)


def _work_allowable_flaw(working: Chained) -> dict[Symbol, Symbol]:
    """It is a flaw that may be reported, and not that flaw with its tolerances."""
    sheet = working.sheet
    sheet.heading("Allowable flaw size")
    at_root = sheet.rework(working.limit, "cs", "at the allowable size", in_full=False)
    allowable = {size: at_root[sheet.as_reported(size)] for size in working.chain.found.sizes}
    for size in working.component.sizes:
        key = f"allowable_{size.name}"
        sheet.exports[key] = allowable[size]
        words = f"allowable {'depth' if size == depth else 'length'}"
        sheet.answers[key] = Answer(Kind.ALLOWANCE, words, sheet.as_reported(size))
    return allowable


def name_governing_stages(
    summary: Assessment, results: list[Result], groups: Sequence[Working]
) -> tuple[Assessment, list[Result]]:
    named = list(results)
    for working in groups:
        assert isinstance(working, Chained)
        for row, stage in zip(working.sheet.inputs.rows.tolist(), working.governing, strict=True):
            if stage is not None:
                named[row] = replace(named[row], governing_stage=stage.sheet.stage.id)
    return summary, named
