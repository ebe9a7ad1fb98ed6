"""The Master Curve: toughness against temperature, and what each specimen adds to its fit."""

from __future__ import annotations

from dataclasses import replace

from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    between,
    equal,
    exp,
    log,
    maximum,
    minimum,
    otherwise,
    ratio,
    sqrt,
    when,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import ASTM_E1921, BS_7910
from ...worksheet.symbols import (
    KN_PER_M,
    MM,
    MPA,
    MPA_ROOT_M,
    E,
    J_mat,
    K_mat,
    R_m,
    T,
    nu,
    sigma_Y,
    t,
)
from ..stress_strain import FERRITIC_YIELD_RATIO, STEEL_MODULUS
from ..toughness import toughness_from_j

ASTM, BS = ASTM_E1921.by_name(), BS_7910.by_name()
ONE_SOURCE = "One public implementation was found for this."
DEGREES, KELVINS, WINDOW = "°C", "K", 50

T0 = Symbol("T0", "T_0", DEGREES, "Reference temperature of the Master Curve")
T_K = Symbol("T_K", "T_K", KELVINS, "Margin on the reference temperature")
excess = Symbol("T_excess", "ΔT", KELVINS, "Temperature above the reference, less the margin")
probability = Symbol("P_f", "P_f", "", "Probability of cleavage")
K_mc = Symbol("K_mc", "K_MC", MPA_ROOT_M, "Toughness on the Master Curve")


def _rise(above: Expr) -> Expr:
    return exp(0.019 * above)


def _scale(rise: Expr) -> Expr:
    return 11 + 77 * rise


def scale_at(above: Expr) -> Expr:
    """Of the Weibull distribution, above its threshold."""
    return _scale(_rise(above))


def median(above: Expr) -> Expr:
    return 30 + 70 * _rise(above)


_FERRITIC = "The transition from cleavage is that of ferritic steel. Give a measured toughness."
ferritic_modulus = Check(
    "transition-ferritic",
    "A modulus that ferritic steel can have",
    between(STEEL_MODULUS, E, 235_000),
    OWN_RULE,
    remedy=_FERRITIC,
)
ferritic_yield_ratio = replace(
    ferritic_modulus,
    title="A yield-to-tensile ratio that ferritic steel has",
    comparison=sigma_Y / R_m >= FERRITIC_YIELD_RATIO,
)
strength_range = Check(
    "master-curve-strength",
    "Range of yield strength of the Master Curve",
    between(275, sigma_Y, 825),
    ASTM,
)
not_too_cold = Check(
    "master-curve-range",
    "Service temperature within the reach of the Master Curve",
    T - T0 >= -WINDOW,
    ASTM,
    remedy="Further below, the steel is on its lower shelf. Test it at the service temperature.",
)
usual_probability = Check(
    "master-curve-probability",
    "A probability of cleavage no higher than is usual",
    probability <= 0.05,
    BS,
    kind="advice",
    remedy="The toughness is then no lower bound.",
)

above_reference = Formula(excess, T - T0 - T_K, source=DEFINITION, valid_for=(not_too_cold,))
_HELD = "The curve ends here, and is held at its last value: tearing may set the toughness."
within_the_curve = replace(
    above_reference,
    body=(
        when(T - T0 - T_K > WINDOW, WINDOW, OWN_RULE, _HELD),
        *above_reference.branches,
    ),
    verified=by.CRITICAL_TEMPERATURE,
)
at_probability = Formula(
    K_mc,
    20 + _scale(_rise(excess)) * (25 / t) ** ratio(1, 4) * (-log(1 - probability)) ** ratio(1, 4),
    source=BS,
    valid_for=(usual_probability,),
    verified=by.CHARPY_EXAMPLE,
)

# Of one specimen.
J_c = Symbol("J_c", "J_c", KN_PER_M, "J at cleavage")
K_Jc = Symbol("K_Jc", "K_Jc", MPA_ROOT_M, "K at cleavage")
T_i = Symbol("T_i", "T_i", DEGREES, "Temperature of the test")
B_i = Symbol("B_i", "B_i", MM, "Thickness of the specimen")
W_i = Symbol("W_i", "W_i", MM, "Width of the specimen")
a_i = Symbol("a_i", "a_i", MM, "Crack length in the specimen")
E_i = Symbol("E_i", "E_i", MPA, "Young's modulus in the test")
sigma_i = Symbol("sigma_Yi", "σ_Y,i", MPA, "Yield strength in the test")
stopped = Symbol("c_i", "c_i", "", "1 for a test that the laboratory censored")
K_lim = Symbol("K_lim", "K_lim", MPA_ROOT_M, "Capacity of the specimen")
uncensored = Symbol("delta_i", "δ_i", "", "1 for an uncensored result")
K_1T = Symbol("K_1T", "K_1T", MPA_ROOT_M, "Result at a thickness of 25.4 mm")
T0_fit = Symbol("T0_fit", "T_0,fit", DEGREES, "Reference temperature, as fitted")
e_i = Symbol("e_i", "e_i", "", "Rise of the curve at the test's temperature")
left = Symbol("u_i", "u_i", "", "Term on the left of the equation for T_0")
right = Symbol("v_i", "v_i", "", "Term on the right of the equation for T_0")
weight = Symbol("w_i", "w_i", "", "Weight of the result toward a valid set")
K_med = Symbol("K_med", "K_med", MPA_ROOT_M, "Median toughness at the test's temperature")

_SUPPOSED = "None was given, so that of a standard specimen is taken."
usual_width = Formula(W_i, 2 * B_i, source=OWN_RULE, note=_SUPPOSED)
crack_ratio = Symbol("aW_i", "ξ_i", "", "Crack length over width of the specimen")
crack_by_ratio = Formula(a_i, crack_ratio * W_i, source=DEFINITION)
usual_crack = Formula(a_i, 0.55 * W_i, source=OWN_RULE, note=_SUPPOSED)
from_j = replace(
    toughness_from_j.renamed({K_mat.name: K_Jc, J_mat.name: J_c, E.name: E_i}),
    source=ASTM,
    title="",
    verified=by.EQUAL_RESULTS,
)
K_1T_given = Symbol("K_1T_lab", "K_1T,lab", MPA_ROOT_M, "Result as the laboratory adjusted it")


def _resized(toughness: Expr, tested: Expr | float, wanted: Expr | float) -> Expr:
    return 20 + (toughness - 20) * (as_expr(tested) / wanted) ** ratio(1, 4)


as_measured = Formula(
    K_Jc,
    _resized(K_1T_given, 25.4, B_i),
    source=ASTM,
    note="The adjustment for size is undone, since a specimen's capacity is that of its own size.",
    verified=by.SIZE_ADJUSTED,
)
TO_ONE_INCH = (
    Formula(
        K_lim,
        sqrt(E_i * (W_i - a_i) * sigma_i / (1000 * 30 * (1 - nu**2))),
        source=ASTM,
        note="The factor 1000 turns mm into m.",
        verified=by.LIKELIHOOD,
    ),
    Formula(
        uncensored,
        (when(K_Jc > K_lim, 0), otherwise(1 - stopped)),
        source=ASTM,
        verified=by.LIKELIHOOD,
    ),
    Formula(
        K_1T,
        _resized(minimum(K_Jc, K_lim), B_i, 25.4),
        source=ASTM,
        verified=by.LIKELIHOOD,
    ),
)
TERMS = (
    Formula(e_i, _rise(T_i - T0_fit), source=ASTM, verified=by.LIKELIHOOD),
    Formula(left, uncensored * e_i / _scale(e_i), source=ASTM, verified=by.LIKELIHOOD),
    Formula(
        right,
        maximum(K_1T - 20, 0) ** 4 * e_i / _scale(e_i) ** 5,
        source=ASTM,
        verified=by.LIKELIHOOD,
    ),
)
STANDING = (
    Formula(
        weight,
        (
            when(T_i - T0_fit >= -14.5, uncensored / 6),
            when(T_i - T0_fit >= -35.5, uncensored / 7),
            otherwise(uncensored / 8),
        ),
        source=ASTM,
        note=ONE_SOURCE,
        verified=by.EQUAL_RESULTS,
    ),
    Formula(K_med, median(T_i - T0_fit), source=ASTM, verified=by.EQUAL_RESULTS),
)

# Of the set.
left_sum = Symbol("u_sum", "Σu", "", "Left side of the equation for T_0")
right_sum = Symbol("v_sum", "Σv", "", "Right side of the equation for T_0")
weight_sum = Symbol("w_sum", "Σw", "", "Sum of the weights")
count = Symbol("r_valid", "r", "", "Number of uncensored results in the fit")
K_med_mean = Symbol("K_med_eq", "K_med,eq", MPA_ROOT_M, "Mean of the median over those results")
beta = Symbol("beta_T0", "β_T", KELVINS, "Scatter of T_0 for one result")
sigma_T0 = Symbol("sigma_T0", "σ_T0", KELVINS, "Standard deviation of the reference temperature")
T0_screened = Symbol("T0_scr", "T_0,scr", DEGREES, "Reference temperature of the lower results")

outliers = Symbol(
    "n_low", "n_low", "", "Number of low results among the warm tests that are left out"
)
OUTLYING = 0.02
no_brittle_outlier = Check(
    "master-curve-outliers",
    "No brittle result among the tests that are too warm for the fit",
    equal(outliers, 0),
    OWN_RULE,
    remedy="They contradict the curve. Find out why, or give those tests alone as `k` or `j`.",
)
named_otherwise = replace(
    ferritic_modulus, title="The material's name is not that of a ferritic steel", comparison=None
)
enough_results = Check(
    "master-curve-count",
    "Enough uncensored results near the reference temperature",
    weight_sum >= 1,
    ASTM,
    remedy="Test more specimens, within 50 °C of T_0 and large enough not to be censored.",
)
UNCERTAINTY = (
    Formula(
        beta,
        (when(K_med_mean >= 83, 18), when(K_med_mean >= 66, 18.8), otherwise(20.1)),
        source=ASTM,
        note=ONE_SOURCE,
        valid_for=(enough_results,),
        verified=by.EQUAL_RESULTS,
    ),
    Formula(
        sigma_T0,
        sqrt(beta**2 / count + as_expr(4) ** 2),
        source=ASTM,
        note=ONE_SOURCE,
        verified=by.EQUAL_RESULTS,
    ),
)
_SHIFT, _SCATTER = T0_screened - T0_fit, 1.44 * beta / sqrt(count)
homogeneous = Check(
    "master-curve-homogeneity",
    "Results that scatter as those of one steel do",
    _SHIFT <= _SCATTER,
    OWN_RULE,
    kind="advice",
    remedy="The warmer T_0 of the lower results is used.",
)
screened_or_fitted = Formula(
    T0,
    (when(_SHIFT > _SCATTER, T0_screened), otherwise(T0_fit)),
    source=OWN_RULE,
    valid_for=(homogeneous,),
    verified=by.EQUAL_RESULTS,
)

fewest_specimens = Formula(
    sigma_T0,
    sqrt(as_expr(18) ** 2 / 6 + as_expr(4) ** 2),
    source=OWN_RULE,
    note="None is known, so that of the six results that the standard asks for is taken.",
)
one_sided_margin = Formula(
    T_K.variant("95", "at 95 % confidence"),
    1.645 * sigma_T0,
    source=OWN_RULE,
)
