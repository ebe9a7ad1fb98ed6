"""The report as a Word document: an editable copy, from the same blocks as the PDF."""

from __future__ import annotations

from functools import partial

from ...record import Record
from .. import body
from ..body.check_record import check_record_section
from ..documents import content_of
from ..review import CheckRecord, Review
from ..templating import Templates
from . import package
from .blocks import BlockWriter
from .drawings import Drawings
from .frame import write_margins, write_title
from .sheet import Sheet


def word_report(record: Record, templates: Templates, review: Review | None) -> bytes:
    view, content = body.view_of(record, None), partial(content_of, record)
    checked = CheckRecord(view, review) if review else None
    report, document = body.report_from(view, checked), record.document
    working = report.working
    if checked:
        working = (*working, check_record_section(checked))
    firms = templates.word_styles()
    if document.word_styles:
        firms = document.word_styles, content(document.word_styles)
    sheet = Sheet(package.opened(firms, document.paper, templates.accent()))
    logo = templates.logo(content(document.logo) if document.logo else None, for_pdf=True)
    drawings = Drawings((*report.summary, *report.body, *working), logo, templates.accent())
    write_margins(sheet, report)
    write_title(sheet, report, drawings.logo)
    BlockWriter(sheet, report, working, drawings, content).write_all()
    return package.saved(sheet.document, report)
