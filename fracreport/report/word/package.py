"""The file of the Word copy: begun empty or from the firm's own, and saved repeatably."""

from __future__ import annotations

import io
import zipfile
from copy import deepcopy
from datetime import datetime

import docx
from docx.document import Document
from docx.opc.oxml import serialize_part_xml
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Inches, Mm

from ...errors import BadValueError, RenderError
from ...system.word_files import as_a_document
from ..body import Report
from .styles import add_styles
from .xml import element, legal

_PAPERS = {"a4": (Mm(210), Mm(297)), "letter": (Inches(8.5), Inches(11))}
# Whatever else hangs on a firm's document belongs to the text that it had, such as its comments.
_KEPT_PARTS = (
    "styles",
    "stylesWithEffects",
    "settings",
    "webSettings",
    "theme",
    "fontTable",
    "numbering",
    "header",
    "footer",
    "footnotes",
    "endnotes",
)
# In Word's settings, these must follow `updateFields`.
_LATER_SETTINGS = (
    "w:hdrShapeDefaults",
    "w:footnotePr",
    "w:endnotePr",
    "w:compat",
    "w:docVars",
    "w:rsids",
    "m:mathPr",
    "w:themeFontLang",
    "w:clrSchemeMapping",
    "w:shapeDefaults",
    "w:decimalSymbol",
)
_LONGEST_PROPERTY = 255


def opened(firms: tuple[str, bytes] | None, paper: str, accent: str) -> Document:
    """`firms` is the name and the bytes of their document, which then gives the paper too."""
    document = docx.Document() if firms is None else _emptied(*firms)
    section = document.sections[0]
    if firms is None or not (section.page_width and section.left_margin and section.right_margin):
        section.page_width, section.page_height = _PAPERS[paper]
        section.left_margin = section.right_margin = section.bottom_margin = Mm(20)
        section.top_margin, section.header_distance, section.footer_distance = Mm(22), Mm(11), Mm(9)
    for part in (document.part, document.part.package):
        kept = _KEPT_PARTS if part is document.part else ("officeDocument", "core-properties")
        for name, relation in list(part.rels.items()):
            if relation.reltype.rpartition("/")[2] not in kept:
                del part.rels[name]
    add_styles(document, accent, keep_present=firms is not None)
    _set_up(document, is_our_own=firms is None)
    return document


def _emptied(name: str, data: bytes) -> Document:
    try:
        document = docx.Document(io.BytesIO(as_a_document(data)))
    except BadValueError as error:
        raise RenderError(f"{name}: {error.message} {error.mend}") from None
    except Exception:  # a damaged package fails in many ways
        raise RenderError(f"{name} is damaged. Open it in Word, and save it again.") from None
    body = document.element.body
    # The first section's page is the one that a reader of the firm's document sees.
    first = next(body.iter(qn("w:sectPr")), element("w:sectPr"))
    body[:] = [deepcopy(first)]
    for relation in document.part.rels.values():
        if relation.reltype.endswith(("/footnotes", "/endnotes")):
            _without_notes(relation.target_part)
    return document


def _without_notes(part: Part) -> None:
    """Only the rules that part notes from the text stay, since Word's settings name those."""
    notes = parse_xml(part.blob)
    notes[:] = [note for note in notes if note.get(qn("w:type")) not in (None, "normal")]
    part._blob = serialize_part_xml(notes)


def _set_up(document: Document, *, is_our_own: bool) -> None:
    settings = document.settings.element
    for name in ("w:updateFields", "w:attachedTemplate", "w:mailMerge"):
        for old in settings.findall(qn(name)):
            settings.remove(old)
    if is_our_own:
        # Else Word opens it in the mode of an old version.
        uri = "http://schemas.microsoft.com/office/word"
        mode = element("w:compatSetting", name="compatibilityMode", uri=uri, val=15)
        settings.find(qn("w:compat"))[:] = [mode]
    # Only Word knows on which page each section falls.
    update = element("w:updateFields", val="true")
    settings.insert_element_before(update, *_LATER_SETTINGS)


def saved(document: Document, report: Report) -> bytes:
    """No clock is read, so that one record gives one file."""
    properties = document.core_properties
    properties._element.clear()
    properties.title = legal(report.document.title)[:_LONGEST_PROPERTY]
    properties.identifier, properties.author = report.digest, report.program
    if report.document.date:
        properties.created = datetime.fromisoformat(report.document.date)
    written, fixed = io.BytesIO(), io.BytesIO()
    document.save(written)
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return fixed.getvalue()
