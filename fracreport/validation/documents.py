"""The validation as files."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from ..record import ROLES, Document
from ..report.csv_text import to_csv
from ..report.documents import with_sources
from ..report.pdf import Attachment, to_pdf
from ..report.templating import Templates
from .findings import Findings
from .marking import has_changed
from .validating import Validation

VALIDATION_FORMATS = ("pdf", "html", "json", "csv")
DOCUMENT = Document("Validation of fracreport against its five sources")
RECORD_ATTACHMENT = "validation.json"


def validation_makers(made: Validation, templates: Path | None) -> dict[str, Callable[[], bytes]]:
    """What makes each file, by its name."""
    record = (json.dumps(made.to_dict(), ensure_ascii=False, indent=1) + "\n").encode()
    makers: dict[str, Callable[[], bytes]] = {
        "validation.pdf": lambda: _pdf(made, Templates(templates), record),
        "validation.html": lambda: _filled(made, Templates(templates), for_pdf=False).encode(),
        RECORD_ATTACHMENT: lambda: record,
    }
    for name, rows in rows_of(made.findings).items():
        lines = [list(rows[0]), *(list(row.values()) for row in rows)]
        makers[f"validation-{name}.csv"] = partial(to_csv, lines)
    return makers


def rows_of(found: Findings) -> dict[str, list[dict[str, Any]]]:
    """Each kind of finding as flat rows, for a CSV file or a DataFrame."""
    numbers = [
        {
            "source": source,
            "place": cell.table,
            "quantity": cell.quantity,
            "item": cell.item,
            "printed": cell.printed,
            "ours": cell.value,
            "status": cell.status,
            "evidence": cell.evidence,
            "reason": cell.reason,
            "reproduced": cell.reproduced,
            "changed": has_changed(cell),
        }
        for source, cells in found.cells.items()
        for cell in cells
    ]
    return {
        "numbers": numbers,
        "measurements": [
            asdict(one) | {"outside": " ".join(one.outside), "underestimated": one.underestimated}
            for one in found.measurements
        ],
        "claims": [asdict(one) | {"holds": one.holds} for one in found.claims],
        "left-out": [asdict(one) for one in found.left_out],
        "equations": [asdict(one) for one in found.equations],
    }


def _pdf(made: Validation, templates: Templates, record: bytes) -> bytes:
    own = Attachment(RECORD_ATTACHMENT, record, "The comparisons")
    attachments = with_sources([own], made.contents, templates)
    return to_pdf(_filled(made, templates, for_pdf=True), {}, attachments, None, ROLES)


def _filled(made: Validation, templates: Templates, *, for_pdf: bool) -> str:
    context = {
        "document": DOCUMENT,
        "program": made.program,
        "digest": made.digest,
        "roles": ROLES,
        "signed": {},
        "changed": bool(made.changes),
        "first": made.first_page,
        "sections": made.sections,
        "references": made.references,
    }
    return templates.fill("validation.html", context, for_pdf=for_pdf)
