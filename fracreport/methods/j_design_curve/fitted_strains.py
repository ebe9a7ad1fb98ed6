"""Read's functions for the strain along the sides of a panel, fitted to its gauges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...spec.gauges import Contour, Gauge
from ...spec.inputs import RefusedError
from ...trace import (
    OWN_RULE,
    Array,
    Check,
    Formula,
    Lookup,
    Symbol,
    Table,
    exp,
    in_full,
    listed_lookup,
    significant,
)
from ...worksheet import verifications as by
from ...worksheet.publications import READ
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import KN_PER_M, MM, E, sigma_Y
from . import measured
from .measured import J_contour, eps_g

FIT_KEY = "fit_strains"

y = Symbol("y", "y", MM, "Distance from the crack plane")
a_1, a_2, a_3, a_4, a_5, a_6 = (
    Symbol(f"a_{index}", f"a_{index}", "", "Fitted coefficient") for index in range(1, 7)
)
I_DC = measured.I_DC.variant("fit", "from the fitted strain")
I_AB = measured.I_AB.variant("fit", "from the fitted strain")
J_fit = Symbol("J_fit", "J_Γ,fit", KN_PER_M, "J round the contour, from the fitted strains")

_STRIPS = 2000
# A search on grids, and not an optimiser, so that every machine finds the same coefficients.
_GRID, _REFINEMENTS = 25, 4
_SWAPPED = (
    "Read's text names the other side for this function. His reasons for choosing it, and his "
    "measured strains, put it on this one."
)

shadow = Formula(
    eps_g,
    a_1 * exp(-(a_2 * y)) + a_3 + a_4 * y + a_5 * y**2,
    title="Fitted strain along the cracked side",
    source=READ.formula("7"),
    note=_SWAPPED,
    verified=by.FITTED_STRAINS,
)
peak = Formula(
    eps_g,
    a_1 * exp(-(((y - a_2) / a_3) ** 2 / 2)) + a_4 + a_5 * y + a_6 * y**2,
    title="Fitted strain along the uncracked side",
    source=READ.formula("8"),
    note=_SWAPPED,
    verified=by.FITTED_STRAINS,
)
_along_the_shadow, _along_the_peak = (
    listed_lookup(
        total,
        f"The work density of Eq. (5) at the fitted strain, summed over {_STRIPS} equal strips.",
        source=strain.source,
        verified=by.FITTED_STRAINS,
    )
    for total, strain in ((I_AB, shadow), (I_DC, peak))
)
contour = replace(
    measured.contour.renamed(
        {J_contour.name: J_fit, measured.I_DC.name: I_DC, measured.I_AB.name: I_AB}
    ),
    valid_for=(),
    verified=by.FITTED_STRAINS,
)
fit_agrees = Check(
    "strain-fit",
    "Agreement of J from the fitted strains with the direct sum",
    abs(J_fit - J_contour) <= 0.25 * J_contour,
    OWN_RULE,
    kind="advice",
    remedy="The gauges may be too few to fix the strain between them. The greater J counts.",
)


@dataclass(frozen=True)
class Fit:
    """Each gauge is taken to lie at the middle of its stretch."""

    side: str
    gauges: Sequence[Gauge]
    strain: Formula
    coefficients: dict[Symbol, float]

    @property
    def places(self) -> Array:
        return _middles(self.gauges)

    def at(self, places: Array) -> Array:
        return _strain(self.strain, self.coefficients, places)

    def lookup(self, listed: Lookup) -> Lookup:
        found = sorted(self.coefficients.items(), key=lambda pair: pair[0].name)
        numbers = ", ".join(f"{one.display} = {value:.6g}" for one, value in found)
        note = (
            f"{measured.in_words(self.strain)}. Least squares give {numbers.replace('-', '−')}, "
            f"with y in mm. {listed.note} {self.strain.note}"
        )
        return replace(
            listed, arguments=(sigma_Y, E), function=self._work, entries=self._entries, note=note
        )

    def _work(self, strength: Array, modulus: Array) -> Array:
        width = self.gauges[-1].end / _STRIPS
        strains = self.at(width * (np.arange(_STRIPS) + 0.5))
        values = {eps_g.name: strains[:, None], sigma_Y.name: strength, E.name: modulus}
        return np.asarray(width * measured.work_density.compute(values).sum(axis=0))

    def _entries(self, *_: float) -> Table:
        columns = (self.gauges, self.places.tolist(), self.at(self.places).tolist())
        rows = tuple(
            (str(gauge.line), in_full(place, 7), in_full(gauge.strain, 7), significant(fitted, 4))
            for gauge, place, fitted in zip(*columns, strict=True)
        )
        return Table(("Line", "y, mm", "ε, measured", "ε, fitted"), rows)


def _middles(gauges: Sequence[Gauge]) -> Array:
    return np.array([(gauge.start + gauge.end) / 2 for gauge in gauges])


def _strain(formula: Formula, coefficients: dict[Symbol, float], places: Array) -> Array:
    values = {symbol.name: np.array([value]) for symbol, value in coefficients.items()}
    return formula.compute(values | {y.name: places})


def _with_shape(
    formula: Formula, gauges: Sequence[Gauge], shape: dict[Symbol, float]
) -> tuple[float, dict[Symbol, float]]:
    """The misfit and all coefficients. With its shape fixed, the function is linear in the rest."""
    places, strains = _middles(gauges), np.array([gauge.strain for gauge in gauges])
    linear = [one for one in formula.operands.values() if one != y and one not in shape]
    nil = shape | dict.fromkeys(linear, 0.0)
    terms = np.column_stack([_strain(formula, nil | {one: 1.0}, places) for one in linear])
    scales = np.abs(terms).max(axis=0)
    found = np.linalg.lstsq(terms / scales, strains, rcond=None)[0] / scales
    misfit = float(((terms @ found - strains) ** 2).sum())
    # Misfits that differ by rounding alone are equal, and the first of them is then taken.
    return round(misfit, 18), shape | dict(zip(linear, found.tolist(), strict=True))


def _is_seen(shape: dict[Symbol, float], gauges: Sequence[Gauge]) -> bool:
    """A peak that is narrow for the gap in which it stands could have any height."""
    if a_3 not in shape:
        return True
    places = _middles(gauges)
    gap = int(np.clip(np.searchsorted(places, shape[a_2]), 1, len(places) - 1))
    return bool(shape[a_3] >= (places[gap] - places[gap - 1]) / 2)


def _best(
    formula: Formula, gauges: Sequence[Gauge], bounds: dict[Symbol, tuple[float, float]]
) -> dict[Symbol, float]:
    found = []
    for _ in range(_REFINEMENTS):
        grids = {one: np.geomspace(*ends, _GRID).tolist() for one, ends in bounds.items()}
        shapes = (dict(zip(grids, point, strict=True)) for point in product(*grids.values()))
        found += [_with_shape(formula, gauges, one) for one in shapes if _is_seen(one, gauges)]
        _, best = min(found, key=lambda fit: fit[0])
        nearest = {
            one: int(np.abs(np.log(grids[one]) - np.log(best[one])).argmin()) for one in grids
        }
        bounds = {
            one: (grids[one][max(index - 2, 0)], grids[one][min(index + 2, _GRID - 1)])
            for one, index in nearest.items()
        }
    return best


def _fits(readings: Contour) -> tuple[Fit, Fit]:
    """No feature may be narrower than the gauges can see, or wider than the side."""
    cracked, uncracked = readings.cracked, readings.uncracked
    reach, places = cracked[-1].end, _middles(uncracked)
    decay = {a_2: (2 / reach, 1 / _middles(cracked)[0])}
    hump = {a_2: (places[0], places[-1]), a_3: (np.diff(places).min() / 2, reach / 2)}
    return (
        Fit("uncracked", uncracked, peak, _best(peak, uncracked, hump)),
        Fit("cracked", cracked, shadow, _best(shadow, cracked, decay)),
    )


def work_fitted_contour(sheet: Worksheet, readings: Contour) -> tuple[Fit, ...]:
    """After the direct sum, whose traction term it shares."""
    # One gauge more than there are coefficients, so that a bad fit can show.
    for side, gauges, least in (
        ("uncracked", readings.uncracked, 7),
        ("cracked", readings.cracked, 6),
    ):
        if len(gauges) < least:
            message = f"The fit needs {least} gauges on the {side} side, which has {len(gauges)}."
            sheet.inputs.refuse((FIT_KEY,), message, "Remove this, and use the direct sum alone.")
            raise RefusedError
    uncracked, cracked = _fits(readings)
    sheet.work(uncracked.lookup(_along_the_peak), cracked.lookup(_along_the_shadow), contour)
    sheet.check(fit_agrees)
    return uncracked, cracked
