"""Each assessment's results: a table, the findings in words, and the plots that decide."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...record import Result
from ...record.case_columns import answer_columns, heading_of, unit_in_heading
from ...record.plain_words import without_keys
from ...record.questions import stands_apart
from .blocks import (
    Block,
    Cell,
    Figure,
    Figures,
    Heading,
    Paragraph,
    Row,
    Runs,
    Section,
    Symbol,
    Table,
    Text,
    VerdictBox,
)
from .case_tables import answer_runs, cases_table, key_to_the_values
from .deciding_plots import deciding_plots
from .job import Assessed, Job
from .runs import cell, in_turn, prose, restated, standing

_FOR_THE_CLIENT = (
    "Largest flaws that last",
    "Largest flaws that survive",
    "The flaw through its stages",
)


def results(job: Job) -> Section:
    number = job.next_section()
    if len(job.assessed) == 1:
        (one,) = job.assessed
        return Section("Results", one.anchor, number, tuple(_blocks(job, one)))
    parts = tuple(
        Section(one.name, one.anchor, f"{number}.{index}", tuple(_blocks(job, one)))
        for index, one in enumerate(job.assessed, start=1)
    )
    return Section("Results", "results", number, parts)


def _blocks(job: Job, one: Assessed) -> Iterator[Block]:
    summary, captions = one.summary, job.captions
    assessment, governing = summary.assessment, summary.governing
    method = (
        (Text(f"{assessment.heading}. "),) if len(job.assessed) == 1 and assessment.heading else ()
    )
    yield Paragraph((*method, Text(f"{assessment.title}.")), "subtitle")
    yield from (_outcome(job, one, result) for result in one.worked)
    if not job.view.many_cases and governing.verdict != "invalid":
        yield _values(job, one)
    elif job.view.many_cases and not job.record.has_in_a_dig_list(assessment):
        yield cases_table(job, one)
    tables = map(captions.recorded, assessment.tables or ())
    if assessment.digs:
        yield from tables  # they are what the reader came for, and so stand before the figures
    figures = [
        captions.plot(plot, job.about(one))
        for plot in assessment.plots
        if plot not in captions.placed
    ]
    if governing.verdict != "invalid" and not (assessment.digs and assessment.plots):
        figures += [
            captions.plot(plot, job.about(one, governing))
            for plot in deciding_plots(one)
            if plot not in captions.placed
        ]
    yield from _in_rows(figures)
    if not assessment.digs:
        yield from tables
    for table in governing.tables or ():
        if (table.title or "").startswith(_FOR_THE_CLIENT):
            yield captions.recorded(table)


def _in_rows(figures: Sequence[Figure]) -> Iterator[Figures]:
    """Two abreast. An odd one is the first, and so has the whole width."""
    odd = len(figures) % 2
    if odd:
        yield Figures((figures[0],))
    for start in range(odd, len(figures), 2):
        yield Figures(tuple(figures[start : start + 2]))


def _outcome(job: Job, one: Assessed, result: Result) -> VerdictBox:
    restater = one.restater
    lead = standing(result).capitalize()
    if job.view.many_cases:
        lead = f"Case {result.case}: {standing(result)}"
    sentences = [(Text(f"{lead}.", bold=True),), *(prose(without_keys(r)) for r in result.reasons)]
    apart: list[Runs] = []
    for text in result.findings or ():
        (apart if stands_apart(text) else sentences).append(
            restated(restater.finding(text, result))
        )
    notices = [doubt.text for doubt in result.rests_on or ()]
    if result.cautious and result.cautious.text:
        notices.append(result.cautious.text)
    paragraphs = [
        in_turn(sentences),
        *apart,
        *(restated(restater.notice(n, result)) for n in notices),
    ]
    return VerdictBox(result.verdict, bool(result.rests_on), tuple(paragraphs))


def _values(job: Job, one: Assessed) -> Table:
    """Of an assessment's only case: its answers, and the values from which its verdict follows."""
    summary, amounts = one.summary, one.restater.amounts
    result, answers = summary.governing, answer_columns(summary.assessment)
    columns = list(dict.fromkeys([*answers, *summary.assessment.columns]))
    rows = [
        Row(
            (
                Cell(prose(heading_of(column))),
                Cell((Symbol(column.symbol),)),
                Cell(answer_runs(one, result, column, unit_in_heading(amounts, column))),
            )
        )
        for column in columns
    ]
    headings = [
        Heading(cell("Quantity"), width=52),
        Heading(cell("Symbol"), width=14),
        Heading(cell("Value")),
    ]
    caption = f"{one.name}: results" if len(job.assessed) > 1 else "Results"
    table = job.captions.table((Text(caption),), headings, rows)
    return replace(table, key=prose(" ".join(key_to_the_values(summary, [result], columns))))
