"""The cells of the dig list, in the units of the report and rounded to the safe side."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import cached_property

import numpy as np

from ...interaction.account import distance_in_words, round_in_words
from ...record.amounts import Amounts, rounded
from ...spec.positions import AXIAL, CLOCK, JOINT, LATERAL, PIPELINE
from ...trace import Array, Mask
from ...trace.evaluation import Rows
from .plan import Outlook, Plan

AT_ONCE, NOT_SHOWN, NONE = "at once", "not shown", "–"
# A search closes to eight digits, and a life of five years comes as 4.9999999.
_SURE = 1e-6
_LATEST_DAYS = 300_000


class Cells:
    def __init__(self, plan: Plan, amounts: Amounts) -> None:
        self.plan, self.positions = plan, plan.positions
        self.pressure_unit = amounts.unit_of("pressure", "MPa")
        self.length_unit = amounts.unit_of("length", "mm")
        self._named = plan.positions.headings if plan.positions else {}

    def of_the_place(self, rows: Rows) -> dict[str, Sequence[str]]:
        """By heading, a cell for each of these cases."""
        columns: dict[str, Sequence[str]] = {}
        if (positions := self.positions) is not None:
            places, unit = positions.places, positions.unit
            if PIPELINE in self._named:
                columns["Line"] = places.pipeline[rows].tolist()
            if JOINT in self._named:
                columns["Joint"] = [joint or NONE for joint in places.joint[rows].tolist()]
            if AXIAL in self._named:
                distances = places.axial[rows].tolist()
                columns[f"Distance, {unit.unit}"] = [distance_in_words(d, unit) for d in distances]
            if CLOCK in self._named or LATERAL in self._named:
                heading = f"Across, {self.length_unit.unit}" if LATERAL in self._named else "Clock"
                columns[heading] = [
                    round_in_words(positions, row, self.length_unit) for row in rows.tolist()
                ]
        return columns | {"Flaw": [self.plan.names[row] for row in rows.tolist()]}

    def of_the_flaw(self, rows: Rows) -> dict[str, Sequence[str]]:
        plan, flaws, unit = self.plan, self.plan.plain.flaws, self.length_unit
        has_a_ratio = ~np.isnan(flaws.ratio[rows])
        lengths = np.where(has_a_ratio, plan.lengths[rows] / unit.size, np.nan)
        modes = np.where(plan.ruptures[rows] == 1, "rupture", "leak")
        columns: dict[str, Sequence[str]] = {
            "Depth, %": _fixed(100 * flaws.depth[rows], 0, up=True),
            f"Length, {unit.unit}": _fixed(lengths, round(math.log10(unit.size) + 0.4), up=True),
            "Ratio": _fixed(flaws.ratio[rows], 2),
            "Fails by": np.where(has_a_ratio, modes, NONE).tolist(),
        }
        if plan.has_lives:
            lives = np.where(flaws.is_assessed[rows], flaws.life[rows], np.nan)
            columns["Life, years"] = _fixed(lives, 1)
        return columns

    def dates(self, outlook: Outlook, rows: Rows) -> list[str]:
        return _each_once(outlook.responses.days[rows], self.date)

    def date(self, days: float) -> str:
        if days <= 0:
            return AT_ONCE
        if days == math.inf:
            return NONE
        return (self.plan.inspected + timedelta(days=min(days, _LATEST_DAYS))).isoformat()

    def cautiously(self, rows: Rows) -> list[str]:
        """The response and the date, where those could change a decision."""
        cautious = self.plan.cautious
        if cautious is None:
            return [""] * rows.size
        names, dates = cautious.responses.names[rows], self.dates(cautious, rows)
        is_assessed, differs = cautious.flaws.is_assessed[rows], self.differs_when_cautious[rows]
        return [
            (f"{name}, {day}" if assessed else NOT_SHOWN) if other else ""
            for name, day, assessed, other in zip(names, dates, is_assessed, differs, strict=True)
        ]

    @cached_property
    def differs_when_cautious(self) -> Mask:
        plain, cautious = self.plan.plain, self.plan.cautious or self.plan.plain
        is_sooner = cautious.responses.days < 0.9 * plain.responses.days
        is_lost = plain.flaws.is_assessed & ~cautious.flaws.is_assessed
        return np.asarray(is_sooner | is_lost | (cautious.responses.names != plain.responses.names))

    def pressure(self, value: float) -> str:
        return NOT_SHOWN if math.isnan(value) else rounded(value, self.pressure_unit, "down").number

    def held_pressures(self, outlook: Outlook, rows: Rows) -> list[str]:
        return _each_once(outlook.held[rows] * self.plan.pressures[rows], self.pressure)


def _fixed(values: Array, decimals: int, *, up: bool = False) -> list[str]:
    scaled = values * 10**decimals
    whole = np.ceil(scaled - _SURE) if up else np.floor(scaled + _SURE)

    def printed(number: float) -> str:
        if math.isfinite(number):
            return f"{number / 10**decimals + 0:.{decimals}f}"
        return NONE if math.isnan(number) else "no end"

    return _each_once(whole, printed)


def _each_once(values: Array, printed: Callable[[float], str]) -> list[str]:
    """A long list has few different cells."""
    distinct, which = np.unique(values, return_inverse=True)
    texts: list[str] = np.array(list(map(printed, distinct.tolist())), dtype=object)[which].tolist()
    return texts
