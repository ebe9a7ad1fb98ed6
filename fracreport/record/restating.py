"""A result's own sentences, with each value that they quote as a summary writes it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ..trace.rounding import ROUNDINGS, rounded_down
from .amounts import Amounts, margin_in_brief, safe_side
from .assessment import Assessment
from .document import Quotation
from .plain_words import without_keys
from .questions import Demand
from .record import Record
from .result import Result
from .units import in_words


@dataclass(frozen=True)
class Quoted:
    """A value in a sentence, and the number of its step if the report prints that."""

    text: str
    step: int | None = None

    def __str__(self) -> str:
        return self.text


Pieces = tuple[str | Quoted, ...]


def joined(pieces: Pieces) -> str:
    return "".join(map(str, pieces))


class Restater:
    """For the results of one assessment. Their steps must be numbered."""

    def __init__(self, assessment: Assessment, system: str | None) -> None:
        self.assessment, self._system = assessment, system
        self.amounts = Amounts(assessment, system)

    def step_of(self, result: Result, key: str) -> int | None:
        if result.case not in self.assessment.worked:
            return None
        step_id = result.values[key].step
        return next((step.number for step in result.steps or () if step.id == step_id), None)

    def value(self, result: Result, key: str) -> Quoted:
        return Quoted(str(self.amounts.of(key, result.values)), self.step_of(result, key))

    def demanded(self, demand: Demand) -> Quoted | None:
        if demand.key not in demand.values:
            return None
        if demand.cautious:
            return Quoted(str(self.amounts.of(demand.key, demand.values)))
        return self.value(demand.result, demand.key)

    def finding(self, text: str, result: Result) -> Pieces:
        """A number that is no answer keeps its digits, and is only linked."""
        known = self._steps(result) | self._answers(result)
        return _replaced(without_keys(text), known)

    def notice(self, text: str, result: Result) -> Pieces:
        """Of a doubt, or of the cautious answers."""
        margins = (one.margin for one in result.rests_on or () if one.margin is not None)
        known = {rounded_down(margin): Quoted(margin_in_brief(margin)) for margin in margins}
        return _replaced(without_keys(text), self._answers(result) | known)

    def quotation(self, text: str, result: Result, key: str) -> str:
        if key.removeprefix("cautious_") in result.values:
            return joined(_replaced(text, self._answers(result, key.removeprefix("cautious_"))))
        for step in result.steps or ():
            named = step.origin and key in (step.name, *_short_and_long(step.origin.key))
            if step.origin and named and text in self._as_recorded(step.value, step.unit):
                return str(self.amounts.of_an_input(step.origin.key, step.value, step.unit))
        return text

    def _answers(self, result: Result, only: str = "") -> dict[str, Quoted]:
        """By its digits in the record. Where two answers share those, they stay as they are."""
        found: dict[str, Quoted] = {}
        for recorded, quoted in self._each_answer(result, only):
            if found.setdefault(recorded, quoted).text != quoted.text:
                found[recorded] = Quoted(recorded)
        return found

    def _each_answer(self, result: Result, only: str) -> Iterator[tuple[str, Quoted]]:
        # A text that quotes the interval is given the recommended one.
        wanted = (only, only.replace("inspection_", "recommended_"))
        for key in filter(safe_side, wanted if only else self._keys(result)):
            if value := result.values.get(key):
                for recorded in self._as_recorded(value.value, value.unit):
                    yield recorded, self.value(result, key)
            cautious = result.cautious
            if cautious and key in cautious.values and (only or key in cautious.differing):
                value, brief = cautious.values[key], self.amounts.of(key, cautious.values)
                for recorded in self._as_recorded(value.value, value.unit):
                    yield recorded, Quoted(str(brief))

    def _keys(self, result: Result) -> list[str]:
        """The interval that is recommended comes before the one from which it follows."""
        keys = {*result.values, *(result.cautious.differing if result.cautious else ())}
        return sorted(keys, reverse=True)

    def _steps(self, result: Result) -> dict[str, Quoted]:
        """Only those that their digits tell apart, or that the result gives as its values."""
        numbers: dict[str, set[int | None]] = {}
        if result.case in self.assessment.worked:
            exported = {value.step for value in result.values.values()}
            for step in sorted(result.steps or (), key=lambda one: one.id in exported):
                for recorded in self._as_recorded(step.value, step.unit):
                    if step.id in exported:
                        numbers[recorded] = set()
                    numbers.setdefault(recorded, set()).add(step.number)
        return {
            text: Quoted(text, steps.pop())
            for text, steps in numbers.items()
            if len(steps) == 1 and not text.isdecimal()
        }

    def _as_recorded(self, value: float, unit: str) -> list[str]:
        return [in_words(value, unit, self._system, rounding) for rounding in ROUNDINGS.values()]


def brief_quotations(record: Record) -> dict[str, Quotation]:
    """The values that the author's text quotes. One of a case that the record lacks is kept."""
    restaters = {one.id: Restater(one, record.document.units) for one in record.assessments}
    traced = {(one.assessment, one.case): one for one in record.results if one.steps}
    has_one_case = len(record.results) == len(record.assessments)
    brief = dict(record.quotations or {})
    for name, quotation in brief.items():
        head, _, key = (part.strip() for part in name.rpartition("/"))
        for (assessment, case), result in traced.items():
            named = rf"{re.escape(assessment)}(/\s*{re.escape(case)}){'?' if has_one_case else ''}"
            if re.fullmatch(named, head):
                text = restaters[assessment].quotation(quotation.text, result, key)
                brief[name] = replace(quotation, text=text)
    return brief


def _short_and_long(key: str) -> tuple[str, str]:
    return key.rpartition(".")[2], key


def _replaced(text: str, known: Mapping[str, Quoted]) -> Pieces:
    present = sorted((one for one in known if one in text), key=len, reverse=True)
    if not present:
        return (text,)
    with_units = "|".join(re.escape(one) for one in present if " " in one) or "(?!)"
    # A plain number must not be the start of an amount, as 2 is of 2 mm.
    plain = "|".join(re.escape(one) for one in present if " " not in one) or "(?!)"
    pattern = (
        rf"“[^”]*”|(?<![\w.-])(?P<amount>(?:{with_units})(?![\w√/·²])"
        rf"|(?:{plain})(?=[,;:)]|\.(?!\d)|$| times| and| on| \())"
    )
    pieces: list[str | Quoted] = []
    position = 0
    for match in re.finditer(pattern, text):
        if match["amount"]:
            pieces += [text[position : match.start()], known[match[0]]]
            position = match.end()
    return (*pieces, text[position:])
