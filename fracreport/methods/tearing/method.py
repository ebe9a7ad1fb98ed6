"""Method `tearing`: its options and what the report says of it."""

from __future__ import annotations

from ...spec.kinds import Choice, ListOf, Section
from ...worksheet.symbols import Kr, Lr, pressure
from .. import leaking
from ..base import Method, column
from ..fad.options import DIAGRAM_OPTIONS
from ..margins import AT_CRITICAL_LOAD, CRITICAL_SIZE_COLUMNS
from . import plots
from .formulas import tearing
from .outcome import at_the_limit, follow_up
from .procedure import LIMIT, LIMIT_KEY, TITLE, work

METHOD = Method(
    title=TITLE,
    options=Section(
        {
            LIMIT_KEY: LIMIT,
            **DIAGRAM_OPTIONS,
            "find": ListOf(Choice(("critical-load", "critical-size", leaking.ASKED))),
        }
    ),
    description=(
        "As a flaw tears it grows, and the steel's resistance rises, so its point on the failure "
        "assessment diagram follows a locus. The tearing comes to rest where that enters the "
        "curve. The margin is the highest factor on load at which it still does so, within the "
        "limit on tearing and the tested extension. The flaw is acceptable if that is at least the "
        "required margin. The load is taken to be applied once, and to stay as the flaw tears.",
    ),
    columns=(
        column("Lr", Lr),
        column("Kr", Kr),
        column("tearing", tearing, "up"),
        column("tearing_at_the_limit", at_the_limit),
        column("critical_pressure", pressure.variant(*AT_CRITICAL_LOAD), "down"),
        *CRITICAL_SIZE_COLUMNS,
        leaking.COLUMN,
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.all_cases,
)
