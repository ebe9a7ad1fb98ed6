"""Labels in drawings, with subscripts, as real text."""

from __future__ import annotations

from html import escape

from ..trace.expression import SUBSCRIPT
from .fonts import SANS
from .lengths import total

_SCRIPT, _DROP = 0.75, 0.2


def label(
    text: str,
    x: float,
    y: float,
    *,
    size: float = 8.5,
    anchor: float = 0.0,
    colour: str = "#1c2430",
    marked: bool = True,
    transform: str = "",
) -> str:
    """`anchor` is the share of the width that lies left of x. Users' text is not `marked`."""
    parts = SUBSCRIPT.split(text) if marked else [text]
    runs = [
        (part, size * (_SCRIPT if index % 2 else 1)) for index, part in enumerate(parts) if part
    ]
    x -= anchor * total(SANS.measure(part)[1] * part_size for part, part_size in runs)
    moved = f' transform="{escape(transform)}"' if transform else ""
    elements = []
    for part, part_size in runs:
        # SVG drops a leading space, so the text starts after it.
        start = x + SANS.measure(part[: len(part) - len(part.lstrip())])[1] * part_size
        down = _DROP * size if part_size < size else 0
        elements.append(
            f'<text x="{start:.2f}" y="{y + down:.2f}" font-size="{part_size:.3g}" '
            f'{SANS.svg_attributes} fill="{colour}"{moved}>{escape(part.strip())}</text>'
        )
        x += SANS.measure(part)[1] * part_size
    return "".join(elements)
