"""Whether a page's text is what a reader sees."""

from __future__ import annotations

from typing import Any

import numpy as np
from pypdfium2 import raw

_SCALE = 2


def hides_text(page: Any) -> bool:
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
