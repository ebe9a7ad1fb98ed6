"""Secondary stress on the diagram: its size, its plasticity correction, and the loading path."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...components import profile, secondary_profile, secondary_stress
from ...components.base import (
    Component,
    Structure,
)
from ...components.cylinder.reference_stress import sigma_flaw
from ...components.front import Point
from ...components.local_loads import sigma_faces
from ...components.secondary_stress import K_p, K_s, chi, rho, rho_1
from ...components.stresses import scf
from ...components.weld import metal, named_profile, proof_test
from ...components.weld.misalignment import km
from ...components.weld.signs import NO_RESIDUAL_STRESS
from ...spec.inputs import RefusedError
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Formula,
    Symbol,
    maximum,
)
from ...trace.expression import as_expr
from ...worksheet import strength_tables
from ...worksheet import verifications as by
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.factors import LOAD, SECONDARY, STRENGTH
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import (
    MPA,
    Lr,
    any_load,
    depth,
    sigma_b,
    sigma_ref,
    sigma_s,
    sigma_Y,
)
from . import curves

# In place of a choice of `residual_stress`, where the spec names a weld's profile.
BY_A_PROFILE = "as-welded-by-a-profile"

COMPRESSION = Assumption(
    "compressive-secondary",
    "the compressive secondary stress offsets the residual stress over the whole flaw, and lasts",
    "Remove `secondary_stress`",
)
# The correction for constraint does not hold at a weld.
AS_WELDED = Reversal(
    NO_RESIDUAL_STRESS, "As welded", keys={"residual_stress": "as-welded", "constraint": None}
)
WITHOUT_COMPRESSION = Reversal(
    COMPRESSION, "Without it", values={sigma_s: as_expr(0)}, only_if=sigma_s < 0
)

_unfactored_load_ratio = curves.load_ratio.renamed(
    {Lr.name: Lr.variant("u", "with no factor on strength")}
)
_LOCAL = "A local rise in stress earns no credit for relaxing."
_CLOSING = "A stress that closes the flaw does not relax the tension across it."
# What raises the reference stress, but is not trusted to relax a residual stress.
_NOT_RELAXING = (
    *(Formula(factor, as_expr(1), source=OWN_RULE, note=_LOCAL) for factor in (km, scf)),
    Formula(
        LOAD.symbol, as_expr(1), source=OWN_RULE, note="A factor earns no credit for relaxing."
    ),
    Formula(sigma_faces, as_expr(0), source=OWN_RULE, note=_LOCAL),
    *(
        Formula(stress, maximum(stress, 0), source=OWN_RULE, note=_CLOSING)
        for stress in (sigma_b, profile.LINEARISED.membrane, profile.LINEARISED.bending)
        if stress is not None
    ),
)


sigma_level = Symbol("sigma_level", "σ_s,lev", MPA, "Level stress above all secondary stress")
with_the_profile = Formula(
    sigma_level, sigma_s + secondary_profile.level, source=DEFINITION, verified=by.SECONDARY_LEVEL
)
only_a_profile = Formula(
    Symbol("sigma_uniform", "σ_su", MPA, "Uniform secondary stress"),
    as_expr(0),
    source=DEFINITION,
    note="None is given beside the profile.",
)


@dataclass(frozen=True)
class Secondary:
    """The uniform stress that the front is given, and one that is nowhere below the true one.

    They differ only where the front weighs a profile, and adds that itself.
    """

    for_k: Symbol
    level: Symbol


def work_secondary_stress(component: Structure, residual: str | None) -> Secondary | None:
    sheet = component.sheet
    if residual == BY_A_PROFILE:
        _refuse_a_profile_at_a_nozzle(component)
        named_profile.refuse_what_it_is_not_for(sheet, component.type.orientation)
    uniform = _work_uniform_part(component, None if residual == BY_A_PROFILE else residual)
    if not secondary_profile.is_given(sheet):
        return None if uniform is None else Secondary(uniform, uniform)
    above = _factored(sheet, secondary_profile.work_level(sheet, component.type.reach))
    if uniform is None:
        sheet.work(only_a_profile, if_needed=True)
        uniform, level = only_a_profile.symbol, above
    else:
        names = {sigma_s.name: uniform, secondary_profile.level.name: above}
        sheet.work(with_the_profile.renamed(names), if_needed=True)
        level = sigma_level
    return Secondary(uniform if component.weighs_profiles else level, level)


def _refuse_a_profile_at_a_nozzle(component: Structure) -> None:
    reach = component.type.reach
    if reach is not None and reach.along_a_path:
        message = "A weld's profile runs through a wall, and not along this flaw's path."
        component.sheet.inputs.refuse((named_profile.KEY,), message, "Use `residual_stress`.")
        raise RefusedError


def _work_uniform_part(component: Structure, residual: str | None) -> Symbol | None:
    sheet = component.sheet
    given, is_tested = sheet.given(sigma_s), proof_test.counts(component)
    if residual is None:
        if given and secondary_profile.is_given(sheet):
            sheet.check(secondary_stress.compression_credited)
        elif given:
            sheet.check(secondary_stress.compression_ignored)
        return _factored(sheet, sigma_s) if given else None
    if residual == "pwht":
        formula = secondary_stress.AFTER_HEAT_TREATMENT[metal.lies_across(sheet)]
    elif residual == "as-welded-relaxed":
        _work_relaxing_stress(component)
        formula = _as_relaxed(sheet, secondary_stress.as_welded_relaxed)
    else:
        formula = secondary_stress.as_welded
    strength = metal.work_residual_strength(sheet)
    if residual == "pwht":
        strength = strength_tables.at_its_highest(sheet, strength)
    sheet.work(formula.renamed({sigma_Y.name: strength}))
    left = secondary_stress.sigma_res
    if residual != "pwht" and secondary_stress.sigma_res_before in sheet:
        sheet.work(secondary_stress.as_relaxed_before)
        left = secondary_stress.as_relaxed_before.symbol
    if residual != "pwht" and is_tested:
        left = proof_test.work_what_is_left(component, left, strength)
    if not given:
        return _factored(sheet, left)
    parts = {
        sigma_s.name: _factored(sheet, sigma_s),
        secondary_stress.sigma_res.name: _factored(sheet, left),
    }
    sheet.work(secondary_stress.all_secondary.renamed(parts))
    sheet.check(secondary_stress.compression_credited)
    return secondary_stress.sigma_sum


def _factored(sheet: Worksheet, stress: Symbol) -> Symbol:
    return sheet.factored(SECONDARY, SECONDARY.raising_if_tensile(stress))


def _work_relaxing_stress(component: Component) -> None:
    """The reference stress from the nominal tension across the flaw, where that is another."""
    sheet = component.sheet
    at_the_flaw = sigma_flaw if sigma_flaw in sheet else sigma_ref
    changes = [change for change in _NOT_RELAXING if change.symbol in sheet]
    if depth not in component.sizes:
        # Bending in either sense opens a through crack at one face.
        bending = (sigma_b, profile.LINEARISED.bending)
        changes = [change for change in changes if change.symbol not in bending]
    lines = sheet.draft().leading_to(at_the_flaw, [change.symbol for change in changes])
    if lines:
        there = sheet.restate(changes, lines, "rel", "as far as it relaxes", if_needed=True)
        at_the_flaw = there[at_the_flaw]
    if at_the_flaw != sigma_ref:
        relaxing = secondary_stress.relaxing_stress.renamed({sigma_ref.name: at_the_flaw})
        sheet.work(relaxing, if_needed=True)


def _as_relaxed(sheet: Worksheet, formula: Formula) -> Formula:
    if secondary_stress.sigma_rel not in sheet:
        return formula
    return secondary_stress.by_the_relaxing_stress(formula)


def work_plasticity_correction(
    sheet: Worksheet, points: Sequence[Point], secondary: Symbol, membrane: Symbol
) -> None:
    if membrane in sheet.primary:
        membrane = sheet.factored(LOAD, LOAD.raising(membrane))
    lines = sheet.draft().leading_to(Lr, [membrane])
    sheet.restate([], lines, *secondary_stress.AS_PRIMARY, {membrane: secondary}, if_needed=True)
    *rules, falling = (secondary_stress.total_k, *secondary_stress.plasticity_correction)
    if sheet.has_factor(STRENGTH):
        sheet.work(_unfactored_load_ratio)
    rules.append(_by_the_true_strength(sheet, falling))
    for point in points:
        sheet.work(*(point.at(rule, K_p, K_s, chi, rho_1, rho) for rule in rules))


def _by_the_true_strength(sheet: Worksheet, formula: Formula) -> Formula:
    """ρ falls as the section yields, which a factor on strength must not bring about."""
    true_ratio = _unfactored_load_ratio.symbol
    return formula.renamed({Lr.name: true_ratio}) if true_ratio in sheet else formula


def work_lower_loads(
    component: Component, residual: str | None
) -> Iterator[Mapping[Symbol, Symbol]]:
    """The point must also be inside the curve where the secondary part was at its greatest."""
    for share, qualifier, there in restate_at_lower_loads(component, residual):
        inside = curves.inside_curve.renamed({s.name: new for s, new in there.items()})
        title = f"{inside.title}, {qualifier}"
        component.sheet.check(replace(inside, id="loading-path", title=title, only_if=share < 1))
        yield there


def restate_at_lower_loads(
    component: Component, residual: str | None
) -> Iterator[tuple[Symbol, str, Mapping[Symbol, Symbol]]]:
    """Each with its share of the load, its place in words, and the symbols that hold there."""
    sheet = component.sheet
    lines = sheet.draft().affected(component.loads)
    peak = _by_the_true_strength(sheet, secondary_stress.peak_of_correction)
    turns = {"w1": (peak, "where ρ starts to fall")}
    if residual == "as-welded-relaxed":
        start = _as_relaxed(sheet, _start_of_relaxation(sheet))
        turns["w2"] = start, "where relaxation starts"
        turns["w3"] = secondary_stress.between_the_two, "while relaxing"
    for tag, (share, qualifier) in turns.items():
        sheet.heading(f"On the loading path, {qualifier}")
        sheet.work(share, if_needed=True)
        loads = [_part_of(load, share.symbol) for load in component.loads]
        yield share.symbol, qualifier, sheet.restate(loads, lines, tag, qualifier, if_needed=True)


def _start_of_relaxation(sheet: Worksheet) -> Formula:
    if proof_test.sigma_left not in sheet:
        return secondary_stress.start_of_relaxation
    strength = metal.sigma_Yr if metal.sigma_Yr in sheet else sigma_Y
    return proof_test.start_of_further_relaxation.renamed({sigma_Y.name: strength})


def _part_of(load: Symbol, share: Symbol) -> Formula:
    return Formula(load, share * load, source=DEFINITION)


_SHARES = secondary_stress.F_rho, secondary_stress.F_relax, secondary_stress.between_the_two.symbol
FOR_THE_CATALOGUE = (
    *(_part_of(any_load.described("Each primary load, on the path"), one) for one in _SHARES),
    secondary_stress.by_the_relaxing_stress(proof_test.start_of_further_relaxation),
)
