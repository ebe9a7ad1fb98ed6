"""What a record comes to: verdicts, margins and tables of cases, as printed text."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from ..record import Assessment, Column, Record, Result, Verdict
from ..record.columns import Value
from ..record.ranking import NOT_FAILING, cautious_reserve, fails_as_found, reserve
from ..record.units import shown_as
from ..trace.rounding import ROUNDINGS
from ..trace.sheet import END_OF_SEARCH

_WORST_FIRST: tuple[Verdict, ...] = ("invalid", "unacceptable", "unproven", "acceptable")
IN_BRACKETS = (
    "A value in brackets is the cautious one, with all open assumptions reversed together. "
    "It is given where it could change a decision."
)


@dataclass(frozen=True)
class Summary:
    """One assessment over all of its cases."""

    assessment: Assessment
    results: tuple[Result, ...]
    units: str | None = None

    @cached_property
    def by_case(self) -> dict[str, Result]:
        return {result.case: result for result in self.results}

    @property
    def governing(self) -> Result:
        return self.by_case[self.assessment.governing]

    @cached_property
    def counts(self) -> Counter[Verdict]:
        return Counter(result.verdict for result in self.results)

    @property
    def verdict(self) -> Verdict:
        return worst(self.counts)

    @property
    def tally(self) -> str:
        return tally(self.counts)

    @property
    def requires_a_margin(self) -> bool:
        """That of a stage has the stage's suffix."""
        return any(key.startswith("required_margin") for one in self.results for key in one.values)

    @property
    def tally_with_doubts(self) -> str:
        return tally(self.counts, doubt_count(self.results))

    @property
    def columns(self) -> tuple[Column, ...]:
        columns = (*self.assessment.columns, self.assessment.margin)
        return tuple(replace(one, unit=shown_as(one.unit, self.units).unit) for one in columns)

    @property
    def margin_unit(self) -> str:
        """Only an order's figure has one."""
        return self.columns[-1].unit

    def cell(self, result: Result, column: Column) -> str:
        """The value as assessed and, where it could change a decision, the cautious one."""
        if result.verdict == "invalid":
            return "–"
        value = result.values.get(column.key)
        if column.key == "life" and fails_as_found(result):
            return "fails as found"
        plain = self._printed(value, column) or "–"
        if result.cautious is None or column.key not in result.cautious.differing:
            return plain
        cautious = self._printed(result.cautious.values.get(column.key), column)
        return f"{plain} ({cautious or 'none'})"

    def _printed(self, value: Value | None, column: Column) -> str:
        # A search that ran off its grid had nothing to scale, as with no primary load.
        if value is None or value.at_least == END_OF_SEARCH:
            return ""
        shown = shown_as(value.unit, self.units).of(value.value)
        return ("≥\xa0" if value.at_least else "") + ROUNDINGS[column.rounding](shown)

    def has_brackets(self, results: Iterable[Result]) -> bool:
        keys = {column.key for column in self.columns}
        return any(one.cautious and keys & set(one.cautious.differing) for one in results)

    def listed(self, most: int) -> list[Result]:
        """All cases in their order or, if there are too many, the worst and then some invalid ones.

        Each kind has its own room, so that unreadable rows cannot push a failure off the list.
        """
        if len(self.results) <= most:
            return list(self.results)
        key = self.assessment.margin.key
        valid = (result for result in self.results if result.verdict != "invalid")
        invalid = [result for result in self.results if result.verdict == "invalid"]
        worst_first = heapq.nsmallest(most, valid, key=lambda result: reserve(result, key))
        return worst_first + invalid[:most]

    def first_invalid(self, listed: list[Result], most: int) -> Result | None:
        """Where a list that `listed` has put in order goes over to its invalid cases."""
        if len(self.results) <= most:
            return None
        return next((result for result in listed if result.verdict == "invalid"), None)

    def what_is_listed(self, listed: list[Result]) -> str:
        """In words, unless it is everything."""
        if len(listed) == len(self.results):
            return ""
        invalid, all_invalid = (
            sum(one.verdict == "invalid" for one in listed),
            self.counts["invalid"],
        )
        if not all_invalid:
            return f"the {len(listed)} worst of {len(self.results)} cases"
        unjudged = f"{invalid} of the {all_invalid} invalid cases"
        if invalid == len(listed):
            return unjudged
        valid, all_valid = len(listed) - invalid, len(self.results) - all_invalid
        return f"the {valid} worst of the {all_valid} cases with a verdict, and {unjudged}"

    def limits(self, listed: list[Result]) -> str:
        """The limits that cut short the searches whose answers the table shows."""
        values = (result.values.get(column.key) for result in listed for column in self.columns)
        limits = (v.at_least for v in values if v and v.at_least not in (None, END_OF_SEARCH))
        return " or ".join(f"`{limit}`" for limit in dict.fromkeys(limits))

    @cached_property
    def doubts(self) -> list[tuple[str, str]]:
        """Each assumption once, as it stands for the case that it hits hardest, with the cases."""
        hit: dict[str, list[tuple[float, str, str]]] = {}
        for result in self.results:
            for doubt in result.rests_on or ():
                hit.setdefault(doubt.id, []).append((doubt.margin or 0, result.case, doubt.text))
        listed = []
        for cases in hit.values():
            cases.sort(key=lambda one: one[0])
            worst, *others = (case for _, case, _ in cases)
            where = f"{worst}; likewise {some(others, 3)}" if others else worst
            listed.append((cases[0][2], where if len(self.results) > 1 else ""))
        return listed

    @cached_property
    def cautious_answers(self) -> list[tuple[str, str]]:
        """In words: of the pass that is the worst when cautious, and of the governing case."""
        texts = {r.case: r.cautious.text for r in self.results if r.cautious and r.cautious.text}
        passes = (self.by_case[case] for case in texts if self.by_case[case].verdict in NOT_FAILING)
        key = self.assessment.margin.key
        worst_pass = heapq.nsmallest(1, passes, key=lambda one: cautious_reserve(one, key))
        cases = dict.fromkeys(result.case for result in (*worst_pass, self.governing))
        several = len(self.results) > 1
        return [(texts[case], case if several else "") for case in cases if case in texts]

    @property
    def warnings(self) -> list[tuple[str, str]]:
        """For a user's template from before there were doubts, which must not hide them."""
        return self.doubts + self.cautious_answers + self.cautions

    @cached_property
    def cautions(self) -> list[tuple[str, str]]:
        """Each warning once, with the cases to which it applies."""
        cases: dict[str, list[str]] = {}
        for result in self.results:
            for warning in result.warnings:
                cases.setdefault(warning, []).append(result.case)
        several = len(self.results) > 1
        return [(warning, some(names) if several else "") for warning, names in cases.items()]


def summaries(record: Record) -> list[Summary]:
    results: dict[str, list[Result]] = {assessment.id: [] for assessment in record.assessments}
    for result in record.results:
        results[result.assessment].append(result)
    return [
        Summary(one, tuple(results[one.id]), record.document.units) for one in record.assessments
    ]


def worst(counts: Counter[Verdict]) -> Verdict:
    """A known failure outranks an unknown; only a full set of passes is a pass."""
    order: tuple[Verdict, ...] = ("unacceptable", "invalid", "unproven", "acceptable")
    return next((verdict for verdict in order if counts[verdict]), "invalid")


def tally(counts: Counter[Verdict], doubted: int = 0) -> str:
    parts = [f"{counts[verdict]} {verdict}" for verdict in _WORST_FIRST[::-1] if counts[verdict]]
    if doubted and all(counts[verdict] for verdict in NOT_FAILING):
        parts[1] += f" ({doubted} of these in doubt)"
    elif doubted:
        parts[0] += f" ({doubted} in doubt)"
    return ", ".join(parts)


def some(names: list[str], most: int = 4) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def doubt_count(results: Iterable[Result]) -> int:
    return sum(1 for result in results if result.rests_on)
