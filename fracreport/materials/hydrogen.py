"""Steel that is in hydrogen, where it is far less tough than any test in air shows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ..spec.blocks import CONTENTS, IN_HYDROGEN
from ..spec.inputs import Inputs
from ..spec.kinds import Entry
from ..trace import OWN_RULE, Check
from ..worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import pressure

HYDROGEN = "hydrogen"
_NAMES_HYDROGEN = re.compile(
    r"(?i)(?<!low.)(?<!no )hydrogen\b(?![ -](sul|induced|crack|bak|control))|wasserstoff|\bH[2₂]\b"
)
ASK_THE_CONTENTS = "State `contents` under `component`"

NO_HYDROGEN = Assumption(
    "contents", "the contents hold no hydrogen, though the spec speaks of it", ASK_THE_CONTENTS
)
unknown_contents = Check(
    "contents",
    "The contents are not stated, and are taken to hold no hydrogen",
    None,
    OWN_RULE,
    kind="advice",
    remedy=f"Steel is far less tough in it. {ASK_THE_CONTENTS}.",
)
MEASURED_IN_HYDROGEN = Assumption(
    "hydrogen-toughness",
    "the toughness was measured in hydrogen, at no less than the pressure in service",
    "Write `in_hydrogen: true` under `toughness`",
)
not_from_air = Check(
    "hydrogen-toughness",
    "The steel is in hydrogen, but this toughness is not from tests in hydrogen",
    None,
    OWN_RULE,
    remedy="Charpy energy, and tests in air, say nothing of it. Give a K, J or CTOD that was "
    "measured in hydrogen, and assess the flaw on the diagram.",
    waivable=False,
)
no_model_holds = replace(
    not_from_air, title="The steel is in hydrogen, for which no pipeline model was fitted"
)


def is_in_hydrogen(inputs: Inputs) -> bool:
    """As the spec says or, if it says nothing, as the law of any of its assessments shows."""
    if (contents := inputs.entry(CONTENTS)) is not None:
        return bool(contents.value == HYDROGEN) or _names_the_law(inputs.entry("law"))
    spec = inputs.spec
    laws = (inputs.entry("law"), *(one.entries.get("law") for one in spec.with_stages))
    return any(map(_names_the_law, laws))


def _names_the_law(law: Entry | None) -> bool:
    """Alone, or as the law of some place in the wall."""
    if law is not None and isinstance(law.value, dict):
        return any(one.value == HYDROGEN for one in law.value.values())
    return law is not None and law.value == HYDROGEN


def are_contents_open(sheet: Worksheet) -> bool:
    is_settled = sheet.inputs.has(CONTENTS) or NO_HYDROGEN.id in sheet.inputs.spec.confirmed
    return pressure in sheet and not is_settled


def is_spoken_of(inputs: Inputs) -> bool:
    words = f"{inputs.spec.descriptions}\n{inputs.typed('material.name')}"
    return bool(_NAMES_HYDROGEN.search(words))


def ask_the_contents(sheet: Worksheet) -> None:
    if are_contents_open(sheet):
        sheet.check(unknown_contents)


def check_the_toughness(sheet: Worksheet) -> None:
    inputs = sheet.inputs
    sheet.setting(CONTENTS)
    if not is_in_hydrogen(inputs):
        return
    is_from_charpy = inputs.has("toughness.charpy") or inputs.has("toughness.t27j")
    if is_from_charpy or sheet.setting(IN_HYDROGEN) is False:
        sheet.check(not_from_air)


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    inputs = sheet.inputs
    if is_in_hydrogen(inputs):
        if not inputs.has(IN_HYDROGEN):
            yield Reversal(MEASURED_IN_HYDROGEN, "Were it measured in air", keys={NOT_SHOWN: True})
    elif are_contents_open(sheet) and is_spoken_of(inputs) and not inputs.value(IN_HYDROGEN):
        yield Reversal(NO_HYDROGEN, "In hydrogen", keys={NOT_SHOWN: True})
