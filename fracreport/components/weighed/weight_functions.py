"""The uniform stress that gives the same K as a profile, at each kind of point on the front."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...spec.loads.profiles import Profile
from ...trace import OWN_RULE, Array, Formula, Rule, Symbol, listed_lookup, pi, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import API_579
from ...worksheet.symbols import MPA
from ..profile_table import STRAIGHT, USERS, looked_up, moment
from .lookups import G_0, g_1, g_2

weighted = Symbol("s_weighted", "s_w", MPA, "Weighted mean of the profile")

_API = API_579.by_name()
_POWERS = {-0.5: "σ/√{}", 0: "σ", 0.5: "σ√{}", 1: "σ{}"}
_FROM_THE_TIP = "w is the distance from the deepest point, over a."
_FROM_THE_SURFACE = "v is the depth, over a."


def _means(letter: str, variable: str) -> tuple[Symbol, ...]:
    return tuple(
        Symbol(
            f"{letter}w{index}",
            f"{letter}_{index}",
            MPA,
            f"Mean of {integrand.format(variable)} over the flaw's depth",
        )
        for index, integrand in enumerate(_POWERS.values())
    )


def _terms(letter: str) -> tuple[Symbol, ...]:
    return tuple(
        Symbol(f"{letter}w{index}", f"{letter}_{index}", "", f"Term {index} of the weight function")
        for index in (1, 2, 3)
    )


I_0, I_1, I_2, I_3 = _DEEP_MEANS = _means("I", "w")
J_0, J_1, J_2, J_3 = _SURFACE_MEANS = _means("J", "v")
M_1, _, M_3 = _terms("M")
N_1, N_2, N_3 = _terms("N")
s_0, s_1, s_2 = _PARABOLA = tuple(
    Symbol(f"sq{n}", f"s_q{n}", MPA, f"Term of order {n} of the profile's equivalent parabola")
    for n in range(3)
)
_PARABOLA_IS = (
    "The parabola in depth over a has the same three weighted means as the profile: with 1/√ of "
    "the distance from this point on either side of it, and with a weight that falls to nothing "
    "at the deepest point."
)

_api = partial(Formula, source=_API, verified=by.WEIGHT_FUNCTIONS)
_DEEP_TERMS = (
    _api(M_1, sqrt(2) * pi * G_0 * (3 * g_1 - 1) - 4.8),
    _api(M_3, 3 * sqrt(2) * pi * G_0 * (1 - 2 * g_1) + 1.6),
)
_deep = _api(weighted, sqrt(2) * (I_0 + M_1 * I_1 + 3 * I_2 + M_3 * I_3) / (pi * G_0))
_SURFACE_TERMS = (
    _api(N_1, 3 * pi * G_0 * (2 - 5 * g_1) - 8),
    _api(N_2, 15 * pi * G_0 * (3 * g_1 - 1) + 15),
    _api(N_3, 3 * pi * G_0 * (3 - 10 * g_1) - 8),
)
_surface = _api(weighted, 2 * (J_0 + N_1 * J_1 + N_2 * J_2 + N_3 * J_3) / (pi * G_0))
_flank = Formula(
    weighted, s_0 + g_1 * s_1 + g_2 * s_2, source=OWN_RULE, verified=by.WEIGHT_FUNCTIONS
)

FOR_THE_CATALOGUE = tuple(
    listed_lookup(symbol, f"{note} {STRAIGHT}", source=USERS, verified=by.WEIGHT_FUNCTIONS)
    for symbols, note in (
        (_DEEP_MEANS, _FROM_THE_TIP),
        (_SURFACE_MEANS, _FROM_THE_SURFACE),
        (_PARABOLA, _PARABOLA_IS),
    )
    for symbol in symbols
)

# From the profile, and the share of its span that the flaw's depth is.
_Mean = Callable[[Profile, Array], Array]


@dataclass(frozen=True)
class WeightFunction:
    """Its `terms` follow from the `coefficients`, and its `means` from the profile."""

    coefficients: tuple[Symbol, ...]
    terms: tuple[Formula, ...]
    means: dict[Symbol, _Mean]
    result: Formula
    note: str

    def of(self, profile: Profile, far: Symbol) -> list[Rule]:
        """The steps that are this profile's own."""
        notes = [f"{self.note} {STRAIGHT}", "", "", ""]
        return [
            *(
                looked_up(symbol, (far,), partial(mean, profile), note)
                for (symbol, mean), note in zip(self.means.items(), notes, strict=False)
            ),
            self.result,
        ]


def _from_the_tip(power: float, profile: Profile, far: Array) -> Array:
    return moment(profile, far, 0 * far, power)


def _from_the_surface(power: float, profile: Profile, far: Array) -> Array:
    return moment(profile, 0 * far, far, power)


AT_THE_DEEPEST = WeightFunction(
    (g_1,),
    _DEEP_TERMS,
    {one: partial(_from_the_tip, power) for one, power in zip(_DEEP_MEANS, _POWERS, strict=True)},
    _deep,
    _FROM_THE_TIP,
)
AT_THE_SURFACE = WeightFunction(
    (g_1,),
    _SURFACE_TERMS,
    {
        one: partial(_from_the_surface, power)
        for one, power in zip(_SURFACE_MEANS, _POWERS, strict=True)
    },
    _surface,
    _FROM_THE_SURFACE,
)


def on_the_flank(degrees: float) -> WeightFunction:
    depth = math.sin(math.radians(degrees))
    # The same three means, of each power of the depth. Gauss's rule is exact for these.
    roots, weights = np.polynomial.legendre.leggauss(4)
    s, weights = (roots + 1) / 2, weights / 2
    shallower, deeper = depth * (1 - s**2), depth + (1 - depth) * s**2
    of_the_powers = [
        [
            2 * weights @ shallower**n,
            2 * weights @ (deeper**n * (1 - s)),
            weights @ (s**n * (1 - s)),
        ]
        for n in range(3)
    ]
    to_the_parabola = np.linalg.inv(np.transpose(of_the_powers))

    def term(order: int, profile: Profile, far: Array) -> Array:
        here = depth * far
        means = (
            moment(profile, here, 0 * far, -0.5),
            moment(profile, here, far, -0.5) - moment(profile, here, far, 0),
            moment(profile, far, 0 * far, 1),
        )
        return np.asarray(to_the_parabola[order] @ means)

    terms: dict[Symbol, _Mean] = {one: partial(term, n) for n, one in enumerate(_PARABOLA)}
    return WeightFunction((g_1, g_2), (), terms, _flank, _PARABOLA_IS)
