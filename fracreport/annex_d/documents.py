"""The regenerated annex as files."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..record import ROLES, Document, Record
from ..report.csv_text import to_csv
from ..report.documents import with_sources
from ..report.maths.steps import Typesetter
from ..report.maths.svg import Link
from ..report.pdf import Attachment, to_pdf
from ..report.templating import Templates
from ..report.workings import WorkedCase, in_full
from .comparison import Annex
from .plates import CHARACTERISTIC
from .printed import MISNOMERS, SLIPS, STATISTICS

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
    "evidence",
    "reproduced",
)


@dataclass(frozen=True)
class _Trace:
    record: Record
    working: WorkedCase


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
    for stem, found in finding_rows(annex).items():
        if found:
            lines = [list(found[0]), *(list(row.values()) for row in found)]
            makers[f"{stem}.csv"] = partial(to_csv, lines)
    return makers


def finding_rows(annex: Annex) -> dict[str, list[dict[str, Any]]]:
    """Each kind of finding as flat rows, for a CSV file or a DataFrame."""
    found = annex.findings
    ctods = [asdict(one) for one in found.critical_ctods]
    for row in ctods:
        estimated = row.pop("estimated")
        row |= {f"from_{name}": estimated.get(name) for name in (CHARACTERISTIC, *STATISTICS)}
    return {
        "plates": [asdict(one) for one in found.plates],
        "critical-ctods": ctods,
        "reasons-tried": [asdict(one) for one in found.trials],
        "reference-cracks": [asdict(one) for one in found.reference_cracks],
    }


def _pdf(annex: Annex, templates: Templates, record: bytes) -> bytes:
    links: dict[str, list[Link]] = {}
    contents = {name: data for one in annex.records.values() for name, data in one.contents.items()}
    own = Attachment(RECORD_ATTACHMENT, record, "The cells and their records")
    attachments = with_sources([own], contents, templates)
    return to_pdf(_filled(annex, templates, links), links, attachments, None, ROLES)


def _filled(annex: Annex, templates: Templates, links: dict[str, list[Link]] | None) -> str:
    traces, steps = {}, {}
    for name, record in annex.records.items():
        merged = annex.pages.traces[name]
        maths = Typesetter(f"{name}-s", {step.name: step.symbol for step in merged.steps}, links)
        result = replace(record.results[0], steps=merged.steps, settings=())
        traces[name] = _Trace(record, replace(in_full(result, maths), anchor=name))
        steps.update(merged.step_of)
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
        "agreements": annex.agreements,
        "unexpected": annex.unexpected,
        "inside": annex.pages.inside,
        "reference_cracks": annex.pages.reference_cracks,
        "reference_summary": annex.pages.reference_summary,
        "tables": annex.pages.sections,
        "traces": traces,
        "steps": steps,
        "references": list(
            dict.fromkeys(r for one in annex.records.values() for r in one.references)
        ),
    }
    return templates.fill("annex_d.html", context, for_pdf=links is not None)
