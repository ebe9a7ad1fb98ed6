"""What the program takes in the user's favour until told otherwise, and how that is reversed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..trace import Expr, Rule, Symbol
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
    keys: Mapping[str, Expr | str | bool | None] = field(default_factory=dict)
    values: Mapping[Symbol, Expr] = field(default_factory=dict)
    working: tuple[Rule, ...] = ()
    only_if: Comparison | None = None


ENDS = Assumption(
    "restrained-ends",
    "the plate is held against the bending that the flaw causes",
    "State `ends` under `component`",
)
BENDING_PLANE = Assumption(
    "bending-plane", "the plate is bent in its own plane", "State `bending` under `component`"
)
LIGAMENT = Assumption(
    "embedded-ligament",
    "the ligament between the flaw and the surface holds",
    "Assess that flaw as `type: centre-surface`",
)
WHOLE_SECTION = Assumption(
    "local-collapse",
    "the ligament behind the flaw does not collapse before the whole section does",
    "Use `reference_stress: ligament`",
)
LOWEST_RESULT = Assumption(
    "lowest-toughness",
    "the lowest toughness result, which the rank rule drops, is mere scatter",
    "Give that result alone under `toughness`",
)
RANK_RULE = Assumption(
    "toughness-statistics",
    "the rank rule holds for more than 15 results",
    "Give that bound alone under `toughness`",
)
SPECIMEN_SIZE = Assumption(
    "specimen-size",
    "the thin specimens do not overstate the plate's toughness",
    "Use tests whose `specimen_thickness` is the plate's",
)
FULL_THICKNESS = Assumption(
    "full-thickness",
    "the toughness is from specimens of the plate's full thickness",
    "State `specimen_thickness` under `toughness`",
)
OWN_BETA = Assumption(
    "own-beta",
    "the β from an analysis is right for this crack and steel",
    "Use `constraint: {level: 1}`",
)
GENEROUS_CURVE = Assumption(
    "assessment-curve",
    "the chosen curve, which is more generous than Option 1 in places, is safe",
    "Use `curve: option-1`",
)
COMPRESSION = Assumption(
    "compressive-secondary",
    "the compressive secondary stress offsets the residual stress over the whole flaw, and lasts",
    "Remove `secondary_stress`",
)
FERRITIC_WELD = Assumption("ferritic-weld", "the weld is in ferritic steel", "State `ferritic`")
HARDENING = Assumption(
    "flow-stress",
    "the plastic zone hardens to the mean of the two strengths",
    "State `flow_stress`",
)

ASSUMPTIONS = {one.id: one for one in list(globals().values()) if isinstance(one, Assumption)}
