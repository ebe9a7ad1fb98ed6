"""The Dugdale model of a centre crack in a plate."""

from __future__ import annotations

from dataclasses import replace

from ...components.plate import through_cracks
from ...trace import (
    GEOMETRY,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    asin,
    cos,
    equal,
    log,
    maximum,
    otherwise,
    pi,
    sin,
    tan,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import DAWES
from ...worksheet.symbols import MM, E, W, a, sigma_f, sigma_m, xi
from .formulas import delta, delta_gov, rho

delta_wide = Symbol("delta_wide", "δ_wide", MM, "Applied CTOD, were the plate infinitely wide")
delta_net = Symbol("delta_net", "δ_net", MM, "Applied CTOD, from the net-section stress")
delta_edge = Symbol("delta_edge", "δ_edge", MM, "Applied CTOD, corrected for the free edges")
xi_z = Symbol("xi_z", "ξ_z", "", "Fraction of the width that is cracked or has yielded")
F_z = through_cracks.F.variant("z", "at the end of the zone")

_eq = DAWES.formula
_SCALE = 8 * sigma_f * a / (pi * E)


def _log_secant(strength: Expr) -> Expr:
    return log(1 / cos(pi * sigma_m / (2 * strength)))


wide_plate_ctod = Formula(
    delta_wide,
    _SCALE * _log_secant(sigma_f),
    source=_eq("1"),
    note="The flow stress stands for his yield strength, here and below.",
    verified=by.CENTRE_CRACK_CTOD,
)
zone = Formula(
    rho,
    (
        when(equal(sigma_m, 0), 0, note="Without load, rounding would leave a trace of a zone."),
        otherwise(W / pi * asin(sin(pi * xi / 2) / cos(pi * sigma_m / (2 * sigma_f))) - a),
    ),
    source=_eq("6").remarked("inner term"),
    valid_for=(
        Check(
            "dugdale-net-section",
            "Net section below the flow stress",
            sigma_m < sigma_f * (1 - xi),
            _eq("6").remarked("limit corrected"),
            remedy="At this load the plastic zones reach the edges, and the plate collapses.",
            waivable=False,
        ),
    ),
    note="The term under his logarithm is (a + ρ)/a, and his W is half of this one. His limit is "
    "misprinted with πa/2W for a/W: the net section yields where the arcsine's argument is 1.",
    verified=by.ROW_OF_CRACKS,
)
finite_plate_ctod = Formula(
    delta,
    _SCALE * log(1 + rho / a),
    title="Applied CTOD, for the finite width",
    source=_eq("6"),
    note="His dimensionless Φ is turned into a CTOD by the definition in his Eq. (2).",
    verified=by.WIDE_PLATE,
)
net_section_ctod = Formula(
    delta_net,
    _SCALE * (1 - xi) ** 2 * _log_secant(sigma_f * (1 - xi)),
    source=_eq("8"),
    verified=by.WIDE_PLATE,
)
edge_correction = (
    Formula(xi_z, 2 * (a + rho) / W, source=GEOMETRY, verified=by.ELASTIC_PLATE),
    replace(
        through_cracks.centre_factor.renamed({xi.name: xi_z, through_cracks.F.name: F_z}),
        verified=by.ELASTIC_PLATE,
    ),
    Formula(
        delta_edge,
        delta * F_z**2 * (pi * xi_z / 2) / tan(pi * xi_z / 2),
        source=OWN_RULE,
        note="Schwalbe's Eq. (6) holds for an endless row of cracks, whose K is below that of "
        "a plate "
        "with free edges. It is scaled by the square of their ratio, so that at low load it gives "
        "the plate's own elastic CTOD.",
        verified=by.ELASTIC_PLATE,
    ),
)
governing_ctod = Formula(
    delta_gov,
    maximum(delta, delta_net, delta_edge),
    source=OWN_RULE,
    note="The greatest of the estimates for a finite width is judged.",
    verified=by.WIDE_PLATE,
)
long_crack = Check(
    "dugdale-long-crack",
    "Crack within the lengths for which Dawes compares his solutions",
    xi <= 0.5,
    DAWES.at("Figures 2 and 3"),
    kind="advice",
    remedy="Confirm the result by another method.",
)
