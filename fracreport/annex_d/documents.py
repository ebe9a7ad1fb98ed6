"""The regenerated annex as files."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..record import ROLES, Document, Plot, Record
from ..report.csv_text import to_csv
from ..report.documents import with_sources
from ..report.maths.steps import Typesetter
from ..report.maths.svg import Link
from ..report.pdf import Attachment, to_pdf
from ..report.templating import Templates
from ..report.workings import Working, in_full
from .comparison import Annex, Cell
from .figures import plots_of
from .printed import MISNOMERS, SLIPS, TITLES
from .traces import MergedTrace

ANNEX_FORMATS = ("pdf", "html", "json", "csv")
DOCUMENT = Document("The tables of ISO 27306:2016, Annex D, regenerated")
RECORD_ATTACHMENT = "annex-d.json"
_CSV_COLUMNS = (
    "quantity",
    "item",
    "printed",
    "value",
    "status",
    "reason",
    "spec",
    "assessment",
    "case",
    "step",
)


@dataclass(frozen=True)
class _Table:
    id: str
    title: str
    cells: list[Cell]
    reasons: list[str]
    plots: list[Plot]

    @property
    def name(self) -> str:
        return self.title if self.id == "text" else f"Table {self.id}: {self.title}"


@dataclass(frozen=True)
class _Trace:
    record: Record
    working: Working


def annex_files(
    annex: Annex, directory: Path, formats: Iterable[str], templates: Path | None = None
) -> dict[Path, bytes]:
    makers = annex_makers(annex, templates)
    names = (name for kind in formats for name in makers if name.endswith(f".{kind}"))
    return {directory / name: makers[name]() for name in names}


def annex_makers(annex: Annex, templates: Path | None) -> dict[str, Callable[[], bytes]]:
    """What makes each file, by its name."""
    record = (json.dumps(annex.data, ensure_ascii=False, indent=1) + "\n").encode()
    makers: dict[str, Callable[[], bytes]] = {
        "annex-d.pdf": lambda: _pdf(annex, Templates(templates), record),
        "annex-d.html": lambda: _filled(annex, Templates(templates), None).encode(),
        "annex-d.json": lambda: record,
    }
    for table, cells in annex.tables.items():
        rows = [[getattr(cell, column) for column in _CSV_COLUMNS] for cell in cells]
        stem = "values-in-text" if table == "text" else f"table-{table}"
        makers[f"{stem}.csv"] = partial(to_csv, [_CSV_COLUMNS, *rows])
    return makers


def _pdf(annex: Annex, templates: Templates, record: bytes) -> bytes:
    links: dict[str, list[Link]] = {}
    contents = {name: data for one in annex.records.values() for name, data in one.contents.items()}
    own = Attachment(RECORD_ATTACHMENT, record, "The cells and their records")
    attachments = with_sources([own], contents, templates)
    return to_pdf(_filled(annex, templates, links), links, attachments, None, ROLES)


def _filled(annex: Annex, templates: Templates, links: dict[str, list[Link]] | None) -> str:
    traces, steps = {}, {}
    for name, record in annex.records.items():
        merged = MergedTrace(record, (cell for cell in annex.cells if cell.spec == name))
        maths = Typesetter(f"{name}-s", {step.name: step.symbol for step in merged.steps}, links)
        result = replace(record.results[0], steps=merged.steps, settings=())
        traces[name] = _Trace(record, replace(in_full(result, maths), anchor=name))
        steps.update(merged.step_of)
    tables = []
    for table, cells in annex.tables.items():
        own = annex.records.get(f"table-{table.replace('.', '').lower()}")
        reasons = list(dict.fromkeys(cell.reason for cell in cells if cell.reason))
        tables.append(
            _Table(table, TITLES[table], cells, reasons, list(plots_of(own, cells)) if own else [])
        )
    inferences: dict[str, list[str]] = {}
    for name, record in annex.records.items():
        for assumption in record.document.assumptions:
            inferences.setdefault(assumption, []).append(name)
    context = {
        "inferences": inferences,
        "document": DOCUMENT,
        "program": annex.data["program"],
        "digest": annex.data["digest"],
        "counts": annex.counts,
        "roles": ROLES,
        "signed": {},
        "slips": [*SLIPS.values(), MISNOMERS],
        "tables": tables,
        "traces": traces,
        "steps": steps,
        "references": list(
            dict.fromkeys(r for one in annex.records.values() for r in one.references)
        ),
    }
    return templates.fill("annex_d.html", context, for_pdf=links is not None)
