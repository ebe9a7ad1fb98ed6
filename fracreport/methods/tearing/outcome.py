"""What the tearing comes to: the extension at the load, and the load at which it runs on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...components.base import load_factor, scaled
from ...materials.resistance.formulas import tested
from ...record import Plot
from ...trace import OWN_RULE, Case, Lookup, State, Table, rounded_up
from ...trace.graph import leading_to
from ...trace.scopes import tagged
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.symbols import Lr, R_m, depth, length, pressure, sigma_Y
from ..base import Outcome, asked_for
from ..fad.curves import no_collapse
from ..fad.leak_before_break import Leak, work_leak_before_break
from ..margins import AT_CRITICAL_LOAD, CriticalLoad, CriticalSize, sensitivity
from . import formulas, plots
from .formulas import allowed, ends_with_the_data, is_stable, tearing
from .procedure import Tearing

at_the_limit = tearing.variant(*AT_CRITICAL_LOAD)
# The search closes on the extension less well than on the load.
_NEARLY = 0.999


@dataclass(frozen=True)
class StableTearing(Outcome):
    working: Tearing
    critical_load: CriticalLoad
    critical_size: CriticalSize | None
    leak: Leak | None

    def findings(self, case: Case) -> Iterator[str]:
        yield self._of_the_margin(case)
        yield self._at_the_load(case)
        yield from self.critical_load.pressure_finding(case)
        if self.critical_size is not None:
            yield self.critical_size.finding(case)
        if self.leak is not None:
            yield from self.leak.findings(case)
        yield from self.working.component.remarks(case, takes_own_k=False)

    def _of_the_margin(self, case: Case) -> str:
        load = self.critical_load
        if not case.has(load_factor) or case.is_limited(load.found):
            return load.finding(case)
        if not any(case[one] for one in load.found.variation.changes):
            return load.finding(case)
        extension = amount(case, at_the_limit)
        if case[ends_with_the_data]:
            finding = load.finding(case, f"The tearing reaches the {extension} that was tested")
            return f"{finding} So the margin is limited by the data."
        if case[at_the_limit] >= _NEARLY * case[allowed]:
            return load.finding(case, f"The tearing reaches its limit of {extension}")
        beyond = load.found.variation.apply(case.scenario, 1.001 * case[load_factor])
        further = beyond.varied({tearing: np.array([case[at_the_limit] / _NEARLY**5])})
        if further.states[0] == State.INVALID:
            event = f"After {extension} of tearing, the flaw reaches the end of its solution"
        elif further.breaks(self.working.torn.check(no_collapse))[0]:
            event = f"After {extension} of tearing, the section collapses"
        else:
            event = f"After {extension}, the tearing becomes unstable"
        return load.finding(case, event)

    def _at_the_load(self, case: Case) -> str:
        if not case[is_stable]:
            return (
                "At the assessed load the tearing is not shown to come to rest within "
                f"{amount(case, allowed)}."
            )
        words, working = {length: "long", depth: "deep"}, self.working
        size = " and ".join(
            f"{amount(case, working.torn[one], rounded_up)} {words[one]}"
            for one in working.component.sizes
        )
        return (
            f"At the assessed load it tears by {amount(case, tearing, rounded_up)} and comes to "
            f"rest, {size}."
        )

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.diagram(self.working, case, self.critical_load.found)
            yield from plots.load_against_extension(self.working, case)
        yield from self.working.component.plots(case)
        yield from self.working.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        working = self.working
        yield plots.locus_table(working, case)
        changes = working.component.main_inputs()
        changes.append(("Resistance to tearing", scaled(working.toughness.given)))
        if not working.sheet.inputs.has("material.curve.file"):
            changes.append(("Yield and tensile strength together", scaled(sigma_Y, R_m)))
        yield sensitivity(case, working.sheet, self.critical_load.found.variation, changes)


def follow_up(working: Tearing) -> StableTearing:
    sheet, component, find = working.sheet, working.component, asked_for(working.sheet)
    load = CriticalLoad(sheet, working.load_variation(), formulas.LOCUS, worked=False)
    sheet.heading("At the critical load")
    loads = load.at_the_limit(sheet)
    if pressure in component.loads:
        sheet.export(critical_pressure=loads[pressure])
        sheet.answer(critical_pressure=Answer(load.kind, "critical pressure"))
    sheet.answers["tearing"] = Answer(Kind.DEMAND)
    # A trial with assumptions reversed needs only the answers.
    if not sheet.inputs.is_supposed:
        scope = sheet.scope(tagged(*AT_CRITICAL_LOAD), loads)
        lines = leading_to(sheet.scenario.affected(loads), working.watched)
        sheet.work_in(scope, [line.without_note() for line in lines], if_needed=True)
        _work_what_ends_it(working)
        if "critical-load" in find:
            sheet.export(Lr_critical=scope[working.torn[Lr]])
            for symbol in working.watched:
                sheet.show(scope[symbol], np.ones(sheet.size, dtype=bool))
    size = None
    if "critical-size" in find:
        variation = component.size_variation(*working.watched)
        size = CriticalSize(component, variation, formulas.LOCUS, worked=False)
    return StableTearing(working, load, size, work_leak_before_break(working))


def _work_what_ends_it(working: Tearing) -> None:
    sheet = working.sheet
    step = Lookup(
        ends_with_the_data,
        (at_the_limit, tested, load_factor),
        lambda torn, most, _: 1.0 * (torn >= _NEARLY * most),
        None,
        source=OWN_RULE,
        note=formulas.AT_THE_END,
    )
    sheet.work(step)
    sheet.export_where(~np.isnan(sheet[load_factor]), tearing_at_the_limit=at_the_limit)
    sheet.export(limited_by_the_data=ends_with_the_data)
