"""The steps from a flaw and its stress to the allowable size of Dawes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from ...components.base import (
    type_among,
)
from ...components.not_covered import GROWTH
from ...components.plate import flaws
from ...components.plate.component import Plate, PlateFlaw
from ...components.stresses import SCF_KEY
from ...components.types import FLAWS
from ...components.weld import signs, toe
from ...constraint import formulas as iso
from ...constraint.correction import Constraint, work_constraint
from ...materials.toughness_sources import toughness_on
from ...materials.transition.steps import InTransition
from ...record.labels import words_of
from ...trace import Formula, Symbol, Variation
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.factors import SECONDARY, TOUGHNESS
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import R_m, delta_cr, length, sigma_s, sigma_Y
from ..base import NO_SOLUTION, Working, asked_for
from ..margins import (
    CriticalSize,
)
from . import formulas as dawes
from .formulas import a_bar, a_max, delta_crit, sigma_1

TITLE = "CTOD design curve"
WATCHED = (a_bar, a_max)
AS_WELDED = Reversal(
    replace(signs.NO_RESIDUAL_STRESS, remedy="Give the weld's `condition`"),
    "As welded",
    keys={"condition": "as-welded", "constraint": None},
)
FERRITIC_WELD = Assumption("ferritic-weld", "the weld is in ferritic steel", "State `ferritic`")

_PLATE_FLAWS = [one for one in FLAWS if isinstance(one, PlateFlaw) and length in one.measured]


@dataclass(frozen=True)
class Options:
    condition: str
    welded_steel: bool
    of_1974: bool

    @property
    def welded(self) -> bool:
        return self.condition != "plain"


@dataclass(frozen=True)
class DesignCurve(Working):
    component: Plate
    options: Options
    constraint: Constraint | None
    # The non-dimensional CTOD that the chosen curve demands.
    demanded: Symbol

    def subtitle(self) -> str:
        parts = [f"{TITLE} of 1974" if self.options.of_1974 else TITLE, self.options.condition]
        return ", ".join([*parts, self.constraint.label] if self.constraint else parts)

    def load_variation(self) -> Variation:
        return self.component.load_variation(*WATCHED)

    def reversals(self) -> Iterator[Reversal]:
        for reversal in self.component.reversals():
            if reversal.assumption is not signs.AWAY_FROM_THE_TOE:
                yield reversal
            elif not self.sheet.inputs.has("scf") and not self.sheet.inputs.has(SCF_KEY):
                yield toe.as_a_concentration()
        yield from super().reversals()
        yield from self.constraint.reversals() if self.constraint else ()
        if not self.options.welded and signs.is_known(self.sheet):
            yield AS_WELDED
        # A toughness from Charpy energy or a Master Curve has already said that it is ferritic.
        if self.sheet.defaulted("ferritic") and not isinstance(self.toughness, InTransition):
            words = "By the curve for other metals"
            keys: dict[str, str | bool] = {"ferritic": False, "curve": "finite-width"}
            yield Reversal(FERRITIC_WELD, words, keys=keys, may_help=True)

    def residual_stress(self) -> str:
        if not self.options.welded:
            return ""
        return words_of("condition", self.options.condition) or ""

    def not_covered(self) -> Iterator[str]:
        yield from self.component.not_covered(welded=self.options.welded, factor=dawes.SCF)
        yield GROWTH

    def conditions(self) -> Iterable[str]:
        return self.constraint.conditions if self.constraint else super().conditions()


def work(sheet: Worksheet) -> DesignCurve:
    plate = plate_on(sheet)
    toughness, find, options = (
        toughness_on(sheet, plate.type.front_length),
        asked_for(sheet),
        options_on(sheet),
    )

    work_flaw_and_stress(plate, options)

    sheet.heading("Fracture toughness")
    toughness.work(delta_cr)
    constraint = work_constraint(plate, toughness, welded=options.welded)
    if constraint is not None and sheet.setting("ferritic") is False:
        sheet.check(iso.not_ferritic)

    sheet.heading("Allowable size")
    critical = TOUGHNESS.lowering_by_its_square(iso.delta_WP if constraint else delta_cr)
    demanded = _work_allowable_size(plate, options, sheet.factored(TOUGHNESS, critical))
    sheet.export(local_stress=sigma_1, a_equivalent=a_bar, a_max=a_max)
    if "critical-size" in find:
        CriticalSize.refuse_if_tied(plate)
    if "required-toughness" in find and constraint is not None:
        constraint.refuse_without_beta_for_requirement()
    return DesignCurve(plate, toughness, options, constraint, demanded)


def plate_on(sheet: Worksheet) -> Plate:
    return type_among(sheet, _PLATE_FLAWS, NO_SOLUTION, "Use `fad`, or one of: {known}.").on(sheet)


def work_flaw_and_stress(plate: Plate, options: Options) -> None:
    sheet = plate.sheet
    sheet.heading("Flaw and stress")
    plate.work_sizes()
    plate.loading.work_gross_stress()
    _work_local_stress(plate, options)
    sheet.heading("Equivalent through crack")
    _work_equivalent_size(plate)


def options_on(sheet: Worksheet) -> Options:
    mend = "Add `condition:` as plain, as-welded or pwht."
    condition = sheet.setting("condition", stand_in="plain", mend=mend)
    welded_steel = condition != "plain" and sheet.setting("ferritic", True)
    return Options(condition, welded_steel, sheet.setting("curve", "finite-width") == "1974")


def _work_local_stress(plate: Plate, options: Options) -> None:
    sheet, formula = plate.sheet, dawes.local_stress
    sheet.work(dawes.gross_stress_with_bending if plate.loading.bent else dawes.gross_stress)
    if sheet.inputs.has(SCF_KEY) and sheet.inputs.has("scf"):
        message = "The factor is given under `load` too."
        sheet.inputs.refuse(("scf",), message, "Give it once; for two, their product.")
    toe.take_concentration(sheet, dawes.SCF, SCF_KEY if sheet.inputs.has(SCF_KEY) else "scf")
    if not options.welded:
        formula = formula.without(dawes.sigma_r)
    else:
        sheet.work(dawes.RESIDUAL_STRESS[options.condition])
    if sheet.given(sigma_s):
        sheet.work(dawes.no_credit_for_compression)
        sheet.check(dawes.secondary_at_concentration)
    else:
        formula = formula.without(dawes.tensile_secondary)
    secondary = map(SECONDARY.raising_if_tensile, (dawes.sigma_r, dawes.tensile_secondary))
    with sheet.factoring(SECONDARY, *secondary), weakened(sheet):
        sheet.work(formula)


def weakened(sheet: Worksheet) -> AbstractContextManager[None]:
    """A weaker steel needs more CTOD on every curve, as long as its residual stress is kept."""
    return sheet.weakened(sigma_Y, R_m)


def _work_equivalent_size(plate: Plate) -> None:
    sheet, flaw = plate.sheet, plate.type
    sheet.work(dawes.whole_width if flaw.one_sided else dawes.half_width)
    if flaw is flaws.CENTRE_THROUGH:  # the crack to which the others are made equivalent
        sheet.work(dawes.through_size)
    else:
        plate.work_tension_factors()
        sheet.work(dawes.edge_size if flaw.through else dawes.part_wall_size)


def chosen_curve(sheet: Worksheet, options: Options) -> tuple[Formula, Formula]:
    """The curve and its inverse. Their conditions of use go on the sheet."""
    ferritic = [dawes.ferritic_modulus]
    if sheet.given(R_m):
        ferritic.append(dawes.ferritic_yield_ratio)
    if options.welded_steel:
        unsaid = dawes.FERRITIC_UNSAID[options.of_1974] if sheet.defaulted("ferritic") else {}
        sheet.check(*(replace(sign, **unsaid) for sign in ferritic))
    if options.of_1974:
        curve, size = dawes.curve_of_1974, dawes.size_of_1974
        if not options.welded_steel:
            sheet.check(dawes.only_for_welded_steel)
    elif options.welded_steel and sheet.defaulted("ferritic"):
        curve = dawes.unless_other_metal(dawes.welded_curve, dawes.plain_curve, ferritic)
        size = dawes.unless_other_metal(dawes.welded_size, dawes.plain_size, ferritic)
    elif options.welded_steel:
        curve, size = dawes.welded_curve, dawes.welded_size
    else:
        curve, size = dawes.plain_curve, dawes.plain_size
    return curve, size


def _work_allowable_size(plate: Plate, options: Options, toughness: Symbol) -> Symbol:
    """Returns what the curve demands."""
    sheet, through = plate.sheet, plate.type.through
    names = {delta_crit.name: toughness}
    curve, size = chosen_curve(sheet, options)
    with weakened(sheet):
        sheet.work(curve, if_needed=True)
        sheet.work(size.renamed(names))
        sheet.work(dawes.net_section_size, if_needed=True)
        sheet.work(dawes.ALLOWABLE_SIZE[options.of_1974, through])
        sheet.work(dawes.non_dimensional_toughness.renamed(names))
        sheet.check(dawes.within_allowable)
        if not through:
            sheet.work(dawes.ligament_depth)
            sheet.check(dawes.within_ligament, dawes.within_width)
    return curve.symbol
