"""A crack's front: the points at which K is worked, and the stresses that open it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Protocol, TypeVar

from ..coefficients.files import POINTS
from ..trace import DEFINITION, Expr, Formula, Rule, Symbol, maximum
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import K, Kr, sigma_b, sigma_m

AnyRule = TypeVar("AnyRule", bound=Rule)


@dataclass(frozen=True)
class Pair:
    """Formulas are written in σ_m and σ_b, for which these stand."""

    membrane: Symbol = sigma_m
    bending: Symbol | None = None

    def into(self, rule: AnyRule) -> AnyRule:
        names = {sigma_m.name: self.membrane, sigma_b.name: self.bending or sigma_b}
        moved = {name: symbol for name, symbol in names.items() if name != symbol.name}
        return rule.renamed(moved) if moved else rule


@dataclass(frozen=True)
class Field:
    """The parts of the primary stress, for a solution that weighs each by its own coefficient."""

    membrane: Symbol | None
    bending: Symbol | None
    # Lamé's hoop stress at the flawed surface, and the outer fibre's stress from a moment.
    hoop: Symbol | None
    global_bending: Symbol | None
    profiled: bool


@dataclass(frozen=True)
class Stresses:
    """The primary stresses normal to a flaw."""

    # For the reference stress, and for K.
    section: Pair
    opening: Pair
    # A cylinder's membrane stress in two parts: that all round, and that from bending it whole.
    uniform: Symbol
    global_bending: Symbol | None = None
    # The pressure on the crack's faces, which nothing concentrates.
    on_faces: Symbol | None = None
    # Where K is weighed, this takes the place of `opening`.
    field: Field | None = None
    # Of a cycle. A weighed range that closes the flaw then counts by its size.
    are_ranges: bool = False


@dataclass(frozen=True)
class Point:
    """A place on the crack front. Where there is only one, symbols carry no tag."""

    tag: str = ""
    qualifier: str = ""
    angle: Formula | None = None
    # Below a weld's toe. A through crack has no one depth.
    depth: Expr | None = None
    # One of the flaw's sizes grows by the rate here.
    is_a_tip: bool = True
    # Where it is on a semi-elliptical surface flaw, for which some fits alone hold.
    of_a_semi_ellipse: Literal["deepest", "end"] | None = None

    def of(self, symbol: Symbol) -> Symbol:
        return symbol.variant(self.tag, self.qualifier) if self.tag else symbol

    def at(self, rule: AnyRule, *local: Symbol) -> AnyRule:
        """The rule here: its result, and the `local` operands, are this point's own."""
        placed = rule.renamed({symbol.name: self.of(symbol) for symbol in (rule.symbol, *local)})
        return (
            replace(placed, title=f"{rule.title}, {self.qualifier}")
            if self.tag and rule.title
            else placed
        )


def greatest(symbol: Symbol, points: Sequence[Point]) -> Formula:
    title = f"{symbol.meaning}, at the point that governs"
    return Formula(
        symbol,
        maximum(*(p.of(symbol) for p in points)),
        title=title,
        source=DEFINITION,
        verified=by.CORRECTED_CASES,
    )


FOR_THE_CATALOGUE = tuple(greatest(symbol, list(map(Point, POINTS))) for symbol in (K, Kr))


class Front(Protocol):
    @property
    def k_in_tension(self) -> Formula: ...

    def points(self, *, deepest_only: bool = False) -> list[Point]: ...

    def work_common(self, sheet: Worksheet) -> None:
        """The factors for tension that hold along the whole front."""

    def work_primary(self, sheet: Worksheet, stresses: Stresses) -> Formula:
        """Those for the other stresses. Returns K under all of them, in σ_m and σ_b."""

    def work_point(self, sheet: Worksheet, point: Point, *, bent: bool) -> tuple[Symbol, ...]:
        """Returns the symbols that are this point's own."""
