"""One step of the working in Word."""

from __future__ import annotations

from collections.abc import Iterator

from ...record.numbering import as_a_list
from ..body import blocks
from ..body.captions import unnumbered
from ..body.runs import prose
from ..maths.steps import lines_of
from ..workings import STEP_ANCHOR
from . import omml, runs, tables
from .sheet import Sheet
from .xml import Element, Look, link_to, run

# An equation is indented, and LibreOffice sets it in larger type than that by which we measure.
_SHARE_OF_THE_WIDTH = 0.68


def worked_step(sheet: Sheet, worked: blocks.WorkedStep) -> Iterator[Element]:
    step, in_brief = worked.step, bool(worked.step.repeats)
    yield _head(sheet, worked)
    if not in_brief:
        yield from _reason(sheet, worked)
    width = _SHARE_OF_THE_WIDTH * sheet.width
    rows: list[Element] = []
    lines = lines_of(step, worked.maths.displays, width, in_brief=in_brief)
    for line in lines:
        if line is next((one for one in lines if one.defines), None):
            rows.append(run("where"))
        rows += omml.equations(line, width)
    for row in rows:
        # With nothing beside it, Word would centre an equation.
        yield sheet.paragraph([run(" "), row], "Report Equation", with_next=row is not rows[-1])
    if not in_brief:
        yield from _remarks(sheet, worked)


def _head(sheet: Sheet, worked: blocks.WorkedStep) -> Element:
    step, grey = worked.step, runs.toned(sheet, "aside")
    number = sheet.marked(f"{STEP_ANCHOR}{step.id}", run(step.id, Look(bold=True)))
    source = run(step.reference, grey)
    if step.repeats:
        source = link_to(f"{STEP_ANCHOR}{step.repeats}", run(f"As step {step.repeats}", grey))
    parts = [*number, run("\u2002"), *runs.written(sheet, prose(step.title)), run("\u2003"), source]
    if step.uses:
        parts.append(run(f". Uses {as_a_list(step.uses)}", grey))
    return sheet.paragraph(parts, "Report Step")


def _reason(sheet: Sheet, worked: blocks.WorkedStep) -> Iterator[Element]:
    step = worked.step
    if step.choice:
        parts: list[Element] = []
        for statement in step.choice.because:
            parts.append(run(" and " if parts else "Since "))
            parts += runs.condition(statement, worked.maths, as_found=True)
            parts += [run(" ("), *runs.as_found(statement), run(")")]
        yield sheet.paragraph([*parts, run(":")], "Report Equation", with_next=True)
    if step.equation:
        yield sheet.paragraph(
            [run("The root of this equation:")], "Report Equation", with_next=True
        )


def _remarks(sheet: Sheet, worked: blocks.WorkedStep) -> Iterator[Element]:
    step = worked.step
    meanings: list[blocks.Run] = []
    if step.integral:
        meanings += [blocks.Symbol(step.integral.symbol), *prose(f": {step.integral.meaning}. ")]
    for local in step.where or ():
        meanings += [blocks.Symbol(local.symbol), *prose(f": {local.meaning}")]
        meanings.append(blocks.Text(f" ({local.reference}). "))
    if meanings:
        yield sheet.paragraph(runs.written(sheet, meanings), "Report Aside")
    if step.table:
        if step.table.title:
            title = runs.written(sheet, prose(step.table.title))
            yield sheet.paragraph(title, "Report Aside", with_next=True)
        yield from tables.table(sheet, unnumbered(step.table))
    if step.note:
        yield sheet.paragraph(runs.written(sheet, prose(step.note)), "Report Aside")
