"""What follows from the strip-yield model: the critical load, in words, plots and tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...components.base import (
    load_factor,
    scaled,
)
from ...record import Plot
from ...trace import (
    DEFINITION,
    OWN_RULE,
    STATICS,
    Case,
    Formula,
    State,
    Table,
    significant,
)
from ...worksheet import verifications as by
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer
from ...worksheet.factors import as_factored
from ...worksheet.symbols import P, W, delta_cr, length, sigma_f, sigma_m, t
from ..base import Outcome, asked_for
from ..margins import (
    AT_CRITICAL_LOAD,
    CriticalLoad,
    sensitivity,
)
from . import plots
from .compact import delta_d, rho_d
from .formulas import delta, delta_gov, rho
from .procedure import StripYield

P_cr = P.variant(*AT_CRITICAL_LOAD)
critical_force = Formula(
    P_cr, load_factor * sigma_m * W * t, source=STATICS, verified=by.CENTRE_CRACK_CTOD
)


@dataclass(frozen=True)
class Critical(Outcome):
    working: StripYield
    critical: CriticalLoad

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical.finding(case)
        critical = as_factored(delta_cr, case.sheet)
        zone, governing, toughness = (
            amount(case, one, significant) for one in (self.working.zone, delta_gov, critical)
        )
        factored = "" if critical == delta_cr else "factored "
        yield (
            f"The plastic zone is {zone} long, and the governing CTOD is {governing} "
            f"against a {factored}toughness of {toughness}."
        )

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield from plots.against_load(case, self.critical.found, self.working.loads)
            if self.working.is_specimen and not self.working.on_faces:
                yield plots.opening_profile(case)
        yield from self.working.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        working = self.working
        if working.is_specimen and not working.on_faces and case[rho_d] > 0:
            yield _fit_against_direct(case)
        changes = [
            ("Load", scaled(*working.loads)),
            ("Crack length", working.component.resized(scaled(length))),
            ("Characteristic toughness", scaled(working.toughness.given)),
            ("Flow stress", scaled(sigma_f)),
        ]
        yield sensitivity(case, working.sheet, self.critical.found.variation, changes)


def follow_up(working: StripYield) -> Critical:
    sheet, load, variation = working.sheet, working.load, working.load_variation()
    worked = bool(asked_for(sheet))
    critical = CriticalLoad(sheet, variation, OWN_RULE, worked=worked)
    if not worked:
        changes = [
            Formula(one, scaling, title=one.variant(*AT_CRITICAL_LOAD).meaning, source=DEFINITION)
            for one, scaling in variation.changes.items()
        ]
        critical.at_root = sheet.restate(changes, [], *AT_CRITICAL_LOAD)
    for one in working.on_faces:
        sheet.bounds[critical.at_root[one].name] = critical.found.limits
    if working.on_faces and not sheet.given(P):
        return Critical(working, critical)
    if load != P:
        # As any critical load, it is one that may be stated: the factor is still to come.
        sheet.work_as_written(critical_force)
    for symbol in (critical.at_root[load], P_cr):
        sheet.bounds[symbol.name] = critical.found.limits
    sheet.export(critical_force=P_cr)
    sheet.answer(critical_force=Answer(critical.kind, "critical force"))
    return Critical(working, critical)


def _fit_against_direct(case: Case) -> Table:
    pairs = {"Plastic zone, mm": (rho, rho_d), "CTOD, mm": (delta, delta_d)}
    rows = tuple(
        (
            label,
            significant(case[fitted]),
            significant(case[direct]),
            f"{100 * (case[fitted] / case[direct] - 1):+.2f} %".replace("-", "−"),
        )
        for label, (fitted, direct) in pairs.items()
    )
    columns = ("Quantity", "Fitted", "Direct", "Fitted against direct")
    return Table(columns, rows, title="The fitted equations beside the direct solution")
