"""Method `reference-stress-j`: its options and what the report says of it."""

from __future__ import annotations

from ...constraint.formulas import beta
from ...constraint.options import CONSTRAINT
from ...spec.kinds import Choice, ListOf, MappingOf, Quantity, Section
from ...spec.units import FORCE, LENGTH, PLAIN
from ...worksheet.symbols import (
    J_mat,
    K,
    sigma_ref,
)
from ..base import Method, column
from . import geometry_curves, plots
from .estimation import J_WP, J
from .h1_column import COLUMN_KEY, FROM_KEY
from .limit_loads import STATES
from .outcome import follow_up
from .procedure import TITLE, work

METHOD = Method(
    title=TITLE,
    options=Section(
        {
            "stress_state": Choice(STATES, about="plane-stress, the default, gives the greater J."),
            "h1": Quantity(PLAIN, 1e-6, 1e4, about="The handbook's h1 for this a/W, n and state."),
            "h1_length": Quantity(
                LENGTH,
                1e-3,
                1e6,
                about="The length on which h1 is tabulated, if not the handbook's.",
            ),
            "h1_ratio": Quantity(
                PLAIN, 0.01, 100, about="The mean h1 over h1 at n = 1, for Ainsworth's (8)."
            ),
            COLUMN_KEY: MappingOf(
                Quantity(PLAIN, 1, 100),
                Quantity(PLAIN, 1e-6, 1e4),
                about="The handbook's h1 for each n, from which the normalising load is found.",
            ),
            FROM_KEY: Quantity(
                PLAIN, 1, 100, about="The least n of that column to be fitted; 1 if not given."
            ),
            "limit_load": Quantity(FORCE, 1e-3, 1e11, about="Your own limit or normalising load."),
            "constraint": CONSTRAINT,
            "find": ListOf(Choice(("critical-load", geometry_curves.SEARCH))),
        },
        exclusive=(("h1", "h1_ratio", COLUMN_KEY),),
    ),
    description=(
        "The applied J is estimated from the elastic K and from the strain that the steel's curve "
        "gives at a reference stress, after Ainsworth. The flaw is acceptable if J is below the "
        "toughness and the reference stress is below the tensile strength.",
    ),
    columns=(
        column("K", K),
        column("reference_stress", sigma_ref),
        column("J", J),
        column("J_mat", J_mat),
        column("beta", beta),
        column("J_component", J_WP),
    ),
    work=work,
    follow_up=follow_up,
    overview=lambda groups: [plots.all_cases(groups)],
)
