"""A stress profile through the wall: its straight lines, for collapse and for K."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..record import Plot
from ..spec.loads.profiles import Profile
from ..trace import (
    OWN_RULE,
    STATICS,
    Array,
    Case,
    Formula,
    Lookup,
    Origin,
    Symbol,
    Table,
    in_full,
    listed_lookup,
    maximum,
    minimum,
)
from ..worksheet import verifications as by
from ..worksheet.assumptions import Assumption
from ..worksheet.plotting import series
from ..worksheet.publications import BS_7910
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MM, MPA, a, depth, k_sigma, length, p, t
from .front import Pair
from .profile_table import (
    STRAIGHT,
    USERS,
    ProfileKey,
    Reach,
    greatest,
    looked_up,
    share_of_the_wall,
    stress_at,
)
from .weld import toe

KEY = "load.stress_profile"
TABLE = ProfileKey(
    KEY,
    Assumption(
        "profile-direction",
        "the stress profile starts at the surface at or near which the flaw is",
        "State `from` under `stress_profile`",
    ),
    Symbol("profile_path", "L_p", MM, "Length of the profile's path"),
)
_LISTED = 40

scale = Symbol("profile_scale", "λ_p", "", "Factor on the stress profile")
S_0 = Symbol("S_0", "S_0", MPA, "Mean of the profile")
S_1 = Symbol("S_1", "S_1", MPA, "First moment of the profile about mid-wall, per unit of wall")
x_1 = Symbol("x_near", "x_1", "", "Share of the wall before the flaw")
x_2 = Symbol("x_far", "x_2", "", "Share of the wall to the flaw's far edge")
s_1 = Symbol("s_near", "s_1", MPA, "The profile at the surface")
s_2 = Symbol("s_far", "s_2", MPA, "The profile at the flaw's depth")
lift = Symbol("s_lift", "Δs", MPA, "Greatest rise of the profile above the line between those two")
s_max = Symbol("s_max", "s_max", MPA, "Greatest stress of the profile on the flaw")
LINEARISED = Pair(
    Symbol("sigma_mp", "σ_mp", MPA, "Membrane stress of the profile"),
    Symbol("sigma_bp", "σ_bp", MPA, "Bending stress of the profile"),
)
_k_membrane = Symbol("sigma_mK", "σ_mK", MPA, "Membrane stress of the line above the profile")
_k_bending = Symbol("sigma_bK", "σ_bK", MPA, "Bending stress of the line above the profile")
assert LINEARISED.bending is not None

_BS = BS_7910.by_name()
linearised = (
    Formula(LINEARISED.membrane, scale * S_0, source=STATICS, verified=by.QUARTIC_PROFILE),
    Formula(LINEARISED.bending, 6 * scale * S_1, source=STATICS, verified=by.QUARTIC_PROFILE),
)
_CHORD = (s_1 - s_2) / (2 * x_2)
line_above = (
    Formula(_k_bending, scale * _CHORD, source=_BS, verified=by.QUARTIC_PROFILE),
    Formula(
        _k_membrane,
        scale * (s_1 + lift) - _k_bending,
        source=_BS,
        note="For K, the stress is a line that lies on or above the profile over the whole flaw.",
        verified=by.QUARTIC_PROFILE,
    ),
)
s_a = Symbol("s_allow", "s_a", MPA, "Allowance for a steep profile over a long flaw")
above_a_long_flaw = (
    line_above[0],
    Formula(
        s_a,
        0.07 * maximum(s_1 - s_2 - 2 * x_2 * abs(s_1), 0),
        source=OWN_RULE,
        note="The fits for tension and bending give too little K for a steep fall.",
    ),
    replace(line_above[1], body=scale * (s_1 + lift + s_a) - _k_bending),
)
s_b = Symbol("s_slope", "s_b", MPA, "Bending part of the line above the profile")
s_m = Symbol("s_level", "s_m", MPA, "Least membrane part that keeps that line above the profile")
gentle_slope = Formula(
    s_b,
    minimum(_CHORD, maximum(s_max, 0)),
    source=OWN_RULE,
    note="A steeper line would make K the small difference of two large terms.",
)
gently_above = (
    Formula(_k_bending, scale * s_b, source=OWN_RULE),
    replace(line_above[1], body=scale * s_m, source=OWN_RULE),
)
level_above = Formula(
    _k_membrane,
    scale * s_max,
    source=_BS,
    note="For K, the stress is level at the greatest that the flaw meets.",
    verified=by.BURIED_PEAK,
)


# The edges of a surface flaw and of an embedded one, and the look-ups.
FOR_THE_CATALOGUE = (
    share_of_the_wall(x_2, a),
    share_of_the_wall(x_1, p),
    share_of_the_wall(x_2, p + depth),
    *(
        listed_lookup(symbol, STRAIGHT, source=USERS, verified=by.QUARTIC_PROFILE)
        for symbol in (S_0, S_1, s_1, s_2)
    ),
    listed_lookup(lift, STRAIGHT, source=USERS, verified=by.BURIED_PEAK),
    listed_lookup(s_max, STRAIGHT, source=USERS, verified=by.BURIED_PEAK),
    listed_lookup(s_m, STRAIGHT, source=USERS),
    listed_lookup(TABLE.path_length, "The depth in its last row.", source=USERS),
)


def work_profile(
    sheet: Worksheet, reach: Reach | None, *, weighed: bool
) -> tuple[Pair, Pair | None] | None:
    """The stresses for the section and those for K, which needs none if it is to be `weighed`.

    A through crack has no `reach`.
    """
    if not sheet.inputs.has(KEY):
        return None
    profile = TABLE.table(sheet, reach)
    span = TABLE.work_span(sheet, profile, reach)
    sheet.primary.add(scale)
    sheet.give(scale, 1, lambda row: Origin("profile_scale", "1"))
    sheet.work(*_integrals(profile), *linearised)
    if reach is None:
        return LINEARISED, LINEARISED
    sheet.work(share_of_the_wall(x_2, reach.far, span))
    if reach.near is not None:
        sheet.work(share_of_the_wall(x_1, reach.near))
        sheet.work(
            looked_up(s_max, (x_1, x_2), lambda *ends: greatest(profile, *ends)), level_above
        )
        return LINEARISED, Pair(_k_membrane)
    at_the_surface = looked_up(s_1, (x_2,), lambda far: np.full(far.shape, profile.stresses[0]))
    most = looked_up(s_max, (x_2,), lambda far: greatest(profile, 0 * far, far))
    if weighed:
        sheet.work(at_the_surface, if_needed=True)
        if sheet.inputs.has(toe.KEY):
            sheet.work(most)
        return LINEARISED, None
    sheet.work(at_the_surface, looked_up(s_2, (x_2,), lambda far: stress_at(profile, far)))
    # These weigh membrane and bending stress by factors that are not from one weight function.
    if sheet.given(k_sigma) or sheet.inputs.has(toe.KEY):
        sheet.work(
            most,
            gentle_slope,
            looked_up(s_m, (x_2, s_b), lambda far, slope: _above_the_line(profile, far, slope)),
            *gently_above,
        )
    else:
        sheet.work(looked_up(lift, (x_2,), lambda far: _above_the_chord(profile, far)))
        sheet.work(*line_above if length in sheet else above_a_long_flaw)
    return LINEARISED, Pair(_k_membrane, _k_bending)


def plots(sheet: Worksheet, case: Case, reach: Reach | None) -> Iterator[Plot]:
    if not case.has(LINEARISED.membrane):
        return
    profile, wall = TABLE.table(sheet, reach), TABLE.span_of(case)

    def line(membrane: Symbol, bending: Symbol | None, ends: list[float]) -> tuple[Array, Array]:
        shares, slope = np.array(ends), case[bending] if bending and case.has(bending) else 0.0
        return wall * shares, case[membrane] + slope * (1 - 2 * shares)

    drawn = [
        series("The user's profile", "curve", wall * profile.shares, profile.stresses),
        series(
            "Linearised over the wall",
            "other",
            *line(LINEARISED.membrane, LINEARISED.bending, [0, 1]),
        ),
    ]
    if case.has(_k_membrane):
        over = [case[x_1] if case.has(x_1) else 0.0, case[x_2]]
        drawn.append(series("Over the flaw, for K", "limit", *line(_k_membrane, _k_bending, over)))
    yield Plot(
        "Stress through the wall",
        "Depth from the flaw's surface, mm",
        "Stress normal to the flaw, MPa",
        tuple(drawn),
        (0, wall),
        note="Other loads, and any factors, come on top of these.",
    )


def _integrals(profile: Profile) -> Iterator[Lookup]:
    """Exact for a stress that is straight between the points."""
    arms, stresses, widths = 0.5 - profile.shares, profile.stresses, np.diff(profile.shares)
    forces = widths * (stresses[:-1] + stresses[1:]) / 2
    moments = (
        widths
        * ((2 * arms[:-1] + arms[1:]) * stresses[:-1] + (arms[:-1] + 2 * arms[1:]) * stresses[1:])
        / 6
    )
    columns = ("Share of the wall", "Stress, MPa", "Mean so far, MPa", "Moment so far, MPa")
    cells = np.column_stack(
        [profile.shares, stresses, np.r_[0, forces.cumsum()], np.r_[0, moments.cumsum()]]
    )
    shown = np.unique(np.linspace(0, len(cells) - 1, min(len(cells), _LISTED)).round().astype(int))
    note = f"From “{profile.file}”"
    if shown.size < len(cells):
        note += f"; {shown.size} of its {len(cells)} points"
    table = Table(
        columns,
        tuple(
            tuple(in_full(round(value, 9) + 0.0, 6) for value in row)
            for row in cells[shown].tolist()
        ),
        note=f"{note}. {STRAIGHT}",
    )
    mean, moment = float(forces.sum()), float(moments.sum())
    yield Lookup(
        S_0, (t,), lambda wall: np.full(wall.shape, mean), lambda wall: table, source=USERS
    )
    yield looked_up(S_1, (t,), lambda wall: np.full(wall.shape, moment))


def _above_the_chord(profile: Profile, far: Array) -> Array:
    first, most = profile.stresses[0], np.zeros(far.shape)
    slope = (stress_at(profile, far) - first) / far
    for share, stress in zip(profile.shares, profile.stresses, strict=True):
        most = np.where(share < far, np.maximum(most, stress - first - slope * share), most)
    return most


def _above_the_line(profile: Profile, far: Array, bending: Array) -> Array:
    most = stress_at(profile, far) - bending * (1 - 2 * far)
    for share, stress in zip(profile.shares, profile.stresses, strict=True):
        most = np.where(share < far, np.maximum(most, stress - bending * (1 - 2 * share)), most)
    return most
