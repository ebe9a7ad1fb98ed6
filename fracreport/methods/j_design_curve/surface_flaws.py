"""Read's J of a surface flaw: contained, ligament and gross-section yielding."""

from __future__ import annotations

from dataclasses import replace

from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Formula,
    Symbol,
    asin,
    cos,
    maximum,
    minimum,
    otherwise,
    pi,
    sin,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import READ
from ...worksheet.symbols import KN_PER_M, MM, MPA, E, J_mat, W, a, c, sigma_f, sigma_Y, t
from . import curve
from .curve import J, J_lin, e_flaw, j

sigma = Symbol("sigma_flaw", "σ", MPA, "Stress at the flaw")
sigma_LY = Symbol("sigma_LY", "σ_LY", MPA, "Stress at which the ligament starts to yield")
Y = Symbol("Y", "Y", "", "Yielding index of the ligament")
c_p = Symbol("c_p", "c_p", MM, "Half-length of the flaw with its plastic zone")
delta_LY = Symbol("delta_LY", "δ_LY", MM, "CTOD from ligament yielding")
a_eff = Symbol("a_eff", "ā", MM, "Effective size in gross-section yielding")
a_own = Symbol("a_own", "ā_0", MM, "Effective size of the flaw as found, from the user")
a_found = Symbol("a_found", "a_found", MM, "Depth for which the user's effective size holds")
j_GY = Symbol("j_GY", "j_GY", "", "Normalised J from gross-section yielding")
J_el = Symbol("J_el", "J_el", KN_PER_M, "J from contained yielding")
J_LY = Symbol("J_LY", "J_LY", KN_PER_M, "J from ligament yielding")
J_GY = Symbol("J_GY", "J_GY", KN_PER_M, "J from gross-section yielding")

_SECTION = READ.at("Section 3.5")

stress_at_flaw = Formula(
    sigma,
    minimum(e_flaw, 1) * sigma_Y,
    source=READ.formula("4"),
    note="Read ends the rise of stress at a measured value, marked in Figure 49. That figure was "
    "not available, so the yield strength is used.",
    verified=by.IRWIN,
)
onset = Formula(
    sigma_LY,
    sigma_Y * (1 - a / t),
    source=READ.formula("19"),
    note="Read writes h for the depth a.",
    verified=by.THREE_PARTS,
)
contained = Formula(
    J_el,
    (
        when(sigma <= sigma_LY, J_lin),
        otherwise(J_lin * (sigma_LY / sigma) ** 2, note="This part stops growing at σ_LY."),
    ),
    source=READ.formula("15"),
    note="Eq. (15) is garbled in the copy that was read. It is Newman and Raju's solution, and "
    "is taken from there, with the exponent 1.65 in Q. Read takes the deepest point of the "
    "front. Here the worse of that and the surface point is taken.",
)

yielding_index = Formula(
    Y,
    maximum((sigma / sigma_f - (1 - a / t)) / (a / t), 0),
    source=READ.formula("20"),
    verified=by.THREE_PARTS,
)
plastic_zone = Formula(
    c_p,
    W / pi * asin(sin(pi * c / W) / cos(pi * Y / 2)),
    source=READ.formula("17").remarked("rearranged"),
    note="The copy that was read garbles the divisor of Eq. (17). It is restored from Dugdale's "
    "solution for a strip of width W.",
    valid_for=(
        Check(
            "plastic-zone-inside",
            "Plastic zone of the flaw inside the width",
            sin(pi * c / W) < cos(pi * Y / 2),
            READ.formula("17"),
            remedy="The net section yields. Use method `fad`.",
            waivable=False,
        ),
    ),
    verified=by.THREE_PARTS,
)
ligament_ctod = Formula(
    delta_LY,
    (when(Y > 0, 2 * (2 * c_p) * (sigma - (1 - a / t) * sigma_f) / E), otherwise(0)),
    source=READ.formula("16"),
    note="Read's 2c + 2r is taken as 2 c_p. His r may mean the whole plastic zone or half of it, "
    "and the whole gives the greater J. The flow stress, whose bar is lost in the copy that was "
    "read, is restored from Eq. (20).",
    verified=by.THREE_PARTS,
)
ligament = Formula(J_LY, sigma_Y * delta_LY, source=_SECTION, verified=by.THREE_PARTS)

size_bound = Formula(
    a_eff,
    maximum(a, c),
    source=OWN_RULE,
    note="Read gives this size in Figure 48, which was not available. The greater of depth and "
    "half-length bounds it; `effective_crack_size` gives a closer value.",
    verified=by.THREE_PARTS,
)
found_depth = Formula(a_found, a, source=DEFINITION)
own_size = Formula(
    a_eff,
    (
        when(
            a <= a_found,
            minimum(a_own, maximum(a, c)),
            READ.at("Figure 48, as read by the user"),
            "This program cannot check the user's value.",
        ),
        otherwise(
            maximum(a, c), note="The user's value does not hold for a larger flaw: this bounds it."
        ),
    ),
    source=OWN_RULE,
    verified=by.OWN_EFFECTIVE_SIZE,
)
gross_rise = Formula(
    j_GY,
    (when(e_flaw <= 1, 0), otherwise(curve.RISE_PAST_YIELD)),
    source=READ.at("Eqs. (18) and (13b)"),
    note="Figure 53, Read's curve for this part, was not available. The slope is that of his "
    "curve for through cracks, measured on HY130 steel.",
    verified=by.THREE_PARTS,
)
gross = replace(
    curve.applied_j.renamed({J.name: J_GY, j.name: j_GY, a.name: a_eff}), verified=by.THREE_PARTS
)

total = Formula(
    J,
    maximum(J_el + J_LY, J_lin) + J_GY,
    source=_SECTION.remarked("with a floor"),
    note="Read adds the three parts. The floor is this program's: where the flow stress is well "
    "above yield, his first two can sum to less than the linear-elastic J.",
    verified=by.IRWIN,
)

J_ssy = Symbol("J_ssy", "J_ssy", J.unit, "Elastic J, corrected for the plastic zone")

small_scale = Formula(
    J_ssy,
    J_lin * (1 + (sigma / sigma_Y) ** 2 / 2),
    source=OWN_RULE,
    note="In a steel that hardens, Read's parts allow for no plasticity until near yield. This is "
    "the correction of ISO 27306 Formula (D.8).",
)
small_scale_within_toughness = Check(
    "small-scale-yielding",
    "Corrected elastic J within the toughness",
    J_ssy <= J_mat,
    OWN_RULE,
    "criterion",
)
plausible_size = Check(
    "effective-size",
    "Effective size against the flaw's own",
    a_own >= 0.4 * minimum(a, c),
    OWN_RULE,
    only_if=a <= a_found,
    remedy="A semicircular flaw already has the K of a through crack 0.4 times its size.",
)
