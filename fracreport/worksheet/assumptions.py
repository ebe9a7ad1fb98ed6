"""What the program takes in the user's favour until told otherwise, and how that is reversed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..trace import Array, Expr, Mask, Rule, Symbol
from ..trace.expression import Comparison


@dataclass(frozen=True)
class Assumption:
    """`taken` completes "It is assumed that"; `remedy` names the key that makes it needless."""

    id: str
    taken: str
    remedy: str


@dataclass(frozen=True)
class Reversal:
    """The case without an assumption: other `keys` of the spec, or other `values` of its steps.

    Expressions read the assessed case, once `working` is done. `words` opens a sentence, and
    has a pair of braces for each of the `figures`.
    """

    assumption: Assumption
    words: str
    figures: tuple[Symbol, ...] = ()
    keys: Mapping[str, Expr | Array | str | bool | None] = field(default_factory=dict)
    values: Mapping[Symbol, Expr] = field(default_factory=dict)
    working: tuple[Rule, ...] = ()
    # Where it arises: by a comparison or, where that would need more than the sheet has, by row.
    only_if: Comparison | None = None
    only_in: Mask | None = None
    # It is worse for some flaws and better for others, so it is tried both ways.
    may_help: bool = False
    # Reversals that share this exclude each other, as do those of one assumption.
    one_of: str = ""
    # The `keys` give another flaw, whose sizes follow from those of the assessed one.
    changes_the_flaw: bool = False
