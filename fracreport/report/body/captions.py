"""Figures and tables, numbered in the order in which they are made, which is that of the pages."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ...record import Passage, Plot, Sketch
from ...record.prose import prose_of, tree
from ...trace import steps
from .blocks import Cell, Figure, Heading, Row, Runs, Table, Text, Written
from .runs import in_turn, prose


@dataclass(frozen=True)
class Captioned:
    """A figure or a table, with the words by which the author's text can refer to it."""

    label: str
    caption: str

    @property
    def anchor(self) -> str:
        return anchor_of(self.label)


def anchor_of(label: str) -> str:
    """As in figure-3."""
    return label.replace(" ", "-", 1).lower()


@dataclass
class Captions:
    """The working numbers its own, after a `prefix`."""

    prefix: str = ""
    figures: int = 0
    tables: int = 0
    # The plots and the record's tables that have their place already.
    placed: set[Plot | steps.Table] = field(default_factory=set)
    captioned: list[Captioned] = field(default_factory=list)

    def plot(self, plot: Plot, of_what: str = "") -> Figure:
        self.placed.add(plot)
        about = (Text(f"{of_what}."),) if of_what else ()
        caption = in_turn([self._words(f"{plot.title}.", bold=True), about, self._words(plot.note)])
        return self._figure(caption, plot, f"{plot.title}. {of_what}")

    def sketch(self, sketch: Sketch, of_what: str = "") -> Figure:
        about = f" {of_what}." if of_what else ""
        title = Text(f"{sketch.title}.", bold=True)
        return self._figure(
            (title, Text(f" Not to scale.{about}")), sketch, f"Sketch: {sketch.title}.{about}"
        )

    def table(self, caption: Runs, headings: Iterable[Heading], rows: Iterable[Row]) -> Table:
        label = self._next_table("".join(run.text for run in caption if isinstance(run, Text)))
        return Table(label, anchor_of(label), caption, tuple(headings), tuple(rows))

    def recorded(self, table: steps.Table) -> Table:
        """One that the record holds, with its cells printed."""
        self.placed.add(table)
        plain = unnumbered(table)
        made = self.table(self._words(table.title), plain.headings, plain.rows)
        return replace(plain, label=made.label, anchor=made.anchor, caption=made.caption)

    def written(self, passage: Passage) -> Written:
        written = Written(passage, self.figures + 1, self.tables + 1)
        for node in prose_of(passage).nodes():
            if isinstance(node, tree.Picture):
                self._next_figure(_text_of(node.caption))
            elif isinstance(node, tree.Table):
                self._next_table(_text_of(node.caption))
        return written

    def _figure(self, caption: Runs, drawing: Plot | Sketch, known_as: str) -> Figure:
        label = self._next_figure(known_as.strip())
        return Figure(label, anchor_of(label), caption, drawing)

    def _next_figure(self, caption: str) -> str:
        self.figures += 1
        self.captioned.append(Captioned(f"Figure {self.prefix}{self.figures}", caption))
        return self.captioned[-1].label

    def _next_table(self, caption: str) -> str:
        self.tables += 1
        self.captioned.append(Captioned(f"Table {self.prefix}{self.tables}", caption))
        return self.captioned[-1].label

    def _words(self, text: str | None, *, bold: bool = False) -> Runs:
        if not text:
            return ()
        return prose(text, bold=bold)


def unnumbered(table: steps.Table) -> Table:
    """One that the record holds, with no caption, as it stands within a step."""
    headings = tuple(Heading(Cell(prose(heading))) for heading in table.columns)
    rows = tuple(
        Row(_cells(row), style="marked" if index in table.marked else "")
        for index, row in enumerate(table.rows)
    )
    return Table("", "", (), headings, rows, note=prose(table.note or ""), style="data")


def _cells(row: Sequence[str]) -> tuple[Cell, ...]:
    return tuple(Cell((Text(text),)) for text in row)


def _text_of(spans: tree.Spans) -> str:
    return "".join(node.text for node in tree.within(spans) if isinstance(node, tree.Text))
