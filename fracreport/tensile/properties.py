"""The properties of a tensile test, with what is needed to draw how each was found."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import BadValueError
from ..trace.evaluation import Array, Rows
from .cleaning import PROOF_STRAIN, ElasticLine, elastic_line, last_strain_reading, proof_stress
from .curve import TrueCurve
from .history import has_peaked, refuse_second_test, was_stopped
from .plateau import Plateau, falls_steadily, find_plateau

_NEGLIGIBLE_OFFSET = 1e-5
_PEAK, _HARDENING = 0.995, 1.02
_SWIFT_ALPHAS = 1e-7, 100.0


@dataclass(frozen=True)
class Swift:
    """ISO 27306 (B.3), fitted between these true plastic strains."""

    alpha: float
    n: float
    start: float
    end: float
    yield_strength: float

    def stress(self, plastic_strain: Array) -> Array:
        return self.yield_strength * (1 + plastic_strain / self.alpha) ** self.n


@dataclass(frozen=True, eq=False)
class TensileTest:
    # Engineering values while the extensometer was on, with its offset taken out.
    strain: Array
    stress: Array
    line: ElasticLine
    proof_strength: float
    plateau: Plateau | None
    tensile_strength: float
    # False if the force was still rising when the test ends: the strength is then too low.
    peak_reached: bool
    stopped: bool
    uniform_elongation: float | None
    true_plastic_strain: Array
    true_stress: Array
    curve: TrueCurve
    swift: Swift | None
    # The other reading of an early peak from which the stress falls to the end.
    possible_yield_drop: Plateau | None = None

    @property
    def yield_strength(self) -> float:
        """As ISO 27306 defines it: the lower yield strength, or else the proof strength."""
        return self.plateau.lower_yield if self.plateau else self.proof_strength

    @property
    def luders_strain(self) -> float:
        """0 with no plateau, or if the readings end on it."""
        if self.plateau and self.plateau.luders_strain:
            return self.plateau.luders_strain
        return 0.0

    def warnings(self) -> list[str]:
        found = []
        if self.stopped:
            found.append("The test was stopped before the greatest force, so R_m is a lower bound.")
        elif not self.peak_reached:
            found.append("The file ends before the greatest force, so R_m is a lower bound.")
        elif self.uniform_elongation is None:
            found.append(
                f"The strain readings end at {100 * self.strain[-1]:.2f} %, before the greatest "
                "force. The true curve ends there, and there is no uniform elongation or Swift fit."
            )
        if not 50_000 <= self.line.modulus <= 260_000:
            found.append(
                f"A modulus of {self.line.modulus / 1000:.3g} GPa is not that of a structural "
                "metal. "
                "Check the area and the units, and that the strain is not the crosshead's travel."
            )
        if drop := self.possible_yield_drop:
            found.append(
                "The stress peaks early and then falls steadily, so the yield strength is taken "
                f"as R_p0,2 = {self.proof_strength:.1f} MPa and the peak as R_m. If the fall is a "
                f"yield drop, the peak is R_eH, and R_eL is at most {drop.lower_yield:.1f} MPa."
            )
        return found


def analyse(strain: Array, stress: Array, lines: Rows, *, true: bool = False) -> TensileTest:
    """`strain` is NaN where it was not read. `true` says that both are true values already."""
    given = strain, stress
    if true:
        strain, stress = np.expm1(strain), stress / np.exp(np.nan_to_num(strain))
    if np.count_nonzero(~np.isnan(strain)) < 3 or stress.max() <= 0:
        raise BadValueError("There are fewer than three readings under load.", "Check the columns.")
    refuse_second_test(strain, stress, lines)
    last, peak = last_strain_reading(strain, stress), int(stress.argmax())
    kept = np.flatnonzero(~np.isnan(strain[: last + 1]))
    line = elastic_line(strain[kept], stress[kept])
    plastic = line.plastic(strain[kept], stress[kept])
    proof = proof_stress(plastic, stress[kept])
    if proof is None:
        raise BadValueError(
            "The strain readings end before 0.2 % of plastic strain.",
            "Give a test that passes yield.",
        )
    loaded = stress[kept] > proof / 2
    plateau = find_plateau(plastic[loaded], stress[kept][loaded])
    possible_yield_drop = None
    if plateau and plateau.upper_yield and not plateau.luders_strain:
        # The force may show hardening after the extensometer came off.
        after = stress[last:][stress[last:] > proof / 2]
        hardens = (after > _HARDENING * np.minimum.accumulate(after)).any()
        if peak <= last and not hardens and falls_steadily(plastic[loaded], stress[kept][loaded]):
            plateau, possible_yield_drop = None, plateau
    if plateau and plateau.luders_strain:
        # An upper yield point may stand above all that follows it.
        hardening = int(kept[np.argmax(plastic >= plateau.luders_strain)])
        peak = hardening + int(stress[hardening:].argmax())

    offset = line.offset if abs(line.offset) > _NEGLIGIBLE_OFFSET else 0.0
    # The toe is left out: up to the window, the curve is the elastic line.
    start = int(np.argmax(stress[kept] >= line.low))
    uniform = kept[start:][kept[start:] <= peak]
    flow = np.maximum(line.plastic(strain[uniform], stress[uniform]), 0)
    true_stress, true_plastic = stress[uniform] * (1 + flow), np.log1p(flow)  # (B.1) and (B.2)
    total = true_plastic + true_stress / line.modulus
    points = (given[0][uniform] - offset, given[1][uniform]) if true else (total, true_stress)

    ends_on_plateau = plateau is not None and not plateau.luders_strain and peak <= last
    stopped = was_stopped(strain - offset, stress, line.modulus, peak, last)
    peak_reached = not (ends_on_plateau or stopped) and has_peaked(
        strain - offset, stress, peak, last
    )
    elongation = (
        _strain_at_peak(strain[kept], stress[kept], peak=stress[peak]) - offset
        if peak <= last and peak_reached
        else None
    )
    yield_strength = plateau.lower_yield if plateau else proof
    return TensileTest(
        strain=strain[kept] - offset,
        stress=stress[kept],
        line=line,
        proof_strength=proof,
        plateau=plateau,
        tensile_strength=float(stress[peak]),
        peak_reached=peak_reached,
        stopped=stopped,
        uniform_elongation=elongation,
        true_plastic_strain=true_plastic,
        true_stress=true_stress,
        curve=TrueCurve.through(points[0], points[1], lines[uniform]),
        swift=_swift(
            strain[uniform] - offset, true_plastic, true_stress, yield_strength, elongation
        ),
        possible_yield_drop=possible_yield_drop,
    )


def _strain_at_peak(strain: Array, stress: Array, peak: float) -> float:
    """The top is flat, so a parabola through it is steadier than its highest reading."""
    highest = float(strain[np.abs(stress - peak).argmin()])
    top = (stress >= _PEAK * peak) & (stress <= peak) & (strain > highest / 2)
    if np.unique(strain[top]).size < 10:
        return highest
    bend, slope, _ = np.polyfit(strain[top] - highest, stress[top], 2)
    vertex = highest - slope / (2 * bend) if bend < 0 else highest
    return float(np.clip(vertex, strain[top].min(), strain[top].max()))


def _swift(
    strain: Array, plastic: Array, stress: Array, yield_strength: float, elongation: float | None
) -> Swift | None:
    """For each α, n follows by least squares on logarithms; α is then narrowed on a grid.

    A fit that runs to the end of the grid, or curves upward, says nothing of the steel.
    """
    window = (strain >= (elongation or np.inf) / 2) & (plastic > PROOF_STRAIN)
    if np.unique(plastic[window]).size < 3:
        return None
    thinned = slice(None, None, max(int(window.sum()) // 2000, 1))
    plastic, rise = plastic[window][thinned], np.log(stress[window][thinned] / yield_strength)
    low, high = _SWIFT_ALPHAS
    for _ in range(6):
        alphas = np.geomspace(low, high, 41)
        runs = np.log1p(plastic / alphas[:, None])
        exponents = runs @ rise / (runs**2).sum(axis=1)
        best = int(((exponents[:, None] * runs - rise) ** 2).sum(axis=1).argmin())
        low, high = alphas[max(best - 1, 0)], alphas[min(best + 1, alphas.size - 1)]
    if low == _SWIFT_ALPHAS[0] or high == _SWIFT_ALPHAS[1] or not 0 < exponents[best] <= 1:
        return None
    return Swift(
        float(alphas[best]),
        float(exponents[best]),
        float(plastic.min()),
        float(plastic.max()),
        yield_strength,
    )
