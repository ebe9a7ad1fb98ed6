"""The report of validation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...trace.steps import Table
from ...validation import Findings, Validation, exhibits, validate, validation_makers
from ...validation.documents import DOCUMENT, RECORD_ATTACHMENT
from ...validation.first_page import headline
from ..embedded import Attachments
from ..facts import Fact, essential, frame_facts, said
from ..recalculation import Recalculation
from .base import Report, sealed_data


class ValidationReport(Report):
    attachment = RECORD_ATTACHMENT

    def __init__(self, text: bytes, attachments: Attachments) -> None:
        from pydantic import TypeAdapter

        stored = TypeAdapter(Validation).validate_python(sealed_data(text))
        self.stored = replace(stored, contents=attachments.inputs(stored.files))
        super().__init__(DOCUMENT, stored.program, stored.digest, self.stored.contents)

    @property
    def outcome(self) -> str:
        return self.stored.first_page.headline

    @property
    def unfit(self) -> str | None:
        if self.stored.changes or self.stored.findings.changes:
            return "Some of its comparisons have changed, so it validates nothing."
        return None

    def recalculate(self) -> Recalculation:
        stored, today = self.stored, validate()
        figures = _figures(today.findings)
        faults = [
            f"{what}: the report has “{then}”, and today's program “{figures.get(what, 'nothing')}”"
            for what, then in _figures(stored.findings).items()
            if figures.get(what) != then
        ]
        found = stored.findings
        if (stored.counts, stored.first_page.headline) != (found.counts, headline(found)):
            faults.append("Its counts do not follow from its comparisons")
        # Another build may have other words, and more comparisons.
        if stored.build != today.build:
            notice = f"It validates build {stored.build}, not this one. Make the report again."
            return Recalculation(self.by_this_build, tuple(faults), notices=(notice,))
        if (stored.first_page, stored.sections) != (today.first_page, today.sections):
            faults.append("Its pages are not those that this build gives")
        return Recalculation(self.by_this_build, tuple(faults))

    def facts(self) -> Iterator[Fact]:
        first = self.stored.first_page
        yield from frame_facts(DOCUMENT, (), self.stored.references)
        yield Fact("validation", {})
        yield from essential(first.headline, first.identity, *first.findings, *first.not_validated)
        yield from _table_facts(first.counts)
        for section in self.stored.sections:
            yield from said(section.title, *section.text, *section.notes)
            if section.table:
                yield from _table_facts(section.table)
        # These tie the stored tables to the stored comparisons, whichever build wrote them.
        yield from said(*_figures(self.stored.findings).values())

    def pdf(self, templates: Path | None) -> bytes:
        return validation_makers(self.stored, templates)["validation.pdf"]()


def _table_facts(table: Table) -> Iterator[Fact]:
    return said(table.title, table.note, *map(" ".join, (table.columns, *table.rows)))


def _figures(found: Findings) -> dict[str, str]:
    """The numbers and the mark of each comparison as they are printed, by what is compared."""
    rows = {}
    for source, cells in found.cells.items():
        for cell in cells:
            if cell.status != "input":
                what = f"{source}, {cell.table}, {cell.quantity}, {cell.item}"
                rows[what] = exhibits.figures_of_cell(cell)
    for one in found.measurements:
        what = f"Read, {one.panel}, {one.measured} kN/m, by {one.route}"
        rows[what] = exhibits.figures_of_measurement(one)
    for claim in found.claims:
        rows[f"{claim.source}, {claim.subject}, {claim.scope}"] = exhibits.figures_of_claim(claim)
    rows["Plates that broke inside the curve"] = found.plates.rows[-1]
    return {what: " ".join(row) for what, row in rows.items()}
