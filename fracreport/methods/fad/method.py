"""Method `fad`: its options and what the report says of it."""

from __future__ import annotations

from ...constraint.formulas import beta
from ...spec.kinds import Choice, ListOf, Section
from ...worksheet.symbols import (
    K,
    Kr,
    Lr,
    T,
    pressure,
)
from .. import leaking
from ..base import Method, column
from ..margins import (
    AT_CRITICAL_LOAD,
    CRITICAL_SIZE_COLUMNS,
)
from . import envelope, plots
from .curves import f_Lr
from .options import DIAGRAM_OPTIONS
from .outcome import follow_up
from .procedure import TITLE, work
from .temperature import AT_THE_LIMIT

METHOD = Method(
    title=TITLE,
    options=Section(
        {
            **DIAGRAM_OPTIONS,
            "find": ListOf(
                Choice(
                    (
                        "critical-load",
                        "critical-size",
                        "required-toughness",
                        "critical-temperature",
                        envelope.FIND,
                        leaking.ASKED,
                    )
                )
            ),
            envelope.KEY: envelope.TEMPERATURES,
        }
    ),
    description=(
        "The flaw is placed on a failure assessment diagram, as in Annex D of ISO 27306:2016. "
        "The load ratio L_r measures how near the section is to yield, and the fracture ratio K_r "
        "how near the crack is to fracture. The flaw is acceptable if its point lies inside "
        "the curve.",
    ),
    columns=(
        column("K", K),
        column("Lr", Lr),
        column("Kr", Kr),
        column("f_Lr", f_Lr),
        column("beta", beta),
        column("critical_pressure", pressure.variant(*AT_CRITICAL_LOAD), "down"),
        *CRITICAL_SIZE_COLUMNS,
        column("critical_temperature", T.variant(*AT_THE_LIMIT), "up"),
        leaking.COLUMN,
    ),
    work=work,
    follow_up=follow_up,
    overview=lambda groups: [plots.all_cases(groups)],
    envelope=envelope.add_envelope,
)
