"""Method `j-design-curve`: its options and what the report says of it."""

from __future__ import annotations

from ...spec.gauges import GAUGES
from ...spec.kinds import Choice, Quantity, Section, flag
from ...spec.units import LENGTH, PLAIN
from ...worksheet.symbols import J_mat
from ..base import Method, column
from ..margins import (
    CRITICAL_SIZE_COLUMNS,
)
from . import plots
from .applied_steps import EFFECTIVE_SIZE
from .curve import J, e_flaw
from .fitted_strains import FIT_KEY
from .measured import J_cmod, J_contour
from .outcome import follow_up
from .procedure import TITLE, work
from .strain_steps import ResidualStress

METHOD = Method(
    title=TITLE,
    screening=True,
    options=Section(
        {
            "scf": Quantity(PLAIN, 1, 20, about="The elastic stress concentration factor."),
            "residual_stress": ResidualStress(
                about="A stress; `unknown` or `true` for one at yield; `false` if not given."
            ),
            EFFECTIVE_SIZE: Quantity(
                LENGTH, 0.001, 1e6, about="Of a surface flaw in gross yield, from Read's Figure 48."
            ),
            "gauge_length": Quantity(
                LENGTH, 1, 1e6, about="The length over which `load.displacement` is taken."
            ),
            "net_section_yielding": Choice(
                ("rejected", "tolerated"),
                about="Under a displacement, whether J alone decides; `rejected` if not given.",
            ),
            "gauges": GAUGES.kind,
            FIT_KEY: flag("Whether J is also found from Read's functions, fitted to the gauges."),
            "cmod": Quantity(LENGTH, 0, 100, about="A measured crack mouth opening displacement."),
        }
    ),
    description=(
        "The applied J is estimated from the strain at the flaw by Read's design curve, and the "
        "flaw is acceptable if J is within the toughness. The curve was measured on HY130, a "
        "steel of 933 MPa yield strength that hardly hardens: it is the upper bound of four "
        "tensile panels, whose results scatter by a factor of about 2. Its use on another steel "
        "is the judgement of those who sign.",
        "The curve holds only for a flaw of at most 1 % of the cross-section. A larger one can "
        "gather the strain of the whole member into its net section.",
    ),
    columns=(
        column("strain_ratio", e_flaw),
        column("J", J),
        column("J_contour", J_contour),
        column("J_cmod", J_cmod),
        column("J_mat", J_mat),
        *CRITICAL_SIZE_COLUMNS,
    ),
    work=work,
    follow_up=follow_up,
    overview=plots.all_cases,
)
