"""From the range of K at each point to its rate of growth."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...components.front import Point
from ...components.weld.metal import is_welded
from ...spec.inputs import RefusedError
from ...spec.loads.cycles import Spectrum
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Check,
    Formula,
    Lookup,
    Rule,
    Source,
    Symbol,
    listed_lookup,
)
from ...trace.expression import as_expr, number
from ...worksheet import verifications as by
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import E, K, T, depth
from . import laws
from .options import UNWELDED
from .range_steps import Ranges

_USERS = Source(None, "The user's cycles")
_LINES = ((laws.A_1, laws.m_1), (laws.A_2, laws.m_2))

no_threshold = Formula(laws.threshold, as_expr(0), source=OWN_RULE, note="None is given.")
# The user's own law has the form of a published one.
FOR_THE_CATALOGUE = (
    *(replace(one, source=DEFINITION) for one in laws.UNDER_ONE_RANGE.values()),
    *(
        listed_lookup(
            share, "λ is a cycle's range over the greatest.", source=_USERS, verified=by.SPECTRUM
        )
        for share in (laws.share_1, laws.share_2)
    ),
)

THRESHOLD_HOLDS = Assumption(
    "growth-threshold",
    "ranges of K below the threshold cause no growth",
    "Write `threshold: none`",
)
LOW_RATIO = Assumption(
    "stress-ratio",
    "the small cycles too have the low stress ratio that is given",
    "Remove `stress_ratio`",
)
mean_line = Check(
    "growth-mean-line",
    "The mean line of the law is used",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Half of all flaws grow faster than that.",
)
ratio_unused = Check(
    "unused-stress_ratio",
    "`stress_ratio` is given, but neither this law nor its threshold depends on it",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Check that the law holds for that ratio.",
)
ratio_agrees = Check(
    "growth-ratio",
    "A stress ratio no lower than the peak and the range give",
    1 - laws.dK / K <= laws.stress_ratio + 0.05,
    OWN_RULE,
    only_if=K > 0,
    remedy="Give the highest ratio of any cycle, or remove `stress_ratio`.",
)


@dataclass(frozen=True)
class Rates:
    title: str
    stages: int
    # The threshold that the rates read.
    threshold: Symbol
    at: Mapping[Point, Symbol]

    def law(self) -> list[Rule]:
        """From `dK` to `rate`, for one cycle."""
        names = {laws.threshold.name: self.threshold}
        return [laws.in_the_laws_unit, laws.UNDER_ONE_RANGE[self.stages].renamed(names)]


def work_rates(sheet: Worksheet, ranges: Ranges, *, secondary: bool) -> Rates:
    mend = f"Add `law:` as one of {', '.join(laws.LAWS)}, or your own."
    if not sheet.inputs.has("law"):
        sheet.inputs.missing("law", mend)
        raise RefusedError
    name = sheet.inputs.value("law")
    low = _work_ratio(sheet, ranges, secondary=secondary)
    law = None if isinstance(name, dict) else laws.LAWS[sheet.setting("law")]
    stages = _work_own_law(sheet) if law is None else _work_published_law(sheet, name, low=low)
    least = _work_threshold(sheet, law)
    by_the_law = law is not None and law.low != law.high
    if (
        laws.stress_ratio in sheet
        and not by_the_law
        and sheet.inputs.value("threshold") != UNWELDED
    ):
        sheet.check(ratio_unused)
    spectrum = ranges.spectrum
    rules: list[Rule] = [laws.UNDER_ONE_RANGE[stages]]
    if spectrum is not None:
        if stages > 1:
            sheet.work(laws.where_stages_meet)
        rules = [*_shares(spectrum, stages), laws.UNDER_A_SPECTRUM[stages]]
    if law is None:
        rules = [replace(one, source=DEFINITION) if one.source == laws.BS else one for one in rules]
    for point, k in ranges.k.items():
        names = {laws.dK.name: k, laws.threshold.name: least}
        local = (laws.dK_law, laws.share_1, laws.share_2)
        sheet.work(
            *(point.at(rule.renamed(names), *local) for rule in (laws.in_the_laws_unit, *rules))
        )
    title = law.title if law else "the user's law"
    return Rates(title, stages, least, {point: point.of(laws.rate) for point in ranges.k})


def _work_ratio(sheet: Worksheet, ranges: Ranges, *, secondary: bool) -> bool:
    """Returns whether credit is taken for a low one."""
    if not sheet.take_if_given(laws.stress_ratio, "stress_ratio"):
        return False
    if sheet.inputs.value("stress_ratio") >= laws.HIGH_RATIO:
        return False
    if secondary or is_welded(sheet):
        sheet.check(laws.unwelded)
    for point, k in ranges.k.items():
        if point.of(K) in sheet:
            sheet.check(ratio_agrees.renamed({laws.dK.name: k, K.name: point.of(K)}))
    return True


def _work_published_law(sheet: Worksheet, name: str, *, low: bool) -> int:
    law = laws.LAWS[name]
    stages = law.low if low else law.high
    mean = len(stages) > 1 and sheet.setting("line", "upper") == "mean"
    line = "The mean line" if mean else "Two standard deviations above the mean"
    ratio = "below 0.5" if low else "of 0.5 or more"
    note = f"{line}, for a stress ratio {ratio}." if len(stages) > 1 else ""
    for (coefficient, exponent), stage in zip(_LINES, stages, strict=False):
        value = number(f"{stage.mean if mean else stage.upper:g}".replace("e-0", "e-"))
        words = f"Of the {law.title}, in {laws.RATE_UNIT} and {laws.LAW_UNIT}. {note}".strip()
        sheet.work(Formula(coefficient, value, source=laws.BS, note=words))
        sheet.work(Formula(exponent, as_expr(stage.exponent), source=laws.BS))
    of_the_steel = [laws.STRONGEST[name]]
    if sheet.knows(E):
        of_the_steel.append(laws.for_steel)
    sheet.check(*of_the_steel)
    if sheet.knows(T):
        sheet.check(laws.WARMEST[name])
    if mean:
        sheet.check(mean_line)
    return len(stages)


def _work_own_law(sheet: Worksheet) -> int:
    keys = ["law"]
    if sheet.inputs.has("law.second_stage"):
        keys.append("law.second_stage")
    sheet.take(laws.rate_unit, "law.rate_unit")
    sheet.take(laws.k_unit, "law.k_unit")
    for key, (coefficient, exponent) in zip(keys, _LINES, strict=False):
        own = laws.C if key == "law" else laws.C.variant("2", "in the second stage")
        sheet.take(own, f"{key}.coefficient")
        sheet.take(exponent, f"{key}.exponent")
        names = {laws.A_1.name: coefficient, laws.m_1.name: exponent, laws.C.name: own}
        sheet.work(laws.own_coefficient.renamed(names))
    if len(keys) > 1:
        message, mend = "The second stage must be the flatter.", "Swap the two."
        steeper = sheet[laws.m_2] >= sheet[laws.m_1]
        sheet.inputs.refuse((f"{keys[1]}.exponent",), message, mend, steeper)
    sheet.check(*laws.PLAUSIBLE[len(keys)])
    return len(keys)


def _work_threshold(sheet: Worksheet, law: laws.Law | None) -> Symbol:
    given = sheet.inputs.value("threshold")
    if given is None and law is None:
        sheet.work(no_threshold)
    elif given is None and law is not None:
        sheet.work(Formula(laws.threshold, as_expr(law.threshold), source=laws.BS))
    elif given != UNWELDED:
        sheet.take(laws.typed_threshold, "threshold")
        sheet.work(laws.threshold_as_given)
    elif laws.stress_ratio not in sheet or not (law and law.threshold):
        message = "This needs `stress_ratio`, and a published law that has a threshold."
        sheet.inputs.refuse(
            ("threshold",), message, "Add it, or give the threshold as a range of K."
        )
        raise RefusedError
    else:
        sheet.setting("threshold")
        rules = [laws.threshold_by_ratio]
        if depth in sheet:
            rules.append(laws.threshold_by_depth)
        sheet.work(*rules)
    return laws.shallow_threshold if laws.shallow_threshold in sheet else laws.threshold


def _shares(spectrum: Spectrum, stages: int) -> list[Lookup]:
    """By running sums, so that a long history costs no more than a short spectrum."""

    @cache
    def from_each_level_up(exponent: float) -> Array:
        terms = spectrum.counts * spectrum.levels**exponent / spectrum.counts.sum()
        return np.asarray(np.r_[terms[::-1].cumsum()[::-1], 0])

    def above(greatest: Array, least: Array, exponent: Array) -> Array:
        first = np.searchsorted(spectrum.levels, least / greatest, side="right")
        return np.asarray(from_each_level_up(float(exponent[0]))[first])

    def second(greatest: Array, least: Array, knee: Array, exponent: Array) -> Array:
        return above(greatest, np.maximum(least, knee), exponent)

    def first(greatest: Array, least: Array, knee: Array, exponent: Array) -> Array:
        return above(greatest, least, exponent) - second(greatest, least, knee, exponent)

    note = "Σ n λᵐ over the cycles whose range of K is above the threshold{}, over all cycles."
    read = (laws.dK_law, laws.threshold)
    if stages == 1:
        return [
            Lookup(
                laws.share_1, (*read, laws.m_1), above, None, source=_USERS, note=note.format("")
            )
        ]
    return [
        Lookup(
            share,
            (*read, laws.knee, exponent),
            function,
            None,
            source=_USERS,
            note=note.format(words),
        )
        for share, exponent, function, words in (
            (laws.share_1, laws.m_1, first, " and up to the knee"),
            (laws.share_2, laws.m_2, second, " and the knee"),
        )
    ]


def without_a_low_ratio(sheet: Worksheet) -> dict[str, None]:
    """The keys to remove, so that no credit is taken for one."""
    if laws.stress_ratio not in sheet or (sheet[laws.stress_ratio] >= laws.HIGH_RATIO).all():
        return {}
    if sheet.inputs.value("threshold") == UNWELDED:
        return {"stress_ratio": None, "threshold": None}
    return {"stress_ratio": None}


def reversals(sheet: Worksheet, ranges: Ranges) -> Iterator[Reversal]:
    if ranges.spectrum and (keys := without_a_low_ratio(sheet)):
        yield Reversal(LOW_RATIO, "With a ratio of 0.5 or more", keys=keys)
    values = {laws.threshold: as_expr(0)}
    yield Reversal(THRESHOLD_HOLDS, "Without it", values=values, only_if=laws.threshold > 0)
