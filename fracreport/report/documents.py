"""The documents of a record, as bytes."""

from __future__ import annotations

import hashlib
from pathlib import PurePosixPath

from ..errors import RenderError
from ..record import Record
from .csv_text import results_csv
from .maths.svg import Link
from .pdf import Attachment, to_pdf
from .templating import Templates
from .view import ROLES, ReportView

RECORD_ATTACHMENT, RESULTS_ATTACHMENT = "fracreport-record.json", "fracreport-results.csv"


def html_report(record: Record, templates: Templates) -> bytes:
    return filled(record, templates, None).encode()


def pdf_report(record: Record, templates: Templates) -> bytes:
    links: dict[str, list[Link]] = {}
    attachments = [
        Attachment(
            # A viewer saves an attachment under its name, so that holds no folder.
            f"{index}-" * ("/" in file.name) + PurePosixPath(file.name).name,
            _content(record, file.name),
            file.name,
            "Source",
        )
        for index, file in enumerate(record.files)
    ]
    attachments.append(Attachment(RECORD_ATTACHMENT, record.to_json().encode(), "The record"))
    if len(record.results) > len(record.assessments):
        attachments.append(Attachment(RESULTS_ATTACHMENT, results_csv(record), "All results"))
    return to_pdf(filled(record, templates, links), links, attachments, record.document.date)


def filled(record: Record, templates: Templates, links: dict[str, list[Link]] | None) -> str:
    """The HTML for a PDF, which fills `links`, or without them that for a browser."""
    document = record.document
    context = {
        "record": record,
        "document": document,
        "program": record.program,
        "digest": record.digest,
        "view": ReportView(record, links),
        "roles": ROLES,
    }
    logo = _content(record, document.logo) if document.logo else None
    return templates.fill("report.html", context, for_pdf=links is not None, logo=logo)


def _content(record: Record, name: str) -> bytes:
    data = record.contents.get(name)
    hashes = {file.name: file.sha256 for file in record.files}
    if data is None or hashlib.sha256(data).hexdigest() != hashes.get(name):
        raise RenderError(
            f"The record comes without the file {name} from which it was made. "
            "Pass that as `contents` to `Record.from_json`, or calculate from the spec."
        )
    return data
