"""The reference stress on the whole section that a flaw leaves."""

from __future__ import annotations

from ...trace import (
    DEFINITION,
    GEOMETRY,
    STATICS,
    Expr,
    Formula,
    Root,
    Symbol,
    acos,
    equal,
    maximum,
    minimum,
    pi,
    sqrt,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import ISO_27306
from ...worksheet.symbols import MM, A_net, W, a, p, sigma_b, sigma_m, sigma_ref, t

A_c = Symbol("A_c", "A_c", "mm²", "Area of the flaw")
z_c = Symbol("z_c", "z_c", MM, "Depth of the flaw's centroid")
z_F = Symbol("z_F", "z_F", MM, "Depth of the line of force")
z_n = Symbol("z_n", "z_n", MM, "Depth of the plastic neutral axis")
u = Symbol("u_n", "u", "", "Place of the neutral axis on the flaw's ellipse")
A_b = Symbol("A_b", "A_b", "mm²", "Area of the flaw beyond the neutral axis")
S_b = Symbol("S_b", "S_b", "mm³", "Moment of that area about the neutral axis")
A_t = Symbol("A_t", "A_t", "mm²", "Area in tension")
Z_p = Symbol("Z_p", "Z_p", "mm³", "Plastic modulus about the neutral axis")
M_n = Symbol("M_n", "M_n", "N·mm", "Moment of the loads about the neutral axis")

mean_stress = Formula(
    sigma_ref,
    sigma_m * W * t / A_net,
    title="Reference stress: the mean on the net section",
    source=ISO_27306.formula("D.1"),
    verified=by.ANNEX_D,
)

flaw_area = Formula(A_c, W * t - A_net, source=GEOMETRY, verified=by.STRIPS)
no_bending = Formula(sigma_b, as_expr(0), source=DEFINITION, note="None is given.")
# By whether the ends are pinned.
LINE_OF_FORCE = {
    True: Formula(
        z_F,
        t / 2,
        source=STATICS,
        note="With pinned ends, the middle of the plate.",
        verified=by.STRIPS,
    ),
    False: Formula(
        z_F,
        (W * t**2 / 2 - A_c * z_c) / A_net,
        source=STATICS,
        note="With restrained ends, the centroid of the net section.",
        verified=by.STRIPS,
    ),
}


def _stress_block(centroid: Expr, from_centre: Expr, whole: Expr) -> tuple[Formula | Root, ...]:
    """The flaw is part of an ellipse, or of several, whose `whole` area is given."""
    at_axis = (
        Formula(u, maximum(minimum(from_centre / a, 1), -1), source=GEOMETRY),
        Formula(
            A_b, whole / pi * (acos(u) - u * sqrt(1 - u**2)), source=GEOMETRY, verified=by.STRIPS
        ),
        Formula(
            S_b,
            2 * whole * a / (3 * pi) * (1 - u**2) ** 1.5 - A_b * from_centre,
            source=GEOMETRY,
            verified=by.STRIPS,
        ),
        Formula(
            Z_p,
            W * (z_n**2 + (t - z_n) ** 2) / 2 - A_c * (z_n - z_c) - 2 * S_b,
            source=STATICS,
            verified=by.STRIPS,
        ),
        Formula(
            M_n,
            W * t * (sigma_m * (z_n - z_F) + abs(sigma_b) * t / 6),
            source=STATICS,
            verified=by.STRIPS,
        ),
    )
    axis = Root(
        z_n,
        equal(2 * A_t * M_n, A_net * M_n + sigma_m * W * t * Z_p),
        # It lies between the middle and the back face, and may lie on either.
        (0.49 * t, 1.01 * t),
        smooth=True,
        where=(*at_axis, Formula(A_t, W * z_n - A_c + A_b, source=GEOMETRY)),
        source=STATICS,
        note="The section yields in tension on the flaw's side of this axis and in compression "
        "beyond it, and carries the force and the moment.",
        verified=by.STRIPS,
    )
    stress = Formula(
        sigma_ref,
        M_n / Z_p,
        title="Reference stress: the plastic stress block on the net section",
        source=STATICS,
        verified=by.STRIPS,
    )
    return Formula(z_c, centroid, source=GEOMETRY, verified=by.STRIPS), axis, *at_axis, stress


# The centroid, and then what follows the line of force.
OPEN_FLAW = _stress_block(4 * a / (3 * pi), z_n, 2 * A_c)
EMBEDDED_FLAW = _stress_block(p + a, z_n - z_c, A_c)
