"""The regenerated tables of Annex D."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...annex_d.comparison import Annex, Cell, find_result, marked
from ...annex_d.documents import DOCUMENT, RECORD_ATTACHMENT, annex_files
from ...record import Record
from ..embedded import Attachments
from ..facts import Fact, frame_facts, said
from ..facts.workings import step_facts
from ..recalculation import Recalculation
from ..recalculation.records import recalculate_record
from .base import Report, sealed_data


class AnnexReport(Report):
    attachment = RECORD_ATTACHMENT

    def __init__(self, text: bytes, attachments: Attachments) -> None:
        self.data = data = sealed_data(text)
        records = {}
        for name, stored in data["records"].items():
            record = Record.from_json(json.dumps(stored))
            records[name] = replace(record, contents=attachments.inputs(record.files))
        cells = (Cell(**cell) for table in data["tables"] for cell in table["cells"])
        self.annex = Annex(records, tuple(cells))
        contents = {name: one for r in records.values() for name, one in r.contents.items()}
        super().__init__(DOCUMENT, data["program"], data["digest"], contents)

    @property
    def outcome(self) -> str:
        return ", ".join(f"{count} {status}" for status, count in self.annex.counts.items())

    @property
    def unfit(self) -> str | None:
        results = (result for record in self.annex.records.values() for result in record.results)
        invalid = any(result.verdict == "invalid" for result in results)
        return "Some of its results are invalid. Mend their specs." if invalid else None

    def recalculate(self) -> Recalculation:
        whole = Recalculation(self.by_this_build)
        for name, record in self.annex.records.items():
            whole = whole.joined(recalculate_record(record, same_build=self.by_this_build), name)
        stored, due = (
            {(c.table, c.quantity, c.item, c.printed, c.status, c.value) for c in annex.cells}
            for annex in (self.annex, marked(self.annex.records))
        )
        unlike = sorted({cell[:3] for cell in stored ^ due})
        faults = [
            f"Table {t}, {what}, {item}: the cell is not its record's" for t, what, item in unlike
        ]
        return replace(whole, differences=(*whole.differences, *faults))

    def facts(self) -> Iterator[Fact]:
        annex, counts = self.annex, self.annex.counts
        references = {one for record in annex.records.values() for one in record.references}
        yield from frame_facts(DOCUMENT, (), references)
        explained = not counts["unexplained"]
        marks = {"if_explained": "" if explained else None, "if_not": None if explained else ""}
        yield Fact("annex", {status: str(count) for status, count in counts.items()} | marks)
        yield from said(*self.data["slips"], *filter(None, (cell.reason for cell in annex.cells)))
        yield from (
            Fact("annex-table", {"id": t["id"], "title": t["title"]}) for t in self.data["tables"]
        )
        for cell in annex.cells:
            fields = {
                key: getattr(cell, key) for key in ("quantity", "item", "printed", "ours", "spec")
            }
            status = {f"if_{name}": "" if name == cell.status else None for name in counts}
            yield Fact("annex-cell", fields | status)
        for name, record in annex.records.items():
            yield from self._trace_facts(name, record)

    def _trace_facts(self, name: str, record: Record) -> Iterator[Fact]:
        """Only the steps of the cells must be there, and they are numbered afresh."""
        yield Fact("annex-spec", {"name": name, "title": record.document.title})
        yield from said(*record.document.assumptions)
        yield from (
            Fact("annex-waiver", {"check": c, "why": why}) for c, why in record.waivers.items()
        )
        cells = [cell for cell in self.annex.cells if cell.spec == name]
        for result in record.results:
            yield Fact("annex-result", {"case": result.case, "assessment": result.assessment})
            own = {c.step for c in cells if find_result(record, c.assessment, c.case) is result}
            for step, facts in step_facts(result.steps or ()):
                for fact in facts:
                    fields = {**fact.fields, **dict.fromkeys(("uses", "numbers", "runs"))}
                    yield replace(fact, fields=fields, optional=fact.optional or step.id not in own)
            labels = (one.label for plot in result.plots or () for one in plot.series)
            yield from said(*labels, optional=True)

    def pdf(self, templates: Path | None) -> bytes:
        (pdf,) = annex_files(self.annex, Path(), ["pdf"], templates).values()
        return pdf
