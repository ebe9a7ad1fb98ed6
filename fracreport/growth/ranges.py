"""The range of K: the diagram's own steps to K, under the ranges of the loads."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ..components import profile
from ..components.base import Structure
from ..components.cycling import cycling_loads, range_of, take_ranges
from ..components.front import Point
from ..components.weld import misalignment
from ..spec.declarations import Load
from ..spec.loads.cycles import Spectrum
from ..trace import OWN_RULE, Check, Expr, Formula, Symbol
from ..trace.expression import as_expr
from ..trace.graph import Line, leading_to
from ..trace.scopes import Scope
from ..worksheet.factors import LOAD, RANGE, USERS
from ..worksheet.inner import InnerSheet, within
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import K
from .peaks import work_spans

no_straightening = Formula(
    misalignment.beta,
    as_expr(0),
    source=OWN_RULE,
    note="Small cycles may hardly straighten the peak, so none is taken to.",
)
profile_opens = Check(
    "profile-range",
    "A cycling profile that is tensile at the flaw",
    profile.S_0 >= 0,
    OWN_RULE,
    only_if=Symbol(f"d{profile.scale.name}", f"Δ{profile.scale.display}") > 0,
    remedy="Its compression would be taken off the other ranges. Give the ranges of membrane and "
    "bending stress instead, with the peak at which the flaw is most open.",
    waivable=False,
)
profile_opens_the_whole_flaw = replace(
    profile_opens,
    id="profile-range-deep",
    title="A cycling profile that is no more compressive at the flaw's depth than tensile at its "
    "mouth",
    comparison=profile.s_1 + profile.s_2 >= 0,
    remedy="Its range of K would be taken as nothing. Use `solutions: finite-element`, or give the "
    "ranges of membrane and bending stress.",
)


@dataclass(frozen=True)
class Ranges:
    """`loads` has the range of each load, and `k` that of K at each point."""

    loads: Mapping[Symbol, Symbol]
    k: Mapping[Point, Symbol]
    spectrum: Spectrum | None
    # By load, the least that its peak can be without compression.
    spans: Mapping[Symbol, Expr]


def work_ranges(component: Structure) -> Ranges:
    sheet = component.sheet
    spectrum, loads = take_ranges(component)
    factored = {load: sheet.factored(RANGE, RANGE.raising(one)) for load, one in loads.items()}
    with within(sheet, {**_steady_keys(sheet, loads), LOAD.key: None}, factored) as inner:
        cycled = component.type.on(inner)
        cycled.work_sizes()
        stresses = replace(cycled.work_stresses(), are_ranges=True)
        points = [one for one in cycled.work_front(stresses) if one.is_a_tip]
    sheet.settings = inner.settings | sheet.settings
    sheet.inputs.used |= {key for key in inner.inputs.used if key.startswith("component.")}

    k_at_points = [point.of(K) for point in points]
    lines = inner.worked_lines() if spectrum is None else _unstraightened(inner.worked_lines())
    lines = leading_to(lines, k_at_points)
    _check_each_opens(sheet, loads, lines)
    if profile.scale in loads:
        _check_the_profile_opens(sheet)
    scope = inner.outer_scope(range_of, _take_nil_ranges(inner))
    sheet.work_in(scope, lines, own=k_at_points)
    _check_the_limits(inner, scope)

    cycling = [
        load
        for load in cycling_loads(sheet.inputs).values()
        if scope[load] != load and not component.type.body.takes_as_another(load)
    ]
    as_given = {load: loads.get(load) or _unfactored(sheet, scope[load]) for load in cycling}
    spans = work_spans(sheet, as_given, spectrum)
    return Ranges(loads, {point: scope[point.of(K)] for point in points}, spectrum, spans)


def _unfactored(sheet: Worksheet, derived: Symbol) -> Symbol:
    """Of a range that follows from another, as a plate's stress from its force."""
    if RANGE.symbol not in sheet:
        return derived
    plain = derived.variant("u", "before the factor")
    sheet.work(Formula(plain, derived / RANGE.symbol, source=USERS), if_needed=True)
    return plain


def _steady_keys(sheet: Worksheet, cycling: Mapping[Symbol, Symbol]) -> dict[str, None]:
    """To leave out the loads that do not cycle, and the secondary stress."""
    loads = [key for key in sheet.inputs.spec.vocabulary.keys if key.path.startswith("load.")]
    return {load.path: None for load in loads if load.symbol not in cycling}


def _take_nil_ranges(inner: InnerSheet) -> dict[Symbol, Symbol]:
    """A load that the steps read, but that does not cycle, has a range of 0 and not its peak."""
    taken = {given.symbol for given in inner.givens} - inner.bound.keys()
    ranges = {}
    for load in inner.inputs.spec.vocabulary.keys:
        if isinstance(load, Load) and load.symbol in taken:
            ranges[load.symbol] = range_of(load.symbol)
            key = load.range.path if load.range else f"{load.path}_range"
            inner.outer.take(ranges[load.symbol], key, default=0)
    return ranges


def _unstraightened(lines: Iterable[Line]) -> Sequence[Line]:
    """So that K is in proportion to the load, and every cycle of a block has the same factors."""
    return [
        replace(line, rule=no_straightening) if line.rule.symbol == misalignment.beta else line
        for line in lines
    ]


def _check_each_opens(
    sheet: Worksheet, loads: Mapping[Symbol, Symbol], lines: Sequence[Line]
) -> None:
    read = {name for line in lines for name in line.rule.operands}
    for load in (load for load in loads if load.name not in read):
        title = (
            f"The {loads[load].meaning.lower()} does not open this flaw, and so does not make it "
            "grow"
        )
        sheet.check(Check("range-unused", title, None, OWN_RULE, kind="advice"))


def _check_the_profile_opens(sheet: Worksheet) -> None:
    at_the_flaw = next(one for one in (profile.s_1, profile.s_max, profile.S_0) if one in sheet)
    sheet.check(profile_opens.renamed({profile.S_0.name: at_the_flaw}))
    if profile.s_2 in sheet:
        sheet.check(profile_opens_the_whole_flaw)


def _check_the_limits(inner: InnerSheet, scope: Scope) -> None:
    """Those of the solutions, as far as they bear on the steps to the range of K."""
    for check in inner.checks:
        known = all(scope[operand] in inner.outer for operand in check.operands.values())
        if check.kind == "validity" and known:
            inner.outer.check(scope.check(check))
