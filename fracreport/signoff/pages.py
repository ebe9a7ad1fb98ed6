"""Whether the pages of a PDF show what its record says."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from pypdfium2 import raw

from ..errors import RenderError
from ..record import ROLES
from ..report.documents import layout, pdf_report
from ..report.templating import Templates
from .embedded import Embedded, opened
from .page_text import text_faults

_SCALE = 1.5
_TALLEST_SIGNATURE = 72
_TEXT_ONLY = (
    "so their results, equations and verdicts were compared as text; drawings and "
    "other wording were not"
)


@dataclass(frozen=True)
class PageCheck:
    as_pictures: bool
    method: str
    faults: tuple[str, ...]


def check_pages(
    pdf: bytes, embedded: Embedded, templates: Path | None, *, quick: bool = False
) -> PageCheck:
    """The pages are made again and compared as pictures, or where that cannot be, as text.

    `quick` spares the making if the text agrees.
    """
    faults = tuple(_foreign_content(pdf))
    if quick and not faults and not text_faults(pdf, embedded.record):
        return PageCheck(False, "The pages were compared with the record as text", ())
    own = Templates(templates)
    try:
        ours = layout(own)
        comparable = ours == embedded.layout
        same_look = ours["own_templates"] == embedded.layout.get("own_templates")
        again = pdf_report(embedded.record, own, embedded.review) if same_look else None
    except RenderError as error:
        method = (
            f"The pages could not be made again here ({str(error).partition('.')[0]}), {_TEXT_ONLY}"
        )
        return PageCheck(False, method, faults + text_faults(pdf, embedded.record))
    unlike = None if again is None else _unlike_pages(pdf, again)
    if unlike == [] or (unlike and comparable):
        listed = ", ".join(map(str, unlike[:20]))
        faults += (f"These pages are not what the record gives: {listed}.",) if unlike else ()
        return PageCheck(
            True, "The pages were made again from the record and compared as pictures", faults
        )
    cause = "other software" if same_look else "other templates (give them with --templates)"
    return PageCheck(
        False,
        f"The pages were made with {cause}, {_TEXT_ONLY}",
        faults + text_faults(pdf, embedded.record),
    )


def _unlike_pages(pdf: bytes, again: bytes) -> list[int]:
    with opened(pdf) as given, opened(again) as made:
        unlike = list(range(min(len(given), len(made)) + 1, max(len(given), len(made)) + 1))
        for number, (one, other) in enumerate(zip(given, made, strict=False), start=1):
            alike = one.get_size() == other.get_size() and _text(one) == _text(other)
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
                if subtype == raw.FPDF_ANNOT_WIDGET and (left == right or bottom == top):
                    continue  # a document timestamp's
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
