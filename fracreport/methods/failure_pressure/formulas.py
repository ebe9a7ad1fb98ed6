"""The failure pressure of an axial surface crack, by flow stress and by the modified Ln-Sec."""

from __future__ import annotations

from dataclasses import replace

from ...materials.stress_strain import STEEL_MODULUS
from ...materials.transition.charpy import Cv
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    acos,
    exp,
    maximum,
    minimum,
    otherwise,
    pi,
    sqrt,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import MODIFIED_LN_SEC, NG_18
from ...worksheet.symbols import KN_PER_M, MM, MPA, D_o, E, R_m, depth, length, pressure, sigma_Y, t
from ..required_margin import required_margin

_NG_18, _MODIFIED = NG_18.by_name(), MODIFIED_LN_SEC.by_name()
LEAST_ENERGY, STRONGEST, DEEPEST = 20, 555, 0.8

share = Symbol("x_pipe", "x", "", "Depth over the wall")
c_eq = Symbol("c_eq", "c_eq", MM, "Half-length of the rectangle of equal area")
z = Symbol("z_eq", "z", "", "Length of the flaw against the shell")
folias = Symbol("M_folias", "M_T", "", "Folias factor")
surface_factor = Symbol("M_surface", "M_p", "", "Bulging factor of the surface flaw")
flow = Symbol("sigma_flow", "σ_flow", MPA, "Flow stress of line pipe")
energy_per_area = Symbol("J_charpy", "J_c", KN_PER_M, "Charpy energy over the specimen's area")
X = Symbol("X_sec", "X", "", "Term of toughness")
Y = Symbol("Y_sec", "Y", "", "Term of toughness, corrected for depth")
failure_stress = Symbol("sigma_burst", "σ_F", MPA, "Hoop stress at failure")
failure_pressure = Symbol("p_burst", "p_F", MPA, "Failure pressure")
ratio = Symbol("FPR", "F_L", "", "Failure pressure over the pressure")
depth_limit = Symbol("depth_limit", "x_max", "", "Greatest depth over the wall")
ruptures = Symbol("ruptures", "n_R", "", "1 if it fails by rupture, and 0 if by a leak")

THROUGH = ("tw", "of a through crack as long")
through_pressure = failure_pressure.variant(*THROUGH)

relative_depth = Formula(share, depth / t, source=DEFINITION, verified=by.FAILURE_PRESSURES)
# By the shape that the flaw is taken to have.
HALF_LENGTH = {
    "elliptical": Formula(
        c_eq,
        pi * length / 8,
        source=OWN_RULE,
        note="The flaw is taken to be half an ellipse, as is the custom with these models.",
        verified=by.FAILURE_PRESSURES,
    ),
    "rectangular": Formula(c_eq, length / 2, source=_NG_18, verified=by.FAILURE_PRESSURES),
}
BULGING = (
    Formula(z, 2 * c_eq**2 / (D_o * t), source=_NG_18, verified=by.FAILURE_PRESSURES),
    Formula(
        folias,
        (when(z <= 25, sqrt(1 + 1.255 * z - 0.0135 * z**2)), otherwise(3.3 + 0.064 * z)),
        source=_NG_18,
        verified=by.FAILURE_PRESSURES,
    ),
)
of_the_surface_flaw = Formula(
    surface_factor, (1 - share / folias) / (1 - share), source=_NG_18, verified=by.FAILURE_PRESSURES
)

_ABOVE_YIELD = sigma_Y + 68.95
flow_stress = Formula(flow, _ABOVE_YIELD, source=_NG_18, verified=by.FAILURE_PRESSURES)
capped_flow_stress = Formula(
    flow,
    minimum(_ABOVE_YIELD, R_m),
    source=_NG_18,
    note="It is held to the tensile strength by a rule of this program.",
    verified=by.FAILURE_PRESSURES,
)

enough_energy = Check(
    "ln-sec-energy",
    "Range of Charpy energy of the modified Ln-Sec",
    Cv >= LEAST_ENERGY,
    _MODIFIED,
    remedy="Steel of less energy may not fail in a ductile way. Use method `fad`.",
    waivable=False,
)
from_the_energy = Formula(
    energy_per_area,
    1000 * Cv / 80,
    source=_NG_18,
    note="It calibrates this model. It is no J-integral, and never enters a diagram.",
    verified=by.FAILURE_PRESSURES,
)
toughness_term = Formula(
    X, pi * E * energy_per_area / (8 * c_eq * flow**2), source=_NG_18, verified=by.FAILURE_PRESSURES
)
corrected_for_depth = Formula(
    Y, X / (1 - share**0.8), source=_MODIFIED, verified=by.FAILURE_PRESSURES
)


def _while_a_ligament_is_left(stress: Expr, model: Formula) -> Formula:
    none_left = otherwise(0, OWN_RULE, "With its allowances the flaw is through the wall.")
    branches = (when(share < 1, stress), none_left)
    return Formula(failure_stress, branches, source=model.source, verified=by.FAILURE_PRESSURES)


by_flow_stress = _while_a_ligament_is_left(flow / surface_factor, flow_stress)
by_modified_ln_sec = _while_a_ligament_is_left(
    flow / surface_factor * acos(exp(-X)) / acos(exp(-Y)), corrected_for_depth
)
by_barlow = Formula(
    failure_pressure, 2 * t * failure_stress / D_o, source=_NG_18, verified=by.FAILURE_PRESSURES
)
over_the_pressure = Formula(
    ratio, failure_pressure / pressure, source=DEFINITION, verified=by.FAILURE_PRESSURES
)

_AS_THROUGH = "The same model, with the Folias factor in place of the surface flaw's."
through_by_flow_stress = Formula(
    failure_stress, flow / folias, source=OWN_RULE, note=_AS_THROUGH, verified=by.LEAK_OR_RUPTURE
)
through_by_ln_sec = Formula(
    failure_stress,
    flow / folias * 2 / pi * acos(exp(-X)),
    source=OWN_RULE,
    note=_AS_THROUGH,
    verified=by.LEAK_OR_RUPTURE,
)
leak_or_rupture = Formula(
    ruptures,
    (when(through_pressure < maximum(failure_pressure, pressure), 1), otherwise(0)),
    source=OWN_RULE,
    note="It ruptures unless the through crack stands both the failure pressure and the pressure.",
)

RANGE_OF_THE_MODELS = (
    Check(
        "pipe-grade",
        "Range of yield strength of the pipeline models",
        sigma_Y <= STRONGEST,
        _MODIFIED,
        remedy="They were fitted to grades up to X80. Use method `fad`.",
    ),
    Check(
        "pipe-wall",
        "Range of diameter over thickness of the pipeline models",
        D_o / t >= 12,
        OWN_RULE,
        remedy="They are for thin pipe. Use method `fad`.",
    ),
)
of_steel = Check(
    "pipe-steel",
    "A modulus of steel, for which the pipeline models hold",
    E >= STEEL_MODULUS,
    OWN_RULE,
    remedy="Use method `fad`.",
)
holds_the_pressure = Check(
    "failure-pressure", "Criterion of failure pressure", ratio >= 1, DEFINITION, kind="criterion"
)
with_the_margin = replace(
    holds_the_pressure,
    id="required-margin",
    title="Criterion of failure pressure, at the required margin",
    comparison=ratio >= required_margin,
)
shallow_enough = Check(
    "depth-limit",
    "Criterion of depth",
    depth <= depth_limit * t,
    OWN_RULE,
    kind="criterion",
    remedy="The models pass short flaws that are nearly through the wall, so no ratio excuses it.",
)
