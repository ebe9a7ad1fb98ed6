"""K from the user's own analysis of the geometry."""

from __future__ import annotations

from collections.abc import Mapping

from ..trace import Expr, Formula, Symbol
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import INPUT_KEYS, Tie, Worksheet
from ..worksheet.symbols import K, k_sigma, sigma_m
from .secondary_stress import K_p, K_s

k_from_own_analysis = Formula(
    K,
    k_sigma * sigma_m,
    title="Stress intensity factor, from the user's analysis",
    source=ISO_27306.at("D.2.4.3"),
    verified="ISO 27306 Table D.7.",
)


def work_own_k(
    sheet: Worksheet,
    applied: Symbol,
    bending: Symbol | None,
    secondary: Symbol | None,
    kind: str,
    geometry: Mapping[str, Expr],
) -> None:
    """Under the `applied` stress. It holds for this `geometry`, and for no other stress."""
    key = INPUT_KEYS[k_sigma]
    for stress in filter(None, (bending, secondary)):
        sheet.need(stress)
        sheet.inputs.refuse(
            (key, INPUT_KEYS.get(stress, key)),
            f"One K per stress cannot also give K for this load: {stress.meaning.lower()}.",
            "Remove that load, or remove `k_per_stress`.",
            sheet[stress] != 0,
        )
    formula = k_from_own_analysis.renamed({sigma_m.name: applied})
    if secondary is None:
        sheet.work(formula)
    else:
        sheet.work(formula.renamed({K.name: K_p}))
        sheet.work(k_from_own_analysis.renamed({K.name: K_s, sigma_m.name: secondary}))
    mend = "Give `k_per_stress` for each case, and do not search on size."
    sheet.ties.append(Tie(key, f"{kind} under {applied.name}", geometry, mend))
