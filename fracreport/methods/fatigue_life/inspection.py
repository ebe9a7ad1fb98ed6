"""When to look again: the longest and the repeat interval, and the length at which to stop."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...growth.history import CrackGrowth, required
from ...growth.life_steps import ends, life
from ...spec.inputs import RefusedError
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
from .formulas import CYCLES, YEARS, yearly
from .reversals import YEARLY_KEY

DATE_KEY, LONGEST_KEY = "inspection.date", "inspection.longest_interval"
_LENGTH_KEY = "inspection.detectable_length"

longest = Symbol("Y_longest", "Y_max", YEARS, "Longest interval between inspections")
detectable_length = Symbol("detectable_length", "ℓ_det", MM, "Length that is sure to be found")
missed_life = life.variant("det", "of the largest flaw that could be missed")
repeat = Symbol("repeat", "N_rep", CYCLES, "Interval between inspections that find nothing")
repeat_years = Symbol("repeat_years", "Y_rep", YEARS, f"{repeat.meaning}, in years")
stop_length = Symbol("stop_length", "ℓ_stop", MM, "Reported length at which to stop")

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
_MISSED = "The steps above are run again from that size, with any factor on size but no tolerance."
_STOP = "The length when one interval of the life is left, less any factor on size and tolerance."
FOR_THE_CATALOGUE = (
    listed_lookup(missed_life, _MISSED, source=OWN_RULE),
    listed_lookup(stop_length, _STOP, source=OWN_RULE),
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


def need_years(sheet: Worksheet, key: str) -> None:
    if yearly not in sheet:
        mend = f"Add it under `load`, or give a file's `duration`: `{key}` needs the life in years."
        sheet.inputs.missing(YEARLY_KEY, mend)
        raise RefusedError


def work_repeat_interval(sheet: Worksheet, growth: CrackGrowth, share_of_a_life: Formula) -> None:
    """For a place where nothing is found, as after a repair."""
    missed = _largest_missed(sheet)
    if not missed:
        return
    trial = sheet.scenario.varied(growth.found.type.grows(missed), holding=(sigma_m,))
    read = tuple(one for one in (ends, detectable_depth, detectable_length) if one in sheet)
    cycles = trial[life]
    sheet.work(Lookup(missed_life, read, lambda *_: cycles, None, source=OWN_RULE, note=_MISSED))
    interval = share_of_a_life.renamed({formulas.interval.name: repeat, life.name: missed_life})
    if longest in sheet:
        held = minimum(interval.branches[0].expression, _longest_in_cycles)
        interval = Formula(repeat, held, source=OWN_RULE, note=interval.note)
    sheet.work(interval)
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


def work_length_at_which_to_stop(sheet: Worksheet, growth: CrackGrowth) -> None:
    is_planned = (
        sheet.inputs.has(DATE_KEY) or detectable_depth in sheet or detectable_length in sheet
    )
    if length not in growth.found.type.measured or not is_planned:
        return
    left = sheet[life] - sheet[formulas.interval]
    later = growth.run.function({**sheet.values, required.name: left})
    reached: Array = later.at_the_required_life(length)
    # With the whole life as the interval, that is the flaw as found.
    reached = np.where(left <= 0, sheet[length], reached)
    if factors.SIZE.symbol in sheet:
        reached = reached / sheet[factors.SIZE.symbol]
    if factors.length_tolerance in sheet:
        reached = reached - sheet[factors.length_tolerance]
    read = (life, formulas.interval)
    sheet.work(Lookup(stop_length, read, lambda *_: reached, None, source=OWN_RULE, note=_STOP))
    sheet.export(inspection_stop_length=stop_length)
    sheet.answer(inspection_stop_length=Answer(Kind.LIFE, "length at which to stop"))


def findings(case: Case) -> Iterator[str]:
    if case.has(stop_length) and case[life] > 0:
        yield (
            f"Stop if it is found {amount(case, stop_length)} long, when only one interval of its "
            "life is left."
        )
    if missed_life not in case.sheet:
        return
    if not case.has(missed_life):
        yield "The largest flaw that an inspection could miss does not grow to an end."
    elif case[missed_life] == 0:
        yield "A flaw that an inspection could miss is not shown acceptable, so none can guard it."
    else:
        within = amount(case, repeat_years if case.has(repeat_years) else repeat)
        yield f"Where an inspection finds nothing, as after a repair, repeat it within {within}."
