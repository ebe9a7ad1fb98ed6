"""The author's Markdown as HTML. Only the tags that are named here can arise."""

from __future__ import annotations

import base64
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, takewhile
from typing import TYPE_CHECKING

from markupsafe import Markup, escape

from ..errors import RenderError
from ..record import Passage, Quotation
from ..record.markdown import QUOTATION, tokens_of
from .workings import STEP_ANCHOR

if TYPE_CHECKING:
    from markdown_it.token import Token

_TAGS = {"ul", "li", "thead", "tbody", "tr", "em", "strong"}
_EMPTY = {"softbreak": " ", "hardbreak": "<br>", "hr": "<hr>"}
# Enough for the page's width at 240 dots to the inch.
_MOST_PIXELS = 1600


@dataclass
class Passages:
    quotations: Mapping[str, Quotation]
    content: Callable[[str], bytes]
    _figures: Iterator[int] = field(default_factory=lambda: count(1))
    _sources: dict[str, str] = field(default_factory=dict)

    def html(self, passage: Passage) -> Markup:
        """In the order of the pages, since figures are numbered as they come."""
        return Markup("".join(self._written(tokens_of(passage.text), passage)))  # noqa: S704

    def _written(self, tokens: Sequence[Token], passage: Passage) -> Iterator[str]:
        for index, token in enumerate(tokens):
            if token.type == "inline":
                yield from self._written(token.children or (), passage)
            elif token.type == "image":
                caption = "".join(self._written(token.children or (), passage))
                source = self._source(passage.pictures[str(token.attrs["src"])])
                label = f"Figure {next(self._figures)}"
                yield f'<figure><img src="{source}" alt="{label}">'
                yield f"<figcaption><b>{label}.</b> {caption}</figcaption></figure>"
            elif token.type == "table_open":
                yield f"<table><colgroup>{_columns(tokens[index:])}</colgroup>"
            elif not token.hidden:
                yield self._simple(token)

    def _source(self, name: str) -> str:
        if name not in self._sources:
            self._sources[name] = _embedded(self.content(name))
        return self._sources[name]

    def _simple(self, token: Token) -> str:
        if token.type == QUOTATION:
            value = self.quotations.get(token.content)
            if value is None:
                raise RenderError(
                    f"The record has no value for [[{token.content}]]. Mend the text, and "
                    "calculate again."
                )
            text = escape(re.sub(r"(?<!\w)-(?=\d)", "−", value.text))
            return (
                f'<a class="quoted" href="#{STEP_ANCHOR}{value.step}">{text}</a>'
                if value.step
                else text
            )
        if token.nesting:
            tag, attributes = _element(token)
            return f"<{tag}{attributes}>" if token.nesting > 0 else f"</{tag}>"
        if token.type in ("fence", "code_block"):
            return f"<pre>{escape(token.content)}</pre>"
        return _EMPTY.get(token.type) or escape(token.content)


def _element(token: Token) -> tuple[str, str]:
    if token.tag == "ol":
        return "ol", f' style="counter-reset: list-item {int(token.attrs.get("start", 1)) - 1}"'
    if token.tag in ("th", "td"):
        return token.tag, f' style="{escape(token.attrs.get("style", ""))}"'
    if token.type.startswith("heading"):
        return "h3" if token.tag in ("h1", "h2") else "h5", ""
    # A paragraph may hold a figure, which a <p> cannot.
    return (token.tag, "") if token.tag in {*_TAGS, "table"} else ("div", ' class="paragraph"')


def _columns(tokens: Sequence[Token]) -> str:
    """Widths by the text's length, since to measure long cells would take too long."""
    longest: dict[int, int] = {}
    column = 0
    for token in takewhile(lambda token: token.type != "table_close", tokens):
        column = 0 if token.type == "tr_open" else column
        if token.type == "inline":
            parts = token.children or ()
            length = sum(12 if one.type == QUOTATION else len(one.content) for one in parts)
            longest[column] = max(longest.get(column, 6), min(length, 45))
            column += 1
    total = sum(longest.values()) + 3 * len(longest)
    return "".join(
        f'<col style="width: {100 * (one + 3) / total:.1f}%">' for one in longest.values()
    )


def _embedded(data: bytes) -> str:
    """Upright, in sRGB, no larger than a page needs, and without the camera's data."""
    from ..system.pictures import opened_picture
    from .pdf_pictures import in_srgb, upright

    kind = "JPEG" if data.startswith(b"\xff\xd8") else "PNG"
    picture = upright(opened_picture(in_srgb(data)))
    picture = picture.convert("RGBA" if picture.has_transparency_data else "RGB")
    picture.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    picture.info.clear()
    output = io.BytesIO()
    picture.save(output, kind, quality=88)
    return f"data:image/{kind.lower()};base64,{base64.b64encode(output.getvalue()).decode()}"
