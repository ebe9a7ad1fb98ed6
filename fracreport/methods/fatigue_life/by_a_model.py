"""A life that ends at a ratio of failure pressure by a pipeline model, and not on the diagram."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...components import stresses
from ...components.base import Structure
from ...components.cylinder.flaws import AXIAL_SURFACE
from ...components.front import greatest
from ...components.weld import metal, misalignment, signs
from ...errors import Place
from ...growth.life_steps import FINAL
from ...spec.allowances import REQUIRED_MARGIN
from ...spec.kinds import ByShape, Entries, Entry, Kind, Reading, Section, Then
from ...spec.seams import IN_SEAM
from ...trace import OWN_RULE, Case, Check, Symbol, in_full
from ...worksheet.assumptions import Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import K, depth, length, pressure, sigma_s, t
from ..fad import secondary_steps
from ..fad.procedure import work_driving_force
from ..failure_pressure import formulas
from ..failure_pressure.models import MODEL_OPTIONS
from ..failure_pressure.procedure import BY_THE_DIAGRAM, Burst, pipe_on, work_model
from ..failure_pressure.through import work_leak_or_rupture

KEY = "failure"
least_ratio = Symbol(
    "ratio_at_the_end", "F_end", "", "Ratio of failure pressure that ends the life"
)

above_the_least_ratio = replace(
    formulas.holds_the_pressure,
    title="Criterion of failure pressure, at the ratio that ends the life",
    comparison=formulas.ratio >= least_ratio,
)
only_in_the_growth = Check(
    "model-misalignment",
    "Misalignment speeds up the growth, but the model of failure leaves it out",
    None,
    OWN_RULE,
    kind="advice",
    remedy="End the life on the diagram, which takes it.",
)
final_ruptures = formulas.ruptures.variant(*FINAL)
_NEARLY = 0.9999
_NOT_IN_THE_MODEL = ("load.scf", "load.peak_scf", "load.secondary_profile")


def _as_a_block(model: str, place: Place, reading: Reading) -> Entries:
    return {"model": Entry(model, model, place)}


_RATIO = replace(REQUIRED_MARGIN, about="Of failure pressure to pressure; 1 if not given.")
OPTION: Kind = ByShape(
    single=Then(MODEL_OPTIONS["model"], _as_a_block),
    pairs=Section({**MODEL_OPTIONS, "ratio": _RATIO}, required=("model",)),
    about="A model of failure pressure, which then ends the life in place of the diagram.",
)


def is_asked_for(sheet: Worksheet) -> bool:
    return sheet.inputs.value(KEY) is not None and not sheet.inputs.has(BY_THE_DIAGRAM)


def work_at_the_peak(sheet: Worksheet, *, with_k: bool) -> Burst:
    """Growth by fatigue needs K too, with any secondary stress, for the ratio of each cycle."""
    inputs = sheet.inputs
    for key in filter(inputs.has, ("curve", "constraint")):
        inputs.refuse((key,), f"This is for the diagram, which `{KEY}` replaces.", "Remove one.")
    component = pipe_on(sheet)
    if with_k:
        _work_k(component)
    elif inputs.value("residual_stress", "none") != "none":
        message = "Neither the model of failure nor a steady rate of growth takes it."
        inputs.refuse(("residual_stress",), message, f"Remove it, or remove `{KEY}`.")
    burst = work_model(component, f"{KEY}.")
    if sheet.take_if_given(least_ratio, f"{KEY}.ratio"):
        sheet.check(above_the_least_ratio)
    sheet.export(failure_pressure=formulas.failure_pressure)
    return burst


def _work_k(component: Structure) -> None:
    sheet = component.sheet
    if has_secondary_stress(sheet):
        residual = sheet.setting("residual_stress", "none")
        points, _ = work_driving_force(component, "", None if residual == "none" else residual)
    else:
        sheet.setting("residual_stress")
        metal.work_strengths(sheet, by_measured_curve=False)
        sheet.heading("Flaw and load")
        component.work_sizes()
        component.stresses = component.work_stresses()
        sheet.heading("Stress intensity factor")
        points = component.work_front(component.stresses)
    if K not in sheet:
        sheet.work(greatest(K, points), if_needed=True)
    if misalignment.km in sheet:
        sheet.check(only_in_the_growth)
    _refuse_other_loads(component)


def has_secondary_stress(sheet: Worksheet) -> bool:
    return sheet.inputs.value("residual_stress", "none") != "none" or sheet.given(sigma_s)


def _refuse_other_loads(component: Structure) -> None:
    inputs = component.sheet.inputs
    loads = (load.path for load in AXIAL_SURFACE.body.loads if load.symbol != pressure)
    for key in filter(inputs.has, (*loads, "load.stress_profile", *_NOT_IN_THE_MODEL)):
        message = "The model of failure knows only the pressure, and would leave this out."
        inputs.refuse((key,), message, f"Remove `{KEY}`, so that the diagram ends the life.")


def reversals_of_k(burst: Burst) -> Iterator[Reversal]:
    """A weld bears on the growth, though not on the model."""
    sheet = burst.sheet
    if K not in sheet or sheet.inputs.value(IN_SEAM) is False:
        return
    yield from stresses.reversals(sheet, open_to_the_surface=True)
    if signs.is_known(sheet) and not sheet.inputs.has("residual_stress"):
        yield secondary_steps.AS_WELDED


def work_leak_or_rupture_at_the_end(burst: Burst) -> None:
    """The sheet has the steps to the failure pressure at the end of life."""
    sheet = burst.sheet
    sheet.heading("Leak or rupture, at the end of life")
    names = {one.name: one.variant(*FINAL) for one in (length, formulas.failure_pressure)}
    names[formulas.ruptures.name] = final_ruptures
    work_leak_or_rupture(sheet, burst.model, names)
    sheet.export(final_ruptures=final_ruptures)


def end_in_words(case: Case) -> str:
    limit = case[formulas.depth_limit]
    if case[depth.variant(*FINAL)] > _NEARLY * limit * case[t]:
        return f"the flaw reaches the limit of {in_full(100 * limit)} % on depth"
    if case.has(least_ratio):
        return f"its ratio of failure pressure falls to {in_full(case[least_ratio])}"
    return "its failure pressure falls to the peak pressure"
