"""Whether a page's text is what a reader sees."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from pypdfium2 import raw

_SCALE = 2
_PIXELS_AT_ONCE = 4_000_000

# Left, bottom, right and top, in points.
Box = tuple[float, float, float, float]


def hides_text(page: Any) -> bool:
    """Each digit's box must be dark just where the page's text alone, drawn in black, is."""
    text_page, height = page.get_textpage(), page.get_height()
    shown = page.render(scale=_SCALE, grayscale=True).to_numpy().copy()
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
    alone = page.render(scale=_SCALE, grayscale=True, draw_annots=False).to_numpy().copy()
    flat, unlike = _compared(shown, alone, _pixels_of(boxes, height, shown.shape))
    # A line of a plot may cross a letter or two of a label, but never blanks one.
    three_in_a_row = unlike[:-2] & unlike[1:-1] & unlike[2:]
    return bool(flat.any() or three_in_a_row.any())


def _pixels_of(boxes: Sequence[Box], height: float, shape: tuple[int, int]) -> Any:
    """For each box its first row and column, and how many of each lie on the page."""
    areas = []
    for left, bottom, right, top in boxes:
        rows = range(shape[0])[
            max(int((height - top) * _SCALE) - 1, 0) : max(int((height - bottom) * _SCALE) + 2, 0)
        ]
        columns = range(shape[1])[max(int(left * _SCALE) - 1, 0) : max(int(right * _SCALE) + 2, 0)]
        areas.append((rows.start, columns.start, len(rows), len(columns)))
    return np.array(areas, dtype=int).reshape(-1, 4)


def _compared(shown: Any, alone: Any, areas: Any) -> tuple[Any, Any]:
    """For each area: whether it is blank, and whether it shows another shape than its letter."""
    flat, unlike = np.ones(len(areas), bool), np.zeros(len(areas), bool)
    # A page has thousands of letters but few sizes, so those of one size are taken together.
    for size in np.unique(areas[:, 2:], axis=0):
        pixels = size.prod()
        if pixels < 4:
            continue
        alike = np.flatnonzero((areas[:, 2:] == size).all(axis=1))
        for some in np.array_split(alike, 1 + len(alike) * pixels // _PIXELS_AT_ONCE):
            seen, meant = (_cut_out(one, areas[some], size) for one in (shown, alone))
            flat[some] = (np.ptp(seen, axis=1) < 40) | (np.ptp(meant, axis=1) == 0)
            seen -= seen.mean(axis=1, keepdims=True)
            meant -= meant.mean(axis=1, keepdims=True)
            # Their correlation is below a half.
            spread = np.sqrt((seen**2).sum(axis=1) * (meant**2).sum(axis=1))
            unlike[some] = abs((seen * meant).sum(axis=1)) < 0.5 * spread
    return flat, unlike


def _cut_out(picture: Any, areas: Any, size: Any) -> Any:
    """A row of pixels for each area."""
    windows = sliding_window_view(picture, tuple(size))
    return windows[areas[:, 0], areas[:, 1]].reshape(len(areas), size.prod()).astype(float)
