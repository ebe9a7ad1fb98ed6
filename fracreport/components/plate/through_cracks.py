"""Stress intensity factors of through cracks in plates."""

from __future__ import annotations

from dataclasses import replace

from ...trace import Formula, Symbol, cos, maximum, pi, sin, sqrt, tan
from ...worksheet import verifications as by
from ...worksheet.publications import ISO_27306, TADA
from ...worksheet.symbols import K, a, sigma_b, sigma_m, xi

F = Symbol("F", "F", "", "Geometry factor for tension")
F_b = Symbol("F_b", "F_b", "", "Geometry factor for in-plane bending")
theta = Symbol("theta", "θ", "", "Angle that stands for the cracked fraction")
G = Symbol("G", "G", "", "Finite-width factor")

_IN_METRES = "The factor 1000 turns mm into m."

centre_factor = Formula(
    F,
    (1 - 0.025 * xi**2 + 0.06 * xi**4) * sqrt(1 / cos(pi * xi / 2)),
    source=ISO_27306.at("D.3.1.4.3"),
    verified=by.PLATE_GRID,
)
double_edge_factor = Formula(
    F,
    (1.122 - 0.561 * xi - 0.205 * xi**2 + 0.471 * xi**3 - 0.190 * xi**4) / sqrt(1 - xi),
    source=TADA.by_name(),
    verified=by.PLATE_GRID,
)
single_edge_factors = (
    Formula(theta, pi * xi / 2, source=TADA.by_name(), verified=by.PLATE_GRID),
    Formula(
        G, sqrt(tan(theta) / theta) / cos(theta), source=TADA.by_name(), verified=by.PLATE_GRID
    ),
    Formula(
        F,
        G * (0.752 + 2.02 * xi + 0.37 * (1 - sin(theta)) ** 3),
        source=TADA.by_name(),
        verified=by.PLATE_GRID,
    ),
)
single_edge_bending_factor = Formula(
    F_b, G * (0.923 + 0.199 * (1 - sin(theta)) ** 4), source=TADA.by_name(), verified=by.PLATE_GRID
)

_root_size = sqrt(pi * a / 1000)

k_in_tension = Formula(
    K,
    F * sigma_m * _root_size,
    source=ISO_27306.at("D.3.1.4.3"),
    note=_IN_METRES,
    verified=by.PLATE_GRID,
)
k_with_through_wall_bending = Formula(
    K,
    F * (sigma_m + abs(sigma_b)) * _root_size,
    source=ISO_27306.at("D.3.1.4.3").remarked("with bending"),
    note="Bending through the wall opens the crack at one face or the other. It is taken as "
    f"tension, which errs on the safe side. {_IN_METRES}",
    verified=by.ROW_BY_ROW,
)
k_with_in_plane_bending = Formula(
    K,
    maximum(F * sigma_m + F_b * sigma_b, 0) * _root_size,
    source=TADA.by_name(),
    note=_IN_METRES,
    verified=by.PLATE_GRID,
)
long_flaw_k_in_tension = replace(k_in_tension, source=TADA.by_name(), verified=by.BROWN_SRAWLEY)
long_flaw_bending_factor = replace(
    single_edge_bending_factor, title="Geometry factor for bending", verified=by.BROWN_SRAWLEY
)
