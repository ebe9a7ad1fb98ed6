"""The styles of the Word copy. A firm's own document overrides any of them by its name."""

from __future__ import annotations

from dataclasses import dataclass

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Pt, RGBColor

from .xml import element

TABLE = "Report Table"
TINT, _RULE, _GREY = "EEF2F6", "CFD5DC", "566070"
_ACCENT, _FONT = "accent", "Calibri"
# By verdict: the colour of the words, and that of a box round them.
TONES = {
    "acceptable": ("17673A", "EAF4EC"),
    "unproven": ("1F4E79", "EAF1F8"),
    "unacceptable": ("B3261E", "FBECEB"),
    "invalid": ("8A5200", "FDF3E1"),
    "doubt": ("8A5200", "FDF3E1"),
}


@dataclass(frozen=True)
class _Style:
    """Lengths are in points. With no `size`, it takes that of Normal."""

    size: float | None = None
    before: float = 0
    after: float = 5
    bold: bool = False
    colour: str = ""
    with_next: bool = False
    indent: float = 0
    outline: int | None = None
    font: str = ""


_PARAGRAPHS = {
    "Normal": _Style(10, font=_FONT),
    "Title": _Style(21, after=8, bold=True, colour=_ACCENT, with_next=True),
    "Heading 1": _Style(14, 16, bold=True, colour=_ACCENT, with_next=True, outline=0),
    "Heading 2": _Style(12, 12, 4, bold=True, colour=_ACCENT, with_next=True, outline=1),
    "Heading 3": _Style(11, 10, 3, bold=True, colour=_ACCENT, with_next=True, outline=2),
    "Heading 4": _Style(10, 9, 2, bold=True, with_next=True, outline=3),
    "TOC Heading": _Style(14, 16, bold=True, colour=_ACCENT, with_next=True),
    "toc 1": _Style(after=1),
    "toc 2": _Style(after=1, indent=12),
    "Caption": _Style(9, 4, 6),
    "Header": _Style(8, after=0, colour=_GREY),
    "Footer": _Style(7, after=0, colour=_GREY),
    "List Paragraph": _Style(after=2),
    "Report Aside": _Style(8.5, after=3, colour=_GREY),
    "Report Cell": _Style(9, after=0),
    "Report Small Cell": _Style(7.5, after=0),
    "Report Headline": _Style(15, after=2, bold=True, with_next=True),
    "Report Step": _Style(before=6, after=1, with_next=True),
    "Report Equation": _Style(after=2, indent=24),
    "Report Verbatim": _Style(9, font="Consolas"),
}
_CHARACTERS = {
    **{f"Report {tone.capitalize()}": colour for tone, (colour, _) in TONES.items()},
    "Report Remark": _GREY,
    "Report Key": _ACCENT,
}


def add_styles(document: Document, accent: str, *, keep_present: bool) -> None:
    styles = document.styles
    for name, wanted in _PARAGRAPHS.items():
        if name in styles and keep_present:
            continue
        if name in styles:
            styles[name].delete()
        is_words_own = not name.startswith("Report")
        style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=is_words_own)
        style.quick_style = True
        if name == "Normal":
            style.element.default = True
        else:
            style.base_style = styles["Normal"]
        if wanted.outline is not None:
            style.next_paragraph_style = styles["Normal"]
        font, layout = style.font, style.paragraph_format
        font.name, font.bold = wanted.font or None, wanted.bold or None
        font.size = Pt(wanted.size) if wanted.size else None
        font.color.rgb = _colour(wanted.colour, accent)
        layout.space_before, layout.space_after = Pt(wanted.before), Pt(wanted.after)
        layout.left_indent, layout.line_spacing = Pt(wanted.indent), 1
        layout.keep_with_next = wanted.with_next or None
        if wanted.outline is not None:
            style.element.pPr.append(element("w:outlineLvl", val=wanted.outline))
    for name, colour in _CHARACTERS.items():
        if name not in styles:
            style = styles.add_style(name, WD_STYLE_TYPE.CHARACTER)
            style.font.color.rgb = _colour(colour, accent)
            style.font.size = Pt(8) if name == "Report Remark" else None
    if TABLE not in styles:
        _add_table_style(document, accent)


def _colour(name: str, accent: str) -> RGBColor | None:
    return RGBColor.from_string(_six_digits(accent) if name == _ACCENT else name) if name else None


def _six_digits(colour: str) -> str:
    digits = colour.lstrip("#").upper()
    return digits if len(digits) == 6 else "".join(digit + digit for digit in digits)


def _add_table_style(document: Document, accent: str) -> None:
    rules = [
        element(f"w:{side}", val="single", sz=4, space=0, color=_RULE)
        for side in ("bottom", "insideH")
    ]
    padding = [
        element(f"w:{side}", w=twips, type="dxa")
        for side, twips in {"top": 35, "left": 70, "bottom": 35, "right": 70}.items()
    ]
    under_the_head = element("w:bottom", val="single", sz=6, space=0, color=_six_digits(accent))
    head = element(
        "w:tblStylePr",
        element("w:rPr", element("w:b")),
        element(
            "w:tcPr",
            element("w:tcBorders", under_the_head),
            element("w:shd", val="clear", color="auto", fill=TINT),
        ),
        type="firstRow",
    )
    whole = element("w:tblPr", element("w:tblBorders", *rules), element("w:tblCellMar", *padding))
    document.styles.add_style(TABLE, WD_STYLE_TYPE.TABLE).element.extend([whole, head])
