"""The nodes of the author's text. They hold plain data, and nothing of any one format.

A `line` is that on which the node's block starts, counted from 0.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from .tex import Term

Span: TypeAlias = "Text | Styled | Break | Value | Maths | Link | NoteMark | Picture"
Block: TypeAlias = "Paragraph | Heading | ItemList | Table | Verbatim | Rule"
Node: TypeAlias = "Span | Block | Item | Row | Cell | Footnote"
Spans: TypeAlias = tuple[Span, ...]
Style: TypeAlias = Literal["emphasis", "strong", "subscript", "superscript"]

DEEPEST = 16
TEXT_WIDTH = 170  # mm, on A4


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Styled:
    style: Style
    spans: Spans


@dataclass(frozen=True)
class Break:
    """The end of a line within a paragraph."""


@dataclass(frozen=True)
class Value:
    """A calculated value. `name` is its key in the record's `quotations`."""

    name: str
    line: int


@dataclass(frozen=True)
class Maths:
    source: str
    terms: tuple[Term, ...]


@dataclass(frozen=True)
class Link:
    """Printed as its label, if it has one, and then its address."""

    address: str
    label: Spans = ()


@dataclass(frozen=True)
class NoteMark:
    """Refers to the footnote of this number in the same passage."""

    number: int


@dataclass(frozen=True)
class Width:
    """A percentage is of the width of the text."""

    amount: float
    unit: Literal["%", "mm"]


@dataclass(frozen=True)
class Picture:
    """`source` is its key in the passage's `pictures`.

    One with no width has a line to itself. Neighbours with widths stand side by side.
    """

    source: str
    caption: Spans
    line: int
    width: Width | None = None


@dataclass(frozen=True)
class Paragraph:
    """A `tight` one is in a list that has no space between its items."""

    spans: Spans
    tight: bool = False


@dataclass(frozen=True)
class Heading:
    level: int
    spans: Spans


@dataclass(frozen=True)
class Item:
    """`marker` is to be printed as it is, such as `3.` or `•`. No format may count for itself."""

    marker: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class ItemList:
    numbered: bool
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Cell:
    """`alignment` is left, center, right or empty."""

    spans: Spans
    alignment: str = ""


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    line: int


@dataclass(frozen=True)
class Table:
    head: Row
    rows: tuple[Row, ...]
    caption: Spans = ()


@dataclass(frozen=True)
class Verbatim:
    text: str


@dataclass(frozen=True)
class Rule:
    """A line across the page."""


@dataclass(frozen=True)
class Footnote:
    number: int
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Fault:
    line: int
    message: str
    mend: str


@dataclass(frozen=True)
class Prose:
    blocks: tuple[Block, ...]
    footnotes: tuple[Footnote, ...] = ()
    faults: tuple[Fault, ...] = ()

    def nodes(self) -> Iterator[Node]:
        """At any depth, in the order of reading."""
        return within((*self.blocks, *self.footnotes))


def within(nodes: Iterable[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from within(_children(node))


def _children(node: Node) -> Iterable[Node]:
    match node:
        case Styled() | Paragraph() | Heading() | Cell():
            return node.spans
        case Link():
            return node.label
        case Picture():
            return node.caption
        case Item() | Footnote():
            return node.blocks
        case ItemList():
            return node.items
        case Row():
            return node.cells
        case Table():
            return (*node.caption, node.head, *node.rows)
    return ()
