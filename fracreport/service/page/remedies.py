"""What stands in the way of a plain pass, each with what the user can do about it on the page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...calculation.doubts import TOGETHER
from ...catalogue.vocabulary import ASSUMPTIONS, VOCABULARY
from ...methods import METHODS
from ...record import Record, Result
from ...report.maths.inline import unlabelled
from ...report.summary import Summary, some
from ...spec.blocks import DOCUMENT
from ...spec.kinds import ByShape, Kind, Section, Then
from ...spec.tables import FILE_KEYS
from ...trace.steps import Step

_MOST_KEYS, _MOST_REASONS = 4, 12
_COMMON_KEYS = (*FILE_KEYS, "columns", "column")
_LABEL = re.compile(r"\[`([\w-]+)`\]")
# The page has buttons in place of these words.
_HOW_TO_CONFIRM = re.compile(r", or justify `[\w-]+` under `confirmed`| State their keys, or j.*")
# Their remedies name no key.
_KEYS_OF_ASSUMPTIONS = {
    "charpy-lowest": "toughness.charpy",
    "embedded-ligament": "component.type",
    "interaction": "cases.interaction",
    "position-datum": "cases.position_of",
    "whole-wall": "cases.where",
    "unassessed-neighbour": "cases.where",
    "lowest-toughness": "toughness",
    "peak-load": "load",
    "no-cleavage": "toughness",
    "resistance-thickness": "toughness",
    "resistance-specimen": "toughness",
    "resistance-unit": "toughness",
    "toughness-at-fracture": "toughness",
    "leak-length": "find",
}


@dataclass
class Obstacle:
    """`keys` are those of the form's fields, as in `load.force` or `assessments[1].curve`."""

    text: str
    keys: list[str]
    confirm: Sequence[str] = ()
    waive: str = ""
    assessments: list[str] = field(default_factory=list)
    cases: str = ""
    # The case whose words these are, and what the others have: a waiver covers them all.
    case: str = ""
    others: list[tuple[str, str]] = field(default_factory=list)
    # The table whose panel has the remedy.
    file: str = ""


def doubts(record: Record, summaries: Sequence[Summary]) -> list[Obstacle]:
    """Each as it stands for the case that it hits hardest."""
    found = []
    for summary in summaries:
        hit: dict[str, list[tuple[float, str, Result]]] = {}
        for result in summary.results:
            for doubt in result.rests_on or ():
                hit.setdefault(doubt.id, []).append((doubt.margin or 0, doubt.text, result))
        for name, cases in hit.items():
            cases.sort(key=lambda one: one[0])
            _, text, worst = cases[0]
            names = [name]
            if name == TOGETHER and worst.cautious:
                names = list(worst.cautious.assumptions)
            obstacle = _of_assumptions(_HOW_TO_CONFIRM.sub("", text), names, record, worst)
            found.append(_placed(obstacle, summary, [result for _, _, result in cases]))
    return _merged(found)


def cautious_answers(record: Record, summaries: Sequence[Summary]) -> list[Obstacle]:
    found = []
    for summary in summaries:
        for text, case in summary.cautious_answers:
            result = summary.by_case[case] if case else summary.governing
            assert result.cautious is not None
            obstacle = _of_assumptions(text, result.cautious.assumptions, record, result)
            found.append(_placed(obstacle, summary, [result]))
    return _merged(found)


def invalid_results(record: Record, summaries: Sequence[Summary]) -> list[Obstacle]:
    """One for each limit that is broken, and for the first few other reasons."""
    found = []
    for summary in summaries:
        by_cause: dict[str, list[tuple[str, Result]]] = {}
        for result in summary.results:
            for reason in result.reasons if result.verdict == "invalid" else ():
                label = _LABEL.search(reason) if result.values or result.checks else None
                by_cause.setdefault(label[1] if label else reason, []).append((reason, result))
        # Limits come first, so that unreadable rows cannot push them off the list.
        causes = sorted(by_cause, key=lambda cause: " " in cause)[:_MOST_REASONS]
        for cause in causes:
            results = [result for _, result in by_cause[cause]]
            reason, shown = max(by_cause[cause], key=lambda one: one[1].steps is not None)
            keys = [*_keys_named(reason, record, shown), *_inputs_of(cause, record, shown)]
            obstacle = Obstacle(unlabelled(reason), list(dict.fromkeys(keys))[:_MOST_KEYS])
            if " " not in cause and cause in VOCABULARY.waivable:
                obstacle.waive = cause
                obstacle.others = [
                    (result.case, unlabelled(words).partition(". ")[0].rpartition(", but ")[2])
                    for words, result in by_cause[cause]
                    if result is not shown and result.steps
                ]
            obstacle.case, obstacle.file = shown.case, _file_named(reason, record)
            found.append(_placed(obstacle, summary, results))
    return _merged(found)


def warnings(record: Record, summaries: Sequence[Summary]) -> list[Obstacle]:
    found = []
    for summary in summaries:
        for text, cases in summary.cautions:
            keys = dict.fromkeys(_keys_named(text, record, summary.governing))
            obstacle = Obstacle(unlabelled(text), list(keys)[:_MOST_KEYS], cases=cases)
            obstacle.assessments = [summary.assessment.id]
            obstacle.file = _file_named(text, record)
            found.append(obstacle)
    return _merged(found)


def _file_named(sentence: str, record: Record) -> str:
    return next((file.name for file in record.files[1:] if file.name in sentence), "")


def _of_assumptions(text: str, names: Sequence[str], record: Record, result: Result) -> Obstacle:
    keys = (key for name in names for key in keys_of_assumption(name, record, result))
    return Obstacle(text, list(dict.fromkeys(keys)), confirm=names)


def keys_of_assumption(name: str, record: Record, result: Result) -> list[str]:
    if name in _KEYS_OF_ASSUMPTIONS:
        return [_in_the_form(_KEYS_OF_ASSUMPTIONS[name], record, result)]
    return list(_keys_named(ASSUMPTIONS[name].remedy, record, result))


def _placed(obstacle: Obstacle, summary: Summary, results: Sequence[Result]) -> Obstacle:
    obstacle.assessments = [summary.assessment.id]
    if len(summary.results) > 1:
        obstacle.cases = some([result.case for result in results])
    return obstacle


def _merged(obstacles: Sequence[Obstacle]) -> list[Obstacle]:
    """Assessments that have the same one share it."""
    merged: dict[tuple[str, str], Obstacle] = {}
    for one in obstacles:
        first = merged.setdefault((one.text, one.cases), one)
        if first is not one:
            first.assessments += one.assessments
            first.keys += [key for key in one.keys if key not in first.keys]
    return list(merged.values())


def _keys_named(sentence: str, record: Record, result: Result) -> Iterator[str]:
    """Those between backticks. In "`from` under `stress_profile`", the second places the first."""
    method = next(one.method for one in record.assessments if one.id == result.assessment)
    known = [*_keys_in(METHODS[method].options), *_keys_in(Section(VOCABULARY.blocks))]
    known += _keys_in(DOCUMENT, "document.")
    for key, block in re.findall(r"`([\w.]+)[^`]*`(?: under `(\w+)`)?", unlabelled(sentence)):
        ending = f".{block}.{key}" if block else f".{key}"
        found = [one for one in known if f".{one}".endswith(ending)]
        given = [one for one in found if _is_given(one.rpartition(".")[0], record, result)]
        # A word such as `file`, which many blocks have, leads nowhere.
        if found and key not in _COMMON_KEYS:
            nearest = min(given or found, key=lambda one: one.count("."))
            yield _in_the_form(nearest, record, result)


def _keys_in(kind: Kind | None, prefix: str = "") -> Iterator[str]:
    match kind:
        case Section(keys=keys):
            for name, inner in keys.items():
                yield prefix + name
                yield from _keys_in(inner, f"{prefix}{name}.")
        case Then(kind=inner) | ByShape(pairs=inner):
            yield from _keys_in(inner, prefix)


def _is_given(key: str, record: Record, result: Result) -> bool:
    inputs = record.inputs or {}
    return "." not in key or key in inputs or f"{result.assessment}: {key}" in inputs


def _inputs_of(check: str, record: Record, result: Result) -> Iterator[str]:
    """The typed inputs that a check compares, the nearest to it first."""
    steps: dict[str, Step] = {step.id: step for step in result.steps or ()}
    statements = (one.statement for one in result.checks or () if one.id == check)
    due = [step for one in statements if one for step in one.operands.values()]
    for step_id in due:
        step = steps[step_id]
        if step.origin and step.origin.file == record.files[0].name:
            yield _in_the_form(step.origin.key, record, result)
        due += [one for one in step.uses if one not in due]


def _in_the_form(key: str, record: Record, result: Result) -> str:
    """Under the assessment, if it is an option or the assessment gives its own."""
    is_own = f"{result.assessment}: {'.'.join(key.split('.')[:2])}" in (record.inputs or {})
    if key.partition(".")[0] in (*VOCABULARY.blocks, "document", "cases") and not is_own:
        return key
    number = [one.id for one in record.assessments].index(result.assessment) + 1
    return f"assessments[{number}].{key}"
