"""Comparing a PDF's visible text with its record, where the layout is not known."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from pypdfium2 import raw

from ..errors import quoted
from ..record import Record
from ..report.maths.boxes import Glyphs
from ..report.maths.steps import step_box
from ..report.view import Chapter, ReportView, Working
from .embedded import opened

_SCALE = 2
_START = 100  # characters of a sentence; more might run over a page's footer
_FIGURE = re.compile(r"\d+\.\d+")
_SHOWN = 10


def text_faults(pdf: bytes, record: Record) -> tuple[str, ...]:
    with opened(pdf) as document:
        texts = [str(page.get_textpage().get_text_range()) for page in document]
        hidden = [number for number, page in enumerate(document, start=1) if _hides_text(page)]
    view, pages = ReportView(record, None), list(map(_letters, texts))
    faults = [f"On page {number}, text is hidden or drawn over." for number in hidden]
    faults += [
        f"Page {n} lacks the record's digest."
        for n, page in enumerate(pages, 1)
        if _letters(record.digest) not in page
    ]
    if not pages or _letters(view.headline + view.explanation) not in pages[0]:
        faults.append(f"The first page does not give the verdict “{view.headline}”.")
    whole = "".join(pages)
    statements = list(_statements(view))
    wanted = Counter(map(_letters, statements))
    lacking = dict.fromkeys(
        text for text in statements if whole.count(_letters(text)) < wanted[_letters(text)]
    )
    faults += [f"The pages do not say {quoted(text)}." for text in lacking]
    known = " ".join([record.to_json(), *wanted, *_cells(view)])
    # Shorter figures are also ticks of plots and numbers of sections.
    foreign = {
        figure for text in texts for figure in _FIGURE.findall(text) if len(figure.lstrip("0.")) > 4
    }
    faults += [
        f"The pages say {one}, which the record does not."
        for one in sorted(foreign)
        if one not in known
    ]
    return tuple(faults[:_SHOWN])


def _letters(text: str) -> str:
    """Spacing, brackets and the like depend on the layout."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    kept = "".join(character for character in plain if character.isalnum() or character == ".")
    # PDFium reads a letter that stands above its twin, as in K over K_mat, only once.
    return re.sub(r"([^\d.])\1+", r"\1", kept)


def _statements(view: ReportView) -> Iterator[str]:
    document = view.record.document
    yield document.title
    yield from (justification[:_START] for justification in view.record.waivers.values())
    for chapter in view.chapters:
        summary, assessment = chapter.summary, chapter.summary.assessment
        tally = summary.tally if view.many_cases else ""
        margin = _printed(summary.cell(summary.governing, assessment.margin))
        yield f"{assessment.id} {assessment.title} {summary.verdict} {tally} {margin}"
        yield from (warning[:_START] for warning, _ in summary.warnings)
        yield from summary.governing.findings or ()
        yield from _rows(chapter)
        for working in chapter.workings:
            yield from _working(working)


def _rows(chapter: Chapter) -> Iterator[str]:
    summary = chapter.summary
    for result in chapter.listed:
        cells = (_printed(summary.cell(result, column)) for column in summary.columns)
        waived = "under waiver" * bool(result.waived)
        yield " ".join(
            [result.case, result.verdict, waived, *(cells if result.verdict != "invalid" else ())]
        )


def _cells(view: ReportView) -> Iterator[str]:
    for summary in (chapter.summary for chapter in view.chapters):
        yield from (
            summary.cell(summary.by_case[case], summary.assessment.margin)
            for case in view.side_by_side
        )


def _working(working: Working) -> Iterator[str]:
    result = working.result
    yield from (*result.reasons, *(result.findings or ()))
    for step in result.steps or ():
        if step.kind == "input":
            yield f"{step.symbol} = {_printed(step.printed)} {step.unit}"
        else:
            marks = (box.mark for _, _, box in step_box(step, working.maths.displays).walk())
            yield " ".join(mark.text for mark in marks if isinstance(mark, Glyphs))
    for check in result.checks or ():
        if check.statement:
            outcome = "met" if check.passed else "warning" if check.kind == "advice" else "not met"
            yield " ".join([*map(_printed, check.statement.sides), outcome])


def _printed(number: str) -> str:
    return re.sub(r"(?<=\d)e(?=-?\d)", " × 10^", number)


def _hides_text(page: Any) -> bool:
    """Each digit's box must be dark just where the page's text alone, drawn in black, is."""
    text_page, height = page.get_textpage(), page.get_height()
    shown = page.render(scale=_SCALE, grayscale=True).to_numpy().astype(int)
    boxes = [
        text_page.get_charbox(index)
        for index in range(text_page.count_chars())
        if chr(raw.FPDFText_GetUnicode(text_page, index)).isalnum()
    ]
    text_page.close()
    for one in page.get_objects():
        if one.type == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFPageObj_SetFillColor(one, 0, 0, 0, 255)
            raw.FPDFTextObj_SetTextRenderMode(one, raw.FPDF_TEXTRENDERMODE_FILL)
        elif one.type != raw.FPDF_PAGEOBJ_FORM:
            raw.FPDFPageObj_SetIsActive(one, False)
    alone = page.render(scale=_SCALE, grayscale=True, draw_annots=False).to_numpy().astype(int)
    unseen = 0
    for left, bottom, right, top in boxes:
        rows = slice(
            max(int((height - top) * _SCALE) - 1, 0), max(int((height - bottom) * _SCALE) + 2, 0)
        )
        area = rows, slice(max(int(left * _SCALE) - 1, 0), max(int(right * _SCALE) + 2, 0))
        seen, meant = shown[area].ravel(), alone[area].ravel()
        flat = seen.size < 4 or np.ptp(seen) < 40 or not np.ptp(meant)
        unseen = unseen + 1 if flat or abs(np.corrcoef(seen, meant)[0, 1]) < 0.5 else 0
        # A line of a plot may cross a letter or two of a label, but never blanks one.
        if flat or unseen > 2:
            return True
    return False
