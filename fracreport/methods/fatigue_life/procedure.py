"""The steps from a flaw as found to its life."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...components.base import TYPE_KEY, Flaw, Structure
from ...components.plate.loading import BENDING_KEY, ENDS_KEY
from ...growth import contents, in_time, life_steps, peaks, rates
from ...growth.crack_growth import CrackGrowth
from ...growth.history import GrowthHistory, required
from ...growth.law import Law
from ...growth.law_by_place import is_by_place
from ...growth.phase import Phase
from ...growth.yearly import KEY as YEARLY_KEY
from ...growth.yearly import (
    block,
    recorded,
    work_cycles_in_a_year,
    yearly,
)
from ...spec.inputs import RefusedError
from ...spec.loads.cycles import Spectrum
from ...stages.flaws import HandedOn
from ...stages.growing import once_grown
from ...trace import Array, Scenario, Variation
from ...worksheet.assumptions import Reversal
from ...worksheet.factors import LIFE
from ...worksheet.inner import InnerSheet, within
from ...worksheet.keys import MEMBRANE_STRESS
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import T, depth, k_sigma, sigma_m
from ..base import Working
from ..fad.procedure import Diagram
from ..fad.procedure import work as work_diagram
from ..failure_pressure.procedure import Burst
from ..margins import CriticalSize
from ..required_margin import KEY as MARGIN_KEY
from ..required_margin import required_margin
from . import by_a_model, formulas, inspection, reversals, seen_growth, survivors, wording
from .options import LAWS_OWN_KEYS, Life
from .survivors import Survivors

# The ends did not matter while the flaw was embedded, so nothing has settled them.
_ONCE_OPEN = {ENDS_KEY: "pinned"}


@dataclass(frozen=True)
class Growing(Working):
    component: Structure
    crack_growth: CrackGrowth
    history: GrowthHistory
    # What ends the life of the flaw as found.
    at_the_peak: Diagram | Burst
    # Of the surface flaw and the through crack that it may become.
    opened: Diagram | None
    through: Diagram | None
    survivors: Survivors | None

    @property
    def laws(self) -> list[Law]:
        """That of the flaw as found and, if it is embedded, that of its surface."""
        phases = (self.crack_growth.found, self.crack_growth.opened)
        return [phase.rates.law for phase in phases if phase and phase.rates.law]

    @property
    def grows_in_time(self) -> bool:
        return self.sheet.inputs.has(in_time.KEY)

    def subtitle(self) -> str:
        return wording.subtitle(self.at_the_peak, self.laws, in_time=self.grows_in_time)

    def description(self) -> tuple[str, ...]:
        return (wording.description(self.at_the_peak, self.laws, in_time=self.grows_in_time),)

    def load_variation(self) -> Variation:
        return self.at_the_peak.load_variation()

    def margins(self, trial: Scenario) -> Array:
        return trial[formulas.life_factor]

    def require_the_margin(self) -> None:
        self.sheet.check(formulas.lasts_with_the_margin)

    def outside(self, failures: Scenario) -> Array:
        return self.at_the_peak.outside(failures)

    def residual_stress(self) -> str:
        return self.at_the_peak.residual_stress()

    def reversals(self) -> Iterator[Reversal]:
        ranges = self.crack_growth.found.ranges
        later = filter(None, (self.opened, self.through))
        yield from reversals.of_the_diagrams(self.at_the_peak, later)
        yield from reversals.of_the_block(self.sheet)
        if self.laws:
            yield peaks.with_a_true_peak(self.sheet, ranges.spans)
            once_open = self.opened.sheet if self.opened else None
            yield from rates.reversals(self.sheet, ranges, once_open)
            yield from contents.reversals(self.sheet, self.laws[-1])
        yield from seen_growth.reversals(self.sheet, self.crack_growth.found)
        if self.survivors is not None:
            yield from self.survivors.reversals()

    def hands_on(self) -> Sequence[HandedOn]:
        return once_grown(self.sheet, self.crack_growth, _ONCE_OPEN)

    def not_covered(self) -> Iterator[str]:
        yield from self.at_the_peak.not_covered()
        is_factored = LIFE.symbol in self.sheet or required_margin in self.sheet
        unfactored = "" if is_factored else " No factor is applied to the life."
        yield (wording.BEYOND_FATIGUE if self.laws else wording.BEYOND_A_STEADY_RATE) + unfactored

    def conditions(self) -> Iterator[str]:
        yield from self.at_the_peak.conditions()
        limits = [law.warmest for law in self.laws if not law.is_the_users]
        if limits and not self.sheet.knows(T):
            yield f"The law of growth holds up to {min(limits)} °C, which is assumed."
        if self.crack_growth.opened is not None:
            law = "law of that surface" if is_by_place(self.sheet.inputs) else "same law"
            yield (
                "An embedded flaw grows about its centre, at the rate of its nearer edge. Where "
                "its solution ends or its ligament yields, it goes on as a surface flaw by the "
                f"{law}, in a plate with pinned ends unless they are stated."
            )


def work(sheet: Worksheet) -> Growing:
    if sheet.given(k_sigma):
        message = "This holds for one size of flaw, but the flaw grows."
        sheet.inputs.refuse((INPUT_KEYS[k_sigma],), message, "Give `scf` or a `stress_profile`.")
        raise RefusedError
    of_the_test = survivors.work_survivors(sheet, work)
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
    if kind.breaks_to is not None and isinstance(diagram, Diagram):
        through = _as_a_through_crack(sheet, kind.breaks_to)
    _refuse_keys_of_another_law(sheet)
    growth = CrackGrowth(
        found,
        once_open,
        tuple(given.symbol for given in sheet.givens),
        float(np.nanmax([1, *sheet.inputs.numbers(MARGIN_KEY)])),
        sheet.inputs.spec.only_verdicts,
        life_steps.work_flaw_number(sheet),
    )
    _work_life(sheet, growth)
    if of_the_test is not None:
        survivors.check_the_bounds(sheet, of_the_test)
    inspection.take_inputs(sheet, growth)
    seen_growth.work_seen_growth(sheet, found)
    history = growth.run.result(sheet.values)
    if history.cycles.size < sheet.size:
        # Cases that differ in nothing would share one row of it.
        history = growth.run.result({**sheet.values, required.name: sheet[required]})
    return Growing(
        component, diagram.toughness, growth, history, diagram, opened, through, of_the_test
    )


def _work_to_the_rates(sheet: Worksheet) -> tuple[Diagram | Burst, Phase]:
    if by_a_model.is_asked_for(sheet):
        with_k = not in_time.is_the_only_cause(sheet.inputs)
        burst = by_a_model.work_at_the_peak(sheet, with_k=with_k)
        return burst, Phase.of(burst.component, secondary=by_a_model.has_secondary_stress(sheet))
    return _work_diagram_to_the_rates(sheet)


def _work_diagram_to_the_rates(sheet: Worksheet) -> tuple[Diagram, Phase]:
    diagram = work_diagram(sheet)
    return diagram, Phase.of(diagram.component, secondary=bool(diagram.on_the_way))


def _refuse_keys_of_another_law(sheet: Worksheet) -> None:
    for key, name in LAWS_OWN_KEYS.items():
        is_read = any(given.origin(0).key.partition(".")[0] == key for given in sheet.givens)
        if sheet.inputs.has(key) and not is_read and not is_by_place(sheet.inputs):
            sheet.inputs.refuse((key,), f"This is for `law: {name}`.", "Use that, or remove it.")


def _work_required_life(sheet: Worksheet, spectrum: Spectrum | None) -> None:
    inputs = sheet.inputs
    work_cycles_in_a_year(sheet, spectrum)
    entry = inputs.entry("required_life")
    asked: Life | None = inputs.value("required_life")
    if entry is None or asked is None:
        inputs.missing("required_life", "Add `required_life:`, as in 2e6 cycles or 25 years.")
        raise RefusedError
    if sheet.counts_years and not asked.in_years:
        inputs.refuse(
            ("required_life",), "No load cycles, since there is no `law`.", "Give a time."
        )
    stated = formulas.stated if sheet.has_factor(LIFE) else required
    symbol = formulas.required_years if asked.in_years else stated
    sheet.take_entry(symbol, replace(entry, value=asked.amount), "required_life")
    if asked.in_years and yearly not in sheet:
        inputs.missing(YEARLY_KEY, "Add it under `load`, or give a file's `duration`.")
        raise RefusedError
    if asked.in_years:
        sheet.work(formulas.required_in_cycles.renamed({required.name: stated}))
    if stated != required:
        sheet.work(formulas.with_its_factor)
    if spectrum is not None and inputs.has(YEARLY_KEY):
        sheet.check(formulas.block_within_the_life)
    if spectrum and recorded in sheet and yearly in sheet:
        sheet.check(*reversals.against_the_clock(sheet, spectrum.dispute))


def _as_another(
    sheet: Worksheet, kind: Flaw, keys: dict[str, Any]
) -> AbstractContextManager[InnerSheet]:
    """Under the same gross stress. The growth gives it its sizes."""
    bound = {size: size for size in kind.measured}
    if sigma_m in sheet and MEMBRANE_STRESS in kind.body.one_load:
        bound[sigma_m] = sigma_m
    return within(sheet, {TYPE_KEY: kind.name, "constraint": None, **keys}, bound)


def _as_a_surface_flaw(sheet: Worksheet, kind: Flaw) -> tuple[Diagram, Phase]:
    ends = {} if sheet.inputs.has(ENDS_KEY) else _ONCE_OPEN
    with _as_another(sheet, kind, ends) as inner:
        worked = _work_diagram_to_the_rates(inner)
    sheet.inputs.used |= {ENDS_KEY} | (inner.inputs.used & {"line"})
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
    if yearly in sheet:
        sheet.work(formulas.in_years, if_needed=True)
    sheet.check(formulas.lasts, formulas.at_rest)
    if block in sheet:
        sheet.check(formulas.short_block)
    sheet.heading("Sizes that the flaw reaches")
    life_steps.work_sizes(sheet, growth)
