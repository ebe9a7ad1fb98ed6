"""The documents of a record, as bytes."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import PurePosixPath

from markupsafe import Markup

from ..errors import RenderError, quoted
from ..record import ROLES, Passage, Record
from ..system.resources import build_hash
from ..version import __version__
from .csv_text import results_csv
from .maths.svg import Link
from .passages import Passages
from .pdf import Attachment, layout_versions, to_pdf
from .review import CheckRecord, Review, review_data
from .templating import Templates
from .view import ReportView, Uses

RECORD_ATTACHMENT = "fracreport-record.json"
RESULTS_ATTACHMENT = "fracreport-results.csv"
REVIEW_ATTACHMENT = "fracreport-review.json"
LAYOUT_ATTACHMENT = "fracreport-layout.json"

# The HTML for a PDF, and the links to lay over its drawings.
Source = tuple[str, dict[str, list[Link]]]


def html_report(
    record: Record,
    templates: Templates,
    review: Review | None = None,
    signed: Mapping[str, str] | None = None,
) -> bytes:
    """`signed` gives, by role, the words for a signature that has been verified."""
    return filled(record, templates, None, review, signed).encode()


def pdf_source(record: Record, templates: Templates, review: Review | None) -> Source:
    links: dict[str, list[Link]] = {}
    return filled(record, templates, links, review), links


def pdf_report(
    record: Record,
    templates: Templates,
    review: Review | None = None,
    source: Callable[[], Source] | None = None,
) -> bytes:
    """`source` is called as late as can be, since another process may be making it."""
    attachments = [Attachment(RECORD_ATTACHMENT, record.to_json().encode(), "The record")]
    if len(record.results) > len(record.assessments):
        attachments.append(Attachment(RESULTS_ATTACHMENT, results_csv(record), "All results"))
    if review is not None:
        attachments.append(Attachment(REVIEW_ATTACHMENT, review.content, "The checker's review"))
    contents = {file.name: _content(record, file.name) for file in record.files}
    attachments = with_sources(attachments, contents, templates)
    html, links = source() if source else pdf_source(record, templates, review)
    return to_pdf(html, links, attachments, record.document.date, ROLES)


def layout(templates: Templates) -> dict[str, object]:
    return {
        "program": __version__,
        "build": build_hash(),
        "own_templates": templates.customised,
        **layout_versions(),
    }


def with_sources(
    own: list[Attachment], contents: Mapping[str, bytes], templates: Templates
) -> list[Attachment]:
    """With the input files, under names that have no folder and are not ours, and the layout."""
    made_with = json.dumps(layout(templates)).encode()
    own = [*own, Attachment(LAYOUT_ATTACHMENT, made_with, "What the pages were made with")]
    attached = {one.name: one for one in own}
    for index, (path, data) in enumerate(contents.items()):
        name = PurePosixPath(path).name
        while name in attached or name.startswith("fracreport-"):
            name = f"{index}-{name}"
        attached[name] = Attachment(name, data, path, "Source")
    return list(attached.values())


def filled(
    record: Record,
    templates: Templates,
    links: dict[str, list[Link]] | None,
    review: Review | None = None,
    signed: Mapping[str, str] | None = None,
) -> str:
    """The HTML for a PDF, which fills `links`, or without them that for a browser."""
    uses = Uses(
        shared_inputs=templates.says("report.html", "inputs.html"),
        diagram=templates.says("first_page.html", "view.diagram"),
        cautious_answers=templates.says("notices.html", "cautious_answers"),
    )
    document, view = record.document, ReportView(record, links, uses)
    job = tuple(file.sha256 for file in record.files)
    passages, placed = Passages(record.quotations or {}, partial(_content, record), job), []

    def written(passage: Passage) -> Markup:
        placed.append(passage)
        return passages.html(passage)

    check_record = review and CheckRecord(view, review)
    if check_record and not templates.says("first_page.html", "check_record.caution"):
        view.unplaced = check_record.caution
    context = {
        "record": record,
        "document": document,
        "program": record.program,
        "digest": record.digest,
        "view": view,
        "written": written,
        "roles": ROLES,
        "signed": signed or {},
        "check_record": check_record,
        "review_data": None if links is not None else review_data(view, review),
    }
    logo = _content(record, document.logo) if document.logo else None
    html = templates.fill("report.html", context, for_pdf=links is not None, logo=logo)
    if lost := [one.title for one in document.passages if one not in placed]:
        raise RenderError(
            f"Your templates have no place for {quoted(lost[0])}. Bring report.html, contents.html "
            "and first_page.html up to date with the program's, or remove your copies."
        )
    return html


def _content(record: Record, name: str) -> bytes:
    data = record.contents.get(name)
    hashes = {file.name: file.sha256 for file in record.files}
    if data is None or hashlib.sha256(data).hexdigest() != hashes.get(name):
        raise RenderError(
            f"The record comes without the file {name} from which it was made. "
            "Pass that as `contents` to `Record.from_json`, or calculate from the spec."
        )
    return data
