"""`find: survivors`: the largest flaws that a pressure test could have left, and their least life.

Strong and tough steel leaves the larger flaw, so the test has upper bounds of its own, and no
factor. The life from there on is that of the assessment, with its lower bounds and its factors.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...growth.crack_growth import flaw_number
from ...growth.history import required
from ...growth.life_steps import life
from ...growth.yearly import yearly
from ...materials.transition.charpy import Cv
from ...record import Plot
from ...spec import units
from ...spec.inputs import RefusedError
from ...spec.kinds import Kind, Quantity, Section
from ...trace import (
    DEFINITION,
    OWN_RULE,
    STATICS,
    Array,
    Case,
    Check,
    Formula,
    Lookup,
    Mask,
    State,
    Symbol,
    Table,
    listed_lookup,
    rounded_down,
    rounded_up,
)
from ...trace.expression import as_expr, number
from ...trace.rules import computed
from ...worksheet import verifications as by
from ...worksheet.amounts import amount, amount_of
from ...worksheet.answers import Answer
from ...worksheet.answers import Kind as KindOfAnswer
from ...worksheet.assumptions import NOT_SHOWN, Assumption, Reversal
from ...worksheet.factors import ON_SIZE_KEYS
from ...worksheet.inner import within
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH
from ...worksheet.plotting import from_zero, series
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, MPA, D_o, E, depth, length, pressure, sigma_Y, t
from ..base import asked_for
from ..failure_pressure import formulas as model
from ..failure_pressure.models import MODIFIED_LN_SEC, to_the_failure_pressure
from ..failure_pressure.procedure import Burst, pipe_on
from ..failure_pressure.through import steps_of_a_through_crack
from . import formulas
from .inspection import DATE_KEY

if TYPE_CHECKING:
    from .procedure import Growing

ASKED = "survivors"
_TEST_KEY, _HEIGHT_KEY, _BOUNDS_KEY = "test_pressure", "above_gauge", "upper_bound"
# Rules of our own: the deepest of the flaws, as a share of the wall; and the longest, over √(Dt).
DEEPEST, _LONGEST = 0.7, 20
_COUNT, _HALVINGS = 20, 40
_SURVIVOR = ("sv", "of the survivor")
TITLE = "Largest flaws that survive the test"

OPTIONS: dict[str, Kind] = {
    _TEST_KEY: Quantity(units.PRESSURE, 0.01, 2000, about="For `survivors`: at the test's gauge."),
    _HEIGHT_KEY: Quantity(
        units.LENGTH,
        -5e6,
        5e6,
        about="The height of the pipe above that gauge; 0 m if the pressure is that at the pipe.",
    ),
    _BOUNDS_KEY: Section(
        {
            "yield_strength": Quantity(units.STRESS, 100, 1200, about="The highest of any pipe."),
            "charpy": Quantity(units.ENERGY, 1, 600, about="The highest at full size."),
        },
        required=("yield_strength", "charpy"),
        about="The steel that leaves the largest flaw in the test.",
    ),
}
_MENDS = {
    _TEST_KEY: "Add `test_pressure:`, the least that the gauge showed while it was held.",
    _HEIGHT_KEY: "Add `above_gauge:`, the height of the highest pipe above the test's gauge. Give "
    "0 m if the test was with gas, or if `test_pressure` is already that at the pipe.",
    _BOUNDS_KEY: "Add `upper_bound: {yield_strength: …, charpy: …}`, the highest that any pipe may "
    "have. US rules take 163 J where there are no records.",
}

at_the_gauge = Symbol("p_gauge", "p_g", MPA, "Test pressure at the gauge")
height = Symbol("h_gauge", "h_g", MM, "Height of the pipe above the gauge")
at_the_flaw = Symbol("p_test", "p_T", MPA, "Test pressure at the flaw")
bias = Symbol("model_bias", "k_m", "", "Burst pressure over that which the model predicts")
strongest, toughest = (one.variant("ub", "upper bound") for one in (sigma_Y, Cv))
least_life, least_years = (one.variant(*_SURVIVOR) for one in (life, formulas.life_years))
_SIZES = {size: size.variant(*_SURVIVOR) for size in (length, depth)}

less_the_water = Formula(
    at_the_flaw,
    at_the_gauge - number("9.81e-6") * height,
    source=STATICS,
    note="The line is taken to be full of water.",
    verified=by.SURVIVORS,
)
no_bias = Formula(bias, as_expr(1), source=OWN_RULE, note="Unless that assumption is reversed.")
_RULES = to_the_failure_pressure(MODIFIED_LN_SEC, "elliptical", model.flow_stress)
_NAMES = {rule.symbol.name: rule.symbol.variant("T", "in the test") for rule in _RULES}
_NAMES |= {sigma_Y.name: strongest, Cv.name: toughest}
_NAMES |= {size.name: own for size, own in _SIZES.items()}
_BURSTS_AT = _NAMES[model.failure_pressure.name]
_HOW = (
    f"Of {_COUNT} flaws that just survive the test, from {100 * DEEPEST:g} % of the wall to the "
    "longest, that with the least life. The steps that follow show that it just survives."
)
_GROWN = "The steps to the life are run from that size."
FOR_THE_CATALOGUE = (
    *(listed_lookup(one, _HOW, source=OWN_RULE, verified=by.SURVIVORS) for one in _SIZES.values()),
    listed_lookup(least_life, _GROWN, source=OWN_RULE, verified=by.SURVIVORS),
)
AS_THE_FLAW = tuple(Formula(size, own, source=DEFINITION) for size, own in _SIZES.items())

survivors_last = Check(
    "survivors",
    "A flaw that survived the test lasts the required life too",
    least_life >= required,
    OWN_RULE,
    kind="advice",
    remedy="The verdict is on the flaw that is given, and not on the line.",
)
dated_from_the_test = Check(
    "survivors-date",
    "The date of the inspection is taken for that of the pressure test",
    None,
    OWN_RULE,
    kind="advice",
    remedy="If the test was earlier, every date is too late by as much.",
)
AS_THE_MODEL_SAYS = Assumption(
    "test-model",
    "the pipe was no stronger in the test than the model predicts from the upper bounds",
    "Raise `upper_bound`",
)
NONE_IS_DEEPER = Assumption(
    "deep-survivors",
    f"no flaw deeper than {100 * DEEPEST:g} % of the wall was left, though one that survives the "
    "test is not shown to leak before it ruptures",
    "Give a higher `test_pressure`",
)


@dataclass(frozen=True)
class Survivors:
    """A row for each case, from its shortest flaw. A life is infinite for a flaw at rest."""

    lengths: Array
    depths: Array
    lives: Array
    # By case: a through crack as long as any deeper survivor is stable in service.
    deeper_ones_leak: Mask
    # The spec gives no flaw, so the worst of these is the one that is assessed.
    are_the_flaw: bool

    def reversals(self) -> Iterator[Reversal]:
        words = "Were it 1.10 times as strong, as in the model's own tests on average"
        yield Reversal(AS_THE_MODEL_SAYS, words, values={bias: as_expr(1.1)})
        if self.are_the_flaw:
            keys, rows = {NOT_SHOWN: True}, ~self.deeper_ones_leak
            yield Reversal(NONE_IS_DEEPER, "With such a flaw", keys=keys, only_in=rows)

    def findings(self, case: Case) -> Iterator[str]:
        if not case.has(_SIZES[depth]):
            yield "No life is shown for the flaws that survived the test: one is past a limit."
            return
        long, deep = (amount(case, one, rounded_up) for one in _SIZES.values())
        lasts = "does not grow"
        if case.has(least_life):
            lasts = f"lasts {amount(case, least_years if case.has(least_years) else least_life)}"
        yield (
            f"Of the flaws that could have survived {amount(case, at_the_flaw)} in the test, the "
            f"worst is {long} long and {deep} deep, and {lasts} from the test."
        )
        shortest = amount_of(case.sheet, float(self.lengths[case.row, 0]), length, rounded_up)
        mode = "would leak" if self.deeper_ones_leak[case.row] else "is not shown to leak first"
        yield (
            f"One of up to {shortest} may be deeper than {100 * DEEPEST:g} % of the wall. It "
            f"{mode}, and the test shows no life for it."
        )

    def plot(self, case: Case) -> Plot:
        lengths, depths = self.lengths[case.row], self.depths[case.row]
        worst = series("Least life", "critical", [case[_SIZES[length]]], [case[_SIZES[depth]]])
        drawn = (series("Just survives", "curve", lengths, depths), worst)
        labels = "Crack length, mm", "Crack depth, mm"
        return Plot(TITLE, *labels, drawn, from_zero(*lengths), from_zero(case[t]))

    def table(self, case: Case) -> Table:
        unit, per_unit = ("years", case[yearly]) if case.has(yearly) else (life.unit, 1.0)
        rows = []
        for long, deep, cycles in zip(
            *(one[case.row].tolist() for one in (self.lengths, self.depths, self.lives)),
            strict=True,
        ):
            lasts = "not shown" if np.isnan(cycles) else "no growth"
            if np.isfinite(cycles):
                lasts = rounded_down(cycles / per_unit)
            rows.append((rounded_up(long), rounded_up(deep), lasts))
        return Table(
            ("Length, mm", "Depth, mm", f"Life, {unit}"),
            tuple(dict.fromkeys(rows)),
            title=TITLE,
            note="Each just survives by the modified Ln-Sec model, with the upper bounds and no "
            "factor. No assumption is reversed.",
        )


def work_survivors(sheet: Worksheet, work: Callable[[Worksheet], Growing]) -> Survivors | None:
    """Before all else. `work` is the method's own, which gives their lives."""
    inputs = sheet.inputs
    if ASKED not in asked_for(sheet):
        for key in filter(inputs.has, OPTIONS):
            inputs.refuse((key,), f"This is for `{ASKED}`.", f"Add `find: {ASKED}`, or remove it.")
        return None
    _take_the_test(sheet)
    lengths, depths = _just_surviving(sheet)
    placeholders = {CRACK_LENGTH.path: 5 * sheet[t], CRACK_DEPTH.path: 0.2 * sheet[t]}
    without = dict.fromkeys((*OPTIONS, "find", "inspection.previous", *ON_SIZE_KEYS))
    with within(sheet, without | placeholders, {}, passes_inputs=False) as inner:
        growing = work(inner)
    lives = _lives(inner, lengths, depths)
    worst = np.arange(sheet.size), np.nan_to_num(lives, nan=-1).argmin(axis=1)
    # With no life for one of them, the least is not known.
    is_known = ~np.isnan(lives[worst])
    read = (at_the_flaw, bias, strongest, toughest, D_o, t)
    for symbol, sizes in zip(_SIZES.values(), (lengths, depths), strict=True):
        _work_found(sheet, symbol, read, np.where(is_known, sizes[worst], np.nan), _HOW)
    sheet.work_as_written(*(rule.renamed(_NAMES) for rule in _RULES), if_needed=True)
    sheet.show(_BURSTS_AT, is_known)
    sheet.counts_years = inner.counts_years
    cycles = np.where(np.isfinite(lives[worst]), lives[worst], np.nan)
    _work_found(sheet, least_life, tuple(_SIZES.values()), cycles, _GROWN)
    are_the_flaw = not any(inputs.has(key) or inputs.is_blank(key) for key in placeholders)
    if are_the_flaw:
        sheet.work(*AS_THE_FLAW)
        sheet.found_sizes = tuple(_SIZES)
        if inputs.has(DATE_KEY):
            sheet.check(dated_from_the_test)
    return Survivors(lengths, depths, lives, _leaks(growing, lengths[:, 0]), are_the_flaw)


def _take_the_test(sheet: Worksheet) -> None:
    inputs = sheet.inputs
    pipe_on(sheet)
    if lacking := [key for key in OPTIONS if not inputs.has(key)]:
        for key in lacking:
            inputs.missing(key, _MENDS[key])
        raise RefusedError
    sheet.heading("Flaws that survive the test")
    sheet.need(D_o, t, E)
    sheet.take(at_the_gauge, _TEST_KEY)
    sheet.take(height, _HEIGHT_KEY)
    sheet.take(strongest, f"{_BOUNDS_KEY}.yield_strength")
    sheet.take(toughest, f"{_BOUNDS_KEY}.charpy")
    sheet.work(less_the_water, no_bias)


def _just_surviving(sheet: Worksheet) -> tuple[Array, Array]:
    """Lengths and depths, a row for each case. They are NaN where no flaw would survive."""
    rules = [rule.renamed(_NAMES) for rule in _RULES]
    read = (D_o, t, E, strongest, toughest, at_the_flaw, bias)
    known = {one.name: sheet[one].repeat(_COUNT) for one in read}
    wall = known[t.name]

    def survives(long: Array, deep: Array) -> Mask:
        values = computed(rules, known | {_SIZES[length].name: long, _SIZES[depth].name: deep})
        return values[bias.name] * values[_BURSTS_AT.name] > values[at_the_flaw.name]

    longest = _LONGEST * np.sqrt(known[D_o.name] * wall)
    # A flaw that is shorter than a semicircle is no worse than one.
    shortest = _greatest(lambda long: survives(long, DEEPEST * wall), 2 * DEEPEST * wall, longest)
    lengths = shortest * (longest / shortest) ** np.tile(np.linspace(0, 1, _COUNT), sheet.size)
    depths = _greatest(lambda deep: survives(lengths, deep), 1e-3 * wall, DEEPEST * wall)
    depths = np.where(survives(lengths, 1e-3 * wall), depths, np.nan)
    return lengths.reshape(-1, _COUNT), depths.reshape(-1, _COUNT)


def _greatest(survives: Callable[[Array], Mask], low: Array, high: Array) -> Array:
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_left = survives(middle)
        low, high = np.where(is_left, middle, low), np.where(is_left, high, middle)
    return high


def _lives(inner: Worksheet, lengths: Array, depths: Array) -> Array:
    sizes = {length: lengths.ravel(), depth: depths.ravel()}
    if flaw_number in inner:
        sizes[flaw_number] = np.zeros(1)
    trial = inner.conclude().rows(np.arange(inner.size).repeat(_COUNT)).varied(sizes)
    lives = np.where(trial.states == State.INVALID, np.nan, np.nan_to_num(trial[life], nan=np.inf))
    return lives.reshape(lengths.shape)


def _leaks(growing: Growing, lengths: Array) -> Mask:
    """Only a model says whether a through crack is stable."""
    sheet, at_the_peak = growing.sheet, growing.at_the_peak
    if not isinstance(at_the_peak, Burst):
        return np.zeros(sheet.size, dtype=bool)
    rules = steps_of_a_through_crack(at_the_peak.model)
    through = computed(rules, sheet.values | {length.name: lengths})[model.through_pressure.name]
    return through > sheet[pressure]


def _work_found(
    sheet: Worksheet, symbol: Symbol, read: tuple[Symbol, ...], values: Array, how: str
) -> None:
    found = Lookup(symbol, read, lambda *_: values, None, source=OWN_RULE, note=how)
    sheet.work_as_written(found, if_needed=True)


def check_the_bounds(sheet: Worksheet, survivors: Survivors) -> None:
    """Once the sheet has the steel in service, and the required life."""
    for lower, upper, key in ((sigma_Y, strongest, "yield_strength"), (Cv, toughest, "charpy")):
        if lower in sheet:
            message = "This upper bound is below the value that is taken in service."
            is_below = sheet[upper] < sheet[lower]
            sheet.inputs.refuse((f"{_BOUNDS_KEY}.{key}",), message, "Check both.", is_below)
    if not survivors.are_the_flaw:
        sheet.check(survivors_last)


def work_answers(sheet: Worksheet) -> None:
    sheet.export(survivor_life=least_life)
    sheet.export(**{f"survivor_{size.name}": own for size, own in _SIZES.items()})
    named = Answer(KindOfAnswer.LIFE, "least life of a flaw that survived the test")
    sheet.answer(survivor_life=Answer(KindOfAnswer.LIFE) if yearly in sheet else named)
    if yearly in sheet:
        names = {formulas.life_years.name: least_years, life.name: least_life}
        sheet.work(formulas.in_years.renamed(names))
        sheet.export(survivor_life_years=least_years)
        sheet.answer(survivor_life_years=named)
