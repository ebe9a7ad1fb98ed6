"""The summary: the answer, its plots, what it rests on, and the author's conclusions."""

from __future__ import annotations

from collections.abc import Iterator

from ...record import Plot
from ...record.amounts import unbroken
from ...record.plain_words import without_keys
from ...record.ranking import reserve
from ..review import CheckRecord
from . import notices
from .answers import answer_of
from .blocks import Block, Figures, Identity, Items, Link, Paragraph, Section, Text, VerdictBox
from .deciding_plots import answering_plots
from .job import Assessed, Job
from .passages import passage_blocks
from .runs import in_turn, prose

_PLOTS = 2
_SCREENING = (
    "A screening method ({}) may fail a flaw that a finer one passes: that calls for the finer "
    "assessment, and does not overrule it."
)


def summary(job: Job, check_record: CheckRecord | None) -> Iterator[Block]:
    view, record = job.view, job.record
    yield Identity()
    explanation = [Text(view.explanation)]
    if view.to_read:
        explanation.append(Text(f" Read the {view.to_read} below.", bold=True))
    answers = (paragraph for one in job.assessed for paragraph in answer_of(job, one))
    yield VerdictBox(view.verdict, view.has_doubts, (tuple(explanation), *answers), view.headline)
    yield from _digs(job)
    yield from _what_is_covered(job)
    yield from _orders(job)
    if check_record:
        yield _progress(check_record)
    # However many plots there are, they must not push these off the page.
    yield from notices.on_the_answers(job)
    if figures := _figures(job):
        yield figures
    yield from notices.on_the_inputs(job)
    if passage := record.document.conclusions:
        yield Section(passage.title, "conclusions", "", passage_blocks(job, passage))
    issued = Text(" follow the body. The report is issued only once they are there.")
    yield Paragraph((Link("The signatures", "signatures"), issued), "aside")


def _what_is_covered(job: Job) -> Iterator[Paragraph]:
    view, record = job.view, job.record
    if record.only_case:
        case = Text(f"Case {record.only_case}.", bold=True)
        yield Paragraph((case, Text(" This report covers this one case of the job.")))
    if len(view.subjects) == 1:
        lead = "Governing flaw. " if view.many_cases else "Assessed. "
        yield Paragraph((Text(lead, bold=True), Text(unbroken(view.subjects[0][0]))))
    basis = [prose(without_keys(job.names.within(text))) for text in record.basis or ()]
    if view.listing.selection:
        basis.insert(0, (Text(view.listing.selection),))
    if view.compares_methods:
        basis.append(prose("The methods differ in how cautious they are."))
        if view.screening and (screening := job.names.of(view.screening)):
            basis.append((Text(_SCREENING.format(screening)),))
    if basis:
        yield Paragraph(in_turn([(Text("Basis.", bold=True),), *basis]))


def _orders(job: Job) -> Iterator[Section]:
    for one in job.assessed:
        if order := one.summary.assessment.order:
            title = f"{one.name}: {order.title}" if len(job.assessed) > 1 else order.title
            blocks: list[Block] = [Paragraph(in_turn(map(prose, order.notes)))]
            if order.clauses:
                blocks.insert(0, Items(tuple(map(prose, order.clauses)), numbered=True))
            yield Section(title, f"{one.anchor}-order", "", tuple(blocks), listed=False)


def _digs(job: Job) -> Iterator[Section]:
    lists = [(one, digs) for one in job.assessed if (digs := one.summary.assessment.digs)]
    for one, digs in lists:
        title = f"{one.name}: {digs.title}" if len(lists) > 1 else digs.title
        actions = Items(tuple((Text(unbroken(action)),) for action in digs.actions), numbered=True)
        yield Section(title, f"{one.anchor}-digs", "", (actions,), listed=False)


def _progress(checked: CheckRecord) -> Paragraph:
    items = "steps" if checked.review.covers_only_steps else "steps and other items"
    counts = (
        f" {checked.ticked} of {checked.total} {items} are ticked. "
        f"Open comments: {len(checked.open_comments)}. "
    )
    caution = Text(checked.caution, bold=True, tone="doubt")
    return Paragraph((Link("Check record.", "check-record", bold=True), Text(counts), caution))


def _figures(job: Job) -> Figures | None:
    """Those of the questions that were asked, and then the diagram of the worst assessment."""

    def standing(one: Assessed) -> tuple[bool, float, float]:
        return reserve(one.summary.governing, one.summary.assessment.margin.key)

    valid = [one for one in job.assessed if one.summary.governing.verdict != "invalid"]
    worst_first = sorted(valid, key=standing)
    chosen: dict[Plot, Assessed] = {}
    for one in valid:
        if one.summary.assessment.digs:
            chosen |= dict.fromkeys(one.summary.assessment.plots[:1], one)
    if chosen:
        worst_first = []  # the list is the answer, and its plot has the page to itself
    for one in worst_first:
        for plot in answering_plots(one):
            chosen.setdefault(plot, one)
    for one in worst_first[:1]:
        # A plot that was asked for stands alone, unless it leaves out the worst or other cases.
        if one not in chosen.values() or one.summary.assessment.plots:
            diagrams = one.summary.assessment.plots or one.summary.governing.plots or ()
            chosen |= dict.fromkeys(diagrams[:1], one)
    figures = []
    for plot, one in list(chosen.items())[:_PLOTS]:
        result = None if plot in one.summary.assessment.plots else one.summary.governing
        figures.append(job.captions.plot(plot, job.about(one, result)))
    return Figures(tuple(figures)) if figures else None
