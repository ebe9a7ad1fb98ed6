"""K from the user's own analysis of the geometry."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..trace import DEFINITION, Expr, Formula, Symbol, maximum
from ..worksheet import verifications as by
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import INPUT_KEYS, InputRestriction, Worksheet
from ..worksheet.symbols import K, k_sigma, sigma_b, sigma_m
from .front import Pair, Point
from .secondary_stress import K_p, K_s
from .weld import toe

k_from_own_analysis = Formula(
    K,
    k_sigma * sigma_m,
    title="Stress intensity factor, from the user's analysis",
    source=ISO_27306.at("D.2.4.3"),
    verified=by.OWN_K,
)


_EACH = {
    kind: Symbol(
        f"k_{kind}",
        f"k_σ{kind[0]}",
        k_sigma.unit,
        f"K per unit {kind} stress, from the user's analysis",
    )
    for kind in ("membrane", "bending", "secondary")
}
k_by_kind = replace(
    k_from_own_analysis,
    body=maximum(_EACH["membrane"] * sigma_m + _EACH["bending"] * sigma_b, 0),
    source=DEFINITION,
    verified=by.OWN_K_BY_KIND,
)


def work_own_k(
    sheet: Worksheet,
    stresses: Pair,
    secondary: Symbol | None,
    kind: str,
    geometry: Mapping[str, Expr],
) -> list[Point]:
    """It holds for this `geometry` alone."""
    key, inputs = INPUT_KEYS[k_sigma], sheet.inputs
    if inputs.has(toe.KEY):
        message = "Your own K stands for the true geometry, and so for the toe too."
        inputs.refuse((toe.KEY,), message, "Remove this, or `k_per_stress`.")
        inputs.used.add(toe.KEY)
    by_kind = isinstance(inputs.value(key), dict)
    given = {name: symbol for name, symbol in _EACH.items() if inputs.has(f"{key}.{name}")}
    first = given["membrane"] if by_kind else k_sigma
    sheet.take(first, f"{key}.membrane" if by_kind else key)
    for name, stress in (("bending", stresses.bending), ("secondary", secondary)):
        if stress is not None and name in given:
            sheet.take(given[name], f"{key}.{name}")
        elif stress is not None:
            sheet.need(stress)
            inputs.refuse(
                (key, INPUT_KEYS.get(stress, key)),
                f"One K per stress cannot also give K for this load: {stress.meaning.lower()}.",
                f"Give one for each kind, as `k_per_stress: {{membrane: ..., {name}: ...}}`.",
                sheet[stress] != 0,
            )
    bent = stresses.bending is not None and "bending" in given
    primary = stresses.into(
        k_by_kind if bent else k_from_own_analysis.renamed({k_sigma.name: first})
    )
    if secondary is None:
        sheet.work(primary)
    else:
        names = {K.name: K_s, sigma_m.name: secondary, k_sigma.name: given.get("secondary", first)}
        sheet.work(primary.renamed({K.name: K_p}), k_from_own_analysis.renamed(names))
    mend = "Give `k_per_stress` for each case, and do not search on size."
    sheet.restrictions.append(
        InputRestriction(key, f"{kind} under {stresses.membrane.name}", geometry, mend)
    )
    return [Point()]


def refuse_own_k(sheet: Worksheet) -> None:
    """For a body that cannot use it. A warning would let a flaw pass on the program's lower K."""
    if sheet.given(k_sigma):
        message = "This type of flaw takes no K from your own analysis."
        mend = "Remove it. The flaws in a plate or a cylinder take one."
        sheet.inputs.refuse((INPUT_KEYS[k_sigma],), message, mend)
