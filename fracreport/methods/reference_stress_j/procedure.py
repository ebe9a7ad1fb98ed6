"""The steps from a load, through the reference stress, to the applied J."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ...components.base import (
    Component,
    type_among,
)
from ...components.not_covered import GROWTH, SAFETY_FACTORS, in_a_plain_plate
from ...components.plate.component import Plate, PlateFlaw
from ...components.plate.reversals import of_the_loading
from ...components.specimen.component import Specimen, SpecimenType
from ...components.weld import signs
from ...constraint.correction import Constraint, work_constraint
from ...materials import strain_steps
from ...materials.toughness_sources import toughness_on
from ...materials.toughness_steps import Toughness
from ...spec.inputs import RefusedError
from ...trace import Expr, Formula, Symbol, Variation
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.factors import TOUGHNESS
from ...worksheet.sheet import InputRestriction, Worksheet
from ...worksheet.symbols import (
    J_mat,
    K,
    K_mat,
    P,
    W,
    a,
    k_sigma,
    n_RO,
    sigma_m,
    sigma_ref,
    sigma_Y,
    t,
)
from ..base import Working
from . import estimation, h1_column, limit_loads
from .estimation import J, a_e, h_1, h_ratio
from .h1_column import COLUMN_KEY, FROM_KEY, P_T
from .limit_loads import LIMIT_LOADS, P_0, P_C, P_L, c_h, plausible_limit_load

TITLE = "Reference-stress J"

J_ref = J.variant("ref", "from the reference stress alone")

OWN_LIMIT_LOAD = Assumption(
    "limit-load",
    "the section carries the user's limit load, and not only the handbook's",
    "Remove `limit_load`",
)


@dataclass(frozen=True)
class Estimate(Working):
    state: str
    constraint: Constraint | None

    def subtitle(self) -> str:
        title = "J by Kumar and Shih" if self.sheet.inputs.has("h1") else TITLE
        parts = [title, self.state.replace("-", " ")]
        return ", ".join([*parts, self.constraint.label] if self.constraint else parts)

    def conditions(self) -> Iterable[str]:
        return self.constraint.conditions if self.constraint else super().conditions()

    def load_variation(self) -> Variation:
        return self.component.load_variation(sigma_ref, J)

    def reversals(self) -> Iterator[Reversal]:
        yield from super().reversals()
        if self.constraint:
            yield from self.constraint.reversals()
            yield from of_the_loading(self.sheet)
        if self.sheet.inputs.has("limit_load") and not _has_own_h1(self.sheet):
            yield Reversal(
                OWN_LIMIT_LOAD, "With the handbook's", keys={"limit_load": None}, may_help=True
            )
        if self.sheet.inputs.has(COLUMN_KEY):
            greatest = {h1_column.h_mean: h1_column.h_most}
            yield Reversal(h1_column.MEAN_H1, "With the greatest", values=greatest)
        if isinstance(self.component, Plate):
            yield from signs.left_out_by_the_method(self.sheet, sigma_Y)

    def not_covered(self) -> Iterator[str]:
        if isinstance(self.component, Plate):
            yield from in_a_plain_plate()
        yield "With the reference-stress J: more than one load, and secondary stress."
        yield from (GROWTH, SAFETY_FACTORS)


def work(sheet: Worksheet) -> Estimate:
    body = _body(sheet)
    state = sheet.setting("stress_state", "plane-stress")
    toughness = toughness_on(sheet, body.type.front_length)

    sheet.heading("Crack and load")
    body.work_sizes()
    if isinstance(body, Plate):
        body.loading.work_gross_stress()
        if P not in sheet:
            sheet.work(estimation.force_on_panel)
    sheet.check(*(check for stress, check in estimation.ONE_LOAD.items() if sheet.given(stress)))
    body.work_k()

    sheet.heading("Reference stress and strain")
    if sheet.inputs.has(COLUMN_KEY):
        _work_limit_load(body, state, P_T)
        h1_column.work_normalising_load(sheet)
    else:
        _work_limit_load(body, state, P_L)
    sheet.work(estimation.reference_stress)
    with sheet.nearer_to_yield(sigma_ref):
        strain_steps.work_reference_strain(sheet)

    sheet.heading("Effective crack size")
    for constant in estimation.STATE_CONSTANTS[state]:
        sheet.work(estimation.apart_from_beta(sheet, constant), if_needed=True)
    _work_effective_k(body)

    sheet.heading("Applied J")
    _work_j(body)
    sheet.heading("Fracture toughness")
    toughness.work(J_mat)
    constraint = _work_constraint(body, toughness)
    ratio, criterion = estimation.fracture_ratio, estimation.below_toughness
    if constraint:
        corrected = {J_mat.name: estimation.J_WP}
        ratio, criterion = ratio.renamed(corrected), criterion.renamed(corrected)
    lowered = map(TOUGHNESS.lowering_by_its_square, (J_mat, estimation.J_WP))
    with sheet.factoring(TOUGHNESS, *lowered), sheet.nearer_to_yield(sigma_ref):
        sheet.work(ratio, if_needed=True)
        sheet.check(estimation.below_collapse, criterion)
    if _has_own_h1(sheet):
        _check_true_collapse(body, state)
    sheet.export(
        K=K, reference_stress=sigma_ref, limit_load=P_L, effective_size=a_e, J=J, J_mat=J_mat
    )
    if sheet.inputs.has(COLUMN_KEY):
        sheet.export(limit_load=P_C)
    return Estimate(body, toughness, state, constraint)


def _work_constraint(body: Plate | Specimen, toughness: Toughness) -> Constraint | None:
    sheet = body.sheet
    if not sheet.inputs.has("constraint"):
        toughness.check_specimens()
        return None
    if isinstance(body, Specimen):
        message = "A standard specimen has lost no constraint, so there is no β for it."
        sheet.inputs.refuse(("constraint",), message, "Remove `constraint`.")
        raise RefusedError
    # The standard gives the limit of small-scale yielding in CTOD and in K, but not in J.
    toughness.work_as(K_mat)
    constraint = work_constraint(body, toughness, welded=False)
    if constraint:
        sheet.work(estimation.component_j)
        sheet.export(J_component=estimation.J_WP)
    return constraint


def _body(sheet: Worksheet) -> Plate | Specimen:
    message = "Method `{method}` has no limit load for this type."
    kind = type_among(sheet, LIMIT_LOADS, message, "Use `fad`, or one of: {known}.")
    if sheet.given(k_sigma):
        message = "The method needs K at the effective crack size too, which this does not give."
        sheet.inputs.refuse(("component.k_per_stress",), message, "Remove it, or use `fad`.")
        raise RefusedError
    if isinstance(kind, SpecimenType):
        return Specimen(sheet, kind)
    assert isinstance(kind, PlateFlaw)
    return kind.on(sheet, with_bending=False)


def _work_limit_load(body: Component, state: str, load: Symbol) -> None:
    sheet, solution = body.sheet, LIMIT_LOADS[body.type]
    sheet.work(*solution.first)
    if sheet.inputs.has("limit_load"):
        sheet.take(load, "limit_load")
        sheet.work(solution.cracked[state])
        sheet.check(plausible_limit_load.renamed({P_L.name: load}))
        _restrict(
            body,
            "limit_load",
            {"crack size": a, "width": W, "thickness": t, "yield strength": sigma_Y},
        )
        return
    # A tabulated h_1 belongs to the handbook's load, whether or not that can be reached.
    if load == P_T:
        sheet.work(solution.cracked[state], h1_column.handbook_load)
    elif solution.capped and not sheet.inputs.has("h1"):
        sheet.work(solution.cracked[state], solution.capped[state])
    else:
        sheet.work(solution.cracked[state].renamed({P_0.name: P_L}))


def _has_own_h1(sheet: Worksheet) -> bool:
    return any(map(sheet.inputs.has, ("h1", "h1_ratio", COLUMN_KEY)))


def _check_true_collapse(body: Component, state: str) -> None:
    """Where the load in the reference stress was chosen to suit h_1, and may never be reached."""
    sheet, solution = body.sheet, LIMIT_LOADS[body.type]
    own = sheet.inputs.has("limit_load") or sheet.inputs.has(COLUMN_KEY)
    if not own and sheet.inputs.has("h1_ratio"):
        sheet.check(limit_loads.ratio_without_its_load)
        return
    if not own and not solution.capped:
        return
    load = limit_loads.for_collapse
    if solution.capped:
        names = {P_L.name: P_C, P_0.name: P_0 if own else P_L}
        load = replace(solution.capped[state].renamed(names), note=load.note)
    sheet.heading("Collapse")
    loads = [load]
    if sheet.inputs.has("limit_load") and sheet.inputs.has(COLUMN_KEY):
        loads = [load.renamed({P_C.name: h1_column.P_H}), h1_column.lower_for_collapse]
    sheet.work(*loads, estimation.stress_for_collapse, if_needed=True)
    with sheet.nearer_to_yield(estimation.sigma_collapse):
        sheet.check(estimation.below_true_collapse)


def _work_effective_k(body: Component) -> None:
    sheet = body.sheet
    lines = sheet.draft().leading_to(K, [a], holding=[sigma_m, P])
    if sheet.inputs.has("material.curve.ramberg_osgood"):
        size = estimation.effective_size
    else:
        size = estimation.effective_size_without_n
    with sheet.weakened(sigma_Y, P_L):
        sheet.work(estimation.apart_from_beta(sheet, size))
    sheet.check(estimation.INSIDE[2 if isinstance(body, Plate) and body.type.symmetric else 1])
    sheet.restate([], lines, "e", "at the effective size", {a: a_e})


def _work_j(body: Component) -> None:
    sheet = body.sheet
    sheet.work(estimation.elastic_j)
    has_column = sheet.inputs.has(COLUMN_KEY)
    if sheet.inputs.has(FROM_KEY) and not has_column:
        message = f"There is no `{COLUMN_KEY}` to go with it."
        sheet.inputs.refuse((FROM_KEY,), message, "Give that, or remove this.")
    if sheet.inputs.has("h1_length") and not sheet.inputs.has("h1") and not has_column:
        sheet.inputs.refuse(
            ("h1_length",), "There is no `h1` to go with it.", "Give that, or remove this."
        )
    if not _has_own_h1(sheet):
        _work_plastic_j(sheet, estimation.by_reference_stress)
        return
    _work_plastic_j(sheet, estimation.by_reference_stress.renamed({J.name: J_ref}))
    sheet.export(J_reference_stress=J_ref)
    if has_column:
        _restrict(body, COLUMN_KEY, {"a/W": a / W})
        _work_plastic_j(sheet, estimation.by_mean_h1)
        _work_length(body)
        sheet.work(estimation.elastic_h1, if_needed=True)
        sheet.check(h1_column.agrees_with_k)
        return
    if sheet.inputs.has("h1_ratio"):
        sheet.take(h_ratio, "h1_ratio")
        _restrict(body, "h1_ratio", {"a/W": a / W})
        _work_plastic_j(sheet, estimation.by_mean_h1)
        return
    sheet.take(h_1, "h1", note="Read by the user from a handbook; this program cannot check it.")
    _work_length(body)
    power_law = n_RO in sheet
    _restrict(body, "h1", {"a/W": a / W, "n": n_RO} if power_law else {"a/W": a / W})
    _work_plastic_j(sheet, estimation.by_kumar_shih if power_law else estimation.by_h1_from_curve)


def _work_plastic_j(sheet: Worksheet, formula: Formula) -> None:
    """Each reads either the limit load, or the stress at which the curve was entered."""
    with sheet.weakened(sigma_Y, P_L), sheet.nearer_to_yield(sigma_ref):
        sheet.work(formula)


def _work_length(body: Component) -> None:
    if body.sheet.inputs.has("h1_length"):
        body.sheet.take(c_h, "h1_length")
        _restrict(body, "h1_length", {"crack size": a})
    else:
        body.sheet.work(LIMIT_LOADS[body.type].length)


def _restrict(body: Component, key: str, circumstances: dict[str, Expr]) -> None:
    mend = "Make one assessment for each crack, each with its own value."
    body.sheet.restrictions.append(InputRestriction(key, body.type.name, circumstances, mend))
