"""Reference stresses of cracked cylinders."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...trace import (
    DEFINITION,
    GEOMETRY,
    OWN_RULE,
    STATICS,
    Check,
    Expr,
    Formula,
    Root,
    Rule,
    Symbol,
    Verification,
    asin,
    equal,
    maximum,
    otherwise,
    pi,
    sin,
    sqrt,
    when,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910, KASTNER
from ...worksheet.symbols import (
    MM,
    MPA,
    R,
    R_i,
    R_o,
    a,
    c,
    pressure,
    sigma_b,
    sigma_m,
    sigma_ref,
    t,
)
from ..plate import reference_stress as plate
from ..plate.reference_stress import alpha
from .intensity import bulging, sigma_thin
from .loading import sigma_a, sigma_g

R_s = Symbol("R_flawed", "R_s", MM, "Radius of the flawed surface")
x = Symbol("x_wall", "x_w", "", "Cracked fraction of the wall")
theta = Symbol("theta_flaw", "θ_c", "", "Half of the angle that the flaw spans")
M_T = Symbol("M_T_ref", "M_Tc", "", "Bulging factor of a through crack, for collapse")
M_s = Symbol("M_s_ref", "M_sc", "", "Bulging factor of the surface flaw, for collapse")
beta = Symbol("beta_axis", "β_n", "", "Half of the angle that is in compression")
n = Symbol("n_axial", "n_a", "", "Axial stress that the section carries, over the flow stress")
m = Symbol("m_global", "n_g", "", "Bending stress that the section carries, over the flow stress")
sigma_flaw = Symbol("sigma_flaw", "σ_rf", MPA, "Reference stress at the flaw")
sigma_hoop = Symbol("sigma_hoop", "σ_hm", MPA, "Hoop stress in the uncracked wall")
sigma_c = Symbol("sigma_least", "σ_c", MPA, "Least axial stress round the cylinder")

_BS = BS_7910.by_name()
_ONE_FOUND = "One public implementation was found for this."

# By whether the flaw is inside.
FLAWED_RADIUS = {
    inside: Formula(R_s, radius, source=_BS) for inside, radius in ((True, R_i), (False, R_o))
}
cracked_wall = Formula(x, a / t, source=GEOMETRY, verified=by.PIPE_COLLAPSE)
_short_flaw = x / (1 + t / c)
short_flaw_fraction = Formula(alpha, _short_flaw, source=_BS, verified=by.PIPE_VALUES)


def _reference(body: Expr, note: str = "", verified: Verification | None = None) -> Formula:
    return Formula(sigma_ref, body, source=_BS, note=note, verified=verified)


def wall_bending(strength: Expr | None) -> Expr:
    """`strength` is the ligament's in bending, over that of the whole wall."""
    return 2 * abs(sigma_b) / (3 if strength is None else 3 * strength)


def kastner(share: Symbol, stress: Symbol | None = None) -> Expr:
    """Without a `stress`, the factor on it."""
    above = pi * (1 - share) + 2 * share * sin(theta)
    return (above if stress is None else stress * above) / ((1 - share) * (pi - share * theta))


_STAYS = "The factor 1.2 stays as the flaw vanishes."
AXIAL_SURFACE = (
    cracked_wall,
    *bulging(R_s, M_T, M_s, verified=by.PIPE_VALUES),
    short_flaw_fraction,
    _reference(
        1.2 * M_s * sigma_m + wall_bending((1 - alpha) ** 2), _STAYS, verified=by.PIPE_VALUES
    ),
)
AXIAL_LONG = (
    cracked_wall,
    _reference(
        1.2 * sigma_m / (1 - x) + wall_bending((1 - x) ** 2), _ONE_FOUND, verified=by.PIPE_VALUES
    ),
)
AXIAL_THROUGH = (
    bulging(R_i, M_T, M_s, verified=by.PIPE_VALUES)[0],
    _reference(
        1.2 * M_T * sigma_m + wall_bending(None),
        f"{_ONE_FOUND} {_STAYS}",
        verified=by.PIPE_VALUES,
    ),
)
EMBEDDED = (
    Formula(alpha, plate.embedded_fraction.branches[0].expression, source=_BS),
    plate.offset_bending,
    plate.embedded_strength,
    replace(plate.embedded, note="As in a flat plate, since the wall does not bulge."),
)

_LENGTH = "cylinder-crack-length", "Range of the angle that the flaw spans"
part_wall_angle = Formula(
    theta,
    c / R_s,
    source=GEOMETRY,
    valid_for=(
        Check(
            *_LENGTH,
            theta <= 0.8 * pi,
            KASTNER.by_name(),
            remedy="Assess it as `circumferential-all-round`.",
        ),
    ),
    verified=by.PIPE_COLLAPSE,
)
through_angle = Formula(
    theta,
    c / R_i,
    source=GEOMETRY,
    valid_for=(Check(*_LENGTH, theta <= pi / 4, _BS),),
    verified=by.PIPE_COLLAPSE,
)
part_wall_fraction = Formula(
    alpha,
    (when(pi * R_s >= c + t, _short_flaw), otherwise(x * theta / pi)),
    source=_BS,
    verified=by.PIPE_VALUES,
)
CIRCUMFERENTIAL_SURFACE = (
    cracked_wall,
    part_wall_angle,
    part_wall_fraction,
    Formula(
        sigma_ref,
        kastner(x, sigma_m) + wall_bending((1 - alpha) ** 2),
        source=KASTNER.by_name(),
        verified=by.PIPE_VALUES,
    ),
)
ALL_ROUND = (
    cracked_wall,
    _reference(sigma_m / (1 - x) + wall_bending((1 - x) ** 2), _ONE_FOUND, verified=by.PIPE_VALUES),
)
_through_wall_bending = wall_bending(1 - 2 * theta / pi)
CIRCUMFERENTIAL_THROUGH = (
    through_angle,
    _reference(
        pi * sigma_m / (pi - theta - 2 * asin(sin(theta) / 2))
        + pi * sigma_thin / (pi - theta - 2 * sin(theta) ** 2 / (pi - theta) - sin(2 * theta) / 2)
        + _through_wall_bending,
        "One public implementation was found for the terms in bending.",
        verified=by.PIPE_VALUES,
    ),
)


def net_section(
    depth: Expr | None, angle: Expr | None, added: Expr, verified: Verification | None
) -> tuple[Formula | Root, ...]:
    """With no `depth` the crack is through the wall, and with no `angle` all round it."""

    def cracked(term: Expr) -> Expr:
        return term if depth is None else depth * term

    if angle is None:
        assert depth is not None
        carried = (1 - depth - (2 - depth) * beta / pi, 2 * (2 - depth) * sin(beta) / pi)
        widest = pi * (1 - depth) / (2 - depth)
    else:
        carried = (
            1 - (cracked(angle) + 2 * beta) / pi,
            2 * (2 * sin(beta) - cracked(sin(angle))) / pi,
        )
        widest = (pi - cracked(angle)) / 2
    shares = [
        Formula(symbol, share, source=STATICS, verified=verified)
        for symbol, share in zip((n, m), carried, strict=True)
    ]
    clear = (
        ()
        if angle is None
        else (
            Check(
                "cylinder-compressed-flaw",
                "A flaw that ends before the compressed part of the section",
                beta + angle <= pi,
                STATICS,
                remedy="Use `reference_stress: ligament`, or assess it as all round.",
                waivable=False,
            ),
        )
    )
    axis = Root(
        beta,
        equal(sigma_g * n, sigma_m * m),
        (-widest / 1000, 1.001 * widest),
        where=tuple(shares),
        source=STATICS,
        valid_for=clear,
        note="The section yields in tension on the flaw's side and in compression opposite, and "
        "carries the force and the moment.",
        verified=verified,
    )
    stress = Formula(
        sigma_ref,
        (sigma_m + sigma_g) / (n + m) + added,
        title="Reference stress: collapse of the whole net section",
        source=STATICS,
        verified=verified,
    )
    return axis, *shares, stress


no_moment = Formula(
    sigma_g, as_expr(0), source=DEFINITION, note="None is given.", verified=by.PIPE_STRESS_BLOCK
)
NET_SECTION_OF_SURFACE_FLAW = (
    *CIRCUMFERENTIAL_SURFACE[:-1],
    *net_section(x, theta, wall_bending((1 - alpha) ** 2), by.PIPE_COLLAPSE),
)
NET_SECTION_ALL_ROUND = (
    cracked_wall,
    *net_section(x, None, wall_bending((1 - x) ** 2), by.PIPE_STRESS_BLOCK),
)
NET_SECTION_OF_THROUGH_CRACK = (
    through_angle,
    *net_section(None, theta, _through_wall_bending, by.PIPE_COLLAPSE),
)

sigma_shell = sigma_ref.variant("sh", "of the shell")
sigma_flat = sigma_ref.variant("fl", "of a flat plate")
shell_or_flat = Formula(
    sigma_ref,
    maximum(sigma_shell, sigma_flat),
    source=OWN_RULE,
    note="As the radius grows, the shell's solution tends to that of the whole section, and no "
    "longer sees the ligament.",
    verified=by.FLAT_LIGAMENT,
)


def also_as_flat(shell: Sequence[Rule], *, bent: bool) -> tuple[Rule, ...]:
    """Of a surface flaw, whose cracked fraction is the same in both."""
    *first, last = shell
    flat = plate.surface_restrained if bent else plate.surface_restrained_in_tension
    return (
        *first,
        last.renamed({sigma_ref.name: sigma_shell}),
        replace(flat.renamed({sigma_ref.name: sigma_flat}), title=""),
        shell_or_flat,
    )


mean_hoop = Formula(sigma_hoop, pressure * R / t, source=STATICS, verified=by.WALL_YIELDS)
least_axial = Formula(sigma_c, sigma_a - sigma_g, source=STATICS, verified=by.WALL_YIELDS)


def with_the_wall(*stresses: Expr, hoop: Expr | None = None) -> Formula:
    """The greatest of these and, where the moment compresses the wall, von Mises's with `hoop`."""
    mises = [] if hoop is None else [sqrt(hoop**2 - hoop * sigma_c + sigma_c**2)]
    return Formula(
        sigma_ref,
        maximum(sigma_flaw, *stresses, *mises),
        title="Reference stress, at the flaw or in the wall",
        source=OWN_RULE,
        note="The flaw's solution sees only the stress normal to it, while the wall may yield "
        "under "
        "the others.",
        verified=by.WALL_YIELDS,
    )


_any_hoop = replace(sigma_hoop, name="any_hoop")
# At a circumferential flaw and at an axial one.
FOR_THE_CATALOGUE = (
    with_the_wall(_any_hoop, hoop=_any_hoop),
    with_the_wall(_any_hoop, sigma_a + sigma_g, hoop=sigma_flaw),
)
