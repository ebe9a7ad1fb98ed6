"""The documents of a record, as bytes."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import Any, Literal
from urllib.parse import quote

from markupsafe import Markup

from ..errors import RenderError, quoted
from ..outputs import WORKING
from ..record import ROLES, Passage, Quotation, Record
from ..record.prose.references import references_of
from ..system.resources import build_hash
from ..version import __version__
from . import body
from .body.blocks import Written, walk
from .csv_text import results_csv
from .maths.svg import Link
from .passages import Numbers, Passages
from .pdf import Attachment, layout_versions, to_pdf
from .review import CheckRecord, Review, review_data
from .templating import BODY, Templates
from .view import ReportView, Uses
from .workings import STEP_ANCHOR

RECORD_ATTACHMENT = "fracreport-record.json"
RESULTS_ATTACHMENT = "fracreport-results.csv"
REVIEW_ATTACHMENT = "fracreport-review.json"
LAYOUT_ATTACHMENT = "fracreport-layout.json"
WORKING_ATTACHMENT = "fracreport-working-sha256.txt"
SECOND_VOLUME_ATTACHMENT = "fracreport-second-volume.txt"

# The HTML for a PDF, and the links to lay over its drawings.
Source = tuple[str, dict[str, list[Link]]]


@dataclass(frozen=True)
class Volume:
    """Which of two PDFs is made. The body gives the SHA-256 of the other."""

    name: Literal["", "body", "working"] = ""
    other_sha256: str | None = None


WHOLE = Volume()


def html_report(
    record: Record,
    templates: Templates,
    review: Review | None = None,
    signed: Mapping[str, str] | None = None,
) -> bytes:
    """`signed` gives, by role, the words for a signature that has been verified."""
    return filled(record, templates, None, review, signed).encode()


def pdf_source(
    record: Record, templates: Templates, review: Review | None, volume: Volume = WHOLE
) -> Source:
    links: dict[str, list[Link]] = {}
    return filled(record, templates, links, review, None, volume), links


def working_pdf(record: Record, templates: Templates, review: Review | None = None) -> bytes:
    if place_of_the_working(record, templates) != "separate":
        raise RenderError(
            "The report has no second volume. For one, write `working: separate` under `document`."
        )
    html, links = pdf_source(record, templates, review, Volume("working"))
    mark = Attachment(SECOND_VOLUME_ATTACHMENT, record.digest.encode(), "The record's digest")
    return to_pdf(html, links, [mark], record.document.date)


def two_volumes(record: Record, templates: Templates, review: Review | None) -> tuple[bytes, bytes]:
    working = working_pdf(record, templates, review)
    bound_to = hashlib.sha256(working).hexdigest()
    return pdf_report(record, templates, review, working_sha256=bound_to), working


def pdf_report(
    record: Record,
    templates: Templates,
    review: Review | None = None,
    source: Callable[[], Source] | None = None,
    working_sha256: str | None = None,
) -> bytes:
    """`source` is called as late as can be, since another process may be making it."""
    if record.document.working == "separate" and working_sha256 is None:
        return two_volumes(record, templates, review)[0]
    attachments = [Attachment(RECORD_ATTACHMENT, record.to_json().encode(), "The record")]
    if len(record.results) > len(record.assessments):
        attachments.append(Attachment(RESULTS_ATTACHMENT, results_csv(record), "All results"))
    if review is not None:
        attachments.append(Attachment(REVIEW_ATTACHMENT, review.content, "The checker's review"))
    volume = WHOLE
    if working_sha256 is not None:
        volume = Volume("body", working_sha256)
        about = "The SHA-256 of the second volume"
        attachments.append(Attachment(WORKING_ATTACHMENT, working_sha256.encode(), about))
    contents = {file.name: content_of(record, file.name) for file in record.files}
    attachments = with_sources(attachments, contents, templates)
    html, links = source() if source else pdf_source(record, templates, review, volume)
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


def place_of_the_working(record: Record, templates: Templates) -> str:
    asked, copied = record.document.working, templates.only_inline
    if copied and asked not in (None, "inline"):
        raise RenderError(
            f"Your templates have a {copied}, which only a report with `working: inline` uses, but "
            f"the spec says `working: {asked}`. Change that, or remove your copy."
        )
    return "inline" if copied else asked or "appendix"


def filled(
    record: Record,
    templates: Templates,
    links: dict[str, list[Link]] | None,
    review: Review | None = None,
    signed: Mapping[str, str] | None = None,
    volume: Volume = WHOLE,
) -> str:
    """The HTML for a PDF, which fills `links`, or without them that for a browser."""
    is_inline = place_of_the_working(record, templates) == "inline"
    view = ReportView(record, links, _uses(templates)) if is_inline else body.view_of(record, links)
    document, check_record = record.document, CheckRecord(view, review) if review else None
    placed: list[Passage] = []
    context = {
        "record": record,
        "document": document,
        "program": record.program,
        "digest": record.digest,
        "view": view,
        "roles": ROLES,
        "signed": signed or {},
        "check_record": check_record,
        "review_data": None if links is not None else review_data(view, review),
    }
    if is_inline:
        if check_record and not templates.says("first_page.html", "check_record.caution"):
            view.unplaced = check_record.caution
        context |= _with_the_working_inline(record, placed)
    else:
        report = body.report_from(view, check_record, volume.other_sha256)
        context |= _with_a_body(record, report, volume, placed)
    logo = content_of(record, document.logo) if document.logo else None
    name = "report.html" if is_inline else BODY
    html = templates.fill(name, context, for_pdf=links is not None, logo=logo)
    lost = [one.title for one in document.passages if one not in placed]
    if lost and volume.name != "working":
        ours = "report.html, contents.html and first_page.html" if is_inline else BODY
        raise RenderError(
            f"Your templates have no place for {quoted(lost[0])}. Bring {ours} up to date with "
            "the program's, or remove your copies."
        )
    return html


def _uses(templates: Templates) -> Uses:
    return Uses(
        shared_inputs=templates.says("report.html", "inputs.html"),
        diagram=templates.says("first_page.html", "view.diagram"),
        cautious_answers=templates.says("notices.html", "cautious_answers"),
    )


def _with_the_working_inline(record: Record, placed: list[Passage]) -> dict[str, Any]:
    references = (one for passage in record.document.passages for one in references_of(passage))
    unnumbered = {one.name: Quotation(one.unnumbered) for one in references}
    passages = _passages(record, {**(record.quotations or {}), **unnumbered})

    def written(passage: Passage) -> Markup:
        placed.append(passage)
        return passages.html(passage)

    return {"written": written}


def _with_a_body(
    record: Record, report: body.Report, volume: Volume, placed: list[Passage]
) -> dict[str, Any]:
    elsewhere = quote(working_name(record)) if volume.name == "body" else ""
    passages = _passages(record, report.quotations, elsewhere)

    def address(anchor: str) -> str:
        is_in_the_working = re.fullmatch(rf"{STEP_ANCHOR}\d+|check-record", anchor)
        return f"{elsewhere if is_in_the_working else ''}#{anchor}"

    def written(block: Written) -> Markup:
        placed.append(block.passage)
        return passages.html(block.passage, Numbers(block.first_figure, block.first_table))

    return {
        "report": report,
        "volume": volume.name,
        "walk": walk,
        "address": address,
        "written": written,
    }


def _passages(record: Record, quotations: Mapping[str, Quotation], steps_in: str = "") -> Passages:
    job = tuple(file.sha256 for file in record.files)
    return Passages(quotations, partial(content_of, record), job, steps_in)


def working_name(record: Record) -> str:
    return f"{PurePosixPath(record.files[0].name).stem}.{WORKING}"


def content_of(record: Record, name: str) -> bytes:
    data = record.contents.get(name)
    hashes = {file.name: file.sha256 for file in record.files}
    if data is None or hashlib.sha256(data).hexdigest() != hashes.get(name):
        raise RenderError(
            f"The record comes without the file {name} from which it was made. "
            "Pass that as `contents` to `Record.from_json`, or calculate from the spec."
        )
    return data
