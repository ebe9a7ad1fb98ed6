"""From the range of K at each point to its rate of growth."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..components import profile
from ..components.base import Structure
from ..components.cycling import cycling_loads
from ..components.front import Point
from ..components.weld import misalignment
from ..components.weld.metal import is_welded
from ..spec.growth_rates import RateTable
from ..spec.inputs import RefusedError
from ..spec.loads.cycles import Levels
from ..trace import OWN_RULE, Check, Formula, Rule, Symbol, maximum, otherwise, when
from ..trace.expression import as_expr
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import K, depth, sigma_b
from . import contents, in_time, yearly
from . import law as terms
from .blocks import RowByRow
from .law import UNWELDED, K_max, Law, R_cycle, dK, dK_law, stress_ratio, threshold
from .law_by_place import key_of_the_law
from .laws import LAWS
from .open_end import closes
from .other_causes import work_rates_in_use
from .own_law import own_law
from .power_laws import share_1, share_2
from .ranges import Ranges
from .tabled_law import tabled_law

_GREATEST = ("max", "of a cycle that has the greatest ranges together")
# Each point of the front has its own.
_OF_A_POINT = (dK_law, K_max, R_cycle, share_1, share_2)
_OF_FATIGUE = ("threshold", "line", "stress_ratio")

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
unwelded = Check(
    "growth-welded",
    "A stress ratio below 0.5 is taken, but at a weld or with secondary stress it is higher",
    None,
    terms.BS,
    remedy="Remove `stress_ratio`.",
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
    1 - dK / K <= stress_ratio + 0.05,
    OWN_RULE,
    only_if=K > 0,
    remedy="Give the highest ratio of any cycle, or remove `stress_ratio`.",
)


@dataclass(frozen=True)
class Rates:
    # `None` for a flaw that grows in time alone.
    law: Law | None
    # The threshold that the rates read.
    threshold: Symbol
    at: Mapping[Point, Symbol]

    def of_one_cycle(self) -> list[Rule]:
        """From `dK` and `K` to `rate`."""
        assert self.law is not None
        return _of_one_cycle(self.law, self.threshold, terms.top_of_the_cycle)


def work_rates_in_time(component: Structure) -> Rates:
    sheet = component.sheet
    for key in filter(sheet.inputs.has, _OF_FATIGUE):
        sheet.inputs.refuse((key,), "This is for fatigue, but there is no `law`.", "Add one.")
    return Rates(
        None, threshold, work_rates_in_use(sheet, in_time.work_alone(sheet, component.type))
    )


def work_rates(
    component: Structure, ranges: Ranges, open_end: Mapping[Symbol, Symbol], *, secondary: bool
) -> Rates:
    sheet = component.sheet
    law = _law_of(component)
    low_ratio = _work_ratio(sheet, ranges, secondary=secondary)
    law.work_constants(sheet, low_ratio=low_ratio)
    contents.check_the_law(sheet, law)
    least = _work_threshold(sheet, law)
    is_read = law.reads_stress_ratio or sheet.inputs.value("threshold") == UNWELDED
    if stress_ratio in sheet and not is_read:
        sheet.check(ratio_unused)
    spectrum, sums = ranges.spectrum, None
    if spectrum is not None and not spectrum.mixed:
        sums = law.work_sums(sheet, spectrum)
    levels = _rows_of(sheet, law, ranges) if sums is None else None
    top = terms.top_of_the_cycle
    if levels is not None and levels.drops is not None:
        sheet.work(terms.at_the_peak)
        top = terms.top_of_its_own
    own = (*_OF_A_POINT, *(rule.symbol for rule in law.of_each_cycle))
    for point, k_range in ranges.k.items():
        rules = _of_one_cycle(law, least, top) if sums is None else [terms.in_the_laws_unit, *sums]
        names = {dK.name: k_range, threshold.name: least}
        *leading, last = (_at(sheet, point, rule.renamed(names), own, open_end) for rule in rules)
        sheet.work(*leading)
        if levels is None:
            sheet.work(last)
        else:
            _work_row_by_row(sheet, last, k_range, ranges, levels)
    rates = {point: point.of(terms.rate) for point in ranges.k}
    if sheet.inputs.has(in_time.KEY):
        yearly.work_cycles_in_a_year(sheet, spectrum)
        yearly.need_years(sheet, in_time.KEY)
        rates = in_time.add_to(sheet, component.type, rates)
    return Rates(law, least, work_rates_in_use(sheet, rates))


def _law_of(component: Structure) -> Law:
    sheet = component.sheet
    if not sheet.inputs.has("law"):
        sheet.inputs.missing("law", f"Add `law:` as one of {', '.join(LAWS)}, or your own.")
        raise RefusedError
    key = key_of_the_law(sheet.inputs, component.type)
    given = sheet.inputs.value(key)
    if isinstance(given, RateTable):
        return tabled_law(given, key)
    return own_law(sheet, key) if isinstance(given, dict) else LAWS[sheet.setting(key)]


def _rows_of(sheet: Worksheet, law: Law, ranges: Ranges) -> Levels | None:
    """With the top of each cycle, where the law reads it and K surely rises with the load."""
    if ranges.spectrum is None:
        return None
    may_fall = not ranges.loads.keys().isdisjoint((sigma_b, profile.scale))
    # The range of K leaves out the straightening of a peak, and would lower each top too far.
    is_linear = misalignment.beta not in sheet
    if (law.reads(K_max) or law.reads(R_cycle)) and is_linear and not may_fall:
        return ranges.spectrum.rows_with_tops or ranges.spectrum.rows
    return ranges.spectrum.rows


def _of_one_cycle(law: Law, least: Symbol, top: Formula) -> list[Rule]:
    rules: list[Rule] = [terms.in_the_laws_unit]
    if law.reads(K_max) or law.reads(R_cycle):
        rules.append(top)
    if law.reads(R_cycle):
        rules.append(terms.ratio_of_the_cycle)
    return [*rules, *law.of_each_cycle, law.rate.renamed({threshold.name: least})]


def _at(
    sheet: Worksheet,
    point: Point,
    rule: Rule,
    own: Sequence[Symbol],
    open_end: Mapping[Symbol, Symbol],
) -> Rule:
    if rule.symbol != K_max:
        return point.at(rule, *own)
    if point.of(K) not in sheet:
        message = "With this, K is worked at the deepest point alone, but the law needs it at each."
        sheet.inputs.refuse(("constraint",), message, "Remove it.")
        raise RefusedError
    assert isinstance(rule, Formula)
    if point.of(K) in open_end:
        # A bending stress that closes the flaw is the bottom of its cycle.
        at_the_peak = rule.branches[0].expression
        at_either_end = maximum(open_end[point.of(K)], at_the_peak)
        rule = replace(rule, body=(when(closes, at_either_end), otherwise(at_the_peak)))
    return point.at(rule, K)


def _work_row_by_row(
    sheet: Worksheet, of_one_cycle: Rule, k_range: Symbol, ranges: Ranges, levels: Levels
) -> None:
    mean, greatest = of_one_cycle.symbol, of_one_cycle.symbol.variant(*_GREATEST)
    sheet.work(of_one_cycle.renamed({mean.name: greatest}))
    by_name = cycling_loads(sheet.inputs)
    loads = {key: ranges.loads[by_name[key]] for key in levels.shares}
    lines = sheet.worked_lines()
    sheet.work(RowByRow.of(lines, levels, loads, k_range, greatest).mean_rate(mean, lines))


def _work_ratio(sheet: Worksheet, ranges: Ranges, *, secondary: bool) -> bool:
    """Returns whether credit is taken for a low one."""
    if not sheet.take_if_given(stress_ratio, "stress_ratio"):
        return False
    if sheet.inputs.value("stress_ratio") >= terms.HIGH_RATIO:
        return False
    if secondary or is_welded(sheet):
        sheet.check(unwelded)
    for point, k in ranges.k.items():
        if point.of(K) in sheet:
            sheet.check(ratio_agrees.renamed({dK.name: k, K.name: point.of(K)}))
    return True


def _work_threshold(sheet: Worksheet, law: Law) -> Symbol:
    """Returns the one that the rates read."""
    given = sheet.inputs.value("threshold")
    if given is None and law.is_the_users:
        sheet.work(terms.no_threshold)
    elif given is None:
        sheet.work(Formula(threshold, as_expr(law.threshold), source=law.rate.source))
    elif given != UNWELDED:
        sheet.take(terms.typed_threshold, "threshold")
        sheet.work(terms.threshold_as_given)
    elif stress_ratio not in sheet or not law.threshold:
        message = "This needs `stress_ratio`, and a published law that has a threshold."
        mend = "Add it, or give the threshold as a range of K."
        sheet.inputs.refuse(("threshold",), message, mend)
        raise RefusedError
    else:
        sheet.setting("threshold")
        sheet.work(terms.threshold_by_ratio)
        if depth in sheet:
            sheet.work(terms.threshold_by_depth)
            return terms.shallow_threshold
    return threshold


def without_a_low_ratio(sheet: Worksheet) -> dict[str, None]:
    """The keys to remove, so that no credit is taken for one."""
    if stress_ratio not in sheet or (sheet[stress_ratio] >= terms.HIGH_RATIO).all():
        return {}
    if sheet.inputs.value("threshold") == UNWELDED:
        return {"stress_ratio": None, "threshold": None}
    return {"stress_ratio": None}


def reversals(
    sheet: Worksheet, ranges: Ranges, once_open: Worksheet | None = None
) -> Iterator[Reversal]:
    """`once_open` is the sheet of the surface flaw that an embedded one becomes."""
    if ranges.spectrum and (keys := without_a_low_ratio(sheet)):
        yield Reversal(LOW_RATIO, "With a ratio of 0.5 or more", keys=keys)
    values = {threshold: as_expr(0)}
    reversal = Reversal(THRESHOLD_HOLDS, "Without it", values=values, only_if=threshold > 0)
    if once_open is not None:
        # Its law may have a threshold, though that of the embedded flaw has none.
        reversal = replace(reversal, only_in=(sheet[threshold] > 0) | (once_open[threshold] > 0))
    yield reversal
