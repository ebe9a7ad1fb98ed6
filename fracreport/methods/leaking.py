"""Leak before break: the length at which a flaw comes through the wall, and how far it opens."""

from __future__ import annotations

from collections.abc import Iterator

from ..components.base import Flaw, Structure
from ..trace import DEFINITION, OWN_RULE, Formula, Source, Symbol, listed_lookup, maximum, pi
from ..worksheet import verifications as by
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MM, E, depth, length, nu, sigma_m, t
from .base import asked_for, column

ASKED = "leak-before-break"
# No spec has this key. Its reversal supposes it.
SAME_SHAPE_KEY = "keeps-its-shape"

through_length = Symbol("leak_length", "ℓ_bt", MM, "Length at break-through")
critical_length = Symbol("leak_critical", "ℓ_crit", MM, "Critical length of a through crack")
margin = Symbol("leak_margin", "F_lbb", "", "Critical through length over that at break-through")
area = Symbol("leak_area", "A_o", "mm²", "Area of the opening, a low estimate")
COLUMN = column("leak_margin", margin, "down")

_lengthened = length + maximum(t, 2 * (t - depth))
at_break_through = Formula(
    through_length,
    _lengthened,
    source=OWN_RULE,
    note="Each end advances as far as the depth still has to go, and the two by no less than the "
    "wall.",
    verified=by.LEAK,
)
at_the_same_shape = Formula(
    through_length, maximum(_lengthened, length * t / depth), source=OWN_RULE
)
already_through = Formula(through_length, length, source=DEFINITION)
ratio_of_lengths = Formula(
    margin, critical_length / through_length, source=DEFINITION, verified=by.LEAK
)
opening = Formula(
    area,
    pi * sigma_m * length**2 * (1 - nu**2) / (2 * E),
    source=Source(None, "Elastic energy of a crack in a plate"),
    note="For a leak to be found, the smaller area is the cautious one. So this has the length as "
    "reported and the nominal stress, in plane strain, with no bulging, yielding or factor.",
    verified=by.LEAK,
)
SEARCHED = (
    "The steps that follow are run on ever longer through cracks, until the verdict changes. K is "
    "that at the worse face."
)
FOR_THE_CATALOGUE = (listed_lookup(critical_length, SEARCHED, source=OWN_RULE),)

AT_THE_SAME_SHAPE = Reversal(
    Assumption(
        "leak-length",
        "on its way through the wall the flaw's ends advance no faster than its depth",
        "Assess that longer crack as a through crack",
    ),
    "Were it to keep its shape",
    keys={SAME_SHAPE_KEY: True},
)


def is_asked_for(sheet: Worksheet) -> bool:
    return ASKED in asked_for(sheet)


def through_crack_of(kind: Flaw) -> Flaw | None:
    """With two tips. An edge crack, or one at a hole or nozzle, has no such solution."""
    surface = kind.opens_to or kind
    through = surface.breaks_to if depth in surface.measured else surface
    return through if through and through.measured[length].tips == 2 else None


def reversals(component: Structure) -> Iterator[Reversal]:
    sheet, kind = component.sheet, component.type
    if is_asked_for(sheet) and depth in kind.measured and through_crack_of(kind):
        yield AT_THE_SAME_SHAPE


def conditions(sheet: Worksheet) -> Iterator[str]:
    if is_asked_for(sheet):
        yield (
            "Leak before break is a finding of its own, and does not change the verdict. It takes "
            "a single crack that comes through slowly. It does not hold for a crack that starts to "
            "run, for flaws that join, or for cracking along a whole weld. Bending and residual "
            "stress can hold one face shut, and no rate of leakage is worked out."
        )
