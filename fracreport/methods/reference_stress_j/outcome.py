"""What follows from the applied J: the critical load, in words, plots and tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    scaled,
)
from ...record import Plot
from ...trace import Case, State, Table
from ...worksheet.publications import AINSWORTH
from ...worksheet.symbols import (
    R_m,
    sigma_Y,
)
from ..base import Outcome
from ..margins import (
    CriticalLoad,
    sensitivity,
)
from . import estimation, plots
from .procedure import Estimate, J_ref


@dataclass(frozen=True)
class Critical(Outcome):
    estimate: Estimate
    critical_load: CriticalLoad

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.j_against_load(case, self.critical_load.found, J_ref)
            yield plots.failure_curves(case)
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
    return Critical(estimate, load)
