"""The failure assessment diagram: its coordinates, its criteria and its curves."""

from __future__ import annotations

from ...trace import (
    Check,
    Expr,
    Formula,
    Root,
    Symbol,
    cos,
    equal,
    exp,
    log,
    minimum,
    otherwise,
    pi,
    ratio,
    when,
)
from ...trace.expression import as_expr, substitute
from ...worksheet import verifications as by
from ...worksheet.publications import AINSWORTH, ISO_27306
from ...worksheet.symbols import MPA, E, Kr, Lr, R_m, eps_L, eps_ref, sigma_f, sigma_ref, sigma_Y

Lr_max = Symbol("Lr_max", "L_r,max", "", "Cut-off for plastic collapse")
f_Lr = Symbol("f_Lr", "f(L_r)", "", "Height of the failure assessment curve")
f_1 = Symbol("f_1", "f(1)", "", "Height of the curve at yield")
mu = Symbol("mu", "μ", "", "Parameter of the curve below yield")
N = Symbol("N", "N", "", "Strain-hardening exponent")
lam = Symbol("lambda_L", "λ", "", "Parameter of the yield plateau")
S_r = Symbol("S_r", "S_r", "", "Load ratio on the flow stress")
S_e = Symbol("S_e", "S′_r", "", "Load ratio, less the share that hardening carries")
K_h = Symbol("K_h", "K_r,h", "", "Height of the curve where hardening governs")

_iso = ISO_27306.formula
# Both logarithmic curves are 0/0 at zero load, and lose their digits close to it.
_NEARLY_UNLOADED = 0.0001
_AT_ZERO = "The limit of the formula as the load tends to zero."

load_ratio = Formula(Lr, sigma_ref / sigma_Y, source=_iso("D.1"), verified=by.ANNEX_D)
flow_cut_off = Formula(
    Lr_max, (sigma_Y + R_m) / (2 * sigma_Y), source=_iso("D.2"), verified=by.WEAKER_METAL
)
tensile_cut_off = Formula(
    Lr_max, R_m / sigma_Y, source=AINSWORTH.formula("17"), verified=by.CUT_OFFS
)

no_collapse = Check(
    "plastic-collapse",
    "Criterion of plastic collapse",
    Lr < Lr_max,
    ISO_27306.at("D.2.4.1"),
    kind="criterion",
)
inside_curve = Check(
    "fracture",
    "Criterion of fracture",
    Kr < f_Lr,
    ISO_27306.at("D.2.4.5"),
    kind="criterion",
)

_hardening = Formula(N, 0.3 * (1 - sigma_Y / R_m), source=_iso("D.7"), verified=by.EACH_LEVEL)
_small_scale = (1 + ratio(1, 2) * Lr**2) ** -ratio(1, 2)
_below_yield = _small_scale * (0.3 + 0.7 * exp(-(mu * Lr**6)))
_above_yield = f_1 * Lr ** ((N - 1) / (2 * N))

option_1_continuous = (
    Formula(
        mu,
        minimum(0.001 * E / sigma_Y, 0.6),
        source=_iso("D.6"),
        note="The standard misprints μ as α here.",
        verified=by.OPTION_1,
    ),
    _hardening,
    Formula(
        f_1,
        substitute(_below_yield, {Lr.name: as_expr(1)}),
        source=_iso("D.3"),
        verified=by.OPTION_1,
    ),
    Formula(
        f_Lr,
        (
            when(Lr <= 1, _below_yield, _iso("D.3")),
            when(Lr < Lr_max, _above_yield, _iso("D.4")),
            otherwise(0, _iso("D.5")),
        ),
        title="Option 1 curve, continuous yielding",
        source=ISO_27306.at("Formulae (D.3) to (D.5)"),
        verified=by.OPTION_1,
    ),
)
option_1_discontinuous = (
    Formula(
        lam,
        1 + E * eps_L / sigma_Y,
        source=_iso("D.12"),
        verified=by.EACH_LEVEL,
    ),
    _hardening,
    Formula(f_1, (lam + 1 / (2 * lam)) ** -ratio(1, 2), source=_iso("D.9"), verified=by.EACH_LEVEL),
    Formula(
        f_Lr,
        (
            when(Lr < 1, _small_scale, _iso("D.8")),
            when(equal(Lr, 1), f_1, _iso("D.9")),
            when(Lr < Lr_max, _above_yield, _iso("D.10")),
            otherwise(0, _iso("D.11")),
        ),
        title="Option 1 curve, discontinuous yielding",
        source=ISO_27306.at("Formulae (D.8) to (D.11)"),
        verified=by.PLATE_OF_D_3_1,
    ),
)

option_2 = Formula(
    f_Lr,
    (
        when(equal(Lr, 0), 1, _iso("D.13"), _AT_ZERO),
        when(
            Lr < Lr_max,
            (E * eps_ref / (Lr * sigma_Y) + Lr**3 * sigma_Y / (2 * E * eps_ref)) ** -ratio(1, 2),
            _iso("D.13"),
        ),
        otherwise(0, _iso("D.14")),
    ),
    title="Option 2 curve",
    source=ISO_27306.at("Formulae (D.13) and (D.14)"),
    verified=by.POWER_LAW_CURVES,
)
ainsworth = Formula(
    f_Lr,
    (
        when(equal(Lr, 0), 1, note=_AT_ZERO),
        when(
            Lr < Lr_max,
            (E * eps_ref / sigma_ref + ratio(1, 2) * (Lr**2 / (1 + Lr**2))) ** -ratio(1, 2),
        ),
        otherwise(0),
    ),
    title="Ainsworth's curve",
    source=AINSWORTH.formula("17"),
    note="His S_r is on the yield strength, and so is L_r.",
    verified=by.POWER_LAW_CURVES,
)


def _strip_yield(load: Expr) -> Expr:
    return load * (8 / pi**2 * log(1 / cos(pi * load / 2))) ** -ratio(1, 2)


strip_yield = (
    Formula(
        S_r, sigma_ref / sigma_f, source=AINSWORTH.formula("11"), verified=by.STRIP_YIELD_CURVE
    ),
    Formula(
        f_Lr,
        (
            when(S_r < _NEARLY_UNLOADED, 1, note=_AT_ZERO),
            when(S_r < 1, _strip_yield(S_r)),
            otherwise(0),
        ),
        title="Strip-yield curve",
        source=AINSWORTH.formula("12"),
        verified=by.STRIP_YIELD_CURVE,
    ),
)

_reserve = R_m / sigma_Y - 1
# Below this height S′ is within 3e-9 of 1, so (13) is (13a) and cannot be resolved further.
_MILNE_LIMIT = 0.25

milne_hardening_limit = Formula(
    K_h,
    ((R_m / sigma_Y - Lr) / _reserve) ** 2,
    source=AINSWORTH.formula("13a"),
    verified=by.MILNE_LIMIT,
)
milne_load = Root(
    S_e,
    equal(S_e + (1 - _strip_yield(S_e) ** ratio(1, 2)) * _reserve, Lr),
    (as_expr(_NEARLY_UNLOADED / 2), as_expr(1)),
    source=AINSWORTH.formula("13"),
    note="The two lines of the equation, with the first put into the second.",
    verified=by.MILNE,
)
milne = Formula(
    f_Lr,
    (
        when(Lr < _NEARLY_UNLOADED, 1, note=_AT_ZERO),
        when(Lr >= Lr_max, 0),
        when(K_h <= _MILNE_LIMIT, K_h, AINSWORTH.formula("13a")),
        otherwise((1 - (Lr - S_e) / _reserve) ** 2, AINSWORTH.formula("13").remarked("rearranged")),
    ),
    title="Milne's curve",
    source=AINSWORTH.formula("13"),
    verified=by.MILNE,
)

strip_yield_caution = Check(
    "strip-yield-hardening",
    "Strip-yield curve past yield",
    Lr < 1,
    AINSWORTH.at("Section 4"),
    kind="advice",
    remedy="Past yield it can overestimate the capacity of a steel that hardens strongly.",
)

sigma_early = Symbol("sigma_early", "σ_0.3", MPA, "Stress at three tenths of the hardening")
eps_early = Symbol("eps_early", "ε_0.3", "", "Strain at that stress")
_ON_MILNE = AINSWORTH.at("Sections 4 and 5.3")
early_hardening = Formula(sigma_early, sigma_Y + 0.3 * (R_m - sigma_Y), source=_ON_MILNE)
hardens_early = Check(
    "milne-hardening",
    "A steel that hardens early enough for Milne's curve",
    E * eps_early / sigma_early <= 4,
    _ON_MILNE,
    only_if=Lr > 1,
    remedy="Past yield, the curve lies above this steel's own. Use `curve: ainsworth`.",
)
