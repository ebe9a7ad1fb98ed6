"""The checker's tables: inputs with their sources, checks, and the values of all cases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...record import Result
from ...trace.steps import CheckResult, Origin, Step
from ..summary import IN_BRACKETS, Summary
from ..workings import STEP_ANCHOR, SharedInputs, WorkedCase
from .blocks import Cell, Comparison, Heading, Row, Runs, Symbol, Table, Text, Value
from .captions import Captions
from .case_tables import LOWER_BOUND, listed, what_is_left_out, with_invalid_apart
from .runs import cell, in_turn, prose, standing, tone_of

_KINDS_OF_CHECK = {
    "criterion": "Criteria of acceptance",
    "validity": "Limits of validity",
    "advice": "Advice",
}
_LONGEST_TYPED = 120


def headings(widths: dict[str, int | None]) -> list[Heading]:
    return [Heading(cell(text), width=width) for text, width in widths.items()]


def inputs_table(captions: Captions, given: SharedInputs | WorkedCase, caption: str) -> Table:
    widths = {"Step": 5, "Quantity": None, "Working value": 20, "As typed": 15, "From": 23}
    rows = [*map(_input_row, given.inputs), *map(_setting_row, given.settings)]
    return replace(captions.table((Text(caption),), headings(widths), rows), style="inputs")


def _input_row(step: Step) -> Row:
    assert step.origin is not None
    value: Runs = (Symbol(step.symbol), Text(" = "), Value(step.printed))
    if step.unit:
        value += (Text(f"\xa0{step.unit}"),)
    if step.also:
        value += (Text(" = "), Value(step.also.replace(" ", "\xa0")))
    cells = (
        Cell((Text(step.id, bold=True, tone="key"),)),
        Cell(prose(step.title), prose(step.note or "")),
        Cell(value),
        cell(_typed(step.origin) if step.origin.file else "–"),
        _source(step.origin),
    )
    return Row(cells, f"{STEP_ANCHOR}{step.id}")


def _setting_row(setting: Origin) -> Row:
    if setting.words:
        value = [cell(setting.words), cell(_typed(setting) if setting.file else "–")]
    else:
        value = [Cell((Text(_typed(setting)),), span=2)]
    return Row((cell(""), cell(setting.label or ""), *value, _source(setting)))


def _typed(origin: Origin) -> str:
    """Cut at a word, as the layout with the working inline does."""
    if len(origin.typed) <= _LONGEST_TYPED + 5:
        return origin.typed
    return origin.typed[: _LONGEST_TYPED - 3].rsplit(" ", 1)[0] + "..."


def _source(origin: Origin) -> Cell:
    if origin.file is None:
        return cell(str(origin), tone="doubt")
    return cell(str(origin).replace(", line ", ", line\xa0"), tone="aside")


def checks_table(captions: Captions, working: WorkedCase) -> Table:
    rows = []
    for kind, title in _KINDS_OF_CHECK.items():
        if own := [check for check in working.checks if check.kind == kind]:
            rows.append(Row((Cell((Text(title),), span=4),), style="group"))
            rows += [_check_row(check, working) for check in own]
    widths = {"Check": 48, "Condition": None, "Values": None, "Outcome": 9}
    table = replace(captions.table((Text("Checks"),), headings(widths), rows), style="checks")
    if len(working.checks) < len(working.result.checks or ()):
        note = prose("Its other checks are met, with the values that they have above.")
        return replace(table, note=note)
    return table


def _check_row(check: CheckResult, working: WorkedCase) -> Row:
    title = Cell(prose(check.title), (Text(f"{check.reference} · {check.id}"),))
    if check.statement:
        sides = Comparison(check.statement, working.maths, sides=True)
        compared = [
            Cell((Comparison(check.statement, working.maths),)),
            Cell((sides,), (Text(check.also),) if check.also else ()),
        ]
    else:
        compared = [Cell((Text("–"),), span=2)]
    return Row((title, *compared, Cell((_outcome(check),))))


def _outcome(check: CheckResult) -> Text:
    if check.passed:
        return Text("Met", tone="acceptable")
    if check.waiver:
        return Text("Not met; waived", bold=True, tone="invalid")
    if check.kind == "advice":
        return Text("Warning", bold=True, tone="invalid")
    return Text("Not met", bold=True, tone="unacceptable")


def values_table(captions: Captions, summary: Summary) -> Table:
    """The method's own values for each case, to four digits."""
    results, columns = listed(summary), summary.columns
    heads = [Heading(cell("Case")), Heading(cell("Verdict"))]
    heads += [Heading(Cell((Symbol(one.symbol),), (Text(one.unit),)), True) for one in columns]
    rows = [Row(tuple(_values(summary, result))) for result in results]
    key = [(Symbol(one.symbol), *prose(f": {one.meaning}.")) for one in columns]
    key.append(prose(what_is_left_out(summary, results)))
    if summary.limits(results):
        key.append(prose(LOWER_BOUND))
    if summary.has_brackets(results):
        key.append(prose(IN_BRACKETS))
    caption = (Text("The values of each case, worst first"),)
    table = captions.table(caption, heads, with_invalid_apart(results, rows))
    return replace(table, key=in_turn(key), style="cases")


def _values(summary: Summary, result: Result) -> Iterator[Cell]:
    yield Cell((Text(result.case, bold=result.case in summary.assessment.worked),))
    yield cell(standing(result), tone=tone_of(result))
    if result.verdict == "invalid":
        reasons = prose(" ".join(result.reasons), symbols=bool(result.values))
        yield Cell((), reasons, len(summary.columns))
    else:
        yield from (Cell((Value(summary.cell(result, column)),)) for column in summary.columns)
