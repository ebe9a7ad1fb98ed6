"""The record arranged for the templates, which only place what they are given."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from ..record import NO_LISTING, Passage, Plot, Record, Result, Verdict
from ..record.numbering import numbered
from ..record.ranking import reserve
from ..trace.steps import Step
from .maths.svg import Link
from .summary import IN_BRACKETS, Summary, some, summaries, tally, worst
from .workings import Printed, WorkedCase, renumbered, shared_inputs, working_of

# Laying out a thousand rows takes many seconds, and nobody reads them; the CSV has them all.
LISTED_CASES = 150
_COMPARED_CASES, _COMPARED_ASSESSMENTS = 6, 5


@dataclass(frozen=True)
class Uses:
    """Which of the newer parts the templates place. A user's copy of older ones does not."""

    shared_inputs: bool = True
    diagram: bool = True
    cautious_answers: bool = True


@dataclass(frozen=True)
class Text:
    """A section of the author's own."""

    passage: Passage
    anchor: str
    number: int


@dataclass(frozen=True)
class Chapter:
    summary: Summary
    anchor: str
    number: int
    listed: list[Result]
    workings: list[WorkedCase]
    plots: list[Plot]

    @property
    def first_invalid(self) -> Result | None:
        return self.summary.first_invalid(self.listed, LISTED_CASES)

    def working_of(self, result: Result) -> WorkedCase | None:
        return next(
            (working for working in self.workings if working.result.case == result.case), None
        )


@dataclass(frozen=True)
class Waiver:
    check: str
    justification: str
    used_by: str
    title: str


class ReportView:
    in_brackets = IN_BRACKETS

    def __init__(
        self, record: Record, links: dict[str, list[Link]] | None, uses: Uses | None = None
    ) -> None:
        self.record = record = numbered(record)
        self.listing, uses = record.listing or NO_LISTING, uses or Uses()
        self._places_cautious_answers = uses.cautious_answers
        # A sentence for which the user's copy of the first page has no place.
        self.unplaced = ""
        self.counts: Counter[Verdict] = Counter(result.verdict for result in record.results)
        self.verdict = worst(self.counts)
        all_summaries, printed = summaries(record), Printed()
        self.many_cases = any(len(summary.results) > 1 for summary in all_summaries)
        self.diagram = _governing_diagram(all_summaries) if uses.diagram else None
        printed.others.update([self.diagram[0]] if self.diagram else ())
        worked = [
            [renumbered(s.by_case[case]) for case in s.assessment.worked] for s in all_summaries
        ]
        self.shared = (
            shared_inputs([r for one in worked for r in one], printed)
            if uses.shared_inputs
            else None
        )
        # Chapter 1 is the scope.
        numbers = count(2)
        self.before = _texts(record, "before", numbers)
        self.inputs_number = next(numbers) if self.shared else 0
        self.chapters = [
            _chapter(summary, results, next(numbers), printed, links)
            for summary, results in zip(all_summaries, worked, strict=True)
        ]
        self.after = _texts(record, "after", numbers)
        self.references_number, self.symbols_number = next(numbers), next(numbers)

    @property
    def headline(self) -> str:
        if self.verdict == "unproven":
            return "Not all proven" if len(self.counts) > 1 else "A requirement, not a pass"
        if len(self.counts) > 1:
            return "Not all acceptable" if self.verdict == "unacceptable" else "Not all valid"
        if self.verdict == "acceptable":
            terms = ["Acceptable"]
            if any(result.waived for result in self.record.results):
                terms.append("under waiver")
            if self.has_doubts:
                terms.append("on unconfirmed assumptions")
            return ", ".join(terms)
        return "Invalid: no verdict" if self.verdict == "invalid" else self.verdict.capitalize()

    @property
    def explanation(self) -> str:
        total = len(self.record.results)
        counted = f"Of {total} results: {tally(self.counts)}. " if len(self.counts) > 1 else ""
        meanings: dict[Verdict, str] = {
            "acceptable": "No assessment predicts failure for the inputs as given.",
            "unacceptable": "Where a result is unacceptable, failure cannot be ruled out.",
            "invalid": "An invalid result is outside a range of validity, or cannot be computed. "
            "It is not a pass.",
            "unproven": "An unproven result gives the toughness that a flaw needs. No steel has "
            "been shown to have it.",
        }
        shown = [verdict for verdict in meanings if self.counts[verdict]]
        sentences = [meanings[v] for v in shown if v != "acceptable" or len(shown) == 1]
        return counted + " ".join(filter(None, [*sentences, self.unplaced]))

    @property
    def compares_methods(self) -> bool:
        """A life answers another question than a margin on load or size does."""
        judging = (one for one in self.record.assessments if one.order is None)
        return len({one.method for one in judging if one.margin.key != "life_factor"}) > 1

    def notices(self, kind: str) -> list[tuple[str, str, str]]:
        """Each of the summaries' notices of this kind once, after the assessments that have it."""
        found: dict[tuple[str, str], list[str]] = {}
        for chapter in self.chapters:
            notices = getattr(chapter.summary, kind)
            if kind == "cautions" and not self._places_cautious_answers:
                notices = chapter.summary.cautious_answers + notices
            for notice in notices:
                found.setdefault(notice, []).append(chapter.summary.assessment.id)
        return [(", ".join(ids), *notice) for notice, ids in found.items()]

    @property
    def screening(self) -> list[str]:
        return [assessment.id for assessment in self.record.assessments if assessment.screening]

    @property
    def side_by_side(self) -> list[str]:
        """The cases to set out against the assessments, if there is room on the first page."""
        summary = self.chapters[0].summary
        if not self.many_cases or not 1 < len(self.chapters) <= _COMPARED_ASSESSMENTS:
            return []
        governing = [chapter.summary.assessment.governing for chapter in self.chapters]
        few = len(summary.results) <= _COMPARED_CASES
        return list(summary.by_case if few else dict.fromkeys(governing))

    @property
    def subjects(self) -> list[tuple[str, str]]:
        """What the governing results are about, each with its assessments if they differ."""
        described: dict[str, list[str]] = {}
        for chapter in self.chapters:
            result = chapter.summary.governing
            described.setdefault(_subject(result), []).append(result.assessment)
        return [(text, some(ids) if len(described) > 1 else "") for text, ids in described.items()]

    @property
    def waivers(self) -> list[Waiver]:
        users: dict[str, list[str]] = {check: [] for check in self.record.waivers}
        for result in self.record.results:
            name = f"{result.assessment}/{result.case}" if self.many_cases else result.assessment
            for check in result.waived:
                users[check].append(name)
        titles = {c.id: c.title for r in self.record.results for c in r.checks or () if c.waiver}
        return [
            Waiver(check, text, some(users[check]), titles.get(check, ""))
            for check, text in self.record.waivers.items()
        ]

    @property
    def has_doubts(self) -> bool:
        return any(chapter.summary.doubts for chapter in self.chapters)

    @property
    def has_cautions(self) -> bool:
        return bool(self.notices("cautions"))

    @property
    def has_cautious_answers(self) -> bool:
        return any(chapter.summary.cautious_answers for chapter in self.chapters)

    @property
    def has_margins(self) -> bool:
        return any(one.order is None for one in self.record.assessments)

    @property
    def requires_a_margin(self) -> bool:
        return any(chapter.summary.requires_a_margin for chapter in self.chapters)

    @property
    def margin_heading(self) -> str:
        """An order has a CTOD in that column, and more of it is worse."""
        if not self.has_margins:
            return "CTOD needed"
        has_orders = any(one.order for one in self.record.assessments)
        return "Margin, or CTOD needed" if has_orders else "Margin"

    @property
    def first_page_has_brackets(self) -> bool:
        for summary in (chapter.summary for chapter in self.chapters):
            shown = (summary.governing, *map(summary.by_case.__getitem__, self.side_by_side))
            key = summary.assessment.margin.key
            if any(one.cautious and key in one.cautious.differing for one in shown):
                return True
        return False

    @property
    def to_read(self) -> str:
        """The notices that follow the verdict."""
        present = {
            "assumptions": self.has_doubts or self.has_cautious_answers or self.record.confirmed,
            "waivers": self.record.waivers,
            "warnings": self.has_cautions,
        }
        *others, last = [name for name, there in present.items() if there] or [""]
        return " and ".join(filter(None, (", ".join(others), last)))

    @property
    def warning_count(self) -> int:
        return sum(len(chapter.summary.warnings) for chapter in self.chapters)

    @property
    def descriptions(self) -> list[str]:
        assessments = self.record.assessments
        return list(dict.fromkeys(text for one in assessments for text in one.description))

    @property
    def not_covered(self) -> list[str]:
        assessments = self.record.assessments
        return list(dict.fromkeys(text for one in assessments for text in one.not_covered))

    def has_figures_above(self, working: WorkedCase) -> bool:
        """Whether an earlier working printed any of its plots or tables."""
        shown = {*working.plots, *working.tables, *(self.diagram or ())[:1]}
        return not shown >= {*(working.result.plots or ()), *(working.result.tables or ())}

    def only_in(self, not_covered: str) -> str:
        """The assessments that leave it out, unless all of them do."""
        ids = [one.id for one in self.record.assessments if not_covered in one.not_covered]
        return some(ids) if len(ids) < len(self.record.assessments) else ""

    @property
    def symbols(self) -> list[Step]:
        """One step for each symbol and meaning, in the order of the alphabet."""
        workings = (working for chapter in self.chapters for working in chapter.workings)
        steps = {
            (s.symbol, s.meaning): s
            for working in workings
            for s in working.result.steps or ()
            if not s.repeats
        }
        return [steps[key] for key in sorted(steps, key=lambda key: (key[0].casefold(), key))]


def _subject(result: Result) -> str:
    assert result.sketch is not None
    settings = {origin.key: origin.words or origin.typed for origin in result.settings or ()}
    steel = " at ".join(filter(None, map(settings.get, ("material.name", "material.temperature"))))
    sizes = ", ".join(label.replace(" ", "\xa0") for label in result.sketch.dimensions.values())
    about = "Material" if settings.get("material.name") else "Temperature"
    return f"{result.sketch.title}: {sizes}." + (f" {about}: {steel}." if steel else "")


def _governing_diagram(all_summaries: Sequence[Summary]) -> tuple[Plot, str] | None:
    """Of the assessment that comes out worst, with its id."""
    valid = (one for one in all_summaries if one.governing.verdict != "invalid")
    for summary in sorted(valid, key=lambda one: reserve(one.governing, one.assessment.margin.key)):
        if plots := summary.assessment.plots or summary.governing.plots:
            return plots[0], summary.assessment.id
    return None


def _texts(record: Record, place: str, numbers: Iterator[int]) -> list[Text]:
    passages = (one for one in record.document.sections or () if one.place == place)
    return [Text(one, f"text{n}", n) for one, n in zip(passages, numbers, strict=False)]


def _chapter(
    summary: Summary,
    results: Sequence[Result],
    number: int,
    printed: Printed,
    links: dict[str, list[Link]] | None,
) -> Chapter:
    workings = [
        working_of(result, f"a{number}-c{index}", f"{number}.{index}", printed, links)
        for index, result in enumerate(results, start=1)
    ]
    plots = [plot for plot in summary.assessment.plots if printed.is_new(plot)]
    return Chapter(summary, f"a{number}", number, summary.listed(LISTED_CASES), workings, plots)
