"""From markdown-it's blocks to ours, in what the first rules and today's have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .tree import (
    DEEPEST,
    Block,
    Cell,
    Fault,
    Heading,
    Paragraph,
    Row,
    Rule,
    Spans,
    Table,
    Verbatim,
)

if TYPE_CHECKING:
    from markdown_it.token import Token
    from markdown_it.tree import SyntaxTreeNode

BULLET = "•"


def line_of(node: SyntaxTreeNode) -> int:
    """That of the nearest block that knows its own."""
    if node.map:
        return node.map[0]
    return line_of(node.parent) if node.parent and not node.parent.is_root else 0


def too_deep(tokens: Sequence[Token]) -> Iterator[Fault]:
    """Past its own limit, markdown-it leaves text out."""
    for token in tokens:
        if token.level >= DEEPEST and token.map:
            yield Fault(token.map[0], "The text is nested too deeply.", "Flatten its lists.")
            return


class BlockReader(ABC):
    @abstractmethod
    def spans(self, inline: SyntaxTreeNode) -> Spans: ...

    @abstractmethod
    def add_list(self, node: SyntaxTreeNode, blocks: list[Block]) -> None: ...

    def blocks(self, nodes: Sequence[SyntaxTreeNode]) -> tuple[Block, ...]:
        blocks: list[Block] = []
        for node in nodes:
            self.add(node, blocks)
        return tuple(blocks)

    def add(self, node: SyntaxTreeNode, blocks: list[Block]) -> None:
        match node.type:
            case "paragraph":
                blocks.append(Paragraph(self.spans(node.children[0]), node.hidden))
            case "heading":
                blocks.append(Heading(int(node.tag[1]), self.spans(node.children[0])))
            case "bullet_list" | "ordered_list":
                self.add_list(node, blocks)
            case "table":
                blocks.append(self.table(node))
            case "fence" | "code_block":
                blocks.append(Verbatim(node.content))
            case "hr":
                blocks.append(Rule())
            case _:
                raise TypeError(f"not a block of the author's text: {node.type}")

    def table(self, node: SyntaxTreeNode, caption: Spans = ()) -> Table:
        head, *rows = (
            Row(tuple(map(self._cell, row.children)), line_of(row))
            for part in node.children
            for row in part.children
        )
        return Table(head, tuple(rows), caption)

    def _cell(self, node: SyntaxTreeNode) -> Cell:
        alignment = str(node.attrs.get("style", "")).removeprefix("text-align:")
        return Cell(self.spans(node.children[0]), alignment)
