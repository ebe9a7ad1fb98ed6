"""Laws that are one or two powers of the range of K, and their sums over a block of cycles."""

from __future__ import annotations

from functools import cache

import numpy as np

from ..spec.loads.cycles import Spectrum
from ..trace import DEFINITION, Array, Formula, Lookup, Rule, Source, Symbol, listed_lookup, minimum
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from .law import BS, LAW_UNIT, above_the_threshold, dK_law, rate, threshold

USERS_CYCLES = Source(None, "The user's cycles")

A_1 = Symbol("A_law", "A_1", "", "Coefficient of the growth law")
m_1 = Symbol("m_law", "m_1", "", "Exponent of the growth law")
A_2 = Symbol("A_upper", "A_2", "", "Coefficient of its second stage")
m_2 = Symbol("m_upper", "m_2", "", "Exponent of its second stage")
knee = Symbol("dK_knee", "ΔK_k", LAW_UNIT, "Range of K at which the stages meet")
share_1 = Symbol("S_lower", "S_1", "", "Mean of λᵐ over the cycles in the first stage")
share_2 = Symbol("S_upper", "S_2", "", "Mean of λᵐ over the cycles in the second stage")

# The coefficient and the exponent of each stage.
LINES = ((A_1, m_1), (A_2, m_2))

where_stages_meet = Formula(
    knee,
    (A_2 / A_1) ** (1 / (m_1 - m_2)),
    source=DEFINITION,
    verified=by.SPECTRUM,
)

_FIRST, _SECOND = A_1 * dK_law**m_1, A_2 * dK_law**m_2

_MEAN = "The mean over the block. λ is a cycle's range over the greatest."
# By the number of stages.
UNDER_ONE_RANGE = {
    1: above_the_threshold(_FIRST, source=BS, verified=by.PARIS_LIFE),
    2: above_the_threshold(minimum(_FIRST, _SECOND), source=BS, verified=by.REFERENCE_LIVES),
}
UNDER_A_SPECTRUM = {
    1: Formula(rate, _FIRST * share_1, source=DEFINITION, note=_MEAN, verified=by.RAINFLOW),
    2: Formula(
        rate,
        _FIRST * share_1 + _SECOND * share_2,
        source=DEFINITION,
        note=_MEAN,
        verified=by.SPECTRUM,
    ),
}

FOR_THE_CATALOGUE = tuple(
    listed_lookup(
        share, "λ is a cycle's range over the greatest.", source=USERS_CYCLES, verified=by.SPECTRUM
    )
    for share in (share_1, share_2)
)


def work_sums(sheet: Worksheet, spectrum: Spectrum, stages: int) -> list[Rule]:
    """Returns the steps that each point of the front needs, to its mean rate."""
    if stages > 1:
        sheet.work(where_stages_meet)
    return [*_shares(spectrum, stages), UNDER_A_SPECTRUM[stages]]


def _shares(spectrum: Spectrum, stages: int) -> list[Lookup]:
    """By running sums, so that a long history costs no more than a short spectrum."""

    @cache
    def from_each_level_up(exponent: float) -> Array:
        terms = spectrum.counts * spectrum.levels**exponent / spectrum.counts.sum()
        return np.asarray(np.r_[terms[::-1].cumsum()[::-1], 0])

    def above(greatest: Array, least: Array, exponent: Array) -> Array:
        first = np.searchsorted(spectrum.levels, least / greatest, side="right")
        return np.asarray(from_each_level_up(float(exponent[0]))[first])

    def second(greatest: Array, least: Array, knee: Array, exponent: Array) -> Array:
        return above(greatest, np.maximum(least, knee), exponent)

    def first(greatest: Array, least: Array, knee: Array, exponent: Array) -> Array:
        return above(greatest, least, exponent) - second(greatest, least, knee, exponent)

    note = "Σ n λᵐ over the cycles whose range of K is above the threshold{}, over all cycles."
    read = (dK_law, threshold)
    if stages == 1:
        return [
            Lookup(share_1, (*read, m_1), above, None, source=USERS_CYCLES, note=note.format(""))
        ]
    return [
        Lookup(
            share,
            (*read, knee, exponent),
            function,
            None,
            source=USERS_CYCLES,
            note=note.format(words),
        )
        for share, exponent, function, words in (
            (share_1, m_1, first, " and up to the knee"),
            (share_2, m_2, second, " and the knee"),
        )
    ]
