"""Figures and tables, numbered in the order in which they are made, which is that of the pages."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from ...record import Passage, Plot, Sketch
from ...record.markdown import tokens_of, within
from ...trace import steps
from .blocks import Cell, Figure, Heading, Row, Runs, Table, Text, Written
from .runs import in_turn, prose


@dataclass
class Captions:
    """The working numbers its own, after a `prefix`."""

    prefix: str = ""
    figures: int = 0
    tables: int = 0
    # The plots and the record's tables that have their place already.
    placed: set[Plot | steps.Table] = field(default_factory=set)

    def plot(self, plot: Plot, of_what: str = "") -> Figure:
        self.placed.add(plot)
        about = (Text(f"{of_what}."),) if of_what else ()
        caption = in_turn([self._words(f"{plot.title}.", bold=True), about, self._words(plot.note)])
        return self._figure(caption, plot)

    def sketch(self, sketch: Sketch, of_what: str = "") -> Figure:
        about = f" {of_what}." if of_what else ""
        title = Text(f"{sketch.title}.", bold=True)
        return self._figure((title, Text(f" Not to scale.{about}")), sketch)

    def table(self, caption: Runs, headings: Iterable[Heading], rows: Iterable[Row]) -> Table:
        self.tables += 1
        number = f"{self.prefix}{self.tables}"
        return Table(f"Table {number}", f"table-{number}", caption, tuple(headings), tuple(rows))

    def recorded(self, table: steps.Table) -> Table:
        """One that the record holds, with its cells printed."""
        self.placed.add(table)
        headings = [Heading(Cell(self._words(heading))) for heading in table.columns]
        rows = [
            Row(_cells(row), style="marked" if index in table.marked else "")
            for index, row in enumerate(table.rows)
        ]
        made = self.table(self._words(table.title), headings, rows)
        return replace(made, note=self._words(table.note), style="data")

    def written(self, passage: Passage) -> Written:
        written = Written(passage, self.figures + 1, self.tables + 1)
        kinds = [token.type for _, token in within(tokens_of(passage.text))]
        self.figures += kinds.count("image")
        return written

    def _figure(self, caption: Runs, drawing: Plot | Sketch) -> Figure:
        self.figures += 1
        number = f"{self.prefix}{self.figures}"
        return Figure(f"Figure {number}", f"figure-{number}", caption, drawing)

    def _words(self, text: str | None, *, bold: bool = False) -> Runs:
        if not text:
            return ()
        return prose(text, bold=bold)


def _cells(row: Sequence[str]) -> tuple[Cell, ...]:
    return tuple(Cell((Text(text),)) for text in row)
