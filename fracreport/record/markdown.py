"""The author's Markdown as tokens. HTML, links, entities and > are no markup, and stay text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from types import SimpleNamespace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

QUOTATION = "quotation"
DEEPEST = 16

_QUOTED = re.compile(r"\[\[(.{1,200}?)\]\]", re.DOTALL)
_TIMES = re.compile(r"(?<=[^\W_])\*+(?=[^\W_])")
_PICTURE_NAME = re.compile(r'[^<>"\n]{1,255}?\.(?:png|jpe?g)(?=\))', re.IGNORECASE)


def tokens_of(text: str) -> list[Token]:
    return _parser().parse(text)


def within(tokens: Sequence[Token], line: int = 0) -> Iterator[tuple[int, Token]]:
    """Each token at any depth, with the line on which its block starts, counted from 0."""
    for token in tokens:
        line = token.map[0] if token.map else line
        yield line, token
        yield from within(token.children or (), line)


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
