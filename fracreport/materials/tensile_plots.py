"""A tensile test as plots that show how each property was found."""

from __future__ import annotations

import numpy as np

from ..record import Plot, Series
from ..tensile import TensileTest
from ..tensile.cleaning import PROOF_STRAIN
from ..trace import Array, significant
from ..worksheet.plotting import from_zero, series

_POINTS = 250
_STRAIN, _STRESS = "Engineering strain, %", "Engineering stress, MPa"


def tensile_plots(test: TensileTest) -> tuple[Plot, ...]:
    return _yielding(test), _whole_test(test), _true_curve(test)


def _thinned(label: str, x: Array, y: Array) -> Series:
    """Evenly along the line as drawn, with the highest point kept."""
    along = np.r_[0, np.cumsum(np.hypot(np.diff(x) / np.ptp(x), np.diff(y) / np.ptp(y)))]
    kept = np.unique(
        np.r_[np.searchsorted(along, np.linspace(0, along[-1], _POINTS)), y.argmax()].clip(
            max=x.size - 1
        )
    )
    return series(label, "curve", x[kept], y[kept])


def _yielding(test: TensileTest) -> Plot:
    modulus, proof, plateau = test.line.modulus, test.proof_strength, test.plateau
    luders = plateau.luders_strain if plateau else None
    reach = 1.5 * max(luders or 0, 2 * PROOF_STRAIN) + 1.5 * proof / modulus
    shown = slice(0, max(int(np.searchsorted(np.maximum.accumulate(test.strain), reach)) + 1, 3))
    line, fitted = np.array([0, 1.1 * proof]), np.array([test.line.low, test.line.high])
    drawn = [
        _thinned("Test, less its offset", 100 * test.strain[shown], test.stress[shown]),
        series(f"E = {significant(modulus / 1000)} GPa", "other", 100 * line / modulus, line),
        series("Ends of the fit for E", "data", 100 * fitted / modulus, fitted),
        series("0.2 % offset", "path", 100 * (line / modulus + PROOF_STRAIN), line),
        series(
            f"R_p0,2 = {significant(proof)} MPa",
            "critical",
            [100 * (proof / modulus + PROOF_STRAIN)],
            [proof],
        ),
    ]
    if plateau:
        lower, upper = plateau.lower_yield, plateau.upper_yield
        drawn.append(series(f"R_eL = {significant(lower)} MPa", "limit", [0, 100 * reach], [lower]))
        if upper:
            at = 100 * test.strain[test.stress == upper][:1]
            drawn.append(series(f"R_eH = {significant(upper)} MPa", "data", at, [upper]))
        if luders:
            end = [100 * (luders + lower / modulus)]
            drawn.append(
                series(f"Lüders strain {significant(100 * luders, 3)} %", "bound", end, [lower])
            )
    return Plot(
        "Tensile test: yielding",
        _STRAIN,
        _STRESS,
        tuple(drawn),
        from_zero(100 * reach),
        from_zero(1.1 * proof, test.stress[shown].max()),
    )


def _whole_test(test: TensileTest) -> Plot:
    strength, elongation, end = (
        test.tensile_strength,
        test.uniform_elongation,
        100 * test.strain.max(),
    )
    drawn = [
        _thinned("Test, while strain was read", 100 * test.strain, test.stress),
        series(
            f"R_m {'=' if test.peak_reached else '≥'} {significant(strength)} MPa",
            "limit",
            [0, end],
            [strength],
        ),
    ]
    if elongation:
        drawn.append(
            series(
                f"Uniform elongation {significant(100 * elongation, 3)} %",
                "critical",
                [100 * elongation],
                [strength],
            )
        )
    return Plot(
        "Tensile test: strength",
        _STRAIN,
        _STRESS,
        tuple(drawn),
        from_zero(end),
        from_zero(strength),
    )


def _true_curve(test: TensileTest) -> Plot:
    plastic, swift = test.true_plastic_strain, test.swift
    drawn = [_thinned("By (B.1) and (B.2)", plastic, test.true_stress)]
    if swift:
        along, ends = np.linspace(0, 1.3 * swift.end, 60), np.array([swift.start, swift.end])
        label = f"(B.3), α = {significant(swift.alpha, 3)}, n = {significant(swift.n, 3)}"
        drawn.append(series(label, "other", along, swift.stress(along)))
        drawn.append(series("Ends of the fit", "data", ends, swift.stress(ends)))
    return Plot(
        "Tensile test: true curve, by ISO 27306 Annex B",
        "True plastic strain",
        "True stress, MPa",
        tuple(drawn),
        from_zero(*(max(one.x) for one in drawn)),
        from_zero(*(max(one.y) for one in drawn)),
    )
