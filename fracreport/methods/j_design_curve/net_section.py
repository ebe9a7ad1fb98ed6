"""J from displacement, for a pin-loaded panel with one edge crack whose net section yields."""

from __future__ import annotations

from dataclasses import replace

from ...trace import (
    OWN_RULE,
    Check,
    Formula,
    Symbol,
    maximum,
    minimum,
    otherwise,
    ratio,
    sqrt,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import READ
from ...worksheet.symbols import KN_PER_M, MM, MPA, E, W, sigma_f, sigma_Y, xi
from .curve import GATE, J, J_lin, L_g, V, e_flaw, eps_V, share

sigma_L = Symbol("sigma_L", "σ_L", MPA, "Gross stress at the limit load")
sigma_V = Symbol("sigma_V", "σ_V", MPA, "Gross stress that the displacement sets up")
V_e = Symbol("V_e", "V_e", MM, "Displacement at which the net section yields")
M_V = Symbol("M_V", "M_V", "", "Normalised rise of J with displacement")
J_net = Symbol("J_net", "J_net", KN_PER_M, "J from displacement")
J_curve = Symbol("J_curve", "J_curve", KN_PER_M, "J from the design curve")

SHORT_CRACK = 0.1

_PAST_GATE = share > GATE
_diagonal = sqrt((1 - xi) ** 2 + xi**2)

limit_stress = Formula(
    sigma_L,
    sigma_f * (_diagonal - xi),
    source=READ.at("Appendix, Eq. (3)"),
    note="The limit load over the gross area, with pinned ends.",
    valid_for=(
        Check(
            "tested-crack",
            "Crack no deeper than in Read's panels",
            xi <= ratio(20, 90),
            READ.at("Appendix"),
            remedy="His longest crack was 20 mm in a width of 90 mm.",
        ),
    ),
    verified=by.RICE,
)
yield_displacement = Formula(
    V_e,
    sigma_L * (sigma_Y / sigma_f) * L_g / E,
    source=OWN_RULE,
    note="Yield starts at the yield strength, not the flow stress, and the crack's own compliance "
    "is left out. Both bring yield forward and raise J.",
)
stress = Formula(sigma_V, minimum(E * eps_V, sigma_L), source=OWN_RULE)
slope = Formula(
    M_V,
    (
        when(
            xi < SHORT_CRACK,
            15 * xi,
            READ.at("Appendix, Eq. (6)"),
            "A short crack. The constant 15 was fitted to tests on HY130 steel.",
        ),
        otherwise((1 - 2 * xi) / _diagonal + 1),
    ),
    source=READ.at("Appendix, Eq. (5)"),
    note="Read's two relations do not meet at a/W = 0.1. There this slope jumps from 1.5 to 1.88, "
    "and J by up to 26 %, so a crack just short of that size gets the lower J.",
    verified=by.RICE,
)
from_displacement = Formula(
    J_net,
    2 * J_lin + M_V * sigma_f * maximum(V - V_e, 0),
    source=READ.at("Appendix, Eqs. (4) and (7)"),
    note="Read gives no formula for the first term, J up to yield. Near yield he measured up to "
    "1.7 times the linear-elastic J on a 4 mm crack, so the factor 2 of his Eq. (13a) is kept.",
    verified=by.RICE,
)
by_regime = Formula(
    J,
    (
        when(share <= GATE, J_curve),
        otherwise(
            maximum(J_net, J_curve),
            note="The flaw is too large for the design curve, which can only count against it.",
        ),
    ),
    source=READ.at("Appendix"),
    verified=by.RICE,
)

displacement_alone = Check(
    "displacement-alone",
    "Displacement as the only load on a flaw past 1 % of the section",
    e_flaw <= E * eps_V / sigma_Y,
    OWN_RULE,
    only_if=_PAST_GATE,
    remedy="J from displacement has no place for another load, a stress concentration or "
    "residual stress. Use method `fad`.",
    waivable=False,
)
no_net_yield = Check(
    "net-section-yield",
    "Net section below yield",
    V <= V_e,
    READ.at("Section 3.4"),
    kind="criterion",
    only_if=_PAST_GATE,
    remedy="Read counts this as a failure in itself. If the displacement is imposed and cannot "
    "grow, `net_section_yielding: tolerated` judges the flaw on J alone.",
)
net_yield_tolerated = replace(
    no_net_yield,
    kind="advice",
    remedy="The spec tolerates this, though Read rules it out for high-performance components: "
    "all further displacement goes into the crack.",
)
long_gauge = Check(
    "gauge-length",
    "Gauge long enough to span the slip bands",
    L_g >= 2 * W,
    OWN_RULE,
    only_if=_PAST_GATE,
    remedy="The bands run at 45° from the tip, so a shorter gauge misses part of the displacement.",
)
