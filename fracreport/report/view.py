"""The record arranged for the templates, which only place what they are given."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from ..record import NO_LISTING, Record, Result, Verdict
from ..trace.steps import Origin, Step
from .maths.steps import Typesetter
from .maths.svg import Link
from .summary import Summary, some, summaries, tally, worst

# Laying out a thousand rows takes many seconds, and nobody reads them; the CSV has them all.
LISTED_CASES = 150
_COMPARED_CASES, _COMPARED_ASSESSMENTS = 6, 5


@dataclass(frozen=True)
class Working:
    """One case worked in full."""

    result: Result
    anchor: str
    number: str
    maths: Typesetter

    @property
    def inputs(self) -> list[Step]:
        return [step for step in self.result.steps or () if step.kind == "input"]

    @property
    def settings(self) -> list[Origin]:
        """Those that are not among the inputs too."""
        keys = {step.origin.key for step in self.inputs if step.origin}
        return [setting for setting in self.result.settings or () if setting.key not in keys]

    @property
    def sections(self) -> list[tuple[str, list[Step]]]:
        steps = (step for step in self.result.steps or () if step.kind != "input")
        return [(title, list(group)) for title, group in groupby(steps, lambda step: step.section)]


@dataclass(frozen=True)
class Chapter:
    summary: Summary
    anchor: str
    number: int
    listed: list[Result]
    workings: list[Working]

    def working_of(self, result: Result) -> Working | None:
        return next((working for working in self.workings if working.result is result), None)


@dataclass(frozen=True)
class Waiver:
    check: str
    justification: str
    used_by: str


class ReportView:
    def __init__(self, record: Record, links: dict[str, list[Link]] | None) -> None:
        self.record, self.listing = record, record.listing or NO_LISTING
        self.counts: Counter[Verdict] = Counter(result.verdict for result in record.results)
        self.verdict = worst(self.counts)
        # Chapter 1 is the scope.
        self.chapters = [
            _chapter(one, n, links) for n, one in enumerate(summaries(record), start=2)
        ]
        self.references_number = len(self.chapters) + 2
        self.symbols_number = self.references_number + 1
        self.many_cases = any(len(chapter.summary.results) > 1 for chapter in self.chapters)

    @property
    def headline(self) -> str:
        if len(self.counts) > 1:
            return "Not all acceptable" if self.verdict == "unacceptable" else "Not all valid"
        if self.verdict == "acceptable":
            waived = any(result.waived for result in self.record.results)
            terms = ["under waiver"] * waived + ["on unconfirmed assumptions"] * self.has_doubts
            return ", ".join(["Acceptable", *terms])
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
        }
        shown = [verdict for verdict in meanings if self.counts[verdict]]
        return counted + " ".join(
            meanings[v] for v in shown if v != "acceptable" or len(shown) == 1
        )

    @property
    def compares_methods(self) -> bool:
        return len({assessment.method for assessment in self.record.assessments}) > 1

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
        return [
            Waiver(check, text, some(users[check])) for check, text in self.record.waivers.items()
        ]

    @property
    def has_doubts(self) -> bool:
        return any(chapter.summary.doubts for chapter in self.chapters)

    @property
    def has_cautions(self) -> bool:
        return any(chapter.summary.cautions for chapter in self.chapters)

    @property
    def to_read(self) -> str:
        """The notices that follow the verdict."""
        present = {
            "assumptions": self.has_doubts or self.record.confirmed,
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

    @property
    def symbols(self) -> list[Step]:
        """One step for each symbol and meaning, in the order of the alphabet."""
        workings = (working for chapter in self.chapters for working in chapter.workings)
        steps = {
            (s.symbol, s.meaning): s for working in workings for s in working.result.steps or ()
        }
        return [steps[key] for key in sorted(steps, key=lambda key: (key[0].casefold(), key))]


def _subject(result: Result) -> str:
    assert result.sketch is not None
    settings = {origin.key: origin.typed for origin in result.settings or ()}
    steel = " at ".join(filter(None, map(settings.get, ("material.name", "material.temperature"))))
    sizes = ", ".join(label.replace(" ", "\xa0") for label in result.sketch.dimensions.values())
    return f"{result.sketch.title}: {sizes}." + (f" Material: {steel}." if steel else "")


def _chapter(summary: Summary, number: int, links: dict[str, list[Link]] | None) -> Chapter:
    workings = []
    for index, case in enumerate(summary.assessment.worked, start=1):
        result, anchor = summary.by_case[case], f"a{number}-c{index}"
        displays = {step.name: step.symbol for step in result.steps or ()}
        maths = Typesetter(f"{anchor}-s", displays, links)
        workings.append(Working(result, anchor, f"{number}.{index}", maths))
    return Chapter(summary, f"a{number}", number, summary.listed(LISTED_CASES), workings)
