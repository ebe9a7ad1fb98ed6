"""Short maths inside running text, as HTML."""

from __future__ import annotations

import re

from markupsafe import Markup, escape

from ...record.amounts import unbroken
from ...trace.expression import SUBSCRIPT
from .layout import ITALIC_RUN
from .notation import BESIDE, SLASH, Fenced, Note, Power, Radical, Row, Token, number_note

# Text in curly quotes is the user's, and stays as it is.
MARKED = re.compile(
    r"“[^”]*”|`(?P<code>[^`]+)`|(?<![\w.])(?P<symbol>Δ?[A-Za-zα-ωΔāℓ]′?"
    + SUBSCRIPT.pattern
    + r")(?!\w)"
)


def symbol(display: str) -> Markup:
    head, *rest = SUBSCRIPT.split(display, maxsplit=1)
    subscript = Markup("<sub>{}</sub>").format(rest[0]) + _letters(rest[1]) if rest else ""
    return _letters(head) + subscript


def number(text: str) -> Markup:
    """A number as the record prints it, perhaps with a cautious one. Other text is left alone."""
    if re.fullmatch(r"-?\d+(\.\d+)?(e-?\d+)?", text):
        return to_html(number_note(text))
    if both := re.fullmatch(r"(\S+|≥\s\S+) \((.+)\)", text):
        return Markup('{} <span class="cautious">({})</span>').format(*map(number, both.groups()))
    return escape(text)


def unlabelled(text: str) -> str:
    """A warning without its id, which the table of checks gives."""
    return re.sub(r" \[`[\w-]+`\]", "", text)


def prose(text: str, *, symbols: bool = True) -> Markup:
    """The program's own sentences, in which `code` and symbols with subscripts are marked."""
    text = unbroken(text)
    parts, position = [], 0
    for match in MARKED.finditer(text):
        parts.append(_plain(text[position : match.start()]))
        if match["code"]:
            parts.append(Markup("<code>{}</code>").format(match["code"]))
        elif match["symbol"] and symbols:
            parts.append(Markup('<span class="math">{}</span>').format(symbol(match["symbol"])))
        else:
            parts.append(escape(match[0]))
        position = match.end()
    return Markup().join([*parts, _plain(text[position:])])


def _plain(text: str) -> Markup:
    return escape(re.sub(r"(?<![\w.])-(?=[\d.]+\xa0°)", "−", text))


def to_html(note: Note, anchor_prefix: str = "") -> Markup:
    """For notation that was written without stacked fractions."""
    match note:
        case Token("operator", sign):
            return escape({BESIDE: "\u2009", SLASH: SLASH}.get(sign, f"\xa0{sign}\xa0"))
        case Token(kind, text, step):
            space = " " if kind == "comma" else ""
            shown = symbol(text) if kind == "symbol" else escape(text + space)
            link = Markup('<a href="#{}{}">{}</a>')
            return link.format(anchor_prefix, step, shown) if step and anchor_prefix else shown
        case Row(notes):
            return Markup().join(to_html(part, anchor_prefix) for part in notes)
        case Power(base, exponent):
            parts = (to_html(part, anchor_prefix) for part in (base, exponent))
            return Markup("{}<sup>{}</sup>").format(*parts)
        case Radical(body):
            return "√" + to_html(body if isinstance(body, Token) else Fenced(body), anchor_prefix)
        case Fenced(body, marks):
            return marks[0] + to_html(body, anchor_prefix) + marks[1]
    raise TypeError(f"cannot stand in a line of text: {note!r}")


def _letters(characters: str) -> Markup:
    runs = enumerate(ITALIC_RUN.split(characters))
    return Markup().join(
        Markup("<i>{}</i>").format(run) if i % 2 else escape(run) for i, run in runs
    )
