"""Method `failure-pressure`: its options and what the report says of it."""

from __future__ import annotations

from ...spec import dig_rules
from ...spec.kinds import Section
from ..base import Method, column
from . import beside, formulas, plots
from .models import MODEL_OPTIONS
from .outcome import follow_up
from .procedure import TITLE, work

METHOD = Method(
    title=TITLE,
    options=Section({**MODEL_OPTIONS, dig_rules.KEY: dig_rules.OPTION}),
    description=(
        "The pressure at which the pipe fails at an axial crack is predicted by a model of the "
        "pipeline industry. It assumes ductile failure and no residual stress, and holds no safety "
        "factor. The flaw is acceptable if that pressure is at least the required margin times the "
        "assessed one, and the flaw is within the limit on depth. It is said to leak only if a "
        "through crack of its length would then be stable, which calls some leaks ruptures.",
        beside.WHY_THEY_DIFFER,
    ),
    columns=(
        column("failure_pressure", formulas.failure_pressure, "down"),
        column("diagram_load_factor", beside.margin, "down"),
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.of_all_cases,
    margin=column("load_factor", formulas.ratio, "down"),
)
