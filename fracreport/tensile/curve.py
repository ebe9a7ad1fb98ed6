"""A true stress–strain curve that gives one strain for each stress."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..trace.evaluation import EQUALITY_TOLERANCE, Array, Rows


@dataclass(frozen=True, eq=False)
class TrueCurve:
    """Total true strain. On a plateau a stress gives the strain at its far end, the safe side."""

    strain: Array
    stress: Array
    lines: Rows  # in the file; 0 for the origin

    @classmethod
    def through(cls, strain: Array, stress: Array, lines: Rows) -> TrueCurve:
        """The lower envelope of the points at which the strain advances, from the origin."""
        strain, stress, lines = np.r_[0, strain], np.r_[0, stress], np.r_[0, lines]
        advancing = np.r_[True, strain[1:] > np.maximum.accumulate(strain)[:-1]] & (stress >= 0)
        envelope = np.minimum.accumulate(stress[advancing][::-1])[::-1]
        return cls(strain[advancing], envelope, lines[advancing])

    def segment(self, stress: Array) -> Rows:
        """The index of the point at which the stretch that holds the stress begins."""
        after = np.searchsorted(self.stress, stress * (1 + EQUALITY_TOLERANCE), side="right")
        return np.clip(after - 1, 0, self.stress.size - 2)

    def strain_at(self, stress: Array) -> Array:
        """NaN past the end of the curve."""
        start = self.segment(stress)
        rise = self.stress[start + 1] - self.stress[start]
        share = np.divide(stress - self.stress[start], rise, out=np.ones_like(rise), where=rise > 0)
        strain = self.strain[start] + share * (self.strain[start + 1] - self.strain[start])
        return np.where(stress <= self.stress[-1] * (1 + EQUALITY_TOLERANCE), strain, np.nan)
