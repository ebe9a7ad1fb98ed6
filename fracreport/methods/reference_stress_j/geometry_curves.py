"""Ainsworth's failure curves for one geometry."""

from __future__ import annotations

from ...materials import strain_steps
from ...trace import OWN_RULE, Formula, Rule, Symbol, equal, otherwise, pi, ratio, sqrt, when
from ...trace.graph import Line
from ...worksheet import verifications as by
from ...worksheet.publications import AINSWORTH
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, E, K, P, a, eps_ref, n_RO, sigma_m, sigma_ref, sigma_Y
from .estimation import E_prime, J, J_el, apart_from_beta, beta_J, mu_J, sigma_collapse
from .limit_loads import P_C

SEARCH = "geometry-curves"

S_r = Symbol("S_r", "S_r", "", "Load over the limit load")
lam = Symbol("lambda_J", "λ", "", "Weight of the plastic strain")
gamma = Symbol("gamma_J", "γ", "", "Weight of the plastic zone")
ch = Symbol("ch_1", "l_h", MM, "Product of the length c and h_1 at n = 1")
a_less = Symbol("a_less", "a_sh", MM, "Size of a slightly shorter crack")
a_more = Symbol("a_more", "a_lo", MM, "Size of a slightly longer crack")
_SHORTER, _LONGER = ("sh", "of the shorter crack"), ("lo", "of the longer crack")
K_less, K_more = K.variant(*_SHORTER), K.variant(*_LONGER)
rise = Symbol("K_rise", "g_K", "", "Relative rise of K with relative crack size")
f_J = Symbol("f_J", "f_J", "", "Height of the curve from J")
f_gamma = Symbol("f_gamma", "f_γ", "", "Height of the curve from λ and γ")
eps_collapse = eps_ref.variant("C", "for collapse")

_eq = AINSWORTH.formula
_unloaded = when(equal(P, 0), 1, note="The limit of the formula as the load tends to zero.")
_TEST = by.GEOMETRY_CURVES

from_j = Formula(
    f_J,
    (_unloaded, otherwise(sqrt(J_el / J))),
    source=_eq("14").remarked("in terms of J"),
    note="The paper gets Eq. (14) by putting J into Eq. (10). Here it is the J that is judged.",
    verified=_TEST,
)
load_ratio = Formula(S_r, sigma_ref / sigma_Y, source=_eq("11"), verified=_TEST)
strain_weight = Formula(lam, mu_J * E_prime / E, source=_eq("15"), verified=_TEST)
elastic_length = Formula(
    ch,
    1000 * mu_J * K**2 / sigma_ref**2,
    source=_eq("7").remarked("rearranged"),
    note="The factor 1000 turns m into mm.",
    verified=_TEST,
)
nearby_sizes = (
    Formula(a_less, 0.995 * a, source=OWN_RULE),
    Formula(a_more, 1.005 * a, source=OWN_RULE),
)
rise_of_k = Formula(
    rise,
    (K_more - K_less) / (a_more - a_less) * (a / K),
    source=OWN_RULE,
    note="A central difference stands for the derivative in Eq. (16).",
    verified=_TEST,
)
_scale, _gradient = 2 / (mu_J * beta_J * pi), ch * rise / a
zone_weight = Formula(
    gamma, _scale * ((n_RO - 1) / (n_RO + 1)) * _gradient, source=_eq("16"), verified=_TEST
)
zone_weight_without_n = Formula(
    gamma,
    _scale * _gradient,
    source=_eq("16").remarked("for large n"),
    verified=by.WIDE_PLATE_GAMMA,
)
_sum = lam * E * eps_ref / sigma_ref + (1 - lam) + gamma * (S_r**2 / (1 + S_r**2))
from_gamma = Formula(
    f_gamma, (_unloaded, otherwise(_sum ** -ratio(1, 2))), source=_eq("15"), verified=_TEST
)


def work_curves(sheet: Worksheet) -> tuple[Rule, ...]:
    """After the verdict. Returns the steps, which a plot runs again at other loads."""
    first = len(sheet.lines)
    to_k = sheet.scenario.leading_to(K, [a], holding=[sigma_m, P])
    sheet.heading("Failure curves for this geometry")
    sheet.work(from_j, *nearby_sizes)
    sheet.restate([], to_k, *_SHORTER, {a: a_less})
    sheet.restate([], to_k, *_LONGER, {a: a_more})
    weight = apart_from_beta(sheet, zone_weight if n_RO in sheet else zone_weight_without_n)
    rules = [load_ratio, strain_weight, elastic_length, rise_of_k, weight, from_gamma]
    if P_C in sheet:
        # The reference stress is then on a load that only normalises h_1.
        with sheet.nearer_to_yield(sigma_collapse):
            strain_steps.work_strain_at(sheet, sigma_collapse, eps_collapse)
        names = {sigma_ref.name: sigma_collapse, eps_ref.name: eps_collapse}
        rules = [rule.renamed(names) for rule in rules]
    for rule in rules:
        # The length is elastic, and so owes nothing to the strength.
        stresses = () if rule.symbol == ch else (sigma_ref, sigma_collapse)
        with sheet.nearer_to_yield(*stresses):
            sheet.work(rule)
    sheet.export(gamma=gamma, curve_from_j=f_J, curve_from_gamma=f_gamma)
    return tuple(line.rule for line in sheet.lines[first:] if isinstance(line, Line))
