"""The working, for the checker: every input, step and check, each printed once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, groupby

from ...record.numbering import spans
from ..maths.inline import unlabelled
from ..view import Chapter, ReportView
from ..workings import STEP_ANCHOR, Part, WorkedCase
from .blocks import (
    Band,
    Block,
    Cell,
    Figures,
    Link,
    Paragraph,
    Row,
    Runs,
    Section,
    Symbol,
    Text,
    VerdictBox,
    WorkedStep,
)
from .captions import Captions
from .job import Job
from .runs import cell, in_turn, prose, standing
from .working_tables import checks_table, headings, inputs_table, values_table

PREFIX = "A."
_HOW_TO_READ = (
    "Each step gives its formula, the formula with numbers put in, and the result. With it "
    "stand its source and the steps that it uses; on a screen, each operand leads to its step. "
    "Working units are N, mm and MPa, with K in MPa√m, and angles are in radians. Nothing is "
    "rounded between steps, and operands are printed with enough digits for each line to recompute "
    "to its result. In summaries, margins and critical sizes are rounded down and required "
    "toughness is rounded up. A step has one number throughout, and is printed once. Where a "
    "formula is worked again, as at a critical value, a further subscript marks its symbols, and "
    "only the steps that change are printed."
)
_SECONDARY = (
    "Secondary source: these relations were taken from public implementations, not from the "
    "publication, so no clause or equation number is cited."
)


def working(job: Job) -> Iterator[Section]:
    """To be called once the body has taken its plots."""
    view, numbers = job.view, (f"{PREFIX}{number}" for number in count(1))
    captions = Captions(PREFIX, placed=set(job.captions.placed))
    yield Section("Reading the calculation", "scope", next(numbers), _how_to_read(view, captions))
    assert view.shared is not None
    several = len(view.chapters) > 1 or len(view.chapters[0].workings) > 1
    caption = "Inputs that are common to all that is worked below" if several else "Inputs"
    yield Section(
        "Inputs and their sources",
        "inputs",
        next(numbers),
        (inputs_table(captions, view.shared, caption),),
    )
    for one, chapter in zip(job.assessed, view.chapters, strict=True):
        number = next(numbers)
        blocks = tuple(_chapter(job, chapter, number, captions))
        yield Section(one.name, f"{chapter.anchor}-working", number, blocks)
    yield Section("References", "references", next(numbers), _references(view, captions))
    yield Section("Symbols", "symbols", next(numbers), _symbols(view))


def _how_to_read(view: ReportView, captions: Captions) -> tuple[Block, ...]:
    heads = headings({"File": 24, "How it was read, and its SHA-256": None})
    rows = [Row((cell(one.name), cell(one.reading, one.sha256))) for one in view.record.files]
    return Paragraph(prose(_HOW_TO_READ)), captions.table((Text("Input files"),), heads, rows)


def _chapter(job: Job, chapter: Chapter, number: str, captions: Captions) -> Iterator[Block]:
    assessment = chapter.summary.assessment
    yield Paragraph((Text(f"Assessment: {assessment.id}. {assessment.title}."),), "subtitle")
    if not job.view.many_cases:
        for one in chapter.workings:
            yield from _case(job, one, captions)
        return
    yield values_table(captions, chapter.summary)
    for index, one in enumerate(chapter.workings, start=1):
        blocks = tuple(_case(job, one, captions))
        yield Section(f"Case {one.result.case}", one.anchor, f"{number}.{index}", blocks)


def _case(job: Job, working: WorkedCase, captions: Captions) -> Iterator[Block]:
    result = working.result
    sentences = [*result.reasons, *(result.findings or ())]
    sentences += [doubt.text for doubt in result.rests_on or ()]
    if result.cautious and result.cautious.text:
        sentences.append(unlabelled(result.cautious.text))
    lead = Text(f"{standing(result).capitalize()}.", bold=True)
    outcome = in_turn([(lead,), *map(prose, sentences)])
    yield VerdictBox(result.verdict, bool(result.rests_on), (outcome,))
    yield from _inputs(job, working, captions)

    def part(title: str, name: str, blocks: Sequence[Block]) -> Section:
        return Section(title, f"{working.anchor}-{name}", "", tuple(blocks), listed=False)

    yield part("Calculation", "calculation", list(_calculation(working)))
    checks = checks_table(captions, working)
    yield part("Checks", "checks", [checks] if checks.rows else [Paragraph(checks.note, "aside")])
    plots = [plot for plot in working.plots if plot not in captions.placed]
    drawn: list[Block] = [Figures((captions.plot(plot),)) for plot in plots]
    drawn += [captions.recorded(one) for one in working.tables if one not in captions.placed]
    if drawn:
        yield part("Plots and tables", "figures", drawn)


def _inputs(job: Job, working: WorkedCase, captions: Captions) -> Iterator[Block]:
    in_the_body = [one.summary.governing.sketch for one in job.assessed]
    if working.sketch and working.sketch not in in_the_body:
        yield Figures((captions.sketch(working.sketch),))
    if working.inputs or working.settings:
        yield inputs_table(captions, working, "Further inputs")
    common = len(job.view.shared.inputs) if job.view.shared else 0
    if others := [number for number in working.earlier if number > common]:
        yield Paragraph((Text("Further inputs. "), *_as_above(others)), "aside")
    if unused := working.result.unused:
        keys = Text(", ".join(unused), tone="key")
        yield Paragraph(
            (Text("Given, but without effect on this result: "), keys, Text(".")), "aside"
        )


def _calculation(working: WorkedCase) -> Iterator[Block]:
    """Parts that have nothing new share one line, in place of a heading each."""
    for has_steps, group in groupby(working.parts, lambda part: bool(part.steps)):
        parts: list[Part] = list(group)
        if not has_steps:
            titles = prose("; ".join(part.title for part in parts) + ". ")
            numbers = [number for part in parts for number in part.earlier]
            yield Paragraph((*titles, *_as_above(numbers)), "aside")
            continue
        for part in parts:
            yield Band(prose(part.title), _as_above(part.earlier) if part.earlier else ())
            yield from (WorkedStep(step, working.maths) for step in part.steps)


def _as_above(numbers: Sequence[int]) -> Runs:
    steps = "step" if len(set(numbers)) == 1 else "steps"
    return Text("As above: "), Link(f"{steps} {spans(numbers)}", f"{STEP_ANCHOR}{min(numbers)}")


def _references(view: ReportView, captions: Captions) -> tuple[Block, ...]:
    references = view.record.references
    rows = [
        Row(
            (
                Cell((Text(one.name, bold=True),)),
                cell(one.citation, "Secondary source" if one.secondary else ""),
            )
        )
        for one in references
    ]
    table = captions.table((Text("References"),), headings({"Name": 24, "Source": None}), rows)
    if any(one.secondary for one in references):
        return table, Paragraph(prose(_SECONDARY), "aside")
    return (table,)


def _symbols(view: ReportView) -> tuple[Block, ...]:
    """An index, since each step says what its symbol means."""
    first: dict[str, str] = {}
    for step in view.symbols:
        first[step.symbol] = min(first.get(step.symbol, step.id), step.id, key=int)
    entries: list[Runs] = [
        (Symbol(symbol), Text("\xa0"), Link(number, f"{STEP_ANCHOR}{number}"), Text(";"))
        for symbol, number in first.items()
    ]
    lead = Paragraph(prose("Each symbol is followed by the step that defines it."), "subtitle")
    return lead, Paragraph(in_turn(entries), "index")
