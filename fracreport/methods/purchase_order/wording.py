"""An order in words: clauses for the supplier, and notes for the buyer."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence

from ...components.plate.component import Plate
from ...constraint.charts.steps import beta0_FE
from ...record import Assessment, Result
from ...record.amounts import Amounts
from ...record.columns import number_in
from ...trace import Case, rounded_up, significant
from ...worksheet import factors
from ...worksheet.amounts import amount
from ...worksheet.lists import listed
from ...worksheet.symbols import delta_ave
from ..required_margin import required_margin
from .procedure import Ordering

CTOD, MEAN, TEMPERATURE = "ctod_to_order", "mean_ctod_to_order", "test_temperature"
_BRITTLE, _WITHOUT_BETA = "ctod_at_27_joules", "ctod_without_beta"
_UNFACTORED = f"unfactored_{CTOD}"
_RANKS = {1: "lowest", 2: "second lowest", 3: "third lowest"}
_INPUTS = {
    TEMPERATURE: "material.temperature",
    "specimen_thickness": "component.thickness",
    "yield_strength": "material.yield_strength",
    "tensile_strength": "material.tensile_strength",
}
_NAMED_CASES = 5


def highest(results: Sequence[Result], key: str) -> Result:
    return max(results, key=lambda one: _number(one, key, -math.inf))


def lowest(results: Sequence[Result], key: str) -> Result:
    return min(results, key=lambda one: _number(one, key, math.inf))


def _number(result: Result, key: str, lacking: float) -> float:
    number = number_in(result.values, key)
    return lacking if number is None else number


class Wording:
    """Its clauses and notes need a figure for every case."""

    def __init__(
        self, assessment: Assessment, results: Sequence[Result], groups: Sequence[Ordering]
    ) -> None:
        self.results, self.groups = results, groups
        self.spec, self.constraint = groups[0].sheet.inputs.spec, groups[0].route.constraint
        self.amounts = Amounts(assessment, self.spec.document.units)
        self.governing = highest(results, CTOD)

    @property
    def tests(self) -> int:
        return round(self.governing.values["tests"].value)

    def amount(self, result: Result, key: str) -> str:
        if key not in _INPUTS:
            return str(self.amounts.of(key, result.values))
        value = result.values[key]
        return str(self.amounts.of_an_input(_INPUTS[key], value.value, value.unit))

    def cases(self, some: Sequence[Result]) -> str:
        if len(self.results) == 1:
            return "this flaw"
        names = [f"“{one.case}”" for one in some[:_NAMED_CASES]]
        if len(some) > _NAMED_CASES:
            names.append(f"{len(some) - _NAMED_CASES} more")
        return f"{'case' if len(some) == 1 else 'cases'} {listed(names)}"

    def assumptions(self, ids: Collection[str]) -> list[str]:
        """One that arises only once another is reversed is not named."""
        reversals = (one for working in self.groups for one in working.reversals())
        taken = {one.assumption.id: one.assumption.taken for one in reversals}
        return [f"that {words}" for name, words in taken.items() if name in ids]

    def clauses(self) -> Iterator[str]:
        coldest = self.amount(lowest(self.results, TEMPERATURE), TEMPERATURE)
        yield (
            f"{self._sample()} shall be tested for CTOD to ISO 12135 or BS 7448-1, "
            f"at {coldest} or colder."
        )
        yield (
            "They shall be three-point bend specimens, B × 2B, of the full thickness "
            f"({self._span('specimen_thickness')}), with a fatigue crack of 0.45 to 0.55 of their "
            "width. The purchaser will state their direction, which is that of the flaw in service."
        )
        rank = self._rank
        least = (
            f"The {_RANKS[rank]} critical CTOD of each set of {self.tests} shall exceed "
            f"{self.amount(self.governing, CTOD)}. Every valid result counts."
        )
        if rank > 1:
            least += " Any result below that figure shall be reported to the purchaser."
        yield least
        if MEAN in (most := highest(self.results, MEAN)).values:
            yield f"The arithmetic mean of each set shall exceed {self.amount(most, MEAN)}."
        if self._level != 2 and "m" in self.governing.values:
            shape = highest(self.results, "m").values["m"].value
            yield (
                f"The Weibull shape parameter m of the steel shall be shown to be {shape:g} or "
                "more, by Annex B of ISO 27306:2016."
            )

    def notes(self) -> Iterator[str]:
        if len(self.results) > 1:
            yield from self._on_the_cases()
        yield from self._on_constraint()
        if any(MEAN in one.values for one in self.results):
            yield "The clause on the mean secures m = 20, and must not be dropped."
        if self._rank > 1:
            yield (
                "A set may meet the order with a result below the figure. An assessment on that "
                "set may then be in doubt."
            )
        allowances = list(self._on_the_allowances())
        yield from allowances
        safety = "" if allowances else ", and adds no factor of safety"
        yield (
            f"The figure takes a yield strength of {self._span('yield_strength')} and a tensile "
            f"strength of {self._span('tensile_strength')} in service{safety}. "
            "The clauses do not secure those strengths, and a weaker or a stronger steel "
            "can need more. It is no verdict: assess the flaw with the strengths and results of "
            "the steel that is delivered."
        )
        if waived := [one for one in self.results if one.waived]:
            yield f"A limit of validity is waived for {self.cases(waived)}."

    def on_brittle_plate(self) -> Iterator[str]:
        most = highest(self.results, _BRITTLE)
        if self.governing.values[CTOD].value < most.values[_BRITTLE].value:
            yield (
                "The order is so low that it admits brittle plate, by this program's own rule: "
                f"it asks for less than the {self.amount(most, _BRITTLE)} that is credited to "
                "steel of 27 J [`order-brittle-plate`]. Such plate may not bear a larger flaw or "
                "load than is assumed here. Order that CTOD instead, or also 27 J in Charpy tests "
                "at the same temperature."
            )

    @property
    def _rank(self) -> int:
        return round(self.governing.values["rank_of_result"].value)

    @property
    def _level(self) -> int:
        return self.constraint.asked.level if self.constraint else 0

    def _sample(self) -> str:
        flat = all(isinstance(one.component, Plate) for one in self.groups)
        piece = "each plate" if flat else "each pipe or plate"
        if not any(one.is_at_a_weld for one in self.groups):
            return f"A set of {self.tests} specimens from {piece}"
        return (
            f"A set of {self.tests} specimens from {piece}, and for each welding procedure a set "
            "from the weld metal and one from the heat-affected zone, all in the condition of "
            "service,"
        )

    def _span(self, key: str) -> str:
        ends = (self.amount(pick(self.results, key), key) for pick in (lowest, highest))
        return " to ".join(dict.fromkeys(ends))

    def _on_the_allowances(self) -> Iterator[str]:
        """Those of the case that governs."""
        row = next(row for row, one in enumerate(self.results) if one is self.governing)
        sheet = next(one.sheet for one in self.groups if row in one.sheet.inputs.rows)
        case = Case(sheet, sheet.inputs.rows.tolist().index(row))
        included = []
        if applied := factors.in_words(case):
            included.append(f"factors of {listed(applied)}")
        for tolerance, _ in factors.TOLERANCES.values():
            if case.has(tolerance):
                size = amount(case, tolerance, rounded_up)
                included.append(f"a {tolerance.meaning.lower()} of {size}")
        if case.has(required_margin):
            included.append(f"a margin of {case[required_margin]:g} on load")
        if included:
            yield f"The figure includes {listed(included, '; ', '; and ')}."
        if _UNFACTORED in self.governing.values:
            bare = self.amount(self.governing, _UNFACTORED)
            yield f"Without the factors it would be {bare}, for the same flaw."

    def _on_the_cases(self) -> Iterator[str]:
        cases = "both" if len(self.results) == 2 else f"all {len(self.results)}"
        yield f"The order covers {cases} cases, and “{self.governing.case}” governs."
        coldest = lowest(self.results, TEMPERATURE)
        if coldest.values[TEMPERATURE].value < self.governing.values[TEMPERATURE].value:
            yield f"The temperature is that of “{coldest.case}”, which is colder."

    def _on_constraint(self) -> Iterator[str]:
        if "beta" not in self.governing.values:
            yield "No credit is taken for loss of constraint."
            return
        figure = self.governing.values[CTOD].value
        if figure < self.governing.values[_WITHOUT_BETA].value:
            yield self._on_beta(self.governing)
            return
        if figure < (most := highest(self.results, _WITHOUT_BETA)).values[_WITHOUT_BETA].value:
            yield self._on_beta(most)
        yield (
            f"β is of no help to {self.cases([self.governing])}, whose figure is within the "
            "specimens' small-scale yielding. With steel that only just meets the order, assess "
            "it without the correction."
        )

    def _on_beta(self, result: Result) -> str:
        values = result.values
        words = f"It rests on β = {significant(values['beta'].value, 3)}"
        if self._level:
            words += f" at level {'I' * self._level}"
        if beta0_FE in self.groups[0].sheet:
            words += " from this program's own charts"
        if "m" in values:
            words += f", for m = {values['m'].value:g}"
        if self._level != 2:
            return f"{words}."
        if delta_ave not in self.groups[0].sheet:
            return f"{words} by Formula (4) of ISO 27306."
        return f"{words} by Formula (3) of ISO 27306, on an estimate of the toughness (A.3.2)."
