"""The diagram's answer for the same flaw, beside the model's. It decides nothing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...record.labels import label_of
from ...spec.inputs import RefusedError
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Case,
    Formula,
    Lookup,
    State,
    Symbol,
    listed_lookup,
    search,
)
from ...trace.graph import leading_to
from ...trace.scopes import tagged
from ...worksheet.amounts import amount
from ...worksheet.inner import InnerSheet
from ...worksheet.keys import SIDE
from ...worksheet.lists import listed
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import MPA, Kr, Lr, depth, length, pressure
from ..fad.curves import f_Lr
from ..fad.procedure import work as work_diagram

margin = Symbol("diagram_margin", "F_L,fad", "", "Margin on load by the diagram")
critical = Symbol("diagram_pressure", "p_fad", MPA, "Critical pressure by the diagram")

_SEARCHED = "The diagram's steps are run again at other pressures, until its verdict changes."
at_the_limit = Formula(critical, margin * pressure, source=DEFINITION)
FOR_THE_CATALOGUE = (listed_lookup(margin, _SEARCHED, source=OWN_RULE),)
_POINT = (Lr, Kr, f_Lr)
WHY_THEY_DIFFER = (
    "The failure assessment diagram is worked beside the model, and decides nothing. It is the "
    "lower of the two as a rule, because it marks where a crack may start to extend, with a "
    "lower-bound toughness that allows for cleavage and a cautious collapse load. The model is a "
    "fit to the mean of ductile bursts, after some tearing."
)


@dataclass(frozen=True)
class DiagramBeside:
    inner: Worksheet
    # Why there is none for any case. Otherwise empty.
    obstacle: str

    def finding(self, case: Case) -> str:
        if self.obstacle:
            return f"The diagram cannot be set beside it, {self.obstacle}."
        if not case.has(margin):
            limit = Case(self.inner, case.row).scenario.broken_limit()
            cause = f", being past {limit.in_words}" if limit else ""
            return f"The diagram shows no margin for this flaw{cause}."
        bound = "at least " if case.sheet.bounds[margin.name][case.row] else ""
        return (
            f"The diagram, which is more cautious as a rule, gives {bound}{amount(case, critical)} "
            f"and a margin of {amount(case, margin)}."
        )


def work_diagram_beside(sheet: Worksheet) -> DiagramBeside:
    # With pressure on its faces, a flaw inside is the worse.
    keys = {} if sheet.inputs.has(SIDE.path) else {SIDE.path: "inside"}
    inner = InnerSheet(sheet, keys, {size: size for size in (depth, length)})
    try:
        diagram = work_diagram(inner)
    except RefusedError:
        diagram = None
    if inner.inputs.lacking:
        names = sorted(label_of(key) for key in inner.inputs.lacking)
        return DiagramBeside(inner, f"for want of: {listed(names).lower()}")
    if diagram is None or inner.inputs.refusals.of_spec:
        return DiagramBeside(inner, "since it does not take these inputs")
    scenario = inner.conclude()
    found = search(scenario, diagram.load_variation())
    margins = np.where(scenario.states == State.INVALID, np.nan, found.inside)

    inner.pass_on_inputs()
    for key, origin in inner.settings.items():
        if key not in keys:
            sheet.settings.setdefault(key, origin)
    sheet.heading("The diagram, for comparison")
    scope = inner.outer_scope(tagged("fad", "on the diagram"))
    sheet.work_in(scope, leading_to(scenario.lines, _POINT), own=(), if_needed=True)
    point = tuple(scope[symbol] for symbol in _POINT)
    sheet.work(Lookup(margin, point, lambda *_: margins, None, source=OWN_RULE, note=_SEARCHED))
    sheet.work(at_the_limit)
    limits = ["diagram-limit" if limited else None for limited in found.limited.tolist()]
    sheet.bounds |= dict.fromkeys((margin.name, critical.name), limits)
    sheet.export(diagram_load_factor=margin, diagram_pressure=critical)
    return DiagramBeside(inner, "")
