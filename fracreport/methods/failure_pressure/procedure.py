"""The steps from an axial crack in a pipe to its failure pressure, and what that rests on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import Structure, dimensions, load_factor, type_among
from ...components.cylinder.flaws import AXIAL_SURFACE
from ...components.not_covered import GROWTH, SAFETY_FACTORS, in_a_pipeline
from ...materials import hydrogen, seam
from ...materials.transition.charpy import Cv
from ...materials.transition.upper_shelf import FULLY_DUCTILE
from ...record import Sketch
from ...trace import Array, Case, Scenario, State, Variation
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.keys import (
    CRACK_DEPTH,
    CRACK_LENGTH,
    K_PER_STRESS,
    OUTER_DIAMETER,
    SIDE,
    THICKNESS,
)
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import E, depth, length, pressure
from .. import required_margin
from ..base import Working
from ..fad.procedure import work as work_diagram
from . import formulas
from .models import FLOW_STRESS, MODELS, MODIFIED_LN_SEC, Model, work_failure_pressure
from .shelf import ShelfEnergy

TITLE = "Failure pressure"
UPPER_SHELF = Assumption(
    "upper-shelf",
    "the steel is on its upper shelf in service, and fails in a ductile way",
    f"Give a `shear` of {100 * FULLY_DUCTILE:g} % or more under `charpy`, from tests no warmer "
    "than the service `temperature`",
)
TOUGH_ENOUGH = Assumption(
    "collapse-governs",
    "the steel is so tough that the pipe collapses before the flaw tears",
    f"Use `model: {MODIFIED_LN_SEC.name}`",
)
# No spec has this key. The reversal of the upper shelf supposes it.
BY_THE_DIAGRAM = "by-the-diagram"
# The model has no use for them, but the diagram has, beside it or in its reversal.
_OF_THE_DIAGRAM = ("solutions", "reference_stress", "bulging")
_UNTESTED = (
    "The authors of this program have checked the model against no burst test. Such models scatter "
    "more on real cracks than on the machined flaws to which they were fitted."
)


@dataclass(frozen=True)
class Burst(Working):
    component: Structure
    toughness: ShelfEnergy
    model: Model
    # What stands before the keys of the model: nothing, or the block that holds them.
    block: str

    def subtitle(self) -> str:
        return f"{TITLE} by {self.model.title}"

    def load_variation(self) -> Variation:
        return Variation(load_factor, {pressure: load_factor * pressure})

    def margins(self, trial: Scenario) -> Array:
        return np.where(trial.states == State.INVALID, np.nan, trial[formulas.ratio])

    def require_the_margin(self) -> None:
        self.sheet.check(replace(formulas.with_the_margin, asks_of=load_factor))

    def reversals(self) -> Iterator[Reversal]:
        words = "By the failure assessment diagram, which allows for cleavage"
        keys = {BY_THE_DIAGRAM: True}
        yield Reversal(UPPER_SHELF, words, keys=keys, only_if=self.toughness.is_in_doubt)
        if self.model is FLOW_STRESS:
            words = f"By {MODIFIED_LN_SEC.title}"
            yield Reversal(TOUGH_ENOUGH, words, keys={f"{self.block}model": MODIFIED_LN_SEC.name})
        yield from seam.where_only_words_tell_of_one(self.sheet)

    def not_covered(self) -> Iterator[str]:
        yield from (*in_a_pipeline(), GROWTH, SAFETY_FACTORS)

    def conditions(self) -> Iterator[str]:
        yield f"{self.model.scatter} {_UNTESTED}"
        yield from super().conditions()

    def sketch(self, case: Case) -> Sketch:
        kind, side = self.component.type, self.sheet.inputs.entry(SIDE.path)
        labels = dimensions(case, kind, (OUTER_DIAMETER, THICKNESS, CRACK_LENGTH, CRACK_DEPTH))
        if side is not None:
            labels["side"] = f"open to the {side.value}"
        return Sketch(kind.name, kind.title, labels)


def work(sheet: Worksheet) -> Working:
    """It is the diagram's working where the upper shelf is not assumed."""
    if not sheet.inputs.has(required_margin.KEY):
        mend = f"Add `{required_margin.KEY}:`, the least ratio of failure pressure to pressure."
        sheet.inputs.missing(required_margin.KEY, mend)
    if sheet.inputs.has(K_PER_STRESS.path):
        message = "The pipeline models take no K, and would leave this out."
        sheet.inputs.refuse((K_PER_STRESS.path,), message, "Use method `fad`.")
    if sheet.inputs.has(BY_THE_DIAGRAM):
        diagram = work_diagram(sheet)
        check_the_depth(sheet, "")
        return diagram
    burst = work_model(pipe_on(sheet), "")
    sheet.export(failure_pressure=formulas.failure_pressure, load_factor=formulas.ratio)
    sheet.export(depth_share=formulas.share)
    return burst


def pipe_on(sheet: Worksheet) -> Structure:
    message = "The pipeline models have no solution for the type `{type}`."
    mend = "They are for `{known}` alone. Use the diagram for any other flaw."
    return type_among(sheet, [AXIAL_SURFACE], message, mend).on(sheet)


def work_model(component: Structure, block: str) -> Burst:
    sheet = component.sheet
    model = MODELS[sheet.setting(f"{block}model", MODIFIED_LN_SEC.name)]
    shape = sheet.setting(f"{block}flaw_shape", "elliptical")
    sheet.setting(SIDE.path)
    sheet.inputs.used.update(f"component.{key}" for key in _OF_THE_DIAGRAM)
    sheet.need(depth, length, pressure)
    toughness = ShelfEnergy(sheet)
    sheet.heading("Upper-shelf energy")
    if model.of_toughness:
        toughness.work(Cv)
        sheet.check(formulas.enough_energy)
    toughness.work_evidence()
    sheet.heading(TITLE)
    work_failure_pressure(sheet, model, shape)
    sheet.work(formulas.over_the_pressure)
    sheet.check(*formulas.RANGE_OF_THE_MODELS)
    if sheet.knows(E):
        sheet.check(formulas.of_steel)
    if hydrogen.is_in_hydrogen(sheet.inputs):
        sheet.check(hydrogen.no_model_holds)
    elif not sheet.inputs.has("law"):
        # A law of growth asks for itself.
        hydrogen.ask_the_contents(sheet)
    sheet.check(formulas.holds_the_pressure)
    check_the_depth(sheet, block)
    return Burst(component, toughness, model, block)


def check_the_depth(sheet: Worksheet, block: str) -> None:
    sheet.take(formulas.depth_limit, f"{block}depth_limit", formulas.DEEPEST)
    # A margin on load says nothing of it, so the search for one leaves it out.
    sheet.check(replace(formulas.shallow_enough, asks_of=load_factor))
