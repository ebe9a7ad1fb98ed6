"""The author's text in Word, from the same tree as in the PDF."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from PIL import Image

from ...record.prose import prose_of, tree
from ..body import Report
from ..body.blocks import Written
from ..maths.authored import notation_of
from ..passages import column_shares, quoted_value, room_for
from ..pdf_pictures import for_the_page
from ..workings import STEP_ANCHOR
from . import omml, runs
from .sheet import Picture, Sheet, TableCell
from .xml import PLAIN, Element, Look, element, link_to, run

_POINTS_PER_MM = 72 / 25.4
_PADDING = 8


class PassageWriter:
    def __init__(
        self, sheet: Sheet, written: Written, report: Report, content: Callable[[str], bytes]
    ) -> None:
        self.sheet, self.passage, self.content = sheet, written.passage, content
        self.quotations = report.quotations
        self.figures, self.tables = count(written.first_figure), count(written.first_table)
        self.notes = f"footnote-{report.document.passages.index(written.passage)}"

    def write(self) -> Iterator[Element]:
        prose = prose_of(self.passage)
        yield from self._blocks(prose.blocks, 0)
        for note in prose.footnotes:
            parts = self._item(f"{note.number})", note.blocks, 1)
            parts[0].extend(self.sheet.marked(f"{self.notes}-{note.number}"))
            yield from parts

    def _blocks(self, blocks: Iterable[tree.Block], depth: int) -> list[Element]:
        """`depth` is the number of lists that they are in."""
        return [part for block in blocks for part in self._block(block, depth)]

    def _block(self, block: tree.Block, depth: int) -> Iterable[Element]:
        sheet = self.sheet
        match block:
            case tree.Paragraph(spans):
                return self._paragraph(spans, depth)
            case tree.Heading(level, spans):
                return self._paragraph(spans, 0, "Heading 3" if level <= 2 else "Heading 4")
            case tree.ItemList(_, items):
                listed = (self._item(one.marker, one.blocks, depth + 1) for one in items)
                return [part for parts in listed for part in parts]
            case tree.Table():
                return self._table(block)
            case tree.Verbatim(text):
                return [sheet.paragraph([run(text.rstrip("\n"))], "Report Verbatim")]
            case tree.Rule():
                return [sheet.rule()]

    def _item(self, marker: str, blocks: tuple[tree.Block, ...], depth: int) -> list[Element]:
        first = blocks[0] if blocks else None
        if isinstance(first, tree.Paragraph) and not _pictures_in(first.spans):
            item = self.sheet.item(marker, self._spans(first.spans), depth)
            return [item, *self._blocks(blocks[1:], depth)]
        return [self.sheet.item(marker, [], depth), *self._blocks(blocks, depth)]

    def _paragraph(self, spans: tree.Spans, depth: int, style: str = "Normal") -> Iterator[Element]:
        """A picture ends the text before it."""
        for group in _text_and_rows_of_pictures(spans):
            pictures = [span for span in group if isinstance(span, tree.Picture)]
            if pictures:
                yield from self._pictures(pictures)
                continue
            if depth:
                yield self.sheet.item("", self._spans(group), depth)
            else:
                yield self.sheet.paragraph(self._spans(group), style)
            yield from self._figures_in(group, self.sheet.width)

    def _figures_in(self, spans: Iterable[tree.Span], room: float) -> list[Element]:
        """Those that stand within other marks, such as bold, follow their text."""
        return [part for picture in _pictures_in(spans) for part in self._figure(picture, room)]

    def _pictures(self, pictures: list[tree.Picture]) -> list[Element]:
        if len(pictures) == 1:
            return self._figure(pictures[0], self.sheet.width)
        shares = [room_for(one.width)[0] for one in pictures]
        cells = [
            TableCell(self._figure(one, self.sheet.width * share / sum(shares) - _PADDING))
            for one, share in zip(pictures, shares, strict=True)
        ]
        return self.sheet.table(shares, [cells], headed=False, ruled=False)

    def _figure(self, picture: tree.Picture, room: float) -> list[Element]:
        across, down = room_for(picture.width)
        data = for_the_page(self.content(self.passage.pictures[picture.source]), (across, down))
        wide, high = Image.open(io.BytesIO(data)).size
        width = min(across, down * wide / high) * _POINTS_PER_MM
        if picture.width is None:
            # As in a browser, a small picture keeps its size, at 96 pixels to the inch.
            width = min(width, 0.75 * wide)
        number = next(self.figures)
        label = runs.caption_label(self.sheet, f"Figure {number}")
        drawn = self.sheet.picture(Picture(data, width), f"Figure {number}", room)
        return [
            self.sheet.paragraph([drawn], with_next=True, align="center"),
            self.sheet.paragraph([*label, *self._spans(picture.caption)], "Caption"),
        ]

    def _table(self, table: tree.Table) -> Iterator[Element]:
        sheet, number, shares = self.sheet, next(self.tables), column_shares(table)
        label = runs.caption_label(sheet, f"Table {number}")
        caption = self._spans(table.caption, Look(bold=True))
        yield sheet.paragraph([*label, *caption], "Caption", with_next=True)
        yield from self._figures_in(table.caption, sheet.width)

        def cell(one: tree.Cell, share: float, look: Look) -> TableCell:
            paragraphs = [
                sheet.paragraph(self._spans(one.spans, look), "Report Cell", align=one.alignment)
            ]
            paragraphs += self._figures_in(one.spans, sheet.width * share / sum(shares) - _PADDING)
            return TableCell(paragraphs)

        rows = [
            [
                cell(one, share, Look(bold=row is table.head))
                for one, share in zip(row.cells, shares, strict=True)
            ]
            for row in (table.head, *table.rows)
        ]
        yield from sheet.table(shares, rows)

    def _spans(self, spans: Iterable[tree.Span], look: Look = PLAIN) -> list[Element]:
        """Without their pictures, which have paragraphs of their own."""
        return [part for span in spans for part in self._span(span, look)]

    def _span(self, span: tree.Span, look: Look) -> list[Element]:
        match span:
            case tree.Text(text):
                return [run(text.replace("\n", " "), look)]
            case tree.Styled(style, spans):
                return self._spans(spans, _styled(look, style))
            case tree.Break():
                return [run("\n")]
            case tree.Value(name):
                value = quoted_value(self.quotations, name)
                if value.anchor:
                    return runs.reference(value.text, value.anchor, look)
                text = run(value.text, look)
                return [link_to(f"{STEP_ANCHOR}{value.step}", text) if value.step else text]
            case tree.Maths(_, terms):
                return [omml.equation(notation_of(terms))]
            case tree.Link(address, label):
                link = self._link(address, look)
                if label:
                    return [*self._spans(label, look), run(" (", look), link, run(")", look)]
                return [link]
            case tree.NoteMark(number):
                mark = run(f"{number})", replace(look, height="superscript"))
                return [link_to(f"{self.notes}-{number}", mark)]
            case tree.Picture():
                return []

    def _link(self, address: str, look: Look) -> Element:
        """Only the address can be followed, so that a reader sees where it leads."""
        link = element("w:hyperlink", run(address, runs.toned(self.sheet, "key", look)))
        part = self.sheet.document.part
        link.set(qn("r:id"), part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
        return link


def _styled(look: Look, style: tree.Style) -> Look:
    if style == "emphasis":
        return replace(look, italic=True)
    if style == "strong":
        return replace(look, bold=True)
    return replace(look, height=style)


def _is_picture(span: tree.Span) -> bool:
    return isinstance(span, tree.Picture)


def _pictures_in(spans: Iterable[tree.Span]) -> list[tree.Picture]:
    return [node for node in tree.within(spans) if isinstance(node, tree.Picture)]


def _text_and_rows_of_pictures(spans: tree.Spans) -> list[list[tree.Span]]:
    """Neighbours with widths share a row, for as long as they fit across the page."""
    groups: list[list[tree.Span]] = []
    # In mm: what is left of the last row of pictures.
    room = 0.0
    for span in spans:
        follows_a_picture = bool(groups) and _is_picture(groups[-1][0])
        if isinstance(span, tree.Picture):
            across = room_for(span.width)[0]
            if not (follows_a_picture and across <= room + 0.5):
                groups.append([])
                room = tree.TEXT_WIDTH
            room -= across
        elif follows_a_picture and isinstance(span, tree.Text) and span.text.isspace():
            continue
        elif follows_a_picture or not groups:
            groups.append([])
        groups[-1].append(span)
    return groups
