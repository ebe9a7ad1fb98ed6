"""Secondary stress on the failure assessment diagram."""

from __future__ import annotations

from dataclasses import replace

from ..trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Formula,
    Symbol,
    at_edge,
    equal,
    maximum,
    minimum,
    otherwise,
    when,
)
from ..trace.expression import substitute
from ..worksheet import verifications as by
from ..worksheet.publications import BS_7910
from ..worksheet.symbols import MPA, MPA_ROOT_M, K, Lr, sigma_f, sigma_ref, sigma_s, sigma_Y

sigma_res = Symbol("sigma_res", "σ_res", MPA, "Welding residual stress")
sigma_sum = Symbol("sigma_sum", "σ_s,sum", MPA, "All secondary stress")
sigma_rel = Symbol("sigma_rel", "σ_rel", MPA, "Reference stress that relaxes the residual stress")
K_p = Symbol("K_p", "K_p", MPA_ROOT_M, "K from primary stress")
K_s = Symbol("K_s", "K_s", MPA_ROOT_M, "K from secondary stress")
chi = Symbol("chi", "χ", "", "Secondary load ratio")
rho_1 = Symbol("rho_1", "ρ_1", "", "Full plasticity correction")
rho = Symbol("rho", "ρ", "", "Plasticity correction")

AS_PRIMARY = ("sec", "were the secondary stress primary")
Lr_s = Lr.variant(*AS_PRIMARY)

RELAXATION, _FULL_CORRECTION, _LEVEL_FROM = 1.4, 0.8, 5.2
_BS = BS_7910.by_name()

as_welded = Formula(
    sigma_res, sigma_Y, title="As-welded residual stress", source=_BS, verified=by.AS_WELDED
)
as_welded_relaxed = Formula(
    sigma_res,
    minimum(sigma_Y, maximum(RELAXATION - sigma_ref / sigma_f, 0) * sigma_Y),
    title="As-welded residual stress, relaxed by the primary load",
    source=_BS,
    note="Relaxation is not taken below zero.",
    verified=by.AS_WELDED,
)
sigma_res_before = Symbol("sigma_res_before", "σ_res,0", MPA, "Residual stress of an earlier stage")
as_relaxed_before = Formula(
    Symbol("sigma_res_left", "σ_res,left", MPA, "Residual stress that is left"),
    minimum(sigma_res, sigma_res_before),
    source=OWN_RULE,
    note="The load of an earlier stage is taken to have relaxed it for good.",
)
relaxing_stress = Formula(
    sigma_rel,
    sigma_ref,
    source=OWN_RULE,
    note="Only the nominal tension normal to the flaw is taken to relax the stress across it.",
    verified=by.NOMINAL_RELAXATION,
)


def by_the_relaxing_stress(formula: Formula) -> Formula:
    """For a reference stress that has parts which do not relax."""
    (whole,) = formula.branches
    lesser = substitute(whole.expression, {sigma_ref.name: sigma_rel})
    body = (at_edge(sigma_rel < sigma_ref, lesser), whole)
    return replace(formula, body=body, verified=by.NOMINAL_RELAXATION)


# By whether the flaw lies across the weld.
AFTER_HEAT_TREATMENT = {
    across: Formula(
        sigma_res,
        share * sigma_Y,
        title=f"Residual stress after heat treatment, for a flaw {words} the weld",
        source=_BS,
        note="For carbon–manganese steel that was treated whole, in a furnace.",
        verified=by.RESIDUAL_STRESS,
    )
    for across, words, share in ((False, "along", 0.2), (True, "across", 0.3))
}
all_secondary = Formula(sigma_sum, sigma_s + sigma_res, source=DEFINITION, verified=by.AS_WELDED)
total_k = Formula(
    K,
    (at_edge(K_s < 0, K_p, _BS, "A negative K_s counts as 0."), otherwise(K_p + K_s)),
    title="K from primary and secondary stress",
    source=DEFINITION,
    verified=by.CORRECTED_CASES,
)

plasticity_correction = (
    Formula(
        chi,
        (
            when(K_s <= 0, 0),
            at_edge(
                equal(Lr, 0),
                Lr_s,
                OWN_RULE,
                "With no primary load, this is the limit as a membrane stress tends to zero.",
            ),
            at_edge(
                equal(K_p, 0),
                _LEVEL_FROM,
                OWN_RULE,
                "The primary load closes the crack here, so χ has no bound and ρ_1 is at its most.",
            ),
            otherwise(K_s * Lr / K_p),
        ),
        source=_BS,
        verified=by.CORRECTED_CASES,
    ),
    Formula(
        rho_1,
        (
            at_edge(
                chi >= _LEVEL_FROM,
                0.25,
                note="The polynomial meets this value at 5.2, and then runs away. One public "
                "implementation was found for it.",
            ),
            otherwise(0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5),
        ),
        source=_BS,
        verified=by.RHO_LEVELS_OFF,
    ),
    Formula(
        rho,
        (
            when(Lr <= _FULL_CORRECTION, rho_1),
            when(Lr < 1.05, 4 * rho_1 * (1.05 - Lr)),
            otherwise(0),
        ),
        source=_BS,
        verified=by.RHO_AT_CHI_1,
    ),
)

# Past these two loads the secondary part falls, so a point can come back inside the curve.
F_rho = Symbol("F_rho", "F_ρ", "", "Share of the load at which ρ starts to fall")
F_relax = Symbol("F_relax", "F_x", "", "Share of the load at which relaxation starts")
_relaxing = round(RELAXATION - 1, 9) * sigma_f
_ON_THE_WAY = "The structure passes through this load on its way to the one assessed."

peak_of_correction = Formula(
    F_rho,
    _FULL_CORRECTION / maximum(Lr, _FULL_CORRECTION),
    source=OWN_RULE,
    note=_ON_THE_WAY,
    verified=by.LOADING_PATH,
)
start_of_relaxation = Formula(
    F_relax,
    _relaxing / maximum(sigma_ref, _relaxing),
    source=OWN_RULE,
    note=_ON_THE_WAY,
    verified=by.LOADING_PATH,
)
between_the_two = Formula(
    Symbol("F_mid", "F_m", "", "Share of the load between those two"),
    (F_rho + F_relax) / 2,
    source=OWN_RULE,
    note="Between them the distance to the curve changes slowly, but may be least.",
)
# Where only a part of the reference stress relaxes the residual stress.
FOR_THE_CATALOGUE = tuple(map(by_the_relaxing_stress, (as_welded_relaxed, start_of_relaxation)))
compression_credited = Check(
    "compressive-secondary",
    "Credit for compressive secondary stress",
    sigma_s >= 0,
    OWN_RULE,
    kind="advice",
    remedy="It is set against the residual stress, so the result stands only if it acts on the "
    "whole flaw, and lasts.",
)
compression_ignored = replace(
    compression_credited,
    title="No credit is taken for the compressive secondary stress",
    comparison=None,
    only_if=sigma_s < 0,
    remedy="A negative K_s counts as 0.",
)
