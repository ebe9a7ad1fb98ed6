"""The steps that place a flaw on the failure assessment diagram."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...coefficients.files import FLANKS, POINTS
from ...components import secondary_profile
from ...components.base import (
    Structure,
    load_factor,
    type_among,
)
from ...components.front import Point, greatest
from ...components.not_covered import GROWTH, SAFETY_FACTORS
from ...components.secondary_stress import rho
from ...components.types import FLAWS
from ...components.weld import metal, named_profile, proof_test, signs
from ...constraint.correction import Constraint, work_constraint
from ...materials.toughness_sources import toughness_on
from ...materials.toughness_steps import Toughness
from ...record.labels import words_of
from ...trace import (
    DEFINITION,
    Array,
    Case,
    Expr,
    Formula,
    Scenario,
    Symbol,
    Variation,
    maximum,
    otherwise,
    search,
    when,
)
from ...worksheet.assumptions import Reversal
from ...worksheet.factors import TOUGHNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    K,
    K_mat,
    Kr,
    Lr,
    sigma_ref,
    sigma_s,
    sigma_Y,
)
from .. import leaking
from ..base import NO_SPECIMENS, Working, asked_for
from ..margins import (
    CriticalSize,
)
from . import curves, envelope, fracture_ratio, secondary_steps, temperature
from .curve_steps import CURVES, by_option_1, work_curve
from .curves import f_Lr

TITLE = "Failure assessment diagram"
WATCHED = (Lr, Kr, f_Lr)


@dataclass(frozen=True)
class Diagram(Working):
    component: Structure
    curve: str
    residual: str | None
    points: Sequence[Point]
    constraint: Constraint | None
    # With secondary stress, the symbols at the lower loads that may govern.
    on_the_way: Sequence[Mapping[Symbol, Symbol]]

    def subtitle(self) -> str:
        parts = [TITLE, CURVES[self.curve]]
        return ", ".join([*parts, self.constraint.label] if self.constraint else parts)

    def load_variation(self) -> Variation:
        return self.component.load_variation(*WATCHED)

    def outside(self, failures: Scenario) -> Array:
        """Along the line from the origin to the point."""
        lines = failures.leading_to(f_Lr, [sigma_ref])
        criteria = (curves.no_collapse, curves.inside_curve)
        point = Scenario(tuple(lines), criteria, failures.values, failures.size, {})
        inwards = Variation(load_factor, {one: load_factor * one for one in (sigma_ref, Kr)})
        return np.maximum(1 / search(point, inwards).inside, 1)

    def residual_stress(self) -> str:
        return words_of("residual_stress", self.residual) or ""

    def reversals(self) -> Iterator[Reversal]:
        yield from self.component.reversals()
        yield from super().reversals()
        yield from self.constraint.reversals() if self.constraint else ()
        if self.curve in ("strip-yield", "milne"):
            yield from by_option_1(self.sheet)
        has_another = self.residual is not None or secondary_profile.is_given(self.sheet)
        if has_another and sigma_s in self.sheet:
            yield secondary_steps.WITHOUT_COMPRESSION
        is_open = self.residual is None and not self.sheet.inputs.has("residual_stress")
        if is_open and signs.is_known(self.sheet):
            yield secondary_steps.AS_WELDED
        yield from proof_test.reversals(self.sheet)
        yield from leaking.reversals(self.component)

    def not_covered(self) -> Iterator[str]:
        yield from self.component.not_covered(welded=self.residual is not None)
        yield from (GROWTH, SAFETY_FACTORS)

    def conditions(self) -> Iterable[str]:
        yield from self.constraint.conditions if self.constraint else super().conditions()
        yield from self.component.basis()
        yield from named_profile.conditions(self.sheet)
        yield from proof_test.conditions(self.sheet)
        yield from leaking.conditions(self.sheet)


def collapses(case: Case) -> bool:
    """Then no K and no toughness would save it."""
    return not curves.no_collapse.passes(case.values)[0]


def work(
    sheet: Worksheet, toughness_of: Callable[[Worksheet, Expr], Toughness] = toughness_on
) -> Diagram:
    component = type_among(sheet, FLAWS, *NO_SPECIMENS).on(sheet)
    toughness, find = toughness_of(sheet, component.type.front_length), asked_for(sheet)
    curve, residual = options_on(sheet)

    points, secondary = work_driving_force(component, curve, residual)

    sheet.heading("Fracture toughness")
    toughness.work(K_mat)
    constraint = work_constraint(component, toughness, welded=residual is not None)

    sheet.heading("Failure assessment curve")
    work_curve(sheet, curve)

    sheet.heading("Assessment point")
    _work_fracture_ratio(
        sheet, points, corrected=constraint is not None, secondary=secondary is not None
    )
    sheet.check(curves.no_collapse, curves.inside_curve)
    on_the_way = (
        [] if secondary is None else list(secondary_steps.work_lower_loads(component, residual))
    )
    sheet.export(K=K, K_mat=K_mat, Lr=Lr, Kr=Kr, f_Lr=f_Lr)

    if "critical-size" in find:
        CriticalSize.refuse_if_tied(component)
    for asked in sorted(find & {"critical-temperature", envelope.FIND}):
        temperature.refuse_without_a_curve(toughness, asked)
    envelope.refuse_what_cannot_serve(component)
    if "required-toughness" in find and constraint is not None:
        constraint.refuse_without_beta_for_requirement()
    return Diagram(component, toughness, curve, residual, points, constraint, on_the_way)


def options_on(sheet: Worksheet) -> tuple[str, str | None]:
    """The curve, and the residual stress if there is one."""
    curve, residual = sheet.setting("curve", "option-1"), sheet.setting("residual_stress")
    if named_profile.on(sheet):
        return curve, secondary_steps.BY_A_PROFILE
    return curve, None if residual == "none" else residual


def work_driving_force(
    component: Structure, curve: str, residual: str | None
) -> tuple[Sequence[Point], Symbol | None]:
    """L_r and K, which need no toughness. Returns the front, and the secondary stress."""
    sheet = component.sheet
    measured = curve in ("option-2", "ainsworth") and sheet.inputs.has("material.curve.file")
    metal.work_strengths(sheet, by_measured_curve=measured)

    sheet.heading("Flaw and load")
    component.work_sizes()
    stresses = component.stresses = component.work_stresses()
    component.work_reference_stress(stresses)
    _work_load_ratio(sheet)

    sheet.heading("Stress intensity factor")
    secondary = secondary_steps.work_secondary_stress(component, residual)
    for_k = None if secondary is None else secondary.for_k
    points = component.work_front(stresses, for_k, deepest_only=sheet.inputs.has("constraint"))
    if secondary is not None:
        secondary_steps.work_plasticity_correction(sheet, points, secondary.level, stresses.uniform)
    elif len(points) > 1:
        sheet.work(greatest(K, points))
    return points, for_k


def _work_load_ratio(sheet: Worksheet) -> None:
    """A stronger steel holds more residual stress, so that keeps the strength as given."""
    with sheet.weakened(sigma_Y):
        sheet.work(curves.load_ratio)


def _work_fracture_ratio(
    sheet: Worksheet, points: Sequence[Point], *, corrected: bool, secondary: bool
) -> None:
    formula = fracture_ratio.fracture_ratio(constraint=corrected, secondary=secondary)
    formula = formula.renamed({K_mat.name: sheet.factored(TOUGHNESS, TOUGHNESS.lowering(K_mat))})
    if not secondary or len(points) == 1:
        sheet.work(formula)
    else:
        # Each point has its own plasticity correction, so the greater K need not govern.
        sheet.work(*(point.at(formula, K, rho) for point in points))
        sheet.work(greatest(Kr, points))
        sheet.work(_k_where_governing(points))
    if len(points) > 1:
        sheet.export(**{point.of(K).name: point.of(K) for point in points})


def _k_where_governing(points: Sequence[Point]) -> Formula:
    branches = []
    for place, point in enumerate(points[:-1], start=1):
        others = [other.of(Kr) for other in points[place:]]
        rest = maximum(*others) if len(others) > 1 else others[0]
        branches.append(when(point.of(Kr) >= rest, point.of(K)))
    branches.append(otherwise(points[-1].of(K)))
    title = f"{K.meaning}, at the point that governs"
    return Formula(K, tuple(branches), title=title, source=DEFINITION)


FOR_THE_CATALOGUE = tuple(
    _k_where_governing(list(map(Point, tags)))
    for tags in (("A", "C"), ("A", "C", *list(FLANKS)[1:]), POINTS)
)
