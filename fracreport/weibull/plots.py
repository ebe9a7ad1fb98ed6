"""The plots of a calibration, as data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..record import Plot
from ..trace import Array
from ..worksheet.plotting import from_zero, series
from .calibration import GREATEST, LEAST, TRIALS, Calibration, fitted_scale
from .job import SpecimenSet
from .linking import Sample

_ORDINATE = "ln(−ln(1 − P))"
_POSITIONS = "The result of rank i among n is plotted at P = (i − 0.5)/n."


def plots(sets: Sequence[SpecimenSet], calibration: Calibration, m: float | None) -> Iterator[Plot]:
    yield _ratio_plot(calibration)
    if m is None:
        points = (
            series(_label(one), "data", np.sort(one.sample.ctods), _ordinates(one.sample.ctods))
            for one in sets
        )
        note = f"{_POSITIONS} Under small-scale yielding the slope is 2, whatever m is."
        title = "Weibull plot of the CTOD results"
        yield Plot(title, "CTOD, mm", _ORDINATE, tuple(points), log_x=True, note=note)
    else:
        yield _weibull_plot(sets, m)
        yield _linking_plot(sets, m)
    yield from (_force_plot(one) for one in sets if one.provenance.forces)


def _label(one: SpecimenSet) -> str:
    return f"{one.name.capitalize()} results ({one.sample.ctods.size})"


def _ordinates(values: Array) -> Array:
    return np.log(-np.log1p(-(np.arange(values.size) + 0.5) / values.size))


def _ratio_plot(calibration: Calibration) -> Plot:
    (low, high), ends = calibration.limits, [LEAST, GREATEST]
    return Plot(
        "The test ratio against the trial m",
        "Trial m",
        "Test ratio r",
        (
            series("From the results", "curve", TRIALS, calibration.ratios),
            series("Upper limit r_U", "limit", ends, [high, high]),
            series("r = 1", "other", ends, [1, 1]),
            series("Lower limit r_L", "limit", ends, [low, low]),
        ),
        x_range=(LEAST, GREATEST),
        y_range=(round(low / 3, 3), round(high * 3, 3)),
        log_x=True,
        log_y=True,
        note="The results rule out each m at which the curve is outside the limits. "
        "A level curve says nothing about m.",
    )


def _weibull_plot(sets: Sequence[SpecimenSet], m: float) -> Plot:
    stresses = [np.sort(one.sample.stresses(m)) for one in sets]
    pooled = np.concatenate(stresses)
    ends = np.array([pooled.min(), pooled.max()])
    line = m * np.log(ends / fitted_scale(pooled, m))
    points = (
        series(_label(one), "data", np.log(values), _ordinates(values))
        for one, values in zip(sets, stresses, strict=True)
    )
    return Plot(
        "Weibull plot of the critical Weibull stresses",
        "ln of σ_W in MPa",
        _ORDINATE,
        (series("Fitted, with slope m", "curve", np.log(ends), line), *points),
        note=_POSITIONS,
    )


def _force_plot(one: SpecimenSet) -> Plot:
    openings, forces = one.provenance.openings, np.array(one.provenance.forces) / 1000
    return Plot(
        f"Force against mouth opening of the {one.name} specimen",
        "Mouth opening V_g, mm",
        "Force P, kN",
        (series("From the analysis", "curve", openings, forces),),
        x_range=from_zero(*openings),
        y_range=from_zero(*forces),
        note="The tests' records should agree with this curve (B.3.3). They are not among the "
        "inputs, so the comparison is left to the reader.",
    )


def _linking_plot(sets: Sequence[SpecimenSet], m: float) -> Plot:
    drawn = []
    for one in sets:
        sample, history = one.sample, one.sample.history
        used = history.ctods[sample.below.min() : sample.below.max() + 2]
        ctods = np.union1d(np.geomspace(used[0], used[-1], 60), used)
        stresses = Sample(history, ctods).stresses(m)
        drawn += [
            series(f"{one.name.capitalize()} specimen", "curve", ctods, stresses),
            series(_label(one), "data", sample.ctods, sample.stresses(m)),
        ]
    title = "Weibull stress against CTOD"
    note = "At the m found, over the load steps that span the results."
    return Plot(title, "CTOD, mm", "σ_W, MPa", tuple(drawn), log_x=True, note=note)
