"""Whether the pages of a PDF show what its record says."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from pypdfium2 import raw

from ..errors import RenderError
from ..record import ROLES
from ..report.documents import layout
from ..report.fonts import FACES
from ..report.templating import Templates
from .embedded import opened
from .links import addresses_on
from .page_text import text_faults
from .reports import Report

_SCALE = 1.5
_TALLEST_SIGNATURE = 72


@dataclass(frozen=True)
class PageCheck:
    as_pictures: bool
    method: str
    faults: tuple[str, ...]


def check_pages(
    pdf: bytes, report: Report, templates: Path | None, working: bytes | None = None
) -> PageCheck:
    """The pages are made again and compared as pictures, or where that cannot be, as text.

    What a PDF says of how it was made only decides whether pictures that differ are a fault in
    themselves, or leave the matter to the text. They are not made if they are sure to differ.
    """
    volumes = [pdf] if working is None else [pdf, working]
    faults = tuple(fault for volume in volumes for fault in _foreign_content(volume))
    try:
        is_futile = templates is None and report.has_a_former_layout
        unlike = [] if is_futile else _unlike_when_made_again(pdf, report, templates, working)
        ours = layout(Templates(templates))
    except RenderError as error:
        cause = f"could not be made again here ({str(error).partition('.')[0]})"
    else:
        cause = _excuse(report, ours, volumes) if unlike or is_futile else ""
        if not cause and not is_futile:
            if unlike:
                listed = ", ".join(unlike[:20])
                faults += (f"These pages are not what the record gives: {listed}.",)
            method = "The pages were made again from the record and compared as pictures"
            return PageCheck(True, method, faults)
    method = f"The pages {cause}, so only their text was compared, and no drawing"
    in_text = text_faults(pdf, report, templates, working)
    if in_text and templates is None and report.layout.get("own_templates"):
        in_text.append("The PDF says that it has templates of its own. Give them with --templates.")
    return PageCheck(False, method, (*faults, *in_text))


def _unlike_when_made_again(
    pdf: bytes, report: Report, templates: Path | None, working: bytes | None
) -> list[str]:
    unlike = list(map(str, _unlike_pages(pdf, report.pdf(templates))))
    if working is not None:
        again = report.working_pdf(templates)
        unlike += [f"{page} of the working" for page in _unlike_pages(working, again)]
    return unlike


def _excuse(report: Report, ours: Mapping[str, object], volumes: Sequence[bytes]) -> str:
    """Why honest pages could differ from those made here, if they could."""
    if report.layout.get("own_templates") and not ours["own_templates"]:
        return "were made with other templates (give them with --templates)"
    if report.layout != ours:
        return "were made with other software"
    has_other_fonts = any(map(_has_system_font, volumes))
    return "use fonts of the machine that made them" if has_other_fonts else ""


def _has_system_font(pdf: bytes) -> bool:
    """One stands in for letters that ours lack, and another machine may have another."""
    with opened(pdf) as document:
        texts = (one for page in document for one in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
        names = {one.get_font().get_base_name() for one in texts}
    return not all(any(face.family in name for face in FACES) for name in names)


def _unlike_pages(pdf: bytes, again: bytes) -> list[int]:
    if pdf == again:
        return []
    with opened(pdf) as given, opened(again) as made:
        unlike = list(range(min(len(given), len(made)) + 1, max(len(given), len(made)) + 1))
        for number, (one, other) in enumerate(zip(given, made, strict=False), start=1):
            alike = one.get_size() == other.get_size() and _text(one) == _text(other)
            alike = alike and addresses_on(one) == addresses_on(other)
            if not alike or not np.array_equal(_picture(one, other), _picture(other, other)):
                unlike.append(number)
    return sorted(unlike)


def _text(page: Any) -> str:
    return str(page.get_textpage().get_text_range())


def _picture(page: Any, model: Any) -> Any:
    """With the model's signature boxes blanked, since those are meant to change."""
    picture = page.render(scale=_SCALE).to_numpy().copy()
    height = model.get_height()
    for subtype, _, (left, bottom, right, top) in _annotations(model):
        if subtype == raw.FPDF_ANNOT_WIDGET:
            rows = slice(int((height - top - 1) * _SCALE), int((height - bottom + 2) * _SCALE))
            picture[rows, int((left - 1) * _SCALE) : int((right + 2) * _SCALE)] = 0
    return picture


def _annotations(page: Any) -> Iterator[tuple[int, bool, tuple[float, float, float, float]]]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation, box = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        raw.FPDFAnnot_GetRect(annotation, box)
        found = raw.FPDFAnnot_GetSubtype(annotation), bool(raw.FPDFAnnot_HasKey(annotation, b"AP"))
        raw.FPDFPage_CloseAnnot(annotation)
        yield *found, (box.left, box.bottom, box.right, box.top)


def _foreign_content(pdf: bytes) -> Iterator[str]:
    """What could show one thing here, and another in a viewer or on paper."""
    with opened(pdf) as document:
        fields = 0
        for number, page in enumerate(document, start=1):
            for subtype, drawn, (left, bottom, right, top) in _annotations(page):
                if subtype == raw.FPDF_ANNOT_WIDGET and (left == right or top == bottom):
                    continue  # a document timestamp, which shows nothing
                is_field = (
                    subtype == raw.FPDF_ANNOT_WIDGET and abs(top - bottom) <= _TALLEST_SIGNATURE
                )
                fields += is_field
                if fields > len(ROLES) or not (
                    is_field or (subtype == raw.FPDF_ANNOT_LINK and not drawn)
                ):
                    yield f"Page {number} has an annotation that is no part of the report."
                    return
        if raw.FPDFDoc_GetJavaScriptActionCount(document) > 0:
            yield "The PDF holds a script."
