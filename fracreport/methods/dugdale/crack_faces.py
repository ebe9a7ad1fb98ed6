"""The compact specimen: loads on the crack faces, and how far the faces move.

Distances along the crack are in widths, as the paper's B is. Displacements are those of one face,
in plane stress.
"""

from __future__ import annotations

from dataclasses import replace

from ...components.specimen.compact_specimen import F, alpha, pin_load_factor
from ...trace import (
    GEOMETRY,
    Check,
    Expr,
    Formula,
    Integral,
    Symbol,
    between,
    log,
    maximum,
    pi,
    ratio,
    sqrt,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import MALL_NEWMAN
from ...worksheet.symbols import MM, MPA, MPA_ROOT_M, E, P, W, t

Q = Symbol("Q", "Q", "N", "Force on each crack face")
sigma = Symbol("sigma", "σ", MPA, "Pressure on the crack faces")
B_Q = Symbol("B_Q", "B", "", "Distance of the force behind the tip, in widths")
B_far = Symbol("B_far", "B_1", "", "Distance of the far end of the pressure, in widths")
B_near = Symbol("B_near", "B_2", "", "Distance of the near end of the pressure, in widths")
A_1 = Symbol("A_1", "A_1", "", "First coefficient for a load on the faces")
A_2 = Symbol("A_2", "A_2", "", "Second coefficient for a load on the faces")
Delta = Symbol("Delta", "Δ", "", "Relative position of a force on the faces")
G = Symbol("G", "G", "", "Geometry factor for a force on the faces")
H = Symbol("H", "H", "", "Geometry factor for pressure on the faces")
K_Q = Symbol("K_Q", "K_Q", MPA_ROOT_M, "Stress intensity factor of the forces on the faces")
K_sigma = Symbol("K_sigma", "K_σ", MPA_ROOT_M, "Stress intensity factor of the pressure")

_eq = MALL_NEWMAN.formula
_IN_METRES = "The factor 1000 turns mm into m."


def _on_the_crack(distance: Expr) -> Check:
    return Check(
        "face-load-position",
        "Load between the tip and the load line",
        between(0, distance, alpha),
        _eq("12"),
        waivable=False,
    )


_face_range = Check(
    "face-load-range", "Range of K for a load on the faces", between(0.2, alpha, 0.8), _eq("26")
)

coefficients = (
    Formula(A_1, 3.57 + 12.5 * (1 - alpha) ** 8, source=_eq("8"), verified=by.STRIP_YIELD),
    Formula(
        A_2,
        5.1 - 15.32 * alpha + 16.58 * alpha**2 - 5.97 * alpha**3,
        source=_eq("9"),
        verified=by.STRIP_YIELD,
    ),
)
force_position = Formula(Delta, B_Q / (1 - alpha + B_Q), source=_eq("7"), verified=by.STRIP_YIELD)
force_factor = Formula(
    G,
    (1 + A_1 * Delta + A_2 * Delta**2) / (1 - Delta) ** ratio(3, 2),
    source=_eq("7"),
    verified=by.STRIP_YIELD,
)
force_k = Formula(
    K_Q,
    2 * Q * G / (t * sqrt(2 * pi * B_Q * 1000 * W)),
    source=_eq("6"),
    valid_for=(_face_range, _on_the_crack(B_Q)),
    note=f"The paper's Q is a force per unit thickness, here Q/t. {_IN_METRES}",
    verified=by.FACE_FORCES,
)


def _from_the_tip(end: Expr) -> Expr:
    """Eq. (12) between the tip and `end`, in the form that the paper gives it under (19)."""
    rest = 1 - alpha
    algebraic = 2 * end * (1 + A_1 + A_2) + rest * (5 + A_1 - 3 * A_2)
    logarithms = log(sqrt(end) + sqrt(end + 1 - alpha)) - log(sqrt(rest))
    bracket = algebraic * sqrt(end**2 + rest * end) + rest**2 * (3 - A_1 + 3 * A_2) * logarithms
    return bracket / rest ** ratio(3, 2)


tip_pressure_factor = Formula(
    H,
    _from_the_tip(B_far),
    title="Geometry factor for pressure that reaches the tip",
    source=_eq("12"),
    verified=by.STRIP_YIELD,
)
_H_far, _H_near = (H.variant(end, f"from the tip to the {end} end") for end in ("far", "near"))
pressure_factor = (
    replace(tip_pressure_factor.renamed({H.name: _H_far}), verified=by.FACE_PRESSURE_K),
    replace(
        tip_pressure_factor.renamed({H.name: _H_near, B_far.name: B_near}),
        verified=by.FACE_PRESSURE_K,
    ),
    Formula(
        H,
        _H_far - _H_near,
        source=_eq("12"),
        valid_for=(_on_the_crack(B_near),),
        verified=by.FACE_PRESSURE_K,
    ),
)
pressure_k = Formula(
    K_sigma,
    sigma * sqrt(W / (8 * pi * 1000)) * H,
    source=_eq("11"),
    valid_for=(_face_range, _on_the_crack(B_far)),
    note=_IN_METRES,
    verified=by.STRIP_YIELD,
)

# Eq. (2) lets the crack grow from the place of interest to its full length.
s = Symbol("s", "s", "", "Distance that the crack has grown past the place of interest, in widths")
place = Symbol("place", "c/W", "", "Place on the crack, in widths from the load line")
reach = Symbol("reach", "s_1", "", "Distance from the place to the tip, in widths")
lead = Symbol("lead", "s_0", "", "Distance from the place on to the start of the load, in widths")
I_P = Symbol("I_P", "I_P", "", "Displacement integral for the pin load")
I_Q = Symbol("I_Q", "I_Q", "", "Displacement integral for forces on the faces")
I_sigma = Symbol("I_sigma", "I_σ", "", "Displacement integral for the pressure")
V_P = Symbol("V_P", "V_P", MM, "Displacement of one face by the pin load")
V_Q = Symbol("V_Q", "V_Q", MM, "Displacement of one face by the forces on the faces")
V_sigma = Symbol("V_sigma", "V_σ", MM, "Displacement of one face by the pressure")

_alpha_s = Symbol("alpha_s", "α_s", "", "Length of the growing crack, in widths")
_behind = Symbol("B_s", "B_s", "", "Distance from the start of the load to the tip, in widths")
_GROWING = {
    alpha.name: _alpha_s,
    B_Q.name: s,
    B_far.name: _behind,
    **{
        one.name: replace(one.variant("s", ""), meaning=one.meaning)
        for one in (F, A_1, A_2, Delta, G, H)
    },
}
_F_s, _G_s, _H_s = (_GROWING[one.name] for one in (F, G, H))
_Delta_0, _G_0 = (one.variant("0", "for the real forces") for one in (Delta, G))
_SHIFTED = "The variable is s = α − c/w, in the paper's symbols."


def _growing(*formulas: Formula) -> tuple[Formula, ...]:
    """The virtual forces' own factor, and others, for the crack as it grows."""
    virtual = (*coefficients, force_position, force_factor)
    return (
        Formula(_alpha_s, place + s, source=GEOMETRY),
        *(formula.renamed(_GROWING) for formula in (*virtual, *formulas)),
    )


_place_range = Check("face-place", "Range of places on the crack", place >= 0.2, _eq("13"))
_loaded = Formula(_behind, s - lead, source=GEOMETRY, verified=by.FACE_DISPLACEMENTS)
_real_force = _GROWING | {B_Q.name: _behind, Delta.name: _Delta_0, G.name: _G_0}
_ONCE_LOADED = "The load has no K until the growing crack reaches it, so the integral starts there."

pin_integral = Integral(
    I_P,
    _F_s * _G_s / sqrt(2 * pi * s),
    s,
    (as_expr(0), reach),
    where=_growing(pin_load_factor),
    source=_eq("13"),
    valid_for=(_place_range,),
    note=_SHIFTED,
    verified=by.FACE_DISPLACEMENTS,
)
force_integral = Integral(
    I_Q,
    _G_0 * _G_s / sqrt(s * _behind),
    s,
    (maximum(0, lead), reach),
    where=(
        *_growing(_loaded),
        *(formula.renamed(_real_force) for formula in (force_position, force_factor)),
    ),
    source=_eq("15"),
    valid_for=(_place_range,),
    note=f"{_SHIFTED} {_ONCE_LOADED}",
    verified=by.FACE_DISPLACEMENTS,
)
pressure_integral = Integral(
    I_sigma,
    _H_s * _G_s / sqrt(s),
    s,
    (maximum(0, lead), reach),
    where=_growing(_loaded, tip_pressure_factor),
    source=_eq("16"),
    valid_for=(_place_range,),
    note=f"For pressure that reaches the tip. {_SHIFTED} {_ONCE_LOADED}",
    verified=by.FACE_DISPLACEMENTS,
)
# At the place where the pressure starts, the loaded length is the variable itself.
pressure_integral_at_start = replace(
    pressure_integral,
    limits=pin_integral.limits,
    where=_growing(tip_pressure_factor.renamed({B_far.name: s})),
    note=_SHIFTED,
)

pin_displacement = Formula(
    V_P, 2 * P / (t * E) * I_P, source=_eq("13"), verified=by.FACE_DISPLACEMENTS
)
force_displacement = Formula(
    V_Q, 2 * Q / (pi * t * E) * I_Q, source=_eq("15"), verified=by.FACE_DISPLACEMENTS
)
pressure_displacement = Formula(
    V_sigma, sigma * W / (2 * pi * E) * I_sigma, source=_eq("16"), verified=by.FACE_DISPLACEMENTS
)

C_1 = Symbol("C_1", "C_1", "", "First coefficient of the opening by the pin load")
C_2 = Symbol("C_2", "C_2", "", "Second coefficient of the opening by the pin load")
share = Symbol("share", "ξ/a", "", "Distance behind the tip, in crack lengths")
F_V = Symbol("F_V", "F_V", "", "Shape factor of the opening by the pin load")


opening_shape = (
    Formula(
        C_1,
        -1.25 + 9.76 * alpha - 20.15 * alpha**2 + 16.62 * alpha**3,
        source=_eq("14"),
    ),
    Formula(
        C_2,
        0.64 - 4.34 * alpha + 10.24 * alpha**2 - 8.46 * alpha**3,
        source=_eq("14"),
    ),
    Formula(F_V, 1 + C_1 * share + C_2 * share**2, source=_eq("14"), verified=by.FITTED_OPENING),
)
fitted_pin_displacement = Formula(
    V_P,
    4 * P / (t * E) * sqrt(reach / (2 * pi)) * F_V * F,
    title="Displacement of one face by the pin load, fitted",
    source=_eq("14"),
    valid_for=(
        Check("opening-fit", "Range of the fitted opening", between(0.3, alpha, 0.8), _eq("14")),
        Check("face-place", "Range of places on the crack", share <= 1 - 0.2 / alpha, _eq("14")),
    ),
    verified=by.FITTED_OPENING,
)
