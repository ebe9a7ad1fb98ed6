"""The calculated values that the author's text asks for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..errors import BadValueError, SpecError, quoted
from ..materials.toughness import n_tests
from ..record import Quotation, Record, Result
from ..record.units import in_words
from ..spec.kinds import nearest, suggestion
from ..spec.model import Spec
from ..trace.rounding import ROUNDINGS
from ..trace.steps import Step

_FORMS = "Write [[assessment/value]] or [[assessment/case/value]]."


@dataclass(frozen=True)
class Address:
    assessment: str
    row: int
    key: str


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


def quotations(
    spec: Spec, asked: Mapping[str, Address], record: Record
) -> Iterator[tuple[str, Quotation]]:
    """`record` has the cases that are `asked` for, worked in full."""
    problems = []
    for text, address in asked.items():
        try:
            yield (
                text,
                _quotation(record, address.assessment, spec.cases.names[address.row], address.key),
            )
        except BadValueError as error:
            problems.append(
                BadValueError(f"[[{text}]]: {error.message}", error.mend).at(spec.quoted[text])
            )
    if problems:
        raise SpecError(problems, spec.files.folder)


def _quotation(record: Record, name: str, case: str, key: str) -> Quotation:
    result = next(one for one in record.results if (one.assessment, one.case) == (name, case))
    if key == "verdict":
        terms = [", under waiver"] * bool(result.waived) + [", in doubt"] * bool(result.rests_on)
        return Quotation(result.verdict + "".join(terms))
    if result.verdict == "invalid":
        mend = f"Mend it, or quote only its verdict. {result.reasons[0]}"
        raise BadValueError("the result is invalid, and so has no values.", mend)
    value = result.values.get(key)
    step = (
        _input(result, key)
        if value is None
        else next(one for one in result.steps or () if one.id == value.step)
    )
    (assessment,) = (one for one in record.assessments if one.id == name)
    sides = {column.key: column.rounding for column in (*assessment.columns, assessment.margin)}
    text = in_words(
        step.value, step.unit, record.document.units, ROUNDINGS[sides.get(key) or _safe_side(key)]
    )
    # An interval is to be kept within, also where the life is a lower bound.
    bound = value is not None and value.at_least and not key.startswith("inspection_")
    return Quotation("at least " * bool(bound) + text, step.number)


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
    if key.startswith(("critical_", "allowable_", "inspection_")):
        return "down"
    return "up" if key.startswith("required_") or key.endswith("_to_specify") else "nearest"
