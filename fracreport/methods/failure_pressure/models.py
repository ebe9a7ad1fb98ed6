"""The steps of each model, and what a spec can say of it."""

from __future__ import annotations

from dataclasses import dataclass

from ...spec import units
from ...spec.kinds import Choice, Kind, Quantity
from ...trace import Formula, Rule
from ...worksheet import factors
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import R_m
from . import formulas


@dataclass(frozen=True)
class Model:
    name: str
    # It completes "Failure pressure by ...".
    title: str
    # From the Charpy energy and the bulging, for a model that has a toughness.
    of_toughness: tuple[Formula, ...]
    surface: Formula
    through: Formula
    # What a signer must know of its accuracy.
    scatter: str


MODIFIED_LN_SEC = Model(
    "modified-ln-sec",
    "the modified Ln-Sec model",
    (formulas.from_the_energy, formulas.toughness_term, formulas.corrected_for_depth),
    formulas.by_modified_ln_sec,
    formulas.through_by_ln_sec,
    "The modified Ln-Sec model is stated to hold up to grade X80, and from a Charpy energy of "
    f"{formulas.LEAST_ENERGY} J. In its author's full-scale tests, the burst pressure was on "
    "average 1.10 times the predicted one, with a standard deviation of 0.13, and above 0.84 "
    "times it in 97.5 % of cases.",
)
FLOW_STRESS = Model(
    "flow-stress",
    "the flow-stress model",
    (),
    formulas.by_flow_stress,
    formulas.through_by_flow_stress,
    "The flow-stress model ignores toughness, and so holds only for steel that is tough enough "
    "to collapse before it tears. No figure for its scatter was found.",
)
MODELS = {model.name: model for model in (MODIFIED_LN_SEC, FLOW_STRESS)}

MODEL_OPTIONS: dict[str, Kind] = {
    "model": Choice(tuple(MODELS), about="The model; modified-ln-sec if not given."),
    "flaw_shape": Choice(tuple(formulas.HALF_LENGTH), about="Elliptical if not given."),
    "depth_limit": Quantity(
        units.PROBABILITY,
        0.05,
        formulas.DEEPEST,
        "Give a share of the wall with a % sign, of at most 80 %.",
        about="No deeper flaw is acceptable, as a share of the wall; 80 % if not given.",
    ),
}


def to_the_failure_pressure(model: Model, shape: str, flow_stress: Formula) -> list[Formula]:
    """All the steps, from the sizes, the pipe and the steel."""
    return [
        formulas.relative_depth,
        formulas.HALF_LENGTH[shape],
        *formulas.BULGING,
        formulas.of_the_surface_flaw,
        flow_stress,
        *model.of_toughness,
        model.surface,
        formulas.by_barlow,
    ]


def work_failure_pressure(sheet: Worksheet, model: Model, shape: str) -> None:
    flow = formulas.capped_flow_stress if sheet.knows(R_m) else formulas.flow_stress
    for rule in to_the_failure_pressure(model, shape, flow):
        work_with_factors(sheet, rule)


def work_with_factors(sheet: Worksheet, rule: Rule) -> None:
    """A weaker steel has a greater X, so a factor on strength acts on the failure stress alone."""
    # Neither has a value once the flaw is through the wall.
    if_needed = rule.symbol in (formulas.surface_factor, formulas.Y)
    tougher = factors.TOUGHNESS.lowering_by_its_square(formulas.energy_per_area)
    is_the_stress = rule.symbol.name.startswith(formulas.failure_stress.name)
    with (
        sheet.factoring(factors.TOUGHNESS, tougher),
        sheet.weakened(*([formulas.flow] if is_the_stress else [])),
    ):
        sheet.work(rule, if_needed=if_needed)
