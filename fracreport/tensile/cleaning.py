"""Which readings of a test hold a strain, and the elastic line through them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import BadValueError
from ..trace.evaluation import Array

PROOF_STRAIN = 0.002
_DENSE = 50  # with fewer points a file is a drawn curve, not a machine's record
_WINDOW_STARTS, _WINDOW = (0.1, 0.2, 0.3, 0.4, 0.5), 0.35


@dataclass(frozen=True)
class ElasticLine:
    modulus: float
    # The strain at zero stress: the extensometer's offset, and the slack of the toe.
    offset: float
    low: float
    high: float

    def plastic(self, strain: Array, stress: Array) -> Array:
        return strain - self.offset - stress / self.modulus


def last_strain_reading(strain: Array, stress: Array) -> int:
    """The index at which the extensometer came off: its column goes blank, freezes or falls."""
    read = np.flatnonzero(~np.isnan(strain))
    measured, loaded = strain[read] - strain[read[0]], stress[read]
    reached = np.maximum.accumulate(measured)
    fallen = (
        (reached > 2 * PROOF_STRAIN)
        & (measured < reached / 2)
        & (loaded > 0.9 * np.maximum.accumulate(loaded))
    )
    measured = measured[: fallen.argmax()] if fallen.any() else measured
    dense = measured.size > _DENSE
    noise = float(np.median(np.abs(np.diff(measured[-_DENSE:], 2)))) if dense else 0.0
    last = int(np.argmax(measured >= measured.max() - 4 * noise))
    steps = np.diff(measured[: last + 1])
    # Unclipping it often jerks it.
    if dense and steps.size > 1 and steps[-1] > 10 * steps[:-1].max():
        last -= 1
    return int(read[last])


def elastic_line(strain: Array, stress: Array) -> ElasticLine:
    """Fitted twice, since the window is a share of a yield strength that needs the line."""
    line = _steepest_window(strain, stress, 0.6 * float(stress.max()))
    proof = proof_stress(line.plastic(strain, stress), stress)
    return _steepest_window(strain, stress, proof or float(stress.max()))


def proof_stress(plastic: Array, stress: Array) -> float | None:
    """Where the curve last crosses the offset line upward, so that noise cannot count."""
    past = plastic >= PROOF_STRAIN
    crossings = np.flatnonzero(past[1:] & ~past[:-1])
    if not crossings.size or not past[-1]:
        return None
    pair = slice(crossings[-1], crossings[-1] + 2)
    return float(np.interp(PROOF_STRAIN, plastic[pair], stress[pair]))


def _steepest_window(strain: Array, stress: Array, yielding: float) -> ElasticLine:
    """The lowest window that is as steep as any: the toe and the knee are both less so."""
    first_loading = slice(0, int(np.argmax(stress >= 0.9 * yielding)) + 1)
    strain, stress = strain[first_loading], stress[first_loading]
    windows = [
        (stress >= low * yielding) & (stress <= (low + _WINDOW) * yielding)
        for low in _WINDOW_STARTS
    ]
    lines = [line for w in windows if w.sum() >= 3 and (line := _fitted(strain[w], stress[w]))]
    if not lines:
        # A drawn curve may have one straight stretch, from the origin, and nothing on it.
        points = np.flatnonzero(stress > 0)[:1]
        start = (strain[0], stress[0]) if points.size and points[0] else (0.0, 0.0)
        pair = np.r_[start[0], strain[points]], np.r_[start[1], stress[points]]
        lines = [line for line in (_fitted(*pair),) if line]
    if not lines:
        raise BadValueError(
            "The curve has no elastic part in which strain rises with stress.",
            "Check the columns: the strain must be the total strain, from zero load.",
        )
    steepest = max(line.modulus for line in lines)
    return next(line for line in lines if line.modulus >= 0.98 * steepest)


def _fitted(strain: Array, stress: Array) -> ElasticLine | None:
    """Strain on stress, since the noise is mostly in the strain."""
    spread = stress - stress.mean()
    variance, covariance = float(spread @ spread), float(spread @ (strain - strain.mean()))
    if variance <= 0 or covariance <= 0:
        return None
    offset = float(strain.mean() - stress.mean() * covariance / variance)
    return ElasticLine(variance / covariance, offset, float(stress.min()), float(stress.max()))
