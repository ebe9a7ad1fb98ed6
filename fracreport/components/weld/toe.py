"""The magnification of K at the toe of a weld."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...trace import (
    GEOMETRY,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    Verification,
    maximum,
    minimum,
    otherwise,
    when,
)
from ...trace.expression import as_expr
from ...worksheet import verifications as by
from ...worksheet.assumptions import Assumption, Credit, Reversal
from ...worksheet.publications import BS_7910
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, a, p, t
from ..front import Point
from . import toe_in_3d
from .signs import AWAY_FROM_THE_TOE
from .toe_symbols import L, Mk, Mk_b

KEY, SOLUTION_KEY = "weld.attachment_length", "weld.magnification"
SOURCE = BS_7910.by_name()
# In mm: the depth at which the end of a crack at the surface is taken.
SURFACE_DEPTH = 0.15

attachment = Symbol("attachment_length", "L_w", MM, "Length of the attachment, from toe to toe")
z = Symbol("z_toe", "z_t", "", "Depth below the toe over the thickness")


usual_attachment = Check(
    "weld-attachment",
    "An attachment at least a tenth as long as the wall is thick",
    L >= 0.1,
    OWN_RULE,
    kind="advice",
    remedy="Check the number and its unit.",
)
attachment_ratio = Formula(
    L, attachment / t, source=GEOMETRY, valid_for=(usual_attachment,), verified=by.TOE
)


def _magnification(
    result: Symbol, kind: str, longest: float, deeper: float, *pairs: tuple[Expr, float]
) -> tuple[Formula, ...]:
    """Each of `pairs` is for an attachment up to the `longest`, and for one beyond it."""
    symbols = (
        Symbol(f"z_{kind}", f"z_k{kind[0]}", "", f"Depth of the toe's steep part, for {kind}"),
        Symbol(f"v_{kind}", f"v_{kind[0]}", "", f"Coefficient of the steep part, for {kind}"),
        Symbol(f"w_{kind}", f"w_{kind[0]}", "", f"Exponent below the steep part, for {kind}"),
    )
    steep, v, w = symbols
    branches = (when(z <= steep, maximum(1, v * z**-0.31)), otherwise(maximum(1, deeper * z**w)))
    return (
        *(
            Formula(
                symbol,
                (when(L <= longest, short), otherwise(long)),
                source=SOURCE,
                # The two parts meet at the end of the steep one, so its depth hardly shows in K.
                verified=None if symbol is steep else by.TOE,
            )
            for symbol, (short, long) in zip(symbols, pairs, strict=True)
        ),
        Formula(
            result,
            branches,
            source=SOURCE,
            note="For a 45° weld with a sharp toe.",
            verified=by.TOE,
        ),
    )


MEMBRANE = _magnification(
    Mk,
    "membrane",
    2,
    0.83,
    (0.05 * L**0.55, 0.073),
    (0.51 * L**0.27, 0.615),
    (-0.15 * L**0.46, -0.2),
)
BENDING = _magnification(
    Mk_b,
    "bending",
    1,
    0.68,
    (0.03 * L**0.55, 0.03),
    (0.45 * L**0.21, 0.45),
    (-0.19 * L**0.21, -0.19),
)

not_for_through_cracks = Check(
    "toe-through-crack",
    "A through crack takes no magnification for the weld's toe, which is local to the surface",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Give any concentration of stress over the whole wall as `scf`.",
)
blank = Check(
    "toe-blank",
    "`attachment_length` is blank in the table, so the flaw is taken to be away from any toe",
    None,
    OWN_RULE,
    kind="advice",
)
only_in_2d = Check(
    "toe-only-2d",
    "The fits in three dimensions are for a semi-elliptical flaw, so this takes those in two",
    None,
    OWN_RULE,
    kind="advice",
)
no_toe = replace(
    only_in_2d,
    id="toe-not-given",
    title="The weld has a `magnification`, but the flaw is taken to be away from its toe",
    remedy="Give `attachment_length` under `weld`.",
)
IN_TWO_DIMENSIONS = Reversal(
    Assumption(
        "toe-3d",
        "the flaw is a single semi-ellipse at the toe, for which the fits in three dimensions hold",
        "Remove `magnification` under `weld`",
    ),
    "With the toe's factor in two dimensions",
    keys={SOLUTION_KEY: "2d"},
    credit=Credit("toe", "the toe's factor in three dimensions"),
)
_USUAL_TOE = "At the toe of an attachment twice as long as the wall is thick"
usual_ratio = Formula(L, as_expr(2), source=OWN_RULE, note="No attachment is given.")


def relative_depth(depth: Expr, verified: Verification | None = None) -> Formula:
    return Formula(z, depth / t, source=GEOMETRY, verified=verified)


at_the_deepest = relative_depth(a, by.TOE)
# At the end of a surface flaw, and at an embedded one.
FOR_THE_CATALOGUE = (
    relative_depth(minimum(a, SURFACE_DEPTH), by.TOE_AT_THE_SURFACE),
    relative_depth(p),
)


_THAT_OF_THE_TOE = "that of the toe"
_AT_THE_USUAL_TOE = (usual_ratio, at_the_deepest, *MEMBRANE)
_any_factor = Symbol("any_concentration", "k_t", "", "Stress concentration factor")
as_the_factor = Formula(_any_factor, Mk, source=OWN_RULE)


def work_common(sheet: Worksheet, points: Sequence[Point], *, bent: bool) -> bool:
    """Returns whether the points lie below a toe."""
    sheet.inputs.used.add(SOLUTION_KEY)
    if not sheet.inputs.has(KEY):
        if sheet.inputs.is_blank(KEY):
            sheet.check(blank)
        elif sheet.inputs.value(SOLUTION_KEY) == "3d":
            sheet.check(no_toe)
        return False
    sheet.take(attachment, KEY)
    if points[0].depth is None:
        sheet.check(not_for_through_cracks)
        return False
    sheet.work(attachment_ratio)
    sheet.work(*MEMBRANE[:-1], *(BENDING[:-1] if bent else ()), if_needed=True)
    if sheet.setting(SOLUTION_KEY) == "3d":
        if points[0].of_a_semi_ellipse:
            sheet.work(*toe_in_3d.COMMON)
        else:
            sheet.check(only_in_2d)
    return True


def work_point(sheet: Worksheet, point: Point, *, bent: bool) -> None:
    assert point.depth is not None
    if point.of_a_semi_ellipse and toe_in_3d.x in sheet:
        rules = [*toe_in_3d.MEMBRANE[point.of_a_semi_ellipse]]
        if bent:
            rules += toe_in_3d.BENDING[point.of_a_semi_ellipse]
    else:
        rules = [relative_depth(point.depth), MEMBRANE[-1]]
        if bent:
            rules.append(BENDING[-1])
    local = [rule.symbol for rule in rules]
    sheet.work(*(point.at(rule, *local) for rule in rules))
    if point.is_a_tip:
        sheet.export(**{f"Mk_{point.tag or 'A'}": point.of(Mk)})


def reversals(sheet: Worksheet) -> Iterator[Reversal]:
    """For a flaw that is open to the surface of a weld."""
    if attachment not in sheet:
        # The correction for constraint does not hold at a weld.
        yield Reversal(AWAY_FROM_THE_TOE, _USUAL_TOE, keys={KEY: 2 * t, "constraint": None})


def credits(sheet: Worksheet) -> Iterator[Reversal]:
    if toe_in_3d.x in sheet:
        yield IN_TWO_DIMENSIONS


def as_a_concentration() -> Reversal:
    """For a method that takes one factor on the stress, `scf`, in place of the toe's own."""
    return Reversal(
        replace(AWAY_FROM_THE_TOE, remedy="State `scf`"),
        f"{_USUAL_TOE}, with a factor of {{}}",
        (Mk,),
        {"scf": _THAT_OF_THE_TOE, "constraint": None},
        working=_AT_THE_USUAL_TOE,
    )


def take_concentration(sheet: Worksheet, factor: Symbol, key: str) -> None:
    """The user's, or in that reversal the toe's. That is worked as steps, to follow a search."""
    if sheet.inputs.value(key) is _THAT_OF_THE_TOE:
        sheet.work(*_AT_THE_USUAL_TOE, as_the_factor.renamed({_any_factor.name: factor}))
    else:
        sheet.take(factor, key, default=1)
