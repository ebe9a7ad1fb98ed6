"""The hoop stress in a wall of any thickness: Lamé's for K, and that at the limit for collapse."""

from __future__ import annotations

from dataclasses import replace

from ...trace import OWN_RULE, Formula, Source, Symbol, log
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA, R_i, R_o, pressure
from ..stresses import Nominal
from .loading import LAME, is_inside, sigma_h, sigma_hb

TRESCA = Source(None, "Limit load of the uncracked wall, by Tresca")

sigma_theta = Symbol("sigma_theta", "σ_θ", MPA, "Hoop stress at the flawed surface")
sigma_hc = Symbol("sigma_hc", "σ_hc", MPA, "Mean of the hoop stresses at the two surfaces")
sigma_hl = Symbol("sigma_hl", "σ_hL", MPA, "Hoop stress for collapse")

_area = R_o**2 - R_i**2
# By whether the flaw is inside.
AT_THE_SURFACE = {
    inside: Formula(sigma_theta, pressure * squares / _area, source=LAME, verified=by.TABLES)
    for inside, squares in ((True, R_o**2 + R_i**2), (False, 2 * R_i**2))
}
chord = Formula(
    sigma_hc,
    pressure * (R_o**2 + 3 * R_i**2) / (2 * _area),
    source=OWN_RULE,
    note="With the hoop bending it is the chord of Lamé's curve, which lies above that curve.",
    verified=by.THICK_EMBEDDED,
)
at_the_limit = Formula(
    sigma_hl,
    pressure / log(R_o / R_i),
    source=TRESCA,
    note="It reaches the yield strength when the whole wall yields.",
    verified=by.VANISHING_FLAW,
)


def at_an_axial_flaw(sheet: Worksheet, nominal: Nominal, *, through: bool) -> Nominal:
    """`nominal` has the straight line of hoop stress that the closed forms take."""
    if pressure not in sheet:
        return nominal
    membrane = [term for term in nominal.membrane if term != sigma_h]
    # Plastic flow evens out the hoop stress through the wall.
    bending = [term for term in nominal.bending if term != sigma_hb]
    sheet.work(at_the_limit)
    for_collapse = replace(nominal, membrane=[sigma_hl, *membrane], bending=bending)
    if through:
        return for_collapse
    if nominal.weighed:
        sheet.work(AT_THE_SURFACE[is_inside(sheet)])
        return replace(for_collapse, for_k=Nominal(membrane, bending), hoop=sigma_theta)
    sheet.work(chord)
    return replace(for_collapse, for_k=Nominal([sigma_hc, *membrane], nominal.bending))
