"""What follows from a point on the diagram: margins, critical sizes and required toughness."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    scaled,
)
from ...record import Plot
from ...trace import (
    Case,
    State,
    Table,
)
from ...worksheet.answers import Answer
from ...worksheet.publications import ISO_27306
from ...worksheet.symbols import (
    Lr,
    R_m,
    pressure,
    sigma_Y,
)
from ..base import Outcome, asked_for
from ..margins import (
    CriticalLoad,
    CriticalSize,
    on_thin_specimens,
    sensitivity,
)
from . import plots
from .leak_before_break import Leak, work_leak_before_break
from .procedure import WATCHED, Diagram, collapses
from .requirement import Requirement
from .temperature import CriticalTemperature

_SEARCH = ISO_27306.at("D.2.4.5")


@dataclass(frozen=True)
class Margins(Outcome):
    diagram: Diagram
    critical_load: CriticalLoad
    critical_size: CriticalSize | None
    requirement: Requirement | None
    temperature: CriticalTemperature | None
    leak: Leak | None

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case)
        yield from self.critical_load.pressure_finding(case)
        if self.critical_size is not None:
            yield self.critical_size.finding(case)
        if self.temperature is not None:
            yield self.temperature.finding(case)
        if self.requirement is not None:
            yield from self.requirement.findings(case)
            if case.has(self.requirement.to_specify):
                yield from on_thin_specimens(self.diagram.sheet, case)
        if self.leak is not None:
            yield from self.leak.findings(case)
        if not collapses(case):
            yield from self.diagram.component.remarks(case, takes_own_k=True)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.diagram(case, self.critical_load.found)
        if self.critical_size is not None:
            yield from self.critical_size.plots(case)
        if self.temperature is not None:
            yield from self.temperature.plots(case)
        yield from self.diagram.component.plots(case)
        yield from self.diagram.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        diagram, sheet = self.diagram, self.diagram.sheet
        changes = diagram.component.main_inputs()
        changes.append(("Characteristic toughness", scaled(diagram.toughness.given)))
        if not (
            sheet.inputs.has("material.curve.file") and diagram.curve in ("option-2", "ainsworth")
        ):
            changes.append(("Yield and tensile strength together", scaled(sigma_Y, R_m)))
        yield sensitivity(case, sheet, self.critical_load.found.variation, changes)


def follow_up(diagram: Diagram) -> Margins:
    sheet, component, find = diagram.sheet, diagram.component, asked_for(diagram.sheet)
    load = CriticalLoad(sheet, diagram.load_variation(), _SEARCH, worked="critical-load" in find)
    if "critical-load" in find:
        sheet.export(Lr_critical=load.at_root[Lr])
    if pressure in component.loads:
        sheet.export(critical_pressure=load.at_the_limit(sheet)[pressure])
        sheet.answer(critical_pressure=Answer(load.kind, "critical pressure"))
    size = requirement = temperature = None
    if "critical-size" in find:
        size = CriticalSize(component, component.size_variation(*WATCHED), _SEARCH)
    if "critical-temperature" in find:
        temperature = CriticalTemperature(diagram.toughness, load.found.variation)
    if "required-toughness" in find:
        requirement = Requirement(
            diagram.toughness, diagram.points, diagram.constraint, diagram.on_the_way
        )
    return Margins(diagram, load, size, requirement, temperature, work_leak_before_break(diagram))
