"""A flaw in the seam of a pipe, which is seldom as tough as the body."""

from __future__ import annotations

from collections.abc import Iterator

from ..components.weld import signs
from ..spec.seams import IN_SEAM, SEAM_CHARPY
from ..trace import Formula
from ..trace.expression import as_expr
from ..worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ..worksheet.publications import CFR_192
from ..worksheet.sheet import Worksheet
from .transition.charpy import Cv
from .transition.charpy_tests import KEY

AS_TOUGH_AS_THE_BODY = Assumption(
    "seam-toughness",
    "the flaw is in the body of the pipe, or in a seam that is as tough",
    "State `in_seam` for each flaw, give `seam_charpy` under `toughness`",
)
energy_without_records = Formula(
    Cv.variant("seam", "of a seam that has no records"),
    as_expr(5.42),
    source=CFR_192.at("192.712"),
    note="4 ft·lbf, for cold welds, lack of fusion and selective corrosion of the seam.",
)


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    """For any method, where the spec gives one of the seam's two keys without the other."""
    inputs = sheet.inputs
    place, energy = inputs.entry(IN_SEAM), inputs.entry(SEAM_CHARPY)
    if _has_its_own_tests(sheet):
        return
    if place is None and energy is not None:
        yield Reversal(AS_TOUGH_AS_THE_BODY, "With the seam's energy", keys={KEY: energy.value})
    elif place is not None and place.value:
        yield _without_records(sheet)


def where_only_words_tell_of_one(sheet: Worksheet) -> Iterator[Reversal]:
    """For a model that has no other doubt of a weld, as the diagram has of its residual stress."""
    inputs = sheet.inputs
    if inputs.entry(IN_SEAM) or inputs.entry(SEAM_CHARPY) or _has_its_own_tests(sheet):
        return
    if signs.is_known(sheet) or signs.names_a_weld(inputs.spec.cases.kinds):
        yield _without_records(sheet)


def _has_its_own_tests(sheet: Worksheet) -> bool:
    inputs = sheet.inputs
    measures = (KEY, "toughness.k", "toughness.j", "toughness.ctod")
    return inputs.has_the_seams_energy or any(map(inputs.is_by_case, measures))


def _without_records(sheet: Worksheet) -> Reversal:
    if Cv not in sheet.scenario:
        return Reversal(AS_TOUGH_AS_THE_BODY, "With no tests of the seam", keys={NOT_SHOWN: True})
    least = energy_without_records.symbol
    return Reversal(
        AS_TOUGH_AS_THE_BODY,
        "With the {} that US rules take for a seam without records",
        (least,),
        values={Cv: least},
        working=(energy_without_records,),
    )
