"""A step's number, title and margin, and an entry of the glossary, as drawings for the PDF.

As HTML each takes floats and several boxes, which are slow to lay out and are copied out of
order. Text that will not fit here, or needs another font, gives no drawing and stays HTML.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import escape, unescape
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ...record.numbering import as_a_list
from ...trace.steps import Step
from ..fonts import MATH, MATH_ITALIC, SANS, SANS_BOLD, Face
from ..lengths import total
from . import inline
from .svg import Link

# In points, as report.css has them for the same things in HTML.
_COLUMN, _NUMBER, _MARGIN, _GUTTER = 350.0, 20.0, 102.0, 6.0
_SIZE, _SMALL, _MARGIN_SIZE = 9.5, 8.5, 7.5
_HEAD, _BASELINE, _MARGIN_LINE = 14.8, 9.4, 9.4
_ENTRY, _INDENT, _ENTRY_LINE = 240.0, 50.0, 11.5
_INK, _GREY, _ACCENT = "#1c2430", "#6b7480", "currentColor"
_SCRIPT, _DROP = 0.74, 0.185
_TAG = re.compile(r"<(/?)(\w+)[^>]*>")


class _Look(NamedTuple):
    face: Face
    size: float
    colour: str = _INK
    drop: float = 0


_Line = list[tuple[str, _Look]]


class Head(NamedTuple):
    """`reach` is how far down its margin runs."""

    drawing: Markup
    reach: float


def step_head(step: Step, element_id: str, *, in_brief: bool) -> Head | None:
    title = _wrapped(Markup() if in_brief else inline.prose(step.title), _SIZE, _COLUMN)
    source = f"As step {step.repeats}" if in_brief else step.reference
    uses = f"Uses {as_a_list(step.uses)}" if step.uses else ""
    above = _wrapped(Markup.escape(source), _MARGIN_SIZE, _MARGIN)
    below = _wrapped(Markup.escape(uses), _MARGIN_SIZE, _MARGIN, _GREY)
    if title is None or len(title) > 1 or above is None or below is None:
        return None
    texts = _texts([(step.id, _Look(SANS_BOLD, _SIZE, _ACCENT))], -_NUMBER, _BASELINE)
    texts += "".join(_texts(line, 0, _BASELINE) for line in title)
    for row, line in enumerate((*above, *below)):
        left = _COLUMN + _GUTTER + _MARGIN - _width(line)
        texts += _texts(line, left, _BASELINE - 1.2 + row * _MARGIN_LINE, ' data-edge="right"')
    reach = 1 + (len(above) + len(below)) * _MARGIN_LINE
    return Head(_drawing("head", _COLUMN, _HEAD, texts, f' id="{element_id}"'), reach)


def link_to_original(target: str) -> Link:
    return Link(target, 1 + _MARGIN / 2 / _COLUMN, 0, 1 + (_GUTTER + _MARGIN) / _COLUMN, 0.7)


def glossary_entry(step: Step) -> Markup | None:
    meaning = inline.prose(step.meaning) + (f" ({step.unit})" if step.unit else "")
    symbol = _wrapped(Markup("<span>{}</span>").format(inline.symbol(step.symbol)), _SIZE, _INDENT)
    lines = _wrapped(meaning, _SMALL, _ENTRY - _INDENT - _GUTTER)
    if not symbol or len(symbol) > 1 or not lines:
        return None
    texts = _texts(symbol[0], 0, _SMALL) + "".join(
        _texts(line, _INDENT, _SMALL + row * _ENTRY_LINE) for row, line in enumerate(lines)
    )
    return _drawing("entry", _ENTRY, len(lines) * _ENTRY_LINE + 1, texts)


def _drawing(kind: str, width: float, height: float, texts: str, more: str = "") -> Markup:
    return Markup(f'<svg class="{kind}"{more} width="{width}pt" height="{height}pt">{texts}</svg>')  # noqa: S704


def _letters(html: Markup, size: float, colour: str) -> Iterator[tuple[str, _Look]]:
    """Of what `inline` makes: `span` is maths, with `i` and `sub` in it; `code` is coloured."""
    inside: set[str] = set()
    text, *rest = _TAG.split(html)
    for closing, tag, after in [("/", "", text), *zip(*[iter(rest)] * 3, strict=True)]:
        inside = inside - {tag} if closing else inside | {tag}
        face = MATH_ITALIC if "i" in inside else MATH if "span" in inside else SANS
        look = _Look(face, size, _ACCENT if "code" in inside else colour)
        if "sub" in inside:
            look = look._replace(size=size * _SCRIPT, drop=size * _DROP)
        for letter in unescape(after):
            yield letter, look if face.has(letter) else look._replace(face=SANS)


def _wrapped(html: Markup, size: float, width: float, colour: str = _INK) -> list[_Line] | None:
    letters = list(_letters(html, size, colour))
    if not all(look.face.has(letter) for letter, look in letters):
        return None
    lines: list[_Line] = []
    space, room = (" ", _Look(SANS, size, colour)), 0.0
    for is_space, group in groupby(letters, lambda one: one[0] == " "):
        if is_space:
            continue
        word = list(group)
        if (length := _width(word)) > width:
            return None
        if (longer := length + _width([space])) <= room:
            lines[-1] += [space, *word]
            room -= longer
        else:
            lines.append(word)
            room = width - length
    return lines


def _runs(line: Sequence[tuple[str, _Look]]) -> Iterator[tuple[str, _Look]]:
    for look, group in groupby(line, lambda one: one[1]):
        yield "".join(text for text, _ in group), look


def _width(line: Sequence[tuple[str, _Look]]) -> float:
    return total(look.face.measure(text)[1] * look.size for text, look in _runs(line))


def _texts(line: _Line, x: float, y: float, more: str = "") -> str:
    elements = []
    for text, look in _runs(line):
        # A leading space would be dropped, so the text starts after it.
        start = x + _width([(" ", look)]) if text.startswith(" ") else x
        if text.strip():
            elements.append(
                f'<text x="{start:.2f}" y="{y + look.drop:.2f}" font-size="{look.size:.3g}" '
                f'{look.face.svg_attributes} fill="{look.colour}"{more}>'
                f"{escape(text.strip())}</text>"
            )
        x += _width([(text, look)])
    return "".join(elements)
