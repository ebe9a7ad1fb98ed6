"""`find: leak-before-break`: the through crack that a flaw would become, on the diagram."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...components.base import TYPE_KEY, Flaw, Structure
from ...components.cylinder.fronts import WORSE_FACE_KEY
from ...components.plate.loading import BENDING_KEY
from ...components.sure_stress import work_sure_stress
from ...spec.inputs import RefusedError
from ...trace import OWN_RULE, Case, Lookup, Symbol, rounded_up, search
from ...trace.graph import leading_to
from ...trace.scopes import tagged
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from ...worksheet.inner import InnerSheet
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import P, depth, k_sigma, length, pressure, sigma_m, t
from .. import leaking, required_margin
from ..leaking import area, critical_length, margin, through_length
from .procedure import WATCHED, Diagram
from .procedure import work as work_diagram

_NOT_SHOWN = "It is not shown to leak before it breaks"
_NO_DETECTION = (
    "It is not shown that the leak would be detected, and a long flaw may rupture at once."
)
_NO_LAW = "The time between the two needs a law of growth."


@dataclass(frozen=True)
class Leak:
    # Why nothing is shown for any case, as the end of a sentence. Otherwise empty.
    obstacle: str = ""
    through: Flaw | None = None

    def findings(self, case: Case, of_the_time: str = _NO_LAW) -> Iterator[str]:
        if self.obstacle:
            yield f"{_NOT_SHOWN}: {self.obstacle}."
            return
        if not case.has(margin):
            yield f"{_NOT_SHOWN}: no through crack is shown stable, so it may rupture at once."
            return
        bound = "at least " if case.sheet.bounds[critical_length.name][case.row] else ""
        lengths = (
            f"it comes through the wall {amount(case, through_length, rounded_up)} long, and a "
            f"through crack is stable up to {bound}{amount(case, critical_length)} at its worse "
            f"face, which is {amount(case, margin)} times that"
        )
        if case[margin] < 1:
            yield f"{_NOT_SHOWN}, and may rupture at once: {lengths}."
            return
        opens = "No opening is shown, since no nominal stress pulls on the flaw."
        if case[area] > 0:
            opens = f"Open over its reported length, it gapes by about {amount(case, area)}."
        yield f"It would leak before it breaks: {lengths}. {of_the_time} {opens} {_NO_DETECTION}"


def work_leak_before_break(
    diagram: Diagram, grown: Mapping[Symbol, Symbol] | None = None
) -> Leak | None:
    """After the verdict. A flaw that has `grown` comes through from those sizes."""
    sheet, component = diagram.sheet, diagram.component
    if not leaking.is_asked_for(sheet):
        return None
    through = leaking.through_crack_of(component.type)
    if length not in component.sizes and component.has_a_nominal_stress:
        return Leak("a flaw with no ends would rupture at once")
    if through is None:
        return Leak("there is no solution for the through crack that it would become")
    if sheet.given(k_sigma):
        return Leak("the given K per unit stress does not hold for a through crack")
    sheet.heading("Leak before break")
    if depth not in component.sizes:
        step = leaking.already_through
    elif sheet.inputs.value(leaking.SAME_SHAPE_KEY):
        step = leaking.at_the_same_shape
    else:
        step = leaking.at_break_through
    # A crack that is through already leaks now, and not once it has grown.
    sizes = grown if grown and depth in component.sizes else {}
    sheet.work(step.renamed({size.name: there for size, there in sizes.items()}))
    if not _work_critical_length(component, through, with_the_margin=grown is None):
        return Leak("the through crack cannot be assessed on these inputs")
    sheet.work(leaking.ratio_of_lengths)
    sheet.bounds[margin.name] = sheet.bounds[critical_length.name]
    _work_opening(component)
    sheet.export(
        break_through_length=through_length,
        leak_critical_length=critical_length,
        leak_margin=margin,
        leak_area=area,
    )
    sheet.answer(
        leak_margin=Answer(Kind.STABILITY, "margin of leak before break"),
        leak_critical_length=Answer(Kind.ALLOWANCE),
    )
    return Leak(through=through)


def as_a_through_crack(
    component: Structure, through: Flaw, keys: Mapping[str, Any] | None = None
) -> InnerSheet:
    """At its length at break-through, under the same gross stress."""
    sheet, bound = component.sheet, {length: through_length}
    if through.body.one_load:
        bound[sigma_m] = sigma_m
    own = {TYPE_KEY: through.name, WORSE_FACE_KEY: True, BENDING_KEY: "through-wall"}
    without = dict.fromkeys(("constraint", "find", INPUT_KEYS[depth]))
    return InnerSheet(sheet, {**own, **without, **(keys or {})}, bound)


def is_refused(inner: Worksheet) -> bool:
    return bool(inner.inputs.refusals.of_spec or inner.inputs.refusals.of_cases)


def _work_critical_length(component: Structure, through: Flaw, *, with_the_margin: bool) -> bool:
    """Upward from a short crack, since a longer one can pass again. False if it is refused."""
    sheet, inner = component.sheet, as_a_through_crack(component, through)
    try:
        diagram = work_diagram(inner)
    except RefusedError:
        return False
    if is_refused(inner):
        return False
    if with_the_margin and inner.take_if_given(
        required_margin.required_margin, required_margin.KEY
    ):
        diagram.require_the_margin()
    scenario = inner.conclude()
    # A waiver for the flaw's own size does not reach this crack.
    moved = {length.name, *(line.name for line in scenario.affected([length]))}
    excused = {c: rows for c, rows in scenario.excused.items() if moved.isdisjoint(c.operands)}
    short = replace(scenario, excused=excused).varied({length: inner[t]}, (sigma_m,))
    found = search(short, diagram.component.size_variation())
    lengths = found.inside * inner[t]
    sheet.work(
        Lookup(critical_length, (), lambda: lengths, None, source=OWN_RULE, note=leaking.SEARCHED)
    )
    limits = ["through-crack-range" if limited else None for limited in found.limited.tolist()]
    sheet.bounds[critical_length.name] = list(limits)
    if not sheet.inputs.is_supposed:
        inner.pass_on_inputs()
        point = [inner.at_the_required_margin.get(one.name, one) for one in WATCHED]
        naming = tagged("lbb", "of the critical through crack")
        scope = inner.outer_scope(naming, {length: critical_length})
        sheet.work_in(scope, leading_to(scenario.lines, point), if_needed=True)
        for symbol in point:
            sheet.show(scope[symbol], ~np.isnan(lengths))
    return True


def _work_opening(component: Structure) -> None:
    sheet = component.sheet
    loads = (sigma_m,) if component.type.body.one_load else (pressure, P, sigma_m)
    nominal = tagged("nom", "nominal and with no factor")
    stress = work_sure_stress(component, {one: one for one in loads if one in sheet}, nominal)
    names = {sigma_m.name: stress, length.name: sheet.as_reported(length)}
    sheet.work_as_written(leaking.opening.renamed(names))
