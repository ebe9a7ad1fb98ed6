"""The steps from a flaw as found to its life."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import Any

from ...components.base import TYPE_KEY, Flaw, Structure
from ...components.plate.loading import BENDING_KEY, ENDS_KEY
from ...growth import life_steps, peaks, rates
from ...growth.history import CrackGrowth, GrowthHistory, required
from ...growth.own_law import OwnLaw
from ...growth.phase import Phase
from ...spec.inputs import RefusedError
from ...spec.kinds import Entry
from ...spec.loads.cycles import Spectrum
from ...stages.flaws import HandedOn
from ...stages.growing import once_grown
from ...trace import Array, Scenario, Variation
from ...worksheet.assumptions import Reversal
from ...worksheet.inner import InnerSheet, within
from ...worksheet.keys import MEMBRANE_STRESS
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import T, depth, k_sigma, sigma_m
from ..base import Working
from ..fad.procedure import Diagram
from ..fad.procedure import work as work_diagram
from ..margins import CriticalSize
from . import formulas, reversals
from .options import Life
from .reversals import YEARLY_KEY

TITLE = "Fatigue life"
# The ends did not matter while the flaw was embedded, so nothing has settled them.
_ONCE_OPEN = {ENDS_KEY: "pinned"}


@dataclass(frozen=True)
class Growing(Working):
    component: Structure
    crack_growth: CrackGrowth
    history: GrowthHistory
    # Of the flaw as found, and of the surface flaw and the through crack that it may become.
    diagram: Diagram
    opened: Diagram | None
    through: Diagram | None

    def subtitle(self) -> str:
        law = self.crack_growth.found.rates.law
        return f"{TITLE}, {law.title}, {self.diagram.subtitle().partition(', ')[2]}"

    def load_variation(self) -> Variation:
        return self.diagram.load_variation()

    def margins(self, trial: Scenario) -> Array:
        return trial[formulas.life_factor]

    def outside(self, failures: Scenario) -> Array:
        return self.diagram.outside(failures)

    def residual_stress(self) -> str:
        return self.diagram.residual_stress()

    def reversals(self) -> Iterator[Reversal]:
        ranges = self.crack_growth.found.ranges
        later = filter(None, (self.opened, self.through))
        yield from reversals.of_the_diagrams(self.diagram, later)
        yield from reversals.of_the_block(self.sheet)
        yield peaks.with_a_true_peak(self.sheet, ranges.spans)
        yield from rates.reversals(self.sheet, ranges)

    def hands_on(self) -> Sequence[HandedOn]:
        return once_grown(self.sheet, self.crack_growth, _ONCE_OPEN)

    def not_covered(self) -> Iterator[str]:
        yield from self.diagram.not_covered()
        yield (
            "In fatigue: the order of the cycles, retardation after an overload, closure of the "
            "crack, its faster growth as K nears the toughness, and cracks that start elsewhere. "
            "No factor is applied to the life."
        )

    def conditions(self) -> Iterator[str]:
        yield from self.diagram.conditions()
        law = self.crack_growth.found.rates.law
        if not isinstance(law, OwnLaw) and not self.sheet.knows(T):
            yield f"The law of growth holds up to {law.warmest} °C, which is assumed."
        if self.crack_growth.opened is not None:
            yield (
                "An embedded flaw grows about its centre, at the rate of its nearer edge. Where "
                "its solution ends or its ligament yields, it goes on as a surface flaw by the "
                "same law, in a plate with pinned ends unless they are stated."
            )


def work(sheet: Worksheet) -> Growing:
    if sheet.given(k_sigma):
        message = "This holds for one size of flaw, but the flaw grows."
        sheet.inputs.refuse((INPUT_KEYS[k_sigma],), message, "Give `scf` or a `stress_profile`.")
        raise RefusedError
    diagram, found = _work_to_the_rates(sheet)
    component = diagram.component
    for restriction, moved in CriticalSize.restrictions(component):
        message = f"This holds for one {moved}, but the flaw grows."
        sheet.inputs.refuse((restriction.key,), message, restriction.mend)
    sheet.heading("Life")
    _work_required_life(sheet, found.ranges.spectrum)
    kind, opened, once_open, through = component.type, None, None, None
    if kind.opens_to is not None:
        kind = kind.opens_to
        opened, once_open = _as_a_surface_flaw(sheet, kind)
    if kind.breaks_to is not None:
        through = _as_a_through_crack(sheet, kind.breaks_to)
    growth = CrackGrowth(found, once_open, tuple(given.symbol for given in sheet.givens))
    _work_life(sheet, growth)
    history = growth.run.result(sheet.values)
    if history.cycles.size < sheet.size:
        # Cases that differ in nothing would share one row of it.
        history = growth.run.result({**sheet.values, required.name: sheet[required]})
    return Growing(component, diagram.toughness, growth, history, diagram, opened, through)


def _work_to_the_rates(sheet: Worksheet) -> tuple[Diagram, Phase]:
    diagram = work_diagram(sheet)
    return diagram, Phase.of(diagram.component, secondary=bool(diagram.on_the_way))


def _work_required_life(sheet: Worksheet, spectrum: Spectrum | None) -> None:
    inputs = sheet.inputs
    if spectrum is not None:
        key = "load.history" if spectrum.highest else "load.spectrum"
        place = next(iter(spectrum.greatest.values())).place
        sheet.take_entry(
            formulas.block, Entry(float(spectrum.counts.sum()), "their sum", place), key
        )
        _work_time_of_the_block(sheet, spectrum, key)
    if formulas.yearly not in sheet:
        sheet.take_if_given(formulas.yearly, YEARLY_KEY, blank="the number")
    elif inputs.has(YEARLY_KEY):
        message = "The time that the block covers already gives this."
        inputs.refuse((YEARLY_KEY,), message, "Keep one of them.")
    entry = inputs.entry("required_life")
    asked: Life | None = inputs.value("required_life")
    if entry is None or asked is None:
        inputs.missing("required_life", "Add `required_life:`, as in 2e6 cycles or 25 years.")
        raise RefusedError
    symbol = formulas.required_years if asked.in_years else required
    sheet.take_entry(symbol, replace(entry, value=asked.amount), "required_life")
    if asked.in_years and formulas.yearly not in sheet:
        inputs.missing(YEARLY_KEY, "Add it under `load`, or give a file's `duration`.")
        raise RefusedError
    if asked.in_years:
        sheet.work(formulas.required_in_cycles)
    if spectrum is not None and inputs.has(YEARLY_KEY):
        sheet.check(formulas.block_within_the_life)
    if spectrum and formulas.recorded in sheet and formulas.yearly in sheet:
        sheet.check(*reversals.against_the_clock(sheet, spectrum.dispute))


def _work_time_of_the_block(sheet: Worksheet, spectrum: Spectrum, key: str) -> None:
    """A history's own times give it, unless the spec says otherwise; that must be confirmed."""
    inputs, duration = sheet.inputs, spectrum.duration
    is_yearly = inputs.has(YEARLY_KEY) or inputs.is_blank(YEARLY_KEY)
    asked: Life | None = inputs.value("required_life")
    is_timed = spectrum.recorded and not is_yearly and asked and asked.in_years
    if spectrum.highest and not duration and not is_timed:
        sheet.check(formulas.counted_cycles)
    if spectrum.recorded and (spectrum.dispute or is_yearly):
        sheet.take_entry(formulas.recorded, spectrum.recorded, f"{key}.time")
    if not is_yearly:
        duration = duration or spectrum.recorded
    if duration is not None:
        sheet.take_entry(formulas.duration, duration, f"{key}.duration")
        sheet.work(formulas.yearly_from_the_block)


def _as_another(
    sheet: Worksheet, kind: Flaw, keys: dict[str, Any]
) -> AbstractContextManager[InnerSheet]:
    """Under the same gross stress. The growth gives it its sizes."""
    bound = {}
    if sigma_m in sheet and MEMBRANE_STRESS in kind.body.one_load:
        bound[sigma_m] = sigma_m
    return within(sheet, {TYPE_KEY: kind.name, "constraint": None, **keys}, bound)


def _as_a_surface_flaw(sheet: Worksheet, kind: Flaw) -> tuple[Diagram, Phase]:
    ends = {} if sheet.inputs.has(ENDS_KEY) else _ONCE_OPEN
    with _as_another(sheet, kind, ends) as inner:
        worked = _work_to_the_rates(inner)
    sheet.inputs.used.add(ENDS_KEY)
    for key in inner.settings:
        if sheet.inputs.has(key):
            sheet.setting(key)
    return worked


def _as_a_through_crack(sheet: Worksheet, kind: Flaw) -> Diagram:
    with _as_another(sheet, kind, {INPUT_KEYS[depth]: None, BENDING_KEY: "through-wall"}) as inner:
        return work_diagram(inner)


def _work_life(sheet: Worksheet, growth: CrackGrowth) -> None:
    life_steps.work_life(sheet, growth)
    sheet.work(formulas.margin, if_needed=True)
    if formulas.yearly in sheet:
        sheet.work(formulas.in_years, if_needed=True)
    sheet.check(formulas.lasts, formulas.at_rest)
    if formulas.block in sheet:
        sheet.check(formulas.short_block)
    sheet.heading("Sizes that the flaw reaches")
    life_steps.work_sizes(sheet, growth)
