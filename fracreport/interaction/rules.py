"""The rules by which two flaws count as one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..spec.kinds import Entry, value_of
from ..trace import OWN_RULE, Array, Formula, Mask, Source, Symbol, in_full, maximum
from ..trace.evaluation import for_each
from ..trace.expression import Comparison, Expr, number
from ..trace.judgement import plain
from ..worksheet import verifications as by
from ..worksheet.publications import ASME_XI
from ..worksheet.symbols import MM
from .boxes import Boxes, Gaps

# In mm. That ASME XI has a fixed distance is known, but no source was found for its figure.
SAME_PLANE = 13
_ROUNDING = 1e-6

length_1, length_2 = (Symbol(f"length_{n}", f"ℓ_{n}", MM, f"Length of flaw {n}") for n in (1, 2))
depth_1, depth_2 = (Symbol(f"depth_{n}", f"d_{n}", MM, f"Depth of flaw {n}") for n in (1, 2))
a_1, a_2 = (
    Symbol(f"a_flaw_{n}", f"a_{n}", MM, f"Depth of flaw {n}, or half its height if it is embedded")
    for n in (1, 2)
)
along = Symbol("gap_along", "s", MM, "Greatest gap along the flaws at which they join")
across = Symbol("gap_across", "h", MM, "Greatest offset of their planes at which they join")
in_the_wall = Symbol("gap_in_wall", "s_t", MM, "Greatest gap through the wall at which they join")


@dataclass(frozen=True, eq=False)
class Interaction:
    # It completes "Flaws are joined by".
    title: str
    # Along the flaws, across them, and through the wall.
    limits: tuple[Formula, Formula, Formula]

    def excesses(self, one: Boxes, other: Boxes) -> Array:
        """A row for each limit: how far each pair's gap exceeds it. Infinite if they never join."""
        return self._excesses(one, other, self._limits(one, other))

    def may_join(self, one: Boxes, other: Boxes, further_across: float) -> Mask:
        """Were the other part of a flaw as large as the one, whose plane is so much nearer."""
        limits = np.maximum(self._limits(one, other), self._limits(one, one))
        limits[1] += further_across
        return np.asarray((self._excesses(one, other, limits) <= 0).all(axis=0))

    def _excesses(self, one: Boxes, other: Boxes, limits: Array) -> Array:
        gaps = Gaps.between(one, other)
        excesses = np.array([gaps.along, gaps.across, gaps.in_the_wall]) - limits
        never = gaps.are_opposite | (one.girthwise != other.girthwise)
        return np.where(never | (one.stretch != other.stretch), np.inf, excesses - _ROUNDING)

    def joins(self, one: Boxes, other: Boxes) -> Mask:
        return np.asarray((self.excesses(one, other) <= 0).all(axis=0))

    def reach(self, boxes: Boxes) -> Array:
        """The limit of two flaws is no more than the sum of their reaches."""
        return np.asarray(self._limits(boxes, boxes).max(axis=0))

    def _limits(self, one: Boxes, other: Boxes) -> Array:
        values: dict[str, Array] = {}
        for flaw, symbols in ((one, (length_1, depth_1, a_1)), (other, (length_2, depth_2, a_2))):
            half = np.where(flaw.is_open, flaw.height, flaw.height / 2)
            sizes = zip(symbols, (flaw.length, flaw.height, half), strict=True)
            values |= {symbol.name: size for symbol, size in sizes}
        return np.array([for_each(limit.compute(values), len(one)) for limit in self.limits])

    @property
    def in_words(self) -> str:
        gap, offset, above = (
            plain(Comparison((limit.symbol, limit.branches[0].expression), ("<=",)))
            for limit in self.limits
        )
        return (
            f"Two flaws join if the gap along them is {gap} and the offset of their planes is "
            f"{offset}, in mm. If one is embedded, the gap through the wall must be {above} too."
        )


def _limit(symbol: Symbol, expression: Expr, source: Source = OWN_RULE) -> Formula:
    return Formula(symbol, expression, source=source, verified=by.INTERACTION)


_HALF_DEPTH, _HALF_LENGTHS = maximum(depth_1, depth_2) / 2, (length_1 + length_2) / 2
HALF_DEPTH = Interaction(
    "the half-depth rule of ASME XI, with this program's own limit on the offset of their planes",
    (
        _limit(along, _HALF_DEPTH, ASME_XI.by_name()),
        _limit(across, number(str(SAME_PLANE))),
        _limit(in_the_wall, _HALF_DEPTH),
    ),
)
ENVELOPE = Interaction(
    "this program's own rule, which is meant to be as wide as any in use",
    (
        _limit(along, maximum(_HALF_LENGTHS, depth_1, depth_2)),
        _limit(across, maximum(_HALF_LENGTHS, SAME_PLANE)),
        _limit(in_the_wall, a_1 + a_2),
    ),
)
NAMED = {"asme-xi": HALF_DEPTH, "envelope": ENVELOPE}


def rule_of(entry: Entry) -> Interaction:
    if isinstance(entry.value, str):
        return NAMED[entry.value]
    gap: float = entry.value["gap"].value
    offset = value_of(entry.value, "offset", max(gap, SAME_PLANE))
    users = Source(None, "The user's rule")
    along_them, across_them = (number(in_full(one)) for one in (gap, offset))
    limits = (along, along_them), (across, across_them), (in_the_wall, along_them)
    first, second, third = (Formula(symbol, limit, source=users) for symbol, limit in limits)
    return Interaction(
        f"the user's rule, at a gap of {entry.value['gap'].typed}", (first, second, third)
    )
