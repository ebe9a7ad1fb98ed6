"""What a pipe or vessel carries, since in hydrogen a flaw grows far faster than in air."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..materials.hydrogen import HYDROGEN, is_in_hydrogen
from ..spec.blocks import CONTENTS
from ..trace import OWN_RULE, Check
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import pressure
from .law import Law

_FASTER = "Rates that were measured in hydrogen are up to 41 times the simplified law's in air."
_NAMES_HYDROGEN = re.compile(r"(?i)hydrogen\b(?![ -](sul|induced|crack))|wasserstoff|\bH[2₂]\b")

NO_HYDROGEN = Assumption(
    "contents",
    "the contents hold no hydrogen, though the spec speaks of it",
    "State `contents` under `component`",
)
law_of_hydrogen = Check(
    "growth-hydrogen",
    "The steel is in hydrogen, but this law is not for that",
    None,
    OWN_RULE,
    remedy=f"{_FASTER} Use `law: hydrogen`.",
)
unknown_contents = Check(
    "contents",
    "The contents are not stated, and are taken to hold no hydrogen",
    None,
    OWN_RULE,
    kind="advice",
    remedy=f"{_FASTER} State `contents` under `component`.",
)


def check_the_law(sheet: Worksheet, law: Law) -> None:
    if law.holds_in_hydrogen:
        return
    if sheet.inputs.value(CONTENTS) == HYDROGEN:
        sheet.check(law_of_hydrogen)
    elif _is_open(sheet):
        sheet.check(unknown_contents)


def reversals(sheet: Worksheet, law: Law) -> Iterator[Reversal]:
    inputs = sheet.inputs
    words = f"{inputs.spec.descriptions}\n{inputs.typed('material.name')}"
    is_hinted = is_in_hydrogen(inputs) or _NAMES_HYDROGEN.search(words)
    if is_hinted and _is_open(sheet) and not law.holds_in_hydrogen:
        keys = {"law": HYDROGEN, "threshold": None, "line": None}
        yield Reversal(NO_HYDROGEN, "By the law in hydrogen", keys=keys)


def _is_open(sheet: Worksheet) -> bool:
    is_settled = sheet.inputs.has(CONTENTS) or NO_HYDROGEN.id in sheet.inputs.spec.confirmed
    return pressure in sheet and not is_settled
