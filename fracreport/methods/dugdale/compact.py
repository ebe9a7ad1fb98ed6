"""The Dugdale model of the compact specimen, by the fitted equations and by direct solution."""

from __future__ import annotations

from dataclasses import replace

from ...components.specimen.compact_specimen import F, alpha, pin_load_factor, pin_load_k
from ...trace import (
    GEOMETRY,
    OWN_RULE,
    Check,
    Formula,
    Root,
    Symbol,
    between,
    equal,
    maximum,
    pi,
    sqrt,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import MALL_NEWMAN
from ...worksheet.symbols import MM, MPA_ROOT_M, E, K, P, W, a, length, sigma_f, t
from . import crack_faces as faces
from .crack_faces import A_1, A_2, V_P, H, K_sigma, V_sigma
from .formulas import delta, delta_gov, rho

load = Symbol("p_bar", "p", "", "Pin load over flow stress, width and thickness")
f_1 = Symbol("f_1", "f_1", "", "First coefficient of the plastic zone")
f_2 = Symbol("f_2", "f_2", "", "Second coefficient of the plastic zone")
F_0 = Symbol("F_0", "F_0", "", "Correction to the plastic zone of small-scale yielding")
beta = Symbol("beta_rho", "β", "", "Plastic zone, in widths")
lam = Symbol("lambda_rho", "λ", "", "Crack and plastic zone together, in widths")
gamma = Symbol("gamma_rho", "γ", "", "Plastic zone's share of that length")
F_1 = Symbol("F_1", "F_1", "", "Geometry factor for the pin load, at the end of the zone")
F_2 = replace(faces.F_V, name="F_2", display="F_2")
B_1 = replace(faces.C_1, name="B_1", display="B_1")
B_2 = replace(faces.C_2, name="B_2", display="B_2")
H_1 = Symbol("H_1", "H_1", "", "Geometry factor for the flow stress on the zone")
h_1 = Symbol("h_1", "h_1", "", "First coefficient of the closing by the flow stress")
h_2 = Symbol("h_2", "h_2", "", "Second coefficient of the closing by the flow stress")
H_2 = Symbol("H_2", "H_2", "", "Shape factor of the closing by the flow stress")
rho_d = Symbol("rho_d", "ρ_d", MM, "Length of the plastic zone, by direct solution")
beta_d = beta.variant("d", "by direct solution")
delta_d = Symbol("delta_d", "δ_d", MM, "Applied CTOD, by direct solution")

_eq = MALL_NEWMAN.formula
_SECTION = MALL_NEWMAN.at("Dugdale model for compact specimen")

crack = Formula(
    a.described("Crack length from the load line"), length, source=GEOMETRY, verified=by.STRIP_YIELD
)


def _back_face(zone: Symbol, which: str) -> Check:
    return Check(
        "dugdale-back-face",
        f"Little yielding at the back face, {which}",
        zone / (W - a) <= 0.53 - 0.65 * alpha + 0.32 * alpha**2,
        _eq("18"),
        remedy="Beyond this, yielding in compression changes the CTOD by more than 2 %.",
    )


fitted_zone = (
    Formula(load, P / (t * W * sigma_f), source=_eq("17"), verified=by.STRIP_YIELD),
    Formula(
        f_1, -2.687 * (1 - alpha) + 0.167 / alpha**2, source=_eq("17"), verified=by.DUGDALE_VALUES
    ),
    Formula(f_2, -2.48 - 0.039 / (1 - alpha) ** 6, source=_eq("17"), verified=by.DUGDALE_VALUES),
    Formula(F_0, 1 + f_1 * load + f_2 * load**2, source=_eq("17"), verified=by.STRIP_YIELD),
    Formula(
        rho,
        pi * W / 8 * (load * F) ** 2 * F_0,
        title="Length of the plastic zone, fitted",
        source=_eq("17").remarked("rearranged"),
        valid_for=(
            Check(
                "dugdale-zone",
                "Range of the plastic zone in the fitted equations",
                between(0, rho / (W - a), 0.5),
                MALL_NEWMAN.at("Eqs. (17) and (19)"),
            ),
            _back_face(rho, "fitted zone"),
        ),
        verified=by.STRIP_YIELD,
    ),
)

# The terms of (19) are those of (5), (12) and (14), for a crack that ends where the zone does.
_AT_ZONE_END = {
    alpha.name: lam,
    F.name: F_1,
    H.name: H_1,
    faces.B_far.name: beta,
    faces.share.name: gamma,
    faces.C_1.name: B_1,
    faces.C_2.name: B_2,
    faces.F_V.name: F_2,
}
_zone_ratio = Formula(beta, rho / W, source=_eq("19"), verified=by.STRIP_YIELD)
_zone_end = Formula(
    lam,
    (a + rho) / W,
    source=_eq("19"),
    valid_for=(
        Check(
            "dugdale-length",
            "Range of crack plus zone in the fitted equations",
            between(0.3, lam, 0.8),
            MALL_NEWMAN.at("Eqs. (17) and (19)"),
        ),
    ),
    verified=by.STRIP_YIELD,
)

fitted_ctod = (
    _zone_ratio,
    _zone_end,
    Formula(
        gamma,
        rho / (a + rho),
        source=_eq("19"),
        valid_for=(
            Check(
                "dugdale-tip", "Range of the crack tip's place", gamma <= 1 - 0.2 / lam, _eq("19")
            ),
        ),
        verified=by.DUGDALE_VALUES,
    ),
    *(
        replace(formula.renamed(_AT_ZONE_END), source=_eq("19"), verified=by.DUGDALE_VALUES)
        for formula in (pin_load_factor, *faces.opening_shape, *faces.coefficients)
    ),
    replace(
        faces.tip_pressure_factor.renamed(_AT_ZONE_END),
        title="",
        source=_eq("19"),
        note="The two logarithms are garbled as 2β(…) in the scanned paper. They are taken from "
        "Eq. (12), of which this is a special case.",
        verified=by.STRIP_YIELD,
    ),
    Formula(
        h_1, 0.666 + 0.796 * lam**2 + 12.36 * lam**4, source=_eq("19"), verified=by.DUGDALE_VALUES
    ),
    Formula(
        h_2, 0.084 + 2.62 * lam**2 - 14.08 * lam**4, source=_eq("19"), verified=by.DUGDALE_VALUES
    ),
    Formula(H_2, 1 + h_1 * gamma + h_2 * gamma**2, source=_eq("19"), verified=by.STRIP_YIELD),
    Formula(
        delta,
        8 * P / (t * E) * sqrt(beta / (2 * pi)) * F_1 * F_2
        - W * sigma_f / (pi * E) * sqrt(beta) * H_1 * H_2,
        title="Applied CTOD, fitted",
        source=_eq("19").remarked("rearranged"),
        verified=by.STRIP_YIELD,
    ),
)

K_P = Symbol("K_P", "K_P", MPA_ROOT_M, "Stress intensity factor of the pin load")
_trial = {
    one.name: replace(one.variant("z", ""), meaning=one.meaning)
    for one in (beta, lam, F, A_1, A_2, H)
}
TRIAL_ZONE = _trial | {
    rho.name: rho_d,
    alpha.name: _trial[lam.name],
    faces.B_far.name: _trial[beta.name],
    faces.sigma.name: sigma_f,
    K.name: K_P,
}
AT_CRACK_TIP = {faces.place.name: alpha, faces.reach.name: beta_d, faces.sigma.name: sigma_f}

direct_zone = Root(
    rho_d,
    equal(K_P, K_sigma),
    # Both sides are infinite at the back face, so the bracket stops short of it.
    (as_expr(0), 0.9 * (W - a)),
    where=tuple(
        formula.renamed(TRIAL_ZONE)
        for formula in (
            replace(_zone_ratio, source=GEOMETRY),
            replace(_zone_end, source=GEOMETRY),
            pin_load_factor,
            *faces.coefficients,
            faces.tip_pressure_factor,
            pin_load_k,
            faces.pressure_k,
        )
    ),
    source=_SECTION,
    # At high load (17) turns over and comes back inside its range: these checks do not.
    valid_for=(
        Check(
            "dugdale-length",
            "Range of crack plus zone in the direct solution",
            between(0.2, (a + rho_d) / W, 0.8),
            _eq("26"),
        ),
        _back_face(rho_d, "direct solution"),
    ),
    note="Dugdale's condition: at the end of the zone, the flow stress cancels the pin load's K.",
    verified=by.STRIP_YIELD,
)
direct_ctod = (
    replace(
        _zone_ratio.renamed({rho.name: rho_d, beta.name: beta_d}),
        source=GEOMETRY,
        verified=by.STRIP_YIELD,
    ),
    # The place is the crack tip, whose range is that of α and is checked with it.
    *(
        replace(rule.renamed(AT_CRACK_TIP), valid_for=(), verified=by.STRIP_YIELD)
        for rule in (
            faces.pin_integral,
            faces.pin_displacement,
            faces.pressure_integral_at_start,
            faces.pressure_displacement,
        )
    ),
    Formula(delta_d, 2 * (V_P - V_sigma), source=_SECTION, verified=by.STRIP_YIELD),
)
governing_ctod = Formula(
    delta_gov,
    maximum(delta, delta_d),
    source=OWN_RULE,
    note="Eq. (19) can fall a few per cent below the integrals that it stands for, so the greater "
    "of the two is judged.",
)
# Below a/W = 0.3, (17) strays from the direct solution inside the range that the paper gives it.
fit_agrees = Check(
    "dugdale-fit",
    "Agreement of the fitted plastic zone with the direct solution",
    abs(rho / rho_d - 1) <= 0.02,
    OWN_RULE,
    kind="advice",
    only_if=rho_d > 0,
    remedy="Quote the zone of the direct solution. The verdict takes the greater CTOD.",
)

# The opening anywhere on the crack or the zone, for a given `faces.place`.
opening = Symbol("opening", "2V", MM, "Opening of the crack")
opening_profile = (
    Formula(
        faces.reach, alpha + beta_d - faces.place, source=GEOMETRY, verified=by.OPENING_PROFILE
    ),
    Formula(faces.lead, alpha - faces.place, source=GEOMETRY, verified=by.OPENING_PROFILE),
    faces.pin_integral,
    faces.pin_displacement,
    faces.pressure_integral,
    replace(
        faces.pressure_displacement.renamed({faces.sigma.name: sigma_f}),
        verified=by.OPENING_PROFILE,
    ),
    replace(direct_ctod[-1].renamed({delta_d.name: opening}), verified=by.OPENING_PROFILE),
)
elastic_profile = (
    Formula(faces.reach, alpha - faces.place, source=GEOMETRY, verified=by.OPENING_PROFILE),
    Formula(faces.share, faces.reach / alpha, source=GEOMETRY),
    *faces.opening_shape,
    faces.fitted_pin_displacement,
    Formula(opening, 2 * V_P, source=GEOMETRY, verified=by.OPENING_PROFILE),
)
