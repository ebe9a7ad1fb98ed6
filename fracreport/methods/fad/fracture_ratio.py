"""The fracture ratio, and its reverse: the toughness that a flaw requires."""

from __future__ import annotations

from dataclasses import replace

from ...components.secondary_stress import rho
from ...constraint import formulas as iso
from ...constraint.formulas import beta
from ...trace import DEFINITION, Check, Formula, Symbol, maximum, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910, ISO_27306
from ...worksheet.symbols import MPA_ROOT_M, K, K_mat, Kr
from .curves import f_Lr

K_need = Symbol("K_need", "K_WP,req", MPA_ROOT_M, "Toughness that puts the point on the curve")
K_req = Symbol("K_req", "K_req", MPA_ROOT_M, "Required toughness as K")

_WITH_RHO = BS_7910.by_name()

uncorrected = Formula(Kr, K / K_mat + rho, source=_WITH_RHO, verified=by.RHO_AT_CHI_1)
corrected = Formula(
    Kr,
    K / (K_mat / sqrt(beta)) + rho,
    title="Fracture ratio, corrected for constraint",
    source=ISO_27306.formula("D.17").remarked("with ρ"),
)


def fracture_ratio(*, constraint: bool, secondary: bool) -> Formula:
    formula = corrected if constraint else uncorrected
    return formula if secondary else _primary_only[constraint]


def _without_rho(formula: Formula, place: str) -> Formula:
    source = ISO_27306.at(place)
    return replace(formula.without(rho), source=source, verified=by.EACH_LEVEL)


_primary_only = {
    False: _without_rho(uncorrected, "Formula (D.17), with β = 1"),
    True: _without_rho(corrected, "Formula (D.17)"),
}

toughness_on_curve = Formula(
    K_need,
    maximum(K, 0) / (f_Lr - rho),
    source=ISO_27306.at("D.2.4.5"),
    valid_for=(
        Check(
            "toughness-can-suffice",
            "Room under the curve",
            f_Lr > rho,
            DEFINITION,
            waivable=False,
        ),
    ),
    verified=by.REQUIRED_K_WITH_RHO,
)
toughness_on_curve_primary = Formula(
    K_need,
    K / f_Lr,
    source=toughness_on_curve.source,
    verified=by.REQUIRED_CTOD,
)
required_k = Formula(
    K_req, sqrt(beta) * K_need, source=ISO_27306.at("9.3.3"), verified=by.REQUIRED_K
)

K_spec = Symbol("K_spec", "K_spec", MPA_ROOT_M, "Toughness to specify, as K")
_as_k = {
    iso.delta_spec.name: K_spec,
    iso.delta_req.name: K_req,
    iso.delta_SSY.name: iso.K_SSY,
    iso.delta_WP_req.name: K_need,
}
k_to_specify = iso.ctod_to_specify.renamed(_as_k)
