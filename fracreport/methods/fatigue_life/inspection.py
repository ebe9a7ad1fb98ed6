"""When to look again: the longest and the repeat interval, and the length at which to stop."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...growth.crack_growth import CrackGrowth
from ...growth.history import required
from ...growth.life_steps import ends, life
from ...growth.yearly import CYCLES, YEARS, need_years, yearly
from ...trace import (
    OWN_RULE,
    Array,
    Case,
    Expr,
    Formula,
    Lookup,
    Symbol,
    equal,
    listed_lookup,
    minimum,
    otherwise,
    when,
)
from ...worksheet import factors
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MM, depth, length, sigma_m
from ..tolerable_depth import DETECTABLE_KEY, detectable_depth
from . import formulas

DATE_KEY, LONGEST_KEY = "inspection.date", "inspection.longest_interval"
_LENGTH_KEY = "inspection.detectable_length"

longest = Symbol("Y_longest", "Y_max", YEARS, "Longest interval between inspections")
detectable_length = Symbol("detectable_length", "ℓ_det", MM, "Length that is sure to be found")
missed_life = life.variant("det", "of the largest flaw that could be missed")
repeat = Symbol("repeat", "N_rep", CYCLES, "Interval between inspections that find nothing")
repeat_years = Symbol("repeat_years", "Y_rep", YEARS, f"{repeat.meaning}, in years")
stop_length = Symbol("stop_length", "ℓ_stop", MM, "Reported length at which to stop")
stop_depth = Symbol("stop_depth", "d_stop", MM, "Reported depth at which to stop")
missed_ends = ends.variant("det", "of the largest flaw that could be missed")
missed_interval = formulas.interval.variant("det", "for that flaw")
_STOP_SIZES = {length: stop_length, depth: stop_depth}

_longest_in_cycles = longest * yearly
within_the_longest = Formula(
    formulas.recommended,
    (
        when(equal(ends, 1), minimum(formulas.interval, required, _longest_in_cycles)),
        otherwise(minimum(required, _longest_in_cycles)),
    ),
    source=OWN_RULE,
    note=formulas.within_the_required_life.note,
)
within_the_required_life = Formula(
    formulas.recommended,
    (when(equal(ends, 1), minimum(formulas.interval, required)), otherwise(required)),
    source=OWN_RULE,
    note=within_the_longest.note,
)
_MISSED = (
    "The steps above are run again from that size, with any factor on size but no tolerance. In "
    "place of an embedded flaw a surface flaw is tried too, and the shorter life counts."
)
_STOP = (
    "The size when the share of the life that an interval may take is left, less any factor on "
    "size and tolerance. The factor on life does not shorten that share."
)
FOR_THE_CATALOGUE = (
    listed_lookup(missed_life, _MISSED, source=OWN_RULE),
    *(listed_lookup(one, _STOP, source=OWN_RULE) for one in _STOP_SIZES.values()),
)


def take_inputs(sheet: Worksheet, growth: CrackGrowth) -> None:
    for key in filter(sheet.inputs.has, (DATE_KEY, LONGEST_KEY)):
        need_years(sheet, key)
    sheet.setting(DATE_KEY)
    sheet.take_if_given(longest, LONGEST_KEY, blank="the time")
    sizes = growth.found.type.measured
    if depth in sizes:
        sheet.take_if_given(detectable_depth, DETECTABLE_KEY, blank="the depth")
    if length in sizes:
        sheet.take_if_given(detectable_length, _LENGTH_KEY, blank="the length")
    if depth in sizes and detectable_length in sheet and detectable_depth not in sheet:
        sheet.inputs.missing(DETECTABLE_KEY)
    if depth not in sizes and sheet.inputs.has(DETECTABLE_KEY) and detectable_length not in sheet:
        sheet.inputs.missing(_LENGTH_KEY)


def work_repeat_interval(sheet: Worksheet, growth: CrackGrowth, share_of_a_life: Formula) -> None:
    """For a place where nothing is found, as after a repair."""
    missed = _largest_missed(sheet)
    if not missed:
        return
    cycles = _life_from(sheet, growth, missed)
    read = tuple(one for one in (ends, detectable_depth, detectable_length) if one in sheet)
    grows = np.where(np.isnan(cycles), 0.0, 1.0)
    sheet.work(Lookup(missed_ends, read, lambda *_: grows, None, source=OWN_RULE))
    sheet.work(Lookup(missed_life, read, lambda *_: cycles, None, source=OWN_RULE, note=_MISSED))
    names = {
        ends.name: missed_ends,
        life.name: missed_life,
        formulas.interval.name: missed_interval,
        formulas.recommended.name: repeat,
        required.name: formulas.stated if formulas.stated in sheet else required,
    }
    held = within_the_longest if longest in sheet else within_the_required_life
    sheet.work(share_of_a_life.renamed(names), held.renamed(names))
    named = Answer(Kind.LIFE, "interval between inspections that find nothing")
    sheet.export(inspection_repeat=repeat)
    sheet.answer(inspection_repeat=Answer(Kind.LIFE) if yearly in sheet else named)
    if yearly in sheet:
        sheet.work(
            formulas.in_years.renamed({formulas.life_years.name: repeat_years, life.name: repeat})
        )
        sheet.export(inspection_repeat_years=repeat_years)
        sheet.answer(inspection_repeat_years=named)


def _largest_missed(sheet: Worksheet) -> dict[Symbol, Expr]:
    """With no length of its own, it has the shape of the flaw that was found."""
    sizes: dict[Symbol, Expr] = {}
    if detectable_depth in sheet:
        sizes[depth] = detectable_depth
    if detectable_length in sheet:
        sizes[length] = detectable_length
    elif sizes and length in sheet:
        sizes[length] = detectable_depth * length / depth
    if factors.SIZE.symbol in sheet:
        return {size: factors.SIZE.symbol * missed for size, missed in sizes.items()}
    return sizes


def _life_from(sheet: Worksheet, growth: CrackGrowth, missed: dict[Symbol, Expr]) -> Array:
    """NaN for a flaw that comes to rest."""
    trial = sheet.scenario.varied(growth.found.type.grows(missed), holding=(sigma_m,))
    if growth.opened is None:
        return trial[life]
    sizes = {size: trial[size] for size in growth.found.type.measured}
    return np.fmin(trial[life], growth.life_at_the_surface(trial.values, sizes))


def work_sizes_at_which_to_stop(sheet: Worksheet, growth: CrackGrowth) -> None:
    if not (sheet.inputs.has(DATE_KEY) or detectable_depth in sheet or detectable_length in sheet):
        return
    until = (1 - sheet[formulas.share]) * sheet[life]
    run = growth.run.for_a_verdict or growth.run
    later = run.function({**sheet.values, required.name: until})
    for size in growth.found.type.measured:
        # With the whole life as the interval, that is the flaw as found.
        reached = np.where(until <= 0, sheet[size], later.at_the_required_life(size))
        if size == depth:
            # Once the flaw has opened its depth is measured otherwise, so it must not get there.
            reached = np.where(later.is_open_by_then, later.when_last_embedded(depth), reached)
        if factors.SIZE.symbol in sheet:
            reached = reached / sheet[factors.SIZE.symbol]
        if (tolerance := factors.TOLERANCES[size][0]) in sheet:
            reached = reached - sheet[tolerance]
        _work_size_at_which_to_stop(sheet, size, reached)


def _work_size_at_which_to_stop(sheet: Worksheet, size: Symbol, reached: Array) -> None:
    stop, read = _STOP_SIZES[size], (life, formulas.share)
    sheet.work(Lookup(stop, read, lambda *_: reached, None, source=OWN_RULE, note=_STOP))
    words = f"{'depth' if size == depth else 'length'} at which to stop"
    sheet.exports[f"inspection_{stop.name}"] = stop
    sheet.answers[f"inspection_{stop.name}"] = Answer(Kind.LIFE, words)


def findings(case: Case) -> Iterator[str]:
    words = {stop_length: "long", stop_depth: "deep"}
    sizes = " or ".join(f"{amount(case, one)} {words[one]}" for one in words if case.has(one))
    if sizes and case[life] > 0:
        share = 100 * case[formulas.share]
        yield f"Stop if it is found {sizes}, when only {share:.3g} % of its life is left."
    if missed_life not in case.sheet:
        return
    if case[missed_life] == 0:
        yield "A flaw that an inspection could miss is not shown acceptable, so none can guard it."
    else:
        within = amount(case, repeat_years if case.has(repeat_years) else repeat)
        yield f"Where an inspection finds nothing, as after a repair, repeat it within {within}."
