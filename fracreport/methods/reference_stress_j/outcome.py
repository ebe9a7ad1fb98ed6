"""What follows from the applied J: the critical load, in words, plots and tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    scaled,
)
from ...record import Plot
from ...trace import Case, Rule, State, Table
from ...worksheet.publications import AINSWORTH
from ...worksheet.symbols import (
    R_m,
    sigma_Y,
)
from ..base import Outcome, asked_for
from ..margins import (
    CriticalLoad,
    sensitivity,
)
from . import estimation, geometry_curves, plots
from .procedure import Estimate, J_ref


@dataclass(frozen=True)
class Critical(Outcome):
    estimate: Estimate
    critical_load: CriticalLoad
    # The steps to the curves for this geometry, if they were asked for.
    to_curves: tuple[Rule, ...]

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.j_against_load(case, self.critical_load.found, J_ref)
            yield plots.failure_curves(case)
            if self.to_curves and case.has(geometry_curves.gamma):
                yield plots.curves_of_the_geometry(case, self.critical_load.found, self.to_curves)
        yield from self.estimate.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        estimate, sheet = self.estimate, self.estimate.sheet
        changes = estimate.component.main_inputs()
        changes.append(("Characteristic toughness", scaled(estimate.toughness.given)))
        if not sheet.inputs.has("material.curve.file"):
            changes.append(("Yield and tensile strength together", scaled(sigma_Y, R_m)))
        yield sensitivity(case, sheet, self.critical_load.found.variation, changes)


def follow_up(estimate: Estimate) -> Critical:
    sheet = estimate.sheet
    load = CriticalLoad(sheet, estimate.load_variation(), AINSWORTH.at("Section 3.3"), worked=True)
    if sheet.inputs.has("h1"):
        sheet.heading("Check on the table of h_1")
        sheet.work(estimation.elastic_h1)
    if geometry_curves.SEARCH in asked_for(sheet):
        return Critical(estimate, load, geometry_curves.work_curves(sheet))
    return Critical(estimate, load, ())
