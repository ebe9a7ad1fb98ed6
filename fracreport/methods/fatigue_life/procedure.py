"""The steps from a flaw as found to its life."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...components.base import TYPE_KEY, Flaw, Structure
from ...components.plate.loading import BENDING_KEY, ENDS_KEY
from ...spec.inputs import RefusedError
from ...spec.kinds import Entry
from ...spec.loads.cycles import Spectrum
from ...trace import OWN_RULE, Array, Lookup, Scenario, Symbol, Variation
from ...trace.evaluation import Values
from ...worksheet.assumptions import Reversal
from ...worksheet.keys import MEMBRANE_STRESS
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import T, depth, k_sigma, sigma_m
from ..base import Working
from ..fad.procedure import Diagram
from ..fad.procedure import work as work_diagram
from ..margins import CriticalSize
from . import formulas, laws, range_steps, rate_steps, reversals
from .grafting import adopt, supposing
from .growth_history import CrackGrowth, GrowthHistory, required
from .options import Life
from .phase import Phase
from .reversals import YEARLY_KEY

TITLE = "Fatigue life"


@dataclass(frozen=True, eq=False)
class _OfTheHistory(Lookup):
    """It reads steps that this case may not need, so a NaN among them is not its own."""

    # Those that only some branch reads: they show where a printed step uses them.
    spare: frozenset[str] = frozenset()

    def operands_used(self, values: Values) -> dict[str, Symbol]:
        return {name: one for name, one in self.operands.items() if name not in self.spare}

    def compute(self, values: Values) -> Array:
        return np.asarray(self.function(values), dtype=float)


@dataclass(frozen=True)
class Growing(Working):
    component: Structure
    crack_growth: CrackGrowth
    history: GrowthHistory
    # Of the through crack that the flaw may become.
    through: Diagram | None

    def subtitle(self) -> str:
        found = self.crack_growth.found
        return f"{TITLE}, {found.rates.title}, {found.diagram.subtitle().partition(', ')[2]}"

    def load_variation(self) -> Variation:
        return self.crack_growth.found.diagram.load_variation()

    def margins(self, trial: Scenario) -> Array:
        return trial[formulas.life_factor]

    def outside(self, failures: Scenario) -> Array:
        return self.crack_growth.found.diagram.outside(failures)

    def residual_stress(self) -> str:
        return self.crack_growth.found.diagram.residual_stress()

    def reversals(self) -> Iterator[Reversal]:
        opened = self.crack_growth.opened
        later = (None if opened is None else opened.diagram, self.through)
        yield from reversals.of_the_diagrams(self.crack_growth.found.diagram, filter(None, later))
        yield from reversals.of_the_block(self.sheet)
        yield from range_steps.reversals(self.sheet, self.crack_growth.found.ranges)
        yield from rate_steps.reversals(self.sheet, self.crack_growth.found.ranges)

    def not_covered(self) -> Iterator[str]:
        yield from self.crack_growth.found.diagram.not_covered()
        yield (
            "In fatigue: the order of the cycles, retardation after an overload, closure of the "
            "crack, its faster growth as K nears the toughness, and cracks that start elsewhere. "
            "No factor is applied to the life."
        )

    def conditions(self) -> Iterator[str]:
        yield from self.crack_growth.found.diagram.conditions()
        law = self.sheet.inputs.value("law")
        if isinstance(law, str) and not self.sheet.knows(T):
            yield f"The law of growth holds up to {laws.LAWS[law].warmest} °C, which is assumed."
        if self.crack_growth.opened is not None:
            yield (
                "An embedded flaw grows about its centre, at the rate of its nearer edge. Where "
                "its "
                "solution ends or its ligament yields, it goes on as a surface flaw by the same "
                "law, in a plate with pinned ends unless they are stated."
            )


def work(sheet: Worksheet) -> Growing:
    if sheet.given(k_sigma):
        message = "This holds for one size of flaw, but the flaw grows."
        sheet.inputs.refuse((INPUT_KEYS[k_sigma],), message, "Give `scf` or a `stress_profile`.")
        raise RefusedError
    found = Phase.on(sheet)
    component = found.diagram.component
    for restriction, moved in CriticalSize.restrictions(component):
        message = f"This holds for one {moved}, but the flaw grows."
        sheet.inputs.refuse((restriction.key,), message, restriction.mend)
    sheet.heading("Life")
    _work_required_life(sheet, found.ranges.spectrum)
    kind, opened = component.type, None
    if kind.opens_to is not None:
        opened, kind = _opened(sheet, kind.opens_to), kind.opens_to
    through = None if kind.breaks_to is None else _broken_through(sheet, kind.breaks_to)
    crack_growth = CrackGrowth(found, opened, tuple(given.symbol for given in sheet.givens))
    _work_life(sheet, crack_growth)
    history = crack_growth.history(sheet.values)
    if history.cycles.size < sheet.size:
        # Cases that differ in nothing would share one row of it.
        history = crack_growth.history({**sheet.values, required.name: sheet[required]})
    return Growing(component, found.diagram.toughness, crack_growth, history, through)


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


def _as_another(sheet: Worksheet, kind: Flaw, keys: dict[str, Any]) -> Worksheet:
    """Under the same gross stress."""
    if sigma_m in sheet and MEMBRANE_STRESS in kind.body.one_load:
        keys[INPUT_KEYS[sigma_m]] = sheet[sigma_m]
    return supposing(sheet, {TYPE_KEY: kind.name, "constraint": None, **keys})


def _opened(sheet: Worksheet, kind: Flaw) -> Phase:
    other = _as_another(sheet, kind, {} if sheet.inputs.has(ENDS_KEY) else {ENDS_KEY: "pinned"})
    phase = Phase.on(other)
    adopt(sheet, other)
    sheet.inputs.used.add(ENDS_KEY)
    for key in other.settings:
        if sheet.inputs.has(key):
            sheet.setting(key)
    return phase


def _broken_through(sheet: Worksheet, kind: Flaw) -> Diagram:
    other = _as_another(sheet, kind, {INPUT_KEYS[depth]: None, BENDING_KEY: "through-wall"})
    diagram = work_diagram(other)
    adopt(sheet, other)
    return diagram


def _work_life(sheet: Worksheet, crack_growth: CrackGrowth) -> None:
    spare = frozenset(
        line.rule.symbol.name for line in crack_growth.found.draft.lines if line.if_needed
    )

    def of_the_history(
        symbol: Symbol, pick: Callable[[GrowthHistory], Array], note: str = ""
    ) -> Lookup:
        def value(values: Values) -> Array:
            return pick(crack_growth.history(values))

        return _OfTheHistory(
            symbol, crack_growth.arguments, value, None, spare, source=OWN_RULE, note=note
        )

    how = (
        "The rates are integrated over the flaw's size, and the steps above run again on the way, "
        "until a criterion or a limit is no longer met. The table of increments checks it."
    )
    sheet.work(of_the_history(formulas.ends, lambda history: 1.0 * ~np.isnan(history.cycles)))
    sheet.work(of_the_history(formulas.life, lambda history: history.cycles, how), if_needed=True)
    rules = [formulas.margin]
    if formulas.yearly in sheet:
        rules.append(formulas.in_years)
    sheet.work(*rules, if_needed=True)
    checks = [formulas.lasts, formulas.at_rest]
    if formulas.block in sheet:
        checks.append(formulas.short_block)
    sheet.check(*checks)
