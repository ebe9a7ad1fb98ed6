"""The regenerated tables of Annex D."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...annex_d.cells import Cell, find_result
from ...annex_d.comparison import Annex, marked
from ...annex_d.documents import DOCUMENT, RECORD_ATTACHMENT, annex_files
from ...annex_d.exhibits import STEPS
from ...annex_d.printed import agrees, printed_cells
from ...errata import errata_since
from ...record import Record
from ..embedded import Attachments
from ..facts import Fact, frame_facts, only_if, said
from ..facts.workings import step_facts
from ..recalculation import Affected, Recalculation
from ..recalculation.records import recalculate_record
from .base import FIRST_RELEASES, Report, sealed_data

# Reports with this erratum have only cells: no trials of their reasons, and no findings.
_UNTRIED_REASONS = "E58"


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
        self._errata = errata_since(self.program, "annex-d")
        self._only_cells = any(one.id == _UNTRIED_REASONS for one in self._errata)

    @property
    def has_a_former_layout(self) -> bool:
        """Those releases printed only the cells, and today the findings come first."""
        # In 0.1.0 it did not say what made it.
        return self.layout.get("program", "0.1.0") in FIRST_RELEASES and self._only_cells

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
        today = marked(self.annex.records)
        due = _as_first_marked(today.cells) if self._only_cells else today.cells
        unlike = sorted({cell[:3] for cell in _marks(self.annex.cells) ^ _marks(due)})
        faults = [
            f"Table {t}, {what}, {item}: the cell is not its record's" for t, what, item in unlike
        ]
        if not self._only_cells:
            faults += self._unlike_findings(today.data)
        return replace(
            whole,
            differences=(*whole.differences, *faults),
            affected=(*whole.affected, *self._corrected()),
        )

    def _unlike_findings(self, today: dict[str, Any]) -> Iterator[str]:
        keys = ["counts", "agreements", "unexpected", "findings"]
        if self.by_this_build:
            keys += ["slips", "tables", "pages"]
        for key in keys:
            if self.data[key] != today[key]:
                yield f"What it gives as “{key}” does not follow from its records"
        if _rows(self.data) != _rows(today):
            yield "The rows of its own tables do not follow from its records"

    def _corrected(self) -> Iterator[Affected]:
        """An erratum is told of a result, so the first stands for the report."""
        name, record = next(iter(self.annex.records.items()))
        first = record.results[0]
        where = f"{name}/{first.assessment}"
        for erratum in self._errata:
            yield Affected(erratum, where, first.case, first.verdict, first.verdict, {})

    def facts(self) -> Iterator[Fact]:
        annex, counts = self.annex, self.annex.counts
        references = {one for record in annex.records.values() for one in record.references}
        yield from frame_facts(DOCUMENT, (), references)
        numbers = counts | self.data.get("agreements", {})
        yield Fact(
            "annex",
            {name: str(count) for name, count in numbers.items()}
            | {
                "if_explained": only_if(not counts["unexplained"]),
                "if_not": only_if(counts["unexplained"]),
                "if_one": only_if(counts["unexplained"] == 1),
                "unexpected": str(self.data["unexpected"]) if self.data.get("unexpected") else None,
            },
        )
        if not self._only_cells:
            yield from said(*self.data["pages"]["words"])
            for table in self.data["pages"]["tables"]:
                lines = map(" ".join, (table["columns"], *table["rows"]))
                yield from said(table.get("title"), table.get("note"), *lines)
        yield from said(*self.data["slips"], *filter(None, (cell.reason for cell in annex.cells)))
        yield from (
            Fact("annex-table", {"id": t["id"], "title": t["title"]}) for t in self.data["tables"]
        )
        for cell in annex.cells:
            keys = ("table", "quantity", "item", "printed", "ours", "spec")
            fields = {key: getattr(cell, key) for key in keys}
            fields["remark"] = None if cell.evidence == "independent" else cell.evidence
            fields["if_known"] = only_if(cell.known)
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
                    # The titles and notes that a later report prints are among its own words.
                    reworded = fact.kind == "text" and not self._only_cells
                    optional = fact.optional or step.id not in own or reworded
                    yield replace(fact, fields=fields, optional=optional)
            labels = (one.label for plot in result.plots or () for one in plot.series)
            yield from said(*labels, optional=True)

    def pdf(self, templates: Path | None) -> bytes:
        (pdf,) = annex_files(self.annex, Path(), ["pdf"], templates).values()
        return pdf


def _marks(cells: Iterable[Cell]) -> set[tuple[Any, ...]]:
    return {
        (
            c.table,
            c.quantity,
            c.item,
            c.printed,
            c.status,
            c.value,
            c.evidence,
            c.reproduced,
            c.known,
        )
        for c in cells
    }


def _as_first_marked(cells: Iterable[Cell]) -> Iterator[Cell]:
    """Before 0.5.0, a cell with its expected value was called explained, with no trial."""
    for cell, printed in zip(cells, printed_cells(), strict=True):
        status, expected = cell.status, printed.explained_value
        if expected and cell.value is not None and agrees(cell.value, expected):
            status = "differs" if status == "unexplained" else status
        yield replace(cell, status=status, evidence=None, reproduced=None, known=None)


def _rows(data: dict[str, Any]) -> list[list[str]]:
    return [
        [cell for heading, cell in zip(table["columns"], row, strict=True) if heading != STEPS]
        for table in data["pages"]["tables"]
        for row in table["rows"]
    ]
