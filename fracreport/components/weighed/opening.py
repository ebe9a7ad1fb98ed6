"""The uniform stresses that would open one point of a front as the true ones do, and its K."""

from __future__ import annotations

from collections.abc import Mapping

from ...trace import DEFINITION, OWN_RULE, Formula, Symbol, maximum, pi, sqrt
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA, K, a, sigma_b, sigma_m, sigma_s
from .. import profile
from ..front import Point
from ..local_loads import face_pressure, peak_scf
from ..plate.newman_raju import f_w
from ..secondary_stress import K_s
from ..stresses import scf
from ..weld.toe_symbols import Mk, Mk_b
from .lookups import G_0, g_1, g_g, g_h, x
from .profiles import sigma_sw
from .weight_functions import weighted

sigma_eq = Symbol("sigma_eq", "σ_eq", MPA, "Uniform stress that gives the same K")
sigma_seq = Symbol("sigma_seq", "σ_seq", MPA, "Uniform secondary stress that gives the same K")
s_toe = Symbol("s_toe", "s_t", MPA, "What the toe adds to the profile")
# They stand for whichever steps hold these stresses.
any_hoop = Symbol("any_hoop", "σ_θ", MPA, "Lamé's hoop stress at the flawed surface")
any_global = Symbol("any_global", "σ_g", MPA, "Stress at the outer fibre from the moment")

added_by_the_toe = Formula(
    s_toe,
    (Mk - 1) * maximum(profile.s_max, 0),
    source=OWN_RULE,
    note="The toe is taken to raise the greatest stress that the flaw meets.",
    verified=by.WEIGHED_AT_A_TOE,
)
equivalent = Formula(
    sigma_eq,
    peak_scf
    * (
        Mk * (sigma_m + g_h * any_hoop + g_g * any_global)
        + Mk_b * (1 - 2 * x * g_1) * sigma_b
        + scf * profile.scale * (weighted + s_toe)
    )
    + face_pressure,
    source=DEFINITION,
    verified=by.TABLES_IN_BENDING,
)
equivalent_secondary = Formula(
    sigma_seq, sigma_s + sigma_sw, source=DEFINITION, verified=by.SECONDARY_LEVEL
)

_root_size = sqrt(pi * a / 1000)
_IN_METRES = "The factor 1000 turns mm into m."
primary_k = Formula(
    K,
    G_0 * f_w * maximum(sigma_eq, 0) * _root_size,
    source=DEFINITION,
    note=_IN_METRES,
    verified=by.TABLES,
)
k_of_a_range = Formula(
    K,
    G_0 * f_w * abs(sigma_eq) * _root_size,
    source=OWN_RULE,
    note="A range that closes the flaw counts in full, since other loads may hold it open.",
)
secondary_k = Formula(
    K_s, G_0 * f_w * sigma_seq * _root_size, source=DEFINITION, verified=by.SECONDARY_LEVEL
)

_FACTORS = (peak_scf, Mk, Mk_b, scf, f_w)
# The term of a profile goes with its factor.
_TERMS = (sigma_m, any_hoop, any_global, sigma_b, s_toe, profile.scale, face_pressure)


def as_loaded(formula: Formula, present: Mapping[Symbol, Symbol | None]) -> Formula:
    """With each stress and factor that is `present` under its own name, and without the others."""
    for symbol in _TERMS:
        if symbol.name in formula.operands and present.get(symbol) is None:
            formula = formula.without(symbol)
    for symbol in _FACTORS:
        if symbol.name in formula.operands and present.get(symbol) is None:
            formula = formula.without_factor(symbol)
    return formula.renamed({one.name: name for one, name in present.items() if name is not None})


def work_secondary(sheet: Worksheet, point: Point, uniform: Symbol, of_profile: Symbol) -> Symbol:
    """The `uniform` secondary stress and that of the profile, together."""
    names = {sigma_s.name: uniform, sigma_sw.name: of_profile}
    sheet.work(point.at(equivalent_secondary.renamed(names)))
    return point.of(sigma_seq)
