"""The lowest temperature at which a flaw is acceptable, and the load that each one allows."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...components import profile
from ...materials.toughness_steps import Toughness
from ...materials.transition.steps import InTransition
from ...record import Plot
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Case,
    Formula,
    State,
    Symbol,
    Variation,
    rounded_down,
    rounded_up,
    search,
)
from ...worksheet import factors, strength_tables
from ...worksheet.amounts import amount, amount_of
from ...worksheet.answers import Answer, Kind
from ...worksheet.plotting import assessment_point, from_zero, series
from ...worksheet.symbols import K_mat, Kr, T, pressure
from ..required_margin import required_margin
from .curves import f_Lr

AT_THE_LIMIT = ("cT", "the lowest shown acceptable")
_ZERO = 273.15
_IN_THOUSANDS = {"N": (1e3, "kN"), "N·mm": (1e6, "kN·m")}

cooling = Symbol("cooling_factor", "F_T", "", "Divisor of the absolute temperature at the limit")
_cooled = (T + _ZERO) / cooling - _ZERO
FOR_THE_CATALOGUE = (Formula(T.variant(*AT_THE_LIMIT), _cooled, source=DEFINITION),)


def refuse_without_a_curve(toughness: Toughness, asked: str) -> None:
    inputs = toughness.sheet.inputs
    if not isinstance(toughness, InTransition) and not any(
        key.startswith("toughness.") for key in inputs.lacking
    ):
        inputs.refuse(
            ("find",),
            f"`{asked}` needs a toughness that follows the temperature.",
            "Give `charpy`, `t27j`, `t0` or `master_curve` under `toughness`.",
        )


class CriticalTemperature:
    def __init__(self, toughness: Toughness, load: Variation) -> None:
        assert isinstance(toughness, InTransition)
        self.load, self.caveat, sheet = load, toughness.caveat, toughness.sheet
        self.strength = strength_tables.in_words(sheet.inputs)
        self.strength_tables = strength_tables.tables_of(sheet.inputs)
        self.has_other_cases = len(sheet.inputs.spec.cases.names) > 1
        variation = Variation(cooling, {T: _cooled}, watching=(T, K_mat, Kr, f_Lr))
        sheet.heading("Critical temperature")
        self.found = sheet.solve(variation, OWN_RULE)
        self.lowest = sheet.rework(self.found, *AT_THE_LIMIT)[T]
        # Where a limit ends the search this is still the lowest that can be shown, and no bound.
        del sheet.bounds[self.lowest.name]
        sheet.export(critical_temperature=self.lowest)
        sheet.answer(critical_temperature=Answer(Kind.TEMPERATURE, "lowest safe temperature"))

    def finding(self, case: Case) -> str:
        if not case.has(self.lowest) and self.strength_tables:
            return (
                "No warmer temperature was found at which the flaw is acceptable at this load. "
                "Colder steel is stronger: see the plot against temperature."
            )
        if not case.has(self.lowest):
            return "No temperature makes the flaw acceptable at this load, on this toughness."
        lowest = amount(case, self.lowest, rounded_up)
        if self.strength_tables:
            others = " Another case may fail sooner as it warms." if self.has_other_cases else ""
            return f"{self._range(case, lowest)}{others} {self.strength}{self.caveat}"
        if case.is_limited(self.found):
            return (
                f"The flaw is acceptable down to {lowest} at least; the search met "
                f"{case.limit(self.found)} first. {self.strength}{self.caveat}"
            )
        finding = f"The flaw is acceptable at {lowest} and above. {self.strength}"
        if case.state != State.ACCEPTABLE:
            finding += " Check that it holds when so warm."
        return finding + self.caveat

    def _range(self, case: Case, lowest: str) -> str:
        """Warmer steel is weaker, so the flaw may fail again. Each whole degree is tried."""
        start = case[self.lowest]
        end = min(table.temperatures[-1] for table in self.strength_tables.values())
        temperatures = np.array([start, *range(math.floor(start) + 1, math.ceil(end)), end])
        states = case.scenario.varied({T: temperatures}).states
        stops = np.flatnonzero(states[1:] != State.ACCEPTABLE)
        last = temperatures[stops[0] if stops.size else -1]
        warmest = amount_of(case.sheet, float(last), T, rounded_down)
        finding = f"The flaw is acceptable from {lowest} up to {warmest}."
        if case.is_limited(self.found):
            finding += f" Below that, the search met {case.limit(self.found)}."
        if stops.size and states[stops[0] + 1] == State.UNACCEPTABLE:
            return f"{finding} It fails when warmer, as the strength falls."
        return f"{finding} Nothing is shown for warmer steel."

    def plots(self, case: Case) -> Iterator[Plot]:
        loads = [one for one in self.load.changes if case[one]]
        if case.state == State.INVALID or not loads:
            return
        marks = [case[T], *([case[self.lowest]] if case.has(self.lowest) else [])]
        temperatures = np.linspace(max(min(marks) - 40, -_ZERO), max(marks) + 40, 121)
        bracket = search(case.scenario.varied({T: temperatures}), self.load)
        size, label = _axis(case, loads)
        margin = case[required_margin] if case.has(required_margin) else 1
        allowed = series("Allowable", "curve", temperatures, size * bracket.inside / margin)
        drawn = [allowed, assessment_point(case, case[T], size)]
        if case.has(self.lowest) and not case.is_limited(self.found):
            drawn.append(series("Critical temperature", "critical", [case[self.lowest]], [size]))
        yield Plot(
            f"Allowable {'pressure' if pressure in loads else 'load'} against temperature",
            "Temperature, °C",
            label,
            tuple(drawn),
            y_range=from_zero(size, *allowed.y),
            note=f"{self.strength} All primary loads rise together, {_on_safety(case)}. "
            "The curve ends where the toughness data do. No assumption is reversed.",
        )


def _on_safety(case: Case) -> str:
    if factors.in_words(case) or case.has(required_margin):
        return "and the given factors and any required margin are met"
    return "and no safety factor is applied"


def _axis(case: Case, loads: list[Symbol]) -> tuple[float, str]:
    """The assessed load, and its label."""
    load = pressure if pressure in loads else loads[0]
    if load != pressure and (len(loads) > 1 or load == profile.scale):
        return 1.0, "Factor on the assessed load"
    size, unit = _IN_THOUSANDS.get(load.unit, (1, load.unit))
    return abs(case[load]) / size, f"{load.meaning} {load.display}, {unit}"
