"""Limit loads of panels and specimens, and the lengths on which their h_1 is tabulated."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...components.base import ComponentType
from ...components.plate import flaws
from ...components.specimen.bend_specimen import S
from ...components.specimen.flaws import BEND, COMPACT
from ...trace import OWN_RULE, STATICS, Check, Expr, Formula, Symbol, Verification, minimum, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import EPRI
from ...worksheet.symbols import MM, W, a, sigma_Y, t, xi

P_0 = Symbol("P_0", "P_0", "N", "Limit load of the cracked section")
P_L = Symbol("P_L", "P_L", "N", "Limit load")
P_C = Symbol("P_C", "P_C", "N", "Limit load for collapse")
eta = Symbol("eta", "η", "", "Factor for the offset of the force from the ligament")
c_h = Symbol("c_h", "c_h", MM, "Length on which h_1 is tabulated")

STATES = ("plane-stress", "plane-strain")
_SOURCE = EPRI.by_name()
_MISES = 2 / sqrt(3)


@dataclass(frozen=True)
class LimitLoad:
    first: tuple[Formula, ...]
    cracked: Mapping[str, Formula]
    capped: Mapping[str, Formula]
    length: Formula


def _limit_load(
    loads: tuple[Expr, Expr],
    uncracked: Expr | None,
    length: Expr,
    *first: Formula,
    verified: tuple[Verification | None, Verification | None],
) -> LimitLoad:
    cracked = {
        state: Formula(
            P_0,
            load,
            title=f"{P_0.meaning}, in {state.replace('-', ' ')}",
            source=_SOURCE,
            verified=test,
        )
        for state, load, test in zip(STATES, loads, verified, strict=True)
    }
    note = (
        "The solution is for deep cracks, and must not exceed the load that yields the "
        "whole section."
    )
    wholes = (uncracked, _MISES * uncracked) if uncracked else ()
    capped = {
        state: Formula(P_L, minimum(P_0, whole), source=STATICS, note=note)
        for state, whole in zip(STATES, wholes, strict=False)
    }
    return LimitLoad(first, cracked, capped, Formula(c_h, length, source=_SOURCE))


def _hinged(body: Expr) -> tuple[Expr, Expr]:
    return 1.072 * body * (W - a) * t * sigma_Y, 1.455 * body * (W - a) * t * sigma_Y


_plate = W * t * sigma_Y
_lever = a / (W - a)
_IN_BOTH_STATES, _IN_PLANE_STRAIN = (by.EPRI_H1, by.EPRI_H1), (None, by.AINSWORTH_TABLE_1)

LIMIT_LOADS: dict[ComponentType, LimitLoad] = {
    flaws.CENTRE_THROUGH: _limit_load(
        ((W - 2 * a) * t * sigma_Y, _MISES * (W - 2 * a) * t * sigma_Y),
        None,
        a * (1 - xi),
        verified=_IN_BOTH_STATES,
    ),
    flaws.DOUBLE_EDGE_THROUGH: _limit_load(
        (_MISES * (W - 2 * a) * t * sigma_Y, (0.36 * W + 0.91 * (W - 2 * a)) * t * sigma_Y),
        _plate,
        W / 2 - a,
        verified=_IN_PLANE_STRAIN,
    ),
    flaws.SINGLE_EDGE_THROUGH: _limit_load(
        _hinged(eta),
        _plate,
        a * (1 - xi),
        Formula(eta, sqrt(1 + _lever**2) - _lever, source=STATICS, verified=by.EPRI_H1),
        verified=_IN_BOTH_STATES,
    ),
    COMPACT: _limit_load(
        _hinged(eta),
        None,
        W - a,
        Formula(
            eta,
            sqrt((2 * _lever) ** 2 + 4 * _lever + 2) - (2 * _lever + 1),
            source=STATICS,
            verified=by.AINSWORTH_TABLE_1,
        ),
        verified=_IN_PLANE_STRAIN,
    ),
    BEND: _limit_load(
        _hinged((W - a) / S),
        W**2 * t * sigma_Y / S,
        W - a,
        verified=_IN_BOTH_STATES,
    ),
}

plausible_limit_load = Check(
    "own-limit-load",
    "The user's limit load against the handbook's",
    P_L <= 1.3 * P_0,
    OWN_RULE,
    remedy="The largest ratio in Ainsworth's Table 1 is 1.26. Check the value and its unit.",
)

ratio_without_its_load = Check(
    "h1-ratio-load",
    "`h1_ratio` is given without the load that it was normalised by",
    None,
    OWN_RULE,
    kind="advice",
    remedy="The handbook's limit load is taken. A ratio from Ainsworth's Table 1 belongs to his "
    "own P_0: give that as `limit_load`.",
)
for_collapse = Formula(
    P_C,
    P_0,
    source=OWN_RULE,
    note="The load that goes with h_1 only normalises J, and says nothing of collapse.",
)
