"""Secondary stress on the diagram: its size, its plasticity correction, and the loading path."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...components import secondary_stress
from ...components.base import (
    Component,
)
from ...components.front import Point
from ...components.secondary_stress import K_p, K_s, chi, rho, rho_1
from ...components.weld import metal
from ...trace import (
    DEFINITION,
    Formula,
    Symbol,
)
from ...trace.expression import as_expr
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    Lr,
    sigma_s,
    sigma_Y,
)
from . import curves

COMPRESSION = Assumption(
    "compressive-secondary",
    "the compressive secondary stress offsets the residual stress over the whole flaw, and lasts",
    "Remove `secondary_stress`",
)
NO_RESIDUAL_STRESS = Assumption(
    "residual-stress", "the weld holds no residual stress", "State `residual_stress`"
)
AS_WELDED = Reversal(NO_RESIDUAL_STRESS, "As welded", keys={"residual_stress": "as-welded"})
WITHOUT_COMPRESSION = Reversal(
    COMPRESSION, "Without it", values={sigma_s: as_expr(0)}, only_if=sigma_s < 0
)


def work_secondary_stress(sheet: Worksheet, residual: str | None) -> Symbol | None:
    given = sheet.given(sigma_s)
    if residual is None:
        sheet.check(*[secondary_stress.compression_ignored] * given)
        return sigma_s if given else None
    if residual == "pwht":
        formula = secondary_stress.AFTER_HEAT_TREATMENT[metal.lies_across(sheet)]
    else:
        relaxed = residual == "as-welded-relaxed"
        formula = secondary_stress.as_welded_relaxed if relaxed else secondary_stress.as_welded
    sheet.work(formula.renamed({sigma_Y.name: metal.work_residual_strength(sheet)}))
    if given:
        sheet.work(secondary_stress.all_secondary)
        sheet.check(secondary_stress.compression_credited)
    return secondary_stress.sigma_sum if given else secondary_stress.sigma_res


def work_plasticity_correction(
    sheet: Worksheet, points: Sequence[Point], secondary: Symbol, membrane: Symbol
) -> None:
    lines = sheet.draft().leading_to(Lr, [membrane])
    sheet.restate([], lines, *secondary_stress.AS_PRIMARY, {membrane: secondary}, if_needed=True)
    rules = (secondary_stress.total_k, *secondary_stress.plasticity_correction)
    for point in points:
        sheet.work(*(point.at(rule, K_p, K_s, chi, rho_1, rho) for rule in rules))


def work_lower_loads(
    component: Component, residual: str | None
) -> Iterator[Mapping[Symbol, Symbol]]:
    """The point must also be inside the curve where the secondary part was at its greatest."""
    sheet = component.sheet
    lines = sheet.draft().affected(component.loads)
    turns = {"w1": (secondary_stress.peak_of_correction, "where ρ starts to fall")}
    if residual == "as-welded-relaxed":
        turns["w2"] = secondary_stress.start_of_relaxation, "where relaxation starts"
        turns["w3"] = secondary_stress.between_the_two, "while relaxing"
    for tag, (share, qualifier) in turns.items():
        sheet.heading(f"On the loading path, {qualifier}")
        sheet.work(share, if_needed=True)
        loads = [Formula(load, share.symbol * load, source=DEFINITION) for load in component.loads]
        there = sheet.restate(loads, lines, tag, qualifier, if_needed=True)
        inside = curves.inside_curve.renamed({s.name: new for s, new in there.items()})
        title = f"{inside.title}, {qualifier}"
        sheet.check(replace(inside, id="loading-path", title=title, only_if=share.symbol < 1))
        yield there
