"""The report of an assessment."""

from __future__ import annotations

import csv
import io
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path

from ...record import NO_LISTING, Record, Result
from ...record.cautious_columns import cautious_or_plain, cautious_units
from ...record.given_columns import Cells, given_cells, given_units, order_cells
from ...report import documents
from ...report.review import Review
from ...report.summary import doubt_count, tally
from ...report.templating import Templates
from ..embedded import Attachments
from ..facts import Fact, frame_facts
from ..facts.assessments import assessment_facts
from ..facts.body import body_facts
from ..recalculation import Recalculation
from ..recalculation.records import recalculate_record
from .base import FIRST_RELEASES, Report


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
        if record.document.working == "separate":
            # With no SHA-256 to name it, no volume is the right one.
            bound_to = attachments.take(documents.WORKING_ATTACHMENT) or b"not given"
            self.working_sha256 = bound_to.decode()

    @property
    def has_a_former_layout(self) -> bool:
        """Those releases set the working inline, and today it follows a body."""
        return self.layout.get("program") in FIRST_RELEASES and self.document.working is None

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
        return next(self.layouts())

    def layouts(self) -> Iterator[Iterator[Fact]]:
        """Where the spec does not say, the release and the templates decided."""
        record = self.record
        inline = assessment_facts(record, self.review)
        with_a_body = body_facts(record, self.review, self.working_sha256)
        if record.document.working is not None:
            choices = [inline if record.document.working == "inline" else with_a_body]
        elif record.assessments[0].given is None:
            # The record is from before there was a body.
            choices = [inline, with_a_body]
        else:
            choices = [with_a_body, inline]
        for facts in choices:
            yield chain(frame_facts(record.document, record.files, record.references), facts)

    def pdf(self, templates: Path | None) -> bytes:
        return documents.pdf_report(
            self.record, Templates(templates), self.review, working_sha256=self.working_sha256
        )

    def working_pdf(self, templates: Path | None) -> bytes:
        return documents.working_pdf(self.record, Templates(templates), self.review)

    def html(self, templates: Path | None, signed: Mapping[str, str]) -> bytes:
        return documents.html_report(self.record, Templates(templates), self.review, signed)


def _table_agrees(table: bytes, record: Record) -> bool:
    """By heading, since releases differ in their columns."""
    try:
        headings, *rows = csv.reader(io.StringIO(table.decode("utf-8-sig"), newline=""))
        listing = record.listing or NO_LISTING
        carried = slice(2, 2 + len(listing.headings))
        del headings[carried]
        answers, columns = cautious_units(record), given_units(record)
        orders = order_cells(record)
        for row, result, given in zip(rows, record.results, given_cells(record), strict=True):
            cells = [cell.removeprefix("'") for cell in listing.of(result.case)]
            if [cell.removeprefix("'") for cell in row[carried]] != cells:
                return False
            del row[carried]
            named = dict(zip(headings, row, strict=True))
            order = orders.get((result.assessment, result.case), "")
            if orders and named.pop("purchase order") != order:
                return False
            if named.pop("governing stage", "").removeprefix("'") != (result.governing_stage or ""):
                return False
            stated = {_name(one): named.pop(one) for one in headings if _name(one) in columns}
            if not (_given_agrees(stated, given) and _row_agrees(named, result, answers)):
                return False
        return True
    except (csv.Error, ValueError, LookupError, AttributeError):
        return False


def _name(heading: str) -> str:
    return heading.partition(" [")[0].rstrip("_")


def _given_agrees(stated: Mapping[str, str], given: Cells) -> bool:
    """A table from before 0.5.0 has none of these columns."""
    written = {name: str(value) for name, value in given.items() if value is not None}
    return all(cell == written.get(name, "") for name, cell in stated.items())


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
