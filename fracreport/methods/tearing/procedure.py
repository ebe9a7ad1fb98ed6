"""The steps from a flaw as found to the point at which its tearing comes to rest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import Structure
from ...materials.resistance.formulas import extension
from ...materials.resistance.steps import NO_CLEAVAGE, Resistance
from ...materials.toughness_sources import at_fracture
from ...spec import units
from ...spec.kinds import Quantity
from ...stages.flaws import HandedOn
from ...stages.sheet import StageSheet
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Check,
    Expr,
    Formula,
    Lookup,
    Scenario,
    State,
    Symbol,
    Variation,
)
from ...trace.evaluation import Rows, Values, for_each, ratios_of, take
from ...trace.graph import Line
from ...trace.parts import Part, Run
from ...trace.scopes import Scope, tagged
from ...worksheet.assumptions import Credit, Reversal
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import sigma_m
from .. import required_margin
from ..base import Working
from ..fad.curve_steps import CURVES
from ..fad.procedure import WATCHED, Diagram
from ..fad.procedure import work as work_diagram
from ..margins import CriticalSize
from . import formulas
from .formulas import TORN, allowed, is_stable, tearing, torn_before
from .locus import FIRST_TRIALS, Points, Rest, come_to_rest

TITLE = "Ductile tearing"
LIMIT_KEY = "tearing_limit"
LIMIT = Quantity(units.LENGTH, 0.01, 100, about="The most that the flaw may tear, in all stages.")
# No spec has this key. The result without credit for tearing supposes it.
_NO_TEARING = "only-to-initiation"

WITHOUT_TEARING = Reversal(
    NO_CLEAVAGE,
    "With no more than the start of tearing",
    keys={_NO_TEARING: True},
    credit=Credit("tearing", "stable tearing"),
)
other_toughness = Check(
    "tearing-other-toughness",
    "The spec gives a toughness at fracture too, which tearing does not use",
    None,
    OWN_RULE,
    kind="advice",
    remedy="If the steel can cleave at that toughness, assess the flaw by `fad` as well.",
)


@dataclass(frozen=True)
class Tearing(Diagram):
    """The diagram's own symbols are those of the flaw as found, at the start of tearing."""

    # What each of them is called once the flaw has torn.
    torn: Scope

    def subtitle(self) -> str:
        return f"{TITLE}, {CURVES[self.curve]}"

    def load_variation(self) -> Variation:
        return self.component.load_variation(*self.watched)

    @property
    def watched(self) -> tuple[Symbol, ...]:
        return tearing, *(self.torn[one] for one in WATCHED)

    def outside(self, failures: Scenario) -> Array:
        return Working.outside(self, failures)

    def credits(self) -> Iterator[Reversal]:
        yield from super().credits()
        yield WITHOUT_TEARING

    def hands_on(self) -> Sequence[HandedOn]:
        sizes = {}
        for size in HandedOn.as_it_is(self.component.type).sizes:
            sizes[size] = size.variant(*formulas.HANDED_ON)
            step = Lookup(
                sizes[size],
                (self.torn[size], is_stable),
                lambda torn, stable: np.where(stable == 1, torn, np.nan),
                None,
                source=DEFINITION,
                note=formulas.IF_STABLE,
            )
            self.sheet.work(step, if_needed=True)
        return [HandedOn(self.component.type, sizes, is_stable)]


def work(sheet: Worksheet) -> Tearing:
    diagram = work_diagram(sheet, _resistance_on)
    component = diagram.component
    for restriction, moved in CriticalSize.restrictions(component):
        message = f"This holds for one {moved}, but the flaw tears."
        sheet.inputs.refuse((restriction.key,), message, restriction.mend)
    sheet.heading("Stable tearing")
    _work_greatest_extension(sheet)

    torn, lines = _as_torn(component)
    as_found = [one for one in sheet.checks if torn.moves(one.operands) and one.kind != "advice"]
    # Only the torn flaw is judged, but both must be within the range of their solutions.
    sheet.checks[:] = [one for one in sheet.checks if one.kind != "criterion"]
    run = _run(sheet, Part.of(lines, [tearing], checks=tuple(map(torn.check, as_found))))
    source, how = formulas.LOCUS, formulas.FIRST_INSIDE
    sheet.work(
        run.step(tearing, lambda rest: rest.extension, source=source, note=how),
        run.step(is_stable, lambda rest: rest.stable.astype(float), source=source, after=tearing),
    )
    sheet.heading("The flaw as torn")
    for line in lines:
        sheet.work_as_written(line.rule, if_needed=line.if_needed)
    sheet.check(*(_once_torn(check, torn) for check in as_found))
    if torn_before in sheet:
        sheet.work(formulas.so_far)
        sheet.check(formulas.within_the_limit)

    sheet.exports.update({key: torn[symbol] for key, symbol in sheet.exports.items()})
    at_rest = {f"torn_{size.name}": torn[size] for size in component.sizes}
    sheet.export_where(sheet[is_stable] == 1, tearing=tearing, **at_rest)
    return Tearing(**vars(diagram), torn=torn)


def _resistance_on(sheet: Worksheet, front_length: Expr) -> Resistance:
    if at_fracture(sheet):
        sheet.check(other_toughness)
    return Resistance(sheet, front_length, is_alone=not at_fracture(sheet))


def _work_greatest_extension(sheet: Worksheet) -> None:
    inputs = sheet.inputs
    if not inputs.has(required_margin.KEY):
        mend = "Add `required_margin:`, the least factor on load that your code accepts."
        inputs.missing(required_margin.KEY, mend)
    if not inputs.has(LIMIT_KEY):
        inputs.missing(LIMIT_KEY, "Add `tearing_limit:`, the most that the flaw may tear, as 1 mm.")
    sheet.take(formulas.limit, LIMIT_KEY, np.nan)
    if inputs.value(_NO_TEARING):
        sheet.work(formulas.only_to_initiation)
    elif torn_before in sheet:
        sheet.work(formulas.within_what_is_left)
    else:
        sheet.work(formulas.within_both)


def _as_torn(component: Structure) -> tuple[Scope, list[Line]]:
    """The steps that follow from the extension. The gross stress stays as the section shrinks."""
    sheet, kind = component.sheet, component.type
    steps = [formulas.torn_size(size, one.tips) for size, one in kind.measured.items()]
    sizes: dict[Symbol, Expr] = {size: size.variant(*TORN) for size in kind.measured}
    steps += [
        Formula(other.variant(*TORN), follows, source=DEFINITION)
        for other, follows in kind.grows(sizes).items()
        if other not in sizes
    ]
    moved: Mapping[Symbol, Symbol] = {
        extension: tearing,
        **{size: size.variant(*TORN) for size in kind.grows(sizes)},
    }
    scope = replace(sheet.scope(tagged(*TORN), moved), keeps_titles=True)
    following = (line.without_note() for line in sheet.draft().affected(moved, (sigma_m,)))
    restated = [line for _, line in scope.lines(following, sheet.worked_lines(), None)]
    return scope, [*(Line(step, "") for step in steps), *restated]


def _once_torn(check: Check, torn: Scope) -> Check:
    there = torn.check(check)
    if check.kind == "criterion":
        return there
    # A limit that the flaw breaks as found is told once.
    applies = check.comparison if check.only_if is None else there.only_if
    return replace(there, title=f"{check.title}, {TORN[1]}", only_if=applies)


def _run(sheet: Worksheet, part: Part) -> Run[Rest]:
    waived = [check for check in part.checks if sheet.is_waived(check)]
    arguments = (allowed, *(one for one in part.arguments if one != tearing))

    def rest(values: Values, *, closely: bool = True) -> Rest:
        size = max(one.size for one in values.values())
        greatest = for_each(values[allowed.name], size)
        # A waiver covers a limit that the flaw is past at the start, and none that it tears past.
        at_the_start = (
            part.completed({**values, tearing.name: greatest * FIRST_TRIALS[0]}) if waived else {}
        )
        excused = {check: ~check.passes(at_the_start) for check in waived}

        def points_at(rows: Rows, extensions: Array) -> Points:
            each = rows.repeat(extensions.shape[1])
            known = {name: take(one, each) for name, one in values.items()}
            known[tearing.name] = extensions.ravel()
            own = {check: one if one.size == 1 else one[each] for check, one in excused.items()}
            trial = Scenario(part.lines, part.checks, part.completed(known), each.size, own)
            states = trial.states.reshape(extensions.shape)
            excess = _excess(trial, part.checks).reshape(extensions.shape)
            return Points(states != State.INVALID, states == State.ACCEPTABLE, excess)

        return come_to_rest(points_at, greatest, closely=closely)

    # A later stage takes the flaw as it comes to rest, so there the verdict needs that too.
    quicker = Run(arguments, lambda values: rest(values, closely=False))
    is_a_stage = isinstance(sheet, StageSheet)
    return Run(
        arguments, rest, for_a_verdict=None if is_a_stage else quicker, breadth=FIRST_TRIALS.size
    )


def _excess(trial: Scenario, checks: Iterable[Check]) -> Array:
    """Each criterion holds its first term below its second. Past collapse the curve is at 0."""
    excess = np.zeros(trial.size)
    for check in checks:
        if check.kind == "criterion" and check.comparison is not None:
            demand, capacity = check.comparison.terms
            (ratio,) = ratios_of([(demand, capacity)], trial.values, trial.size)
            excess = np.maximum(excess, np.where(check.applies(trial.values), ratio, 0))
    return excess
