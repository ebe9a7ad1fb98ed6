"""What follows from the design curve: the allowable load and size, and the required CTOD."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...components.base import (
    scaled,
)
from ...constraint import formulas as iso
from ...record import Plot
from ...trace import Case, Check, State, Symbol, Table, rounded_up
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.factors import TOUGHNESS
from ...worksheet.publications import DAWES
from ...worksheet.symbols import R_m, sigma_Y
from ..base import Outcome, asked_for
from ..margins import (
    CriticalLoad,
    CriticalSize,
    answer_the_requirement,
    beta_of_the_requirement,
    on_thin_specimens,
    sensitivity,
)
from . import formulas as dawes
from . import plots
from .formulas import Phi, delta_crit
from .procedure import WATCHED, DesignCurve, weakened

_SEARCH = DAWES.at("Eqs. (10) to (13)")


@dataclass(frozen=True)
class Allowances(Outcome):
    working: DesignCurve
    critical_load: CriticalLoad
    critical_size: CriticalSize | None
    required: Symbol | None
    # The β on which that rests.
    ratio: Symbol | None

    def findings(self, case: Case) -> Iterator[str]:
        yield self.critical_load.finding(case, "The allowable limit is reached")
        if self.critical_size is not None:
            yield self.critical_size.finding(case)
        else:
            sheet = self.working.sheet
            allowed = amount(case, sheet.exports["a_max"])
            yield f"The allowable size is ā_max = {allowed}, with β for this flaw."
        if self.required is not None and case.has(self.required):
            yield (
                "The flaw requires a characteristic CTOD of "
                f"{amount(case, self.required, rounded_up)}."
            )
            yield from beta_of_the_requirement(case, self.ratio)
            yield from on_thin_specimens(self.working.sheet, case)
        elif self.required is not None:
            yield "No toughness would make the flaw allowable."

    def plots(self, case: Case) -> Iterator[Plot]:
        if case.state != State.INVALID:
            yield plots.design_curve(case, self.working.demanded)
        if self.critical_size is not None:
            yield from self.critical_size.plots(case)
        yield from self.working.toughness.plots(case)

    def tables(self, case: Case) -> Iterator[Table]:
        working, sheet = self.working, self.working.sheet
        changes = [
            *working.component.main_inputs(),
            ("Characteristic toughness", scaled(working.toughness.given)),
            ("Strength", scaled(*(symbol for symbol in (sigma_Y, R_m) if symbol in sheet))),
        ]
        yield sensitivity(case, sheet, self.critical_load.found.variation, changes)


def follow_up(working: DesignCurve) -> Allowances:
    sheet, plate, find = working.sheet, working.component, asked_for(working.sheet)
    load = CriticalLoad(sheet, working.load_variation(), _SEARCH, worked="critical-load" in find)
    size = required = ratio = None
    if not CriticalSize.restrictions(plate):
        variation, worked = plate.size_variation(*WATCHED), "critical-size" in find
        size = CriticalSize(plate, variation, _SEARCH, worked=worked, word="allowable")
    if working.constraint is None or "required-toughness" in find:
        sheet.heading("Required toughness")
        required, ratio = _work_required_ctod(working)
        answer_the_requirement(sheet, required)
    sheet.export(a_max=plots.allowable_size(sheet))
    sheet.answer(a_max=Answer(Kind.ALLOWANCE, "" if size else "allowable size ā_max"))
    return Allowances(working, load, size, required, ratio)


def _work_required_ctod(working: DesignCurve) -> tuple[Symbol, Symbol | None]:
    """Returns the CTOD to specify, and its β."""
    sheet, constraint = working.sheet, working.constraint
    work_ctod_demanded(working, iso.delta_WP_req if constraint else iso.delta_req)
    sheet.export(required_ctod=iso.delta_req)
    if constraint is None:
        return iso.delta_req, None
    ratio = constraint.beta_for_requirement()
    constraint.work_required_ctod(ratio)
    return iso.delta_spec, ratio


def work_ctod_demanded(working: DesignCurve, result: Symbol) -> None:
    """It is that which meets the factor on toughness, and any required margin."""
    sheet = working.sheet
    bare = result.variant("u", "before the factor") if sheet.has_factor(TOUGHNESS) else result
    formula = dawes.required_ctod.renamed({Phi.name: working.demanded, delta_crit.name: bare})
    formula = replace(formula, valid_for=limits_that_toughness_cannot_lift(working))
    with weakened(sheet):
        sheet.work(formula.renamed(sheet.at_the_required_margin))
    if bare != result:
        sheet.work(TOUGHNESS.to_be_met_by_its_square(result, bare))


def limits_that_toughness_cannot_lift(working: DesignCurve) -> tuple[Check, ...]:
    through = working.component.type.through
    caps = dawes.within_caps(dawes.ALLOWABLE_SIZE[working.options.of_1974, through])
    return (caps,) if through else (caps, dawes.within_ligament, dawes.within_width)
