"""The report's tables in Word."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..body import blocks
from ..fonts import SANS
from ..table_widths import tightness
from . import runs
from .sheet import Sheet, TableCell
from .xml import Element, Look, run

# Up to so many rows, a table is kept on one page.
_SHORT = 10
# In ems: a cell's padding, and the widest that a column asks to be.
_PADDING, _WIDEST = 1.2, 24


def table(sheet: Sheet, data: blocks.Table) -> Iterator[Element]:
    if data.label:
        label = runs.caption_label(sheet, data.label)
        caption = [*label, *runs.written(sheet, data.caption, Look(bold=True))]
        yield sheet.paragraph(caption, "Caption", with_next=True)
    if data.key:
        yield sheet.paragraph(runs.written(sheet, data.key), "Report Aside", with_next=True)
    style = "Report Small Cell" if tightness(data) else "Report Cell"

    def cells(row: blocks.Row, *, with_next: bool) -> Iterator[TableCell]:
        look, column = Look(bold=bool(row.style)), 0
        for cell in row.cells:
            parts = runs.written(sheet, cell.runs, look)
            if row.anchor and not column:
                parts = sheet.marked(row.anchor, *parts)
            if cell.aside:
                parts += [run("\n"), *runs.written(sheet, cell.aside, runs.toned(sheet, "aside"))]
            align = "right" if data.headings[column].numeric and cell.span == 1 else ""
            paragraph = sheet.paragraph(parts, style, with_next=with_next, align=align)
            yield TableCell([paragraph], cell.span)
            column += cell.span

    head = blocks.Row(tuple(heading.cell for heading in data.headings), style="group")
    rows = []
    for index, row in enumerate((head, *data.rows)):
        holds_on = len(data.rows) <= _SHORT and index < len(data.rows)
        rows.append(list(cells(row, with_next=holds_on or row.style == "group")))
    yield from sheet.table(_shares(data, sheet.width), rows)
    if data.note:
        yield sheet.paragraph(runs.written(sheet, data.note), "Report Aside")


def _shares(data: blocks.Table, width: float) -> list[float]:
    """Those that the headings give, and the rest by their text."""
    whole = [row.cells for row in data.rows if len(row.cells) == len(data.headings)]
    columns = [
        [_text_of(heading.cell), *(_text_of(cells[index]) for cells in whole)]
        for index, heading in enumerate(data.headings)
    ]
    given = [heading.width or 0 for heading in data.headings]
    left = (100 - sum(given)) / 100
    size = 7.5 if tightness(data) else 9
    free = [texts for texts, share in zip(columns, given, strict=True) if not share]
    needs = widths_for(free, left * width / size)
    shares = iter(100 * left * need / sum(needs) for need in needs)
    return [share or next(shares) for share in given]


def widths_for(columns: Sequence[Sequence[str]], room: float) -> list[float]:
    """In ems. Each has room for its longest word, and what is left goes to those that wrap.

    The first text of a column is its heading, which may always wrap.
    """

    def ems(text: str) -> float:
        return min(SANS.measure(text)[1] * 1.08, _WIDEST) + _PADDING if text else _PADDING

    least = [max(ems(word) for text in texts for word in text.split(" ")) for texts in columns]
    wanted = [
        max([one, *(ems(text) for text in texts[1:])])
        for one, texts in zip(least, columns, strict=True)
    ]
    spare, lacking = room - sum(least), sum(wanted) - sum(least)
    granted = min(max(spare, 0) / lacking, 1) if lacking else 0
    return [one + granted * (most - one) for one, most in zip(least, wanted, strict=True)]


def _text_of(cell: blocks.Cell) -> str:
    """Near enough to measure."""
    parts = []
    for one in (*cell.runs, blocks.Text(" "), *cell.aside):
        match one:
            case blocks.Text(text) | blocks.Link(text) | blocks.Symbol(text):
                parts.append(text)
            case blocks.Value(text):
                parts.append(text.replace("e-", "\xa0×\xa010-"))
            case blocks.Comparison(statement):
                parts.append(statement.expression)
    return "".join(parts).strip()
