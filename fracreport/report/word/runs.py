"""The runs of a line of the report, in Word."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...trace.expression import SUBSCRIPT
from ...trace.steps import Statement
from ...trace.text import parse_comparison
from ..body import blocks
from ..body.captions import anchor_of
from ..maths.layout import ITALIC_RUN
from ..maths.notation import MINUS, Writer
from ..maths.steps import Typesetter, signs_of
from ..workings import STEP_ANCHOR
from . import omml
from .sheet import Sheet
from .xml import PLAIN, Element, Look, bookmark_name, field, link_to, run

_POWER_OF_TEN = re.compile(r"(?<=\d)e(-?\d+)")
_CAPTION = re.compile(r"(Figure|Table)\s(?:A\.)?\d+")


def written(sheet: Sheet, runs: Iterable[blocks.Run], look: Look = PLAIN) -> list[Element]:
    return [part for one in runs for part in _run(sheet, one, look)]


def _run(sheet: Sheet, one: blocks.Run, look: Look) -> Iterable[Element]:
    match one:
        case blocks.Text(text, bold, tone):
            return [run(text, replace(toned(sheet, tone, look), bold=bold or look.bold))]
        case blocks.Symbol(display):
            return symbol(display, look)
        case blocks.Value(text, step, bold):
            parts = number(text, replace(look, bold=bold or look.bold))
            return [link_to(f"{STEP_ANCHOR}{step}", *parts)] if step else parts
        case blocks.Link(text, anchor, bold):
            return reference(text, anchor, replace(look, bold=bold or look.bold))
        case blocks.Comparison(statement, maths, sides):
            return as_found(statement, look) if sides else condition(statement, maths)


def toned(sheet: Sheet, tone: str, look: Look = PLAIN) -> Look:
    if not tone:
        return look
    name = "Remark" if tone == "aside" else tone.capitalize()
    return replace(look, style=sheet.style(f"Report {name}"))


def reference(text: str, anchor: str, look: Look = PLAIN) -> list[Element]:
    """One to a figure or a table follows its number, if the editor adds others."""
    if _CAPTION.fullmatch(text):
        return field(rf"REF {bookmark_name(anchor)} \h \* MERGEFORMAT", run(text, look))
    return [link_to(anchor, run(text, look))]


def symbol(display: str, look: Look = PLAIN) -> Iterator[Element]:
    for place, part in enumerate(SUBSCRIPT.split(display, maxsplit=1)):
        if place == 1:
            yield run(part, replace(look, height="subscript"))
            continue
        for index, letters in enumerate(ITALIC_RUN.split(part)):
            if letters:
                yield run(letters, replace(look, italic=index % 2 == 1))


def number(text: str, look: Look = PLAIN) -> list[Element]:
    """As the record prints it, where 2.5e-7 is 2.5 × 10⁻⁷."""
    pieces = _POWER_OF_TEN.split(text)
    parts = []
    for index, piece in enumerate(pieces):
        if index % 2:
            exponent = str(int(piece)).replace("-", MINUS)
            parts += [run("\xa0×\xa010", look), run(exponent, replace(look, height="superscript"))]
        elif piece:
            parts.append(run(re.sub(r"(?<![\w.])-(?=\d)", MINUS, piece), look))
    return parts


def condition(statement: Statement, maths: Typesetter, *, as_found: bool = False) -> list[Element]:
    writer = Writer(maths.displays, statement.operands, stacked=False)
    terms = parse_comparison(statement.expression).terms
    sides = [[omml.equation(writer.write(term))] for term in terms]
    return _chain(sides, statement, PLAIN, as_found=as_found)


def as_found(statement: Statement, look: Look = PLAIN) -> list[Element]:
    return _chain([number(side, look) for side in statement.sides], statement, look, as_found=True)


def _chain(
    sides: list[list[Element]], statement: Statement, look: Look, *, as_found: bool
) -> list[Element]:
    signs, denied = signs_of(statement, as_found=as_found)
    parts = sides[0]
    for sign, side in zip(signs, sides[1:], strict=True):
        parts += [run(f" {sign}\xa0", look), *side]
    return [run("not (", look), *parts, run(")", look)] if denied else parts


def caption_label(sheet: Sheet, label: str) -> list[Element]:
    """Such as "Table A.3", with Word's own counter, which starts again in the appendix."""
    found = re.fullmatch(r"((\w+)\s.*?)(\d+)", label)
    assert found is not None
    start, kind, count = found.groups()
    restart = r" \r 1" if count == "1" else ""
    bold = Look(bold=True)
    counter = field(rf"SEQ {kind}{restart} \* ARABIC", run(count, bold))
    return [*sheet.marked(anchor_of(label), run(start, bold), *counter), run(". ", bold)]
