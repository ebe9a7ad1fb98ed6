"""Fracture toughness: conversions between its measures, and its characteristic value."""

from __future__ import annotations

from ..trace import OWN_RULE, Check, Formula, Symbol, between, ceil, otherwise, sqrt, when
from .publications import AINSWORTH, BS_7910, ISO_27306
from .symbols import R_Y, B, E, J_mat, K_mat, delta_cr, nu, sigma_Y, t

M = Symbol("M", "M", "", "Coefficient between J and CTOD")

ctod_coefficient = Formula(
    M,
    1.517 * R_Y**-0.3188,
    source=ISO_27306.formula("D.16"),
    valid_for=(
        Check(
            "ctod-conversion",
            "Range of the conversion between CTOD and K",
            between(0.3, R_Y, 0.98, strict=True),
            ISO_27306.formula("D.16"),
        ),
    ),
    note="The example in D.3.1.4.2 misprints the exponent as −0.3118.",
    verified="ISO 27306 Tables D.3, D.4 and D.7.",
)
toughness_from_ctod = Formula(
    K_mat,
    sqrt(M * sigma_Y * delta_cr * E / (1000 * (1 - nu**2))),
    title="Fracture toughness from CTOD",
    source=ISO_27306.formula("D.15"),
    note="The factor 1000 turns mm into m.",
    verified="ISO 27306 Tables D.3, D.4 and D.7.",
)
toughness_from_j = Formula(
    K_mat,
    sqrt(J_mat * E / (1000 * (1 - nu**2))),
    title="Fracture toughness from J, in plane strain",
    source=AINSWORTH.formula("10"),
    note="The factor 1000 turns mm into m.",
    verified="Worked separately.",
)
ctod_from_toughness = toughness_from_ctod.solved_for(delta_cr, "Equivalent CTOD toughness")
j_from_toughness = toughness_from_j.solved_for(J_mat, "Equivalent J toughness, in plane strain")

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
    verified="Worked separately, at each change of rank.",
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
