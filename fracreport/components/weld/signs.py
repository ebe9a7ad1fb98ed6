"""Whether a spec tells of a weld, in any way and in any of its assessments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ...spec.kinds import Entry
from ...spec.model import AssessmentSpec, Spec
from ...spec.seams import IN_SEAM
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

_NAMES_A_WELD = re.compile(
    r"(?i:weld(?!ab)|haz\b|heat.affected|\bseams?\b|fusion.(line|boundary)|lack.of.fusion|\bfiller"
    r"|schwei(ß|ss))|\b(ERW|HFW|[DL]?SAW|[SG]MAW|GTAW|FCAW)\b"
)
_DENIES_IT = re.compile(
    r"(?i)\b(no|non|not|un|without|(away|remote|far) from( the| any)?)[ -]?(weld|seam)\w*"
)
# Narrower, since "Weldox" and "steel for welded structures" are names of plain plate.
_IS_A_WELD = re.compile(
    r"(?i)\bweld(s|ment|ed (joint|connection|seam)s?| ?metal)?\b|haz\b|heat.affected|\bseams?\b"
    r"|fusion.(line|boundary)|schwei(ß|ss)(gut|naht)"
)
_OF_THE_FLAW = tuple(
    f"component.{key}" for key in ("type", "crack_length", "crack_depth", "ligament", "side")
)


def is_known(sheet: Worksheet) -> bool:
    inputs, spec = sheet.inputs, sheet.inputs.spec
    if spec.confirmed.keys() & {NO_RESIDUAL_STRESS.id, AWAY_FROM_THE_TOE.id}:
        return True
    if any(key.startswith("weld.") for key in spec.cases.columns):
        return True
    entries = [(key, inputs.entry(key)) for key in inputs.keys()]  # noqa: SIM118
    entries += [item for assessment in spec.with_stages for item in assessment.entries.items()]
    if any(_is_a_sign(key, entry) for key, entry in entries if entry is not None):
        return True
    return names_a_weld(spec.descriptions)


def is_the_material(sheet: Worksheet) -> bool:
    """Whether the material that is assessed is itself named as a weld, or a part of one."""
    name = sheet.inputs.entry("material.name")
    return name is not None and _IS_A_WELD.search(_DENIES_IT.sub("", name.typed)) is not None


# Each group and each trial asks again, and a listing may carry many thousands of cells.
@lru_cache(maxsize=16)
def names_a_weld(text: str) -> bool:
    return _NAMES_A_WELD.search(_DENIES_IT.sub("", text)) is not None


def of_one_flaw(spec: Spec, one: AssessmentSpec, other: AssessmentSpec) -> bool:
    def flaw(assessment: AssessmentSpec) -> list[object]:
        entries = (spec.entry(assessment, key) for key in _OF_THE_FLAW)
        return [entry and entry.value for entry in entries]

    return flaw(one) == flaw(other)


def _is_a_sign(key: str, entry: Entry) -> bool:
    if key == "residual_stress":
        return entry.value not in ("none", False)
    if key == "sides" and not entry.faulty:
        return any(_is_a_sign(*item) for side in entry.value.values() for item in side.items())
    if key == "load.secondary_profile":
        return isinstance(entry.value, dict) and "named" in entry.value
    if key == IN_SEAM:
        return entry.value is True
    if key == "condition":
        return bool(entry.value != "plain")
    if key == "material.name":
        return names_a_weld(entry.typed)
    return key.startswith("weld.")


def left_out_by_the_method(sheet: Worksheet, residual: Expr) -> Iterator[Reversal]:
    """For a method that has no term for secondary stress, and is invalid with one."""
    if is_known(sheet):
        yield Reversal(
            replace(NO_RESIDUAL_STRESS, remedy="Use method `fad`, with `residual_stress`"),
            "As welded",
            keys={INPUT_KEYS[sigma_s]: residual},
        )
