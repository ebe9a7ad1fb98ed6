"""How far a characteristic toughness can be trusted: scatter, statistics and specimen size."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..trace import (
    OWN_RULE,
    Array,
    Check,
    Expr,
    Formula,
    Lookup,
    Symbol,
    Table,
    exp,
    in_full,
    maximum,
    minimum,
    pi,
    ratio,
    sqrt,
)
from ..trace.expression import as_expr, substitute
from ..worksheet import verifications as by
from ..worksheet.publications import BS_7910, ISO_27306
from ..worksheet.symbols import MM, MPA_ROOT_M, B, E, J_mat, K_mat, delta_cr, depth, nu, sigma_Y, t
from ..worksheet.symbols import length as crack_length
from .toughness import n_tests

_BS = BS_7910.by_name()
_ONE_SOURCE = "One public implementation was found for this."


def lowest(measure: Symbol) -> Symbol:
    return measure.variant("low", "").described("Lowest of the toughness results")


def highest(measure: Symbol) -> Symbol:
    return measure.variant("high", "").described("Highest of the toughness results")


def mean(measure: Symbol) -> Symbol:
    return measure.variant("mean", "").described("Mean of the toughness results")


# CTOD and J go with the square of K.
_SPREAD = {K_mat: (0.7, 1.4), delta_cr: (0.5, 2), J_mat: (0.5, 2)}
_SCATTER = Check(
    "toughness-scatter",
    "Scatter of the toughness results",
    None,
    _BS,
    kind="advice",
    remedy="So wide a scatter calls for more tests.",
)
SCATTER_OF_FEW = {
    measure: (
        replace(_SCATTER, comparison=measure / mean(measure) >= least),
        replace(_SCATTER, comparison=highest(measure) / mean(measure) <= most),
    )
    for measure, (least, most) in _SPREAD.items()
}
SCATTER_BELOW_RANK = {
    measure: replace(
        _SCATTER,
        comparison=lowest(measure) / measure >= least,
        source=OWN_RULE,
        remedy="The rank rule drops a result far below the one that it takes. Find out why.",
    )
    for measure, (least, _) in _SPREAD.items()
}

mean_log = Symbol("mean_log", "μ_ln", "", "Mean of the logarithms of the results")
spread_log = Symbol("spread_log", "s_ln", "", "Standard deviation of those logarithms")
k_tolerance = Symbol("k_tolerance", "k_0,9", "", "One-sided tolerance factor")
_CONFIDENCE, _FRACTILE = 0.9, 0.2


def _non_central_t(count: Array) -> Array:
    from scipy.special import nctdtrit, ndtri

    return np.asarray(nctdtrit(count - 1, -ndtri(_FRACTILE) * np.sqrt(count), _CONFIDENCE))


t_tolerance = Symbol("t_tolerance", "t′", "", "Quantile of the non-central t distribution")
tolerance_factor = (
    Lookup(
        t_tolerance,
        (n_tests,),
        _non_central_t,
        lambda count: Table(
            ("Probability", "Degrees of freedom", "Non-centrality"),
            ((in_full(_CONFIDENCE), in_full(count - 1), f"0.8416 √{in_full(count)}"),),
        ),
        source=_BS,
        verified=by.STATISTICAL_BOUND,
    ),
    Formula(
        k_tolerance,
        t_tolerance / sqrt(n_tests),
        source=_BS,
        verified=by.STATISTICAL_BOUND,
    ),
)
STATISTICAL_BOUND = {
    measure: Formula(
        measure.variant("stat", "").described("Toughness by the statistical bound"),
        exp(mean_log - k_tolerance * spread_log),
        source=_BS,
        note=f"The 20th percentile of a lognormal distribution, at 90 % confidence. {_ONE_SOURCE}",
        verified=by.STATISTICAL_BOUND,
    )
    for measure in _SPREAD
}

B_taken = Symbol("B_taken", "B", B.unit, "Thickness of the toughness specimens, supposed")
USUAL_THICKNESS = 25
usual_specimen = Formula(
    B_taken,
    as_expr(USUAL_THICKNESS),
    source=OWN_RULE,
    note="None was given. This is the thickness to which ISO 27306 refers results in Annex A.",
)
SIZED = "at the plate's thickness"
_THRESHOLD = 20
k_at_thickness = Formula(
    K_mat.variant("size", SIZED),
    minimum(_THRESHOLD + (K_mat - _THRESHOLD) * (B / t) ** ratio(1, 4), K_mat),
    source=_BS,
    note="In cleavage a longer crack front samples more steel, and so breaks sooner.",
    verified=by.SIZE_CORRECTION,
)
front = Symbol("l_front", "l", MM, "Length of the crack front, for cleavage")
_trial_front = Symbol("any_length", "l_flaw", MM, "Length of the flaw's front")
_counted_front = Formula(
    front,
    maximum(minimum(_trial_front, 2 * t), t),
    source=_BS,
    note=f"{_ONE_SOURCE} That it is never taken below the thickness is a rule of this program.",
    verified=by.MASTER_CURVE,
)


def counted_front(length: Expr, symbol: Symbol = front) -> Formula:
    if length in (t, 2 * t):
        return replace(
            _counted_front, symbol=symbol, body=length, note=_ONE_SOURCE, verified=by.CHARPY_EXAMPLE
        )
    (branch,) = _counted_front.branches
    body = substitute(branch.expression, {_trial_front.name: length})
    return replace(_counted_front, symbol=symbol, body=body, verified=by.MASTER_CURVE)


# Through cracks with one tip and with two; a flaw with two edges; cracks at a nozzle and at a hole.
FOR_THE_CATALOGUE = tuple(
    map(
        counted_front,
        (t, 2 * t, 2 * _trial_front, pi * depth / 2, 2 * (crack_length + depth)),
    )
)


K_min = Symbol("K_min", "K_min", MPA_ROOT_M, "Threshold toughness")
delta_min = Symbol("delta_min", "δ_min", MM, "Threshold CTOD")
thickness_threshold = (
    Formula(K_min, as_expr(20), source=ISO_27306.at("A.2"), verified=by.CTOD_FOR_SIZE),
    Formula(
        delta_min,
        500 * (1 - nu**2) / (sigma_Y * E) * K_min**2,
        source=ISO_27306.formula("A.2"),
        verified=by.CTOD_FOR_SIZE,
    ),
)
CTOD_FROM_B_TO_T = (
    sqrt(delta_min) + (sqrt(delta_cr) - sqrt(delta_min)) * (B / t) ** ratio(1, 4)
) ** 2
ctod_at_thickness = Formula(
    delta_cr.variant("size", SIZED),
    minimum(CTOD_FROM_B_TO_T, delta_cr),
    source=ISO_27306.formula("A.1").remarked("for this thickness"),
    note=k_at_thickness.note,
    verified=by.CTOD_FOR_SIZE,
)
