"""Setting stored results beside today's, and finding the erratum behind each difference."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from ...errata import Circumstances, Erratum, additions_since, errata_since
from ...errors import SpecError
from ...record import Result, as_plain
from ...record.ranking import reserve
from . import Affected, Recalculation
from .differences import differences, same
from .own_trace import trace_faults
from .steps import step_differences

_LABEL = re.compile(r"\[`([\w-]+)`\]")
_FIGURE = re.compile(r"(?<![\w.])\d+\.\d+")
# Found by a search or by growth, which run the procedure at other loads or sizes.
_SEARCHED = re.compile(
    r"load_factor|Lr_critical|life\w*|(critical|allowable|grown|final|inspection|recommended)_\w+"
)
# The id under `additions` of all cautious results.
_CAUTIOUS = "cautious"


class Comparison:
    def __init__(self, program: str, report: str, stored: Sequence[Result]) -> None:
        self.errata, self.additions = errata_since(program, report), additions_since(program)
        self.stored = stored
        self.differences: list[str] = []
        self.affected: list[Affected] = []
        self.notices: list[str] = []

    def exactly(self, name: str, stored: object, now: object) -> None:
        self.differences += differences(as_plain(stored), as_plain(now), name)

    def wholly(self, stored: dict[str, Any], now: dict[str, Any]) -> None:
        if not self.differences:
            self.exactly("", stored | {"digest": ""}, now | {"digest": ""})

    def refused(self, error: SpecError) -> Recalculation:
        for problem in error.problems:
            causes = [one for one in self.errata if one.explains_refusal(str(problem))]
            if not causes:
                self.differences.append(f"The spec does not run: {problem}")
            if causes:
                self.notices.append(f"Today the spec is refused: {problem}")
            self.affected += [
                Affected(erratum, old.assessment, old.case, old.verdict, "refused", {})
                for erratum in causes
                if erratum.id not in {one.erratum.id for one in self.affected}
                for old in self.stored
            ]
        return self.concluded(same_version=False)

    def rereading(self, readings: str) -> list[Erratum]:
        """The errata by which other rows of these files may be read than were."""
        found = Circumstances(lambda key: "", readings=readings)
        return [one for one in self.errata if one.other_rows and one.applies(found)]

    def other_rows(self, errata: Sequence[Erratum], today: Sequence[Result]) -> Recalculation:
        """A case that was left out is taken to have passed, since the report named no fault."""
        then, now = (
            {(one.assessment, one.case): one.verdict for one in results}
            for results in (self.stored, today)
        )
        for name in then | now:
            if name not in then:
                self.notices.append(f"{'/'.join(name)}: it was left out, and is {now[name]}.")
            was, is_now = then.get(name, "acceptable"), now.get(name, "no case")
            self.affected += [Affected(erratum, *name, was, is_now, {}) for erratum in errata]
        return self.concluded(same_version=False)

    def concluded(self, *, same_version: bool) -> Recalculation:
        broken = (f"{_name(old)} {fault}" for old in self.stored for fault in trace_faults(old))
        found = (*self.differences, *broken)
        return Recalculation(same_version, found, tuple(self.affected), tuple(self.notices))

    def result(self, old: Result, new: Result, inputs: Callable[[], Circumstances]) -> None:
        """`inputs` is called only where it matters, since a table may have 100 000 results."""

        @cache
        def found() -> Circumstances:
            given = inputs()
            numbers = {key: value.value for key, value in new.values.items()} | {**given.numbers}
            limits = {*_limits(old), *_limits(new)}
            return replace(given, numbers=numbers, limits=limits, warnings=_notices(new).keys())

        @cache
        def touching() -> list[Erratum]:
            refused = " ".join(new.reasons)
            return [e for e in self.errata if e.applies(found()) or e.explains_refusal(refused)]

        causes: dict[str, Erratum] = {}
        faults: list[str] = []
        inputs_moved: list[tuple[str, list[Erratum]]] = [
            (one, []) for one in _inputs_differ(old, new)
        ]
        moved = (*_value_differences(old, new, touching), *step_differences(old, new, touching))
        for fault, named in (*inputs_moved, *moved):
            explaining = named or [one for one in touching() if one.rereads]
            faults += [] if explaining else [fault]
            causes.update({one.id: one for one in explaining})
        changed = bool(causes)
        if old.steps and any(one.unseen for one in self.errata):
            causes.update({one.id: one for one in touching() if one.unseen})
        if not causes:
            faults += _foreign_figures(old, new)
        for fault, reversed_ in self._notices_differ(old, new, found):
            # Where an erratum moves the numbers, so may they. It may also move a reversal's alone.
            explaining = [one for one in touching() if reversed_ and one.moves_reversal(reversed_)]
            if not changed:
                faults += [] if explaining else [fault]
                causes.update({one.id: one for one in explaining})
        self.differences += [f"{_name(old)} {fault}" for fault in faults]
        if causes:
            now = {key: value.value for key, value in new.values.items()}
            changes = {
                key: (value.value, now.get(key))
                for key, value in old.values.items()
                if not same(value.value, now.get(key))
            }
            for one in causes.values():
                today = "withdrawn" if one.withdraws else (new if one.verdicts else old).verdict
                self.affected.append(
                    Affected(one, old.assessment, old.case, old.verdict, today, changes)
                )

    def _notices_differ(
        self, old: Result, new: Result, found: Callable[[], Circumstances]
    ) -> Iterator[tuple[str, str]]:
        """By id, since their words may change. With each, the id of its reversal, if any."""

        def is_new(name: str) -> bool:
            return not name or any(one.excuses(name, found) for one in self.additions)

        stored, margins = _notices(old), {doubt.id: doubt.margin for doubt in new.rests_on or ()}
        for name, text in _notices(new).items():
            if name not in stored:
                self.notices.append(f"{_name(old)}: {text}")
                if not is_new(name):
                    yield (
                        f"lacks what the recalculation says: {text}",
                        name if name in margins else "",
                    )
        for doubt in old.rests_on or ():
            for fault in differences(doubt.margin, margins.get(doubt.id, doubt.margin), doubt.id):
                yield fault, doubt.id
        if new.cautious is None:
            return
        then = old.cautious.assumptions if old.cautious else ()
        added = [name for name in new.cautious.assumptions if name not in then]
        if is_new(_CAUTIOUS) or (added and all(map(is_new, added))):
            if new.cautious.text:
                self.notices.append(f"{_name(old)}: {new.cautious.text}")
        else:
            for fault in differences(_cautious(old), _cautious(new), _CAUTIOUS):
                yield fault, _CAUTIOUS

    def governing(self, name: str, old: Result, new: Result, margin_key: str) -> None:
        """`old` and `new` are today's results, of the cases that governed then and do now."""
        if old.case == new.case:
            return
        tied = reserve(old, margin_key)[:2] == reserve(new, margin_key)[:2]
        causes = [one for one in self.errata if tied and "governing" in one.values]
        if not causes:
            self.exactly(f"{name} governing case", old.case, new.case)
        for erratum in causes:
            self.affected.append(Affected(erratum, name, old.case, old.verdict, old.verdict, {}))
            self.notices.append(f"{name}: the governing case is {new.case}.")


def _cautious(result: Result) -> dict[str, object] | None:
    if result.cautious is None:
        return None
    cautious = result.cautious
    return {
        "verdict": cautious.verdict,
        "answers": " ".join(sorted(cautious.differing)),
        "figures": " ".join(_FIGURE.findall(cautious.text)) if cautious.text else None,
        **{key: value.value for key, value in cautious.values.items()},
    }


def _name(result: Result) -> str:
    return f"{result.assessment}/{result.case}"


def _limits(result: Result) -> Iterator[str]:
    yield from result.waived
    yield from _LABEL.findall(" ".join(result.reasons))
    yield from filter(None, (value.at_least for value in result.values.values()))


def _notices(result: Result) -> dict[str, str]:
    named = {"".join(_LABEL.findall(text)[:1]): text for text in result.warnings}
    return {doubt.id: doubt.text for doubt in result.rests_on or ()} | named


def _value_differences(
    old: Result, new: Result, touching: Callable[[], list[Erratum]]
) -> Iterator[tuple[str, list[Erratum]]]:
    """Each with the errata that explain it."""

    def flat(result: Result) -> dict[str, object]:
        values = {key: value.value for key, value in result.values.items()}
        bounds = {f"{key} as a lower bound": bool(v.at_least) for key, v in result.values.items()}
        return {"verdict": result.verdict, "waived": " ".join(result.waived), **values, **bounds}

    now = flat(new)
    for label, value in flat(old).items():
        if same(value, now.get(label)):
            continue
        key = label.partition(" ")[0]
        follows = key in ("verdict", "waived") or _SEARCHED.fullmatch(key) or label not in now
        causes = [e for e in touching() if key in e.values or (follows and e.verdicts)]
        yield next(differences(value, now.get(label), label)), causes


def _inputs_differ(old: Result, new: Result) -> Iterator[str]:
    """What the record says that the user typed, against what they did."""

    def typed(result: Result) -> dict[str, str]:
        origins = (*(result.settings or ()), *(step.origin for step in result.steps or ()))
        return {origin.key: origin.typed for origin in origins if origin}

    def sizes(result: Result) -> dict[str, str]:
        labels = result.sketch.dimensions if result.sketch else {}
        return {key: label.rpartition("=")[2].strip() for key, label in labels.items()}

    for stored, now in ((typed(old), typed(new)), (sizes(old), sizes(new))):
        for key in stored.keys() & now.keys():
            yield from differences(stored[key], now[key], key)


def _foreign_figures(old: Result, new: Result) -> Iterator[str]:
    """Another release may word a finding otherwise, but it quotes the same calculation."""
    if not (old.findings and new.steps) or old.findings == new.findings:
        return
    known = [float(figure) for figure in _FIGURE.findall(" ".join(new.findings or ()))]
    known += [abs(step.value) / scale for step in new.steps for scale in (1, 1000)]
    for figure in _FIGURE.findall(" ".join(old.findings)):
        if not any(math.isclose(float(figure), value, rel_tol=1.1e-3) for value in known):
            yield f"findings: the report says {figure}, which the recalculation does not"
