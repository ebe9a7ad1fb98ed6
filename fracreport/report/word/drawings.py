"""Plots, sketches and the logo as pictures, drawn by the code that draws them in the PDF."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from contextlib import closing

from markupsafe import escape
from PIL import ImageOps

from ...record import Plot
from .. import plots, sketches
from ..body.blocks import Block, Figures, walk
from ..fonts import font_faces
from ..pdf import to_pdf
from .sheet import Picture

_PIXELS_PER_POINT = 3
_BORDER = 2 * _PIXELS_PER_POINT
_STYLES = """
@page { size: 180mm 130mm; margin: 2mm }
body { margin: 0 }
div { break-before: page }
svg, img { display: block }
.logo { max-width: 50mm; max-height: 18mm }
"""


class Drawings:
    """`figures` are by their anchors. `logo` is given as the address of its data."""

    def __init__(self, blocks: tuple[Block, ...], logo: str | None, accent: str) -> None:
        drawn: dict[str, str] = {}
        for _, block in walk(blocks):
            if not isinstance(block, Figures):
                continue
            for figure in block.figures:
                if isinstance(figure.drawing, Plot):
                    name, small = f"plot{len(drawn)}", len(block.figures) > 1
                    drawn[figure.anchor] = plots.draw(figure.drawing, name, accent, small=small)
                else:
                    drawn[figure.anchor] = sketches.draw(figure.drawing)
        if logo:
            drawn[""] = f'<img class="logo" src="{escape(logo)}" alt="Logo">'
        self.figures = dict(zip(drawn, _pictures(list(drawn.values())), strict=True))
        self.logo = self.figures.pop("", None)


def _pictures(drawings: Sequence[str]) -> Iterator[Picture]:
    """Each on a page of its own, from which it is cut."""
    import pypdfium2

    if not drawings:
        return
    pages = "".join(f"<div>{one}</div>" for one in drawings)
    html = f"<style>{font_faces(embedded=False)}{_STYLES}</style>{pages}"
    with closing(pypdfium2.PdfDocument(to_pdf(html, {}, [], None))) as document:
        for page in document:
            whole = page.render(scale=_PIXELS_PER_POINT).to_pil().convert("RGB")
            cut = ImageOps.expand(whole.crop(ImageOps.invert(whole).getbbox()), _BORDER, "white")
            output = io.BytesIO()
            cut.save(output, "PNG")
            yield Picture(output.getvalue(), cut.width / _PIXELS_PER_POINT)
