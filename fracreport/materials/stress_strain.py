"""Tensile properties and stress–strain curves."""

from __future__ import annotations

from ..trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Root,
    Symbol,
    at_edge,
    equal,
    log,
    maximum,
    otherwise,
    when,
)
from ..trace.expression import as_expr
from ..worksheet import verifications as by
from ..worksheet.publications import AINSWORTH, BS_7910, ISO_27306
from ..worksheet.symbols import (
    MPA,
    E,
    R_m,
    alpha_RO,
    e_T,
    eps_L,
    eps_ref,
    n_RO,
    sigma_ref,
    sigma_Y,
)

# No key says what the metal is, so these two tell ferritic steel from others.
STEEL_MODULUS, FERRITIC_YIELD_RATIO = 180_000, 0.5


def for_steel(name: str, relation: str, remedy: str) -> Check:
    title = f"A modulus of steel, for which {relation}"
    return Check(f"steel-{name}", title, E >= STEEL_MODULUS, OWN_RULE, kind="advice", remedy=remedy)


_STRONGEST = 946


def _plateau(strength: Expr) -> Expr:
    return 0.0375 * (1 - 0.001 * strength)


estimated_luders_strain = Formula(
    eps_L,
    (
        at_edge(
            sigma_Y >= _STRONGEST,
            _plateau(as_expr(_STRONGEST)),
            OWN_RULE,
            "Past its range the estimate would fall below zero, so it is held at its last value.",
        ),
        otherwise(_plateau(sigma_Y)),
    ),
    title="Lüders strain, estimated since none was measured",
    source=BS_7910.by_name(),
    valid_for=(
        Check(
            "luders-estimate",
            "Range of the estimate of Lüders strain",
            sigma_Y < _STRONGEST,
            BS_7910.by_name(),
            remedy="Give a measured `luders_strain`.",
        ),
        for_steel("luders", "the Lüders strain is estimated", "Give a measured `luders_strain`."),
    ),
    verified=by.MU_AND_LUDERS,
)
luders_not_austenitic = Check(
    "steel-luders",
    "The Lüders strain is estimated for ferritic steel, but R_Y suggests austenitic",
    None,
    OWN_RULE,
    kind="advice",
    only_if=sigma_Y / R_m < FERRITIC_YIELD_RATIO,
    remedy="Check `yielding`, or give a measured `luders_strain`.",
)
no_luders_strain = Formula(
    eps_L, as_expr(0), title="Lüders strain: no plateau is taken", source=DEFINITION
)


ramberg_osgood_strain = Formula(
    eps_ref,
    sigma_Y / E * (sigma_ref / sigma_Y + alpha_RO * (sigma_ref / sigma_Y) ** n_RO),
    source=AINSWORTH.formula("1"),
    valid_for=(
        Check(
            "ramberg-osgood-alpha",
            "Plastic strain at the yield strength",
            alpha_RO * sigma_Y / E >= 0.0002,
            OWN_RULE,
            remedy="α is not the offset strain: for a 0.2 % proof strength it is 0.002 E/σ_Y.",
        ),
    ),
    note="With σ_0 as the yield strength, and ε_0 = σ_0/E.",
    verified=by.POWER_LAW_CURVES,
)

sigma_T = Symbol("sigma_T", "σ_T", MPA, "True stress at the greatest force")
eps_T = Symbol("eps_T", "ε_T", "", "True strain at the greatest force")
alpha_S = Symbol("alpha_S", "α", "", "Swift constant")
n_S = Symbol("n_S", "n", "", "Swift hardening exponent")

_necking_exponent = alpha_S + eps_T - eps_L

swift_fit = (
    Formula(sigma_T, R_m * (1 + e_T), source=ISO_27306.formula("B.1"), verified=by.SWIFT),
    Formula(eps_T, log(1 + e_T), source=ISO_27306.formula("B.2"), verified=by.SWIFT),
    Root(
        alpha_S,
        equal(sigma_Y * (1 + (eps_T - eps_L) / alpha_S) ** _necking_exponent, sigma_T),
        (as_expr(1e-12), as_expr(1000)),
        source=ISO_27306.formula("B.3"),
        note="The curve starts where the yield plateau ends, and necks at the tensile strength.",
        valid_for=(
            Check(
                "swift-plateau",
                "End of the plateau before the greatest force",
                eps_L < eps_T,
                DEFINITION,
                waivable=False,
            ),
        ),
        verified=by.SWIFT,
    ),
    Formula(
        n_S,
        _necking_exponent,
        source=ISO_27306.formula("B.3").remarked("at necking"),
        note="The force is greatest where the slope of the true curve equals the true stress.",
        verified=by.SWIFT,
    ),
)
swift_strain = Formula(
    eps_ref,
    (
        when(sigma_ref < sigma_Y, sigma_ref / E),
        otherwise(sigma_ref / E + eps_L + alpha_S * ((sigma_ref / sigma_Y) ** (1 / n_S) - 1)),
    ),
    source=ISO_27306.formula("B.3").remarked("rearranged"),
    verified=by.SWIFT,
)

sharp_knee = Check(
    "swift-knee",
    "Swift's curve, without a plateau, is elastic right up to the yield strength",
    None,
    OWN_RULE,
    kind="advice",
    remedy="A real steel has 0.2 % of plastic strain there, or a plateau. Above about L_r = "
    "0.8 the "
    "result may be unsafe: use a measured curve, `ramberg_osgood` or Option 1.",
)

eps_measured = Symbol("eps_measured", "ε_test", "", "True strain on the measured curve")

at_least_elastic = Formula(
    eps_ref,
    maximum(eps_measured, sigma_ref / E),
    source=OWN_RULE,
    note="A measured strain is not taken below the elastic one.",
    verified=by.CURVE_FILE,
)
plateau_caution = Check(
    "yield-plateau-ignored",
    "The chosen curve leaves out the steel's yield plateau",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Near and past yield it may be unsafe; Option 1 allows for the plateau.",
)
