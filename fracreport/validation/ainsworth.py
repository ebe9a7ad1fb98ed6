"""The numbers that Ainsworth prints, beside ours."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from ..annex_d.cells import Cell
from ..methods.fad import curves
from ..record import Record
from ..worksheet.symbols import E, Lr, R_m, eps_ref, sigma_f, sigma_ref, sigma_Y
from .marking import Difference, Number
from .running import answer, last_value

# The body of the spec: its thickness times its width times its yield strength, in N.
_WHOLE_SECTION = 10 * 100 * 400
_MISES = 2 / math.sqrt(3)
_LIMIT_LOAD = "Limit load over B w σ_0"

_OTHER_HINGE = (
    "Ours are the limit loads of EPRI NP-1931, and are lower. They raise the tension and the "
    "compression across the ligament by one factor. All four printed loads follow if only the "
    "tension is raised, so far that the strength in pure bending stays the same. The paper takes "
    "them from a compendium that was not read, and does not give its formula."
)
_OTHER_COLUMN = (
    "No cause is known. Ours are fitted to the column of h_1 in EPRI NP-1931. The paper does not "
    "print the column that it used."
)
_WIDTHS = (
    "The paper does not say what w is in a panel. It is taken as half the width for a centre "
    "crack and as the whole width for two edge cracks, since the other choice is out by a factor "
    "of 2. The load for two edge cracks is on the very edge of agreement."
)


def ainsworth_cells(record: Record) -> Iterator[Cell]:
    def load(assessment: str) -> float:
        return answer(record, assessment, "limit_load") / _WHOLE_SECTION

    yield Number(
        "2.3", "The handbook's load over B w σ_0", "Compact, plane strain, a/w = 1/2", "0.118"
    ).against(load("compact-1-2"))
    yield from _compact_specimens(load)
    yield from _panels_and_beam(load)
    yield from _normalising_loads(record)
    yield Number("3.3", "γ, printed as 1/2", "Infinite plate, large n", "0.500").against(
        answer(record, "wide-plate", "gamma")
    )
    yield from _curves()
    excess = 100 * (load("bend") / load("bend-thin") - 1)
    yield Number(
        "4.1", "Rise of the limit load in plane strain, %", "Bend", "40", "rough", "4E1"
    ).against(excess)


def _compact_specimens(load: Callable[[str], float]) -> Iterator[Cell]:
    rows = (
        ("compact-3-8", "plane strain, a/w = 3/8", 3 / 8, "0.221", "0.1970"),
        ("compact-1-2", "plane strain, a/w = 1/2", 1 / 2, "0.129", "0.1181"),
        ("compact-3-4", "plane strain, a/w = 3/4", 3 / 4, "0.027", "0.02585"),
        ("compact-thin", "plane stress, a/w = 1/2", 1 / 2, "0.089", "0.08698"),
    )
    for assessment, item, crack, printed, recorded in rows:
        beam, compression = ("bend-thin", 1.0) if "stress" in item else ("bend", _MISES)
        # The beam has a span of 4w and a ligament of w/2, so its load is 1/16 of this factor.
        reproduced = _with_unequal_hinge(crack, 16 * load(beam), compression)
        yield Number("Table 1", _LIMIT_LOAD, f"Compact, {item}", printed).against(
            load(assessment), Difference(recorded, _OTHER_HINGE, reproduced)
        )


def _with_unequal_hinge(crack: float, bending: float, compression: float) -> float:
    """A compact specimen's limit load by statics, with lengths in widths and stresses in σ_0.

    `bending` is the ligament's strength in pure bending over that of a plain beam.
    """
    tension = bending * compression / (2 * compression - bending)
    # The stresses have no moment about the load line.
    neutral = math.sqrt((tension * crack**2 + compression) / (tension + compression))
    return tension * (neutral - crack) - compression * (1 - neutral)


def _panels_and_beam(load: Callable[[str], float]) -> Iterator[Cell]:
    for item, printed, ours in (
        ("Centre crack, a/w = 1/8", "1.75", 2 * load("centre-1-8")),
        ("Centre crack, a/w = 1/2", "1.00", 2 * load("centre-1-2")),
        ("Two edge cracks, a/w = 1/2", "0.81", load("double-edge")),
    ):
        yield Number("Table 1", _LIMIT_LOAD, item, printed).against(ours, note=_WIDTHS)
    higher = "No cause is known. Ours is the higher, which is not the safe side."
    yield Number("Table 1", _LIMIT_LOAD, "Bend, a/w = 1/2", "0.088").against(
        load("bend"), Difference("0.09094", higher)
    )


def _normalising_loads(record: Record) -> Iterator[Cell]:
    short, long = "Centre crack, a/w = 1/8", "Centre crack, a/w = 1/2"
    load, ratio = "Normalising load over B w σ_0", "Mean h_1 over its value at n = 1"

    def on_half_width(assessment: str) -> float:
        return 2 * answer(record, assessment, "normalising_load") / _WHOLE_SECTION

    yield Number("Table 1", load, short, "1.74").against(
        on_half_width("centre-1-8"), Difference("1.754", _OTHER_COLUMN)
    )
    yield Number("Table 1", load, long, "1.05").against(on_half_width("centre-1-2"))
    yield Number("Table 1", ratio, short, "1.63").against(
        answer(record, "centre-1-8", "h1_ratio"), Difference("1.682", _OTHER_COLUMN)
    )
    yield Number("Table 1", ratio, long, "1.02").against(answer(record, "centre-1-2", "h1_ratio"))


def _curves() -> Iterator[Cell]:
    def strip_yield(load: float) -> float:
        return last_value(curves.strip_yield, {sigma_ref: load, sigma_f: 1})

    height = "K_r by Eq. (12)"
    yield Number("4", height, "S_r = 0.99", "0.54").against(strip_yield(0.99))
    yield Number("4", height, "S_r = 1", "0", "constant").against(strip_yield(1))
    small = 0.005
    yield Number("4", "Eq. (12): the fraction printed as π²/24", "Small S_r", "0.4112").against(
        (strip_yield(small) ** -2 - 1) / small**2
    )

    # Where the curves are half as high. The paper names no steel, so this one is arbitrary.
    steel = {sigma_Y: 1.0, R_m: 1.5, E: 1.0, curves.Lr_max: 1.5}
    load = _at_half_height(
        lambda x: last_value((curves.milne_hardening_limit,), steel | {Lr: x}), 1, 1.5
    )
    yield Number(
        "4", "Eq. (13a): the share of hardening printed as 1 − 1/√2", "K_r = 1/2", "0.2929"
    ).against((load - 1) / (steel[R_m] - 1))
    at_load = steel | {Lr: load, sigma_ref: load}
    strain = _at_half_height(
        lambda x: last_value((curves.ainsworth,), at_load | {eps_ref: x}), 1, 20
    )
    yield Number("4", "Eq. (17): strain over elastic strain", "K_r = 1/2", "4", "rough").against(
        strain / load, note="The paper names no steel. Ours is for σ_u/σ_0 = 1.5."
    )


def _at_half_height(curve: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    if not curve(low) > 0.5 > curve(high):
        return math.nan
    return float(brentq(lambda x: curve(x) - 0.5, low, high))
