"""The author's Markdown as tokens. HTML, links and entities are not markup here, and stay text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

QUOTATION = "quotation"
DEEPEST = 16

_QUOTED = re.compile(r"\[\[([^\n]{1,200}?)\]\]")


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
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 2 * DEEPEST}).enable("table")
    parser.disable(["link", "autolink", "reference", "entity"])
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
        state.push(QUOTATION, "", 0).content = match[1].strip()
    state.pos = match.end()
    return True
