"""Each kind of block of the report, in Word."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from ...record.ranking import NOT_FAILING
from ..body import Report, blocks
from . import frame, runs, tables
from .drawings import Drawings
from .passages import PassageWriter
from .sheet import Sheet, TableCell
from .steps import worked_step
from .styles import TONES
from .xml import Element, field_end, field_start, link_to, run

_APPENDIX = "Appendix: the working"
_PARAGRAPH_STYLES = {"aside": "Report Aside", "subtitle": "Report Aside"}
# The contents have the first two levels of heading, so a section that is not listed has the third.
_UNLISTED = 3


@dataclass
class BlockWriter:
    sheet: Sheet
    report: Report
    working: tuple[blocks.Block, ...]
    drawings: Drawings
    content: Callable[[str], bytes]

    def write_all(self) -> None:
        self.sheet.add(self._blocks((*self.report.summary, *self.report.body), 1))
        title = self.sheet.marked("working", run(_APPENDIX))
        self.sheet.add([self.sheet.paragraph(title, "Heading 1", new_page=True)])
        self.sheet.add(self._blocks(self.working, 1))

    def _blocks(self, all_blocks: Iterable[blocks.Block], level: int) -> list[Element]:
        return [part for block in all_blocks for part in self._block(block, level)]

    def _block(self, block: blocks.Block, level: int) -> Iterable[Element]:
        sheet = self.sheet
        match block:
            case blocks.Section():
                style = f"Heading {level if block.listed else _UNLISTED}"
                title = sheet.marked(block.anchor, run(_numbered(block)))
                return [sheet.paragraph(title, style), *self._blocks(block.blocks, level + 1)]
            case blocks.Paragraph(words, kind):
                style, leads = _PARAGRAPH_STYLES.get(kind, "Normal"), kind == "subtitle"
                return [sheet.paragraph(runs.written(sheet, words), style, with_next=leads)]
            case blocks.Items(items, numbered):
                return self._items(items, numbered=numbered)
            case blocks.Notices(title, items):
                heading = [run(title, runs.toned(sheet, "doubt"))]
                return [sheet.paragraph(heading, f"Heading {_UNLISTED}"), *self._items(items)]
            case blocks.VerdictBox():
                return self._verdict(block)
            case blocks.Table():
                return tables.table(sheet, block)
            case blocks.Figures(figures):
                return self._figures(figures)
            case blocks.Written():
                return PassageWriter(sheet, block, self.report, self.content).write()
            case blocks.WorkedStep():
                return worked_step(sheet, block)
            case blocks.Band(title, remark):
                parts = [*runs.written(sheet, title), run("\u2003")]
                parts += runs.written(sheet, remark, runs.toned(sheet, "aside"))
                return [sheet.paragraph(parts, "Heading 4")]
            case blocks.Identity():
                return frame.identity(sheet, self.report.document)
            case blocks.Contents():
                return self._contents()
            case blocks.SignOff():
                return frame.sign_off(sheet, self.report.document)

    def _items(self, items: Iterable[blocks.Runs], *, numbered: bool = False) -> Iterator[Element]:
        for number, item in enumerate(items, start=1):
            yield self.sheet.item(f"{number}." if numbered else "•", runs.written(self.sheet, item))

    def _verdict(self, box: blocks.VerdictBox) -> list[Element]:
        sheet = self.sheet
        tone = "doubt" if box.doubted and box.verdict in NOT_FAILING else box.verdict
        paragraphs = [sheet.paragraph(runs.written(sheet, one)) for one in box.paragraphs]
        if box.headline:
            headline = [run(box.headline, runs.toned(sheet, tone))]
            paragraphs.insert(0, sheet.paragraph(headline, "Report Headline"))
        # A row for each, so that a long box can go on over the page.
        rows = [[TableCell([one], fill=TONES[tone][1])] for one in paragraphs]
        return sheet.table([1], rows, headed=False, ruled=False)

    def _figures(self, figures: tuple[blocks.Figure, ...]) -> list[Element]:
        sheet, cells = self.sheet, []
        for figure in figures:
            drawn, room = self.drawings.figures[figure.anchor], sheet.width / len(figures) - 8
            picture = sheet.picture(drawn, figure.drawing.title, room)
            caption = runs.caption_label(sheet, figure.label)
            caption += runs.written(sheet, figure.caption)
            cells.append(
                [
                    sheet.paragraph([picture], with_next=len(figures) == 1, align="center"),
                    sheet.paragraph(caption, "Caption"),
                ]
            )
        if len(cells) == 1:
            return cells[0]
        row = [TableCell(paragraphs) for paragraphs in cells]
        return sheet.table([1 for _ in row], [row], headed=False, ruled=False)

    def _contents(self) -> list[Element]:
        """Word adds the numbers of the pages when it opens the file."""
        sheet, report = self.sheet, self.report
        listed = [*_listed((*report.summary, *report.body)), (1, "working", _APPENDIX)]
        entries = [
            sheet.paragraph([link_to(anchor, run(title))], f"toc {level}", right_tab=True)
            for level, anchor, title in (*listed, *_listed(self.working))
        ]
        entries[0][1:1] = field_start(r'TOC \o "1-2" \h \z')
        entries[-1].append(field_end())
        return [sheet.paragraph([run("Contents")], "TOC Heading", new_page=True), *entries]


def _listed(all_blocks: tuple[blocks.Block, ...]) -> Iterator[tuple[int, str, str]]:
    for level, block in blocks.walk(all_blocks):
        if isinstance(block, blocks.Section) and block.listed and level < _UNLISTED:
            yield level, block.anchor, _numbered(block)


def _numbered(section: blocks.Section) -> str:
    return f"{section.number}\u2002{section.title}" if section.number else section.title
