"""What follows from a failure pressure: leak or rupture, the diagram's answer, and the plot."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import scaled
from ...materials.transition.charpy import Cv
from ...record import Plot
from ...trace import DEFINITION, OWN_RULE, Case, Formula, State, Table, in_full
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.factors import LOAD
from ...worksheet.symbols import R_m, pressure, sigma_Y
from ..base import Outcome, Working
from ..margins import CriticalLoad, sensitivity
from . import formulas, plots
from .beside import DiagramBeside, work_diagram_beside
from .procedure import Burst
from .through import work_leak_or_rupture

_ANSWERS = {
    "load_factor": Answer(Kind.RESERVE, "margin on load"),
    "failure_pressure": Answer(Kind.RESERVE, "failure pressure"),
}


@dataclass(frozen=True)
class FailurePressure(Outcome):
    working: Burst
    beside: DiagramBeside | None

    def findings(self, case: Case) -> Iterator[str]:
        mode = "rupture" if case[formulas.ruptures] else "leak"
        if case[formulas.share] >= 1:
            yield f"With its allowances the flaw is through the wall, and would {mode}."
        else:
            factored = ", with its factor" if case.has(LOAD.symbol) else ""
            yield (
                f"The failure pressure is {amount(case, formulas.failure_pressure)}, which is "
                f"{amount(case, formulas.ratio)} times the assessed pressure{factored}. The flaw "
                f"would {mode}."
            )
        if case[formulas.share] > case[formulas.depth_limit]:
            limit = in_full(100 * case[formulas.depth_limit])
            yield f"It is deeper than {limit} % of the wall, so do not rely on that pressure."
        if self.beside is not None:
            yield self.beside.finding(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.of_one_case(case)

    def tables(self, case: Case) -> Iterator[Table]:
        sheet = self.working.sheet
        changes = self.working.component.main_inputs()
        if Cv in sheet.scenario:
            changes.append(("Charpy energy", scaled(Cv)))
        strengths = (one for one in (sigma_Y, R_m) if one in sheet.scenario)
        changes.append(("Strength", scaled(*strengths)))
        yield sensitivity(case, sheet, self.working.load_variation(), changes)


class _OnlyItsAnswers(Outcome):
    """Of a trial by the diagram, which is never printed."""

    def findings(self, case: Case) -> tuple[str, ...]:
        return ()

    def plots(self, case: Case) -> tuple[Plot, ...]:
        return ()


def follow_up(working: Working) -> Outcome:
    sheet = working.sheet
    if not isinstance(working, Burst):
        found = CriticalLoad(sheet, working.load_variation(), OWN_RULE, worked=False).found
        critical = Formula(
            formulas.failure_pressure, found.variation.factor * pressure, source=DEFINITION
        )
        sheet.work(critical)
        sheet.export(failure_pressure=critical.symbol)
        sheet.answer(**_ANSWERS)
        return _OnlyItsAnswers()
    sheet.answer(**_ANSWERS)
    sheet.heading("Leak or rupture")
    work_leak_or_rupture(sheet, working.model, {})
    sheet.export(through_crack_pressure=formulas.through_pressure, ruptures=formulas.ruptures)
    beside = None if sheet.inputs.is_supposed else work_diagram_beside(sheet)
    return FailurePressure(working, beside)
