"""Method `ctod-design-curve`: its options and what the report says of it."""

from __future__ import annotations

from ...constraint import formulas as iso
from ...spec.kinds import Choice, ListOf, Section
from ..base import Method, column
from . import plots
from .formulas import a_bar, a_max, sigma_1
from .options import DESIGN_CURVE_OPTIONS
from .outcome import follow_up
from .procedure import TITLE, work

METHOD = Method(
    title=TITLE,
    screening=True,
    options=Section(
        {
            **DESIGN_CURVE_OPTIONS,
            "find": ListOf(Choice(("critical-load", "critical-size", "required-toughness"))),
        }
    ),
    description=(
        "The CTOD design curve of Dawes gives an allowable size of flaw, which is meant to lie "
        "well below the critical one. It is a first, coarse filter: a flaw that fails it may still "
        "pass a finer assessment.",
    ),
    columns=(
        column("local_stress", sigma_1),
        column("a_equivalent", a_bar),
        column("a_max", a_max, "down"),
        column("beta", iso.beta),
        column("required_ctod", iso.delta_req, "up"),
        column("ctod_to_specify", iso.delta_spec, "up"),
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.all_cases,
)
