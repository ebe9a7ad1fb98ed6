"""The toughness without what is assumed of its results and their specimens."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..trace import Rule, Symbol
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import B, J_mat, K_mat, delta_cr, sigma_f, sigma_Y, t
from . import toughness
from . import toughness_bounds as bounds

LOWEST_RESULT = Assumption(
    "lowest-toughness",
    "the lowest toughness result, which the rank rule drops, is mere scatter",
    "Give that result alone under `toughness`",
)
RANK_RULE = Assumption(
    "toughness-statistics",
    "the rank rule holds for more than 15 results",
    "Write `statistics: lognormal` under `toughness`",
)
SPECIMEN_SIZE = Assumption(
    "specimen-size",
    "the thin specimens do not overstate the plate's toughness",
    "Write `size_correction: thickness` under `toughness`, use tests of the full thickness",
)
FULL_THICKNESS = Assumption(
    "full-thickness",
    "the toughness is from specimens of the plate's full thickness",
    "State `specimen_thickness` under `toughness`",
)


def instead(
    assumption: Assumption, words: str, measure: Symbol, rules: Sequence[Rule], one_of: str = ""
) -> Reversal:
    """The last of the rules stands in for that measure of toughness."""
    other = rules[-1].symbol
    return Reversal(
        assumption, words, (other,), values={measure: other}, working=tuple(rules), one_of=one_of
    )


def threshold_ctod(sheet: Worksheet) -> list[Rule]:
    strength = {} if sheet.knows(sigma_Y) else {sigma_Y.name: sigma_f}
    return [one.renamed(strength) for one in bounds.thickness_threshold]


def at_full_thickness(sheet: Worksheet, measure: Symbol) -> Reversal:
    """In K where the sheet has it, since all else then follows from that."""
    sized = bounds.k_at_thickness
    measure = K_mat if K_mat in sheet.scenario else measure
    working: list[Rule] = [sized]
    if measure == J_mat:
        in_j = {K_mat.name: sized.symbol, J_mat.name: J_mat.variant("size", bounds.SIZED)}
        back = replace(toughness.j_from_toughness.renamed(in_j), title="")
        working = [toughness.toughness_from_j, sized, back]
    elif measure == delta_cr:
        working = [*threshold_ctod(sheet), bounds.ctod_at_thickness]
    if sheet.knows(B):
        assumption, thickness = SPECIMEN_SIZE, B
        words = "With the toughness corrected for size in cleavage, to {}"
    else:
        assumption, thickness = FULL_THICKNESS, bounds.B_taken
        words = f"Were they {bounds.USUAL_THICKNESS} mm thick, making it {{}} in cleavage"
        working = [bounds.usual_specimen, *(one.renamed({B.name: thickness}) for one in working)]
    thin = thickness / t < 1 - toughness.THICKNESS_TOLERANCE
    return replace(instead(assumption, words, measure, working), only_if=thin)
