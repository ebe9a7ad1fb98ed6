"""What the growth comes to: findings in words, the largest flaw that lasts, plots and tables."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...growth import life_steps
from ...growth.history import BREAK_THROUGH, required
from ...growth.integration import ARREST, FAILURE
from ...growth.life_steps import FINAL, GROWN, JOINED, joined_after
from ...growth.meeting import FLAWS_MEET
from ...growth.yearly import yearly
from ...record import Increments, Plot
from ...trace import OWN_RULE, Case, State, Symbol, Table, rounded_up, significant
from ...trace.sheet import UNCOMPUTABLE
from ...worksheet.amounts import amount, amount_of
from ...worksheet.factors import LIFE
from ...worksheet.lists import listed
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import depth, length
from ..base import Outcome, asked_for
from ..fad.procedure import collapses
from ..failure_pressure.procedure import Burst
from ..margins import CriticalSize
from ..required_margin import required_margin
from . import (
    answers,
    by_a_model,
    formulas,
    inspection,
    plots,
    seen_growth,
    state_steps,
    tables,
    through_crack,
    wording,
)
from .by_a_model import final_ruptures
from .lasting_sizes import LastingSizes
from .leak_time import GrowingLeak, work_leak
from .procedure import Growing
from .tables import Path
from .through_crack import ThroughCrack

_EVENTS = {
    FAILURE: "the flaw fails on the diagram",
    BREAK_THROUGH: "the flaw breaks through the wall",
    FLAWS_MEET: "the flaw meets another, and can be followed no further,",
    UNCOMPUTABLE: "the flaw can be followed no further",
}
_ONLY_FATIGUE = "This takes fatigue under these loads to be the only cause of growth."
_NO_FASTER = f"This holds if {wording.NO_FASTER}."
_THROUGH = {
    State.ACCEPTABLE: "would be stable at the peak load",
    State.UNACCEPTABLE: "would not be stable at the peak load",
    State.INVALID: "is outside its solution's range, and so not shown to be stable",
}


@dataclass(frozen=True)
class RemainingLife(Outcome):
    working: Growing
    through: ThroughCrack | None
    initial_size: CriticalSize | None
    leak: GrowingLeak | None
    _paths: dict[int, list[Path]] = field(default_factory=dict)
    _curves: dict[int, LastingSizes] = field(default_factory=dict)

    def findings(self, case: Case) -> Iterator[str]:
        life, *sizes_and_interval = self._of_the_life(case)
        # One finding, since a first page may have room for no more.
        caveat = _NO_FASTER if self.working.grows_in_time else _ONLY_FATIGUE
        yield life if case[life_steps.life] == 0 else f"{life} {caveat}"
        if case.has(LIFE.symbol) or case.has(required_margin) or self.working.grows_in_time:
            yield _must_last(case)
        if self.working.survivors is not None:
            yield from self.working.survivors.findings(case)
        yield from sizes_and_interval
        yield from inspection.findings(case)
        yield from seen_growth.findings(case)
        if self.leak is not None:
            yield from self.leak.findings(case)
        elif self.through is not None and self.through.rows[case.row]:
            verdict = _THROUGH[State(int(self.through.states[case.row]))]
            if case.has(formulas.through_margin):
                verdict += f", with a margin of {amount(case, formulas.through_margin)}"
            yield f"A through crack {amount(case, self.through.length, rounded_up)} long {verdict}."
        if self.initial_size is not None:
            yield self.initial_size.finding(case)
        if isinstance(self.working.at_the_peak, Burst):
            if case.has(final_ruptures) and case[life_steps.life] > 0:
                yield f"It would then {'rupture' if case[final_ruptures] else 'leak'}."
        elif not collapses(case):
            yield from self.working.component.remarks(case, takes_own_k=False)

    def _of_the_life(self, case: Case) -> Iterator[str]:
        history = self.working.history
        end, limit = history.ends[case.row], history.limits[case.row]
        if end == ARREST:
            if np.isnan(history.periods[0].growth.first[0, case.row]):
                yield "The flaw does not grow: no range of K is above the threshold."
            else:
                yield f"The flaw stops growing when it is {self._size(case, FINAL)}."
            return
        if case[life_steps.life] == 0:
            yield (
                "The flaw has no life: it is unacceptable as found, at the peak load."
                if end == FAILURE
                else "No life can be shown: the flaw is at a limit of its solution."
            )
            return
        checks = [check for period in history.periods[::-1] for check in period.phase.draft.checks]
        event = _EVENTS.get(end, f"the flaw reaches {case.limit_in_words(end, checks)}")
        if end == FAILURE and isinstance(self.working.at_the_peak, Burst):
            event = by_a_model.end_in_words(case)
        life = _span(case, life_steps.life, formulas.life_years)
        if limit:
            life = f"at least {life}"
        yield f"The life is {life}: {event} when it is {self._size(case, FINAL)}."
        if case.has(joined_after):
            yield self._of_the_joining(case)
        if history.opens[case.row]:
            cycles = history.cycles_to_opening[case.row]
            yield f"It opens to the surface after {amount_of(case.sheet, cycles, life_steps.life)}."
        if case.has(self.working.component.sizes[0].variant(*GROWN)):
            factored = ", with the factor on that life" if case.has(LIFE.symbol) else ""
            yield f"At the required life it is {self._size(case, GROWN)}{factored}."
        within = _span(case, formulas.recommended, formulas.recommended_years)
        if _is_held_to_the_longest(case):
            yield f"Inspect it within {within}, the longest interval that is allowed."
        elif case[formulas.recommended] < case[formulas.interval]:
            yield f"Inspect it within {within}, the required life, or sooner if a code asks."
        else:
            yield f"Inspect it within {within}, which is {_share_of_the_life(case)}."

    def _of_the_joining(self, case: Case) -> str:
        joinings, among = (
            tables.history_of(self.working, case).joinings,
            self.working.crack_growth.among,
        )
        assert joinings is not None
        assert among is not None
        names = listed([f"“{among[0].names[number]}”" for number in joinings.met])
        when = _span(case, joined_after, formulas.joined_in_years.symbol)
        return f"By {when} it has joined {names}, and is then {self._size(case, JOINED)}."

    def _size(self, case: Case, state: tuple[str, str]) -> str:
        words = {length: "long", depth: "deep"}
        return " and ".join(
            f"{amount(case, size.variant(*state), significant)} {words[size]}"
            for size in self.working.component.sizes
        )

    def _paths_of(self, case: Case) -> list[Path]:
        if case.row not in self._paths:
            self._paths[case.row] = tables.paths_of(self.working, case)
        return self._paths[case.row]

    def _lasting(self, case: Case) -> LastingSizes | None:
        component = self.working.component
        if self.initial_size and len(component.sizes) > 1 and case.row not in self._curves:
            self._curves[case.row] = LastingSizes.of(case, component)
        return self._curves.get(case.row)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            paths, found = self._paths_of(case), self.working.crack_growth.found
            states = [path.on_the_way() for path in paths]
            if any(path.grew for path in paths):
                yield plots.sizes(case, paths)
                yield from plots.outlines(case, paths)
            yield plots.towards_failure(case, found, states)
            if self.working.laws:
                yield from plots.law(case, found, states)
        if case.state != State.INVALID and (lasting := self._lasting(case)):
            yield from lasting.plots(case)
        if case.state != State.INVALID and self.working.survivors is not None:
            yield self.working.survivors.plot(case)
        yield from self.working.component.plots(case)
        yield from self.working.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        yield from (path.table() for path in self._paths_of(case) if path.grew)
        if spectrum := self.working.crack_growth.found.ranges.spectrum:
            yield tables.spectrum_table(spectrum, self.working.sheet.inputs)
        if lasting := self._lasting(case):
            yield from lasting.tables(case)
        if self.working.survivors is not None:
            yield self.working.survivors.table(case)
        if self.leak is not None:
            yield from self.leak.tables(case)
        yield tables.sensitivity(self.working, case)

    def increments(self, case: Case) -> Iterator[Increments]:
        return (path.for_a_workbook(case) for path in self._paths_of(case) if path.grew)


def _must_last(case: Case) -> str:
    cycles, allowances = case[required], []
    if case.has(LIFE.symbol):
        allowances.append("the factor on life")
    if case.has(required_margin):
        cycles *= case[required_margin]
        allowances.append("the required margin")
    must = amount_of(case.sheet, cycles, required, rounded_up)
    if case.has(yearly):
        must = amount_of(case.sheet, cycles / case[yearly], formulas.life_years, rounded_up)
    if not allowances:
        return f"It must last {must}."
    return f"With {' and '.join(allowances)}, it must last {must}."


def _is_held_to_the_longest(case: Case) -> bool:
    longest = inspection.longest
    return case.has(longest) and math.isclose(case[formulas.recommended_years], case[longest])


def _share_of_the_life(case: Case) -> str:
    share = case[formulas.share]
    if not case.has(LIFE.symbol):
        return f"{100 * share:.3g} % of the life"
    factor = case[LIFE.symbol]
    return (
        f"{100 * share:.3g} % of the life over its factor of {factor:g}: together, the life "
        f"over {factor / share:.3g}"
    )


def _span(case: Case, cycles: Symbol, years: Symbol) -> str:
    assert isinstance(case.sheet, Worksheet)
    if case.sheet.counts_years:
        return amount(case, years)
    return amount(case, cycles) + (f" ({amount(case, years)})" if case.has(years) else "")


def follow_up(working: Growing) -> RemainingLife:
    answers.work_answers(working)
    state_steps.work_first_increment(working)
    state_steps.work_final_states(working)
    if isinstance(working.at_the_peak, Burst):
        by_a_model.work_leak_or_rupture_at_the_end(working.at_the_peak)
    through, size = through_crack.work_through_crack(working), None
    if "initial-size" in asked_for(working.sheet):
        variation = working.component.size_variation(formulas.life_factor)
        size = CriticalSize(working.component, variation, OWN_RULE, worked=False, word="allowable")
    return RemainingLife(working, through, size, work_leak(working))
