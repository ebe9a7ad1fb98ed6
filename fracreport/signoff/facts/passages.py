"""The facts of the author's own text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ...record import Quotation, Record
from ...record.markdown import QUOTATION, tokens_of, within
from . import Fact, essential

if TYPE_CHECKING:
    from markdown_it.token import Token


def passage_facts(record: Record) -> Iterator[Fact]:
    for passage in record.document.passages:
        yield from essential(passage.title)
        for _, token in within(tokens_of(passage.text)):
            if token.type in ("inline", "image"):
                yield from essential(*_runs(token.children or (), record.quotations or {}))
            elif token.type in ("fence", "code_block"):
                yield from essential(token.content)
            if token.type == "image":
                yield Fact("figure", {})


def _runs(tokens: Sequence[Token], quotations: Mapping[str, Quotation]) -> list[str]:
    """The text between pictures."""
    runs = [""]
    for token in tokens:
        if token.type == "image":
            runs.append("")
        elif token.type == QUOTATION:
            runs[-1] += quotations[token.content].text
        else:
            runs[-1] += " " if token.type.endswith("break") else token.content
    return runs
