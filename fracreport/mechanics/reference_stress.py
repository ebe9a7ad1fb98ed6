"""Reference stresses of cracked plates."""

from __future__ import annotations

from ..trace import STATICS, Expr, Formula, Symbol, otherwise, sqrt, when
from .publications import BS_7910, ISO_27306
from .symbols import A_net, W, a, c, p, sigma_b, sigma_m, sigma_ref, t, xi

alpha = Symbol("alpha", "α", "", "Effective cracked fraction of the wall")
X = Symbol("X", "X", "MPa", "Bending stress, with that from the offset of the ligament")
D = Symbol("D", "D", "", "Bending strength of the ligaments, relative to the wall")

_BS = BS_7910.by_name()
_OUTSIDE = "A grid of values from ffseval."


def _hinge(bending: Expr, strength: Expr) -> Expr:
    """A rectangular ligament that yields fully under tension and bending."""
    return (bending + sqrt(bending**2 + 9 * sigma_m**2 * strength)) / (3 * strength)


def _cracked_fraction(height: Expr) -> Formula:
    branches = (
        when(W >= 2 * (c + t), height / t / (1 + t / c)),
        otherwise(height / t * (2 * c / W)),
    )
    return Formula(alpha, branches, source=_BS, verified="Worked separately; the branches meet.")


net_section = Formula(
    sigma_ref,
    sigma_m * W * t / A_net,
    title="Reference stress: the mean on the net section",
    source=ISO_27306.formula("D.1"),
    verified="ISO 27306 Tables D.2 and D.6.",
)
_uncracked_hinge = sigma_b + sqrt(sigma_b**2 + 9 * sigma_m**2)

net_section_with_bending = Formula(
    sigma_ref,
    _uncracked_hinge / 3 * (W * t / A_net),
    title="Reference stress on the net section",
    source=STATICS,
    note="The plate's plastic hinge, weakened in proportion to the area that the flaw takes.",
    verified="Equals the solution for a through crack, and the net stress without bending.",
)
through_with_bending = Formula(
    sigma_ref,
    _uncracked_hinge / (3 * (1 - xi)),
    source=_BS,
    verified="The stress block balances force and moment.",
)
edge_with_in_plane_bending = Formula(
    sigma_ref,
    _hinge(sigma_b, (1 - xi) ** 2),
    title="Reference stress for tension and in-plane bending",
    source=STATICS,
    note="A plastic hinge in the ligament, with the force through its middle.",
    verified="The stress block in the ligament balances force and moment.",
)

edge_offset_bending = Formula(X, sigma_b + 3 * sigma_m * xi, source=STATICS, verified=_OUTSIDE)
edge_pinned = Formula(
    sigma_ref,
    _hinge(X, (1 - xi) ** 2),
    title="Reference stress, with pinned ends",
    source=STATICS,
    note="A plastic hinge in the ligament, with the force through the middle of the plate.",
    verified=_OUTSIDE,
)

surface_fraction = _cracked_fraction(a)
embedded_fraction = _cracked_fraction(2 * a)
offset_bending = Formula(X, sigma_b + 3 * sigma_m * alpha, source=_BS, verified=_OUTSIDE)

surface_restrained = Formula(
    sigma_ref,
    _hinge(sigma_b, (1 - alpha) ** 2),
    title="Reference stress, with bending restrained",
    source=_BS,
    verified="The stress block in the ligament balances force and moment.",
)
surface_restrained_in_tension = Formula(
    sigma_ref,
    sigma_m / (1 - alpha),
    title=surface_restrained.title,
    source=_BS,
    verified="Equals the solution with bending, where that is zero.",
)
surface_pinned = Formula(
    sigma_ref,
    _hinge(X, (1 - alpha) ** 2),
    title="Reference stress, with pinned ends",
    source=_BS,
    verified=_OUTSIDE,
)
embedded_strength = Formula(D, (1 - alpha) ** 2 + 4 * p * alpha / t, source=_BS, verified=_OUTSIDE)
embedded = Formula(sigma_ref, _hinge(X, D), source=_BS, verified=_OUTSIDE)
