"""Notation as Word's own equations (Office Math Markup Language), which can be edited there."""

from __future__ import annotations

from collections.abc import Iterator

from ...trace.expression import SUBSCRIPT
from ..maths.layout import ITALIC_RUN, lay_out
from ..maths.notation import (
    BESIDE,
    SLASH,
    TIMES,
    Fenced,
    Fraction,
    IntegralSign,
    Note,
    Power,
    Radical,
    Row,
    Subscripted,
    Token,
)
from ..maths.steps import Line
from .xml import Element, element, with_text

_THIN_SPACE = "\u2009"
_EQUALS = Token("operator", "=")
# LibreOffice takes an operator with nothing before it for a fault.
_NOTHING = Token("function", "\u200b")


def equation(*notes: Note) -> Element:
    return element("m:oMath", *_parts(Row(notes)))


def equations(line: Line, width: float) -> list[Element]:
    """One for each line of print. LibreOffice cannot break an equation, so that is done here."""
    first, *others = (line.lead, *line.sides) if line.lead else line.sides
    rows: list[list[Note]] = [[first]] if line.lead else _broken([], first, width)
    for index, side in enumerate(others, start=1):
        follows_the_symbol = bool(line.lead) and index == 1
        fits = lay_out(Row((*rows[-1], _EQUALS, side))).width <= width
        if follows_the_symbol or (fits and (len(rows) == 1 or index == len(others))):
            rows[-1:] = _broken([*rows[-1], _EQUALS], side, width)
        else:
            rows += _broken([_NOTHING, _EQUALS], side, width)
    return [equation(*row) for row in rows]


def _broken(start: list[Note], side: Note, width: float) -> list[list[Note]]:
    """Before an operator. The side is in as few pieces as will fit."""
    if lay_out(Row((*start, side))).width <= width:
        return [[*start, side]]
    groups: list[list[Note]] = [[]]
    for piece in _pieces(side, 0.7 * width):
        if isinstance(piece, Token) and piece.kind == "operator" and piece.text != SLASH:
            groups.append([])
        groups[-1].append(piece)
        if piece == Token("comma", ","):
            groups.append([])
    rows = [[*start, *groups[0]]]
    for group in filter(None, groups[1:]):
        if lay_out(Row((*rows[-1], *group))).width <= width:
            rows[-1] += group
        elif group[0] == Token("operator", BESIDE):
            rows.append([_NOTHING, Token("operator", TIMES), *group[1:]])
        else:
            rows.append([_NOTHING, *group])
    return rows


def _pieces(note: Note, room: float) -> Iterator[Note]:
    """Brackets that must span lines become signs of their own."""
    match note:
        case Row(notes) if not isinstance(notes[0], IntegralSign):
            for part in notes:
                yield from _pieces(part, room)
        case Fenced(body, marks) if lay_out(note).width > room:
            yield Token("function", marks[0])
            yield from _pieces(body, room)
            yield Token("function", marks[1])
        case Power(Fenced() as base, exponent) if lay_out(base).width > room:
            *inside, closing = _pieces(base, room)
            yield from inside
            yield Power(closing, exponent)
        case _:
            yield note


def _parts(note: Note) -> list[Element]:
    match note:
        case Token():
            return _token(note)
        case Row((IntegralSign(lower, upper), *integrand)):
            limits = element("m:naryPr", element("m:limLoc", val="subSup"))
            holders = _holders(sub=lower, sup=upper, e=Row(tuple(integrand)))
            return [element("m:nary", limits, *holders)]
        case Row(notes):
            return [part for one in notes for part in _parts(one)]
        case Fraction(top, bottom):
            return [element("m:f", *_holders(num=top, den=bottom))]
        case Power(base, exponent):
            return [element("m:sSup", *_holders(e=base, sup=exponent))]
        case Subscripted(base, subscript, None):
            return [element("m:sSub", *_holders(e=base, sub=subscript))]
        case Subscripted(base, subscript, exponent) if exponent is not None:
            return [element("m:sSubSup", *_holders(e=base, sub=subscript, sup=exponent))]
        case Radical(body):
            no_degree = element("m:radPr", element("m:degHide", val=1)), element("m:deg")
            return [element("m:rad", *no_degree, *_holders(e=body))]
        case Fenced(body, marks):
            signs = element("m:begChr", val=marks[0]), element("m:endChr", val=marks[1])
            return [element("m:d", element("m:dPr", *signs), *_holders(e=body))]
    raise TypeError(f"not notation: {note!r}")


def _holders(**notes: Note) -> list[Element]:
    return [element(f"m:{name}", *_parts(note)) for name, note in notes.items()]


def _token(token: Token) -> list[Element]:
    if token.kind == "symbol":
        return _symbol(token.text)
    if token == Token("operator", BESIDE):
        return [_run(_THIN_SPACE, as_words=True)]
    if token.kind == "comma":
        # With no space, max(1,5) would read as a decimal number.
        return [_run(f"{token.text} ", as_words=True)]
    # Word would stack what stands on both sides of a slash, once the equation is edited.
    is_words = token.kind in ("function", "result") or token.text in (SLASH, "^")
    return [_run(token.text, as_words=is_words, bold=token.kind == "result")]


def _symbol(display: str) -> list[Element]:
    head, *rest = SUBSCRIPT.split(display, maxsplit=1)
    if not rest:
        return _letters(head)
    # In f(L_r), the subscript is of the L alone.
    before, bracket, base = head.rpartition("(")
    subscript = element("m:sub", _run(rest[0], as_words=True))
    lowered = element("m:sSub", element("m:e", *_letters(base)), subscript)
    return [*_letters(before + bracket), lowered, *_letters(rest[1])]


def _letters(characters: str) -> list[Element]:
    """Single letters are variables, and lean; words and digits stand upright."""
    runs = enumerate(ITALIC_RUN.split(characters))
    return [_run(text, as_words=index % 2 == 0) for index, text in runs if text]


def _run(text: str, *, as_words: bool, bold: bool = False) -> Element:
    font = element("w:rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
    return element(
        "m:r",
        element("m:rPr", element("m:nor")) if as_words else None,
        element("w:rPr", font, element("w:b") if bold else None),
        with_text("m:t", text),
    )
