"""How long a crack that has come through the wall takes to reach its critical length."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...growth.law_by_place import KEY as LAW_KEY
from ...growth.life_steps import FINAL, life
from ...growth.yearly import yearly
from ...interaction.layout import BY_ITSELF
from ...spec.inputs import RefusedError
from ...trace import Case, State, Symbol, Table
from ...trace.graph import leading_to
from ...trace.scopes import tagged
from ...worksheet.amounts import amount
from ...worksheet.answers import Answer, Kind
from .. import leaking
from ..fad.leak_before_break import Leak, as_a_through_crack, is_refused, work_leak_before_break
from ..fad.procedure import Diagram
from . import formulas, survivors, tables
from .procedure import Growing, work

_LEAKING = ("leak", "of the crack as it leaks")


@dataclass(frozen=True)
class GrowingLeak:
    leak: Leak
    # The through crack as it grows, and its life on the flaw's own sheet, if these are known.
    through: Growing | None = None
    time: Symbol | None = None

    def findings(self, case: Case) -> Iterator[str]:
        yield from self.leak.findings(case, self._of_the_time(case))

    def _of_the_time(self, case: Case) -> str:
        if self.through is None or self.time is None:
            return "The time between the two is not known, since no law holds for both faces."
        if Case(self.through.sheet, case.row).state == State.INVALID:
            return "The time between the two is not known."
        if not case.has(self.time):
            return "That crack would not grow so far under these loads."
        bound = "at least " if case.sheet.bounds[self.time.name][case.row] else ""
        return f"It grows from the one to the other in {bound}{amount(case, self.time)}."

    def tables(self, case: Case) -> Iterator[Table]:
        if self.through is not None and case.has(leaking.margin) and case[leaking.margin] >= 1:
            for path in tables.paths_of(self.through, Case(self.through.sheet, case.row)):
                if path.grew:
                    yield replace(path.table(), title="Growth of the crack as it leaks")


def work_leak(working: Growing) -> GrowingLeak | None:
    sheet, diagram = working.sheet, working.at_the_peak
    if not leaking.is_asked_for(sheet):
        return None
    if not isinstance(diagram, Diagram):
        return GrowingLeak(Leak("the life ends by a model, and not on the diagram"))
    final = {size: size.variant(*FINAL) for size in working.component.sizes}
    leak = work_leak_before_break(diagram, final)
    assert leak is not None
    has_laws_by_side = any(sheet.inputs.has(f"{LAW_KEY}.{side}") for side in ("inside", "outside"))
    if leak.through is None or has_laws_by_side:
        return GrowingLeak(leak)
    inspected = [key for key in sheet.inputs.keys() if key.startswith("inspection.")]  # noqa: SIM118
    keys = {**dict.fromkeys([*inspected, *survivors.OPTIONS]), BY_ITSELF: True}
    inner = as_a_through_crack(working.component, leak.through, keys)
    try:
        through = work(inner)
    except RefusedError:
        return GrowingLeak(leak)
    if is_refused(inner):
        return GrowingLeak(leak)
    valid = inner.conclude().states != State.INVALID
    own, key = (formulas.life_years, "leak_time_years") if yearly in inner else (life, "leak_time")
    inner.pass_on_inputs()
    sheet.heading("Time from leak to break")
    scope = inner.outer_scope(tagged(*_LEAKING))
    lines = [line.without_note() for line in leading_to(inner.worked_lines(), [own])]
    sheet.work_in(scope, lines, if_needed=True)
    sheet.export_where(valid, **{key: scope[own]})
    sheet.bounds[scope[own].name] = through.history.limits
    sheet.answers[key] = Answer(Kind.LIFE, "time from leak to break")
    return GrowingLeak(leak, through, scope[own])
