"""A profile of secondary stress through the wall: a thermal one, or a measured residual stress."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..record import Plot
from ..spec.loads.profiles import Profile
from ..trace import OWN_RULE, Case, Formula, Rule, Symbol, listed_lookup, maximum
from ..worksheet import verifications as by
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.plotting import series
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MM, MPA, a, depth, p, t
from .profile_table import (
    STRAIGHT,
    USERS,
    ProfileKey,
    Reach,
    greatest,
    looked_up,
    share_of_the_wall,
    turned,
)
from .weld import named_profile
from .weld.residual_profiles import any_tabulated

KEY = named_profile.BLOCK
TABLE = ProfileKey(
    KEY,
    Assumption(
        "secondary-profile-direction",
        "the secondary profile starts at the surface at or near which the flaw is",
        "State `from` under `secondary_profile`",
    ),
    Symbol("secondary_path", "L_ps", MM, "Length of the secondary profile's path"),
)

x_near = Symbol("xs_near", "x_s1", "", "Share of the secondary profile before the flaw")
x_far = Symbol("xs_far", "x_s2", "", "Share of the secondary profile to the flaw's far edge")
q_max = Symbol("q_max", "q_max", MPA, "Greatest stress of the secondary profile on the flaw")
level = Symbol("sigma_sp", "σ_sp", MPA, "Level stress above the secondary profile")

level_above = Formula(
    level,
    maximum(q_max, 0),
    source=OWN_RULE,
    note="With no weight function, the stress is level at the greatest that the flaw meets.",
    verified=by.SECONDARY_LEVEL,
)
FOR_THE_CATALOGUE = (
    share_of_the_wall(x_far, a),
    share_of_the_wall(x_near, p),
    share_of_the_wall(x_far, p + depth),
    listed_lookup(q_max, STRAIGHT, source=USERS, verified=by.SECONDARY_LEVEL),
    listed_lookup(TABLE.path_length, "The depth in its last row.", source=USERS),
)


def is_given(sheet: Worksheet) -> bool:
    return sheet.inputs.has(KEY)


def table(sheet: Worksheet, reach: Reach | None) -> Profile:
    """The user's or a weld's, with its depth measured from the flaw's surface."""
    if not named_profile.on(sheet):
        return TABLE.table(sheet, reach)
    sheet.inputs.used.add(KEY)
    profile = named_profile.table(sheet)
    return turned(profile) if _is_turned(sheet, reach) else profile


def _is_turned(sheet: Worksheet, reach: Reach | None) -> bool:
    if named_profile.starts_at_the_bore(sheet):
        return named_profile.is_turned(sheet)
    return not TABLE.starts_at_the_flaw(sheet, reach)


def with_its_source(sheet: Worksheet, rule: Rule) -> Rule:
    """For a step that reads the table."""
    named = named_profile.on(sheet)
    return replace(rule, source=named.stress.source) if named and rule.source is USERS else rule


def in_tension(sheet: Worksheet, of_the_users: Formula) -> Formula:
    """The step from a stress of the table to that which counts. A weld's is scaled to it."""
    named = named_profile.on(sheet)
    if named is None:
        return of_the_users
    (tabulated,) = of_the_users.operands.values()
    return named_profile.scaling(named, of_the_users.symbol, tabulated)


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    yield from TABLE.reversals(sheet)
    if named_profile.on(sheet):
        yield named_profile.AS_UNIFORM_YIELD


def work_level(sheet: Worksheet, reach: Reach | None) -> Symbol:
    """A uniform stress that is nowhere on the flaw below the profile."""
    profile = table(sheet, reach)
    span = TABLE.work_span(sheet, profile, reach)
    if reach is None:
        most = looked_up(q_max, (t,), lambda wall: 0 * wall + profile.stresses.max())
    elif reach.near is None:
        sheet.work(share_of_the_wall(x_far, reach.far, span))
        most = looked_up(q_max, (x_far,), lambda far: greatest(profile, 0 * far, far))
    else:
        sheet.work(share_of_the_wall(x_near, reach.near), share_of_the_wall(x_far, reach.far))
        most = looked_up(q_max, (x_near, x_far), lambda *ends: greatest(profile, *ends))
    if named_profile.on(sheet):
        far = None if reach is None else x_far
        named_profile.work_strength(sheet, far, turned=_is_turned(sheet, reach))
    sheet.work(with_its_source(sheet, most), in_tension(sheet, level_above), if_needed=True)
    return level


def plots(sheet: Worksheet, case: Case, reach: Reach | None) -> Iterator[Plot]:
    if not is_given(sheet) or not case.has(q_max):
        return
    profile, span, label = table(sheet, reach), TABLE.span_of(case), "The user's profile"
    if named := named_profile.on(sheet):
        scaled = named.scaling.compute({**case.values, any_tabulated.name: profile.stresses})
        profile, label = replace(profile, stresses=scaled), f"Profile {named.words}"
    drawn = [series(label, "curve", span * profile.shares, profile.stresses)]
    if case.has(x_far):
        extremes = [float(profile.stresses.min()), float(profile.stresses.max())]
        drawn.append(series("Far edge of the flaw", "limit", [span * case[x_far]] * 2, extremes))
    yield Plot(
        "Secondary stress through the wall",
        "Depth from the flaw's surface, mm",
        "Stress normal to the flaw, MPa",
        tuple(drawn),
        (0, span),
        note="Any uniform secondary stress, and any factor, come on top of this.",
    )
