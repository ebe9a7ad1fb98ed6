"""The calculated values that the author's text asks for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from ..errors import BadValueError, Problem, SpecError, quoted
from ..materials.toughness import n_tests
from ..record import Quotation, Record, Result
from ..record.columns import Value
from ..record.ranking import fails_as_found, qualifiers
from ..record.units import in_words
from ..spec.kinds import nearest, suggestion
from ..spec.model import Spec
from ..trace.rounding import ROUNDINGS
from ..trace.steps import Step

_FORMS = "Write [[assessment/value]] or [[assessment/case/value]]."
_CAUTIOUS = "cautious_"
_RECOMMENDED = {
    "inspection_interval": "recommended_interval",
    "inspection_interval_years": "recommended_interval_years",
}
_INTERVALS = (*_RECOMMENDED, *_RECOMMENDED.values())
_OF_NO_LIFE = {"life": "nil", "life_years": "nil", **dict.fromkeys(_INTERVALS, "no time")}

# By assessment, the keys of the values that its results can have.
ExportedKeys = Mapping[str, Collection[str]]


@dataclass(frozen=True)
class Address:
    assessment: str
    row: int
    key: str


class TextError(SpecError):
    """The calculation is sound, but the text asks for what it lacks. `record` has the verdicts."""

    record: Record


class QuotingText:
    """Faults are kept until the end, so that they hide no verdict."""

    def __init__(self, spec: Spec) -> None:
        self._spec = spec
        self._problems: list[Problem] = []
        self.addresses = addresses(spec)
        self.quotations: dict[str, Quotation] = {}

    def quote(
        self, name: str, record: Record, exported: ExportedKeys, *, linked: bool = True
    ) -> None:
        """`record` has the case, worked in full."""
        address = self.addresses[name]
        wanted = address.assessment, self._spec.cases.names[address.row]
        result = next(one for one in record.results if (one.assessment, one.case) == wanted)
        try:
            found = _quotation(record, result, address.key, exported[address.assessment])
        except BadValueError as error:
            named = BadValueError(f"[[{name}]]: {error.message}", error.mend)
            self._problems.append(named.at(self._spec.quoted[name]))
        else:
            self.quotations[name] = found if linked else replace(found, step=None)

    def unless_at_fault(self, record: Record) -> Record:
        if self._problems:
            error = TextError(self._problems, self._spec.files.folder)
            error.record = record
            raise error
        return record


def addresses(spec: Spec) -> dict[str, Address]:
    found, problems = {}, []
    for text, place in spec.quoted.items():
        try:
            found[text] = _address(spec, text)
        except BadValueError as error:
            problems.append(error.at(place))
    if problems:
        raise SpecError(problems, spec.files.folder)
    return found


def _address(spec: Spec, text: str) -> Address:
    """An id or a case's name may itself hold a slash."""
    head, _, key = (part.strip() for part in text.rpartition("/"))
    ids, names = [one.id for one in spec.assessments], spec.cases.names
    assessment = max(
        (one for one in ids if f"{head}/".startswith(f"{one}/")), key=len, default=None
    )
    if assessment is None:
        mend = suggestion(head.partition("/")[0], ids) if head else _FORMS
        raise BadValueError(f"[[{text}]] names no assessment.", mend)
    case = head[len(assessment) + 1 :].strip()
    if not case and len(names) == 1:
        return Address(assessment, 0, key)
    if case not in names:
        example = (nearest(case, names[:10_000]) or [names[0]])[0]
        raise BadValueError(
            f"[[{text}]] names no case.", f"Write [[{assessment}/{example}/{key}]]."
        )
    return Address(assessment, names.index(case), key)


def _quotation(record: Record, result: Result, key: str, exported: Collection[str]) -> Quotation:
    if key == "verdict":
        return Quotation(", ".join([result.verdict, *qualifiers(result)]))
    if result.verdict == "invalid":
        mend = f"Mend it, or quote only its verdict. {result.reasons[0]}"
        raise BadValueError("the result is invalid, and so has no values.", mend)
    if key in exported:
        return _of_a_value(record, result, key)
    if (plain_key := key.removeprefix(_CAUTIOUS)) in exported:
        return _of_a_cautious_value(record, result, plain_key)
    step = _input(result, key)
    printed = in_words(step.value, step.unit, record.document.units, ROUNDINGS[_safe_side(key)])
    return Quotation(printed, step.number)


def _of_a_value(record: Record, result: Result, key: str) -> Quotation:
    if key not in result.values:
        raise _lacking(result, key)
    plain = _printed(record, result, key, result.values[key])
    text, step = plain, result.values[key].step
    remarks = []
    if fails_as_found(result) and key in _OF_NO_LIFE:
        text = _OF_NO_LIFE[key]
        remarks.append("the flaw is unacceptable as found")
    elif key in _RECOMMENDED:
        # A text quotes the interval in order to recommend it.
        key, share_of_the_life = _RECOMMENDED[key], result.values[key]
        text, step = _printed(record, result, key, result.values[key]), result.values[key].step
        if result.values[key].value < share_of_the_life.value:
            remarks.append("the required life")
    if result.cautious and key in result.cautious.differing:
        cautious = result.cautious.values.get(key)
        if cautious is None or (key in _OF_NO_LIFE and cautious.value == 0):
            worst = "none"
        else:
            worst = _printed(record, result, key, cautious)
        remarks.append(f"{worst} on cautious assumptions")
    if remarks:
        text += f" ({'; '.join(remarks)})"
    number = next(one.number for one in result.steps or () if one.id == step)
    return Quotation(text, number, None if text == plain else plain)


def _of_a_cautious_value(record: Record, result: Result, key: str) -> Quotation:
    """It has no step in the report. With no assumption open, it is the value itself."""
    if result.cautious is None:
        return _of_a_value(record, result, key)
    key = _RECOMMENDED.get(key, key)
    if key not in result.cautious.values:
        raise BadValueError(
            f"on cautious assumptions the result is {result.cautious.verdict}, and has no "
            f"{quoted(key)}.",
            "Rewrite the text to say so, or settle the assumptions: "
            f"{', '.join(f'`{name}`' for name in result.cautious.assumptions)}.",
        )
    return Quotation(_printed(record, result, key, result.cautious.values[key]))


def _lacking(result: Result, key: str) -> BadValueError:
    """No other value is suggested: it would stand in a sentence that was written for this one."""
    found = " ".join((*result.reasons, *(result.findings or ())[:1]))
    return BadValueError(
        f"the result is {result.verdict}, and has no {quoted(key)}. {found}".strip(),
        "Rewrite the text for this result.",
    )


def _printed(record: Record, result: Result, key: str, value: Value) -> str:
    (assessment,) = (one for one in record.assessments if one.id == result.assessment)
    sides = {column.key: column.rounding for column in (*assessment.columns, assessment.margin)}
    rounding = ROUNDINGS[sides.get(key) or _safe_side(key)]
    text = in_words(value.value, value.unit, record.document.units, rounding)
    # An interval is to be kept within, also where the life is a lower bound.
    return f"at least {text}" if value.at_least and key not in _INTERVALS else text


def _input(result: Result, name: str) -> Step:
    """By its key in the spec, with or without the block, or by its name in the record."""
    given = [(step.origin.key, step) for step in result.steps or () if step.origin]
    if named := [step for _, step in given if step.name == name]:
        return named[0]
    # A key stands for a step only if that is its value: not its count, nor one of several.
    keys = Counter(key for key, _ in given)
    inputs = {key: step for key, step in given if keys[key] == 1 and step.name != n_tests.name}
    short = {key: key.rpartition(".")[2] for key in inputs}
    found = [name] if name in inputs else [key for key in inputs if short[key] == name]
    if len(found) > 1:
        raise BadValueError(
            f"{quoted(name)} is more than one input.", f"Write {' or '.join(found)}."
        )
    if not found:
        known = [*result.values, "verdict", *short.values()]
        raise BadValueError(f"the result has no value {quoted(name)}.", suggestion(name, known))
    return inputs[found[0]]


def _safe_side(key: str) -> str:
    if key.startswith(("critical_", "allowable_", "inspection_", "recommended_")):
        return "down"
    return "up" if key.startswith("required_") or key.endswith("_to_specify") else "nearest"
