"""A box as SVG: its letters as real text, and all of its rules and brackets as one path."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from .boxes import Box, Glyphs, Outline

_PADDING = 1.0


@dataclass(frozen=True)
class Link:
    """The part of an equation that leads to a step, in shares of the picture's size."""

    target: str
    left: float
    top: float
    right: float
    bottom: float


def to_svg(box: Box, *, element_id: str, label: str, anchor_prefix: str | None) -> str:
    """`anchor_prefix` makes operands into links; a PDF gets them from `links` instead."""
    width, height = _size(box)
    path = "".join(_path(b.mark, x, y) for x, y, b in _walk(box) if isinstance(b.mark, Outline))
    return (
        f'<svg class="equation" id="{element_id}" xmlns="http://www.w3.org/2000/svg" '
        f'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}" '
        f'role="group" aria-label="{escape(label)}">'
        + "".join(_texts(box, _PADDING, _PADDING + box.ascent, anchor_prefix))
        + (f'<path d="{path}"/>' if path else "")
        + "</svg>"
    )


def links(box: Box, anchor_prefix: str) -> list[Link]:
    width, height = _size(box)
    return [
        Link(
            anchor_prefix + part.step,
            x / width,
            (y - part.ascent) / height,
            (x + part.width) / width,
            (y + part.descent) / height,
        )
        for x, y, part in _walk(box)
        if part.step
    ]


def depth_of(box: Box) -> float:
    """How far its picture reaches below the baseline."""
    return box.descent + _PADDING


def _size(box: Box) -> tuple[float, float]:
    return box.width + 2 * _PADDING, box.ascent + box.descent + 2 * _PADDING


def _walk(box: Box) -> Iterator[tuple[float, float, Box]]:
    return box.walk(_PADDING, _PADDING + box.ascent)


def _texts(box: Box, x: float, y: float, anchor_prefix: str | None) -> Iterator[str]:
    linked = box.step is not None and anchor_prefix is not None
    if linked:
        yield f'<a href="#{anchor_prefix}{box.step}">'
    if isinstance(box.mark, Glyphs):
        glyphs = box.mark
        yield (
            f'<text x="{x:.2f}" y="{y:.2f}" font-size="{glyphs.size:.3g}" '
            f"{glyphs.face.svg_attributes}>{escape(glyphs.text)}</text>"
        )
    for across, down, child in box.children:
        yield from _texts(child, x + across, y + down, anchor_prefix)
    if linked:
        yield "</a>"


def _path(outline: Outline, x: float, y: float) -> str:
    return "".join(
        command + " ".join(f"{x + across:.2f},{y + down:.2f}" for across, down in points)
        for command, points in outline.commands
    )
