"""The tables of a calibration, as printed cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..trace import Table, in_full, significant
from .calibration import GREATEST, LEAST, TRIALS, Calibration, Iteration
from .job import SpecimenSet

_FIRST_ROWS = 20


def row(**cells: float) -> Table:
    return Table(tuple(cells), (tuple(in_full(value) for value in cells.values()),))


def trials(calibration: Calibration) -> Table:
    low, high = calibration.limits
    rows = []
    for trial, ratio in zip(TRIALS, calibration.ratios.tolist(), strict=True):
        parts = calibration.scales(trial) if calibration.paired else [calibration.fitted(trial)]
        outcome = "not ruled out" if low <= ratio <= high else "ruled out"
        rows.append((*map(significant, (trial, *parts, ratio)), outcome))
    parts_named = ("σ_u,d, MPa", "σ_u,s, MPa") if calibration.paired else ("m_fit",)
    marked = tuple(i for i, cells in enumerate(rows) if cells[-1] != "ruled out")
    return Table(("Trial m", *parts_named, "r", "This m is"), tuple(rows), marked)


def iteration(one: Iteration) -> Table:
    last = len(one.changes)
    shown = [i for i in range(1, last + 1) if i <= _FIRST_ROWS or i in (one.first_met, last)]
    rows = tuple(
        (
            str(i),
            significant(one.values[i - 1], 5),
            significant(one.values[i], 5),
            significant(100 * one.changes[i - 1], 3),
            "first met" if i == one.first_met else "",
        )
        for i in shown
    )
    notes = ["These are trial values, not results."]
    if len(shown) < last:
        notes.append(f"Of {last} iterations, {len(shown)} are shown.")
    if one.escaped:
        notes.append(f"The iteration left the range {LEAST:g} to {GREATEST:g}.")
    marked = tuple(place for place, i in enumerate(shown) if i == one.first_met)
    columns = ("i", "Assumed m", "Fitted m", "Change, %", "Formula (B.5)")
    return Table(columns, rows, marked, note=" ".join(notes))


def load_steps(one: SpecimenSet, m: float | None, only: int | None = None) -> Table:
    history = one.sample.history
    rows = [
        (
            name,
            in_full(zone.ctod),
            str(zone.volume.size),
            significant(float(zone.volume.sum())),
            significant(float(zone.principal.max())),
            *(() if m is None else (significant(float(history.stresses(m)[index]), 5),)),
        )
        for index, (name, zone) in enumerate(zip(one.steps, history.zones, strict=True))
        if only in (None, index)
    ]
    columns = ("Load step", "CTOD, mm", "Points", "V_f, mm³", "Greatest σ_1, MPa", "σ_W, MPa")
    title = f"Process zone of the {one.name} specimen" if only is None else None
    return Table(columns[: len(rows[0])], tuple(rows), title=title)


def forces(sets: Sequence[SpecimenSet]) -> Iterator[Table]:
    columns = ("Load step", "CTOD, mm", "Force P, kN", "Mouth opening V_g, mm")
    for one in sets:
        if one.fields and one.provenance.forces:
            curve = one.provenance.forces, one.provenance.openings
            rows = tuple(
                (step, in_full(frame.ctod), significant(force / 1000), significant(opening))
                for step, frame, force, opening in zip(
                    one.fields.steps, one.fields.frames, *curve, strict=True
                )
            )
            yield Table(columns, rows, title=f"Force and opening of the {one.name} specimen")


def results(one: SpecimenSet, m: float | None) -> Table:
    sample = one.sample
    stresses = None if m is None else sample.stresses(m)
    rows = tuple(
        (
            str(rank),
            in_full(one.results.values[i]),
            one.results.typed[i],
            one.results.where[i],
            " and ".join(one.steps[sample.below[i] : sample.below[i] + 2]),
            *(() if stresses is None else (significant(float(stresses[i]), 5),)),
        )
        for rank, i in enumerate(np.argsort(sample.ctods, kind="stable").tolist(), start=1)
    )
    columns = ("Rank", "CTOD, mm", "As typed", "From", "Between steps", "σ_W, MPa")
    return Table(columns[: len(rows[0])], rows, title=f"Results of the {one.name} specimens")
