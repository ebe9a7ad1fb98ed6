"""What a life rests on, beyond the diagram of the flaw as found."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...components.cylinder.component import MEAN_K
from ...components.plate.reversals import WHOLE_SECTION
from ...components.weld.signs import AWAY_FROM_THE_TOE, NO_RESIDUAL_STRESS
from ...components.weld.toe import IN_TWO_DIMENSIONS
from ...growth.rates import without_a_low_ratio
from ...growth.yearly import KEY as YEARLY_KEY
from ...growth.yearly import block, duration, from_the_block, recorded, yearly
from ...materials.transition.steps import CRACK_FRONT
from ...trace import OWN_RULE, Check
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import Worksheet
from ..fad.procedure import Diagram
from ..failure_pressure.procedure import Burst
from . import by_a_model

BLOCK_OF_YEARS = Assumption(
    "block-duration",
    "the block of cycles takes more than a year, as `cycles_per_year` makes it",
    "Give all cycles of a year as `cycles_per_year`, give the file's `duration`",
)
TYPED_TIME = Assumption(
    "history-duration",
    "the history's cycles come as seldom as the spec says, and not as often as its own times show",
    "Remove `duration` or `cycles_per_year`, so that the times count",
)
_AS_RECORDED = from_the_block.renamed({duration.name: recorded}).branches[0].expression
_MORE_OFTEN = _AS_RECORDED > 1.02 * yearly
_OF_LATER_FLAWS = {
    one.id for one in (AWAY_FROM_THE_TOE, WHOLE_SECTION, MEAN_K, IN_TWO_DIMENSIONS.assumption)
}
_OF_A_WELD = (AWAY_FROM_THE_TOE, NO_RESIDUAL_STRESS)


def of_the_diagrams(found: Diagram | Burst, later: Iterable[Diagram]) -> Iterator[Reversal]:
    """`later` are those of the surface flaw and the through crack that the flaw may become."""
    reversals = list(found.reversals())
    if isinstance(found, Burst):
        reversals += by_a_model.reversals_of_k(found)
    for diagram in later:
        known = {one.assumption.id for one in reversals}
        new = _OF_LATER_FLAWS - known
        reversals += [one for one in diagram.component.reversals() if one.assumption.id in new]
    return (_while_growing(found.sheet, reversal) for reversal in reversals)


def _while_growing(sheet: Worksheet, reversal: Reversal) -> Reversal:
    if reversal.assumption is CRACK_FRONT:
        return Reversal(CRACK_FRONT, "With the front as it grows", keys=reversal.keys)
    if reversal.assumption is MEAN_K:
        remedy = "Assess that through crack by `fad`, with its own `k_per_stress`"
        return replace(reversal, assumption=replace(MEAN_K, remedy=remedy))
    if reversal.assumption in _OF_A_WELD:
        # A low stress ratio does not hold at a weld.
        return replace(reversal, keys={**reversal.keys, **without_a_low_ratio(sheet)})
    return reversal


def of_the_block(sheet: Worksheet) -> Iterator[Reversal]:
    if block in sheet and sheet.inputs.has(YEARLY_KEY):
        yield Reversal(
            BLOCK_OF_YEARS,
            "With the whole block in each year",
            keys={YEARLY_KEY: block},
            only_if=block > 1.01 * yearly,
        )
    if recorded in sheet:
        words = "With the cycles as often as they are recorded"
        reversal = Reversal(TYPED_TIME, words, only_if=_MORE_OFTEN)
        if sheet.inputs.has(YEARLY_KEY):
            yield replace(reversal, keys={YEARLY_KEY: _AS_RECORDED})
        else:
            yield replace(reversal, values={yearly: _AS_RECORDED})


def against_the_clock(sheet: Worksheet, dispute: str) -> Iterator[Check]:
    """It stands until it is confirmed, whether or not the verdict hangs on it."""
    if TYPED_TIME.id not in sheet.inputs.spec.confirmed:
        yield Check(
            "history-time",
            dispute or "`cycles_per_year` is less than the history's own times give",
            None,
            OWN_RULE,
            kind="advice",
            only_if=None if dispute else _MORE_OFTEN,
            remedy=f"The spec's value is used. Remove it, or say why it holds under `confirmed`, "
            f"as `{TYPED_TIME.id}`.",
        )
