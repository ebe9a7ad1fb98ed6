"""Reference stresses of cracked plates."""

from __future__ import annotations

from dataclasses import replace

from ...trace import OWN_RULE, STATICS, Expr, Formula, Symbol, otherwise, sqrt, when
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910
from ...worksheet.symbols import W, a, c, p, sigma_b, sigma_m, sigma_ref, t, xi

alpha = Symbol("alpha", "α", "", "Effective cracked fraction of the wall")
X = Symbol("X", "X", "MPa", "Bending stress, with that from the offset of the ligament")
D = Symbol("D", "D", "", "Bending strength of the ligaments, relative to the wall")

_BS = BS_7910.by_name()
# Bending that closes the crack uses up the section's strength all the same.
_bending = abs(sigma_b)


def hinge(bending: Expr, strength: Expr) -> Expr:
    """A rectangular ligament that yields fully under tension and bending."""
    return (bending + sqrt(bending**2 + 9 * sigma_m**2 * strength)) / (3 * strength)


def _cracked_fraction(height: Expr, width: Expr = W) -> Formula:
    branches = (
        when(width >= 2 * (c + t), height / t / (1 + t / c)),
        otherwise(height / t * (2 * c / width)),
    )
    return Formula(alpha, branches, source=_BS, verified=by.PLATE_GRID)


through_with_bending = Formula(
    sigma_ref,
    (_bending + sqrt(sigma_b**2 + 9 * sigma_m**2)) / (3 * (1 - xi)),
    source=_BS,
    verified=by.PLASTIC_HINGE,
)
edge_with_in_plane_bending = Formula(
    sigma_ref,
    hinge(_bending, (1 - xi) ** 2),
    title="Reference stress for tension and in-plane bending",
    source=STATICS,
    note="A plastic hinge in the ligament, with the force through its middle.",
    verified=by.PLASTIC_HINGE,
)

edge_offset_bending = Formula(
    X, _bending + 3 * sigma_m * xi, source=STATICS, verified=by.PLATE_GRID
)
edge_pinned = Formula(
    sigma_ref,
    hinge(X, (1 - xi) ** 2),
    title="Reference stress, with pinned ends",
    source=STATICS,
    note="A plastic hinge in the ligament, with the force through the middle of the plate.",
    verified=by.PLATE_GRID,
)


def _half_of_a_surface_flaw(width: Expr) -> Formula:
    note = (
        "A corner crack is taken as half of a surface flaw of length 2c, in twice the width that "
        "belongs to it."
    )
    return replace(_cracked_fraction(a, width), source=OWN_RULE, note=note)


surface_fraction = _cracked_fraction(a)
single_corner_fraction = _half_of_a_surface_flaw(2 * W)
double_corner_fraction = _half_of_a_surface_flaw(W)
long_flaw_fraction = Formula(alpha, a / t, source=_BS, verified=by.LONG_LIGAMENT)
embedded_fraction = _cracked_fraction(2 * a)
offset_bending = Formula(X, _bending + 3 * sigma_m * alpha, source=_BS, verified=by.PLATE_GRID)

surface_restrained = Formula(
    sigma_ref,
    hinge(_bending, (1 - alpha) ** 2),
    title="Reference stress, with bending restrained",
    source=_BS,
    verified=by.PLASTIC_HINGE,
)
surface_restrained_in_tension = Formula(
    sigma_ref,
    sigma_m / (1 - alpha),
    title=surface_restrained.title,
    source=_BS,
    verified=by.NARROW_PLATE,
)
surface_pinned = Formula(
    sigma_ref,
    hinge(X, (1 - alpha) ** 2),
    title="Reference stress, with pinned ends",
    source=_BS,
    verified=by.PLATE_GRID,
)
embedded_strength = Formula(
    D, (1 - alpha) ** 2 + 4 * p * alpha / t, source=_BS, verified=by.PLATE_GRID
)
embedded = Formula(sigma_ref, hinge(X, D), source=_BS, verified=by.PLATE_GRID)
