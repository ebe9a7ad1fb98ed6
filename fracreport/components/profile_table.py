"""A user's table of stress through the wall, as the flaw sees it. It is straight between points."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..spec.loads.profiles import FLAWED_SURFACE, OTHER_SURFACE, Profile
from ..trace import (
    GEOMETRY,
    STATICS,
    Array,
    Case,
    Check,
    Expr,
    Formula,
    Lookup,
    Source,
    Symbol,
    in_full,
)
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.keys import SIDE
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import t

USERS = Source(None, "The user's profile")
STRAIGHT = "The stress is straight between the points."
_SAME_WALL = 0.01
# Of flaws times points: so many at once stay in the processor's cache.
_AT_ONCE = 2**15


@dataclass(frozen=True)
class Reach:
    """The depths between which a part-wall flaw lies."""

    far: Expr
    near: Expr | None = None
    # At a nozzle's corner the depth runs from the bore, along a path that is longer than the wall.
    along_a_path: bool = False


@dataclass(frozen=True)
class ProfileKey:
    """One of the keys that take such a table."""

    path: str
    direction: Assumption
    path_length: Symbol

    @property
    def _from(self) -> str:
        return f"{self.path}.from"

    def table(self, sheet: Worksheet, reach: Reach | None) -> Profile:
        """With its depth measured from the flaw's surface."""
        sheet.setting(self.path)
        profile: Profile = sheet.inputs.value(f"{self.path}.file")
        return profile if self.starts_at_the_flaw(sheet, reach) else turned(profile)

    def work_span(self, sheet: Worksheet, profile: Profile, reach: Reach | None) -> Symbol:
        """The length over which the table runs."""
        if reach is None or not reach.along_a_path:
            self._refuse_another_wall(sheet, profile)
            return t
        if profile.wall is None:
            message = "At a nozzle's corner the path is longer than the wall."
            sheet.inputs.refuse((self.path,), message, "Give each depth as a length.")
        length = profile.wall or np.nan
        sheet.work(looked_up(self.path_length, (t,), lambda wall: np.full(wall.shape, length)))
        sheet.check(reaches_the_tip(reach.far, self.path_length))
        return self.path_length

    def span_of(self, case: Case) -> float:
        return float(case[self.path_length] if case.has(self.path_length) else case[t])

    def starts_at_a_named_side(self, sheet: Worksheet) -> bool:
        return sheet.inputs.value(self._from) in ("inside", "outside")

    def reversals(self, sheet: Worksheet) -> Iterator[Reversal]:
        if sheet.defaulted(self._from):
            keys = {self._from: OTHER_SURFACE}
            yield Reversal(self.direction, "From the other surface", keys=keys, may_help=True)

    def starts_at_the_flaw(self, sheet: Worksheet, reach: Reach | None) -> bool:
        start = sheet.setting(self._from, FLAWED_SURFACE)
        if start in (FLAWED_SURFACE, OTHER_SURFACE):
            return bool(start == FLAWED_SURFACE)
        if reach is None:
            return True  # a through crack has no side, and takes the profile's bending by its size
        if reach.along_a_path:
            return bool(start == "inside")
        if SIDE.path not in sheet.settings:
            mend = f"Give `{FLAWED_SURFACE}` or `{OTHER_SURFACE}`."
            sheet.inputs.refuse((self._from,), "Only a shell has an inside and an outside.", mend)
        return bool(start == sheet.inputs.value(SIDE.path))

    def _refuse_another_wall(self, sheet: Worksheet, profile: Profile) -> None:
        if profile.wall is not None:
            sheet.inputs.refuse(
                (self.path, "component.thickness"),
                f"The profile ends at {in_full(profile.wall)} mm, which is not the thickness.",
                "Take it through the whole wall.",
                np.abs(sheet[t] - profile.wall) > _SAME_WALL * profile.wall,
            )


def turned(profile: Profile) -> Profile:
    return replace(profile, shares=1 - profile.shares[::-1], stresses=profile.stresses[::-1])


def reaches_the_tip(depth: Expr, path_length: Symbol) -> Check:
    return Check(
        "profile-length",
        "A profile that reaches the crack's front",
        depth <= path_length,
        GEOMETRY,
        remedy="Take it through the whole corner.",
        waivable=False,
    )


def share_of_the_wall(symbol: Symbol, edge: Expr, span: Symbol = t) -> Formula:
    return Formula(symbol, edge / t, source=STATICS).renamed({t.name: span})


def looked_up(
    symbol: Symbol, arguments: tuple[Symbol, ...], function: Callable[..., Array], note: str = ""
) -> Lookup:
    return Lookup(symbol, arguments, function, None, source=USERS, note=note)


def stress_at(profile: Profile, shares: Array) -> Array:
    return np.asarray(np.interp(shares, profile.shares, profile.stresses))


def greatest(profile: Profile, near: Array, far: Array) -> Array:
    most = np.maximum(*(stress_at(profile, end) for end in (near, far)))
    for share, stress in zip(profile.shares, profile.stresses, strict=True):
        most = np.where((near < share) & (share < far), np.maximum(most, stress), most)
    return np.asarray(most)


def moment(profile: Profile, start: Array, end: Array, power: float) -> Array:
    """The integral of σ qᵖ, as q runs from 0 at one share of the wall to 1 at another.

    It is exact, however narrow a peak: the table is a line, plus a multiple of |u − uⱼ| for each
    point at which it bends.
    """
    slopes = np.diff(profile.stresses) / np.diff(profile.shares)
    bends, places = np.diff(slopes) / 2, profile.shares[1:-1]
    slope = (slopes[0] + slopes[-1]) / 2
    at_zero = profile.stresses[0] - bends @ places
    run = end - start
    total = (at_zero + slope * start) / (power + 1) + slope * run / (power + 2)
    pieces = max(1, -(-run.size * places.size // _AT_ONCE))
    for rows in np.array_split(np.arange(run.size), pieces):
        q = (places - start[rows, None]) / run[rows, None]
        passed = q.clip(0, 1)
        before = passed ** (power + 1) * (q / (power + 1) - passed / (power + 2))
        total[rows] += np.abs(run[rows]) * (
            (1 / (power + 2) - q / (power + 1) + 2 * before) @ bends
        )
    return np.asarray(total)
