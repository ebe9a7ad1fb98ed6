"""J from the reference stress, and by the scheme of Kumar and Shih."""

from __future__ import annotations

from dataclasses import replace

from ...constraint.formulas import beta
from ...trace import (
    GEOMETRY,
    OWN_RULE,
    STATICS,
    Check,
    Expr,
    Formula,
    Sheet,
    Symbol,
    equal,
    otherwise,
    pi,
    sqrt,
    when,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.factors import as_factored
from ...worksheet.publications import AINSWORTH, ISO_27306
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    KN_PER_M,
    MM,
    MPA,
    E,
    J_mat,
    K,
    Kr,
    P,
    R_m,
    W,
    a,
    alpha_RO,
    eps_ref,
    n_RO,
    nu,
    sigma_b,
    sigma_m,
    sigma_ref,
    sigma_s,
    sigma_Y,
    t,
)
from .limit_loads import P_C, P_L, c_h

J = Symbol("J", "J", KN_PER_M, "Applied J")
J_el = Symbol("J_el", "J_el", KN_PER_M, "Elastic J")
E_prime = Symbol("E_prime", "E′", MPA, "Effective modulus")
mu_J = Symbol("mu_J", "μ", "", "Factor for the state of stress")
beta_J = Symbol("beta_J", "β", "", "Factor on the plastic zone")
J_WP = Symbol("J_WP", "J_WP,cr", KN_PER_M, "Critical J of the component")
a_e = Symbol("a_e", "a_e", MM, "Effective crack size")
K_e = K.variant("e", "at the effective size")
h_1 = Symbol("h_1", "h_1", "", "Fully plastic factor")
h_ratio = Symbol("h_ratio", "h_r", "", "Mean h_1 over its value at n = 1")
h_elastic = Symbol("h_elastic", "h_1(1)", "", "Elastic h_1 for this length and limit load")

_eq = AINSWORTH.formula
_IN_MM = "The factor 1000 turns m into mm."

STATE_CONSTANTS = {
    state: (
        Formula(E_prime, modulus, source=AINSWORTH.at("Section 2.1"), verified=by.ELASTIC_J),
        Formula(beta_J, as_expr(zone), source=_eq("3"), verified=test),
        Formula(mu_J, as_expr(factor), source=_eq("7"), verified=test),
    )
    for state, modulus, zone, factor, test in (
        ("plane-stress", E, 2, 1, by.J_VALUES),
        ("plane-strain", E / (1 - nu**2), 6, 0.75, by.J_IN_PLANE_STRAIN),
    )
}

force_on_panel = Formula(P, sigma_m * W * t, source=STATICS, verified=by.J_VALUES)
reference_stress = Formula(sigma_ref, P / P_L * sigma_Y, source=_eq("4"), verified=by.EPRI_H1)
elastic_j = Formula(
    J_el, 1000 * K**2 / E_prime, source=_eq("10"), note=_IN_MM, verified=by.ELASTIC_J
)


def apart_from_beta(sheet: Worksheet, formula: Formula) -> Formula:
    """Ainsworth has a β too, which gets a subscript where that of ISO 27306 is in use."""
    if not sheet.inputs.has("constraint"):
        return formula
    return formula.renamed({beta_J.name: replace(beta_J, display="β_z")})


def critical_j(sheet: Sheet) -> Symbol:
    return as_factored(J_WP if J_WP in sheet else J_mat, sheet)


def _corrected(factor: Expr) -> Expr:
    return a + factor * (K / sigma_Y) ** 2 * (1 / (1 + (P / P_L) ** 2))


_zone = 1000 / (beta_J * pi)

effective_size = Formula(
    a_e,
    _corrected(_zone * ((n_RO - 1) / (n_RO + 1))),
    source=_eq("3"),
    note=_IN_MM,
    verified=by.ELASTIC_J,
)
effective_size_without_n = Formula(
    a_e,
    _corrected(_zone),
    source=_eq("3").remarked("for large n"),
    note=f"The curve has no exponent n, so the greatest correction is taken. {_IN_MM}",
)
INSIDE = {
    tips: Check(
        "effective-crack", "Effective crack inside the width", span < W, GEOMETRY, waivable=False
    )
    for tips, span in ((1, a_e), (2, 2 * a_e))
}

_small_scale = 1000 * K_e**2 / E_prime
_unloaded = when(equal(P, 0), 0)

by_reference_stress = Formula(
    J,
    (
        _unloaded,
        otherwise(J_el * (K_e**2 / K**2 + mu_J * E_prime / E * (E * eps_ref / sigma_ref - 1))),
    ),
    title="J from the reference stress",
    source=_eq("9"),
    verified=by.ELASTIC_J,
)
by_mean_h1 = Formula(
    J,
    (
        _unloaded,
        otherwise(_small_scale + 1000 * mu_J * K**2 / E * h_ratio * (E * eps_ref / sigma_ref - 1)),
    ),
    title="J from the reference stress, with the mean h_1",
    source=_eq("8"),
    verified=by.H1_RATIO,
)
by_kumar_shih = Formula(
    J,
    _small_scale + alpha_RO * sigma_Y * (sigma_Y / E) * c_h * h_1 * (P / P_L) ** (n_RO + 1),
    title="J by the scheme of Kumar and Shih",
    source=_eq("2"),
    verified=by.KUMAR_SHIH,
)
by_h1_from_curve = Formula(
    J,
    _small_scale + c_h * h_1 * sigma_ref * (eps_ref - sigma_ref / E),
    title="J from h_1 and the stress–strain curve",
    source=_eq("5"),
    verified=by.KUMAR_SHIH,
)
elastic_h1 = Formula(
    h_elastic,
    1000 * mu_J * K**2 / (c_h * sigma_ref**2),
    source=_eq("7").remarked("rearranged"),
    note="The table from which h_1 was read must show about this at n = 1. If not, it uses "
    "another length or limit load: give those.",
)
fracture_ratio = Formula(Kr, sqrt(J_el / J_mat), source=_eq("10"))
component_j = Formula(
    J_WP,
    J_mat / beta,
    source=ISO_27306.at("9.3.3"),
    note="Formula (1), with J in place of CTOD: the standard lets β serve for J as it is.",
    verified=by.BETA_ON_J,
)

below_toughness = Check(
    "fracture", "Criterion of fracture", J < J_mat, AINSWORTH.at("Section 3.3"), kind="criterion"
)
below_collapse = Check(
    "plastic-collapse",
    "Criterion of plastic collapse",
    sigma_ref < R_m,
    _eq("17"),
    kind="criterion",
)
sigma_collapse = sigma_ref.variant("C", "for collapse")
stress_for_collapse = reference_stress.renamed({sigma_ref.name: sigma_collapse, P_L.name: P_C})
below_true_collapse = replace(
    below_collapse.renamed({sigma_ref.name: sigma_collapse}),
    title=f"{below_collapse.title}, by the handbook's limit load",
    only_if=P_C < P_L,
)
ONE_LOAD = {
    stress: Check(
        "single-load",
        title,
        equal(stress, 0),
        OWN_RULE,
        remedy="The method has one load, and leaves this out: use `fad`.",
    )
    for stress, title in (
        (sigma_b, "Absence of bending stress"),
        (sigma_s, "Absence of secondary stress"),
    )
}
