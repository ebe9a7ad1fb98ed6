"""Method `dugdale`: its options and what the report says of it."""

from __future__ import annotations

from ...spec.kinds import Choice, ListOf, Section
from ...spec.strengths import one_strength
from ...worksheet.symbols import K, delta_cr
from ..base import Method, column
from . import plots
from .formulas import delta, delta_gov, rho
from .outcome import P_cr, follow_up
from .procedure import TITLE, work

METHOD = Method(
    title=TITLE,
    options=Section(
        {
            "flow_stress": one_strength(
                "The stress in the plastic zone; the mean of the two strengths if not given."
            ),
            "find": ListOf(Choice(("critical-load",))),
        }
    ),
    description=(
        "Yielding is confined to a strip ahead of the crack, which carries the flow stress, in "
        "plane stress. The model gives the length of the strip and the opening at the crack tip "
        "(CTOD). A compact specimen follows Mall and Newman, by their fitted equations and by "
        "solving their model directly; a centre crack follows the solutions that Dawes collects. "
        "The crack is acceptable if the greatest estimate of CTOD is below the toughness.",
    ),
    columns=(
        column("K", K),
        column("plastic_zone", rho),
        column("ctod_applied", delta),
        column("ctod_governing", delta_gov),
        column("ctod", delta_cr),
        column("critical_force", P_cr, "down"),
    ),
    work=work,
    follow_up=follow_up,
    overview=lambda groups: [plots.all_cases(groups)],
)
