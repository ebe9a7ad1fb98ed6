"""The residual stress through the wall of some kinds of weld, as they were welded."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...spec.loads.profiles import Profile
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Formula,
    Source,
    Symbol,
    between,
    maximum,
    minimum,
)
from ...trace.algebra import polynomial
from ...trace.expression import Comparison
from ...worksheet import verifications as by
from ...worksheet.publications import API_579
from ...worksheet.symbols import MPA, sigma_Y, t
from .metal import parent_yield, weld_yield

_API = API_579.by_name()
_ONE_SOURCE = "One public implementation was found for this."
# The steps that read a profile are in MPa, so each is tabulated for a weld of this strength.
_STRENGTH = 100
_POINTS = 201
# After heat treatment a fifth of the yield strength is taken, so no less is taken without it.
_LEAST_SHARE = 0.2

z = Symbol("z_profile", "z_p", "", "Share of the wall from the profile's start to the far edge")
q_far = Symbol("q_far", "q_2", MPA, f"The weld's profile there, at a strength of {_STRENGTH} MPa")
heat_input = Symbol("heat_input", "H_w", "J/mm", "Heat input of the weld")
heat_ratio = Symbol("heat_ratio", "h_w", "J/mm²", "Heat input over the thickness")
sigma_w = Symbol("sigma_Yq", "σ_Yq", MPA, "Yield strength that scales the weld's profile")
at_the_bore = Symbol("k_bore", "k_b", "", "Stress along the weld at the bore, over that strength")
any_tabulated = Symbol("any_tabulated", "q", MPA, "Stress of the profile as it is tabulated")
scaled_stress = Symbol("any_scaled", "σ_q", MPA, "Residual stress from the weld's profile")

over_the_wall = Formula(heat_ratio, heat_input / t, source=DEFINITION, verified=by.WELD_PROFILES)
of_the_parent = Formula(
    sigma_w,
    sigma_Y + 69,
    source=_API,
    note="That of the weld metal is not given, and is higher as a rule.",
    verified=by.WELD_PROFILES,
)
of_the_weld = Formula(
    sigma_w,
    maximum(weld_yield, parent_yield),
    source=OWN_RULE,
    note="That of the weld metal, but no less than the parent's.",
    verified=by.WELD_PROFILES,
)
falls_to_the_bore = Formula(
    at_the_bore,
    minimum(maximum(1 - 0.0143 * (t - 15), 0), 1),
    source=_API,
    note=_ONE_SOURCE,
    verified=by.WELD_PROFILES,
)
_NO_LESS = "No less is taken than is left after heat treatment."
_share = any_tabulated / _STRENGTH
to_the_strength = Formula(
    scaled_stress,
    sigma_w * maximum(_share, _LEAST_SHARE),
    source=OWN_RULE,
    note=f"The profile is tabulated for a strength of {_STRENGTH} MPa. {_NO_LESS}",
    verified=by.WELD_PROFILES,
)
above_the_bore = Formula(
    scaled_stress,
    sigma_w * maximum(at_the_bore + (1 - at_the_bore) * _share, _LEAST_SHARE),
    source=OWN_RULE,
    note=f"The profile is tabulated as a rise of {_STRENGTH} MPa from the bore. {_NO_LESS}",
    verified=by.WELD_PROFILES,
)


@dataclass(frozen=True)
class WeldProfile:
    words: str
    stress: Formula
    # The flaws of a cylinder on which this stress acts. With none, it starts at the flaw's surface.
    acts_on: Literal["axial", "circumferential"] | None
    heat: Check | None = None
    scaling: Formula = to_the_strength
    flaw_direction: str = "along"

    @cached_property
    def table(self) -> Profile:
        """So close that it is the polynomial to within 0.2 % of the strength."""
        shares = np.linspace(0, 1, _POINTS)
        return Profile(self.words, shares, self.stress.compute({z.name: shares}), None)


def _stress(words: str, *coefficients: float, source: Source = _API) -> Formula:
    note = _ONE_SOURCE if source is _API else "No source was found to confirm these figures."
    return Formula(
        q_far,
        _STRENGTH * polynomial(z, *coefficients),
        title=f"Profile {words}, at the flaw's far edge and a strength of {_STRENGTH} MPa",
        source=source,
        note=note,
        verified=by.WELD_PROFILES,
    )


def _across_a_girth_weld(level: str, heat: Comparison, *coefficients: float) -> WeldProfile:
    words = f"across a girth weld of {level} heat input"
    check = Check(
        "profile-heat-input",
        f"Range of heat input over thickness of the profile for {level} heat input",
        heat,
        _API,
        remedy="Name the profile for this heat input: low below 50 J/mm², and high above 120.",
        waivable=False,
    )
    return WeldProfile(words, _stress(words, *coefficients), "circumferential", check)


def _of(
    words: str, acts_on: Literal["axial"] | None, *coefficients: float, source: Source = _API
) -> WeldProfile:
    return WeldProfile(words, _stress(words, *coefficients, source=source), acts_on)


_ALONG = "along a girth weld"
PROFILES = {
    "girth-high-heat": _across_a_girth_weld("high", heat_ratio > 120, 1, -0.22, -3.06, 1.88),
    "girth-medium-heat": _across_a_girth_weld(
        "medium", between(50, heat_ratio, 120), 1, -4.33, 13.53, -16.93, 7.03
    ),
    "girth-low-heat": _across_a_girth_weld("low", heat_ratio < 50, 1, -6.80, 24.30, -28.68, 11.18),
    "along-girth": WeldProfile(
        _ALONG,
        Formula(q_far, _STRENGTH * z, title=f"Rise of the stress {_ALONG}", source=_API),
        "axial",
        scaling=above_the_bore,
        flaw_direction="across",
    ),
    "seam": _of("across a seam weld", "axial", 1.230, -9.269, 17.641, -8.660),
    "branch": _of(
        "across the weld of a ferritic branch", None, 0.97, 2.327, -24.125, 42.485, -21.087
    ),
    "plate-butt": _of(
        "across a butt weld in a plate",
        None,
        *(1, -0.917, -14.533, 83.115, -215.45, 244.16, -96.36),
        source=OWN_RULE,
    ),
}
