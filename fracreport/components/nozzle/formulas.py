"""K and collapse of a quarter-circular crack at a nozzle's corner."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...spec.declarations import Key, a_length
from ...trace import GEOMETRY, OWN_RULE, Check, Expr, Formula, Symbol, maximum, minimum, pi, sqrt
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import KOBAYASHI, NEDO_21480
from ...worksheet.symbols import MM, MPA, K, R, R_i, a, depth, pressure, sigma_m, sigma_ref, t
from ..cylinder.reference_stress import sigma_hoop, wall_bending
from ..front import Point
from ..local_loads import peak_scf
from ..weighed.lookups import G_0, g_1
from ..weighed.opening import sigma_eq

d_n = Symbol("nozzle_diameter", "d_n", MM, "Outer diameter of the nozzle")
t_n = Symbol("nozzle_thickness", "t_n", MM, "Thickness of the nozzle")
NOZZLE_DIAMETER = Key(
    "component.nozzle_diameter", a_length("The outer diameter of a nozzle, at the shell."), d_n
)
NOZZLE_THICKNESS = Key(
    "component.nozzle_thickness", a_length("The wall of a nozzle, at the shell.", 2000), t_n
)

r_n = Symbol("r_nozzle", "r_n", MM, "Inner radius of the nozzle")
l_s = Symbol("l_shell", "l_s", MM, "Length of shell that carries the opening")
l_n = Symbol("l_nozzle", "l_n", MM, "Length of nozzle that carries the opening")
A_m = Symbol("A_metal", "A_m", "mm²", "Area of metal within those lengths")
A_p = Symbol("A_pressure", "A_p", "mm²", "Area on which the pressure acts, within those lengths")
A_c = Symbol("A_crack", "A_c", "mm²", "Area of the crack")
k_L = Symbol("k_local", "k_L", "", "Local membrane stress over that in the plain shell")
sigma_local = Symbol("sigma_local", "σ_L", MPA, "Local membrane stress at the opening")

MIDDLE, SURFACES = Point("M", "at the middle of the front"), Point("S", "at the surfaces")
RISING = Point("R", "where the stress rises with depth")
_ONE_FOUND = "One public implementation was found for this."

SIZES = (
    Formula(
        a.described("Radius of the crack"),
        depth,
        source=GEOMETRY,
        valid_for=(
            Check(
                "nozzle-crack-depth",
                "Range of the crack's depth",
                a <= minimum(t, t_n) / 2,
                OWN_RULE,
                remedy="The solution is for a crack that the far surfaces do not affect.",
                waivable=False,
            ),
        ),
        verified=by.NOZZLE,
    ),
    Formula(
        r_n,
        d_n / 2 - t_n,
        source=GEOMETRY,
        valid_for=(
            Check(
                "nozzle-size",
                "Range of the nozzle's bore over the shell's",
                r_n / R_i <= 0.5,
                OWN_RULE,
                remedy="A larger opening bends the shell, which the rule for collapse leaves out.",
            ),
        ),
        verified=by.NOZZLE_COLLAPSE,
    ),
)


_by_areas = partial(Formula, source=OWN_RULE, verified=by.NOZZLE_COLLAPSE)
AREAS = (
    _by_areas(l_s, sqrt(R * t)),
    _by_areas(l_n, sqrt((r_n + t_n / 2) * t_n)),
    _by_areas(A_m, t * (l_s + t_n) + t_n * l_n),
)
LOCAL_MEMBRANE = (
    _by_areas(A_p, R_i * (l_s + d_n / 2) + r_n * (l_n + t)),
    _by_areas(
        k_L,
        maximum((A_p / A_m + 0.5) * t / R, 1),
        note="In the section along the shell, the metal round the opening balances the pressure "
        "on the area beside it. The stress is never less than the plain shell's.",
    ),
)
local_stress = _by_areas(sigma_local, k_L * (sigma_hoop + sigma_m))
COLLAPSE = (
    Formula(A_c, pi * a**2 / 4, source=GEOMETRY, verified=by.NOZZLE_COLLAPSE),
    _by_areas(sigma_ref, (sigma_m * A_m + pressure * A_c) / (A_m - A_c) + wall_bending(None)),
)

at_the_middle = Formula(
    G_0, as_expr(0.706), source=NEDO_21480.by_name(), note=_ONE_FOUND, verified=by.NOZZLE_PROFILE
)
slope_at_the_middle = Formula(
    g_1, 0.527 * 2 / pi / G_0, source=NEDO_21480.by_name(), verified=by.NOZZLE_PROFILE
)
at_the_surfaces = Formula(
    G_0, as_expr(0.9), source=KOBAYASHI.by_name(), note=_ONE_FOUND, verified=by.NOZZLE
)
slope_at_the_surfaces = Formula(
    g_1,
    as_expr(0.15),
    source=OWN_RULE,
    note="It is that at the ends of a semicircular flaw, by this program's finite elements.",
)
slope_where_it_rises = Formula(
    g_1,
    as_expr(0.71),
    source=OWN_RULE,
    note="It is that at the bottom of a semicircular flaw. The ends of a quarter circle lie about "
    "so far along the line that bisects the corner.",
)


def worst_k(points: Sequence[Point], *, are_ranges: bool = False) -> Formula:
    each = [point.of(G_0) * point.of(sigma_eq) for point in points]
    greatest = maximum(*map(abs, each)) if are_ranges else maximum(*each, 0)
    return Formula(
        K,
        greatest * sqrt(pi * a / 1000),
        source=OWN_RULE,
        note="The worst place is taken for the whole front. The factor 1000 turns mm into m.",
        verified=by.NOZZLE,
    )


def is_concentrated(factor: Expr) -> Check:
    return Check(
        "nozzle-concentration",
        "A concentration of at least 2 at the corner",
        factor >= 2,
        OWN_RULE,
        kind="advice",
        remedy="The factor is on the plain shell's hoop stress. Even a small hole in a cylinder "
        "raises that 2.5 times.",
    )


FOR_THE_CATALOGUE = (
    is_concentrated(peak_scf),
    *(worst_k((MIDDLE, SURFACES, RISING), are_ranges=one) for one in (False, True)),
)
