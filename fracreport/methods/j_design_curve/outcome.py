"""What follows from Read's curve: the limits on load and size, in words and plots."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...record import Plot
from ...trace import OWN_RULE, Case, State, significant
from ...worksheet.amounts import amount
from ...worksheet.factors import NO_ALLOWANCES, as_factored
from ...worksheet.symbols import J_mat
from ..base import Outcome
from ..margins import (
    CriticalLoad,
    CriticalSize,
)
from . import net_section as net
from . import plots
from . import surface_flaws as surface
from .curve import J, V, e_flaw, share
from .measured import J_est, J_meas
from .procedure import StrainedPanel, past_gate


@dataclass(frozen=True)
class Limits(Outcome):
    panel: StrainedPanel
    critical_load: CriticalLoad
    critical_size: CriticalSize

    def findings(self, case: Case) -> Iterator[str]:
        # Not "failure is predicted": the curve is a bound.
        yield self.critical_load.finding(case, "The method's limit is reached")
        toughness = as_factored(J_mat, case.sheet)
        factored = "" if toughness == J_mat else "factored "
        yield (
            f"J is {amount(case, J, significant)}, {_regime(case)}, against a {factored}toughness "
            f"of {amount(case, toughness, significant)}."
        )
        if case.has(as_tested := J_est.variant(*NO_ALLOWANCES)):
            yield (
                f"With no allowances the estimate is {amount(case, as_tested, significant)}, and "
                f"the measurement {amount(case, J_meas, significant)}; J is raised by any excess, "
                "in proportion."
            )
        elif case.has(J_meas):
            yield (
                f"The estimate is {amount(case, J_est, significant)} and the measurement "
                f"{amount(case, J_meas, significant)}; the greater counts."
            )
        yield self.critical_size.finding(case)

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.driving_force(case, by_displacement=past_gate(case))
        if case.has(e_flaw) and case.has(share):
            yield plots.regimes(case)
        if self.panel.fits:
            yield plots.fitted_strains(self.panel.fits)
        yield from self.panel.toughness.plots(case)


def follow_up(panel: StrainedPanel) -> Limits:
    on_load = panel.load_variation()
    load = CriticalLoad(panel.sheet, on_load, OWN_RULE, worked=False)
    on_size = panel.component.size_variation(share, J)
    on_size = replace(on_size, holding=on_size.holding + on_load.holding)
    return Limits(panel, load, CriticalSize(panel.component, on_size, OWN_RULE))


def _regime(case: Case) -> str:
    if past_gate(case):
        yields = case[as_factored(V, case.sheet)] > case[net.V_e]
        pattern = "net-section" if yields else "contained"
    elif case[e_flaw] > 1:
        pattern = "gross-section"
    else:
        in_ligament = case.has(surface.sigma) and case[surface.sigma] > case[surface.sigma_LY]
        pattern = "ligament" if in_ligament else "contained"
    return f"in {pattern} yielding"
