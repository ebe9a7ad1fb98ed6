"""Fracture toughness: conversions between its measures, and its characteristic value."""

from __future__ import annotations

from dataclasses import replace

from ..trace import OWN_RULE, Check, Expr, Formula, Symbol, at_edge, ceil, otherwise, sqrt, when
from ..trace.expression import as_expr
from ..worksheet import verifications as by
from ..worksheet.publications import AINSWORTH, BS_7910, ISO_27306
from ..worksheet.symbols import R_Y, B, E, J_mat, K_mat, T, T_test, delta_cr, nu, sigma_Y, t
from .stress_strain import for_steel

M = Symbol("M", "M", "", "Coefficient between J and CTOD")

_SOFTEST = 0.3


def _coefficient(yield_ratio: Expr) -> Expr:
    return 1.517 * yield_ratio**-0.3188


ctod_coefficient = Formula(
    M,
    (
        at_edge(R_Y >= 0.98, 1.5, BS_7910.by_name(), "Formula (D.16) ends at R_Y = 0.98."),
        at_edge(
            R_Y <= _SOFTEST,
            _coefficient(as_expr(_SOFTEST)),
            OWN_RULE,
            "Past its range Formula (D.16) would grow without bound, so it is held at its last "
            "value.",
        ),
        otherwise(
            _coefficient(R_Y), note="The example in D.3.1.4.2 misprints the exponent as −0.3118."
        ),
    ),
    source=ISO_27306.formula("D.16"),
    valid_for=(
        Check(
            "ctod-conversion",
            "Range of the conversion between CTOD and K",
            R_Y > _SOFTEST,
            ISO_27306.formula("D.16"),
        ),
        for_steel(
            "ctod",
            "Formula (D.16) relates CTOD and K",
            "For another metal it is unproven: give the toughness as the method takes it.",
        ),
    ),
    verified=by.ANNEX_D,
)
toughness_from_ctod = Formula(
    K_mat,
    sqrt(M * sigma_Y * delta_cr * E / (1000 * (1 - nu**2))),
    title="Fracture toughness from CTOD",
    source=ISO_27306.formula("D.15"),
    note="The factor 1000 turns mm into m.",
    verified=by.ANNEX_D,
)
toughness_from_j = Formula(
    K_mat,
    sqrt(J_mat * E / (1000 * (1 - nu**2))),
    title="Fracture toughness from J, in plane strain",
    source=AINSWORTH.formula("10"),
    note="The factor 1000 turns mm into m.",
    verified=by.K_AND_J,
)
ctod_from_toughness = replace(
    toughness_from_ctod.solved_for(delta_cr, "Equivalent CTOD toughness"), verified=by.REQUIRED_CTOD
)
j_from_toughness = replace(
    toughness_from_j.solved_for(J_mat, "Equivalent J toughness, in plane strain"),
    verified=by.REQUIRED_J,
)
TO_K = {delta_cr: toughness_from_ctod, J_mat: toughness_from_j}
FROM_K = {delta_cr: ctod_from_toughness, J_mat: j_from_toughness}

n_tests = Symbol("n_tests", "n_tests", "", "Number of toughness results")
rank = Symbol("rank", "i", "", "Rank of the characteristic result, from the lowest")

characteristic_rank = Formula(
    rank,
    (
        when(n_tests <= 5, 1),
        when(n_tests <= 10, 2),
        when(n_tests <= 15, 3),
        otherwise(
            ceil(n_tests / 5),
            OWN_RULE,
            "This extends the rule for up to 15 results. ISO 27306 does not give the method "
            "behind its own value at 20 % probability.",
        ),
    ),
    source=BS_7910.by_name(),
    note="The equivalent of the minimum of three results, which ISO 27306 recommends in D.2.2.",
    valid_for=(
        Check(
            "toughness-count", "At least three test results", n_tests >= 3, ISO_27306.at("D.2.2")
        ),
    ),
    verified=by.RANK,
)

# D.3.2 pairs 50 mm specimens with a 52 mm plate.
THICKNESS_TOLERANCE = 0.05

thin_specimen = Check(
    "thin-specimen",
    "Toughness specimens as thick as the plate",
    B / t >= 1 - THICKNESS_TOLERANCE,
    OWN_RULE,
    kind="advice",
    remedy="Thinner specimens can overstate the toughness, and no size correction is made.",
)

# −20 °F is −28.9 °C, and stands as −29 °C on a certificate.
ROUNDING = 0.5

tested_cold_enough = Check(
    "toughness-temperature",
    "Toughness tests no warmer than the service",
    T_test <= T + ROUNDING,
    OWN_RULE,
    remedy="Ferritic steel loses toughness as it cools. Use tests at the service temperature or "
    "below.",
)
service_temperature_unknown = Check(
    "service-temperature",
    "The service temperature is not given",
    None,
    OWN_RULE,
    kind="advice",
    remedy="The result holds only where the metal is no colder than its toughness tests. Give "
    "`temperature` under `material`.",
)
temperature_guessed = replace(
    service_temperature_unknown,
    id="temperature-column",
    title="A column in degrees is taken as the tests' temperature",
    remedy="State `temperature` under `toughness`, or list the column under `ignore`.",
)
