"""Whether a spec tells of a weld, in any way and in any of its assessments."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...spec.kinds import Entry
from ...spec.model import AssessmentSpec, Spec
from ...trace import Expr
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import sigma_s

NO_RESIDUAL_STRESS = Assumption(
    "residual-stress", "the weld holds no residual stress", "State `residual_stress`"
)
AWAY_FROM_THE_TOE = Assumption(
    "weld-toe", "the flaw is not at the toe of the weld", "Give `attachment_length` under `weld`"
)

_NAMES_A_WELD = re.compile(r"(?i)\bweld(s|ed|ments?)?\b|\bhaz\b|heat.affected")
_DENIES_IT = re.compile(r"(?i)\b(no|non|not|without|(away|remote|far) from( the| any)?)[ -]weld\w*")
_OF_THE_FLAW = tuple(
    f"component.{key}" for key in ("type", "crack_length", "crack_depth", "ligament", "side")
)


def is_known(sheet: Worksheet) -> bool:
    return _is_told_of(sheet, sheet.inputs.spec.assessments)


def is_known_at_this_flaw(sheet: Worksheet) -> bool:
    """Leaving aside what is said of other flaws."""
    spec, own = sheet.inputs.spec, sheet.inputs.assessment
    return _is_told_of(sheet, [one for one in spec.assessments if of_one_flaw(spec, one, own)])


def of_one_flaw(spec: Spec, one: AssessmentSpec, other: AssessmentSpec) -> bool:
    def flaw(assessment: AssessmentSpec) -> list[object]:
        entries = (assessment.entries.get(key) or spec.entries.get(key) for key in _OF_THE_FLAW)
        return [entry and entry.value for entry in entries]

    return flaw(one) == flaw(other)


def _is_told_of(sheet: Worksheet, assessments: Iterable[AssessmentSpec]) -> bool:
    inputs = sheet.inputs
    if inputs.spec.confirmed.keys() & {NO_RESIDUAL_STRESS.id, AWAY_FROM_THE_TOE.id}:
        return True
    entries = [(key, inputs.entry(key)) for key in inputs.keys()]  # noqa: SIM118
    entries += [item for assessment in assessments for item in assessment.entries.items()]
    return any(_is_a_sign(key, entry) for key, entry in entries if entry is not None)


def _is_a_sign(key: str, entry: Entry) -> bool:
    if key == "residual_stress":
        return entry.value not in ("none", False)
    if key == "condition":
        return bool(entry.value != "plain")
    if key == "material.name":
        return bool(_NAMES_A_WELD.search(_DENIES_IT.sub("", entry.typed)))
    return key.startswith("weld.")


def left_out_by_the_method(sheet: Worksheet, residual: Expr) -> Iterator[Reversal]:
    """For a method that has no term for secondary stress, and is invalid with one."""
    if is_known_at_this_flaw(sheet):
        yield Reversal(
            replace(NO_RESIDUAL_STRESS, remedy="Use method `fad`, with `residual_stress`"),
            "As welded",
            keys={INPUT_KEYS[sigma_s]: residual},
        )
