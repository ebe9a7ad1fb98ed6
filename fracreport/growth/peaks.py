"""Whether the peak that is given holds the whole of the cycles, and the case in which it does."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from operator import add

from ..components import profile
from ..components.cycling import cycling_loads, range_of, take_range
from ..components.stresses import PEAK_HOLDS_THE_RANGE
from ..spec.loads.cycles import Spectrum
from ..trace import OWN_RULE, Check, Expr, Formula, Symbol, maximum, otherwise, when
from ..trace.expression import as_expr
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import sigma_b, sigma_m

_HIGHEST = ("max", "the highest in the history")
_true_peak = sigma_b.variant("pk", "at the peak of the cycles")


def work_spans(
    sheet: Worksheet, ranges: Mapping[Symbol, Symbol], spectrum: Spectrum | None
) -> dict[Symbol, Expr]:
    """By load, the least that its peak can be without compression. A lower peak draws a warning."""
    spans: dict[Symbol, Expr] = dict(ranges)
    if spectrum and spectrum.highest:
        load = cycling_loads(sheet.inputs)[next(iter(spectrum.greatest))]
        highest = load.variant(*_HIGHEST)
        take_range(sheet, highest, spectrum.highest, "load.history", bool(spectrum.strains))
        if load in ranges:
            spans[load] = maximum(ranges[load], highest)
        elif sigma_m in ranges:
            # A history of force on a plate.
            spans[sigma_m] = ranges[sigma_m] * maximum(1, highest / range_of(load))
    for load, span in spans.items():
        peak = _as_given(sheet, load)
        if load == sigma_b and load in sheet:
            peak = abs(peak)
        title = f"A peak that holds the {ranges[load].meaning.lower()}"
        remedy = "The whole range counts for growth, but only the peak that is given for failure."
        holds = span <= peak
        sheet.check(Check("range-above-peak", title, holds, OWN_RULE, kind="advice", remedy=remedy))
    return spans


def with_a_true_peak(sheet: Worksheet, spans: Mapping[Symbol, Expr]) -> Reversal:
    raised = {load: maximum(span, _as_given(sheet, load)) for load, span in spans.items()}
    working = []
    if sigma_b in raised and sigma_b in sheet:
        working.append(_peak_of_bending(sheet, raised[sigma_b]))
        raised[sigma_b] = _true_peak
    excess: Expr = reduce(add, (peak - _as_given(sheet, load) for load, peak in raised.items()))
    key_of = sheet.inputs.key_of
    return Reversal(
        PEAK_HOLDS_THE_RANGE,
        "With a peak that holds them",
        keys={key_of(load): peak for load, peak in raised.items() if load != profile.scale},
        values={load: peak for load, peak in raised.items() if load == profile.scale},
        working=tuple(working),
        only_if=excess > 0,
    )


def _as_given(sheet: Worksheet, load: Symbol) -> Expr:
    return load if load in sheet else as_expr(0)


def _peak_of_bending(sheet: Worksheet, if_it_opens: Expr) -> Formula:
    """One that closes the flaw stays, if the open end of its cycle reaches every reading."""
    branches = [when(sigma_b >= 0, if_it_opens)]
    highest = sigma_b.variant(*_HIGHEST)
    if highest in sheet:
        branches.append(when(highest > sigma_b + range_of(sigma_b), highest))
    return Formula(_true_peak, (*branches, otherwise(sigma_b)), source=OWN_RULE)
