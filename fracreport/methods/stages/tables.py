"""The whole chain of one case, in one table."""

from __future__ import annotations

from collections.abc import Iterable

from ...components.base import ComponentType
from ...growth.life_steps import life
from ...stages.chain import Stage
from ...stages.flaws import HandedOn
from ...trace import Case, State, Table, rounded_down, rounded_up
from ...worksheet.symbols import depth
from ..base import Working
from ..fatigue_life.formulas import life_factor
from .procedure import Chained, grows, tears
from .stage_steps import own_margin

TITLE = "The flaw through its stages"


def of_the_chain(working: Chained, case: Case, governing: Stage[Working] | None) -> Table:
    kind = working.component.type
    met = {stage.sheet.number: (stage, own) for stage, own in working.met_by(case)}
    rows = []
    for listed in (stage for stage in working.stages if not stage.sheet.opened):
        number = listed.sheet.number
        name = f"{number}. {listed.sheet.title}"
        cells = ["–", "–", "–", "Not reached"]
        if number in met:
            stage, own = met[number]
            taken, handed_on = _flaw(case, [stage.sheet.flaw], kind), stage.handed_on
            verdict = "Acceptable" if own.state == State.ACCEPTABLE else "Unacceptable"
            cells = [taken, _flaw(case, handed_on, kind), _own_margin(stage, own), verdict]
        if governing is not None and governing.sheet.number == number:
            cells[-1] += "; governs"
        way = "Growing" if grows(listed) else "Tearing" if tears(listed) else "Static"
        rows.append((name, way, *cells))
    sizes = " × ".join("depth" if size == depth else "length" for size in kind.depth_first)
    return Table(
        ("Stage", "Kind", "Flaw taken, mm", "Flaw handed on, mm", "Own margin", "Verdict"),
        tuple(rows),
        marked=(governing.sheet.number - 1,) if governing else (),
        title=TITLE,
        note=f"A flaw is given by its {sizes}, rounded up. A stage's own margin is for the flaw "
        "that it takes, and leaves out the stages after it. The stage that governs is the first to "
        "fail as the flaw as found is made larger.",
    )


def _flaw(case: Case, flaws: Iterable[HandedOn], found: ComponentType) -> str:
    for flaw in flaws:
        if flaw.only_if is None or case[flaw.only_if]:
            order = flaw.type.depth_first
            sizes = " × ".join(rounded_up(case[flaw.sizes[size]]) for size in order)
            return sizes if flaw.type is found else f"{sizes}, open to the surface"
    return "Does not last"


def _own_margin(stage: Stage[Working], own: Case) -> str:
    symbol, subject = (life_factor, "life") if grows(stage) else (own_margin, "load")
    if grows(stage) and not own.has(life):
        return "Comes to rest"
    if not own.has(symbol):
        return "None"
    bound = "≥ " if stage.sheet.bounds[symbol.name][own.row] else ""
    return f"{bound}{rounded_down(own[symbol])} on {subject}"
