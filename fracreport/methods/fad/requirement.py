"""The reverse procedure on the failure assessment diagram: the toughness that a flaw requires."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...components.front import Point
from ...components.secondary_stress import rho
from ...constraint import formulas as iso
from ...constraint.correction import Constraint
from ...materials import toughness
from ...materials.toughness_steps import Toughness
from ...trace import DEFINITION, Case, Formula, Symbol, maximum, rounded_up
from ...worksheet import verifications as by
from ...worksheet.amounts import amount
from ...worksheet.factors import TOUGHNESS, USERS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import J_mat, K, K_mat, delta_cr
from ..margins import answer_the_requirement, beta_of_the_requirement
from . import fracture_ratio
from .fracture_ratio import K_need, K_req

J_req = Symbol("J_req", "J_req", J_mat.unit, "Required toughness as J")
_before_the_factor = K_need.variant("u", "before the factor")
_with_the_factor = Formula(K_need, TOUGHNESS.symbol * _before_the_factor, source=USERS)


def _greatest_of(*needs: Symbol) -> Formula:
    return Formula(K_need, maximum(*needs), source=DEFINITION, verified=by.REQUIRED_K_WITH_RHO)


# There is one for each point of the front, at each load of the path.
FOR_THE_CATALOGUE = (_greatest_of(Symbol("any_need_1"), Symbol("any_need_2")),)


def needs_on_the_path(
    points: Sequence[Point], on_the_way: Sequence[Mapping[Symbol, Symbol]]
) -> list[Formula]:
    """With secondary stress: what each point needs at each lower load, and at the full one."""
    here = [point.at(fracture_ratio.toughness_on_curve, K, rho) for point in points]
    return [
        rule.renamed(
            {s.name: new for s, new in there.items()}
            | {rule.symbol.name: rule.symbol.variant(str(load), f"at load {load} of the path")}
        )
        for load, there in enumerate([*on_the_way, {}], start=1)
        for rule in here
    ]


def work_toughness_on_curve(
    sheet: Worksheet, points: Sequence[Point], on_the_way: Sequence[Mapping[Symbol, Symbol]]
) -> None:
    """It is that which meets the factor on toughness, and any required margin."""
    rules = [fracture_ratio.toughness_on_curve_primary]
    if on_the_way:
        needs = needs_on_the_path(points, on_the_way)
        rules = [*needs, _greatest_of(*(rule.symbol for rule in needs))]
    names = dict(sheet.at_the_required_margin)
    if sheet.has_factor(TOUGHNESS):
        names[K_need.name] = _before_the_factor
    sheet.work(*(rule.renamed(names) if names else rule for rule in rules))
    if _before_the_factor in sheet:
        sheet.work(_with_the_factor)


def in_ctod(result: Symbol, k: Symbol = K_need) -> Formula:
    names = {K_mat.name: k, delta_cr.name: result}
    return replace(toughness.ctod_from_toughness.renamed(names), title="")


class Requirement:
    def __init__(
        self,
        given: Toughness,
        points: Sequence[Point],
        constraint: Constraint | None,
        on_the_way: Sequence[Mapping[Symbol, Symbol]],
    ) -> None:
        """With secondary stress, `on_the_way` has the symbols at lower loads that may govern."""
        self.measure, self.qualifier, sheet = given.measure, given.qualifier, given.sheet
        sheet.heading("Required toughness")
        work_toughness_on_curve(sheet, points, on_the_way)
        given.need_ctod_coefficient()
        as_ctod = iso.delta_WP_req if constraint else iso.delta_req
        sheet.work(in_ctod(as_ctod))
        self.as_k = K_req if constraint else K_need
        self.ratio: Symbol | None = None
        if constraint:
            self.ratio = ratio = constraint.beta_for_requirement()
            constraint.work_required_ctod(ratio)
            sheet.work(fracture_ratio.required_k.renamed({iso.beta.name: ratio}))
            self.to_specify = iso.delta_spec
            if self.measure != delta_cr:
                sheet.work(fracture_ratio.k_to_specify)
                sheet.export(k_to_specify=fracture_ratio.K_spec)
                self.to_specify = fracture_ratio.K_spec
        else:
            self.to_specify = iso.delta_req if self.measure == delta_cr else K_need
        sheet.export(required_ctod=iso.delta_req, required_k=self.as_k)
        if self.measure == J_mat:
            in_j = toughness.j_from_toughness.renamed(
                {K_mat.name: self.to_specify, J_mat.name: J_req}
            )
            sheet.work(replace(in_j, title=""))
            sheet.export(required_j=J_req)
            self.to_specify = J_req
        answer_the_requirement(sheet, self.to_specify)

    def findings(self, case: Case) -> Iterator[str]:
        symbol = self.to_specify
        if case.has(symbol):
            measure = {delta_cr: "CTOD", K_mat: "K", J_mat: "J"}[self.measure]
            least = amount(case, symbol, rounded_up)
            yield (
                f"The flaw requires a characteristic toughness, as {measure}, above "
                f"{least}{self.qualifier}."
            )
            yield from beta_of_the_requirement(case, self.ratio)
        elif case.has(K_need):
            yield "The required toughness cannot be given: there is no β for m = 10."
        else:
            yield "No toughness would make the flaw acceptable at this load."
