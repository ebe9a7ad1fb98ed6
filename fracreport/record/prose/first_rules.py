"""The rules by which releases before 0.5.0 set the author's text. They never change.

They lose signs that an engineer types, and serve only to show and verify those releases' records.
"""

from __future__ import annotations

import re
from functools import cache
from types import SimpleNamespace
from typing import TYPE_CHECKING

from .structure import BULLET, BlockReader, line_of, too_deep
from .tree import (
    DEEPEST,
    Block,
    Break,
    Item,
    ItemList,
    Picture,
    Prose,
    Span,
    Spans,
    Styled,
    Text,
    Value,
)

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.tree import SyntaxTreeNode

QUOTATION = "quotation"

_QUOTED = re.compile(r"\[\[(.{1,200}?)\]\]", re.DOTALL)
_TIMES = re.compile(r"(?<=[^\W_])\*+(?=[^\W_])")
_PICTURE_NAME = re.compile(r'[^<>"\n]{1,255}?\.(?:png|jpe?g)(?=\))', re.IGNORECASE)


def read_by_first_rules(text: str) -> Prose:
    from markdown_it.tree import SyntaxTreeNode

    tokens = _parser().parse(text)
    return Prose(_Reader().blocks(SyntaxTreeNode(tokens).children), (), tuple(too_deep(tokens)))


class _Reader(BlockReader):
    def spans(self, inline: SyntaxTreeNode) -> Spans:
        return tuple(map(self._span, inline.children))

    def _span(self, node: SyntaxTreeNode) -> Span:
        if node.type == QUOTATION:
            return Value(node.content, line_of(node))
        if node.type == "image":
            return Picture(str(node.attrs["src"]), self.spans(node), line_of(node))
        if node.type in ("em", "strong"):
            return Styled("emphasis" if node.type == "em" else "strong", self.spans(node))
        if node.type == "hardbreak":
            return Break()
        return Text(" " if node.type == "softbreak" else node.content)

    def add_list(self, node: SyntaxTreeNode, blocks: list[Block]) -> None:
        numbered = node.type == "ordered_list"
        items = (
            Item(f"{number}." if numbered else BULLET, self.blocks(item.children))
            for number, item in enumerate(node.children, int(node.attrs.get("start", 1)))
        )
        blocks.append(ItemList(numbered, tuple(items)))


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt, helpers

    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 2 * DEEPEST}).enable("table")
    parser.disable(["link", "autolink", "reference", "entity", "blockquote"])
    parser.inline.ruler.before("emphasis", "times", _times)
    parser.helpers = SimpleNamespace(**{**vars(helpers), "parseLinkDestination": _destination})  # type: ignore[assignment]
    parser.inline.ruler.before("image", QUOTATION, _quotation)
    # A picture's address is only ever a file's name, which the spec's reader judges.
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser


def _quotation(state: StateInline, silent: bool) -> bool:
    match = _QUOTED.match(state.src, state.pos, state.posMax)
    if match is None:
        return False
    if not silent:
        state.push(QUOTATION, "", 0).content = re.sub(r"\s*\n\s*", " ", match[1].strip())
    state.pos = match.end()
    return True


def _times(state: StateInline, silent: bool) -> bool:
    """3*4*5 is a product, which emphasis would turn into 345."""
    match = _TIMES.match(state.src, state.pos, state.posMax)
    if match is None:
        return False
    if not silent:
        state.pending += match[0]
    state.pos = match.end()
    return True


def _destination(text: str, start: int, end: int) -> object:
    """A picture's name may hold spaces, as photographs' names do."""
    from markdown_it.helpers import parseLinkDestination

    match = _PICTURE_NAME.match(text, start, end)
    usual = parseLinkDestination(text, start, end)
    if match is None or text.startswith(")", usual.pos if usual.ok else end):
        return usual
    return SimpleNamespace(ok=True, pos=match.end(), str=match[0])
