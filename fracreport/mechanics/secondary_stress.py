"""Secondary stress on the failure assessment diagram."""

from __future__ import annotations

from ..trace import DEFINITION, Check, Formula, Symbol, between, maximum, minimum, otherwise, when
from .publications import BS_7910
from .symbols import MPA, MPA_ROOT_M, K, Lr, sigma_f, sigma_ref, sigma_s, sigma_Y

sigma_res = Symbol("sigma_res", "σ_res", MPA, "Welding residual stress")
sigma_sum = Symbol("sigma_sum", "σ_s,sum", MPA, "All secondary stress")
K_p = Symbol("K_p", "K_p", MPA_ROOT_M, "K from primary stress")
K_s = Symbol("K_s", "K_s", MPA_ROOT_M, "K from secondary stress")
chi = Symbol("chi", "χ", "", "Secondary load ratio")
rho_1 = Symbol("rho_1", "ρ_1", "", "Full plasticity correction")
rho = Symbol("rho", "ρ", "", "Plasticity correction")

_BS = BS_7910.by_name()
_VERIFIED = "Worked separately, in each branch."

as_welded = Formula(
    sigma_res, sigma_Y, title="As-welded residual stress", source=_BS, verified=_VERIFIED
)
as_welded_relaxed = Formula(
    sigma_res,
    minimum(sigma_Y, maximum(1.4 - sigma_ref / sigma_f, 0) * sigma_Y),
    title="As-welded residual stress, relaxed by the primary load",
    source=_BS,
    note="Relaxation is not taken below zero.",
    verified=_VERIFIED,
)
all_secondary = Formula(sigma_sum, sigma_s + sigma_res, source=DEFINITION)
total_k = Formula(K, K_p + K_s, title="K from primary and secondary stress", source=DEFINITION)

plasticity_correction = (
    Formula(
        chi,
        (when(K_s <= 0, 0), otherwise(K_s * Lr / K_p)),
        source=_BS,
        valid_for=(
            Check(
                "secondary-stress", "Range of the plasticity correction", between(0, chi, 4), _BS
            ),
        ),
        verified=_VERIFIED,
    ),
    Formula(
        rho_1, 0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5, source=_BS, verified=_VERIFIED
    ),
    Formula(
        rho,
        (when(Lr <= 0.8, rho_1), when(Lr < 1.05, 4 * rho_1 * (1.05 - Lr)), otherwise(0)),
        source=_BS,
        verified=_VERIFIED,
    ),
)
