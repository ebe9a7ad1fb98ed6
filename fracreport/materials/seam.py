"""A flaw in the seam of a pipe, which is seldom as tough as the body."""

from __future__ import annotations

from collections.abc import Iterator

from ..components.weld import signs
from ..spec.seams import IN_SEAM, SEAM_CHARPY
from ..trace import OWN_RULE, Formula, Lookup, listed_lookup
from ..trace.expression import as_expr
from ..worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ..worksheet.publications import CFR_192
from ..worksheet.sheet import Worksheet
from .transition.charpy import Cv, at_full_size
from .transition.charpy_tests import KEY, CharpyTests

AS_TOUGH_AS_THE_BODY = Assumption(
    "seam-toughness",
    "the flaw is in the body of the pipe, or in a seam that is as tough",
    "State `in_seam` for each flaw, give `seam_charpy` under `toughness`",
)
WHOLLY_IN_THE_SEAM = Assumption(
    "seam-alone",
    "the flaw lies wholly in the seam, which is tougher than the body of the pipe",
    "Give the lower energy as `seam_charpy`",
)
of_the_body = Cv.variant("body", "of the pipe's body")
_BODY = "The lowest of the body's tests, at full size."
FOR_THE_CATALOGUE = (listed_lookup(of_the_body, _BODY, source=OWN_RULE),)
energy_without_records = Formula(
    Cv.variant("seam", "of a seam that has no records"),
    as_expr(5.42),
    source=CFR_192.at("192.712"),
    note="4 ft·lbf, for cold welds, lack of fusion and selective corrosion of the seam.",
)


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    """For any method, where the spec gives either of the seam's two keys."""
    inputs = sheet.inputs
    place, energy = inputs.entry(IN_SEAM), inputs.entry(SEAM_CHARPY)
    if inputs.has_the_seams_energy:
        yield from _where_the_body_is_less_tough(sheet)
    elif _has_its_own_tests(sheet) or (place is not None and not place.value):
        return
    elif energy is not None:
        yield Reversal(AS_TOUGH_AS_THE_BODY, "With the seam's energy", keys={KEY: energy.value})
    elif place is not None:
        yield _without_records(sheet)


def _where_the_body_is_less_tough(sheet: Worksheet) -> Iterator[Reversal]:
    """A flaw beside the seam, or one that has joined others, reaches into the body."""
    body = Worksheet(sheet.inputs.in_the_body())
    tests = CharpyTests(body)
    if Cv not in sheet.scenario or not body.inputs.has(tests.energy_key):
        return
    tests.work_energy()
    tests.take_thickness()
    body.work(at_full_size)
    if (is_less := body[Cv] < sheet[Cv]).any():
        yield Reversal(
            WHOLLY_IN_THE_SEAM,
            "With the body's {}",
            (of_the_body,),
            values={Cv: of_the_body},
            working=(Lookup(of_the_body, (), lambda: body[Cv], None, source=OWN_RULE, note=_BODY),),
            only_in=is_less,
        )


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
    # A table's column is as a rule from mill certificates, and so of the body.
    return not inputs.spec.cases.tabled and any(map(inputs.is_by_case, measures))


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
