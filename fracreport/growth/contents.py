"""What a pipe or vessel carries, since in hydrogen a flaw grows far faster than in air."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..materials import hydrogen
from ..materials.hydrogen import HYDROGEN
from ..spec.blocks import CONTENTS
from ..trace import OWN_RULE, Check
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet
from .law import Law

_FASTER = "Rates that were measured in hydrogen are up to 41 times the simplified law's in air."

law_of_hydrogen = Check(
    "growth-hydrogen",
    "The steel is in hydrogen, but this law is not for that",
    None,
    OWN_RULE,
    remedy=f"{_FASTER} Use `law: hydrogen`.",
)
unknown_contents = replace(
    hydrogen.unknown_contents, remedy=f"{_FASTER} {hydrogen.ASK_THE_CONTENTS}."
)


def check_the_law(sheet: Worksheet, law: Law) -> None:
    if law.holds_in_hydrogen:
        return
    if sheet.inputs.value(CONTENTS) == HYDROGEN:
        sheet.check(law_of_hydrogen)
    elif hydrogen.are_contents_open(sheet):
        sheet.check(unknown_contents)


def reversals(sheet: Worksheet, law: Law) -> Iterator[Reversal]:
    is_hinted = hydrogen.is_in_hydrogen(sheet.inputs) or hydrogen.is_spoken_of(sheet.inputs)
    if is_hinted and hydrogen.are_contents_open(sheet) and not law.holds_in_hydrogen:
        keys = {"law": HYDROGEN, "threshold": None, "line": None}
        yield Reversal(hydrogen.NO_HYDROGEN, "By the law in hydrogen", keys=keys)
