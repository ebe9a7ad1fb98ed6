"""Paragraphs, lists, tables and footnotes by today's rules.

markdown-it finds the blocks. What it takes for one, but is likelier a sentence that starts with a
number or a sign, stays text.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from .spans import SpanReader
from .structure import BULLET, BlockReader, line_of, too_deep
from .tree import (
    DEEPEST,
    Block,
    Fault,
    Footnote,
    Item,
    ItemList,
    Paragraph,
    Prose,
    Spans,
    Text,
)

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.tree import SyntaxTreeNode

    _Rule = Callable[[StateBlock, int, int, bool], bool]

_NOTE = "footnote_reference"
_CAPTION = re.compile(r"(?:[Tt]able)?: +(?=\S)")
_LONGEST_ITEM_NUMBER = 3
# The first line of each. A heading is not the sentence "# 4 weld is sound.", and ends in no #.
_HEADING = re.compile(r"#{1,6} +(?![0-9].*\.$)\S.*(?<!#)|(#{1,6}) +[^\s#].* \1")
_FENCE = re.compile(r"(?:```+|~~~+)[a-z]*")
_UNDERLINE = re.compile(r"===+|---+")


def read_prose(text: str) -> Prose:
    from markdown_it.tree import SyntaxTreeNode

    tokens = _parser().parse(text)
    root = SyntaxTreeNode(tokens)
    faults = list(too_deep(tokens))
    notes: dict[str, SyntaxTreeNode] = {}
    for node in root.walk(include_self=False):
        if node.type == _NOTE and notes.setdefault(node.meta["label"], node) is not node:
            message = f"The footnote [^{node.meta['label']}] has two texts."
            faults.append(Fault(line_of(node), message, "Give each a label of its own."))
    spans = SpanReader(frozenset(notes), faults)
    reader = _Reader(spans)
    blocks = reader.blocks(root.children)
    footnotes: list[Footnote] = []
    # A footnote may be the first to mention another.
    while len(footnotes) < len(spans.marked):
        label = list(spans.marked)[len(footnotes)]
        footnotes.append(Footnote(spans.marked[label], reader.blocks(notes[label].children)))
    for label, node in notes.items():
        if label not in spans.marked:
            message = f"Nothing in this section refers to the footnote [^{label}]."
            faults.append(Fault(line_of(node), message, f"Put [^{label}] where it belongs."))
    return Prose(blocks, tuple(footnotes), tuple(faults))


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt, rules_block
    from mdit_py_plugins.footnote import footnote_plugin

    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 2 * DEEPEST}).enable("table")
    parser.use(footnote_plugin)
    parser.disable(["reference", "blockquote", "inline", "footnote_tail"])
    ruler = parser.block.ruler
    interrupts = ["paragraph", "reference", "blockquote"]
    ruler.at("heading", _only_at(_HEADING, rules_block.heading), {"alt": interrupts})
    ruler.at("fence", _only_at(_FENCE, rules_block.fence), {"alt": [*interrupts, "list"]})
    ruler.at("lheading", _underlined)
    return parser


def _line(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]].strip()


def _only_at(first_line: re.Pattern[str], rule: _Rule) -> _Rule:
    def guarded(state: StateBlock, start: int, end: int, silent: bool) -> bool:
        return bool(first_line.fullmatch(_line(state, start))) and rule(state, start, end, silent)

    return guarded


def _underlined(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A heading of one line. A lone = or - below a line is part of a sum."""
    from markdown_it.rules_block import lheading

    if start + 1 >= end or not _UNDERLINE.fullmatch(_line(state, start + 1)):
        return False
    return lheading(state, start, start + 2, silent)


class _Reader(BlockReader):
    def __init__(self, spans: SpanReader) -> None:
        self._spans = spans
        self._last_number = 0

    def spans(self, inline: SyntaxTreeNode) -> Spans:
        return self._spans.read(inline.content, line_of(inline))

    def blocks(self, nodes: Sequence[SyntaxTreeNode]) -> tuple[Block, ...]:
        blocks: list[Block] = []
        waiting = [node for node in reversed(nodes) if node.type != _NOTE]
        while waiting:
            node = waiting.pop()
            following = waiting[-1] if waiting else None
            if following and following.type == "table" and _is_caption(node):
                caption = self._caption(node)
                blocks.append(self.table(waiting.pop(), caption))
            elif following and node.type == "table" and _is_caption(following):
                blocks.append(replace(self.table(node), caption=self._caption(waiting.pop())))
            else:
                self.add(node, blocks)
        return tuple(blocks)

    def _caption(self, paragraph: SyntaxTreeNode) -> Spans:
        text = _CAPTION.sub("", paragraph.children[0].content, count=1)
        return self._spans.read(text, line_of(paragraph))

    def add_list(self, node: SyntaxTreeNode, blocks: list[Block]) -> None:
        numbered, runs_on = node.type == "ordered_list", _runs_on(node)
        items: list[Item] = []
        for item in node.children:
            typed = item.info + item.markup
            if self._is_item(item, runs_on=runs_on):
                self._last_number = int(item.info) if numbered else self._last_number
                marker = BULLET if typed in ("-", "*") else typed
                items.append(Item(marker, self.blocks(item.children)))
                continue
            if items:
                blocks.append(ItemList(numbered, tuple(items)))
                items = []
            self._add_as_text(typed, item, blocks, runs_on=runs_on and item is node.children[0])
        if items:
            blocks.append(ItemList(numbered, tuple(items)))

    def _is_item(self, item: SyntaxTreeNode, *, runs_on: bool) -> bool:
        if not item.children or len(item.info) > _LONGEST_ITEM_NUMBER:
            return False
        if len(item.siblings) > 1:
            return True
        # Alone, it may be a sentence or a sum that was wrapped, or the temperature - 5 °C.
        if runs_on:
            return False
        if item.info:
            return int(item.info) in (1, self._last_number + 1)
        return not re.match(r"[.,]?[0-9]|\[\[", _text_of(item.children[0]))

    def _add_as_text(
        self, typed: str, item: SyntaxTreeNode, blocks: list[Block], *, runs_on: bool
    ) -> None:
        inner = list(self.blocks(item.children))
        spans: Spans = (Text(typed),)
        if inner and isinstance(first := inner[0], Paragraph):
            spans = (Text(f"{typed} "), *first.spans)
            del inner[0]
        if runs_on and blocks and isinstance(before := blocks[-1], Paragraph):
            blocks[-1] = replace(before, spans=(*before.spans, Text(" "), *spans))
        else:
            blocks.append(Paragraph(spans))
        blocks += inner


def _text_of(node: SyntaxTreeNode) -> str:
    return node.children[0].content if node.type == "paragraph" else ""


def _is_caption(node: SyntaxTreeNode) -> bool:
    return _CAPTION.match(_text_of(node)) is not None


def _runs_on(node: SyntaxTreeNode) -> bool:
    """Whether it starts on the next line of an unfinished sentence. A list within one does not."""
    before = node.previous_sibling
    if before is None or not before.map or before.map[1] != line_of(node):
        return False
    is_nested = node.parent is not None and node.parent.type == "list_item"
    return before.type == "paragraph" and not is_nested and _text_of(before)[-1:] not in ":.*"
