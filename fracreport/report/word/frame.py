"""What stands round the report's blocks: title, identity, margins and the place of signatures."""

from __future__ import annotations

from ...record import ROLES, Document
from ...record.assessment import cut_short
from ..body import Report
from . import runs
from .sheet import Picture, Sheet, TableCell
from .xml import Element, Look, field, run

_EDITABLE = (
    "This is an editable copy, which is not signed and which nothing checks. Only the PDF is "
    "signed. Both were made from the record with the digest "
)
_LONGEST_RUNNING_TITLE = 70


def write_title(sheet: Sheet, report: Report, logo: Picture | None) -> None:
    if logo:
        sheet.add([sheet.paragraph([sheet.picture(logo, "Logo")], align="right")])
    caution = run(f"{_EDITABLE}{report.digest}.", runs.toned(sheet, "doubt"))
    sheet.add(
        [
            sheet.paragraph([run("Fracture assessment")], "Report Aside", with_next=True),
            sheet.paragraph([run(report.document.title)], "Title"),
            sheet.paragraph([caution], "Report Aside"),
        ]
    )


def write_margins(sheet: Sheet, report: Report) -> None:
    """A firm's header and footer stay. Every page says that it is a copy, and of which record."""
    page = sheet.document.sections[0]
    footers = [page.footer]
    if page.different_first_page_header_footer:
        footers.append(page.first_page_footer)
    if sheet.document.settings.odd_and_even_pages_header_footer:
        footers.append(page.even_page_footer)
    for footer in footers:
        is_ours = footer.is_linked_to_previous
        words = f"Editable copy, not signed. {report.program}. Digest {report.digest}"
        line = sheet.paragraph(
            [run(words, runs.toned(sheet, "" if is_ours else "aside"))], "Footer"
        )
        if is_ours:
            footer._element[:] = [line]
        else:
            footer._element.append(line)
    if page.header.is_linked_to_previous:
        page.header._element[:] = [_running_head(sheet, report.document)]


def _running_head(sheet: Sheet, document: Document) -> Element:
    revision = f"Revision {document.revision}" if document.revision else ""
    identity = "  ".join(filter(None, [document.number, revision, "Page "]))
    parts = [run(f"{cut_short(document.title, _LONGEST_RUNNING_TITLE)}\t{identity}")]
    parts += [*field("PAGE", run("1")), run(" of "), *field("NUMPAGES", run("1"))]
    return sheet.paragraph(parts, "Header", right_tab=True)


def identity(sheet: Sheet, document: Document) -> list[Element]:
    def cell(name: str, value: str | None, span: int = 1) -> TableCell:
        label = run(f"{name}\n", runs.toned(sheet, "aside"))
        return TableCell([sheet.paragraph([label, run(value or "–")], "Report Cell")], span)

    rows = [
        [
            cell("Document", document.number),
            cell("Revision", document.revision),
            cell("Date", document.date),
        ]
    ]
    if document.client or document.project:
        rows.append([cell("Client", document.client), cell("Project", document.project, 2)])
    return sheet.table([1, 1, 1], rows, headed=False)


def sign_off(sheet: Sheet, document: Document) -> list[Element]:
    """It has no boxes, so that nobody signs the copy."""

    def cells(*texts: str, bold: bool = False) -> list[TableCell]:
        return [
            TableCell([sheet.paragraph([run(text, Look(bold))], "Report Cell", with_next=True)])
            for text in texts
        ]

    rows = [cells("Sign-off", "Name", "Signature", bold=True)]
    for role in ROLES:
        rows.append(cells(role.capitalize(), document.signoff.get(role, ""), "Only in the PDF"))
    return sheet.table([1, 2, 2], rows)
