"""The steps of a weld's residual stress, where the spec names its profile."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NoReturn

from ...spec.inputs import RefusedError
from ...spec.loads.profiles import Profile
from ...trace import GEOMETRY, Formula, Symbol
from ...trace.expression import as_expr
from ...worksheet.assumptions import Assumption, Credit, Reversal
from ...worksheet.keys import SIDE
from ...worksheet.sheet import Worksheet
from . import metal
from . import residual_profiles as profiles
from .residual_profiles import PROFILES, WeldProfile, z

BLOCK = "load.secondary_profile"
KEY, _HEAT_KEY = f"{BLOCK}.named", f"{BLOCK}.heat_input"

AS_UNIFORM_YIELD = Reversal(
    Assumption(
        "residual-profile",
        "the weld is of the kind that its profile is for, unrepaired and free of other restraint",
        "Use `residual_stress: as-welded` in place of the profile",
    ),
    "With the yield strength through the whole wall",
    keys={BLOCK: None, "residual_stress": "as-welded"},
    credit=Credit("profile", "the profile of the weld's residual stress"),
)

_far = Symbol("any_far_edge", "x_s2", "", "Share of the wall to the flaw's far edge")
FOR_THE_CATALOGUE = _FROM_THE_START, _FROM_THE_END, _THROUGH = tuple(
    Formula(z, share, source=GEOMETRY) for share in (_far, 1 - _far, as_expr(1))
)


def on(sheet: Worksheet) -> WeldProfile | None:
    block = sheet.inputs.entry(BLOCK)
    if block is None or block.faulty or "named" not in block.value:
        return None
    return PROFILES[sheet.inputs.value(KEY)]


def refuse_what_it_is_not_for(sheet: Worksheet, orientation: str | None) -> None:
    """`orientation` is that of a flaw in a cylinder: axial or circumferential."""
    named, inputs = on(sheet), sheet.inputs
    assert named is not None
    if named.acts_on not in (None, orientation):
        _refuse(sheet, KEY, f"This stress acts on {named.acts_on} flaws in a cylinder alone.")
    if sheet.setting(metal.DIRECTION_KEY) not in (None, named.flaw_direction):
        _refuse(
            sheet, KEY, f"This stress acts on a flaw that lies {named.flaw_direction} the weld."
        )
    if inputs.value("residual_stress") in ("pwht", "as-welded-relaxed"):
        message = "A weld's profile is of its stress as welded, and is not relaxed."
        inputs.refuse(("residual_stress", KEY), message, "Keep one of the two.")
    if named.acts_on and inputs.has(f"{BLOCK}.from"):
        inputs.refuse((f"{BLOCK}.from",), "This profile always starts at the bore.", "Remove it.")
    if named.heat is None and inputs.has(_HEAT_KEY):
        inputs.refuse((_HEAT_KEY,), "This profile does not depend on it.", "Remove it.")
    if named.heat is not None and not inputs.has(_HEAT_KEY):
        inputs.missing(_HEAT_KEY, "Give it beside `named`, from the welding procedure.")
        raise RefusedError


def _refuse(sheet: Worksheet, key: str, message: str) -> NoReturn:
    sheet.inputs.refuse((key,), message, "Name another, or use `residual_stress: as-welded`.")
    raise RefusedError


def starts_at_the_bore(sheet: Worksheet) -> bool:
    named = on(sheet)
    return named is not None and named.acts_on is not None


def is_turned(sheet: Worksheet) -> bool:
    """Of one that starts at the bore: whether the flaw's depth runs the other way."""
    return SIDE.path in sheet.settings and bool(sheet.inputs.value(SIDE.path) == "outside")


def table(sheet: Worksheet) -> Profile:
    named = on(sheet)
    assert named is not None
    return named.table


def work_strength(sheet: Worksheet, far: Symbol | None, *, turned: bool) -> None:
    """With the profile at the flaw's `far` edge, so that its equation is printed."""
    named = on(sheet)
    assert named is not None
    sheet.setting(KEY)
    if named.heat is not None:
        sheet.take(profiles.heat_input, _HEAT_KEY)
        sheet.work(profiles.over_the_wall)
        sheet.check(named.heat)
    if far is None:
        sheet.work(_THROUGH)
    else:
        sheet.work((_FROM_THE_END if turned else _FROM_THE_START).renamed({_far.name: far}))
    strength = profiles.of_the_weld if metal.weld_yield in sheet else profiles.of_the_parent
    sheet.work(named.stress, strength)
    if profiles.at_the_bore.name in named.scaling.operands:
        sheet.work(profiles.falls_to_the_bore)


def scaling(named: WeldProfile, result: Symbol, tabulated: Symbol) -> Formula:
    return replace(named.scaling.renamed({profiles.any_tabulated.name: tabulated}), symbol=result)


def conditions(sheet: Worksheet) -> Iterator[str]:
    if named := on(sheet):
        yield (
            f"The residual stress is the profile {named.words} ({named.stress.source}). It is for "
            "an arc weld as it was made: not a repair, and not a joint that was forced together or "
            "is held from afar. No range of wall or strength came with it. It is not relaxed."
        )
