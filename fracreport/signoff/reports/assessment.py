"""The report of an assessment."""

from __future__ import annotations

import csv
import io
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ...record import NO_LISTING, Record, Result
from ...record.cautious_columns import cautious_or_plain, cautious_units
from ...report import documents
from ...report.review import Review
from ...report.summary import doubt_count, tally
from ...report.templating import Templates
from ..embedded import Attachments
from ..facts import Fact, frame_facts
from ..facts.assessments import assessment_facts
from ..recalculation import Recalculation
from ..recalculation.records import recalculate_record
from .base import Report


class AssessmentReport(Report):
    attachment = documents.RECORD_ATTACHMENT

    def __init__(self, text: bytes, attachments: Attachments) -> None:
        record = Record.from_json(text)
        self.record = record = replace(record, contents=attachments.inputs(record.files))
        super().__init__(record.document, record.program, record.digest, record.contents)
        reviewed = attachments.take(documents.REVIEW_ATTACHMENT)
        self.review = None if reviewed is None else Review.parse(reviewed, "review")
        table = attachments.take(documents.RESULTS_ATTACHMENT)
        if table is not None and not _table_agrees(table, record):
            self.faults.append("The attached table of results is not that of the record.")

    @property
    def size(self) -> int:
        return len(self.record.results)

    @property
    def outcome(self) -> str:
        results = self.record.results
        return tally(Counter(result.verdict for result in results), doubt_count(results))

    @property
    def unfit(self) -> str | None:
        invalid = sum(result.verdict == "invalid" for result in self.record.results)
        mend = "Mend their inputs, or waive the checks."
        return f"{invalid} of its results are invalid. {mend}" if invalid else None

    def recalculate(self) -> Recalculation:
        return recalculate_record(self.record, same_build=self.by_this_build)

    def facts(self) -> Iterator[Fact]:
        record = self.record
        yield from frame_facts(record.document, record.files, record.references)
        yield from assessment_facts(record, self.review)

    def pdf(self, templates: Path | None) -> bytes:
        return documents.pdf_report(self.record, Templates(templates), self.review)

    def html(self, templates: Path | None, signed: Mapping[str, str]) -> bytes:
        return documents.html_report(self.record, Templates(templates), self.review, signed)


def _table_agrees(table: bytes, record: Record) -> bool:
    """By heading, since releases differ in their columns."""
    try:
        headings, *rows = csv.reader(io.StringIO(table.decode("utf-8-sig"), newline=""))
        listing = record.listing or NO_LISTING
        carried = slice(2, 2 + len(listing.headings))
        del headings[carried]
        answers = cautious_units(record)
        for row, result in zip(rows, record.results, strict=True):
            cells = [cell.removeprefix("'") for cell in listing.of(result.case)]
            if [cell.removeprefix("'") for cell in row[carried]] != cells:
                return False
            del row[carried]
            if not _row_agrees(dict(zip(headings, row, strict=True)), result, answers):
                return False
        return True
    except (csv.Error, ValueError, LookupError, AttributeError):
        return False


def _row_agrees(row: Mapping[str, str], result: Result, answers: Collection[str]) -> bool:
    texts = {
        "assessment": result.assessment,
        "case": result.case,
        "verdict": result.verdict,
        "lower bounds": " ".join(
            f"{k} ({v.at_least})" for k, v in result.values.items() if v.at_least
        ),
        "reasons": " ".join(result.reasons),
        "warnings": " ".join(result.warnings),
        "waived": " ".join(result.waived),
        "rests on": " ".join(doubt.text for doubt in result.rests_on or ()),
    }
    values = {key: value.value for key, value in result.values.items()}
    if answers:
        cautious = cautious_or_plain(result)
        texts["cautious verdict"] = cautious.verdict
        texts["open assumptions"] = " ".join(cautious.assumptions)
        values |= {f"cautious_{k}": v.value for k, v in cautious.values.items() if k in answers}
    numbers = {k.partition(" [")[0]: float(v) for k, v in row.items() if v and k not in texts}
    words = {key: sorted(cell.removeprefix("'").split()) for key, cell in row.items()}
    return numbers == values and all(
        words.get(key, []) == sorted(text.removeprefix("'").split()) for key, text in texts.items()
    )
