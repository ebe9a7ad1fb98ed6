"""The open Word document, and the pieces of which its pages are made."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from docx.document import Document
from docx.oxml.ns import qn
from docx.shared import Pt

from .styles import TABLE
from .xml import TWIPS_PER_POINT, Element, bookmark_name, element, legal, run

_HANGING = 18


@dataclass(frozen=True)
class Picture:
    """A PNG or a JPEG, and its width on the page in points."""

    data: bytes
    width: float


@dataclass(frozen=True)
class TableCell:
    paragraphs: Sequence[Element]
    span: int = 1
    fill: str = ""


@dataclass
class Sheet:
    """Lengths are in points."""

    document: Document
    _style_ids: dict[str, str] = field(default_factory=dict)
    _numbers: count[int] = field(default_factory=lambda: count(1))

    @cached_property
    def width(self) -> float:
        """Of the text."""
        page = self.document.sections[0]
        margins = (page.left_margin or 0) + (page.right_margin or 0)
        return ((page.page_width or 0) - margins) / Pt(1)

    def style(self, name: str) -> str:
        """Its id, which differs from one language of Word to another."""
        if name not in self._style_ids:
            self._style_ids[name] = self.document.styles[name].style_id
        return self._style_ids[name]

    def add(self, parts: Iterable[Element]) -> None:
        end = self.document.element.body.sectPr
        for part in parts:
            end.addprevious(part)

    def paragraph(
        self,
        content: Iterable[Element],
        style: str = "Normal",
        *,
        with_next: bool = False,
        new_page: bool = False,
        right_tab: bool = False,
        align: str = "",
    ) -> Element:
        properties = element("w:pPr", element("w:pStyle", val=self.style(style)))
        if with_next:
            properties.append(element("w:keepNext"))
        if new_page:
            properties.append(element("w:pageBreakBefore"))
        if style.startswith("Heading"):
            # Our numbers are those of the PDF, so a firm's style must not add its own.
            unnumbered = element("w:ilvl", val=0), element("w:numId", val=0)
            properties.append(element("w:numPr", *unnumbered))
        if right_tab:
            stop = element("w:tab", val="right", pos=_twips(self.width))
            if style.startswith("toc"):
                stop.set(qn("w:leader"), "dot")
            properties.append(element("w:tabs", stop))
        if align:
            properties.append(element("w:jc", val=align))
        return element("w:p", properties, *content)

    def item(self, marker: str, content: Iterable[Element], depth: int = 1) -> Element:
        """The marker is text, so that Word cannot count otherwise than the author did."""
        made = self.paragraph([run(f"{marker}\t"), *content], "List Paragraph")
        made.pPr.append(element("w:ind", left=_twips(_HANGING * depth), hanging=_twips(_HANGING)))
        return made

    def rule(self) -> Element:
        made = self.paragraph([])
        made.pPr.append(element("w:pBdr", element("w:bottom", val="single", sz=4, space=1)))
        return made

    def marked(self, anchor: str, *content: Element) -> list[Element]:
        """As the target of links."""
        number = next(self._numbers)
        start = element("w:bookmarkStart", id=number, name=bookmark_name(anchor))
        return [start, *content, element("w:bookmarkEnd", id=number)]

    def picture(self, picture: Picture, description: str, room: float | None = None) -> Element:
        width = Pt(min(picture.width, room or self.width))
        inline = self.document.part.new_pic_inline(io.BytesIO(picture.data), width)
        # python-docx numbers a picture by those that are in the body already.
        inline.docPr.set("id", str(10_000 + next(self._numbers)))
        inline.docPr.set("descr", legal(description))
        return element("w:r", element("w:drawing", inline))

    def table(
        self,
        shares: Sequence[float],
        rows: Iterable[Sequence[TableCell]],
        *,
        headed: bool = True,
        ruled: bool = True,
    ) -> list[Element]:
        """With the thin paragraph without which Word would join it to a table that follows."""
        widths = [_twips(self.width * share / sum(shares)) for share in shares]
        properties = element(
            "w:tblPr",
            element("w:tblStyle", val=self.style(TABLE)) if ruled else None,
            element("w:tblW", w=sum(widths), type="dxa"),
            element("w:tblLayout", type="fixed"),
            None if ruled else element("w:tblCellMar", *_padding()),
            element("w:tblLook", val="0020" if headed else "0000", firstRow=int(headed)),
        )
        grid = element("w:tblGrid", *(element("w:gridCol", w=width) for width in widths))
        made = element("w:tbl", properties, grid)
        for index, cells in enumerate(rows):
            repeated = element("w:tblHeader") if headed and not index else None
            row = element("w:tr", element("w:trPr", element("w:cantSplit"), repeated))
            column = 0
            for cell in cells:
                row.append(_cell(cell, sum(widths[column : column + cell.span])))
                column += cell.span
            made.append(row)
        gap = element("w:spacing", before=0, after=0, line=_twips(5), lineRule="exact")
        return [made, element("w:p", element("w:pPr", gap))]


def _padding() -> list[Element]:
    sides = ("top", "left", "bottom", "right")
    return [element(f"w:{side}", w=_twips(4), type="dxa") for side in sides]


def _cell(cell: TableCell, width: int) -> Element:
    properties = element(
        "w:tcPr",
        element("w:tcW", w=width, type="dxa"),
        element("w:gridSpan", val=cell.span) if cell.span > 1 else None,
        element("w:shd", val="clear", color="auto", fill=cell.fill) if cell.fill else None,
    )
    return element("w:tc", properties, *(cell.paragraphs or [element("w:p")]))


def _twips(points: float) -> int:
    return round(TWIPS_PER_POINT * points)
