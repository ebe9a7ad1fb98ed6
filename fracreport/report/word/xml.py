"""Elements of Word's XML. Text only ever becomes the text of an element."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

Element: TypeAlias = Any

TWIPS_PER_POINT = 20
# XML cannot hold these. A spec refuses them, but a file's name or a comment may have one.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BREAKS = {"\n": "w:br", "\t": "w:tab"}


def element(tag: str, *children: Element | None, **attributes: object) -> Element:
    """The attributes are in the tag's own namespace."""
    made, prefix = OxmlElement(tag), tag.partition(":")[0]
    for name, value in attributes.items():
        made.set(qn(f"{prefix}:{name}"), str(value))
    made.extend(child for child in children if child is not None)
    return made


def with_text(tag: str, text: str) -> Element:
    made = element(tag)
    made.text = legal(text)
    made.set(qn("xml:space"), "preserve")
    return made


def legal(text: str) -> str:
    return _ILLEGAL.sub("\ufffd", text)


@dataclass(frozen=True)
class Look:
    """Of a run of text. `style` is the id of a character style."""

    bold: bool = False
    italic: bool = False
    height: Literal["", "subscript", "superscript"] = ""
    style: str = ""


PLAIN = Look()


def run(text: str, look: Look = PLAIN) -> Element:
    made = element("w:r")
    if look != PLAIN:
        properties = element(
            "w:rPr",
            element("w:rStyle", val=look.style) if look.style else None,
            element("w:b") if look.bold else None,
            element("w:i") if look.italic else None,
            element("w:vertAlign", val=look.height) if look.height else None,
        )
        made.append(properties)
    for part in filter(None, re.split("([\n\t])", text)):
        made.append(element(_BREAKS[part]) if part in _BREAKS else with_text("w:t", part))
    return made


def field(instruction: str, *shown: Element) -> list[Element]:
    """What Word works out for itself. Until it does, the page has what is `shown`."""
    return [*field_start(instruction), *shown, field_end()]


def field_start(instruction: str) -> list[Element]:
    return [
        element("w:r", element("w:fldChar", fldCharType="begin")),
        element("w:r", with_text("w:instrText", f" {instruction} ")),
        element("w:r", element("w:fldChar", fldCharType="separate")),
    ]


def field_end() -> Element:
    return element("w:r", element("w:fldChar", fldCharType="end"))


def bookmark_name(anchor: str) -> str:
    """Word takes only letters, digits and underscores. With one in front, it is not listed."""
    return "_" + re.sub(r"\W", "_", anchor)


def link_to(anchor: str, *runs: Element) -> Element:
    return element("w:hyperlink", *runs, anchor=bookmark_name(anchor))
