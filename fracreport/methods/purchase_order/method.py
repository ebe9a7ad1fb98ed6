"""Method `purchase-order`: its options and what the report says of it."""

from __future__ import annotations

from ...constraint.formulas import beta
from ...worksheet.symbols import K, Lr
from ..base import Method, column
from ..ctod_design_curve.formulas import a_bar, sigma_1
from .envelope import sum_up
from .formulas import delta_order, mean_order
from .options import OPTIONS
from .outcome import follow_up
from .procedure import TITLE, work
from .wording import CTOD, MEAN

METHOD = Method(
    title=TITLE,
    options=OPTIONS,
    description=(
        "The assessment is worked in reverse, as Clause 5 of ISO 27306:2016 allows, to the CTOD "
        "toughness at which the flaw would just be tolerated. No toughness of the steel is judged, "
        "so a result is at best unproven. It is unacceptable where no toughness would be enough.",
    ),
    columns=(
        column("K", K),
        column("Lr", Lr),
        column("local_stress", sigma_1),
        column("a_equivalent", a_bar),
        column("beta", beta),
        column(MEAN, mean_order, "up"),
    ),
    work=work,
    follow_up=follow_up,
    overview=lambda groups: (),
    margin=column(CTOD, delta_order, "up"),
    margin_on="of CTOD",
    verdicts=("unproven", "unacceptable", "invalid"),
    sum_up=sum_up,
)
