"""The facts of one case that is worked in full."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...record import Plot, Result
from ...record.labels import label_of
from ...record.numbering import as_a_list
from ...trace.steps import CheckResult, Origin, Step, Table
from . import Fact, essential, only_if, said, shortened, spelling

_LONGEST_LABEL = 20


def working_facts(result: Result) -> Iterator[Fact]:
    steps = result.steps or ()
    displays = {step.name: step.symbol for step in steps}
    inputs = {step.origin.key for step in steps if step.origin}
    for setting in result.settings or ():
        names = {"key": setting.key, "label": setting.label or label_of(setting.key)}
        shown = _origin(setting)
        chosen = {"words": setting.words, "given": shown["typed"] if setting.file else ""}
        yield Fact("setting", {**names, **shown, **chosen}, setting.key in inputs)
    for _, facts in step_facts(steps):
        yield from facts
    for check in result.checks or ():
        yield _check(check, displays)
    yield from plot_facts(result.plots or ())
    for table in result.tables or ():
        yield from table_facts(table)
    if result.sketch:
        yield Fact("sketch", {"title": result.sketch.title})
        yield from (Fact("dimension", {"label": one}) for one in result.sketch.dimensions.values())


def step_facts(steps: Sequence[Step]) -> Iterator[tuple[Step, Iterator[Fact]]]:
    displays = {step.name: step.symbol for step in steps}
    numbers = {step.id: str(step.number) for step in steps}
    return ((step, _step(step, displays, numbers)) for step in steps)


def plot_facts(plots: Iterable[Plot]) -> Iterator[Fact]:
    for plot in plots:
        yield from said(plot.title, plot.note, plot.x_label, plot.y_label)
        for series in plot.series:
            yield from said(series.label)
            words = (word for name in series.names or () for word in name[:_LONGEST_LABEL].split())
            whole = (word for name in series.names or () for word in name.split())
            yield from said(*words, *whole, optional=True)


def _step(step: Step, displays: Mapping[str, str], numbers: Mapping[str, str]) -> Iterator[Fact]:
    in_full = _in_full(step, displays, numbers)
    if not step.repeats:
        yield from in_full
        return
    yield from (replace(fact, optional=True) for fact in in_full)
    # One that is unchanged has its original's number, and is not printed.
    fields = {
        "brief": spelling.in_brief(step, displays),
        "full": next(spelling.equations(step, displays)),
        "original": numbers[step.repeats],
    }
    yield Fact("repeat", fields, optional=numbers[step.id] == numbers[step.repeats])


def _in_full(step: Step, displays: Mapping[str, str], numbers: Mapping[str, str]) -> Iterator[Fact]:
    yield Fact("symbol", {"symbol": step.symbol, "meaning": step.meaning, "unit": step.unit})
    yield from said(step.title, step.note)
    if step.origin:
        value = f"{step.symbol} = {spelling.number(step.printed)} {step.unit}".strip()
        typed = {} if step.origin.file else {"typed": ""}
        yield Fact("input", {"value": value, "also": step.also, **_origin(step.origin), **typed})
        return
    yield from said(step.reference)
    yield from said(step.section, optional=True)
    yield from essential(*spelling.equations(step, displays))
    because = (
        f"{spelling.condition(one, displays, as_found=True)} ({spelling.sides(one)})"
        for one in (step.choice.because if step.choice else ())
    )
    used = sorted({numbers[id_] for id_ in step.uses}, key=lambda number: (len(number), number))
    fields = {"uses": step.uses, "numbers": used if step.number else []}
    listed = {name: ", ".join(ids) or None for name, ids in fields.items()}
    listed["runs"] = as_a_list(used) if step.number and used else None
    yield Fact("step", listed | {"because": " and ".join(because) or None})
    yield from said(*(f"{one.symbol}: {one.meaning} ({one.reference})" for one in step.where or ()))
    if step.integral:
        yield from said(f"{step.integral.symbol}: {step.integral.meaning}")
    if step.table:
        yield from table_facts(step.table)


def _origin(origin: Origin) -> dict[str, str]:
    return {"typed": shortened(origin.typed, 120), "origin": str(origin)}


def _check(check: CheckResult, displays: Mapping[str, str]) -> Fact:
    made, unmet = check.statement, not check.passed and not check.waiver
    return Fact(
        "check",
        {
            "title": check.title,
            "reference": check.reference,
            "id": check.id,
            "condition": spelling.condition(made, displays, as_found=False) if made else "",
            "sides": f"{spelling.sides(made)} {check.also or ''}" if made else "",
            "if_met": only_if(check.passed),
            "if_waived": only_if(not check.passed and check.waiver),
            "if_warned": only_if(unmet and check.kind == "advice"),
            "if_unmet": only_if(unmet and check.kind != "advice"),
        },
    )


def table_facts(table: Table) -> Iterator[Fact]:
    yield from said(table.title, table.note, *map(" ".join, (table.columns, *table.rows)))
