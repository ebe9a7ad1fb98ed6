"""The tree of the author's text as HTML. Only the tags that are named here can arise.

What decides the meaning, such as an item's number or a picture's width, is in the elements' own
styles, so that it holds with a style sheet that was copied from an earlier release.
"""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup, escape

from ..errors import RenderError
from ..record import Passage, Quotation
from ..record.amounts import unbroken
from ..record.prose import prose_of, tree
from .body.captions import anchor_of
from .maths.authored import notation_of, pieces_of
from .maths.layout import lay_out
from .maths.svg import depth_of, to_svg
from .workings import STEP_ANCHOR

_TAGS = {"emphasis": "em", "strong": "strong", "subscript": "sub", "superscript": "sup"}
_BESIDE = "display: inline-block; vertical-align: top; box-sizing: border-box; max-width: 100%"
# In mm. The usual one is that of report.css, for a picture with no width.
_USUAL_HEIGHT, _GREATEST_HEIGHT = 95, 190
_FILLING = f"width: 100%; max-height: {_GREATEST_HEIGHT}mm; object-fit: contain"
_Room = tuple[float, float]


@dataclass(frozen=True)
class Numbers:
    """Those of a passage's first figure and table, in a report that numbers all of them."""

    figure: int
    table: int


@dataclass
class Passages:
    """`job` tells this report's files from another's; its pictures are converted only once."""

    quotations: Mapping[str, Quotation]
    content: Callable[[str], bytes]
    job: tuple[str, ...] = ()
    # The address of the file that has the steps, if that is another.
    steps_in: str = ""
    _passages: int = 0
    _tables: int | None = None
    _figures: int = 0
    _formulas: int = 0
    _pictures: Mapping[str, str] = field(default_factory=dict)

    def html(self, passage: Passage, numbers: Numbers | None = None) -> Markup:
        """In the order of the pages, since figures are numbered as they come."""
        self._passages += 1
        if numbers:
            self._figures, self._tables = numbers.figure - 1, numbers.table - 1
        self._pictures = passage.pictures
        prose = prose_of(passage)
        return Markup(self._blocks(prose.blocks) + self._footnotes(prose.footnotes))  # noqa: S704

    def _blocks(self, blocks: Iterable[tree.Block]) -> str:
        return "".join(map(self._block, blocks))

    def _block(self, block: tree.Block) -> str:
        match block:
            case tree.Paragraph(spans, tight):
                # A paragraph may hold a figure, which a <p> cannot.
                opening = "<div>" if tight else '<div class="paragraph">'
                return f"{opening}{self._spans(spans)}</div>"
            case tree.Heading(level, spans):
                tag = "h3" if level <= 2 else "h5"
                return f"<{tag}>{self._spans(spans)}</{tag}>"
            case tree.ItemList(numbered, items):
                tag = "ol" if numbered else "ul"
                listed = "".join(self._item(one.marker, one.blocks) for one in items)
                return f"<{tag}>{listed}</{tag}>"
            case tree.Table():
                return self._table(block)
            case tree.Verbatim(text):
                return f"<pre>{escape(text)}</pre>"
            case tree.Rule():
                return "<hr>"

    def _item(self, marker: str, blocks: Iterable[tree.Block], attributes: str = "") -> str:
        style = f"list-style-type: '{escape(marker)} '"
        return f'<li{attributes} style="{style}">{self._blocks(blocks)}</li>'

    def _footnotes(self, footnotes: Iterable[tree.Footnote]) -> str:
        items = "".join(
            self._item(f"{one.number})", one.blocks, f' id="{self._anchor(one.number)}"')
            for one in footnotes
        )
        return f'<ol class="footnotes">{items}</ol>' if items else ""

    def _anchor(self, footnote: int) -> str:
        return f"footnote-{self._passages}-{footnote}"

    def _table(self, table: tree.Table) -> str:
        caption = self._spans(table.caption)
        if self._tables is not None:
            self._tables += 1
            label = f"Table {self._tables}"
            caption = f'<div class="caption" id="{anchor_of(label)}">{label}. {caption}</div>'
        elif caption:
            caption = f'<div class="caption">{caption}</div>'
        head = self._row(table.head, "th")
        body = "".join(self._row(row, "td") for row in table.rows)
        return (
            f"{caption}<table><colgroup>{_columns(table)}</colgroup>"
            f"<thead>{head}</thead><tbody>{body}</tbody></table>"
        )

    def _row(self, row: tree.Row, tag: str) -> str:
        cells = []
        for cell in row.cells:
            style = f' style="text-align:{escape(cell.alignment)}"' if cell.alignment else ""
            cells.append(f"<{tag}{style}>{self._spans(cell.spans)}</{tag}>")
        return f"<tr>{''.join(cells)}</tr>"

    def _spans(self, spans: tree.Spans) -> str:
        parts = []
        for beside, group in groupby(_without_gaps(spans), _has_width):
            html = "".join(map(self._span, group))
            parts.append(f'<div class="beside">{html}</div>' if beside else html)
        return "".join(parts)

    def _span(self, span: tree.Span) -> str:
        match span:
            case tree.Text(text):
                html = str(escape(text if self._tables is None else unbroken(text)))
            case tree.Styled(style, spans):
                html = f"<{_TAGS[style]}>{self._spans(spans)}</{_TAGS[style]}>"
            case tree.Break():
                html = "<br>"
            case tree.Value(name):
                html = self._value(name)
            case tree.Maths():
                html = self._maths(span)
            case tree.Link(address, label):
                # Only the address can be followed, so that a reader sees where it leads.
                link = f'<a class="address" href="{escape(address)}">{escape(address)}</a>'
                html = f"{self._spans(label)} ({link})" if label else link
            case tree.NoteMark(number):
                # With its bracket, as in standards, it is not taken for a power.
                html = f'<sup><a href="#{self._anchor(number)}">{number})</a></sup>'
            case tree.Picture():
                html = self._figure(span)
        return html

    def _value(self, name: str) -> str:
        value = quoted_value(self.quotations, name)
        text = str(escape(value.text))
        if value.anchor:
            return f'<a class="quoted" href="#{value.anchor}">{text}</a>'
        if not value.step:
            return text
        return f'<a class="quoted" href="{self.steps_in}#{STEP_ANCHOR}{value.step}">{text}</a>'

    def _maths(self, maths: tree.Maths) -> str:
        pieces: list[str] = []
        for piece in pieces_of(notation_of(maths.terms)):
            self._formulas += 1
            box, label = lay_out(piece), "" if pieces else maths.source
            svg = to_svg(box, element_id=f"maths{self._formulas}", label=label, anchor_prefix=None)
            style = (
                f"display: inline-block; max-width: 100%; vertical-align: {-depth_of(box):.2f}pt"
            )
            pieces.append(f'<span class="formula" style="{style}">{svg}</span>')
        return "".join(pieces)

    def _figure(self, picture: tree.Picture) -> str:
        caption = self._spans(picture.caption)
        self._figures += 1
        label, outer, inner = f"Figure {self._figures}", "", ""
        if width := picture.width:
            outer = f' style="{_BESIDE}; width: {width.amount:g}{width.unit}"'
            inner = f' style="{_FILLING}"'
        if self._tables is not None:
            outer += f' id="{anchor_of(label)}"'
        return (
            f'<figure{outer}><img src="{self._source(picture)}" alt="{label}"{inner}>'
            f"<figcaption><b>{label}.</b> {caption}</figcaption></figure>"
        )

    def _source(self, picture: tree.Picture) -> str:
        from .pdf_pictures import for_the_page

        data = self.content(self._pictures[picture.source])
        room = room_for(picture.width)
        converted, key = _converted_for(self.job), (hashlib.sha256(data).digest(), room)
        if key not in converted:
            converted[key] = for_the_page(data, room)
        kind = "jpeg" if converted[key].startswith(b"\xff\xd8") else "png"
        return f"data:image/{kind};base64,{base64.b64encode(converted[key]).decode()}"


def quoted_value(quotations: Mapping[str, Quotation], name: str) -> Quotation:
    """With true minus signs."""
    value = quotations.get(name)
    if value is None:
        raise RenderError(
            f"The record has no value for [[{name}]]. Mend the text, and calculate again."
        )
    return replace(value, text=re.sub(r"(?<!\w)-(?=\d)", "−", value.text))


def room_for(width: tree.Width | None) -> _Room:
    if width is None:
        return tree.TEXT_WIDTH, _USUAL_HEIGHT
    across = width.amount if width.unit == "mm" else tree.TEXT_WIDTH * width.amount / 100
    return across, _GREATEST_HEIGHT


@lru_cache(maxsize=1)
def _converted_for(job: tuple[str, ...]) -> dict[tuple[bytes, _Room], bytes]:
    """By their files' digests. They serve each format, until another job's turn comes."""
    return {}


def _has_width(span: tree.Span | None) -> bool:
    return isinstance(span, tree.Picture) and span.width is not None


def _without_gaps(spans: tree.Spans) -> Iterable[tree.Span]:
    """With a space between them, two pictures of half the width would not fit on a line."""
    for before, span, after in zip([None, *spans], spans, [*spans[1:], None], strict=False):
        is_blank = isinstance(span, tree.Text) and span.text.isspace()
        if not (is_blank and _has_width(before) and _has_width(after)):
            yield span


def _columns(table: tree.Table) -> str:
    widths = column_shares(table)
    return "".join(f'<col style="width: {100 * one / sum(widths):.1f}%">' for one in widths)


def column_shares(table: tree.Table) -> list[int]:
    """By the text's length, since to measure long cells would take too long."""
    columns = zip(*(row.cells for row in (table.head, *table.rows)), strict=True)
    return [3 + min(max(6, *map(_length, cells)), 45) for cells in columns]


def _length(cell: tree.Cell) -> int:
    length = 0
    for node in tree.within(cell.spans):
        match node:
            case tree.Text(text) | tree.Link(text) | tree.Maths(text):
                length += len(text)
            case tree.Value():
                length += 12
    return length
