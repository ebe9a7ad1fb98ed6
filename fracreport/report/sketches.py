"""The sketch that a component's type declares, as SVG."""

from __future__ import annotations

from collections import defaultdict
from html import escape

from ..components.drawing import Label, Stroke
from ..components.types import TYPES
from ..record import Sketch
from .svg_text import label


def draw(sketch: Sketch) -> str:
    drawing = TYPES[sketch.type].draw(defaultdict(str, sketch.dimensions))
    width, height = drawing.size
    return (
        '<svg class="sketch" xmlns="http://www.w3.org/2000/svg" '
        f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" '
        f'role="img" aria-label="{escape(sketch.title)}">{"".join(map(_svg, drawing.parts))}</svg>'
    )


def _svg(part: Stroke | Label) -> str:
    if isinstance(part, Label):
        return label(part.text, *part.at, anchor=part.anchor, colour=part.colour)
    dashed = f' stroke-dasharray="{part.dashes}"' if part.dashes else ""
    return (
        f'<path d="{part.commands}" fill="{part.fill}" stroke="{part.stroke}" '
        f'stroke-width="{part.width}"{dashed}/>'
    )
