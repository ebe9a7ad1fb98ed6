"""The curve of resistance to tearing, and its limits."""

from __future__ import annotations

from ...spec.toughness.resistance import INITIATION
from ...trace import OWN_RULE, Check, Formula, Symbol, between, listed_lookup, minimum
from ...worksheet import verifications as by
from ...worksheet.publications import API_579
from ...worksheet.symbols import KN_PER_M, MM, J_mat, T, T_test, delta_cr

# By the measure of toughness.
COEFFICIENTS = {
    J_mat: Symbol("C_JR", "C_J", KN_PER_M, "J at 1 mm of tearing"),
    delta_cr: Symbol("C_dR", "C_δ", MM, "CTOD at 1 mm of tearing"),
}
exponent = Symbol("n_R", "n_R", "", "Exponent of the resistance curve")
tested = Symbol("da_tested", "Δa_test", MM, "Greatest extension in the tests")
extension = Symbol("da_0", "Δa_0", MM, "Extension at which tearing is taken to start")
least_tested = Symbol("da_least", "Δa_min", MM, "Least extension in the fit")
n_points = Symbol("n_points", "n_pts", "", "Number of points in the fit")

at_initiation = Formula(
    extension,
    minimum(INITIATION, tested),
    source=OWN_RULE,
    note="Up to here the crack only blunts.",
    verified=by.INITIATION,
)
_is_a_curve = Check(
    "resistance-exponent",
    "A resistance curve that rises, and flattens",
    between(0, exponent, 1),
    OWN_RULE,
    remedy="Check the points, or give `coefficient` and `exponent`.",
    waivable=False,
)
POWER_LAWS = {
    measure: Formula(
        measure,
        coefficient * extension**exponent,
        title=f"{name} on the resistance curve",
        source=API_579.by_name(),
        valid_for=(_is_a_curve,),
        verified=by.INITIATION,
    )
    for (measure, coefficient), name in zip(COEFFICIENTS.items(), ("J", "CTOD"), strict=True)
}

HOW_FITTED = {
    exponent: "By least squares, on the logarithms of the points.",
    tested: "The greatest among the points.",
    least_tested: "The least among the points.",
    **dict.fromkeys(
        COEFFICIENTS.values(), "The least that any point gives, so that none lies below the curve."
    ),
}
FOR_THE_CATALOGUE = tuple(
    listed_lookup(symbol, how, source=OWN_RULE, verified=by.FITTED_RESISTANCE)
    for symbol, how in HOW_FITTED.items()
)

starts_early = Check(
    "resistance-start",
    "A point near the start of tearing",
    least_tested <= 0.5,
    OWN_RULE,
    remedy="A fit to the flat end of a curve overstates its start. Add the earlier points.",
)
# By the measure.
IF_PER_INCH = {
    measure: Formula(
        one.variant("in", "were it given for 1 in"), one / 25.4**exponent, source=OWN_RULE
    )
    for measure, one in COEFFICIENTS.items()
}
not_far_warmer = Check(
    "resistance-warm",
    "A service that is not far warmer than the tests of tearing",
    T - T_test <= 50,
    OWN_RULE,
    kind="advice",
    remedy="Resistance to tearing falls as steel warms. Test it at the service temperature.",
)
