"""What a report is made of, whatever its format. A writer prints these and decides nothing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ... import record
from ...trace.steps import Statement, Step
from ..maths.steps import Typesetter

# A verdict's colour, that of a warning, or the grey of a remark. The default is no colour.
Tone = Literal["", "acceptable", "unacceptable", "invalid", "unproven", "doubt", "aside", "key"]


@dataclass(frozen=True)
class Text:
    """Printed as it is: it may be the user's, and holds no markup."""

    text: str
    bold: bool = False
    tone: Tone = ""


@dataclass(frozen=True)
class Symbol:
    """As the record writes it: `K_r` is K with the subscript r."""

    display: str


@dataclass(frozen=True)
class Value:
    """A number, perhaps with its unit. `2.5e-7` stands for 2.5 × 10⁻⁷."""

    text: str
    # The number of the step that gives it, whose anchor is `s` and that number.
    step: int | None = None
    bold: bool = False


@dataclass(frozen=True)
class Link:
    """To a section, a figure or a table of this report."""

    text: str
    anchor: str
    bold: bool = False


@dataclass(frozen=True)
class Comparison:
    """A check's condition in symbols, or its `sides` in numbers as they were found."""

    statement: Statement
    maths: Typesetter
    sides: bool = False


Run = Text | Symbol | Value | Link | Comparison
Runs = tuple[Run, ...]


@dataclass(frozen=True)
class Paragraph:
    runs: Runs
    # `typed` keeps the user's line breaks; `subtitle` stays with what follows.
    style: Literal["", "aside", "typed", "subtitle", "index"] = ""


@dataclass(frozen=True)
class Items:
    items: tuple[Runs, ...]
    numbered: bool = False


@dataclass(frozen=True)
class Notices:
    """What qualifies the answer, under a small heading that is not in the contents."""

    title: str
    items: tuple[Runs, ...]


@dataclass(frozen=True)
class VerdictBox:
    """With a `headline` it is the report's, and without one a single result's."""

    verdict: record.Verdict
    doubted: bool
    paragraphs: tuple[Runs, ...]
    headline: str = ""


@dataclass(frozen=True)
class Cell:
    runs: Runs
    # A second line, in small grey type.
    aside: Runs = ()
    span: int = 1


@dataclass(frozen=True)
class Heading:
    cell: Cell
    numeric: bool = False
    # In per cent of the table. If no heading has one, the contents decide.
    width: int | None = None


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    anchor: str = ""
    # A `group` is a heading across the table, and a `marked` row is bold.
    style: Literal["", "group", "marked"] = ""


@dataclass(frozen=True)
class Table:
    """`label` is "Table 3" or "Table A.3". The `key` explains the columns, above the rows."""

    label: str
    anchor: str
    caption: Runs
    headings: tuple[Heading, ...]
    rows: tuple[Row, ...]
    key: Runs = ()
    note: Runs = ()
    style: Literal["cases", "inputs", "checks", "data", "plain"] = "plain"


@dataclass(frozen=True)
class Figure:
    label: str
    anchor: str
    caption: Runs
    drawing: record.Plot | record.Sketch


@dataclass(frozen=True)
class Figures:
    """One across the page, or two side by side in their small form."""

    figures: tuple[Figure, ...]


@dataclass(frozen=True)
class Written:
    """The author's Markdown. Its own figures and tables are numbered on from these."""

    passage: record.Passage
    first_figure: int
    first_table: int


@dataclass(frozen=True)
class WorkedStep:
    """Its id is its number. One that `repeats` another is printed without its formula."""

    step: Step
    # Its `displays` give the symbol for each name in the step's expression.
    maths: Typesetter


@dataclass(frozen=True)
class Band:
    """The heading of some steps, and a remark on those of them that stand above."""

    title: Runs
    remark: Runs = ()


@dataclass(frozen=True)
class Identity:
    """The number, revision, date, client and project, from the report's `document`."""


@dataclass(frozen=True)
class Contents:
    """The list of the sections that are `listed`."""


@dataclass(frozen=True)
class SignOff:
    """The three boxes, with the names from the report's `document`."""


@dataclass(frozen=True)
class Section:
    """Its level is its depth. `number` may be empty."""

    title: str
    anchor: str
    number: str
    blocks: tuple[Block, ...]
    listed: bool = True


Block = (
    Paragraph
    | Items
    | Notices
    | VerdictBox
    | Table
    | Figures
    | Written
    | WorkedStep
    | Band
    | Identity
    | Contents
    | SignOff
    | Section
)


@dataclass(frozen=True)
class Report:
    """The `summary` opens the first page, and the `body` ends with the signatures."""

    document: record.Document
    program: str
    digest: str
    summary: tuple[Block, ...]
    body: tuple[Block, ...]
    working: tuple[Block, ...]
    # The values, figures and tables that the author's text names between double brackets.
    quotations: dict[str, record.Quotation]


def walk(blocks: tuple[Block, ...], level: int = 1) -> Iterator[tuple[int, Block]]:
    """Each block in the order of the pages, with the level that a section would have there."""
    for block in blocks:
        yield level, block
        if isinstance(block, Section):
            yield from walk(block.blocks, level + 1)
