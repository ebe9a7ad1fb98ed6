"""Notation as boxes. Proportions are in ems of the size in force."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from ...trace.expression import SUBSCRIPT
from ..fonts import MATH, MATH_ITALIC, SANS_BOLD
from .boxes import Box, Outline, beside, placed, polygon, rule, text
from .notation import (
    BESIDE,
    SLASH,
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

SIZE = 10.5
_SCRIPT, _LEAST_SIZE = 0.72, 6.0
_AXIS = 0.26
_RULE = 0.05
_PLAIN_HEIGHT = 1.3  # what the font's own brackets can enclose
ITALIC_RUN = re.compile(r"((?<![A-Za-z])[A-Za-zāℓ](?![A-Za-z])|[α-ωϕ])")


@lru_cache(maxsize=4096)
def lay_out(note: Note, size: float = SIZE) -> Box:
    match note:
        case Token():
            return _token(note, size)
        case Row(notes):
            return beside(*(lay_out(part, size) for part in notes))
        case Fraction(top, bottom):
            return _fraction(lay_out(top, size), lay_out(bottom, size), size)
        case Power(Token("symbol", display, step), exponent) if not display.endswith(")"):
            return _symbol(display, step, size, lay_out(exponent, script(size)))
        case Power(base, exponent):
            return raised(lay_out(base, size), exponent, size)
        case Subscripted():
            return _subscripted(note, size)
        case Radical(body):
            return _radical(lay_out(body, size), size)
        case Fenced(body, marks):
            inner = lay_out(body, size)
            return beside(fence(marks[0], inner, size), inner, fence(marks[1], inner, size))
        case IntegralSign(lower, upper):
            return _integral_sign(lay_out(lower, script(size)), lay_out(upper, script(size)), size)
    raise TypeError(f"not notation: {note!r}")


def script(size: float) -> float:
    return max(size * _SCRIPT, _LEAST_SIZE)


def spaced(sign: str, space: float, size: float = SIZE) -> Box:
    return beside(Box(space * size), text(sign, MATH, size), Box(space * size))


def _token(token: Token, size: float) -> Box:
    if token.kind == "symbol":
        return _symbol(token.text, token.step, size)
    if token.kind == "operator" and token.text == BESIDE:
        return Box(0.14 * size)
    if token.kind == "operator":
        tight = token.text == SLASH or size < SIZE
        return spaced(token.text, 0.05 if tight else 0.2, size)
    if token.kind == "comma":
        return beside(text(token.text, MATH, size), Box(0.25 * size))
    face = SANS_BOLD if token.kind == "result" else MATH
    return replace(text(token.text, face, size), step=token.step)


def _letters(characters: str, size: float) -> Box:
    """Single letters are variables, and lean; words and digits stand upright."""
    runs = enumerate(ITALIC_RUN.split(characters))
    return beside(
        *(text(run, MATH_ITALIC if index % 2 else MATH, size) for index, run in runs if run)
    )


def _symbol(display: str, step: str | None, size: float, exponent: Box | None = None) -> Box:
    head, *rest = SUBSCRIPT.split(display, maxsplit=1)
    base = _letters(head, size)
    children = [(0.0, 0.0, base)]
    if rest:
        drop = 0.25 if exponent else 0.18
        children.append((base.width, drop * size, text(rest[0], MATH, script(size))))
    if exponent is not None:
        children.append((base.width + 0.04 * size, -0.4 * size, exponent))
    tail = _letters(rest[1], size) if rest else Box(0)
    return beside(placed(children), tail, step=step)


def raised(base: Box, exponent: Note, size: float) -> Box:
    above = lay_out(exponent, script(size))
    lift = max(0.4 * size, base.ascent - 0.42 * size, above.descent + 0.2 * size)
    return placed([(0, 0, base), (base.width + 0.03 * size, -lift, above)])


def _subscripted(note: Subscripted, size: float) -> Box:
    base, below = lay_out(note.base, size), lay_out(note.subscript, script(size))
    least_drop = (0.25 if note.exponent else 0.18) * size
    drop = max(least_drop, base.descent - 0.1 * size, below.ascent - 0.4 * size)
    lowered = [(0.0, 0.0, base), (base.width, drop, below)]
    if note.exponent is not None:
        # The last of what `raised` places is the exponent.
        lowered.append(raised(base, note.exponent, size).children[-1])
    return placed(lowered)


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    margin, gap, axis = 0.1 * size, 0.12 * size, -_AXIS * size
    width = max(top.width, bottom.width) + 2 * margin
    body = placed(
        [
            ((width - top.width) / 2, axis - gap - top.descent, top),
            (0, axis, rule(width, _RULE * size)),
            ((width - bottom.width) / 2, axis + 1.4 * gap + bottom.ascent, bottom),
        ]
    )
    return beside(Box(margin), body, Box(margin))


def _radical(body: Box, size: float) -> Box:
    thin, thick = _RULE * size, 0.11 * size
    top, bottom = -body.ascent - 0.16 * size, body.descent
    reach = 0.62 * size + 0.06 * (bottom - top)
    hook = bottom - min(0.5 * (bottom - top), 0.95 * size)
    foot, end = 0.52 * reach, reach + body.width + 0.2 * size
    sign = polygon(
        (0, hook + 0.09 * size),
        (0.2 * size, hook - 0.04 * size),
        (foot + 0.2 * thin, bottom - 2.2 * thick),
        (reach - 0.7 * thin, top),
        (end, top),
        (end, top + thin),
        (reach, top + thin),
        (foot, bottom),
        (foot - 0.6 * thin, bottom),
        (0.2 * size - thick, hook + 0.08 * size),
        (0.4 * thin, hook + 0.13 * size),
    )
    outline = Box(end + 0.06 * size, -top + thin, bottom, mark=sign)
    return beside(Box(0.05 * size), placed([(0, 0, outline), (reach + 0.08 * size, 0, body)]))


def _integral_sign(lower: Box, upper: Box, size: float) -> Box:
    """Drawn, since the fonts have no sign of this height."""

    def at(*points: tuple[float, float]) -> tuple[tuple[float, float], ...]:
        return tuple((x * size, (y - _AXIS) * size) for x, y in points)

    stroke = Outline(
        (
            ("M", at((0.8, -1.08))),
            ("C", at((0.66, -1.36), (0.42, -1.1), (0.35, 0))),
            ("C", at((0.3, 0.9), (0.22, 1.26), (0.07, 1.02))),
            ("L", at((0, 1.08))),
            ("C", at((0.14, 1.36), (0.38, 1.1), (0.45, 0))),
            ("C", at((0.5, -0.9), (0.58, -1.26), (0.73, -1.02))),
            ("Z", ()),
        )
    )
    sign = Box(0.8 * size, (1.2 + _AXIS) * size, (1.2 - _AXIS) * size, mark=stroke)
    limits = [(0.48 * size, 0.95 * size, lower), (0.9 * size, -1.05 * size, upper)]
    return beside(placed([(0, 0, sign), *limits]), Box(0.15 * size))


def fence(mark: str, inner: Box, size: float) -> Box:
    """The font's own bracket where that is tall enough, else one drawn to the height of `inner`."""
    if inner.ascent + inner.descent <= _PLAIN_HEIGHT * size:
        return text(mark, MATH, size)
    top, bottom = -inner.ascent - 0.04 * size, inner.descent + 0.04 * size
    if mark == "|":
        left, right = 0.14 * size, (0.14 + _RULE) * size
        bar = polygon((left, top), (right, top), (right, bottom), (left, bottom))
        return Box(left + right, -top, bottom, mark=bar)
    width = 0.34 * size + 0.06 * (bottom - top)
    tip, belly = (width - 0.06 * size, -0.03 * size)
    tip, belly, inward = (tip, belly, 1) if mark == "(" else (width - tip, width - belly, -1)
    upper, lower = top + 0.24 * (bottom - top), bottom - 0.24 * (bottom - top)
    inside, edge = belly + inward * 0.11 * size, tip + inward * 0.03 * size
    curve = Outline(
        (
            ("M", ((tip, top),)),
            ("C", ((belly, upper), (belly, lower), (tip, bottom))),
            ("L", ((edge, bottom - 0.02 * size),)),
            ("C", ((inside, lower), (inside, upper), (edge, top + 0.02 * size))),
            ("Z", ()),
        )
    )
    return Box(width, -top, bottom, mark=curve)
