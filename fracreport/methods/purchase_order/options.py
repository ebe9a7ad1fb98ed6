"""The keys of an order: its own, and those of the two methods that can give the requirement."""

from __future__ import annotations

from ...constraint.options import CONSTRAINT
from ...spec.kinds import Choice, Quantity, Section
from ...spec.units import LENGTH, PLAIN
from ..ctod_design_curve.options import DESIGN_CURVE_OPTIONS, DESIGN_CURVES
from ..fad.curve_steps import CURVES
from ..fad.options import DIAGRAM_OPTIONS

DIAGRAM, DESIGN_CURVE = "fad", "ctod-design-curve"
BY_KEY, TESTS_KEY = "by", "tests"
ESTIMATE_KEY, ESTIMATE_FROM_KEY = "estimated_mean_ctod", "estimate_from"

KEYS_OF = {DIAGRAM: DIAGRAM_OPTIONS, DESIGN_CURVE: DESIGN_CURVE_OPTIONS}
CURVES_OF = {DIAGRAM: tuple(CURVES), DESIGN_CURVE: DESIGN_CURVES}

OPTIONS = Section(
    {
        BY_KEY: Choice(
            tuple(KEYS_OF), about="The method that gives the requirement; fad if not given."
        ),
        **DIAGRAM_OPTIONS,
        **DESIGN_CURVE_OPTIONS,
        "curve": Choice((*CURVES, *DESIGN_CURVES), about="One of that method's curves."),
        "constraint": CONSTRAINT,
        TESTS_KEY: Quantity(PLAIN, 3, 15, about="The number of CTOD tests; 3 if not given."),
        ESTIMATE_KEY: Quantity(
            LENGTH,
            0.001,
            10,
            about="The mean CTOD expected at full thickness, to choose m at level 2.",
        ),
        ESTIMATE_FROM_KEY: Choice(
            ("charpy",), about="Estimates that mean from `charpy` or `t27j` under `toughness`."
        ),
    },
    exclusive=((ESTIMATE_KEY, ESTIMATE_FROM_KEY),),
)
