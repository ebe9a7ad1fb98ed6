"""What follows from the two strengths alone.

The sheet works these when a formula calls for them.
"""

from __future__ import annotations

from ..trace import Formula
from . import verifications as by
from .publications import AINSWORTH, ISO_27306
from .symbols import R_Y, R_m, sigma_f, sigma_Y

yield_ratio = Formula(R_Y, sigma_Y / R_m, source=ISO_27306.at("3.9"), verified=by.ANNEX_D)
flow_stress = Formula(
    sigma_f, (sigma_Y + R_m) / 2, source=AINSWORTH.at("Section 3.1"), verified=by.AS_WELDED
)
